package coalign_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/ontology"
)

// isUnder asks a classification, which shares no shortcut with Entails.
func isUnder(t *testing.T, document string, rows []alignment.Correspondence, narrower, wider string) bool {
	t.Helper()
	declared := "Ontology(Declaration(Class(<" + narrower + ">)) Declaration(Class(<" + wider + ">)))"
	in := coalign.Input{Ontologies: []*ontology.Ontology{parse(t, "a.ofn", document), parse(t, "b.ofn", declared)}}
	if len(rows) > 0 {
		in.Alignments = []*alignment.Alignment{{Correspondences: rows}}
	}
	taxonomy, err := coalign.Classify(t.Context(), in)
	if _, inconsistent := errors.AsType[*coalign.InconsistentError](err); inconsistent {
		return true
	} else if err != nil {
		t.Fatal(err)
	}
	var reaches func(int) bool
	reaches = func(at int) bool {
		return at >= 0 && (slices.Contains(taxonomy.Classes[at].IRIs, wider) || slices.ContainsFunc(taxonomy.Classes[at].Parents, reaches))
	}
	return slices.Contains(taxonomy.Unsatisfiable, narrower) ||
		reaches(slices.IndexFunc(taxonomy.Classes, func(g coalign.Group) bool { return slices.Contains(g.IRIs, narrower) }))
}

func TestEntailsAgreesWithClassificationAndIsMinimal(t *testing.T) {
	outcomes := map[[2]bool]int{}
	for seed := range 150 {
		g := randomowl.New(seed, []randomowl.Grammar{randomowl.EL, randomowl.FullEL, randomowl.ALCI}[seed%3])
		document, rows := g.Ontology(8), g.Correspondences(6)
		o := parse(t, "random.ofn", document)
		repaired, err := coalign.Repair(t.Context(), coalign.Input{Ontologies: []*ontology.Ontology{o}, Alignments: []*alignment.Alignment{{Correspondences: rows}}}, coalign.RepairOptions{})
		if _, inconsistent := errors.AsType[*coalign.InconsistentError](err); inconsistent {
			continue
		} else if err != nil {
			t.Fatal(err)
		} else if !repaired.Coverage.Complete {
			continue
		}
		classes := slices.DeleteFunc(slices.Collect(o.Entities()), func(e ontology.Entity) bool { return e.Kind != ontology.Class })
		for range 4 {
			a, b := classes[g.IntN(len(classes))].IRI, classes[g.IntN(len(classes))].IRI
			e, err := repaired.Entails(t.Context(), a, alignment.Narrower, b)
			if err != nil {
				t.Fatal(err)
			}
			outcomes[[2]bool{e.Holds, e.Explanation != nil}]++
			if e.Holds != isUnder(t, document, repaired.Alignment.Correspondences, a, b) || (e.Explanation != nil) != isUnder(t, document, rows, a, b) ||
				(len(e.Removed) > 0) != (!e.Holds && e.Explanation != nil) {
				t.Fatalf("seed %d, %s < %s: got %+v", seed, a, b, e)
			}
			if e.Explanation == nil {
				continue
			}
			axioms := prose.Map(e.Explanation.Axioms, func(a coalign.Axiom) string { return a.Functional })
			var declarations string
			for entity := range o.Entities() {
				declarations += "Declaration(" + string(entity.Kind) + "(<" + entity.IRI + ">))"
			}
			for spared := -1; spared < len(axioms); spared++ {
				rest := strings.Join(slices.Concat(axioms[:max(spared, 0)], axioms[spared+1:]), " ")
				if isUnder(t, "Ontology("+declarations+rest+")", e.Explanation.Correspondences, a, b) != (spared < 0) {
					t.Fatalf("seed %d, %s < %s: wrong without the axiom %d of %q", seed, a, b, spared, axioms)
				}
			}
		}
	}
	if min(outcomes[[2]bool{true, true}], outcomes[[2]bool{false, true}], outcomes[[2]bool{false, false}]) < 10 {
		t.Errorf("some outcome is too rare to be tested: %v", outcomes)
	}
}

func TestSearchFindsWhatIsPrintedAndWhatIsMeant(t *testing.T) {
	in := coalign.Input{
		Ontologies: []*ontology.Ontology{parse(t, "aa.obo", "idspace: RARE http://rare.example/id/R_\n\n[Term]\nid: AA:1\nname: Fin ray\n\n[Term]\nid: AA:2\nname: Fin ray\nis_a: RARE:5\n")},
		Alignments: []*alignment.Alignment{{Correspondences: []alignment.Correspondence{{Source: "AA:1", Relation: "=", Target: "HUB:7"}}}},
	}
	names, err := coalign.NamesOf(in)
	if err != nil {
		t.Fatal(err)
	}
	const both = "AA:1 'Fin ray' AA:2 'Fin ray'"
	for name, want := range map[string]string{
		"AA:2 'Fin ray'": "AA:2 'Fin ray'", "AA_2": "AA:2 'Fin ray'", "RARE:5": "RARE:5", "HUB:7": "HUB:7",
		"Fin ray": both, "fin_ray": both, "aa:'Fin ray'": both, "BB:'Fin ray'": "", "": "",
	} {
		if got := strings.Join(prose.Map(names.Search(name), func(e ontology.Entity) string { return names.Name(e.IRI) }), " "); got != want {
			t.Errorf("%q finds %q, want %q", name, got, want)
		}
	}
}
