package main

import (
	"strings"
	"testing"
)

const organs = "left.ofn right.ofn --wordnet none"

var organFiles = map[string]string{
	"left.ofn": `Prefix(:=<http://example.org/left#>) Ontology(Declaration(Class(:Heart)) Declaration(Class(:Lung)))`,
	"right.ofn": `Prefix(:=<http://example.org/right#>) Ontology(Declaration(Class(:Heart)) Declaration(Class(:Lung)) Declaration(Class(:Pulmo))
		AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#altLabel> :Pulmo "lung"))`,
}

func TestAnUndecidedReviewOfAMatchIsThatMatch(t *testing.T) {
	inExampleFolder(t, organFiles)
	for _, arguments := range []string{organs, organs + " --threshold 0.99", "journal.ofn conference.owl --wordnet none --many-to-many --threshold 0.3"} {
		_, stop := startReview(t, arguments+" -o reviewed.rdf")
		stop()
		if coalignRun(t, 0, "match "+arguments+" -o matched.rdf"); contentOf(t, "reviewed.rdf") != contentOf(t, "matched.rdf") {
			t.Errorf("%s: the review has\n%s\nand the match\n%s", arguments, contentOf(t, "reviewed.rdf"), contentOf(t, "matched.rdf"))
		}
	}
}

func TestADroppedCandidateCanBeKeptAndMatchReplaysIt(t *testing.T) {
	inExampleFolder(t, organFiles)
	url, stop := startReview(t, organs+" -o reviewed.tsv")
	const dropped = `{"row":2,"cause":"dropped","reason":"has a clearly better rival"}`
	wantAll(t, askReview(t, "GET", url+"api/state", ""), dropped)
	wantAll(t, askReview(t, "GET", url+"api/detail?row=2", ""), "found by name: 'Lung' and 'lung'", `"shared":["lung"]`)
	decideInReview(t, url, 2, "keep")
	if state := askReview(t, "GET", url+"api/state", ""); strings.Contains(state, dropped) {
		t.Errorf("the kept row is still listed as dropped in\n%s", state)
	}
	decideInReview(t, url, 0, "reject")
	stop()
	replayed, _ := coalignRun(t, 0, "match "+organs+" --format tsv --decisions left-right.decisions.sssom.tsv")
	if reviewed := contentOf(t, "reviewed.tsv"); reviewed != replayed || strings.Count(replayed, "right#") != 1 || !strings.Contains(replayed, "right#Pulmo") {
		t.Errorf("the review has\n%s\nand the replay\n%s", reviewed, replayed)
	}
}

func TestEachKindOfReviewRefusesTheOthersFlags(t *testing.T) {
	inExampleFolder(t, nil)
	for arguments, want := range map[string]string{
		example + " --threshold 0.5":           "--threshold steers the matcher",
		"journal.ofn conference.owl --rescore": "--rescore is for the review of an alignment",
		"journal.ofn":                          "there is no alignment to review",
		"journal.ofn -":                        "give --decisions FILE",
		"journal.ofn conference.owl --background b.owl -o b.owl": "b.owl",
	} {
		_, stderr := coalignRun(t, exitError, "review --listen 0 "+arguments)
		wantAll(t, stderr, want)
	}
}

func TestTheCommentsOnAddedRowsAreInTheOutputAsInAReplay(t *testing.T) {
	inExampleFolder(t, organFiles)
	url, stop := startReview(t, organs+" -o reviewed.sssom.tsv")
	const added = `"source":"http://example.org/left#Heart","relation":"<","target":"http://example.org/right#Heart"`
	for _, edit := range []string{added + `,"decision":"keep"`, `"row":2,"decision":"keep"`, added + `,"comment":"first"`, `"row":2,"comment":"second"`} {
		askReview(t, "POST", url+"api/edit", `{"action":"decide","edits":[{`+edit+`}]}`)
		askReview(t, "GET", url+"api/alignment/x.tsv", "") // waits for the solver
	}
	stop()
	coalignRun(t, 0, "match "+organs+" --decisions left-right.decisions.sssom.tsv -o replayed.sssom.tsv")
	reviewed, replayed := contentOf(t, "reviewed.sssom.tsv"), contentOf(t, "replayed.sssom.tsv")
	if wantAll(t, reviewed, "first", "second"); reviewed != replayed {
		t.Errorf("the review has\n%s\nand the replay\n%s", reviewed, replayed)
	}
}
