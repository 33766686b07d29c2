package cuttingplane

import "slices"

// choice is a set of candidates, no two of which share a claim.
type choice struct {
	candidates []Candidate
	members    []int
	has        []bool
	claimant   map[int]int
	score      float64
	// maximal says that each candidate outside it was tried, and is blocked by a claim, a cut or top-k.
	maximal bool
}

func (s *search) newChoice(members ...int) *choice {
	ch := &choice{candidates: s.Candidates, has: make([]bool, len(s.Candidates)), claimant: map[int]int{}}
	for _, c := range members {
		ch.add(c)
	}
	return ch
}

func (ch *choice) add(c int) {
	ch.members, ch.has[c] = append(ch.members, c), true
	ch.score += ch.candidates[c].Weight
	for _, claim := range ch.candidates[c].Claims {
		ch.claimant[claim] = c
	}
}

// rival returns a member that holds one of c's claims.
func (ch *choice) rival(c int) (rival int, found bool) {
	for _, claim := range ch.candidates[c].Claims {
		// Its own half is in its way only for want of a better reason.
		if holder, held := ch.claimant[claim]; held && !slices.Contains(ch.candidates[c].Halves, holder) {
			return holder, true
		} else if held {
			rival, found = holder, true
		}
	}
	return rival, found
}

// equals reports whether the members are those of two disjoint lists.
func (ch *choice) equals(some, others []int) bool {
	lacks := func(c int) bool { return !ch.has[c] }
	return len(ch.members) == len(some)+len(others) && !slices.ContainsFunc(some, lacks) && !slices.ContainsFunc(others, lacks)
}

func (s *search) isFull(ch *choice) bool { return s.TopK > 0 && len(ch.members) >= s.TopK }
