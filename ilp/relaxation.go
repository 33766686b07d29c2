package ilp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/coalign/coalign/ilp/internal/packing"
	"github.com/coalign/coalign/ilp/internal/search"
)

// Relaxation is a model whose columns may take any value from 0 to 1. It takes more rows between solves, and
// goes on from its last basis, so it is far quicker than a Solver at showing which rows a model lacks.
type Relaxation struct {
	open    *search.Open
	columns int
}

// NewRelaxation relaxes a model that has a column. It stops when ctx ends, or after so many steps in all, each
// of a few nanoseconds.
func NewRelaxation(ctx context.Context, model Model, steps int64) (*Relaxation, error) {
	if len(model.Weights) == 0 {
		return nil, errors.New("ilp: a model without columns has no relaxation")
	}
	problem, err := model.checked(nil)
	if err != nil {
		return nil, err
	}
	return &Relaxation{search.NewOpen(ctx, problem, steps), len(model.Weights)}, nil
}

// Solve returns the columns' best values, or nil if it stopped. Either way no choice scores more than the bound.
func (r *Relaxation) Solve() (values []float64, bound float64) {
	values, bound = r.open.Solve()
	return slices.Clone(values), bound
}

// Add takes in a row if it is new and the last values overfill it, and reports whether it did.
func (r *Relaxation) Add(row Row) (bool, error) {
	row.Columns = slices.Sorted(slices.Values(row.Columns))
	if err := row.check(r.columns); err != nil {
		return false, fmt.Errorf("ilp: the row %w", err)
	}
	return r.open.Add(packing.Row(row)), nil
}
