package ilp

import (
	"context"
	"errors"

	"github.com/coalign/coalign/ilp/internal/packing"
	"github.com/coalign/coalign/ilp/internal/quota"
	"github.com/coalign/coalign/ilp/internal/search"
)

// earliestWork is what Earliest may spend on one component: about a quarter of a second.
const earliestWork = 250e6

// Earliest breaks ties. Among the choices whose score equals the optimum's, it returns the one that keeps
// the lowest-numbered column wherever it differs from another. So the answer does not depend on which
// optimum was given, nor on the solver that found it. Scores count as equal within about 1e-9 of the
// heaviest weight in a component.
//
// Ties are found by the built-in search, and the solver remembers them by component. Each component gets a
// fixed count of steps, about a quarter of a second's worth. One that needs more keeps its part of the given
// optimum, as do those still undone when ctx ends. A solution that is not optimal is returned as it is.
func Earliest(ctx context.Context, solver Solver, model Model, optimum Solution) (Solution, error) {
	if !optimum.Optimal {
		return optimum, nil
	}
	if optimum.Chosen == nil && len(model.Weights) > 0 {
		return Solution{}, errors.New("ilp: the given optimum has no choice of columns")
	}
	problem, err := model.checked(optimum.Chosen)
	if err != nil {
		return Solution{}, err
	}
	own, ok := solver.(*componentSolver)
	if !ok {
		own = &componentSolver{engine: &builtinEngine{}}
	}
	c := call{componentSolver: own, ctx: ctx}
	chosen, err := c.earliest(problem, optimum.Chosen)
	if err != nil {
		return Solution{}, err
	}
	score := problem.Score(chosen)
	return Solution{Chosen: chosen, Score: score, Bound: score, Optimal: true, UsedHiGHS: optimum.UsedHiGHS || c.usedHiGHS}, nil
}

func (c *call) earliest(problem packing.Problem, optimum []bool) ([]bool, error) {
	if limited, ok := quota.Find(problem); ok {
		chosen, err := limited.Earliest(c.solveComponents, c.earliestByComponent, optimum)
		if chosen != nil || err != nil {
			return chosen, err
		}
	}
	chosen, _ := c.earliestByComponent(problem, optimum)
	return chosen, nil
}

func (c *call) earliestByComponent(problem packing.Problem, optimum []bool) (chosen []bool, finished bool) {
	assignment := packing.NewAssignment(problem)
	parts := assignment.Split()
	chosen, finished = assignment.Chosen(), true
	for _, part := range parts {
		share := part.Gather(optimum)
		if earliest := c.earliestOfComponent(part.Problem, share); earliest != nil {
			share = earliest
		} else {
			finished = false
		}
		part.Scatter(share, chosen)
	}
	return chosen, finished
}

// earliestOfComponent returns nil if it gives up.
func (c *call) earliestOfComponent(problem packing.Problem, optimum []bool) []bool {
	key := problem.Key()
	if known, ok := c.tieBreaks.Get(key); ok {
		return known
	}
	// A fresh memo keeps how far the work goes independent of what the solver has seen.
	searcher := search.New(c.ctx, new(search.Memo))
	searcher.Limit(earliestWork, nil)
	earliest, finished := searcher.Earliest(problem, optimum)
	if !finished {
		earliest = nil
	}
	if c.ctx.Err() == nil {
		c.tieBreaks.Put(key, earliest)
	}
	return earliest
}
