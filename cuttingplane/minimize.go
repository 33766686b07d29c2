package cuttingplane

func (s *search) undo(times int) {
	for range times {
		s.Reasoner.Undo()
	}
}

// clashAmong returns an incoherent subset of some candidates, or nil if they are coherent.
func (s *search) clashAmong(candidates []int) []int {
	defer s.Reasoner.Undo()
	if s.Reasoner.Assume(candidates...) {
		return nil
	}
	return s.Reasoner.Why(nil)
}

// minimize shrinks a set that is incoherent, together with what is assumed, until every member is needed.
func (s *search) minimize(clash []int) []int {
	return s.minimizeAround(s.shortestIncoherentPrefix(clash))
}

// minimizeAround is minimize for a set that is coherent without its last member. That member is needed, so it
// is assumed for good, and the next needed one is whichever then brings on the clash.
func (s *search) minimizeAround(clash []int) []int {
	others, last := clash[:len(clash)-1], clash[len(clash)-1]
	if len(others) == 0 {
		return []int{last}
	}
	defer s.Reasoner.Undo()
	if !s.Reasoner.Assume(last) {
		return []int{last}
	}
	return append(s.minimize(others), last)
}

// shortestIncoherentPrefix takes candidates that are incoherent together with those assumed. It returns a
// prefix that still is, but is not without its last member.
func (s *search) shortestIncoherentPrefix(clash []int) []int {
	length := 1
	for length < len(clash) && s.Reasoner.Assume(clash[length-1]) {
		length++
	}
	s.undo(min(length, len(clash)-1))
	return clash[:length]
}
