package cuttingplane

import (
	"cmp"
	"context"
	"slices"
)

const (
	// hop is the length of a candidate that is wholly chosen. It makes the conflict of fewest candidates the shortest.
	hop = 1e-4
	// reach is the length under which a conflict is violated enough to be worth a row.
	reach = 0.97
	// mostSharing is how many conflicts of one search may share a candidate. One that does harm far and wide
	// is in thousands, and a few of them are enough to drive it out.
	mostSharing = 10
	// mostPathSteps bounds all searches together, and mostArrivals the memory of one.
	mostPathSteps = 5e9
	mostArrivals  = 1 << 24
)

// paths finds the conflicts that fractional values violate. With 1 - value as a candidate's length, those are
// the pairs of paths, from two disjoint nodes down to a required one, that are shorter than 1 together.
type paths struct{ flood }

// meeting is a node that two colours reach which exclude each other.
type meeting struct {
	node     int32
	colours  [2]int32
	distance float32
}

func newPaths(n *network) *paths {
	return &paths{flood{network: n, arrivals: make([][]arrival, len(n.down))}}
}

func (p *paths) isSpent() bool { return p.work > mostPathSteps }

// violated offers conflicts to take, the most violated first. The values are by candidate.
func (p *paths) violated(ctx context.Context, values []float64, take func(conflict []int, node int32) bool) {
	p.clear()
	p.measure(values)
	for colour, source := range p.sources {
		if ctx.Err() != nil || p.arrived > mostArrivals {
			p.work += mostPathSteps
			return
		}
		p.spread(int32(colour), source)
	}
	uses := make([]int, len(values))
	var conflict []int
	for _, m := range p.meetings() {
		conflict = p.appendPath(p.appendPath(conflict[:0], m.node, m.colours[0]), m.node, m.colours[1])
		slices.Sort(conflict)
		conflict = slices.Compact(conflict)
		if ctx.Err() != nil {
			return
		}
		if len(conflict) > 0 && isFresh(conflict, uses) && take(slices.Clone(conflict), m.node) {
			use(conflict, uses)
		}
	}
}

func (p *paths) measure(values []float64) {
	p.lengths = p.lengths[:0]
	for _, value := range values {
		p.lengths = append(p.lengths, float32(max(1-value, 0)+hop))
	}
	for _, needs := range p.lemmas {
		length := float32(0)
		for _, c := range needs {
			length += p.lengths[c]
		}
		p.lengths = append(p.lengths, length)
	}
}

func isFresh(candidates, uses []int) bool {
	return !slices.ContainsFunc(candidates, func(c int) bool { return uses[c] >= mostSharing })
}

func use(candidates, uses []int) {
	for _, c := range candidates {
		uses[c]++
	}
}

// meetings returns the nearest at each required node, nearest first.
func (p *paths) meetings() (all []meeting) {
	distances := slices.Repeat([]float32{reach}, len(p.sources))
	for node, here := range p.arrivals {
		if !p.Required[node] {
			continue
		}
		nearest := meeting{distance: reach}
		for _, a := range here {
			distances[a.colour] = a.distance
			for _, other := range p.excludes[a.colour] {
				if distance := a.distance + distances[other]; distance < nearest.distance {
					nearest = meeting{int32(node), [2]int32{a.colour, other}, distance}
				}
			}
			p.work += 2 * int64(len(p.excludes[a.colour]))
		}
		for _, a := range here {
			distances[a.colour] = reach
		}
		if nearest.distance < reach {
			all = append(all, nearest)
		}
	}
	slices.SortFunc(all, func(a, b meeting) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.node, b.node))
	})
	return all
}
