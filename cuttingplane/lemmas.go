package cuttingplane

import (
	"cmp"
	"context"
	"slices"
)

// mostLemmas is how many one conjunction may yield at a time. What they bring flows on to the nodes beneath.
const mostLemmas = 2

// learn follows violated. Where chosen candidates put a node under all parts of a conjunction, and that would
// bring it a new colour, it adds a lemma: an edge that needs those candidates. It reports whether it added any.
func (p *paths) learn(ctx context.Context) bool {
	before := len(p.lemmas)
	beneath := &flood{network: p.network, lengths: p.lengths, arrivals: make([][]arrival, len(p.down))}
	var learned []Edge
	for _, conjunction := range p.Conjunctions {
		gains := func(node int32) bool {
			return slices.ContainsFunc(p.arrivals[conjunction.Whole], func(a arrival) bool { return !p.has(node, a.colour) })
		}
		if ctx.Err() != nil || beneath.work > mostPathSteps || slices.ContainsFunc(conjunction.Parts, func(part int32) bool { return !gains(part) }) {
			continue
		}
		beneath.clear()
		for i, part := range conjunction.Parts {
			beneath.spread(int32(i), part)
		}
		nodes := beneath.firstMeetings(len(conjunction.Parts), gains)
		for _, node := range nodes[:min(len(nodes), mostLemmas)] {
			var needs []int
			for i := range conjunction.Parts {
				needs = beneath.appendPath(needs, node, int32(i))
			}
			slices.Sort(needs)
			learned = append(learned, Edge{node, conjunction.Whole, int32(p.candidates + len(p.lemmas))})
			p.lemmas = append(p.lemmas, slices.Compact(needs))
		}
	}
	for _, e := range learned {
		p.down[e.Upper] = append(p.down[e.Upper], e)
	}
	p.work += beneath.work
	return len(p.lemmas) > before
}

// firstMeetings returns the wanted nodes that all of so many colours reach, but not from one such, nearest first.
func (f *flood) firstMeetings(colours int, wanted func(node int32) bool) (nodes []int32) {
	for _, node := range f.reached {
		here := f.arrivals[node]
		inherited := !slices.ContainsFunc(here, func(a arrival) bool { return a.from != here[0].from })
		if len(here) == colours && !inherited && wanted(node) {
			nodes = append(nodes, node)
		}
	}
	distance := func(node int32) (sum float32) {
		for _, a := range f.arrivals[node] {
			sum += a.distance
		}
		return sum
	}
	slices.SortStableFunc(nodes, func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
	return nodes
}
