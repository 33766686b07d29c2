package subsumption

import (
	"context"
	"math"
	"slices"
)

// maxConsequences bounds the expansion, unless a single step already gives more. A full one is quadratic in the depth
// of the hierarchies, and its far reaches say the least.
const maxConsequences = 50_000

// expandFully returns x ⊑ y wherever x ⊑ a and b ⊑ y are told and a bridge says a ⊑ b. The bridges are the equivalences and
// the guesses that expand.
func (t *task) expandFully(ctx context.Context, equal, guesses []proposal) []proposal {
	e := expander{task: t, bridges: make([][]proposal, len(t.entities)), near: newWalker(len(t.entities)), far: newWalker(len(t.entities))}
	for _, p := range equal {
		e.bridges[p.narrower] = append(e.bridges[p.narrower], p)
	}
	for _, p := range guesses {
		if p.expands() {
			p.reason = "follows from " + t.name(p.narrower) + " < " + t.name(p.wider) + ", by " + p.method.name
			e.bridges[p.narrower] = append(e.bridges[p.narrower], p)
		}
	}
	for _, depth := range []int{32, 16, 8, 4, 3, 2} {
		if consequences, fits := e.within(ctx, depth, maxConsequences); fits {
			return consequences
		}
	}
	consequences, _ := e.within(ctx, 1, math.MaxInt)
	return consequences
}

// expands leaves out the guesses from WordNet or a definition alone. They are the least sure, and expansion multiplies an error.
func (p proposal) expands() bool { return p.method != byWordNet && p.method != byDefinition }

type expander struct {
	*task
	bridges   [][]proposal // by their narrower ends
	near, far *walker
}

// within returns the consequences that take at most so many told steps, unless there are more than limit.
func (e expander) within(ctx context.Context, depth, limit int) (consequences []proposal, fits bool) {
	latest := make([]int, len(e.entities)) // for each wider end, the place of its last consequence, plus one
	for n := node(0); int(n) < len(e.entities) && ctx.Err() == nil; n++ {
		first := len(consequences)
		e.eachAbove(n, depth, func(wider node, bridge proposal) {
			p := proposal{inclusion{n, wider}, bridge.confidence, byExpansion, bridge.reason}
			if at := latest[wider] - 1; at < first {
				consequences = append(consequences, p)
				latest[wider] = len(consequences)
			} else if p.confidence > consequences[at].confidence {
				consequences[at] = p
			}
		})
		if len(consequences) > limit {
			return nil, false
		}
	}
	return consequences, true
}

func (e expander) eachAbove(n node, depth int, visit func(wider node, bridge proposal)) {
	e.near.walk(e.told.parents, n, func(near step) bool {
		for _, bridge := range e.bridges[near.node] {
			e.far.walk(e.told.parents, bridge.wider, func(far step) bool {
				distance := near.distance + far.distance
				if distance > 0 {
					visit(far.node, bridge)
				}
				return distance < depth
			})
		}
		return near.distance < depth
	})
}

// withoutMutual leaves out the pairs that are included both ways, as those are equivalences.
func withoutMutual(proposals []proposal) []proposal {
	best := strongest(proposals)
	return slices.DeleteFunc(proposals, func(p proposal) bool {
		_, isMutual := best[p.reversed()]
		return isMutual
	})
}
