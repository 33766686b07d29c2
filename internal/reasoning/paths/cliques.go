package paths

import "slices"

// Cliques returns for each node one that stands for all that could come to lie on a cycle with it, a denial counting as
// an edge the other way. Unless the problem is Conservative, every clash is such a cycle, and so lies within one clique.
func (p Problem) Cliques() []Node {
	edges := slices.Clone(p.Candidates)
	for _, d := range p.Denials {
		if !d.BothWays {
			edges = append(edges, Edge{Lower: d.Upper, Upper: d.Lower})
		}
	}
	g := New(Problem{Vocabulary: slices.Repeat([]int32{-1}, len(p.Vocabulary)), Fixed: p.Fixed, Candidates: edges})
	for c := range edges {
		g.Assume(c)
	}
	cliques := make([]Node, len(g.nodes))
	for n := range cliques {
		cliques[n] = g.root(Node(n))
	}
	return cliques
}
