package tableau

import (
	"math"
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// rbox holds the role hierarchy and the chains, which switches can change.
type rbox struct {
	solver    *solver
	atoms     *atomTable
	roles     []roleState
	ids       map[owl.Term]role
	irregular []*clause // the chains that depend on each other in a cycle
	// shapingChains lists the switches that can change which paths imply an edge.
	shapingChains []condition

	gaps        *gapLog
	hasDisjoint bool // some roles are disjoint
	// letters lists the roles that an edge can have by itself, and not only by the hierarchy.
	letters []role
	// outdated says that there are letters which the automata do not know.
	outdated    bool
	states      []*state         // of all automata so far
	firstStates map[string]int32 // by the key of a dfa
}

type roleState struct {
	isData                    bool
	wider, narrower, disjoint []roleRule
	chains                    []chain // those that end in this role
	domain                    atom
	// atMostOne has ≤1 role.⊤ for its body, as the third premise of a merge.
	atMostOne *clause
	// qualifiers are the fillers of the upper bounds on the role. Both ends of an edge must agree on them.
	qualifiers []atom
	// needsEveryEdge says that an individual must know of all its edges of this role, whoever made them.
	needsEveryEdge bool
	hasUniversal   bool
	// observed says that an edge of the role is worth deriving from a narrower one.
	observed bool

	// composite says that, under the current switches, chains or transitivity imply edges that no context has.
	composite bool
	// group is the lowest role that is equivalent to this one under the current switches, if it is composite.
	group     role
	automaton *automaton // of a group, once it is needed
	letter    int32      // one more than its place in letters, or 0

	// The true atoms that speak of the role in the context being solved.
	edges, universals []atom
	functional        []atom // its unqualified upper bounds of one
}

type roleRule struct {
	role role
	rule *clause
}

type chain struct {
	steps []role
	rule  *clause
}

func newRBox(model *owl.Ontology, s *solver, atoms *atomTable, gaps *gapLog) *rbox {
	b := &rbox{solver: s, atoms: atoms, gaps: gaps, firstStates: map[string]int32{}, ids: map[owl.Term]role{}}
	number := func(isData bool, properties []owl.Term) {
		for _, property := range properties {
			b.ids[property] = role(len(b.roles))
			b.roles = append(b.roles, roleState{isData: isData}, roleState{isData: isData})
		}
	}
	number(false, slices.AppendSeq([]owl.Term{owl.TopObjectProperty, owl.BottomObjectProperty}, model.Entities(owl.ObjectProperty)))
	number(true, slices.AppendSeq([]owl.Term{owl.TopDataProperty, owl.BottomDataProperty}, model.Entities(owl.DataProperty)))
	return b
}

// close ends the reading of role axioms, and notes what the switches can change.
func (b *rbox) close() {
	b.findComposites(func(*clause) bool { return true })
	for i := range b.roles {
		state := &b.roles[i]
		for _, wider := range state.wider {
			if state.composite {
				b.shapingChains = append(b.shapingChains, wider.rule.conditions...)
			}
		}
		for _, c := range state.chains {
			b.shapingChains = append(b.shapingChains, c.rule.conditions...)
		}
	}
}

func (b *rbox) changesChains(before, now []bool) bool {
	return slices.ContainsFunc(b.shapingChains, func(c condition) bool { return before[c] != now[c] })
}

// addChain states steps ⊑ result, and its mirror image. One step makes a plain inclusion.
func (b *rbox) addChain(steps []role, result role, why origin) {
	rule := &clause{origin: why}
	mirrored := make([]role, len(steps))
	for i, step := range steps {
		mirrored[len(steps)-1-i] = step.inverse()
	}
	for _, c := range []struct {
		steps  []role
		result role
	}{{steps, result}, {mirrored, result.inverse()}} {
		if into := &b.roles[c.result]; len(c.steps) > 1 {
			into.chains = append(into.chains, chain{c.steps, rule})
		} else if from := c.steps[0]; from != c.result {
			if why.conditions != nil {
				b.addLetter(c.result)
			}
			into.narrower = append(into.narrower, roleRule{from, rule})
			b.roles[from].wider = append(b.roles[from].wider, roleRule{c.result, rule})
		}
	}
}

func (b *rbox) findComposites(inForce func(*clause) bool) {
	var open []role
	for i := range b.roles {
		b.roles[i].composite = slices.ContainsFunc(b.roles[i].chains, func(c chain) bool { return inForce(c.rule) })
		if b.roles[i].composite {
			open = append(open, role(i))
		}
	}
	for ; len(open) > 0; open = open[1:] {
		for _, wider := range b.roles[open[0]].wider {
			if state := &b.roles[wider.role]; !state.composite && inForce(wider.rule) {
				state.composite = true
				open = append(open, wider.role)
			}
		}
	}
}

// domainAtom returns the atom for ∃along.⊤. An edge makes it true, and so does that of a narrower role. For an
// edge that only a chain implies, these clauses carry it back from the chain's last step.
func (b *rbox) domainAtom(along role) atom {
	state := &b.roles[along]
	if state.domain != noAtom {
		return state.domain
	}
	state.domain = b.atoms.add(meaning{kind: domain, role: along})
	for _, narrower := range state.narrower {
		b.solver.imply(b.domainAtom(narrower.role), state.domain, restingOn(narrower.rule))
	}
	for _, c := range state.chains {
		if last := len(c.steps) - 1; c.steps[0] != along {
			carried := state.domain
			for _, step := range c.steps[:last] {
				carried = b.allAtom(step.inverse(), carried)
			}
			b.solver.imply(b.domainAtom(c.steps[last]), carried, restingOn(c.rule))
		}
	}
	return state.domain
}

func (b *rbox) atMostAtom(count int, along role, qualifier atom) atom {
	state := &b.roles[along]
	state.needsEveryEdge = true
	if qualifier != b.atoms.top && !slices.Contains(state.qualifiers, qualifier) {
		state.qualifiers, b.atoms.of[qualifier].isQualifier = append(state.qualifiers, qualifier), true
	}
	bound := b.atoms.intern(meaning{kind: atMost, role: along, filler: qualifier, other: int32(min(count, math.MaxInt32))})
	if count == 1 && qualifier == b.atoms.top {
		state.atMostOne = &clause{body: []atom{bound}}
	}
	return bound
}

func (b *rbox) addLetter(r role) {
	if b.roles[r].letter == 0 {
		b.letters, b.outdated = append(b.letters, r, r.inverse()), true
		b.roles[r].letter, b.roles[r.inverse()].letter = int32(len(b.letters)-1), int32(len(b.letters))
	}
}

// atLeastAtom is for the restrictions of axioms and goals, whose witnesses bring edges.
func (b *rbox) atLeastAtom(count int, along role, filler atom) atom {
	b.addLetter(along)
	return b.atoms.atLeast(count, along, filler)
}

func (b *rbox) loopAtom(along role) atom {
	b.addLetter(along)
	return b.atoms.edge(self, along)
}

func (b *rbox) allAtom(along role, filler atom) atom {
	b.roles[along].hasUniversal = true
	return b.atoms.intern(meaning{kind: all, role: along, filler: filler})
}

// findObserved marks the roles whose edges some rule looks at, from either end, and all those under them.
func (b *rbox) findObserved() {
	var open []role
	isSwitched := func(wider roleRule) bool { return wider.rule.conditions != nil }
	for i := range b.roles {
		state := &b.roles[i]
		state.observed = false
		if state.needsEveryEdge || state.hasUniversal && !state.composite || slices.ContainsFunc(state.wider, isSwitched) {
			open = append(open, role(i), role(i).inverse())
		}
	}
	for ; len(open) > 0; open = open[1:] {
		if state := &b.roles[open[0]]; !state.observed {
			state.observed = true
			for _, narrower := range state.narrower {
				open = append(open, narrower.role)
			}
		}
	}
}
