package completion

import (
	"slices"

	"github.com/coalign/coalign/el"
)

// worker applies the rules to one context at a time. It reads and writes no other context.
type worker struct {
	*Reasoner
	send func(message)

	concept el.ConceptID
	state   contextState // a copy, in the worker's own buffers if the context is new
	old     extent       // of the context before this visit
	clashed bool         // it holds ⊥

	// A concept is a subsumer, or the target of a link, if its mark is the current visit's.
	visit     uint32
	subsumes  []uint32
	linked    []linkMark
	marked    bool
	spare     contextState
	inbox     []message
	carriable []trigger
}

type linkMark struct {
	visit uint32
	role  el.RoleID // of the latest link
}

func newWorker(r *Reasoner, send func(message)) *worker {
	return &worker{Reasoner: r, send: send, subsumes: make([]uint32, len(r.contexts)), linked: make([]linkMark, len(r.contexts))}
}

// serve brings the context that has waited longest to a fixpoint, and reports whether there was one.
func (w *worker) serve(box *mailbox) bool {
	if w.inbox = box.take(w.inbox[:0]); len(w.inbox) == 0 {
		return false
	}
	w.enter(w.inbox[0].to)
	afresh := false
	for i := range w.inbox {
		w.receive(&w.inbox[i])
		afresh = afresh || w.inbox[i].kind == rolesChanged
	}
	w.closeSubsumers()
	settled := w.old
	if afresh {
		settled = extent{}
	}
	if w.clashed {
		w.returnBottom()
	} else {
		w.announceLinks()
		w.returnSubsumers(settled)
		w.composeLinks(settled)
	}
	w.leave()
	return true
}

func (w *worker) enter(c el.ConceptID) {
	if w.visit++; w.visit == 0 {
		clear(w.subsumes)
		clear(w.linked)
		w.visit = 1
	}
	w.concept, w.state, w.marked = c, w.contexts[c], false
	w.old, w.clashed = w.state.extent(), w.state.unsatisfiable()
	if w.old.subsumers == 0 {
		w.state.subsumers, w.state.outgoing = w.spare.subsumers[:0], w.spare.outgoing[:0]
		w.start()
	}
}

// leave stores the context. A new one gets lists of just its size, without the copies of growing them.
func (w *worker) leave() {
	if w.old.subsumers == 0 {
		w.spare = w.state
		w.state.subsumers, w.state.outgoing = slices.Clone(w.state.subsumers), slices.Clone(w.state.outgoing)
	}
	w.contexts[w.concept] = w.state
}

// mark readies the membership tests. A visit that only brings backlinks does without.
func (w *worker) mark() {
	if w.marked {
		return
	}
	w.marked = true
	for _, s := range w.state.subsumers {
		w.subsumes[s.concept] = w.visit
	}
	for i := range w.state.outgoing {
		l := &w.state.outgoing[i]
		w.linked[l.to] = linkMark{w.visit, l.role}
	}
}

func (w *worker) receive(m *message) {
	if m.kind == newBacklink {
		w.state.incoming = append(w.state.incoming, backlink{from: m.concept, index: m.first, role: m.role, atom: m.atom})
		return
	}
	if w.clashed {
		return
	}
	w.mark()
	switch m.kind {
	case toldSubsumer:
		w.add(m.concept, reason(m.atom))
	case remoteSubsumer:
		w.addRemote(m.concept, remoteStep{m.first, m.atom})
	case composedLink:
		w.addLink(link{m.role, m.concept, m.atom, m.first, m.second})
	case rolesChanged:
		for i := range w.state.outgoing {
			w.applyDomains(int32(i))
		}
	}
}

func (w *worker) holds(c el.ConceptID) bool { return w.subsumes[c] == w.visit }

func (w *worker) add(c el.ConceptID, why reason) {
	if w.holds(c) || w.clashed {
		return
	}
	w.subsumes[c] = w.visit
	w.state.subsumers = append(w.state.subsumers, subsumer{c, why})
	w.clashed = c == el.Bottom
}

func (w *worker) addRemote(c el.ConceptID, step remoteStep) {
	if !w.holds(c) && !w.clashed {
		w.add(c, firstRemote-reason(len(w.state.remote)))
		w.state.remote = append(w.state.remote, step)
	}
}

func (w *worker) addLink(l link) {
	if mark := w.linked[l.to]; mark.visit == w.visit && (mark.role == l.role ||
		slices.ContainsFunc(w.state.outgoing, func(held link) bool { return held.to == l.to && held.role == l.role })) {
		return
	}
	w.linked[l.to] = linkMark{w.visit, l.role}
	w.state.outgoing = append(w.state.outgoing, l)
	w.applyDomains(int32(len(w.state.outgoing) - 1))
}

// closeSubsumers uses the list of subsumers as its queue.
func (w *worker) closeSubsumers() {
	for next := int(w.old.subsumers); next < len(w.state.subsumers) && !w.clashed; next++ {
		c := w.state.subsumers[next].concept
		w.applySubsumptions(c)
		w.applyConjunctions(c)
		w.applyExistentials(c)
	}
}

// announceLinks tells the targets of the new links, which starts those that have not started.
func (w *worker) announceLinks() {
	for i := w.old.outgoing; int(i) < len(w.state.outgoing); i++ {
		l := &w.state.outgoing[i]
		w.send(message{kind: newBacklink, to: l.to, concept: w.concept, role: l.role, atom: l.atom, first: i})
	}
}
