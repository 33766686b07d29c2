package main

import (
	"os"
	"strings"
	"testing"
)

func TestARepairCarriesFurtherColumns(t *testing.T) {
	const (
		header = "From;To;Match type;Score;Status\n"
		wrong  = "http://example.org/journal#Review;http://example.org/conference#Reviewer;exact;0,2;doubtful\n"
		right  = "http://example.org/journal#Review;http://example.org/conference#PaperReview;exact;0,7;accepted\n"
	)
	inExampleFolder(t, map[string]string{"in.csv": header + wrong + right})
	coalignRun(t, 0, "convert in.csv -o in.xlsx")
	stdout, _ := coalignRun(t, 0, repairExample+"-a in.xlsx --sheet 1 --removed removed.csv")
	wantAll(t, stdout, "confidence\tStatus\n", "#PaperReview\t=\t0.7\taccepted\n")
	wantAll(t, contentOf(t, "removed.csv"), "confidence,comment,Status\n", ",doubtful\n")
	if coalignRun(t, 0, repairExample+"-a in.csv -o in.csv"); contentOf(t, "in.csv") != header+right {
		t.Errorf("in place, it became\n%s", contentOf(t, "in.csv"))
	}
}

func TestAWarningNamesWhatAnOutputCannotHold(t *testing.T) {
	inExampleFolder(t, map[string]string{"m.tsv": "source\ttarget\trelation\tconfidence\tstatus\n" + reviewRow + "\tdraft\n"})
	_, stderr := coalignRun(t, 0, "convert m.tsv -o m.rdf")
	wantAll(t, stderr, `m.rdf: the output lacks the column "status"`)
	if _, stderr = coalignRun(t, 0, "convert m.tsv --format xlsx -o m.out"); strings.Contains(stderr, "warning") {
		t.Error(stderr)
	}
}

func TestSSSOMInTurtleIsConvertedAsAnAlignment(t *testing.T) {
	inExampleFolder(t, nil)
	coalignRun(t, 0, "convert matched.tsv -o m.sssom.ttl")
	_, stderr := coalignRun(t, 0, "convert m.sssom.ttl -o m.sssom.rdf")
	wantAll(t, stderr, "6 correspondences")
}

func TestAReplacedTermRenewsItsCells(t *testing.T) {
	const ontology = "format-version: 1.4\nontology: aa\n\n[Term]\nid: AA:1\nname: old\nis_obsolete: true\nreplaced_by: AA:2\n\n[Term]\nid: AA:2\nname: new\n"
	const header = "source,target,source_label,source_definition,target_label,reviewer,note\n"
	inExampleFolder(t, map[string]string{"aa.obo": ontology, "in.csv": header + "AA:1,BB:1,old,as it was,other,Ann,mine\n"})
	coalignRun(t, 0, "repair aa.obo -a in.csv --replace-obsolete -o in.csv")
	wantAll(t, contentOf(t, "in.csv"), header, "2,BB:1,new,,other,,mine\n")
}

func TestARepairInPlaceKeepsEachRepeatAndNotRowOfATable(t *testing.T) {
	const text = "source\ttarget\trelation\tconfidence\tpredicate_modifier\tby\n" + reviewRow + "\t\tone\n" + reviewRow + "\t\ttwo\n" +
		"http://example.org/journal#Author\thttp://example.org/conference#Reviewer\t=\t\tNot\tthree\n"
	inExampleFolder(t, map[string]string{"m.tsv": text})
	_, stderr := coalignRun(t, 0, "repair journal.ofn conference.owl -a m.tsv -o m.tsv")
	if written, err := os.ReadFile("m.tsv"); err != nil || string(written) != text || strings.Contains(stderr, "warning") {
		t.Errorf("the table is now\n%s\nafter %v\n%s", written, err, stderr)
	}
}
