package el_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/ontology"
)

func normalize(t *testing.T, axioms string) *el.Theory {
	t.Helper()
	o, err := ontology.Read("test.ofn", strings.NewReader("Prefix(:=<x:>) Ontology("+axioms+")"))
	if err != nil {
		t.Fatal(err)
	}
	return el.Normalize(o)
}

func TestGaps(t *testing.T) {
	whole, partial, unused := []el.Gap(nil), []el.Gap{{Partial: true}}, []el.Gap{{}}
	for axioms, want := range map[string][]el.Gap{
		"SubClassOf(ObjectUnionOf(:A :B) ObjectComplementOf(:C))":                             whole,
		"SubObjectPropertyOf(:r owl:topObjectProperty)":                                       whole,
		"SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s) ObjectPropertyRange(:s :A)":       whole,
		"SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ObjectPropertyRange(:t :A)":       partial,
		"EquivalentClasses(:A ObjectUnionOf(:B :C))":                                          partial,
		"SubClassOf(:A ObjectSomeValuesFrom(:r ObjectAllValuesFrom(:s :B)))":                  partial,
		"SubClassOf(:A ObjectMinCardinality(2 :r))":                                           partial,
		"SubClassOf(:A ObjectAllValuesFrom(:r :B))":                                           unused,
		"SubClassOf(ObjectIntersectionOf(:A ObjectAllValuesFrom(:r :B)) :C)":                  unused,
		"InverseObjectProperties(:r :s)":                                                      unused,
		"SubClassOf(ObjectHasSelf(:r) :A) SubClassOf(ObjectHasSelf(:r) :B) SubClassOf(:A :B)": {{Axiom: 0}, {Axiom: 1}},
	} {
		if got := normalize(t, axioms).Gaps; !slices.Equal(got, want) {
			t.Errorf("%s has the gaps %v, want %v", axioms, got, want)
		}
	}
}

func TestManyDisjointClassesTakeLinearSpace(t *testing.T) {
	const n = 41
	var classes string
	for i := range n {
		classes += fmt.Sprintf(" :C%d", i)
	}
	theory := normalize(t, "DisjointClasses("+classes+")")
	if len(theory.Atoms) > 3*n {
		t.Errorf("%d atoms for %d classes", len(theory.Atoms), n)
	}
	reasoner, err := completion.New(t.Context(), theory)
	if err != nil {
		t.Fatal(err)
	}
	for c := el.FirstClass; c < theory.ClassEnd; c++ {
		for d := el.FirstClass; d < theory.ClassEnd; d++ {
			if reasoner.Assume(el.Atom{Predicate: el.Sub, C: c, D: d}) != (c == d) {
				t.Errorf("wrong about whether %s and %s are disjoint", theory.IRI(c), theory.IRI(d))
			}
			reasoner.Undo()
		}
	}
}
