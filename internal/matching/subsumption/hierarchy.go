package subsumption

import "slices"

type node int32

// hierarchy is a graph of direct inclusions, which may have cycles.
type hierarchy struct{ parents, children [][]node }

func newHierarchy(size int) hierarchy { return hierarchy{make([][]node, size), make([][]node, size)} }

func (h hierarchy) add(i inclusion) {
	h.parents[i.narrower] = append(h.parents[i.narrower], i.wider)
	h.children[i.wider] = append(h.children[i.wider], i.narrower)
}

func (h hierarchy) isolates(n node) bool { return len(h.parents[n])+len(h.children[n]) == 0 }

// with returns a copy that has some proposals too.
func (h hierarchy) with(proposals ...[]proposal) hierarchy {
	clone := newHierarchy(len(h.parents))
	for n := range h.parents {
		clone.parents[n], clone.children[n] = slices.Clip(h.parents[n]), slices.Clip(h.children[n])
	}
	for _, list := range proposals {
		for _, p := range list {
			clone.add(p.inclusion)
		}
	}
	return clone
}

// maxWalk is the most nodes that a walk reaches, so that no shape of hierarchy makes the work quadratic.
const maxWalk = 1000

// walker searches breadth first, and remembers what its last walk reached.
type walker struct {
	steps []step
	seen  []bool
}

type step struct {
	node     node
	distance int
}

func newWalker(size int) *walker { return &walker{seen: make([]bool, size)} }

// walk visits start and what the edges lead to, the nearest first, going on from a node only if visit says so.
// It reports whether it stayed within maxWalk.
func (w *walker) walk(edges [][]node, start node, visit func(step) bool) bool {
	for _, s := range w.steps {
		w.seen[s.node] = false
	}
	w.steps, w.seen[start] = append(w.steps[:0], step{start, 0}), true
	complete := true
	for i := 0; i < len(w.steps); i++ {
		s := w.steps[i]
		if !visit(s) {
			continue
		}
		for _, next := range edges[s.node] {
			if w.seen[next] {
				continue
			}
			if len(w.steps) == maxWalk {
				complete = false
				break
			}
			w.steps, w.seen[next] = append(w.steps, step{next, s.distance + 1}), true
		}
	}
	return complete
}

func (w *walker) leads(edges [][]node, from, to node) bool {
	w.walk(edges, from, func(step) bool { return !w.seen[to] })
	return w.seen[to]
}

func everywhere(step) bool { return true }

// groups returns for each node the one that stands for all on a cycle with it, by Kosaraju's algorithm.
func (h hierarchy) groups() []node {
	var finished []node
	open := make([]bool, len(h.parents))
	var climb func(n node)
	climb = func(n node) {
		if !open[n] {
			open[n] = true
			for _, parent := range h.parents[n] {
				climb(parent)
			}
			finished = append(finished, n)
		}
	}
	for n := range h.parents {
		climb(node(n))
	}
	group := make([]node, len(h.parents))
	var claim func(n, first node)
	claim = func(n, first node) {
		if open[n] {
			open[n], group[n] = false, first
			for _, child := range h.children[n] {
				claim(child, first)
			}
		}
	}
	for _, n := range slices.Backward(finished) {
		claim(n, n)
	}
	return group
}

// leaving returns for each group the nodes outside it that its members' edges lead to.
func leaving(group []node, edges [][]node) [][]node {
	outside := make([][]node, len(group))
	for n, ends := range edges {
		for _, end := range ends {
			if group[end] != group[n] {
				outside[group[n]] = append(outside[group[n]], end)
			}
		}
	}
	return outside
}
