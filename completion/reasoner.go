package completion

import (
	"context"
	"iter"
	"slices"

	"github.com/coalign/coalign/el"
)

// Reasoner holds the saturation of a theory. It is not safe for concurrent use.
type Reasoner struct {
	theory    *el.Theory
	atoms     []el.Atom // the theory's, the extra ones, then those assumed
	index     *index
	fixed     *roleAtoms
	hierarchy *hierarchy
	contexts  []contextState // by concept; one without subsumers has not started

	box    mailbox
	worker *worker
	trail
}

// New saturates a theory, with any extra atoms. The only error is that ctx ended.
func New(ctx context.Context, theory *el.Theory, extra ...el.Atom) (*Reasoner, error) {
	r := &Reasoner{theory: theory, contexts: make([]contextState, theory.ConceptEnd)}
	r.atoms = slices.Clip(theory.Atoms) // shared until something is appended
	r.atoms = append(r.atoms, extra...)
	r.firstAssumed = atomID(len(r.atoms))
	r.index = newIndex(r.atoms, theory.ConceptEnd)
	fixed, inclusions := collectRoleAtoms(r.atoms, theory.RoleEnd)
	r.fixed, r.hierarchy = fixed, newHierarchy(r.atoms, fixed, inclusions)
	r.box.heads = make([]int32, theory.ConceptEnd)
	r.worker = newWorker(r, r.box.post)

	for c := el.Top; c < theory.IndividualEnd; c++ {
		r.box.post(message{kind: wake, to: c})
	}
	for served := 1; r.worker.serve(&r.box); served++ {
		if served%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return r, nil
}

// Satisfiable reports whether a class or an individual can have a member, if the theory is consistent.
func (r *Reasoner) Satisfiable(c el.ConceptID) bool {
	return c != el.Bottom && !r.contexts[c].unsatisfiable()
}

// Inconsistency returns Top or an individual that is unsatisfiable, if there is one.
func (r *Reasoner) Inconsistency() (witness el.ConceptID, inconsistent bool) {
	if !r.Satisfiable(el.Top) {
		return el.Top, true
	}
	for c := r.theory.ClassEnd; c < r.theory.IndividualEnd; c++ {
		if !r.Satisfiable(c) {
			return c, true
		}
	}
	return 0, false
}

// Entails reports whether c ⊑ d, for a class or an individual c, if the theory is consistent.
func (r *Reasoner) Entails(c, d el.ConceptID) bool {
	_, found := r.contexts[c].find(d)
	return found || !r.Satisfiable(c)
}

// Subsumers yields the named classes and the individuals that subsume a satisfiable class or individual,
// Top and itself among them.
func (r *Reasoner) Subsumers(c el.ConceptID) iter.Seq[el.ConceptID] {
	return func(yield func(el.ConceptID) bool) {
		for _, s := range r.contexts[c].subsumers {
			if s.concept < r.theory.IndividualEnd && !yield(s.concept) {
				return
			}
		}
	}
}
