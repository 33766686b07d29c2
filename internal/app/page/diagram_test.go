package page

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/ontology"
)

func TestDraw(t *testing.T) {
	for title, test := range map[string]struct{ axioms, want string }{
		"a long chain is folded, up to an anchor": {
			"SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:D :Z) SubClassOf(:Z :Y) DisjointClasses(:A :Y :Idle)",
			"A disjoint:disjoint Y; A under:4 steps Z; Z under: Y",
		},
		"an existential leads on to its property, and an idle conjunct goes": {
			"SubClassOf(:A ObjectIntersectionOf(:Idle ObjectSomeValuesFrom(:r :Other))) ObjectPropertyDomain(:r :Z) SubClassOf(:A ObjectComplementOf(:Z))",
			"A disjoint:disjoint Z; A under: r some Other; r directed:domain Z; r some Other mentions: r",
		},
		"without a disjointness the restriction is to blame": {
			"SubClassOf(:A ObjectMinCardinality(2 :r :Z)) FunctionalObjectProperty(:r)",
			"!Functional: r mentions: r; A under: r min 2 Z; r min 2 Z mentions: Z; r min 2 Z mentions: r",
		},
	} {
		o, err := ontology.Read(title, strings.NewReader("Prefix(:=<urn:x#>) Ontology("+test.axioms+")"))
		if err != nil {
			t.Fatal(err)
		}
		model := (*document.Document)(o).Model()
		var axioms []owl.Term
		for _, axiom := range model.Logical {
			axioms = append(axioms, axiom.Term)
		}
		g, anchors := drawAxioms(model, axioms, []string{"urn:x#A", "urn:x#Z"}, func(iri string) name { return name{label: owl.LocalName(iri)} })
		var edges []string
		for _, e := range g.Edges {
			from := g.Nodes[e.From]
			if from.Breaks {
				from.Label = "!" + from.Label
			}
			edges = append(edges, fmt.Sprintf("%s %s:%s %s", from.Label, e.Kind, e.Label, g.Nodes[e.To].Label))
		}
		slices.Sort(edges)
		if got := strings.Join(edges, "; "); got != test.want || g.Nodes[anchors[1]].Label != "Z" {
			t.Errorf("%s:\n got %s\nwant %s\nwith the anchors %v in %v", title, got, test.want, anchors, g.Nodes)
		}
	}
}
