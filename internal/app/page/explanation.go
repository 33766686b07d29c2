package page

import (
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
)

// Explanation is a conflict as a diagram, with its axioms.
type Explanation struct {
	Harm     string           `json:"harm"`
	HarmKind coalign.HarmKind `json:"harmKind"`
	graph
	Links []link `json:"links"`
	// Axioms has the text and the place of each.
	Axioms  [][2]string `json:"axioms"`
	Minimal bool        `json:"minimal"`
}

// link is a correspondence between two nodes.
type link struct {
	From     int                `json:"from"`
	To       int                `json:"to"`
	Relation alignment.Relation `json:"relation"`
	Row      int                `json:"row"`
}

// Draw prepares an explanation for the page.
func (t *Table) Draw(e *coalign.Explanation) *Explanation {
	anchors := slices.Clone(e.Harm.IRIs)
	for _, c := range e.Correspondences {
		source, _ := t.names.Lookup(c.Source)
		target, _ := t.names.Lookup(c.Target)
		anchors = append(anchors, source, target)
	}
	axioms := private.Of(e)
	diagram, nodes := drawAxioms(axioms.Model, axioms.List, anchors, t.name)
	drawn := &Explanation{Harm: e.Harm.Text, HarmKind: e.Harm.Kind, graph: diagram, Links: []link{}, Axioms: [][2]string{}, Minimal: e.Minimal}
	harmed, ends := nodes[:len(e.Harm.IRIs)], nodes[len(e.Harm.IRIs):]
	for _, node := range harmed {
		drawn.Nodes[node].Harmed = true
	}
	for i, row := range t.RowsOf(e.Correspondences) {
		for end, node := range ends[2*i : 2*i+2] {
			if text := t.expressionAt(e.Correspondences[i], end, drawn.Nodes[node].Home); text != "" {
				ends[2*i+end] = drawn.addExpression(text, node)
			}
		}
		drawn.Links = append(drawn.Links, link{ends[2*i], ends[2*i+1], e.Correspondences[i].Relation, row})
	}
	for _, axiom := range e.Axioms {
		drawn.Axioms = append(drawn.Axioms, [2]string{axiom.Text, axiom.Place()})
	}
	return drawn
}
