package curation_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/link"
)

// openLinks gives each side as a stream, which cannot be read again.
func openLinks(t *testing.T, extension, source, target string, options coalign.LinkOptions) *curation.Links {
	t.Helper()
	links, err := curation.Link{
		Source: link.Data{Name: "a" + extension, Content: strings.NewReader(source)}, Target: link.Data{Name: "b" + extension, Content: strings.NewReader(target)},
		Options: options, Summarize: func(*coalign.Linked, bool) page.Summary { return page.Summary{} },
	}.Open(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return links
}

// linkBetween finds the ends as a curator would.
func linkBetween(t *testing.T, links *curation.Links, source, target string) alignment.Correspondence {
	t.Helper()
	for _, hit := range links.Search(source, "", 10) {
		if others := links.Search(target, hit.IRI, 1); strings.HasPrefix(hit.Vocabulary, "a.") && len(others) > 0 {
			return alignment.Correspondence{Source: hit.IRI, Relation: alignment.Equivalent, Target: others[0].IRI}
		}
	}
	t.Fatalf("found no %s and %s", source, target)
	return alignment.Correspondence{}
}

func linkDecisions(t *testing.T, keep, reject []alignment.Correspondence) *decisions.File {
	t.Helper()
	var edits []decisions.Edit
	for i, c := range slices.Concat(keep, reject) {
		if edits = append(edits, decisions.Edit{Correspondence: c, Decision: decisions.Keep}); i >= len(keep) {
			edits[i].Decision = decisions.Reject
		}
	}
	file, err := decisions.Parse("d.sssom.tsv", nil)
	if err == nil {
		file, err = file.With(edits, decisions.Signature{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func solveLinks(t *testing.T, links *curation.Links, keep, reject []alignment.Correspondence) *curation.Solution {
	t.Helper()
	solution, err := links.Solve(t.Context(), linkDecisions(t, keep, reject))
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func wantLinks(t *testing.T, s *curation.Solution, want ...string) {
	t.Helper()
	var got []string
	for _, c := range s.Alignment.Correspondences {
		got = append(got, c.Source+"="+c.Target)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the links are %q, want %q", got, want)
	}
}

func removalOf(links *curation.Links, s *curation.Solution, c alignment.Correspondence) page.Removal {
	row, found := links.Table.Find(decisions.KeyOf(c))
	if at := slices.IndexFunc(s.Outcome.Removals, func(r page.Removal) bool { return found && r.Row == row }); at >= 0 {
		return s.Outcome.Removals[at]
	}
	return page.Removal{}
}

func byLabel(threshold float64) coalign.LinkOptions {
	return coalign.LinkOptions{Options: link.Options{Score: link.Label, Candidates: link.All, Threshold: &threshold}}
}

func list(c ...alignment.Correspondence) []alignment.Correspondence { return c }

func TestSidesWithTheSameIdentifiersStayApart(t *testing.T) {
	const label = " <http://www.w3.org/2000/01/rdf-schema#label> "
	for extension, data := range map[string][4]string{
		".csv": {"id,name\n7,Clara Schumann\n9,Erik Satie\n", "id,name\n9,Clara Schumann\n7,Erik Satie\n", "7", "9"},
		".nt": {
			"<x:/7>" + label + "\"Clara Schumann\" .\n<x:/9>" + label + "\"Erik Satie\" .\n",
			"<x:/9>" + label + "\"Clara Schumann\" .\n<x:/7>" + label + "\"Erik Satie\" .\n", "x:/7", "x:/9",
		},
	} {
		links, seven, nine := openLinks(t, extension, data[0], data[1], byLabel(0.9)), data[2], data[3]
		wantLinks(t, links.Undecided, seven+"="+nine, nine+"="+seven)
		rejected := linkBetween(t, links, seven, nine)
		solution := solveLinks(t, links, nil, list(rejected))
		if wantLinks(t, solution, nine+"="+seven); removalOf(links, solution, rejected).Cause != coalign.CauseRejected {
			t.Errorf("%s: the removals are %v", extension, solution.Outcome.Removals)
		}
		mirrored := linkBetween(t, links, seven, seven)
		mirrored.Source, mirrored.Target = mirrored.Target, mirrored.Source
		wantLinks(t, solveLinks(t, links, list(mirrored), nil), seven+"="+seven)
	}
}

func TestAnyIdentifierSurvivesTheDecisionsFile(t *testing.T) {
	for _, id := range []string{"1", "a b", "a+b", "x:y", "GO:0001", "owl:Thing", "=1+1", "'=1", "#7", "50%", "a/b#c", "é|ü", "<b>", "urn:coalign:target/2", "http://x/y"} {
		table := fmt.Sprintf("id,name\n%q,Clara Schumann\n2,Erik Satie\n", id)
		links := openLinks(t, ".csv", table, table, byLabel(0.9))
		wantLinks(t, solveLinks(t, links, list(linkBetween(t, links, id, "Satie")), nil), id+"=2")
		wantLinks(t, solveLinks(t, links, nil, list(linkBetween(t, links, id, id))), "2=2")
	}
}

const (
	someComposers  = "id,name,born\n1,Clara Schumann,1819\n2,Erik Satie,1866\n3,Antonín Dvořák,1841\n"
	otherComposers = "no,label,Born,town\na,Clara Schumann,1819,Leipzig\nb,Clara Schuman,,\nc,Erik Satie,1866,\nd,Erik Satie,1866,\ne,Anton Leopold Dvorak,1841,\n"
)

func TestEachRowThatIsNoLinkSaysWhy(t *testing.T) {
	links := openLinks(t, ".csv", someComposers, otherComposers, byLabel(0.9))
	wantLinks(t, links.Undecided, "1=a")
	for ends, want := range map[[2]string]coalign.Cause{{"1", "a"}: "", {"1", "b"}: coalign.CauseOneToOne, {"2", "c"}: "duplicate", {"2", "d"}: "duplicate", {"3", "e"}: page.Dropped} {
		removal := removalOf(links, links.Undecided, linkBetween(t, links, ends[0], ends[1]))
		if hasRival := want == coalign.CauseOneToOne || want == "duplicate"; removal.Cause != want || hasRival != (len(removal.Against) == 1) {
			t.Errorf("%v has %+v, want %q", ends, removal, want)
		}
	}
	keep := list(linkBetween(t, links, "2", "d"), linkBetween(t, links, "3", "e"))
	wantLinks(t, solveLinks(t, links, keep, list(linkBetween(t, links, "1", "a"))), "1=b", "2=d", "3=e")

	narrower := keep[0]
	narrower.Relation = alignment.Narrower
	if solution := solveLinks(t, links, list(narrower), nil); removalOf(links, solution, narrower).Cause != "no-link" {
		t.Errorf("a kept < gives %v", solution.Outcome.Removals)
	}
}

func TestRecordsAreComparedAndFound(t *testing.T) {
	links := openLinks(t, ".csv", someComposers, otherComposers, byLabel(0.9))
	detail := links.Compare(linkBetween(t, links, "dvor", "leopold 1841"))
	want := "[{{born [1841]} {Born [1841]}} {{name [Antonín Dvořák]} { []}} {{ []} {label [Anton Leopold Dvorak]}} {{id [3]} {no [e]}}]"
	if got := fmt.Sprint(detail.Fields); got != want || !slices.Equal(detail.Shared, []string{"1841", "dvorak", "dvořák"}) {
		t.Errorf("the fields are %s, and the shared words %q", got, detail.Shared)
	}
	if hits := links.Search("schuman", detail.Source.IRI, 5); len(hits) != 2 || hits[0].Label != "Clara Schuman" || hits[1].Vocabulary != "b.csv" {
		t.Errorf("the hits are %v", hits)
	}
	if hits := links.Search(" ", "", 5); len(hits) > 0 || links.Table.Label(detail.Source.IRI) != "Antonín Dvořák" {
		t.Errorf("no words find %v, and the label is %s", hits, links.Table.Label(detail.Source.IRI))
	}
}

func wantContradiction(t *testing.T, links *curation.Links, cause coalign.Cause, keep ...alignment.Correspondence) {
	t.Helper()
	_, err := links.Solve(t.Context(), linkDecisions(t, keep, nil))
	if c, ok := errors.AsType[*curation.Contradiction](err); !ok || c.Cause != cause || !slices.Equal(slices.Sorted(slices.Values(c.Rows)), slices.Sorted(slices.Values(links.Table.RowsOf(keep)))) {
		t.Errorf("keeping %v gives %#v, want %s", keep, err, cause)
	}
}

func TestLinksThatCannotBeKept(t *testing.T) {
	options := byLabel(0.9)
	options.Reject = []*alignment.Alignment{{Correspondences: list(alignment.Correspondence{Source: "3", Relation: "=", Target: "e"})}}
	links := openLinks(t, ".csv", someComposers, otherComposers, options)
	wantContradiction(t, links, coalign.CauseOneToOne, linkBetween(t, links, "1", "a"), linkBetween(t, links, "2", "a"))
	wantContradiction(t, links, coalign.CauseRejected, linkBetween(t, links, "3", "e"))

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := links.Solve(ended, linkDecisions(t, nil, nil)); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gives %v", err)
	}
}

func TestInconsistentLinksNameTheOthers(t *testing.T) {
	const head = `@prefix : <http://x/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		:parent a owl:ObjectProperty, owl:AsymmetricProperty . :Person owl:disjointWith :Town . `
	for _, selection := range []coalign.Selection{coalign.SelectOptimal, coalign.SelectThreshold} {
		options := byLabel(0.9)
		options.Select = selection
		links := openLinks(t, ".ttl", head+`:a1 a :Person; rdfs:label "Clara Schumann"; :parent :a2 . :a2 rdfs:label "Friedrich Wieck" .`,
			head+`:b1 rdfs:label "Clara Schumann" . :b2 rdfs:label "Friedrich Wiek"; :parent :b1 . :b3 a :Town; rdfs:label "Leipzig" .`, options)
		daughter, father := linkBetween(t, links, "Clara", "Clara"), linkBetween(t, links, "Wieck", "Wiek")
		if removal := removalOf(links, links.Undecided, father); removal.Cause != "inconsistent" || !slices.Equal(removal.Against, links.Table.RowsOf(list(daughter))) {
			t.Errorf("the weaker link has %+v", removal)
		}
		wantLinks(t, solveLinks(t, links, list(father), nil), "http://x/a2=http://x/b2")
		wantContradiction(t, links, coalign.CauseConflict, daughter, father)
		wantContradiction(t, links, coalign.CauseConflict, linkBetween(t, links, "Clara", "Leipzig"))
	}
}

func TestASolutionDependsOnTheDecisionsAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, selection := range []coalign.Selection{"optimal", "greedy", "mutual", "threshold", "abox", "spectral"} {
		options := byLabel(0.5)
		options.Select = selection
		used := openLinks(t, ".csv", someComposers, otherComposers, options)
		for range 20 {
			var keep, reject []alignment.Correspondence
			for i, row := range random.Perm(used.Given)[:1+random.IntN(3)] {
				if c := used.Table.Rows()[row]; i == 0 {
					keep = append(keep, c)
				} else {
					reject = append(reject, c)
				}
			}
			got, want := solveLinks(t, used, keep, reject), solveLinks(t, openLinks(t, ".csv", someComposers, otherComposers, options), keep, reject)
			if !reflect.DeepEqual(got.Alignment, want.Alignment) || len(got.Alignment.Correspondences)+len(got.Outcome.Removals) != used.Given {
				t.Fatalf("%s: keeping %v and rejecting %v gives %v and %v, want %v", selection, keep, reject, got.Alignment, got.Outcome.Removals, want.Alignment)
			}
			if removalOf(used, got, keep[0]).Cause != "" || slices.ContainsFunc(reject, func(c alignment.Correspondence) bool { return removalOf(used, got, c).Cause != coalign.CauseRejected }) {
				t.Fatalf("%s: keeping %v and rejecting %v removes %v", selection, keep, reject, got.Outcome.Removals)
			}
		}
	}
}
