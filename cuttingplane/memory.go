package cuttingplane

import (
	"math"
	"slices"
)

// Memory holds the conflicts among some candidates, and the last optimum. It serves problems that differ only in what is
// kept, what is rejected and TopK, one at a time. The zero value has none.
type Memory struct {
	cuts *cuts
	last *optimum
}

// optimum is that of a problem without TopK.
type optimum struct {
	candidates []Candidate
	choice     *choice
	byCuts     bool
}

func (s *search) usesOptima() bool {
	return s.Memory != nil && s.TopK == 0 && !s.options.Greedy && s.options.Alternatives <= 1
}

func (s *search) remember(result *Result) {
	if s.usesOptima() && result.Optimal {
		s.Memory.last = &optimum{slices.Clone(s.Candidates), s.incumbent, result.byCuts}
	}
}

// upholdsLast takes over the last optimum if the problem only adds constraints that it meets. That saves the search, and
// keeps ties from being decided anew.
func (s *search) upholdsLast() bool {
	if !s.usesOptima() || s.Memory.last == nil {
		return false
	}
	last := s.Memory.last
	for c, now := range s.Candidates {
		was, isChosen := last.candidates[c], last.choice.has[c]
		if was.Keep && !now.Keep || was.Reject && !now.Reject || now.Keep && !isChosen || now.Reject && isChosen {
			return false
		}
	}
	s.incumbent, s.optimal, s.cutBound = s.newChoice(last.choice.members...), true, math.Inf(1)
	if last.byCuts {
		s.cutBound = s.incumbent.score
	}
	return true
}
