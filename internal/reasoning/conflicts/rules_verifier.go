package conflicts

import (
	"cmp"
	"context"
	"slices"

	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// rulesVerifier has the completion rules look for what is forbidden and is no chain, as when mapped fillers make two
// definitions the same. That takes a saturation of everything, so it is done only for whole choices.
type rulesVerifier struct{ *Oracle }

func (v rulesVerifier) Verify(ctx context.Context, choice []int) (conflicts [][]int, err error) {
	choice = slices.Sorted(slices.Values(choice))
	all, err := v.chains.violationsUnder(ctx, choice, v.atomsOf(choice))
	slices.SortStableFunc(all, func(a, b hybrid.Conflict) int { return len(a.Candidates) - len(b.Candidates) })
	known := register{}
	for _, c := range all {
		if _, implied := known.within(c.Candidates); implied || ctx.Err() != nil {
			continue
		}
		c = shrink(c, func(rest []int, violation hybrid.Violation) *hybrid.Conflict {
			if !v.chains.isInForce(violation, rest) {
				return nil
			} else if p := v.justifyByProbe(hybrid.Conflict{Candidates: rest, Violation: violation}); p != nil {
				return new(v.chains.withDenier(hybrid.Conflict{Candidates: p.Candidates, Violation: violation}))
			}
			return nil
		})
		known.add(c)
		v.found.add(c)
		conflicts = append(conflicts, slices.Clone(c.Candidates))
	}
	return conflicts, cmp.Or(err, ctx.Err())
}
