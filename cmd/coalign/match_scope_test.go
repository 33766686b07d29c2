package main

import (
	"strings"
	"testing"
)

const cities = "left.ofn right.ofn --wordnet none"

var cityFiles = map[string]string{
	"left.ofn":  `Prefix(:=<http://example.org/left#>) Ontology(ClassAssertion(:City :Paris) SubClassOf(:HarbourDistrict :Place))`,
	"right.ofn": `Prefix(:=<http://example.org/right#>) Ontology(ClassAssertion(:City :Paris) SubClassOf(:HarbourDistrictArea :Place))`,
}

func TestMatchSaysThatItPassedOverIndividuals(t *testing.T) {
	inExampleFolder(t, cityFiles)
	stdout, stderr := coalignRun(t, 0, "match "+cities+" -o out.tsv --json")
	wantAll(t, stderr, "note: passed over 2 individuals (1 in the source, 1 in the target); --individuals")
	if summary := decode(t, stdout); summary["individualsPassedOver"] != 2.0 || summary["cardinality"] != "one-to-one" || strings.Contains(contentOf(t, "out.tsv"), "Paris") {
		t.Errorf("the summary is %v", summary)
	}
}

func TestMatchedIndividualsAreTheSame(t *testing.T) {
	inExampleFolder(t, cityFiles)
	for output, want := range map[string]string{"out.sssom.tsv": "left:Paris\towl:sameAs\tright:Paris", "out.ofn": "SameIndividual(", "out.ttl": "owl:sameAs"} {
		coalignRun(t, 0, "match "+cities+" --individuals -o "+output)
		wantAll(t, contentOf(t, output), want)
		coalignRun(t, 0, "check left.ofn right.ofn -a "+output)
	}
}

func TestAReviewOfAMatchTakesItsScope(t *testing.T) {
	inExampleFolder(t, cityFiles)
	const arguments = cities + " --individuals --cardinality auto"
	url, stop := startReview(t, arguments+" -o reviewed.rdf")
	wantAll(t, askReview(t, "GET", url+"api/state", ""), "chose one-to-one")
	stop()
	coalignRun(t, 0, "match "+arguments+" -o matched.rdf")
	reviewed := contentOf(t, "reviewed.rdf")
	if wantAll(t, reviewed, "Paris"); reviewed != contentOf(t, "matched.rdf") {
		t.Errorf("the review has\n%s\nand the match\n%s", reviewed, contentOf(t, "matched.rdf"))
	}
}

func TestAMatchOutOfTimeHasTheEqualNames(t *testing.T) {
	inExampleFolder(t, cityFiles)
	stdout, stderr := coalignRun(t, 0, "match "+cities+" --individuals --time-limit 1ns -o out.tsv --json")
	wantAll(t, stderr, "warning: the time limit ended the search for candidates", "Not proved optimal", "among the candidates found so far", "Coherent: ")
	if summary := decode(t, stdout); summary["stopped"] != "time-limit" || summary["searchStopped"] != true || summary["status"] != "feasible" || summary["kept"] != 3.0 {
		t.Errorf("the summary is %v", summary)
	}
	wantAll(t, contentOf(t, "out.tsv"), "#Paris", "#City", "#Place")
}

func TestMatchRefusesAContradictoryScope(t *testing.T) {
	inExampleFolder(t, cityFiles)
	for flags, want := range map[string]string{
		"--many-to-many --cardinality auto":   "give one of them",
		"--cardinality few":                   "one-to-one, many-to-many, auto",
		"--matcher levenshtein --model m":     "takes no --background, --model",
		"--matcher levenshtein --individuals": "matches no individuals",
	} {
		_, stderr := coalignRun(t, exitError, "match "+cities+" "+flags)
		wantAll(t, stderr, want)
	}
}
