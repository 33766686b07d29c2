package evidence

import (
	"cmp"
	"context"
	"slices"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

const (
	// agreeing is for sure correspondences between the parents, the children, the domains or the ranges, each.
	agreeing = 1
	// misplaced is for parents that surely correspond to something else. Hierarchies often differ, so that says little. A
	// property with another domain or range is more likely another property.
	misplaced, otherBounds = -0.5, -1
	// mostLinks bounds the work on an entity with thousands of correspondences, as lexicon.Few does for its children.
	mostLinks = 16
)

// link is a candidate as one of its ends sees it.
type link struct {
	other  lexicon.ID
	claim  claim
	belief float32
}

// graph has the entities with their likeliest links.
type graph struct {
	*lexicon.Lexicon
	links [][]link
}

// weighNeighbours counts each neighbour by the belief in it so far, so wrong correspondences do little for each other.
func (l *Ledger) weighNeighbours(ctx context.Context, entities *lexicon.Lexicon, pairs [][2]lexicon.ID) {
	if len(l.set.Vocabularies.Sides()) == 0 {
		return
	}
	g := graph{entities, make([][]link, len(entities.Entities))}
	for i, pair := range pairs {
		if c := &l.set.All[i]; c.Credence >= 0 && !l.set.IsVetoed(c.Correspondence) {
			claim, belief := l.claim(i), float32(l.entries[i].belief())
			g.links[pair[0]] = append(g.links[pair[0]], link{pair[1], claim, belief})
			g.links[pair[1]] = append(g.links[pair[1]], link{pair[0], claim.reversed(), belief})
		}
	}
	for e, links := range g.links {
		slices.SortFunc(links, func(a, b link) int {
			return cmp.Or(cmp.Compare(b.belief, a.belief), cmp.Compare(a.other, b.other), cmp.Compare(a.claim, b.claim))
		})
		g.links[e] = links[:min(len(links), mostLinks)]
	}
	parallel.EachWithin(ctx, len(pairs), 256, func(_, from, to int) {
		for i := from; i < to; i++ {
			l.entries[i].set(byNeighbours, g.support(pairs[i][0], pairs[i][1], l.claim(i)))
		}
	})
}

func (c claim) reversed() claim { return [...]claim{same, wider, narrower, loose}[c] }

func (g graph) support(source, target lexicon.ID, c claim) float64 {
	if c == wider {
		source, target, c = target, source, narrower
	}
	s, t := &g.Entities[source], &g.Entities[target]
	above, elsewhere := g.agreement(g.Climb(s.Parents, s.Related), g.Climb(t.Parents, t.Related))
	if c == narrower {
		above = max(above, g.entailment(source, target))
	}
	below := (g.agreementBelow(source, target) + g.agreementBelow(target, source)) / 2
	support := agreeing * (above + below/(1+below))
	if c == same && below == 0 {
		support += misplaced * elsewhere
	}
	if s.Kind == owl.ObjectProperty || s.Kind == owl.DataProperty {
		for _, bounds := range [...][2][]lexicon.ID{{s.Domains, t.Domains}, {s.Ranges, t.Ranges}} {
			agreement, elsewhere := g.agreement(g.Climb(bounds[0]), g.Climb(bounds[1]))
			if support += agreeing * agreement; c == same {
				support += otherBounds * elsewhere
			}
		}
	}
	return support
}

// agreement returns the belief in the best link between two lists of relatives, less for those farther up. Elsewhere is
// how much surer it is that both lists lead to other parts of each other's vocabulary.
func (g graph) agreement(first, second []lexicon.Relative) (agreement, elsewhere float64) {
	if len(first) == 0 || len(second) == 0 {
		return 0, 0
	}
	lead := func(from, to []lexicon.Relative) (astray float64) {
		for _, r := range from {
			for _, link := range g.links[r.Entity] {
				if closeness := closenessOf(link.other, to); closeness > 0 {
					agreement = max(agreement, float64(link.belief)*r.Closeness*closeness)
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

// agreementBelow is the expected number of an entity's children and parts that correspond to one of another's.
func (g graph) agreementBelow(e, other lexicon.ID) (expected float64) {
	isBelow := func(l link) bool {
		_, isChild := slices.BinarySearch(g.Entities[l.other].Parents, other)
		_, isPart := slices.BinarySearch(g.Entities[l.other].Related, other)
		return isChild || isPart
	}
	for _, below := range [...][]lexicon.ID{g.Entities[e].Children, g.Entities[e].Relating} {
		for _, child := range lexicon.Few(below) {
			if at := slices.IndexFunc(g.links[child], isBelow); at >= 0 {
				expected += float64(g.links[child][at].belief)
			}
		}
	}
	return expected
}
