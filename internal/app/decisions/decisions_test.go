package decisions_test

import (
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
)

func edited(t *testing.T, text string, c alignment.Correspondence, decision decisions.Decision, label string) *decisions.File {
	t.Helper()
	file, err := decisions.Parse("d.sssom.tsv", []byte(text))
	if err == nil {
		file, err = file.With([]decisions.Edit{{Correspondence: c, Decision: decision, Labels: [2]string{label, "other"}}}, decisions.Signature{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestACuratorsOwnTextSurvives(t *testing.T) {
	const own = "#curie_map:\n#  x: http://x/\n#creator_label: Ada\n" +
		"subject_id\tpredicate_id\tpredicate_modifier\tobject_id\tmapping_justification\tticket\n" +
		"x:A\tskos:broadMatch\t\tx:B\tsemapv:ManualMappingCuration\tT-1\n" +
		"# ask Grace\n" +
		"x:C\tskos:exactMatch\t\tsssom:NoTermFound\tsemapv:ManualMappingCuration\tT-2\n"
	mirrored := alignment.Correspondence{Source: "http://x/B", Relation: ">", Target: "http://x/A"}
	if got, want := string(edited(t, own, mirrored, decisions.Reject, "").Text), strings.Replace(own, "broadMatch\t", "broadMatch\tNot", 1); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	grown := string(edited(t, own, alignment.Correspondence{Source: "http://y/D", Relation: "=", Target: "http://x/B"}, decisions.Keep, "=cmd()").Text)
	for _, part := range []string{"#creator_label: Ada\n", "\tT-1\t", "# ask Grace\n", "\tT-2\t", "\t'=cmd()\tother\n"} {
		if !strings.Contains(grown, part) {
			t.Errorf("no %q in\n%s", part, grown)
		}
	}
}

func TestEverySpellingIsFoundAgain(t *testing.T) {
	for _, c := range []alignment.Correspondence{
		{Source: "MA:0000001", Relation: "=", Target: "NCIT:C12"},
		{Source: "plain name", Relation: "<", Target: "javascript:alert(1)"},
		{Source: "http://x/é", Relation: "?", Target: "http://y/"},
		{Source: "http://x/A", Relation: "http://www.w3.org/2004/02/skos/core#closeMatch", Target: "owl:Thing"},
	} {
		file := edited(t, "", c, decisions.Reject, "a\t\"label\"")
		_, reject := file.Split(decisions.Among([]*alignment.Alignment{{Correspondences: []alignment.Correspondence{c}}}))
		if len(reject) != 1 || reject[0].Source != c.Source || reject[0].Relation != c.Relation || reject[0].Target != c.Target {
			t.Errorf("%v came back as %v from\n%s", c, reject, file.Text)
		}
	}
}

func TestRefusals(t *testing.T) {
	const header = "subject_id\tpredicate_id\tobject_id\n"
	for text, want := range map[string]string{
		"#other: coalign_decisions_format=3\n" + header: "format 3",
		"http://x/A\thttp://y/B\n":                      "must be in SSSOM",
		header + "x:A\tskos:exactMatch\ty:B\n":          "no curie_map",
	} {
		if _, err := decisions.Parse("d.tsv", []byte(text)); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "d.tsv") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
