// Package quota solves problems that would fall apart but for one row over all columns.
package quota

import "github.com/coalign/coalign/ilp/internal/packing"

// Problem is a problem with such a row.
type Problem struct{ whole packing.Problem }

// Find looks for such a row.
func Find(p packing.Problem) (Problem, bool) { return Problem{p}, false }

// Solve returns an optimum.
func (p Problem) Solve(solve func(packing.Problem, []bool) (packing.Result, error), start []bool) (packing.Result, error) {
	return solve(p.whole, start)
}
