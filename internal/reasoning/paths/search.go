package paths

import (
	"iter"
	"slices"
)

// search is the room that searches reuse. A node has been seen by the latest if its mark is at least the visit.
type search struct {
	visit                  uint32
	reached, gained, cycle []Node
	cameBy                 []int32 // by node: the arc by which a justification reached it
}

func (g *Graph) newVisit() {
	// A visit has two marks, the second for what between has found to lead to its goal.
	if g.visit += 2; g.visit == 0 {
		for n := range g.nodes {
			g.nodes[n].mark = 0
		}
		g.visit = 2
	}
}

func (g *Graph) members(root Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for n := root; yield(n) && g.nodes[n].next != root; {
			n = g.nodes[n].next
		}
	}
}

// neighbours yields the root at the end of each arc that leads up, or down, from a group.
func (g *Graph) neighbours(root Node, way uint8) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for n, left := root, g.nodes[root].arcs[way]; left > 0; n = g.nodes[n].next {
			for at := g.nodes[n].latest[way]; at != 0; at, left = g.arcs[at].earlier, left-1 {
				if !yield(g.root(g.arcs[at].to)) {
					return
				}
			}
		}
	}
}

// reach returns the roots of a group and of all above it, or under it. The next search reuses the list.
func (g *Graph) reach(root Node, way uint8) []Node {
	g.newVisit()
	return g.reachOn(root, way)
}

// reachOn is reach that leaves out what the last search has seen.
func (g *Graph) reachOn(root Node, way uint8) []Node {
	g.reached = g.reached[:0]
	see := func(n Node) {
		if g.nodes[n].mark < g.visit {
			g.nodes[n].mark, g.reached = g.visit, append(g.reached, n)
		}
	}
	see(root)
	for next := 0; next < len(g.reached); next++ {
		for neighbour := range g.neighbours(g.reached[next], way) {
			see(neighbour)
		}
	}
	return g.reached
}

// between appends the roots of the groups on any path up from one group to another, but for the last.
func (g *Graph) between(roots []Node, from, to Node) []Node {
	if g.nodes[from].arcs[up] == 0 || g.nodes[to].arcs[down] == 0 {
		return roots
	}
	g.newVisit()
	g.nodes[to].mark = g.visit + 1
	g.climb(&roots, from)
	return roots
}

// climb reports whether a group leads up to the goal.
func (g *Graph) climb(roots *[]Node, root Node) bool {
	if g.nodes[root].mark < g.visit {
		g.nodes[root].mark = g.visit
		leads := false
		for above := range g.neighbours(root, up) {
			leads = g.climb(roots, above) || leads
		}
		if leads {
			g.nodes[root].mark, *roots = g.visit+1, append(*roots, root)
		}
	}
	return g.nodes[root].mark > g.visit
}

// Step is an edge of a justification.
type Step struct {
	// Source is a candidate, or the complement of a position in Fixed.
	Source int
	// Backward says that an edge which goes both ways was taken from its upper node.
	Backward bool
}

// Why returns edges from which the clash follows, with as few candidates as can be in each direction.
func (g *Graph) Why() []Step {
	steps := g.appendPath(nil, g.clash.Lower, g.clash.Upper)
	if g.clash.BothWays {
		steps = g.appendPath(steps, g.clash.Upper, g.clash.Lower)
	}
	return steps
}

// appendPath is a breadth-first search in which fixed edges, and the candidates among the steps so far, are free.
func (g *Graph) appendPath(steps []Step, from, to Node) []Step {
	if g.cameBy == nil {
		g.cameBy = make([]int32, len(g.nodes))
	}
	g.newVisit()
	g.nodes[from].mark = g.visit
	open, paid := g.reached[:0], []int32(nil)
	open = append(open, from)
	take := func(at int32) {
		if n := g.arcs[at].to; g.nodes[n].mark < g.visit {
			g.nodes[n].mark, g.cameBy[n], open = g.visit, at, append(open, n)
		}
	}
	for next := 0; g.nodes[to].mark < g.visit; next++ {
		if next == len(open) {
			for _, at := range paid {
				take(at)
			}
			paid = paid[:0]
		}
		for _, way := range []uint8{up, across} {
			for at := g.nodes[open[next]].latest[way]; at != 0; at = g.arcs[at].earlier {
				if source := int(g.arcs[at].source); source < 0 || slices.ContainsFunc(steps, func(s Step) bool { return s.Source == source }) {
					take(at)
				} else {
					paid = append(paid, at)
				}
			}
		}
	}
	g.reached = open
	for n := to; n != from; n = g.arcs[g.cameBy[n]^1].to {
		steps = append(steps, Step{int(g.arcs[g.cameBy[n]].source), g.cameBy[n]&1 == 1})
	}
	return steps
}

// stepsPerCandidate bounds the search for pairs, which in a long chain of mapped classes would be quadratic.
const stepsPerCandidate, leastSteps = 400, 4_000_000

// Pairs tries each candidate with each that has an end at or under one of its own, and calls clashed while an Assume has
// failed. Most conflicts are of two such. Nothing may be assumed at the time.
func (g *Graph) Pairs(candidates []int, stopped func() bool, clashed func()) {
	at := make([][]int32, len(g.nodes))
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(c int) bool {
		defer g.Undo()
		if g.Assume(c) {
			return g.Candidates[c].Lower == g.Candidates[c].Upper
		}
		clashed()
		return true
	})
	slices.Sort(candidates)
	for _, c := range candidates {
		for _, end := range []Node{g.Candidates[c].Lower, g.Candidates[c].Upper} {
			at[g.root(end)] = append(at[g.root(end)], int32(c))
		}
	}
	var others []int32
	steps := leastSteps + stepsPerCandidate*len(candidates)
	for _, c := range candidates {
		others = others[:0]
		for _, end := range []Node{g.Candidates[c].Lower, g.Candidates[c].Upper} {
			for i, under := range g.reach(g.root(end), down) {
				// Two that meet at an end would each try the other.
				first, _ := slices.BinarySearch(at[under], int32(c+1))
				if i > 0 {
					first = 0
				}
				others, steps = append(others, at[under][first:]...), steps-1
			}
		}
		slices.Sort(others)
		g.Assume(c)
		for _, other := range slices.Compact(others) {
			if steps--; !g.Assume(int(other)) {
				clashed()
			}
			g.Undo()
		}
		if g.Undo(); steps < 0 || stopped() {
			return
		}
	}
}
