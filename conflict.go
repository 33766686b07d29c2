package coalign

import "slices"

// conflict is a sorted set of candidates and the harm that they do.
type conflict struct {
	candidates []int
	harm       harm
}

// shrunk tries doing without each candidate, the weakest first. The test returns a conflict within the rest, or nil.
func (c conflict) shrunk(conflictIn func(rest []int, h harm) *conflict) conflict {
	for _, candidate := range slices.Backward(c.candidates) {
		if rest := without(c.candidates, candidate); 0 < len(rest) && len(rest) < len(c.candidates) {
			if smaller := conflictIn(rest, c.harm); smaller != nil {
				c = *smaller
			}
		}
	}
	return c
}

// conflicts remembers those that were found, each under its weakest candidate, for the harm that they do.
type conflicts map[int][]conflict

func (found conflicts) add(c conflict) {
	weakest := c.candidates[len(c.candidates)-1]
	found[weakest] = append(found[weakest], c)
}

// within returns a conflict among some sorted candidates. There must be one.
func (found conflicts) within(candidates []int) conflict {
	for _, weakest := range slices.Backward(candidates) {
		if at := slices.IndexFunc(found[weakest], func(c conflict) bool { return isSubset(c.candidates, candidates) }); at >= 0 {
			return found[weakest][at]
		}
	}
	panic("a cut came from no known conflict")
}

// isSubset compares sorted sets.
func isSubset(some, all []int) bool {
	return !slices.ContainsFunc(some, func(c int) bool {
		_, found := slices.BinarySearch(all, c)
		return !found
	})
}

func without(set []int, member int) []int {
	return slices.DeleteFunc(slices.Clone(set), func(c int) bool { return c == member })
}
