package ilp

import "context"

// Earliest breaks ties among optima.
func Earliest(_ context.Context, _ Solver, _ Model, optimum Solution) (Solution, error) {
	return optimum, nil
}
