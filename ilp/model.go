package ilp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/coalign/coalign/ilp/internal/packing"
)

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
	// UsedHiGHS says that HiGHS solved some component, in this call or in one that the solver remembers.
	UsedHiGHS bool
}

// Solver solves models exactly. It gives the same solutions whenever it is given the same sequence of calls,
// and is safe for concurrent use.
type Solver interface {
	// Name returns "highs", "builtin" or "auto".
	Name() string
	// Solve finds an optimum. The start, if not nil, is a choice that satisfies every row, and the solution
	// scores no less. When ctx ends, Solve returns promptly with its best choice and bound, and no error.
	Solve(ctx context.Context, model Model, start []bool) (Solution, error)
}

// checked returns the model with each row's columns in ascending order, after checking the model and the
// choice, which may be nil, against the contract.
func (m Model) checked(choice []bool) (packing.Problem, error) {
	for column, weight := range m.Weights {
		if !(weight >= 0) || math.IsInf(weight, 0) {
			return packing.Problem{}, fmt.Errorf("ilp: column %d has weight %v; it must be finite and zero or more", column, weight)
		}
	}
	problem := packing.Problem{Weights: m.Weights, Rows: make([]packing.Row, len(m.Rows))}
	for i, row := range m.Rows {
		if !slices.IsSorted(row.Columns) {
			row.Columns = slices.Clone(row.Columns)
			slices.Sort(row.Columns)
		}
		if err := row.check(len(m.Weights)); err != nil {
			return packing.Problem{}, fmt.Errorf("ilp: row %d %w", i, err)
		}
		problem.Rows[i] = packing.Row(row)
	}
	if choice != nil && len(choice) != len(m.Weights) {
		return packing.Problem{}, fmt.Errorf("ilp: the given choice has %d columns, but the model has %d", len(choice), len(m.Weights))
	}
	if choice != nil && !problem.Allows(choice) {
		return packing.Problem{}, errors.New("ilp: the given choice overfills a row")
	}
	return problem, nil
}

// check expects the row's columns in ascending order.
func (r Row) check(columns int) error {
	if r.Most < 0 {
		return fmt.Errorf("allows %d columns; it must allow zero or more", r.Most)
	}
	for i, column := range r.Columns {
		if column < 0 || int(column) >= columns {
			return fmt.Errorf("has column %d, but the model has %d columns", column, columns)
		}
		if i > 0 && column == r.Columns[i-1] {
			return fmt.Errorf("has column %d twice", column)
		}
	}
	return nil
}
