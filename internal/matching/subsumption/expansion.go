package subsumption

import "slices"

// expand returns x < b and a < y wherever a = b, and x is told to be a child of a or y a parent of b. What is told of
// an entity holds for its told equivalents, so the surest equivalence between two such groups speaks for them.
func (t *task) expand(equal []proposal) []proposal {
	group := t.told.groups()
	children, parents := leaving(group, t.told.children), leaving(group, t.told.parents)
	expanded := map[inclusion]bool{}
	var consequences []proposal
	for _, p := range slices.SortedFunc(slices.Values(equal), surestFirst) {
		groups := inclusion{group[p.narrower], group[p.wider]}
		if expanded[groups] {
			continue
		}
		expanded[groups] = true
		for _, child := range children[groups.narrower] {
			consequences = append(consequences, proposal{inclusion{child, p.wider}, p.confidence, byExpansion, p.reason})
		}
		for _, parent := range parents[groups.wider] {
			consequences = append(consequences, proposal{inclusion{p.narrower, parent}, p.confidence, byExpansion, p.reason})
		}
	}
	return consequences
}
