package cuttingplane

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/coalign/coalign/ilp"
)

// Solve chooses among the candidates. If ctx ends first, it returns the best coherent choice so far with a
// bound, and no error. The exception is that there is no answer until the candidates to keep are verified.
// It leaves the reasoner as it found it.
func Solve(ctx context.Context, problem Problem, options Options) (*Result, error) {
	if options.Greedy && options.Alternatives > 1 {
		return nil, errors.New("alternatives are ranked by proof, so they cannot be had from the greedy method")
	}
	s := resume(problem, options)
	if s.upholdsLast() {
		return s.result(), nil
	}
	if err := s.checkKept(ctx); err != nil {
		return nil, err
	}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	result := s.result()
	if ctx.Err() == nil {
		s.remember(result) // otherwise the tie-break may be unfinished
	}
	if result.Optimal && options.Alternatives > 1 {
		return result, s.rankAlternatives(ctx, result)
	}
	return result, nil
}

type search struct {
	Problem
	options Options

	kept    []int
	columns *columns
	cuts    *cuts

	incumbent *choice // the best that is known to be coherent
	latest    *choice // coherent as far as the reasoner can tell
	bound     float64
	cutBound  float64 // what the cuts prove without the graph
	optimal   bool

	seeded    int     // how many candidates had been admitted when Foresee last gave initial cuts
	effort    float64 // what verifying a choice whole may cost
	rounds    int
	usedHiGHS bool
}

func newSearch(problem Problem, options Options, known *cuts) *search {
	return &search{Problem: problem, options: options, columns: newColumns(problem.Candidates), cuts: known, effort: firstEffort}
}

// resume starts a search with the cuts of earlier ones, if the problem has a memory of any.
func resume(problem Problem, options Options) *search {
	if options.Solver == nil {
		options.Solver = ilp.Auto()
	}
	memory := cmp.Or(problem.Memory, &Memory{})
	if memory.cuts == nil {
		memory.cuts = newCuts(problem.Candidates)
	} else {
		// The initial cuts are known, and the pairs were tried among other columns.
		problem.Foresee, memory.cuts.paired = nil, 0
	}
	return newSearch(problem, options, memory.cuts)
}

// run finds a first incumbent greedily, and then the optimum.
func (s *search) run(ctx context.Context) error {
	// Each conflict that only the verifier knows spoils a greedy pass, and the next pass heeds it. Where
	// verifying is hard, the first coherent part has to do.
	for !s.separate(ctx, nil) && s.options.Greedy && s.effort == firstEffort && ctx.Err() == nil {
		s.report()
	}
	s.bound = s.quickBound()
	s.cutBound = s.bound
	if s.options.Greedy || len(s.incumbent.members) == len(s.kept)+s.columns.count() {
		return nil
	}
	return s.optimize(ctx)
}

// optimize is the cutting-plane loop. It goes on past the proof until the tie-break's favourite is coherent too.
func (s *search) optimize(ctx context.Context) error {
	for ctx.Err() == nil {
		s.report()
		if s.isWorthGraph() {
			if err := s.runGraphPhase(ctx); err != nil || s.proved() {
				return err
			}
		}
		if s.isWorthPairs() {
			s.tryPairs(ctx)
		}
		relaxed := s.relax()
		solution, err := s.options.Solver.Solve(ctx, relaxed.model, relaxed.start(s.incumbent))
		if err != nil {
			return err
		}
		s.rounds++
		s.usedHiGHS = s.usedHiGHS || solution.UsedHiGHS
		s.cutBound = min(s.cutBound, relaxed.keptScore+solution.Bound)
		s.bound = min(s.bound, s.cutBound)
		if !solution.Optimal {
			break
		}
		favourite := s.proved()
		if favourite {
			if solution, err = ilp.Earliest(ctx, s.options.Solver, relaxed.model, solution); err != nil {
				return err
			}
		}
		proposal := relaxed.candidates(solution)
		switch {
		case s.columns.anyWaiting(proposal):
			// The paper stops once k are chosen, which misses an optimum that needs a column not yet seen.
			s.admit(ctx, 2*s.TopK)
		case favourite && s.incumbent.maximal && s.incumbent.equals(s.kept, proposal):
			return nil
		case s.separate(ctx, proposal) && favourite:
			return nil
		}
	}
	return nil
}

// admit takes in more columns, and reports whether there were any. Foresee is asked for cuts whenever their
// number has doubled, which keeps that work linear.
func (s *search) admit(ctx context.Context, n int) bool {
	if !s.columns.admit(n) {
		return false
	}
	if admitted := s.columns.admitted; s.Foresee != nil && len(admitted) >= 2*s.seeded {
		s.seeded = len(admitted)
		for _, conflict := range s.Foresee(ctx, s.cuts.partsOf(slices.Concat(s.kept, admitted)...)) {
			s.cuts.add(conflict)
		}
	}
	return true
}

// wideGap is the share of the bound that must be open before a dearer way of finding cuts is tried. It is a
// judgement: within it, a few more rounds are likely to close the gap.
const wideGap = 0.02

func (s *search) isGapWide() bool { return s.bound-s.incumbent.score > wideGap*s.bound }

// proved reports whether the incumbent has met the bound, allowing for the rounding of long sums. It stays
// true when the tie-break swaps that choice for one that the solver counts as equal.
func (s *search) proved() bool {
	s.optimal = s.optimal || s.meets(s.bound)
	return s.optimal
}

func (s *search) meets(bound float64) bool { return s.incumbent.score >= bound-1e-12*math.Abs(bound) }

func (s *search) progress() Progress {
	return Progress{Score: s.incumbent.score, Bound: s.bound, Rounds: s.rounds, Conflicts: len(s.cuts.all)}
}

func (s *search) report() {
	if s.options.Progress != nil {
		s.options.Progress(s.progress())
	}
}

// listKept makes the candidates to keep the first incumbent, if the rows without the reasoner allow it.
func (s *search) listKept() error {
	s.incumbent = s.newChoice()
	for c, candidate := range s.Candidates {
		if !candidate.Keep {
			continue
		}
		if candidate.Reject {
			return &KeepError{Rejected, []int{c}}
		}
		if rival, claimed := s.incumbent.rival(c); claimed {
			return &KeepError{Claimed, []int{rival, c}}
		}
		s.incumbent.add(c)
		s.kept = append(s.kept, c)
	}
	s.latest = s.incumbent
	if s.TopK > 0 && len(s.kept) > s.TopK {
		return &KeepError{BeyondTopK, s.kept}
	}
	return nil
}

// checkKept is listKept that also checks that they are coherent.
func (s *search) checkKept(ctx context.Context) error {
	if err := s.listKept(); err != nil || len(s.kept) == 0 {
		return err
	}
	conflict, coherent := s.try(s.kept...)
	s.Reasoner.Undo()
	if !coherent && conflict == nil {
		return ctx.Err()
	} else if !coherent {
		return &KeepError{InConflict, s.cuts.holders(conflict, s.incumbent)}
	}
	conflicts, _, finished := s.verify(ctx, s.incumbent, math.Inf(1))
	if len(conflicts) > 0 {
		return &KeepError{InConflict, s.cuts.holders(conflicts[0], s.incumbent)}
	}
	if !finished {
		return ctx.Err()
	}
	return nil
}
