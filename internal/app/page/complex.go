package page

import (
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/ontologies/manchester"
)

// expressionAt words the source (0) or the target (1) of a correspondence for a vocabulary's column. It is empty if
// that end is just an entity.
func (t *Table) expressionAt(c alignment.Correspondence, end int, vocabulary string) string {
	x := private.Of(&c).Complex
	if x == nil {
		return ""
	}
	store := &owl.New(owl.LogicAndLabels).Store
	term := x.CopyTo(store, c.Source, c.Target, store.Named)[end]
	if store.Kind(term).IsEntity() {
		return ""
	}
	return manchester.Render(store, term, func(iri string) string { return t.name(iri).within(vocabulary) })
}

// addExpression returns a new node, joined to its principal entity's and to those of the expressions that it has in it.
func (g *graph) addExpression(text string, principal int) int {
	added := len(g.Nodes)
	for i, node := range g.Nodes {
		if i == principal || node.Kind == "expression" && strings.Contains(text, node.Label) {
			g.Edges = append(g.Edges, graphEdge{From: added, To: i, Kind: mentions})
		}
	}
	g.Nodes = append(g.Nodes, graphNode{Label: text, Kind: "expression", Home: g.Nodes[principal].Home})
	return added
}
