package cuttingplane

import "slices"

func (s *search) result() *Result {
	if s.proved() {
		s.bound = s.best.score
	}
	result := &Result{Progress: s.progress(), Optimal: s.optimal, UsedHiGHS: s.usedHiGHS}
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
		return Verdict{InConflict, s.against(c, conflict)}
	}
	if rival, claimed := s.best.rival(c); claimed {
		return Verdict{Claimed, []int{rival}}
	}
	if s.isFull(s.best) {
		return Verdict{Outcome: BeyondTopK}
	}
	return Verdict{Outcome: Untried}
}

// against returns the chosen candidates that hold the rest of a conflict which c would complete.
func (s *search) against(c int, conflict []int) []int {
	rest := slices.DeleteFunc(slices.Clone(conflict), func(part int) bool { return s.cuts.isPartOf(part, c) })
	return s.cuts.holders(rest, s.best)
}
