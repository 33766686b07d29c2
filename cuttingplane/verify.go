package cuttingplane

import (
	"context"
	"math/bits"
	"slices"
)

// consider makes a choice that the reasoner accepts the best one, if it deserves to be, and reports whether
// it is coherent as it stands. An optimum of the programme is always verified. Other choices only matter if
// the search is stopped, so they are verified ever more seldom.
func (s *search) consider(ctx context.Context, ch *choice, isOptimum bool) (coherent bool) {
	due := s.Verifier == nil || bits.OnesCount(uint(s.rounds)) <= 1
	if !isOptimum && (!due || ch.score <= s.best.score) {
		return false
	}
	for whole := true; ; whole = false {
		conflicts, err := s.verify(ctx, ch)
		if err != nil {
			return false
		}
		if len(conflicts) == 0 {
			if whole && isOptimum || ch.score > s.best.score {
				s.best = ch
			}
			s.verified = true
			return whole
		}
		ch = s.withoutConflicts(ch)
		if best := s.withoutConflicts(s.best); len(best.members) < len(s.best.members) {
			// An incomplete verifier can find in a subset what it missed in the whole.
			s.best, s.optimal = best, false
		}
	}
}

// verify adds the conflicts that it returns to the cuts.
func (s *search) verify(ctx context.Context, ch *choice) ([][]int, error) {
	if s.Verifier == nil {
		return nil, nil
	}
	conflicts, err := s.Verifier.Verify(ctx, s.cuts.partsOf(ch.members...))
	for _, conflict := range conflicts {
		s.cuts.add(conflict)
	}
	return conflicts, err
}

// withoutConflicts drops from a choice the weakest member of each known conflict.
func (s *search) withoutConflicts(ch *choice) *choice {
	rest := s.newChoice()
	for _, c := range slices.Concat(s.kept, s.columns.admitted) {
		if ch.has[c] && s.cuts.blocking(c, rest) == nil {
			rest.add(c)
		}
	}
	return rest
}
