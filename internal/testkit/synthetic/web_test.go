package synthetic

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

func saved(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAWebHasItsRowsAndFollowsItsSeed(t *testing.T) {
	text := func(seed uint64) string { return written(t, NewWeb(seed, 20, 2000).WriteMappings) }
	first := text(1)
	if first != text(1) || first == text(2) {
		t.Error("one seed must give one web, and another seed another")
	}
	a, err := alignment.Load(saved(t, "web.sssom.tsv", first))
	if err != nil {
		t.Fatal(err)
	}
	if len(a.Correspondences) != 2000 {
		t.Errorf("%d rows", len(a.Correspondences))
	}
}

func TestAMergeIsIncoherentOnlyByItsRows(t *testing.T) {
	merge := NewMerge(1, 14, 6000, 540)
	var in coalign.Input
	classes := 0
	for v, name := range merge.Vocabularies() {
		text := written(t, func(w io.Writer) error { return merge.WriteOntology(w, v) })
		classes += strings.Count(text, "[Term]")
		o, err := ontology.Load(saved(t, name+".obo", text))
		if err != nil {
			t.Fatal(err)
		}
		in.Ontologies = append(in.Ontologies, o)
	}
	a, err := alignment.Load(saved(t, "merge.sssom.tsv", written(t, merge.WriteMappings)))
	if err != nil {
		t.Fatal(err)
	}
	in.Alignments = []*alignment.Alignment{a}
	checked, err := coalign.Check(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	if classes != 6000 || checked.Correspondences != 540 || checked.Coherent || len(checked.Exempt) > 0 {
		t.Errorf("%d classes, %d rows, %d unsatisfiable, %d exempt", classes, checked.Correspondences, len(checked.Unsatisfiable), len(checked.Exempt))
	}
}
