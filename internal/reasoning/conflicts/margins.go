package conflicts

import (
	"context"

	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/ilp"
)

// Margins returns what each candidate outside an optimum would cost. The problem must have been solved.
func (o *Oracle) Margins(ctx context.Context, problem cuttingplane.Problem, solver ilp.Solver, optimum *cuttingplane.Result) ([]cuttingplane.Margin, error) {
	o.saturation.StopOn(ctx.Done())
	defer o.saturation.StopOn(nil)
	return cuttingplane.Margins(ctx, o.posed(problem), solver, optimum)
}
