package main

import (
	"strings"
	"testing"
)

func withProbabilityTable(t *testing.T) {
	table := "AA:1\tBB:1\t0.04\t0.04\t0.9\t0.02\nAA:2\tBB:1\t0.3\t0.02\t0.6\t0.08\nAA:2\tCC:1\t0.1\t0.1\t0.1\t0.7\n"
	inExampleFolder(t, map[string]string{
		"aa.obo":       "format-version: 1.4\n[Term]\nid: AA:1\n[Term]\nid: AA:2\nis_a: AA:1\n[Typedef]\nid: AA:9\n",
		"m.ptable.tsv": table, "plain.tsv": "AA:2\tBB:1\t=\n", "mirrored.tsv": table + "BB:1\tAA:1\t0\t0\t1\t0\n",
		"self.tsv": "AA:1\tAA:1\t0\t0\t1\t0\n", "property.tsv": table + "AA:9\tBB:9\t0\t0\t1\t0\n",
		"certain.tsv": "AA:1\tBB:1\t0\t0\t1\t0\nAA:2\tBB:1\t0\t0\t0.5\t0.5\n",
	})
}

func TestRepairOfAProbabilityTable(t *testing.T) {
	withProbabilityTable(t)
	stdout, stderr := coalignRun(t, 0, "repair aa.obo -a m.ptable.tsv -o o.tsv --probabilities p.tsv --removed r.sssom.tsv --proof proof --json")
	wantAll(t, stderr, "Read 3 pairs as 1 equivalent, 1 narrower, 0 wider and 1 none of these, with a log probability of -1.666.",
		"exact for 3 pairs", "Optimal", "likeliest reading of 1:", "the pair is read as < (0.3)")
	wantAll(t, stdout, `"objective": "log-probability"`, `"kept": 2`, `"chosen": "none"`, `"basis": "exact"`)
	wantAll(t, contentOf(t, "p.tsv"), "AA:2\tBB:1\t0.910194\t0.00242718\t0.0728155\t0.0145631\t<\texact\n")
	wantAll(t, contentOf(t, "o.tsv"), "BB_1\t=\t0.81917", "BB_1\t<\t0.91019", "probability: exact")
	wantAll(t, contentOf(t, "proof/README.md"), "a log probability of -1.666", "There it scores 8.4606")
	if strings.Contains(contentOf(t, "o.tsv"), "CC") || strings.Count(contentOf(t, "r.sssom.tsv"), "skos:") != 1 {
		t.Errorf("kept\n%s\nand removed\n%s", contentOf(t, "o.tsv"), contentOf(t, "r.sssom.tsv"))
	}
	coalignRun(t, 0, "check aa.obo -a o.tsv --no-new-equivalences")
	coalignRun(t, 1, "check aa.obo -a m.ptable.tsv --no-new-equivalences")

	stdout, _ = coalignRun(t, 0, "repair aa.obo -a m.ptable.tsv --keep plain.tsv")
	wantAll(t, stdout, "BB_1\t>\t1\t", "BB_1\t=\t1\t")
}

func TestWhatAProbabilityTableRefuses(t *testing.T) {
	withProbabilityTable(t)
	for arguments, want := range map[string]string{
		"m.ptable.tsv --top-k 1":                "--top-k does not apply",
		"m.ptable.tsv --weaken":                 "--weaken does not apply",
		"m.ptable.tsv --rescore":                "--rescore does not apply",
		"m.ptable.tsv --one-to-one":             "--one-to-one does not apply",
		"m.ptable.tsv -a plain.tsv":             "plain.tsv:1: a confidence cannot be weighed",
		"m.ptable.tsv -o m.ptable.tsv":          "it is a probability table",
		"m.ptable.tsv -o o.ptable.tsv":          "cannot be written as a probability table",
		"m.ptable.tsv --probabilities p.rdf":    "end the name in .tsv",
		"plain.tsv --probabilities p.tsv":       "needs a probability table",
		"mirrored.tsv":                          "mirrored.tsv:4: the pair of BB:1 and AA:1 is also at mirrored.tsv:1",
		"self.tsv":                              "with itself",
		"property.tsv":                          "not both classes",
		"certain.tsv":                           "no coherent choice gives every pair a reading",
		"certain.tsv --alternatives 2 -o o.tsv": "--alternatives needs",
	} {
		_, stderr := coalignRun(t, 2, "repair aa.obo -a "+arguments)
		wantAll(t, stderr, want)
	}
}
