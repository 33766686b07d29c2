package cuttingplane

import (
	"context"
	"math"
	"slices"

	"github.com/coalign/coalign/ilp"
)

// Solve chooses among the candidates. If ctx ends first, it returns the best coherent choice so far with a
// bound, and no error. It leaves the reasoner as it found it.
func Solve(ctx context.Context, problem Problem, options Options) (*Result, error) {
	s := newSearch(problem, options)
	if err := s.assumeKept(); err != nil {
		return nil, err
	}
	s.separate(ctx, nil)
	s.bound = s.quickBound()
	if !options.Greedy && !s.nothingRemoved() {
		if err := s.optimize(ctx); err != nil {
			return nil, err
		}
	}
	return s.result(), nil
}

type search struct {
	Problem
	options Options

	kept    []int
	columns *columns
	cuts    *cuts

	best      *choice // always coherent
	bound     float64
	optimal   bool
	rounds    int
	usedHiGHS bool
}

func newSearch(problem Problem, options Options) *search {
	if options.Solver == nil {
		options.Solver = ilp.Auto()
	}
	return &search{Problem: problem, options: options, columns: newColumns(problem.Candidates), cuts: newCuts(len(problem.Candidates))}
}

// optimize is the cutting-plane loop. It goes on past the proof until the tie-break's favourite is coherent too.
func (s *search) optimize(ctx context.Context) error {
	for ctx.Err() == nil {
		s.report()
		relaxed := s.relax()
		solution, err := s.options.Solver.Solve(ctx, relaxed.model, relaxed.start(s.best))
		if err != nil {
			return err
		}
		s.rounds++
		s.usedHiGHS = s.usedHiGHS || solution.UsedHiGHS
		s.bound = min(s.bound, relaxed.keptScore+solution.Bound)
		if !solution.Optimal {
			break
		}
		if s.proved() {
			if solution, err = ilp.Earliest(ctx, s.options.Solver, relaxed.model, solution); err != nil {
				return err
			}
		}
		proposal := relaxed.candidates(solution)
		if s.columns.anyWaiting(proposal) {
			// The paper stops once k are chosen, which misses an optimum that needs a column not yet seen.
			s.columns.admit(2 * s.TopK)
			continue
		}
		if favourite := s.proved(); favourite && s.best.equals(s.kept, proposal) || s.separate(ctx, proposal) && favourite {
			break
		}
	}
	return nil
}

// proved reports whether the best choice has met the bound, allowing for the rounding of sums. It stays
// true when the tie-break swaps that choice for one that the solver counts as equal.
func (s *search) proved() bool {
	s.optimal = s.optimal || s.best.score >= s.bound-1e-12*math.Abs(s.bound)
	return s.optimal
}

func (s *search) nothingRemoved() bool { return len(s.best.members) == len(s.kept)+s.columns.count() }

func (s *search) progress() Progress {
	return Progress{Score: s.best.score, Bound: s.bound, Rounds: s.rounds, Conflicts: len(s.cuts.all)}
}

func (s *search) report() {
	if s.options.Progress != nil {
		s.options.Progress(s.progress())
	}
}

// assumeKept checks the candidates that must be kept, and makes them the first coherent choice.
func (s *search) assumeKept() error {
	s.best = s.newChoice()
	for c, candidate := range s.Candidates {
		if !candidate.Keep {
			continue
		}
		if candidate.Reject {
			return &KeepError{Rejected, []int{c}}
		}
		if rival, claimed := s.best.rival(c); claimed {
			return &KeepError{Claimed, []int{rival, c}}
		}
		s.best.add(c)
		s.kept = append(s.kept, c)
	}
	if s.TopK > 0 && len(s.kept) > s.TopK {
		return &KeepError{BeyondTopK, s.kept}
	}
	if clash := s.clashAmong(s.kept); clash != nil {
		return &KeepError{InConflict, s.minimize(clash)}
	}
	return nil
}

func (s *search) result() *Result {
	if s.proved() {
		s.bound = s.best.score
	}
	result := &Result{Progress: s.progress(), Optimal: s.proved(), UsedHiGHS: s.usedHiGHS}
	result.Verdicts = make([]Verdict, len(s.Candidates))
	for c := range s.Candidates {
		result.Verdicts[c] = s.verdict(c)
	}
	return result
}

func (s *search) verdict(c int) Verdict {
	switch {
	case s.best.has[c]:
		return Verdict{Outcome: Chosen}
	case s.Candidates[c].Reject:
		return Verdict{Outcome: Rejected}
	case s.Candidates[c].Weight < 0:
		return Verdict{Outcome: Negative}
	}
	if conflict := s.cuts.blocking(c, s.best); conflict != nil {
		return Verdict{InConflict, slices.DeleteFunc(slices.Clone(conflict), func(other int) bool { return other == c })}
	}
	if rival, claimed := s.best.rival(c); claimed {
		return Verdict{Claimed, []int{rival}}
	}
	if s.isFull(s.best) {
		return Verdict{Outcome: BeyondTopK}
	}
	return Verdict{Outcome: Untried}
}
