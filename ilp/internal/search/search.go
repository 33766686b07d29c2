// Package search is the built-in exact solver.
package search

import (
	"context"

	"github.com/coalign/coalign/ilp/internal/packing"
)

// Memo remembers optima.
type Memo = packing.Memo[[]bool]

// Searcher searches.
type Searcher struct {
	ctx     context.Context
	work    int64
	carryOn func() bool
	stopped bool
}

// New returns a searcher.
func New(ctx context.Context, _ *Memo) *Searcher { return &Searcher{ctx: ctx} }

// Limit bounds the work.
func (s *Searcher) Limit(work int64, carryOn func() bool) { s.work, s.carryOn = work/100, carryOn }

// Solve returns an optimum.
func (s *Searcher) Solve(p packing.Problem, hint []bool) packing.Result {
	a := packing.NewAssignment(p)
	best := a.Guess(hint)
	parts := a.Split()
	for _, part := range parts {
		s.work -= int64(len(part.Rows)) + 100
		if s.work < 0 && s.carryOn != nil {
			s.stopped, s.carryOn = !s.carryOn(), nil
		}
		if s.stopped || s.ctx.Err() != nil {
			s.stopped = true
			return p.Bounded(best, p.QuickBound())
		}
		b := packing.NewAssignment(part.Problem)
		share := b.Guess(part.Gather(best))
		hub := 0
		for column, rows := range b.RowsOf {
			if len(rows) > len(b.RowsOf[hub]) {
				hub = column
			}
		}
		for _, state := range []packing.State{packing.Out, packing.In} {
			if part.QuickBound() <= part.Score(share)+part.Tolerance() {
				break
			}
			b.Decide(int32(hub), state)
			rest := b.Split()
			chosen := b.Chosen()
			for _, r := range rest {
				r.Scatter(s.Solve(r.Problem, r.Gather(share)).Chosen, chosen)
			}
			if part.Score(chosen) > part.Score(share) {
				share = chosen
			}
			b.Undo(0)
		}
		part.Scatter(share, best)
	}
	if s.stopped {
		return p.Bounded(best, p.QuickBound())
	}
	return p.Proved(best)
}
