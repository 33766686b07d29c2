package subsumption

import (
	"context"
	"slices"
)

// keepConservative takes the guesses in order, and keeps each that, with the equivalences and the guesses kept so
// far, neither closes a cycle nor puts a class under a new one of its own ontology. An author who has both "Sea Lion"
// and "Lion", and not one under the other, knows better than their names do. A guess that follows from the
// equivalences is dropped too.
func (t *task) keepConservative(ctx context.Context, equal, guesses []proposal) []proposal {
	m := merger{t, t.flatness(ctx), t.told.with(equal), newWalker(len(t.entities)), newWalker(len(t.entities))}
	entailed := m.merged.with()
	var kept []proposal
	for _, guess := range guesses {
		if ctx.Err() != nil {
			break
		}
		if !m.inner.leads(entailed.parents, guess.narrower, guess.wider) &&
			m.addsNothingAbove(guess.inclusion) && m.addsNothingBelow(guess.inclusion) {
			m.merged.add(guess.inclusion)
			kept = append(kept, guess)
		}
	}
	return kept
}

type merger struct {
	*task
	flat         [2]bool
	merged       hierarchy
	outer, inner *walker
}

// addsNothingAbove reports whether all that the narrower's ontology has above the wider is strictly above the narrower.
func (m merger) addsNothingAbove(i inclusion) bool {
	if !m.outer.walk(m.merged.parents, i.wider, everywhere) || m.outer.seen[i.narrower] {
		return false
	}
	if m.unplaced(i.narrower) {
		return true
	}
	m.inner.walk(m.merged.parents, i.narrower, everywhere)
	return !slices.ContainsFunc(m.outer.steps, func(s step) bool { return m.side(s.node) == m.side(i.narrower) && !m.inner.seen[s.node] })
}

// addsNothingBelow reports whether all that the wider's ontology has below the narrower is below the wider.
func (m merger) addsNothingBelow(i inclusion) bool {
	fits := true
	complete := m.outer.walk(m.merged.children, i.narrower, func(s step) bool {
		if fits && m.side(s.node) == m.side(i.wider) && !m.unplaced(s.node) {
			fits = m.inner.leads(m.merged.parents, s.node, i.wider)
			return false
		}
		return fits
	})
	return complete && fits
}

// unplaced reports whether a class may be put anywhere, as its ontology is flat and has it in no subsumption.
func (m merger) unplaced(n node) bool { return m.flat[m.side(n)] && m.told.isolates(n) }

// flatness tells for each ontology whether most of its classes are in no subsumption. Then the lack of one says nothing.
func (t *task) flatness(ctx context.Context) [2]bool {
	var isolated, all [2]int
	for n := range t.classes(ctx) {
		all[t.side(n)]++
		if t.told.isolates(n) {
			isolated[t.side(n)]++
		}
	}
	return [2]bool{2*isolated[sourceSide] > all[sourceSide], 2*isolated[targetSide] > all[targetSide]}
}
