package tableau

import "slices"

// A universal restriction on a composite role must follow every path that implies an edge. Those paths are a regular
// language, and the restriction travels along them as the states of its minimal automaton. In a rich role hierarchy that
// takes far fewer atoms than unfolding the chains.

// automaton accepts the paths that imply an edge of a role, by the axioms and switches that its rule rests on.
type automaton struct {
	dfa
	rule  *clause
	first int32 // where its states start in rbox.states
}

// state is a state of some automaton. Its path atoms keep their meaning when the switches change.
type state struct {
	of    *automaton
	next  []int32 // by letter, within the automaton
	final bool
	isEnd bool    // no path goes on from it
	atoms atomMap // by filler
}

// mostStates stops the subset construction, which a hierarchy of chains can make exponential. The largest
// automaton of the OBO Relation Ontology is far smaller.
const mostStates = 1 << 14

func (b *rbox) automatonOf(r role) *automaton {
	group := b.roles[r].group
	if known := b.roles[group].automaton; known != nil {
		return known
	}
	a := &automaton{rule: &clause{}}
	for _, withChains := range []bool{true, false} {
		builder := &automatonBuilder{rbox: b, group: group, withChains: withChains, paths: make(nfa, 2), seen: map[role]bool{}, why: &a.rule.origin}
		builder.addRole(group)
		a.dfa = builder.paths.minimal(len(b.letters), mostStates)
		if a.next != nil {
			break
		}
		b.gaps.weakenAll(a.rule, "its chains and those of related properties allow too many kinds of path")
	}
	// A switch that comes back on, or leaves this role alone, should find the atoms that its clauses were learned about.
	key := a.key()
	first, known := b.firstStates[key]
	if !known {
		first, b.firstStates[key] = int32(len(b.states)), int32(len(b.states))
		for i, next := range a.next {
			b.states = append(b.states, &state{of: a, next: next, final: a.final[i], isEnd: slices.Max(append([]int32{dead}, next...)) == dead})
		}
	}
	a.first = first
	b.roles[group].automaton = a
	return a
}

// pathAtom returns the atom for a filler at a state of an automaton, or noAtom if that says nothing.
func (b *rbox) pathAtom(a *automaton, at int32, filler atom) atom {
	if at == dead {
		return noAtom
	}
	s := b.states[a.first+at]
	if s.isEnd {
		return filler
	}
	return b.atoms.internIn(&s.atoms, int32(filler), meaning{kind: path, filler: filler, other: a.first + at})
}

// after returns what a path atom says of the neighbour along a role, or noAtom.
func (b *rbox) after(a atom, along role) atom {
	m := &b.atoms.of[a].meaning
	s, letter := b.states[m.other], int(b.roles[along].letter)-1
	if letter < 0 || letter >= len(s.next) {
		return noAtom
	}
	return b.pathAtom(s.of, s.next[letter], m.filler)
}

// automatonBuilder is the construction of Horrocks and Sattler for a group of equivalent roles.
type automatonBuilder struct {
	*rbox
	group      role
	withChains bool
	paths      nfa
	seen       map[role]bool
	why        *origin
}

// addRole adds the paths that imply an edge of one of the group.
func (u *automatonBuilder) addRole(r role) {
	if u.seen[r] {
		return
	}
	u.seen[r] = true
	u.addLetters(r, initial, accepting, false)
	for _, narrower := range u.roles[r].narrower {
		if !u.roles[narrower.role].composite || !u.solver.inForce(narrower.rule) {
			continue
		}
		u.why.restOn(narrower.rule)
		if u.equivalent(narrower.role, u.group) {
			u.addRole(narrower.role)
		} else if u.withChains {
			u.addStep(narrower.role, initial, accepting)
		}
	}
	for _, c := range u.chainsInto(r) {
		if u.withChains {
			u.addChainOf(r, c)
		}
	}
}

func (u *automatonBuilder) addChainOf(r role, c chain) {
	u.why.restOn(c.rule)
	steps, from, to := u.innerSteps(r, c), initial, accepting
	switch {
	case steps == nil:
		from, to = accepting, initial
	case u.equivalent(c.steps[0], r):
		from = accepting
	case len(steps) < len(c.steps):
		to = initial
	}
	for _, step := range steps {
		next := u.paths.newState()
		if slices.Contains(u.irregular, c.rule) {
			// Its own automaton would need this one, so the step is taken over direct edges only.
			u.addLetters(step, from, next, true)
		} else {
			u.addStep(step, from, next)
		}
		from = next
	}
	u.paths.join(from, epsilon, to)
}

func (u *automatonBuilder) addStep(r role, from, to int32) {
	if !u.roles[r].composite {
		u.addLetters(r, from, to, false)
		return
	}
	inner := u.automatonOf(r)
	u.why.restOn(inner.rule)
	u.paths.embed(inner.dfa, from, to)
}

// addLetters adds the edges of a role and of the simple roles that are always under it. One that a switch puts
// under it brings an edge of the wider role along.
func (u *automatonBuilder) addLetters(r role, from, to int32, compositesToo bool) {
	seen := []role{r}
	for i := 0; i < len(seen); i++ {
		if letter := u.roles[seen[i]].letter; letter > 0 {
			u.paths.join(from, letter-1, to)
		}
		for _, narrower := range u.roles[seen[i]].narrower {
			if (compositesToo || !u.roles[narrower.role].composite) && narrower.rule.conditions == nil && !slices.Contains(seen, narrower.role) {
				u.why.restOn(narrower.rule)
				seen = append(seen, narrower.role)
			}
		}
	}
}
