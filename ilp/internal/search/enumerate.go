package search

import "github.com/coalign/coalign/ilp/internal/packing"

// enumerable is the number of columns up to which trying the choices is quicker than setting up an LP.
const enumerable = 10

// enumerate returns the earliest optimum of a small problem.
func (s *Searcher) enumerate(problem packing.Problem) []bool {
	a := packing.NewAssignment(problem)
	tolerance := problem.Tolerance()
	var best []bool
	need := 0.0
	var visit func(column int32)
	visit = func(column int32) {
		s.work += splitWork(a) / 4
		bound := 0.0
		for other, state := range a.States {
			if state != packing.Out {
				bound += a.Weights[other]
			}
		}
		if best != nil && bound <= need {
			return
		}
		if a.FreeCount() == 0 {
			best, need = a.Chosen(), bound+tolerance
			return
		}
		for a.States[column] != packing.Free {
			column++
		}
		for _, state := range [...]packing.State{packing.In, packing.Out} {
			mark := len(a.Trail)
			a.Decide(column, state)
			visit(column + 1)
			a.Undo(mark)
		}
	}
	visit(0)
	return best
}
