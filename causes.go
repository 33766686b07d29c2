package coalign

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
)

// RootCause is one problem behind some unsatisfiable classes.
type RootCause struct {
	// Explanation is that of one class which does not merely inherit its emptiness.
	Explanation
	// Classes lists the sorted IRIs of all the classes put down to this cause. A class may have other causes too,
	// which show once this one is gone.
	Classes []string
	// Cycle counts the classes, the explained one among them, that all inherit from each other. Where it is
	// large, the correspondences have collapsed part of the hierarchy, and the explanation is one of many.
	Cycle int
}

// inheritance is the graph along which emptiness is handed on: from a class to its stated subclasses, and to
// whatever must have a successor in it.
type inheritance struct {
	heirs, donors [][]el.ConceptID // by concept
	seen          []int
	search        int
}

func (t *task) newInheritance() *inheritance {
	n := t.theory.ConceptEnd
	g := &inheritance{heirs: make([][]el.ConceptID, n), donors: make([][]el.ConceptID, n), seen: make([]int, n)}
	atoms := slices.Clip(t.theory.Atoms)
	for c := range t.all {
		atoms = t.appendAtoms(atoms, c)
	}
	for _, atom := range atoms {
		if atom.Predicate == el.Sub || atom.Predicate == el.RSup {
			g.heirs[atom.D], g.donors[atom.C] = append(g.heirs[atom.D], atom.C), append(g.donors[atom.C], atom.D)
		}
	}
	return g
}

// reach returns the concepts that some edges lead to from a start, through those that pass a test. Until
// forget is called, none is returned twice.
func (g *inheritance) reach(start el.ConceptID, edges [][]el.ConceptID, test func(el.ConceptID) bool) (reached []el.ConceptID) {
	visit := func(c el.ConceptID) {
		if g.seen[c] <= g.search && test(c) {
			g.seen[c], reached = g.search+1, append(reached, c)
		}
	}
	visit(start)
	for next := 0; next < len(reached); next++ {
		for _, c := range edges[reached[next]] {
			visit(c)
		}
	}
	return reached
}

func (g *inheritance) forget() { g.search++ }

// roots returns one class of each cycle of unsatisfiable classes that inherits from no other, those with the
// most heirs first. Of the classes from which a search had to start anew, a later one may reach an earlier
// one but never the reverse, so going through them backwards leaves the roots.
func (g *inheritance) roots(unsatisfiable []el.ConceptID, passable func(el.ConceptID) bool) []el.ConceptID {
	for range 2 {
		unsatisfiable = slices.DeleteFunc(slices.Clone(unsatisfiable), func(c el.ConceptID) bool { return g.reach(c, g.heirs, passable) == nil })
		slices.Reverse(unsatisfiable)
		g.forget()
	}
	heirs := map[el.ConceptID]int{}
	for _, root := range unsatisfiable {
		heirs[root] = len(g.reach(root, g.heirs, passable))
		g.forget()
	}
	slices.SortStableFunc(unsatisfiable, func(a, b el.ConceptID) int { return heirs[b] - heirs[a] })
	return unsatisfiable
}

// rootCauses groups unsatisfiable classes. Roots that have the same correspondences to blame are one problem.
func (t *task) rootCauses(ctx context.Context, s *survey, classes []owl.Term) (causes []RootCause) {
	if len(classes) == 0 {
		return nil
	}
	terms, concepts := map[el.ConceptID]owl.Term{}, make([]el.ConceptID, len(classes))
	for i, class := range classes {
		concepts[i] = t.conceptOf(class)
		terms[concepts[i]] = class
	}
	g := t.newInheritance()
	passable := func(c el.ConceptID) bool { return c >= t.theory.IndividualEnd || terms[c] != owl.None }
	byCulprits := map[string]int{}
	for _, root := range g.roots(concepts, passable) {
		family := slices.DeleteFunc(g.reach(root, g.heirs, passable), func(c el.ConceptID) bool { return terms[c] == owl.None })
		cycle := g.cycleOf(root, family)
		explanation := t.explainSimplest(ctx, s, cycle, terms)
		culprits := fmt.Sprint(explanation.Correspondences)
		if _, known := byCulprits[culprits]; !known || len(explanation.Correspondences) == 0 {
			byCulprits[culprits], causes = len(causes), append(causes, RootCause{Explanation: explanation, Cycle: len(cycle)})
		}
		cause := &causes[byCulprits[culprits]]
		for _, c := range family {
			cause.Classes = append(cause.Classes, t.theory.IRI(c))
		}
	}
	for _, cause := range causes {
		slices.Sort(cause.Classes)
	}
	slices.SortFunc(causes, func(a, b RootCause) int {
		return cmp.Or(len(b.Classes)-len(a.Classes), cmp.Compare(a.Classes[0], b.Classes[0]))
	})
	return causes
}

// cycleOf returns the classes of a root's family that it inherits from in turn, itself first.
func (g *inheritance) cycleOf(root el.ConceptID, family []el.ConceptID) []el.ConceptID {
	outside := make(map[el.ConceptID]bool, len(family))
	for _, c := range family {
		outside[c] = true
	}
	cycle := []el.ConceptID{root}
	delete(outside, root)
	for next := 0; next < len(cycle); next++ {
		for _, donor := range g.donors[cycle[next]] {
			if outside[donor] {
				delete(outside, donor)
				cycle = append(cycle, donor)
			}
		}
	}
	return cycle
}

// mostTried bounds the classes of one cycle whose proofs are compared.
const mostTried = 200

func (t *task) explainSimplest(ctx context.Context, s *survey, cycle []el.ConceptID, terms map[el.ConceptID]owl.Term) Explanation {
	var simplest *proof
	var victim harm
	for _, c := range cycle[:min(len(cycle), mostTried)] {
		h := harm{entity: terms[c]}
		if p := t.proofIn(s, h); simplest == nil || cmp.Or(len(p.candidates)-len(simplest.candidates), len(p.axioms)-len(simplest.axioms)) < 0 {
			simplest, victim = p, h
		}
	}
	return t.explain(ctx, victim, *simplest)
}
