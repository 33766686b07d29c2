package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

func sssomOf(rows ...string) string {
	return "#curie_map:\n#  AA: http://purl.obolibrary.org/obo/AA_\n#  HUB: http://purl.obolibrary.org/obo/HUB_\n" +
		"subject_id\tpredicate_id\tobject_id\tconfidence\tpredicate_modifier\n" + strings.ReplaceAll(strings.Join(rows, "\n"), " ", "\t") + "\n"
}

// The first row of each is on line 5.
var hubFiles = map[string]string{
	"first.sssom.tsv":    sssomOf("AA:1 skos:exactMatch HUB:1 1 ", "AA:2 skos:exactMatch HUB:7 0.9 "),
	"second.sssom.tsv":   sssomOf("AA:3 skos:exactMatch HUB:7 0.8 "),
	"not.sssom.tsv":      sssomOf("HUB:1 skos:exactMatch AA:1 1 Not"),
	"apart.sssom.tsv":    sssomOf("AA:3 skos:broadMatch AA:2 1 Not"),
	"labelled.sssom.tsv": "subject_id\tsubject_label\tpredicate_id\tobject_id\tobject_label\nAA:1\tfin\tskos:exactMatch\tBB:1\twing\n",
	"aa.obo":             "[Term]\nid: AA:1\n\n[Term]\nid: AA:2\nname: fin {0} [see](1) 100%\ndisjoint_from: AA:3\n\n[Term]\nid: AA:3\nname: wing\n",
}

const hub = "-a first.sssom.tsv -a second.sssom.tsv"

func TestCheckAsAGate(t *testing.T) {
	inExampleFolder(t, hubFiles)
	for _, c := range []struct {
		arguments, statuses, verdict string
		exit                         int
	}{
		{hub, "", "nothing is known of coherence", 0},
		{hub + " --no-new-equivalences", "violated", "Failed: 1 correspondence breaks --no-new-equivalences.", 1},
		{hub + " --at-most-one AA --coherent-properties", "violated unproved", "Not proved: --coherent-properties.", 1},
		{hub + " --at-most-one HUB", "met", "Passed: no correspondence breaks --at-most-one.", 0},
		{"-a first.sssom.tsv -a not.sssom.tsv", "violated", "breaks the denials", 1},
		{"aa.obo -a first.sssom.tsv --one-to-one --coherent-properties", "met met", "Passed: no correspondence breaks --one-to-one or --coherent-properties.", 0},
		{"aa.obo " + hub + " --coherent-properties", "unproved", "Incoherent: ", 1},
	} {
		stdout, stderr := coalignRun(t, c.exit, "check --json --report out.html "+c.arguments)
		var summary checkSummary
		if err := json.Unmarshal([]byte(stdout), &summary); err != nil {
			t.Fatal(err)
		}
		var statuses []string
		for _, constraint := range summary.Constraints {
			statuses = append(statuses, constraint.Status)
		}
		if wantAll(t, stderr, c.verdict); strings.Join(statuses, " ") != c.statuses || summary.Passed != (c.exit == 0) || summary.Coherent == (c.verdict == "Incoherent: ") {
			t.Errorf("%s: got %s", c.arguments, stdout)
		}
	}
	stdout, _ := coalignRun(t, exitIncoherent, "check "+hub+" --one-to-one --format markdown")
	wantAll(t, stdout, "## AA:3 = HUB:7 (0.8) breaks --one-to-one", "- AA:2 = HUB:7 (0.9)")
	_, stderr := coalignRun(t, exitError, "check aa.obo --one-to-one")
	wantAll(t, stderr, "no alignment to check against --one-to-one")
}

func TestAGateThatRunsOutOfTimeDoesNotPass(t *testing.T) {
	inExampleFolder(t, hubFiles)
	_, stderr := coalignRun(t, exitError, "check aa.obo -a first.sssom.tsv --no-new-equivalences --time-limit 1ns")
	if wantAll(t, stderr, "Not proved: --no-new-equivalences, as the reasoning was stopped"); strings.Contains(stderr, "Passed") {
		t.Error(stderr)
	}
}

type sarifPlace struct {
	PhysicalLocation struct {
		ArtifactLocation struct{ URI string }
		Region           struct{ StartLine int }
	}
}

// resultsIn returns the rule and the places of each result, its own first.
func resultsIn(t *testing.T, log string) (results []string) {
	t.Helper()
	var read struct {
		Runs []struct {
			Tool struct {
				Driver struct{ Rules []struct{ ID string } }
			}
			Results []struct {
				RuleID                      string
				RuleIndex                   int
				Locations, RelatedLocations []sarifPlace
			}
		}
	}
	if err := json.Unmarshal([]byte(log), &read); err != nil || read.Runs[0].Results == nil {
		t.Fatalf("%v in %s", err, log)
	}
	for _, result := range read.Runs[0].Results {
		if read.Runs[0].Tool.Driver.Rules[result.RuleIndex].ID != result.RuleID {
			t.Errorf("the rule %s has the index %d", result.RuleID, result.RuleIndex)
		}
		text := result.RuleID
		for _, p := range slices.Concat(result.Locations, result.RelatedLocations) {
			text += fmt.Sprint(" ", p.PhysicalLocation.ArtifactLocation.URI, ":", p.PhysicalLocation.Region.StartLine)
		}
		results = append(results, text)
	}
	return results
}

func TestSARIFPointsAtTheRows(t *testing.T) {
	inExampleFolder(t, hubFiles)
	if err := os.WriteFile("a:b#é.tsv", []byte("HUB:7\tAA:3\t=\t0.1\n"), 0o644); err != nil {
		t.Skip("this file system has no such names:", err)
	}
	for arguments, want := range map[string][]string{
		"aa.obo " + hub: {
			"coherence first.sssom.tsv:6 second.sssom.tsv:5 aa.obo:7",
			"coherence second.sssom.tsv:5 first.sssom.tsv:6 aa.obo:7",
		},
		hub + " -a a:b#é.tsv --one-to-one":       {"one-to-one second.sssom.tsv:5 first.sssom.tsv:6", "one-to-one ./a:b%23%C3%A9.tsv:1 first.sssom.tsv:6"},
		"-a first.sssom.tsv -a not.sssom.tsv":    {"denials first.sssom.tsv:5 not.sssom.tsv:5"},
		hub + " -a apart.sssom.tsv":              {"denials second.sssom.tsv:5 apart.sssom.tsv:5 first.sssom.tsv:6"},
		"aa.obo -a first.sssom.tsv --one-to-one": nil,
	} {
		coalignRun(t, min(len(want), exitIncoherent), "check -o out.sarif "+arguments)
		if got := resultsIn(t, contentOf(t, "out.sarif")); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", arguments, got, want)
		}
	}
	stdout, _ := coalignRun(t, exitIncoherent, "check --format sarif aa.obo "+hub)
	wantAll(t, stdout, `fin {{0}} \\[see\\](1) 100%`, `\n[AA:3 'wing' = HUB:7 (0.8)](1)\n`)
}

func TestAnnotationsStartAtTheRootOfTheRepository(t *testing.T) {
	inExampleFolder(t, map[string]string{".git": "", "a,b.ofn": "Ontology(\nSubClassOf(<x:A> owl:Nothing)\nSubClassOf(<x:B> ObjectUnionOf(<x:C> <x:D>)))"})
	if err := os.Mkdir("src", 0o755); err != nil {
		t.Fatal(err)
	}
	t.Chdir("src")
	for name, content := range hubFiles {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	stdout, _ := coalignRun(t, exitIncoherent, "check --format github aa.obo "+hub)
	wantAll(t, stdout, "::error file=src/first.sssom.tsv,line=6,title=coherence::AA:2 'fin {0} [see](1) 100%25' = HUB:7", "(src/aa.obo:7)\n::error file=src/second.sssom.tsv,line=5,")
	if strings.Count(stdout, "\n") != 2 {
		t.Errorf("two commands must be two lines:\n%s", stdout)
	}
	stdout, _ = coalignRun(t, exitIncoherent, "check --format github --logic el ../a,b.ofn")
	wantAll(t, stdout, "::error file=a%2Cb.ofn,line=2,", "\n::warning title=incomplete::This does not cover every axiom.")
}
