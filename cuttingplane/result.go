package cuttingplane

import "slices"

func (s *search) result() *Result {
	if s.proved() {
		s.bound = s.incumbent.score
	}
	result := &Result{Progress: s.progress(), Optimal: s.optimal, UsedHiGHS: s.usedHiGHS, Horizon: -1, byCuts: s.optimal && s.meets(s.cutBound)}
	if s.TopK > 0 && s.columns.waiting.Len() >= s.TopK {
		result.Horizon = s.columns.withStandIns(s.TopK)[len(s.columns.admitted)+s.TopK-1]
	}
	result.Verdicts = make([]Verdict, len(s.Candidates))
	for c := range s.Candidates {
		result.Verdicts[c] = s.verdict(c)
	}
	return result
}

func (s *search) verdict(c int) Verdict {
	switch {
	case s.incumbent.has[c]:
		return Verdict{Outcome: Chosen}
	case s.Candidates[c].Reject:
		return Verdict{Outcome: Rejected}
	case s.Candidates[c].Weight < 0:
		return Verdict{Outcome: Negative}
	}
	if conflict := s.cuts.blocking(c, s.incumbent); conflict != nil {
		rest := slices.DeleteFunc(slices.Clone(conflict), func(part int) bool { return s.cuts.isPartOf(part, c) })
		return Verdict{InConflict, s.cuts.holders(rest, s.incumbent)}
	}
	if rival, claimed := s.incumbent.rival(c); claimed {
		return Verdict{Claimed, []int{rival}}
	}
	if s.isFull(s.incumbent) {
		return Verdict{Outcome: BeyondTopK}
	}
	return Verdict{Outcome: Untried}
}
