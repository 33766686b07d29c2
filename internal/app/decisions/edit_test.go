package decisions_test

import (
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
)

var (
	aIsB = alignment.Correspondence{Source: "http://x/A", Relation: "=", Target: "http://x/B"}
	day  = time.Date(2026, 3, 4, 12, 0, 0, 0, time.UTC)
)

func parsed(t *testing.T, text string) *decisions.File {
	t.Helper()
	file, err := decisions.Parse("d.sssom.tsv", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func after(t *testing.T, file *decisions.File, reviewer string, edits ...decisions.Edit) *decisions.File {
	t.Helper()
	file, err := file.With(edits, decisions.Signature{Reviewer: reviewer, Date: day})
	if err != nil {
		t.Fatal(err)
	}
	if warnings := parsed(t, string(file.Text)).Read.Warnings; len(warnings) > 0 && !strings.Contains(string(file.Text), "# an aside") {
		t.Errorf("the file has the warnings %q:\n%s", warnings, file.Text)
	}
	return file
}

func decide(decision decisions.Decision) decisions.Edit {
	return decisions.Edit{Correspondence: aIsB, Decision: decision}
}

func wantParts(t *testing.T, file *decisions.File, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(string(file.Text), part) {
			t.Errorf("no %q in\n%s", part, file.Text)
		}
	}
}

func TestTheReviewerAndTheDateHaveTheirSlots(t *testing.T) {
	for reviewer, want := range map[string]string{
		"A Curator": "reviewer_label", "0000-0000-0000-0001": "reviewer_id", "orcid:0000-0000-0000-0001": "https://orcid.org/", "https://example.org/people/7": "reviewer_id",
	} {
		file := after(t, parsed(t, ""), reviewer, decide(decisions.Keep))
		wantParts(t, file, want, "\treview_date\n", "\t2026-03-04\n", "sssom_version", "coalign_decisions_format=1")
		if cleared := after(t, file, reviewer, decide(decisions.Clear)); strings.Contains(string(cleared.Text), "2026") {
			t.Errorf("a reviewer's own signature has outlived the decision:\n%s", cleared.Text)
		}
		if changed := after(t, file, "", decide(decisions.Reject)); len(changed.Notes()) > 0 {
			t.Errorf("%s is credited with another's decision:\n%s", reviewer, changed.Text)
		}
	}
}

func TestClearingKeepsWhatAPersonWrote(t *testing.T) {
	const header = "#curie_map:\n#  x: http://x/\nsubject_id\tpredicate_id\tobject_id\t"
	for _, column := range []string{"comment", "ticket", "subject_label", "reviewer_label", "author_label", "other"} {
		file := after(t, parsed(t, header+column+"\nx:A\tskos:exactMatch\tx:B\tby=hand\n"), "", decide(decisions.Clear))
		wantParts(t, file, "by=hand", "coalign_decisions_format=2")
		if keep, reject := file.Split(decisions.Among(nil)); len(keep)+len(reject)+len(file.ByKey()) > 0 {
			t.Errorf("a decision remains in\n%s", file.Text)
		}
	}
}

func TestAFileOfTheFirstVersionMeansWhatItDid(t *testing.T) {
	file := parsed(t, "#curie_map:\n#  x: http://x/\n#other: coalign_decisions_format=1\nsubject_id\tpredicate_id\tobject_id\treviewer_agreement\nx:A\tskos:exactMatch\tx:B\t0\n")
	if keep, _ := file.Split(decisions.Among(nil)); len(keep) != 1 || after(t, file, "A Curator", decide(decisions.Keep)) != file {
		t.Errorf("the row to keep has become %v", file.ByKey())
	}
	wantParts(t, after(t, file, "", decide(decisions.Unsure)), "#other: coalign_decisions_format=2\n")
}

func TestAFileFollowsAnySeriesOfEdits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	choices := []decisions.Decision{"", decisions.Keep, decisions.Reject, decisions.Unsure, decisions.Clear}
	comments := []string{"", "plain", "=cmd()", "'=quoted", "# \"hash\" | <script>", "-1", "coalign_decision=clear", "é\\|"}
	file, decided, remarks := parsed(t, ""), map[decisions.Key]decisions.Decision{}, map[decisions.Key]string{}
	asides := 0
	for step := range 500 {
		var edits []decisions.Edit
		for range 1 + random.IntN(3) {
			e := decisions.Edit{Correspondence: aIsB, Labels: [2]string{"=a", "b"}, Decision: choices[random.IntN(len(choices))]}
			e.Correspondence.Target += string(rune('a' + random.IntN(4)))
			key := decisions.KeyOf(e.Correspondence)
			if random.IntN(3) == 0 {
				e.Comment = &comments[random.IntN(len(comments))]
				remarks[key] = *e.Comment
			}
			if e.Decision == decisions.Clear {
				delete(decided, key)
			} else if e.Decision != "" {
				decided[key] = e.Decision
			}
			edits = append(edits, e)
		}
		file = after(t, file, []string{"", "A Curator"}[random.IntN(2)], edits...)
		if step%50 == 49 {
			file, asides = parsed(t, string(file.Text)+"# an aside\n"), asides+1
		}
		read, notes := parsed(t, string(file.Text)), file.Notes()
		if !maps.Equal(file.ByKey(), decided) || !maps.Equal(read.ByKey(), decided) || !maps.Equal(read.Notes(), notes) || strings.Count(string(file.Text), "# an aside") != asides {
			t.Fatalf("want %v in\n%s", decided, file.Text)
		}
		for key, remark := range remarks {
			if notes[key].Comment != remark {
				t.Fatalf("want %q for %v in\n%s", remark, key, file.Text)
			}
		}
	}
}

func TestTheVersionIsAYAMLCommentInAFileThatNamedNone(t *testing.T) {
	const text = "\uFEFF#curie_map:\r\n#  x: http://x/\r\nsubject_id\tpredicate_id\tobject_id\r\n"
	file := after(t, parsed(t, text), "", decide(decisions.Unsure))
	if !strings.HasPrefix(string(file.Text), "# # coalign_decisions_format=2\r\n#curie_map:") {
		t.Errorf("the file is %q", file.Text)
	}
}

func TestACommentHasNoControlCharacters(t *testing.T) {
	wantParts(t, after(t, parsed(t, ""), "", decisions.Edit{Correspondence: aIsB, Comment: new("a\x00b\x1b\nc")}), "\ta b c")
}

func TestACommentReplacesOnlyTheOneThatWasShown(t *testing.T) {
	const row, head = "x:A\tskos:exactMatch\tx:B\t", "#curie_map:\n#  x: http://x/\nsubject_id\tpredicate_id\tobject_id\treviewer_label\tcomment\n"
	file := parsed(t, head+row+"One\t\n"+row+"Two\tshown\n"+row+"Three\thidden\n")
	if note := file.Notes()[decisions.KeyOf(aIsB)]; note.Comment != "shown" {
		t.Errorf("the note is %+v", note)
	}
	wantParts(t, after(t, file, "", decisions.Edit{Correspondence: aIsB, Comment: new("new")}), "One\t\n", "Two\tnew\n", "Three\thidden\n")
}
