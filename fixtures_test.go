package coalign_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

func parse(t testing.TB, name, document string) *ontology.Ontology {
	t.Helper()
	o, err := ontology.Read(name, strings.NewReader(document))
	if err != nil {
		t.Fatalf("%v in\n%s", err, document)
	}
	return o
}

// input builds one ontology from each string of axioms, named a.ofn, b.ofn and so on, and one alignment from
// rows such as "A = B 0.9". All share one namespace.
func input(t testing.TB, rows []string, ontologies ...string) coalign.Input {
	t.Helper()
	var in coalign.Input
	for i, axioms := range ontologies {
		in.Ontologies = append(in.Ontologies, parse(t, fmt.Sprintf("%c.ofn", 'a'+i), "Prefix(:=<x:/>) Ontology(\n"+axioms+")"))
	}
	if rows != nil {
		in.Alignments = aligned(t, rows...)
	}
	return in
}

func aligned(t testing.TB, rows ...string) []*alignment.Alignment {
	t.Helper()
	a := &alignment.Alignment{File: "rows.tsv"}
	for i, row := range rows {
		c := alignment.Correspondence{Line: i + 1}
		if _, err := fmt.Sscan(row, &c.Source, &c.Relation, &c.Target, &c.Confidence); err != nil {
			t.Fatal(row, err)
		}
		c.Source, c.Target = "x:/"+c.Source, "x:/"+c.Target
		a.Correspondences = append(a.Correspondences, c)
	}
	return []*alignment.Alignment{a}
}

// rowsOf is the reverse of aligned, with the rows joined by commas.
func rowsOf(list []alignment.Correspondence) string {
	rows := make([]string, len(list))
	for i, c := range list {
		rows[i] = fmt.Sprint(c.Source, " ", c.Relation, " ", c.Target, " ", c.Confidence)
	}
	return strings.ReplaceAll(strings.Join(rows, ", "), "x:/", "")
}

func repair(t testing.TB, in coalign.Input, options coalign.RepairOptions) *coalign.Repaired {
	t.Helper()
	repaired, err := coalign.Repair(t.Context(), in, options)
	if err != nil {
		t.Fatal(err)
	}
	return repaired
}

func wantKept(t testing.TB, repaired *coalign.Repaired, want string) {
	t.Helper()
	if got := rowsOf(repaired.Alignment.Correspondences); got != want {
		t.Errorf("kept %q, want %q", got, want)
	}
}

func wantMention(t testing.TB, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}
