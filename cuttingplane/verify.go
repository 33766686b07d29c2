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
	s.workUpTo(ctx, ch)
	for round := 0; ; round++ {
		conflicts, err := s.verify(ctx, ch)
		if err != nil {
			s.addInert()
			return false
		}
		if len(conflicts) == 0 {
			if round == 0 && isOptimum || ch.score > s.best.score {
				s.best = ch
			}
			return round == 0
		}
		ch = s.withoutConflicts(ch)
		if best := s.withoutConflicts(s.best); len(best.members) < len(s.best.members) {
			// An incomplete verifier can find in a subset what it missed in the whole.
			s.best, s.optimal = best, false
		}
		if round == patience && len(s.best.members) == len(s.kept) {
			s.settleForLess(ctx, ch)
		}
	}
}

// patience is how often a choice may fail again, with nothing else to fall back on, before a part is tried.
const patience = 2

// settleForLess makes the best choice the strongest half of another, or the strongest quarter, and so on.
func (s *search) settleForLess(ctx context.Context, ch *choice) {
	for size := (len(ch.members) - len(s.kept)) / 2; size > 0; size /= 2 {
		part := s.firstOf(ch, size)
		if conflicts, err := s.verify(ctx, part); err != nil {
			return
		} else if len(conflicts) == 0 {
			s.best = part
			return
		}
	}
}

// A first choice is daunting if it is this large and its pass had to leave out this share of the candidates.
const dauntingSize, dauntingShare = 1000, 0.2

// workUpTo verifies ever larger parts of a daunting choice. Such a one tangles the ontologies, and verifying it
// whole can outlast the time limit with nothing to show.
func (s *search) workUpTo(ctx context.Context, ch *choice) {
	size := len(ch.members) - len(s.kept)
	if s.Verifier == nil || len(s.best.members) > len(s.kept) || size < dauntingSize || float64(size) > (1-dauntingShare)*float64(len(s.columns.admitted)) {
		return
	}
	for part := dauntingSize / 4; part < size && ctx.Err() == nil; part += part / 2 {
		s.consider(ctx, s.firstOf(ch, part), false)
		if len(s.best.members) == len(s.kept) {
			return
		}
	}
}

// firstOf returns the candidates to keep and so many of a choice's others.
func (s *search) firstOf(ch *choice, size int) *choice {
	part := s.newChoice()
	for _, c := range ch.members[:len(s.kept)+size] {
		part.add(c)
	}
	return part
}

// addInert gives the best choice the candidates that need no verifying.
func (s *search) addInert() {
	for _, c := range s.columns.admitted {
		if _, claimed := s.best.rival(c); s.Candidates[c].Inert && !s.best.has[c] && !claimed && !s.isFull(s.best) {
			s.best.add(c)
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
