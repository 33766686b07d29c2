package completion

import (
	"slices"

	"github.com/coalign/coalign/el"
)

// The completion rules, numbered as in "Coherent Top-k Ontology Alignment for OWL EL". In each, c is the
// context's concept unless the rule runs at the far end of a link. F7 is in roles.go.

// F1: sub(c, c)
// F2: sub(c, ⊤)
// and prefl(r) ⇒ rsup(c, r, c)
func (w *worker) start() {
	w.mark()
	w.add(w.concept, given)
	w.add(el.Top, given)
	for _, id := range w.fixed.reflexive {
		w.addLink(link{role: w.atoms[id].R, to: w.concept, atom: id})
	}
}

// F3: sub(c, c′) ∧ sub(c′, d) ⇒ sub(c, d)
func (w *worker) applySubsumptions(c el.ConceptID) {
	for _, t := range w.index.of(c, el.Sub) {
		w.add(t.result, reason(t.atom))
	}
	if w.assumedFrom != nil {
		for _, t := range w.assumedFrom[c] {
			w.add(t.result, reason(t.atom))
		}
	}
}

// F4: sub(c, c₁) ∧ sub(c, c₂) ∧ int(c₁, c₂, d) ⇒ sub(c, d)
func (w *worker) applyConjunctions(c1 el.ConceptID) {
	conjunctions := w.index.of(c1, el.Int)
	if len(conjunctions) <= 4*len(w.state.subsumers) {
		w.conjoin(conjunctions)
		return
	}
	// A genus such as "disease" is in thousands of definitions, so look from the other conjunct's side.
	for _, c2 := range w.state.subsumers {
		if fewer := w.index.of(c2.concept, el.Int); len(fewer) <= 16 {
			w.conjoin(fewer)
		} else {
			w.conjoin(conjunctionsWith(conjunctions, c2.concept))
		}
	}
}

func (w *worker) conjoin(conjunctions []trigger) {
	for _, t := range conjunctions {
		if w.holds(el.ConceptID(t.with)) {
			w.add(t.result, reason(t.atom))
		}
	}
}

// F5: sub(c, c′) ∧ rsup(c′, r, d) ⇒ rsup(c, r, d)
func (w *worker) applyExistentials(c el.ConceptID) {
	for _, t := range w.index.of(c, el.RSup) {
		w.addLink(link{role: el.RoleID(t.with), to: t.result, atom: t.atom})
	}
}

// F6 for d′ = ⊤, which needs nothing from d: rsup(c, r, d) ∧ rsub(⊤, r, e) ⇒ sub(c, e)
func (w *worker) applyDomains(outgoing int32) {
	for _, id := range w.hierarchy.roles[w.state.outgoing[outgoing].role].domains {
		w.addRemote(w.atoms[id].D, remoteStep{outgoing, id})
	}
}

// F6, at d: rsup(c, r, d) ∧ sub(d, d′) ∧ rsub(d′, r, e) ⇒ sub(c, e)
func (w *worker) returnSubsumers(settled extent) {
	subsumers, incoming := w.state.subsumers, w.state.incoming
	w.carry(subsumers[settled.subsumers:], incoming[:settled.incoming])
	w.carry(subsumers, incoming[settled.incoming:])
}

func (w *worker) carry(subsumers []subsumer, incoming []backlink) {
	gathered := false
	for _, in := range incoming {
		view := &w.hierarchy.roles[in.role]
		if !view.tested {
			continue
		}
		if !gathered {
			w.carriable, gathered = w.carriable[:0], true
			for _, s := range subsumers {
				w.carriable = append(w.carriable, w.index.of(s.concept, el.RSub)...)
			}
		}
		if len(w.carriable) == 0 {
			return
		}
		for _, t := range w.carriable {
			if view.isUnder(el.RoleID(t.with)) {
				w.send(message{kind: remoteSubsumer, to: in.from, concept: t.result, atom: t.atom, first: in.index})
			}
		}
	}
}

// At d, and missing from the paper: rsup(c, r, d) ∧ sub(d, ⊥) ⇒ sub(c, ⊥)
func (w *worker) returnBottom() {
	incoming := w.state.incoming
	if int(w.old.subsumers) == len(w.state.subsumers) {
		incoming = incoming[w.old.incoming:]
	}
	for _, in := range incoming {
		w.send(message{kind: remoteSubsumer, to: in.from, concept: el.Bottom, atom: noAtom, first: in.index})
	}
}

// F8, at d: rsup(c, r₁, d) ∧ rsup(d, r₂, e) ∧ pcom(r₁, r₂, r₃) ⇒ rsup(c, r₃, e)
func (w *worker) composeLinks(settled extent) {
	from := settled.incoming
	if int(settled.outgoing) < len(w.state.outgoing) {
		from = 0
	}
	for i := from; int(i) < len(w.state.incoming); i++ {
		in := &w.state.incoming[i]
		for _, chain := range w.hierarchy.roles[in.role].first {
			if i < settled.incoming {
				w.compose(in, chain, settled.outgoing)
			} else {
				w.compose(in, chain, 0)
			}
		}
	}
}

func (w *worker) compose(in *backlink, chain atomID, firstOutgoing int32) {
	atom := &w.atoms[chain]
	if in.atom == chain && atom.R == atom.S && atom.R2 == atom.S {
		// Transitivity is associative, so a path needs building from one end only.
		return
	}
	for j := firstOutgoing; int(j) < len(w.state.outgoing); j++ {
		if out := &w.state.outgoing[j]; slices.Contains(w.hierarchy.roles[out.role].second, chain) {
			w.send(message{kind: composedLink, to: in.from, concept: out.to, role: atom.S, atom: chain, first: in.index, second: j})
		}
	}
}
