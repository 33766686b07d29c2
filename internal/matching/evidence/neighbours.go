package evidence

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/parallel"
)

const (
	// agreeing is for a sure correspondence between the parents, the domains or the ranges, each. Those below count by the
	// logarithm of their number, and up to mostBelow times, since any two classes near the top have many.
	agreeing, mostBelow = 1, 2
	// misplaced is for parents that surely correspond to something else. Hierarchies often differ, so that says little. A
	// property with another domain or range is more likely another property.
	misplaced, otherBounds = -0.5, -1
	// mostLinks bounds the work on an entity with thousands of correspondences.
	mostLinks = 16
)

// link is a candidate as one of its ends sees it.
type link struct {
	other     lexicon.ID
	candidate int32
	claim     claim
	belief    float32
}

// graph has the entities with their likeliest links.
type graph struct {
	*lexicon.Lexicon
	links [][]link
	// below has for each candidate the expected number of right ones that it supports. It counts in steps, so that the
	// order of adding does not matter.
	below []atomic.Int64
}

// weighNeighbours counts each neighbour by the belief in it so far, so wrong correspondences do little for each other.
func (l *Ledger) weighNeighbours(ctx context.Context, entities *lexicon.Lexicon, pairs [][2]lexicon.ID) {
	if len(l.set.Vocabularies.Sides()) == 0 {
		return
	}
	g := graph{entities, make([][]link, len(entities.Entities)), make([]atomic.Int64, len(pairs))}
	own := make([]link, len(pairs))
	for i, pair := range pairs {
		own[i] = link{pair[1], int32(i), l.claim(i), 0}
		if c := &l.set.All[i]; c.Credence >= 0 && !l.set.IsVetoed(c.Correspondence) {
			own[i].belief = float32(l.entries[i].belief())
			g.links[pair[0]], g.links[pair[1]] = append(g.links[pair[0]], own[i]), append(g.links[pair[1]], own[i].back(pair[0]))
		}
	}
	for e, links := range g.links {
		slices.SortFunc(links, func(a, b link) int {
			return cmp.Or(cmp.Compare(b.belief, a.belief), cmp.Compare(a.other, b.other), cmp.Compare(a.claim, b.claim))
		})
		g.links[e] = links[:min(len(links), mostLinks)]
	}
	above := make([]float64, len(pairs))
	parallel.EachWithin(ctx, len(pairs), 256, func(_, from, to int) {
		for i := from; i < to; i++ {
			above[i] = g.support(pairs[i][0], own[i])
		}
	})
	for i := range pairs {
		l.entries[i].set(byNeighbours, above[i]+agreeing*min(math.Log1p(float64(g.below[i].Load())/steps), mostBelow))
	}
}

// back returns the link as its other end sees it.
func (l link) back(from lexicon.ID) link {
	l.other, l.claim = from, [...]claim{same, wider, narrower, loose}[l.claim]
	return l
}

// support is what the parents, domains and ranges say of a link.
func (g graph) support(source lexicon.ID, own link) float64 {
	if own.claim == wider {
		source, own = own.other, own.back(source)
	}
	s, t, c := &g.Entities[source], &g.Entities[own.other], own.claim
	above, elsewhere := g.agreement(own, g.Climb(s.Parents, s.Related), g.Climb(t.Parents, t.Related))
	if c == narrower {
		above = max(above, g.entailment(source, own.other))
	}
	support := agreeing * above
	if c == same {
		support += misplaced * elsewhere
	}
	if isProperty(s) {
		for _, bounds := range [...][2][]lexicon.ID{{s.Domains, t.Domains}, {s.Ranges, t.Ranges}} {
			agreement, elsewhere := g.agreement(own, g.Climb(bounds[0]), g.Climb(bounds[1]))
			if support += agreeing * agreement; c == same {
				support += otherBounds * elsewhere
			}
		}
	}
	return support
}

// agreement returns the belief in the best link between two lists of relatives, less for those farther up. Elsewhere is
// how much surer it is that both lists lead to other parts of each other's vocabulary. Support is mutual, so each link
// between the lists gets some in return.
func (g graph) agreement(own link, first, second []lexicon.Relative) (agreement, elsewhere float64) {
	if len(first) == 0 || len(second) == 0 {
		return 0, 0
	}
	lead := func(from, to []lexicon.Relative) (astray float64) {
		for _, r := range from {
			for _, link := range g.links[r.Entity] {
				if closeness := r.Closeness * closenessOf(link.other, to); link.candidate == own.candidate {
					continue // equivalent entities are each other's parents
				} else if closeness > 0 {
					agreement = max(agreement, float64(link.belief)*closeness)
					g.below[link.candidate].Add(int64(math.Round(float64(own.belief) * closeness * steps / 2))) // it is met from both lists
				} else if link.claim == same && g.Entities[link.other].Vocabulary == g.Entities[to[0].Entity].Vocabulary {
					astray = max(astray, float64(link.belief)*r.Closeness)
				}
			}
		}
		return astray
	}
	astray := min(lead(first, second), lead(second, first))
	return agreement, max(astray-agreement, 0)
}

func closenessOf(e lexicon.ID, relatives []lexicon.Relative) float64 {
	if at := slices.IndexFunc(relatives, func(r lexicon.Relative) bool { return r.Entity == e }); at >= 0 {
		return relatives[at].Closeness
	}
	return 0
}

// entailment is the belief in the best other link from one entity, or from above it, to a second or below that.
func (g graph) entailment(lower, upper lexicon.ID) (best float64) {
	for _, r := range g.Climb([]lexicon.ID{lower}) {
		for _, link := range g.links[r.Entity] {
			if isOwn := r.Entity == lower && link.other == upper; !isOwn && (link.claim == same || link.claim == narrower) {
				best = max(best, float64(link.belief)*r.Closeness*closenessOf(upper, g.Climb([]lexicon.ID{link.other})))
			}
		}
	}
	return best
}
