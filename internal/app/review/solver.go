package review

import (
	"context"
	"errors"
	"sync"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/page"
)

// solver runs one job at a time, and a new one interrupts the one before.
type solver struct {
	// lifetime bounds the jobs. A request's context would let a closed tab cut one short for all the others.
	lifetime  context.Context
	end       context.CancelFunc
	interrupt context.CancelFunc // under the review's lock
	turn      sync.Mutex
}

func (s *solver) start(job func(context.Context)) {
	s.pause()
	ctx, cancel := context.WithCancel(s.lifetime)
	s.interrupt = cancel
	go func() {
		defer cancel()
		s.turn.Lock()
		defer s.turn.Unlock()
		job(ctx)
	}()
}

func (s *solver) pause() {
	if s.interrupt != nil {
		s.interrupt()
	}
}

// stop returns once no job is at work.
func (s *solver) stop() {
	s.end()
	s.turn.Lock()
	defer s.turn.Unlock()
}

// position is what follows from a record.
type position struct {
	record *record
	// Solution is the undecided one if there is a failure, which may be a *curation.Contradiction.
	*curation.Solution
	failure error
	// result is the solution's alignment as a replay of the record would write it.
	result *alignment.Alignment
	// refined is the solution's outcome with its margins, once those have been looked for.
	refined       *page.Outcome
	marginFailure error
}

func (p *position) isRefined() bool { return p.refined != nil }

func (p *position) contradiction() *curation.Contradiction {
	c, _ := errors.AsType[*curation.Contradiction](p.failure)
	return c
}

// advance is the solver's standing job: to solve under the latest decisions, and then to find the margins.
func (r *Review) advance(ctx context.Context) {
	now := r.locked(func() {})
	if ctx.Err() == nil && now.isSolving() {
		next := r.solve(ctx, now)
		change := r.changeBetween(now, next)
		now = r.locked(func() {
			if ctx.Err() == nil {
				r.now.shown, r.now.change, r.now.cause = next, change, cause{}
				r.revise()
			}
		})
	}
	if ctx.Err() != nil || now.shown.isRefined() {
		return
	}
	next := *now.shown
	outcome, err := next.Refine(ctx)
	next.refined, next.marginFailure = &outcome, err
	r.locked(func() {
		if ctx.Err() == nil {
			r.now.shown = &next
			r.announce()
		}
	})
}

func (r *Review) solve(ctx context.Context, now moment) *position {
	next := &position{record: now.record, Solution: r.subject.Undecided}
	switch {
	case len(now.record.differences(nil)) == 0:
	case now.shown.failure == nil && len(now.record.differences(now.shown.record)) == 0:
		next.Solution = now.shown.Solution
	default:
		if solution, err := r.subject.Solve(ctx, now.record.file); err == nil {
			next.Solution = solution
		} else {
			next.failure = err
		}
	}
	if next.failure == nil {
		next.result, next.failure = now.record.file.Restate(next.Alignment, r.subject.IsAdded)
	}
	if next.Solution == now.shown.Solution {
		next.refined, next.marginFailure = now.shown.refined, now.shown.marginFailure
	}
	return next
}

// errGaveWay says that there is no answer just now, and that the page may ask again.
var errGaveWay = errors.New("other work came first")

// explain takes precedence over the margins, and gives way to a decision.
func (r *Review) explain(request context.Context, revision string, row int) (explanation *page.Explanation, err error) {
	r.explaining.Lock()
	defer r.explaining.Unlock()
	err = errGaveWay
	done := make(chan struct{})
	r.locked(func() {
		if r.catchUp(); !r.isUpToDate(r.now, revision) || r.now.isSolving() {
			close(done)
			return
		}
		solution := r.now.shown.Solution
		r.solver.start(func(ctx context.Context) {
			explaining, cancel := context.WithCancel(ctx)
			defer cancel()
			defer context.AfterFunc(request, cancel)()
			if explanation, err = solution.Explain(explaining, row); explaining.Err() != nil {
				err = errGaveWay
			}
			close(done)
			r.advance(ctx)
		})
	})
	<-done
	return explanation, err
}
