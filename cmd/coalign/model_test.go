package main

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

var synonymFiles = map[string]string{
	"aa.obo": "[Term]\nid: AA:1\nname: volcano\n\n[Term]\nid: AA:2\nname: physician\ndisjoint_from: AA:1\n",
	"bb.obo": "[Term]\nid: BB:1\nname: doctor\n",
	"m.tsv":  "source\ttarget\trelation\tconfidence\nAA:1\tBB:1\t=\t0.81\nAA:2\tBB:1\t=\t0.8\n",
	"a.csv":  "id,name\na1,physician\na2,automobile\na3,couch\na4,volcano\na5,attorney\na6,bread\n",
	"b.csv":  "id,name\nb1,doctor\nb2,car\nb3,sofa\nb4,trumpet\nb5,lawyer\nb6,bread\n",
}

// withTestModel names the tests' model in a flag, and forbids downloads.
func withTestModel(t *testing.T) string {
	testenv.Model(t)
	t.Setenv("HF_HUB_OFFLINE", "1")
	inExampleFolder(t, synonymFiles)
	return " --model " + testenv.ModelName
}

func TestModelDecidesARescoredRepair(t *testing.T) {
	model := withTestModel(t)
	const arguments = " aa.obo bb.obo -a m.tsv --rescore"
	stdout, _ := coalignRun(t, 0, "repair"+arguments)
	wantAll(t, stdout, "AA:1\tBB:1")
	stdout, _ = coalignRun(t, 0, "repair"+arguments+model)
	wantAll(t, stdout, "AA:2\tBB:1")
	stdout, _ = coalignRun(t, 0, "explain"+arguments+model)
	wantAll(t, stdout, "the model gives 'physician' and 'doctor' a cosine of 0.")
}

func TestModelLinksWhatSharesNoWord(t *testing.T) {
	model := withTestModel(t)
	if stdout, _ := coalignRun(t, 0, "link a.csv b.csv"); strings.Contains(stdout, "b1") {
		t.Errorf("without a model: %s", stdout)
	}
	stdout, _ := coalignRun(t, 0, "link a.csv b.csv"+model)
	if wantAll(t, stdout, "a1\tb1", "a2\tb2", "a3\tb3", "a5\tb5", "a6\tb6"); strings.Contains(stdout, "a4") {
		t.Errorf("a volcano is linked: %s", stdout)
	}
}

func TestModelIsRefusedWhereItCannotServe(t *testing.T) {
	inExampleFolder(t, synonymFiles)
	for line, want := range map[string]string{
		"repair aa.obo bb.obo -a m.tsv":           "--model is evidence for --rescore",
		"explain aa.obo bb.obo -a m.tsv":          "--model is evidence for --rescore",
		"link a.csv b.csv --score label":          "a model serves only the default score",
		"repair aa.obo bb.obo -a m.tsv --rescore": "model ./absent: there is no such folder",
		"link a.csv b.csv":                        "model ./absent: there is no such folder",
		"match aa.obo bb.obo":                     "model ./absent: there is no such folder",
	} {
		_, stderr := coalignRun(t, 2, line+" --model ./absent")
		wantAll(t, stderr, want)
	}
}

func TestProgressReturnsToItsStepAfterEncoding(t *testing.T) {
	model, err := embedding.Open(t.Context(), testenv.Model(t))
	if err != nil {
		t.Fatal(err)
	}
	p := startProgress(io.Discard)
	if _, err := model.Encode(p.withModel(t.Context()), []string{"lung"}); err != nil || p.interlude.Load() == nil || p.text(time.Now()) != "loading" {
		t.Errorf("the line says %q: %v", p.text(time.Now()), err)
	}
}
