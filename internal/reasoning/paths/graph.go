// Package paths finds the forbidden equivalences and subsumptions that follow by chaining subsumptions alone.
//
// That is nearly all of them. Completion would find them too, but only by saturating every class under each
// correspondence, where this looks at the few that lie above one. Equivalent nodes are kept as one group, so a web of
// exact matches costs no more than a union-find.
package paths

import "slices"

// Node is an entity.
type Node = int32

// Edge puts a node under another, and perhaps the reverse too.
type Edge struct {
	Lower, Upper Node
	BothWays     bool
}

// Always stands for no candidate.
const Always = -1

// Denial forbids that an edge follows, once a candidate is assumed or Always.
type Denial struct {
	Edge
	Candidate int
}

// Problem is what holds, what may be assumed, and what is forbidden.
type Problem struct {
	// Vocabulary has an entry for each node. Nodes with different or negative ones are never asked about.
	Vocabulary []int32
	// Fixed holds anyway, and nothing that follows from it is forbidden.
	Fixed []Edge
	// Candidates has the edge of each. One from a node to itself says nothing.
	Candidates []Edge
	Denials    []Denial
	// Forbids is asked about the edges that come to follow within a vocabulary: those that go both ways, and if
	// Conservative the others too.
	Forbids      func(Edge) bool
	Conservative bool
}

// Clash is a forbidden edge that follows.
type Clash struct {
	Edge
	// Denial is its position among the problem's, or -1.
	Denial int
}

// Graph holds the fixed edges and the assumed ones. The groups of equivalent nodes and the arcs among them have no cycle.
type Graph struct {
	Problem
	nodes []node
	arcs  []arc
	// inForceAt lists the denials in force by node, and denialsOf the conditional ones by candidate. Each is nil if there are none.
	inForceAt, denialsOf [][]int
	anyOneWay            bool

	levels    []level
	joined    []join
	activated []int
	clash     Clash

	search
}

// The ways in which an arc can lead.
const (
	up = iota
	down
	across // between equivalent nodes, which only a justification follows
)

type node struct {
	// parent leads to the root of the group, and next goes round its members.
	parent, next Node
	latest       [3]int32 // by way: the latest arc from here
	mark         uint32
	group        // at the root
}

type group struct {
	size int32
	arcs [2]int32 // how many lead up, and down
	// signs has a bit for the vocabulary of each member, which some share, and one for having a denial.
	signs uint64
}

const denied = 1 << 63

// arc is an edge as one end sees it. The two ends' arcs are neighbours, the lower's first.
type arc struct {
	to      Node
	earlier int32 // the arc before it from the same node in the same way, or 0
	// source is a candidate, or the complement of a position in Fixed.
	source int32
	way    uint8
}

type level struct{ arcs, joined, activated int32 }

// join remembers that a root was put under another, and the signs that that one had.
type join struct {
	child Node
	signs uint64
}

// New returns a graph in which nothing is assumed.
func New(problem Problem) *Graph {
	g := &Graph{
		Problem: problem, nodes: make([]node, len(problem.Vocabulary)), arcs: make([]arc, 2, 2+2*len(problem.Fixed)+2*len(problem.Candidates)),
		anyOneWay: problem.Conservative,
	}
	for n, vocabulary := range problem.Vocabulary {
		g.nodes[n] = node{parent: Node(n), next: Node(n), group: group{size: 1}}
		if vocabulary >= 0 {
			g.nodes[n].signs = 1 << (vocabulary % 63)
		}
	}
	if len(problem.Denials) > 0 {
		g.inForceAt = make([][]int, len(g.nodes))
	}
	for i, d := range problem.Denials {
		for _, end := range []Node{d.Lower, d.Upper} {
			g.nodes[end].signs |= denied
		}
		g.anyOneWay = g.anyOneWay || !d.BothWays
		if d.Candidate == Always {
			g.enforce(i)
			continue
		} else if g.denialsOf == nil {
			g.denialsOf = make([][]int, len(problem.Candidates))
		}
		g.denialsOf[d.Candidate] = append(g.denialsOf[d.Candidate], i)
	}
	for i, e := range problem.Fixed {
		g.addArcs(e, ^int32(i))
	}
	g.joinCycles()
	return g
}

func (g *Graph) enforce(denial int) {
	for _, end := range [...]Node{g.Denials[denial].Lower, g.Denials[denial].Upper} {
		g.inForceAt[end] = append(g.inForceAt[end], denial)
	}
}

// joinCycles joins the nodes that fixed edges make equivalent. Few of those edges can be on a cycle, so all others are
// first peeled off from below.
func (g *Graph) joinCycles() {
	for _, e := range g.Fixed {
		if e.BothWays {
			g.join(e.Lower, e.Upper)
		}
	}
	below, leaves := make([]int32, len(g.nodes)), []Node(nil)
	for n := range g.nodes {
		if below[n] = g.nodes[n].arcs[down]; g.nodes[n].parent == Node(n) && below[n] == 0 {
			leaves = append(leaves, Node(n))
		}
	}
	for next := 0; next < len(leaves); next++ {
		for above := range g.neighbours(leaves[next], up) {
			if below[above]--; below[above] == 0 {
				leaves = append(leaves, above)
			}
		}
	}
	for _, e := range g.Fixed {
		if lower := g.root(e.Lower); below[lower] > 0 && !e.BothWays {
			under := slices.Clone(g.reach(lower, down))
			for _, above := range g.reach(g.root(e.Upper), up) {
				if slices.Contains(under, above) {
					g.join(lower, above)
				}
			}
		}
	}
}

func (g *Graph) root(n Node) Node {
	for g.nodes[n].parent != n {
		n = g.nodes[n].parent
	}
	return n
}

func (g *Graph) addArcs(e Edge, source int32) {
	ways := [2]uint8{up, down}
	if e.BothWays {
		ways = [2]uint8{across, across}
	}
	for i, ends := range [2][2]Node{{e.Lower, e.Upper}, {e.Upper, e.Lower}} {
		latest := &g.nodes[ends[0]].latest[ways[i]]
		g.arcs = append(g.arcs, arc{ends[1], *latest, source, ways[i]})
		if *latest = int32(len(g.arcs) - 1); !e.BothWays {
			g.count(ends[0], ways[i], 1)
		}
	}
}

// count keeps every node on the way to the root up to date, as each is a root again once the joins are undone.
func (g *Graph) count(n Node, way uint8, change int32) {
	for g.nodes[n].arcs[way] += change; g.nodes[n].parent != n; g.nodes[n].arcs[way] += change {
		n = g.nodes[n].parent
	}
}

// join unites two groups. Paths are not compressed, so that it can be undone.
func (g *Graph) join(a, b Node) {
	if a, b = g.root(a), g.root(b); a == b {
		return
	} else if g.nodes[a].size < g.nodes[b].size {
		a, b = b, a
	}
	root, child := &g.nodes[a], &g.nodes[b]
	g.joined = append(g.joined, join{b, root.signs})
	child.parent, root.next, child.next = a, child.next, root.next
	root.group = group{root.size + child.size, [2]int32{root.arcs[up] + child.arcs[up], root.arcs[down] + child.arcs[down]}, root.signs | child.signs}
}

// Undo takes back the latest Assume that is not yet undone.
func (g *Graph) Undo() {
	last := g.levels[len(g.levels)-1]
	g.levels = g.levels[:len(g.levels)-1]
	for at := len(g.arcs) - 1; at >= int(last.arcs); at-- {
		a, from := g.arcs[at], g.arcs[at^1].to
		if g.nodes[from].latest[a.way] = a.earlier; a.way != across {
			g.count(from, a.way, -1)
		}
	}
	g.arcs = g.arcs[:last.arcs]
	for _, j := range slices.Backward(g.joined[last.joined:]) {
		child := &g.nodes[j.child]
		root := &g.nodes[child.parent]
		child.parent, root.next, child.next = j.child, child.next, root.next
		root.group = group{root.size - child.size, [2]int32{root.arcs[up] - child.arcs[up], root.arcs[down] - child.arcs[down]}, j.signs}
	}
	for _, d := range g.activated[last.activated:] {
		for _, end := range [...]Node{g.Denials[d].Lower, g.Denials[d].Upper} {
			g.inForceAt[end] = g.inForceAt[end][:len(g.inForceAt[end])-1]
		}
	}
	g.joined, g.activated = g.joined[:last.joined], g.activated[:last.activated]
}
