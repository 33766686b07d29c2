package coalign_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

// tangledTask has layers of classes between two disjoint ones, and correspondences from each layer to the next,
// so its conflicts are long and many. Some paths pass through a definition or a range.
func tangledTask(t *testing.T, random *rand.Rand) coalign.Input {
	const layers, width = 13, 3
	class := func(layer int) string { return fmt.Sprintf("urn:c%d-%d", layer, random.IntN(width)) }
	var axioms strings.Builder
	for i := range layers * width {
		fmt.Fprintf(&axioms, "Declaration(Class(<urn:c%d-%d>))\n", i/width, i%width)
	}
	for i := range width {
		fmt.Fprintf(&axioms, "SubClassOf(<urn:c0-%d> <urn:A>) SubClassOf(<urn:c%d-%d> <urn:B>)\n", i, layers-1, i)
	}
	fmt.Fprintf(&axioms, "DisjointClasses(<urn:A> <urn:B>) SubClassOf(ObjectIntersectionOf(<%s> <%s>) <%s>)\n", class(5), class(5), class(6))
	fmt.Fprintf(&axioms, "ObjectPropertyRange(<urn:r> <%s>) SubClassOf(<urn:C> ObjectSomeValuesFrom(<urn:r> <%s>))\n", class(8), class(9))
	a := &alignment.Alignment{}
	for i := range 5 * (layers - 1) {
		a.Correspondences = append(a.Correspondences, alignment.Correspondence{
			Source: class(i / 5), Target: class(i/5 + 1), Relation: alignment.Equivalent, Confidence: float64(1+random.IntN(8)) / 8,
		})
	}
	return coalign.Input{
		Ontologies: []*ontology.Ontology{parse(t, "tangle.ofn", "Ontology(\n"+axioms.String()+")")}, Alignments: []*alignment.Alignment{a},
	}
}

// A top-k that every choice meets changes no optimum, but does without the search of the graph.
func TestTangledRepairAgreesWithPassesAlone(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12) {
		in := tangledTask(t, rand.New(rand.NewPCG(seed, 0)))
		options := coalign.RepairOptions{Weaken: float64(seed%2) / 2}
		repaired := repair(t, in, options)
		options.TopK = 1000
		if want := repair(t, in, options); !repaired.Optimal || math.Abs(repaired.Score-want.Score) > 1e-9 {
			t.Errorf("seed %d: got %+v, want %+v", seed, repaired.Progress, want.Progress)
		}
		in.Alignments = []*alignment.Alignment{repaired.Alignment}
		if checked, err := coalign.Check(t.Context(), in); err != nil || !checked.Coherent {
			t.Errorf("seed %d: the result is not coherent: %v", seed, err)
		}
	}
}
