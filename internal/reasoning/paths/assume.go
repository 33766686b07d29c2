package paths

import "slices"

// Assume adds the edges and denials of some candidates, and reports whether nothing forbidden follows. If something does,
// only Clash, Why and Undo may follow. Either way one Undo takes the call back.
func (g *Graph) Assume(candidates ...int) bool {
	g.levels = append(g.levels, level{int32(len(g.arcs)), int32(len(g.joined)), int32(len(g.activated))})
	for _, c := range candidates {
		if !g.add(g.Candidates[c], c) || len(g.denialsOf) > 0 && !g.activate(c) {
			return false
		}
	}
	return true
}

func (g *Graph) add(e Edge, candidate int) bool {
	if e.Lower == e.Upper {
		return true
	}
	lower, upper := g.root(e.Lower), g.root(e.Upper)
	if lower == upper {
		// It adds nothing that follows, but it may shorten a justification.
		g.addArcs(e, int32(candidate))
		return true
	}
	fits := !g.anyOneWay || g.allowsUnder(lower, upper) && (!e.BothWays || g.allowsUnder(upper, lower))
	cycle := g.between(g.cycle[:0], upper, lower)
	if e.BothWays && len(cycle) == 0 {
		cycle = append(g.between(cycle, lower, upper), upper)
	}
	g.cycle = cycle
	g.addArcs(e, int32(candidate))
	for _, other := range cycle {
		if fits = fits && g.allowsJoin(g.root(lower), g.root(other)); fits {
			g.join(lower, other)
		}
	}
	return fits
}

func (g *Graph) activate(candidate int) bool {
	for _, i := range g.denialsOf[candidate] {
		g.enforce(i)
		g.activated = append(g.activated, i)
		d := g.Denials[i]
		if lower, upper := g.root(d.Lower), g.root(d.Upper); lower == upper || !d.BothWays && slices.Contains(g.reach(lower, up), upper) {
			g.clash = Clash{d.Edge, i}
			return false
		}
	}
	return true
}

// allowsJoin reports whether two groups may become one.
func (g *Graph) allowsJoin(a, b Node) bool {
	shared := g.nodes[a].signs & g.nodes[b].signs
	if a == b || shared == 0 {
		return true
	} else if g.nodes[a].size > g.nodes[b].size {
		a, b = b, a
	}
	for member := range g.members(a) {
		if shared&denied != 0 && g.isDeniedAt(member, func(d Denial) bool { return d.BothWays && g.root(d.Lower+d.Upper-member) == b }) {
			return false
		}
		if g.Vocabulary[member] >= 0 && shared>>(g.Vocabulary[member]%63)&1 != 0 && !g.allowsWith(member, b, true) {
			return false
		}
	}
	return true
}

// allowsWith reports whether a node may come under each of a group that is of its vocabulary, or be equivalent to it.
func (g *Graph) allowsWith(n, root Node, bothWays bool) bool {
	for other := range g.members(root) {
		if e := (Edge{n, other, bothWays}); g.Vocabulary[other] == g.Vocabulary[n] && g.Forbids(e) {
			g.clash = Clash{e, -1}
			return false
		}
	}
	return true
}

// isDeniedAt looks for a denial in force that has a node for an end and passes a test, and makes that the clash.
func (g *Graph) isDeniedAt(n Node, test func(Denial) bool) bool {
	for _, i := range g.inForceAt[n] {
		if test(g.Denials[i]) {
			g.clash = Clash{g.Denials[i].Edge, i}
			return true
		}
	}
	return false
}

// allowsUnder reports whether all that is under one group may come under all that is above another.
func (g *Graph) allowsUnder(lower, upper Node) bool {
	// What is above the lower already is nothing new.
	g.reach(lower, up)
	gained, signs := g.gained[:0], uint64(0)
	for _, above := range g.reachOn(upper, up) {
		if g.Conservative || g.nodes[above].signs&denied != 0 {
			gained, signs = append(gained, above), signs|g.nodes[above].signs
		}
	}
	if g.gained = gained; !g.Conservative {
		signs &= denied
	}
	if signs == 0 {
		return true
	}
	for _, under := range g.reach(lower, down) {
		if g.nodes[under].signs&signs == 0 {
			continue
		}
		for member := range g.members(under) {
			if signs&denied != 0 && g.isDeniedAt(member, func(d Denial) bool {
				return !d.BothWays && d.Lower == member && slices.Contains(gained, g.root(d.Upper))
			}) {
				return false
			}
			if g.Conservative && g.Vocabulary[member] >= 0 && slices.ContainsFunc(gained, func(above Node) bool { return !g.allowsWith(member, above, false) }) {
				return false
			}
		}
	}
	return true
}

// Clash returns what the failed Assume brought about.
func (g *Graph) Clash() Clash { return g.clash }
