package main

import (
	"os"
	"strings"
	"testing"
)

func TestMarginsComeClosestFirstAndTiesAreCounted(t *testing.T) {
	inExampleFolder(t, map[string]string{"m.tsv": "P:1\tQ:1\t=\t1\nP:2\tQ:1\t=\t0.75\nP:3\tQ:3\t=\t0.5\nP:4\tQ:3\t=\t0.5\n"})
	stdout, stderr := coalignRun(t, 0, "repair -a m.tsv --no-new-equivalences -o o.tsv --removed r.tsv --json")
	wantAll(t, stdout, `"ties": 1`, `"inexactMargins": 0`, `"margin": 0.25`)
	wantAll(t, stderr, "Ties: 1 removed correspondence could be kept at the same score", "--rescore")
	removed, err := os.ReadFile("r.tsv")
	if lines := strings.Split(string(removed), "\n"); err != nil || len(lines) != 4 ||
		!strings.HasSuffix(lines[1], "margin 0, a tie: keeping it would drop P:3 = Q:3") || !strings.HasSuffix(lines[2], "margin 0.25: keeping it would drop P:1 = Q:1") {
		t.Errorf("removed %s, %v", removed, err)
	}
	stdout, _ = coalignRun(t, 0, "explain -a m.tsv --no-new-equivalences")
	if tie, other := strings.Index(stdout, "margin 0, a tie"), strings.Index(stdout, "margin 0.25"); tie < 0 || other < tie {
		t.Errorf("explained %s", stdout)
	}
	stdout, _ = coalignRun(t, 0, "repair -a m.tsv --no-new-equivalences -o o.tsv --json --margin-time 1ns")
	wantAll(t, stdout, `"ties": 0`, `"inexactMargins": 2`)
}

func TestAReadingThatLeavesAnotherPairWithNoneHasNoMargin(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"p.obo": "format-version: 1.4\n[Term]\nid: P:2\nis_a: P:1\n", "m.ptable.tsv": "P:1\tQ:1\t0\t0\t1\t0\nP:2\tQ:1\t0.3\t0\t0.7\t0\n",
	})
	coalignRun(t, 0, "repair p.obo -a m.ptable.tsv -o o.tsv --removed r.tsv")
	wantAll(t, contentOf(t, "r.tsv"), "no margin")
}
