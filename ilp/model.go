package ilp

import "context"

// Model asks for the set of columns of highest total weight that overfills no row.
type Model struct {
	// Weights holds a finite weight, zero or more, for each column.
	Weights []float64
	Rows    []Row
}

// Row allows at most Most of its columns to be chosen. Its columns are distinct, and Most is zero or more.
type Row struct {
	Columns []int32
	Most    int
}

// Solution is a choice of columns that satisfies every row.
type Solution struct {
	Chosen []bool
	// Score is the total weight of the chosen columns.
	Score float64
	// Bound is proved to be no less than the score of any choice. It equals Score if Optimal.
	Bound float64
	// Optimal says that the search ran to its end.
	Optimal bool
}

// Solver solves models exactly. It gives the same solution whenever it is given the same arguments, and
// is safe for concurrent use.
type Solver interface {
	// Name returns "highs", "builtin" or "auto".
	Name() string
	// Solve finds an optimum. The start, if not nil, is a choice that satisfies every row, and the solution
	// scores no less. When ctx ends, Solve returns promptly with its best choice and bound, and no error.
	Solve(ctx context.Context, model Model, start []bool) (Solution, error)
}
