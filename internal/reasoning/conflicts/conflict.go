package conflicts

import (
	"slices"

	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// shrink tries doing without each candidate, the weakest first. The test returns a conflict within the rest, or nil.
func shrink(c hybrid.Conflict, conflictIn func(rest []int, v hybrid.Violation) *hybrid.Conflict) hybrid.Conflict {
	for _, candidate := range slices.Backward(c.Candidates) {
		if rest := hybrid.Without(c.Candidates, candidate); 0 < len(rest) && len(rest) < len(c.Candidates) {
			if smaller := conflictIn(rest, c.Violation); smaller != nil {
				c = *smaller
			}
		}
	}
	return c
}

// register remembers the conflicts that were found, each under its weakest candidate, for their violations.
type register map[int][]hybrid.Conflict

func (found register) add(c hybrid.Conflict) {
	weakest := c.Candidates[len(c.Candidates)-1]
	found[weakest] = append(found[weakest], c)
}

// within returns a conflict among some sorted candidates.
func (found register) within(candidates []int) (c hybrid.Conflict, known bool) {
	for _, weakest := range slices.Backward(candidates) {
		if at := slices.IndexFunc(found[weakest], func(c hybrid.Conflict) bool { return isSubset(c.Candidates, candidates) }); at >= 0 {
			return found[weakest][at], true
		}
	}
	return hybrid.Conflict{}, false
}

// isSubset compares sorted sets.
func isSubset(some, all []int) bool {
	return !slices.ContainsFunc(some, func(c int) bool {
		_, found := slices.BinarySearch(all, c)
		return !found
	})
}
