package conflicts

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// graph returns the subsumptions of the ontologies alone and of each candidate alone, or nil if ctx ends. A node
// is a concept or, after those, a role: whatever has a link of it. Nothing may be assumed at the time.
func (o *Oracle) graph(ctx context.Context) *cuttingplane.Graph {
	classified, err := completion.New(ctx, o.reasoner.Theory)
	if err != nil {
		return nil
	}
	g := &cuttingplane.Graph{Required: make([]bool, int(o.reasoner.Theory.ConceptEnd)+int(o.reasoner.Theory.RoleEnd))}
	o.addEdges(g, o.reasoner.Theory.Atoms, cuttingplane.Always)
	o.addInferredEdges(ctx, g, classified)
	for c, atoms := range o.atoms {
		if o.candidates.All[c].Halves == nil {
			o.addEdges(g, atoms, int32(c))
		}
	}
	g.Conjunctions = o.conjunctions()
	dependents := o.dependents()
	for c, dependent := range dependents {
		g.Required[c] = dependent != el.Bottom
	}
	g.Found = func(candidates []int, node int32) {
		o.graphed = true
		o.found.add(hybrid.Conflict{Candidates: candidates, Violation: o.reasoner.ViolationOfEmpty(dependents[node])})
	}
	return g
}

func (o *Oracle) addEdges(g *cuttingplane.Graph, atoms []el.Atom, candidate int32) {
	role := func(r el.RoleID) int32 { return int32(o.reasoner.Theory.ConceptEnd) + int32(r) }
	add := func(lower, upper int32) {
		g.Edges = append(g.Edges, cuttingplane.Edge{Lower: lower, Upper: upper, Candidate: candidate})
	}
	for _, atom := range atoms {
		switch {
		case atom.Predicate == el.Sub:
			add(int32(atom.C), int32(atom.D))
		case atom.Predicate == el.RSup:
			add(int32(atom.C), role(atom.R))
		case atom.Predicate == el.RSub && atom.C == el.Top:
			add(role(atom.R), int32(atom.D))
		case atom.Predicate == el.PSub:
			add(role(atom.R), role(atom.S))
		case atom.Predicate == el.Int && atom.D == el.Bottom:
			g.Disjoint = append(g.Disjoint, [2]int32{int32(atom.C), int32(atom.C2)})
		}
	}
}

// addInferredEdges puts each class under those of its subsumers that no parent brings.
func (o *Oracle) addInferredEdges(ctx context.Context, g *cuttingplane.Graph, classified *completion.Reasoner) {
	parents := make([][]el.ConceptID, o.reasoner.Theory.IndividualEnd)
	for _, atom := range o.reasoner.Theory.Atoms {
		if atom.Predicate == el.Sub && atom.C < o.reasoner.Theory.IndividualEnd {
			parents[atom.C] = append(parents[atom.C], atom.D)
		}
	}
	broughtTo := make([]el.ConceptID, o.reasoner.Theory.ConceptEnd)
	for c := el.FirstClass; c < o.reasoner.Theory.IndividualEnd && ctx.Err() == nil; c++ {
		if !classified.Satisfiable(c) {
			continue
		}
		broughtTo[c], broughtTo[el.Top] = c, c
		for _, parent := range parents[c] {
			broughtTo[parent] = c
			if parent >= o.reasoner.Theory.IndividualEnd {
				continue
			}
			for d := range classified.Concepts(parent) {
				broughtTo[d] = c
			}
		}
		for d := range classified.Concepts(c) {
			if broughtTo[d] != c {
				g.Edges = append(g.Edges, cuttingplane.Edge{Lower: int32(c), Upper: int32(d), Candidate: cuttingplane.Always})
			}
		}
	}
}

// conjunctions joins up again those that the normalizer split into pairs.
func (o *Oracle) conjunctions() (all []cuttingplane.Conjunction) {
	partsOf := map[el.ConceptID][]int32{}
	parts := func(c el.ConceptID) []int32 {
		if known, found := partsOf[c]; found {
			return known
		}
		return []int32{int32(c)}
	}
	for _, atom := range o.reasoner.Theory.Atoms {
		if atom.Predicate == el.Int && atom.D != el.Bottom {
			both := slices.Concat(parts(atom.C), parts(atom.C2))
			all = append(all, cuttingplane.Conjunction{Parts: both, Whole: int32(atom.D)})
			if atom.D >= o.reasoner.Theory.IndividualEnd && len(both) < mostParts {
				partsOf[atom.D] = both
			}
		}
	}
	return all
}

// mostParts keeps a long conjunction from taking quadratic room.
const mostParts = 16

// dependents returns for each concept a satisfiable class or individual that would be empty if it were, or Bottom.
// That is how the fresh name of a successor, which joins a filler to its role's range, comes to matter.
func (o *Oracle) dependents() []el.ConceptID {
	needs := make([][]el.ConceptID, o.reasoner.Theory.ConceptEnd)
	for _, atom := range o.reasoner.Theory.Atoms {
		if atom.Predicate == el.Sub || atom.Predicate == el.RSup && !o.reasoner.Theory.IsUniversal(atom.R) {
			needs[atom.C] = append(needs[atom.C], atom.D)
		}
	}
	dependents := slices.Repeat([]el.ConceptID{el.Bottom}, len(needs))
	var reached []el.ConceptID
	for c := el.Top; c < o.reasoner.Theory.IndividualEnd; c++ {
		if o.saturation.Satisfiable(c) {
			dependents[c], reached = c, append(reached, c)
		}
	}
	for next := 0; next < len(reached); next++ {
		for _, d := range needs[reached[next]] {
			if dependents[d] == el.Bottom {
				dependents[d], reached = dependents[reached[next]], append(reached, d)
			}
		}
	}
	return dependents
}
