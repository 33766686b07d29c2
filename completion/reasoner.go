package completion

import (
	"context"
	"iter"
	"slices"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/parallel"
)

// Reasoner holds the saturation of a theory. It is not safe for concurrent use.
type Reasoner struct {
	theory    *el.Theory
	atoms     []el.Atom // the theory's, the extra ones, then those assumed
	index     *index
	fixed     *roleAtoms
	hierarchy *hierarchy
	contexts  []contextState // by concept; one without subsumers has not started

	schedule
	trail

	stop             <-chan struct{}
	visits, nextLook int // contexts taken up so far, and when stop is next looked at

	// A probe starts contexts only on a trail, so it must be told which are unsatisfiable without any assumption.
	isProbe, local, tolerant bool
	exempt                   map[el.ConceptID]bool
}

// New saturates a theory, with any extra atoms, on all processors. The result is the same for any number of
// them. The only error is that ctx ended.
func New(ctx context.Context, theory *el.Theory, extra ...el.Atom) (*Reasoner, error) {
	r := &Reasoner{theory: theory, stop: ctx.Done()}
	r.atoms = slices.Clip(theory.Atoms) // shared until something is appended
	r.atoms = append(r.atoms, extra...)
	r.firstAssumed = atomID(len(r.atoms))
	r.index = newIndex(r.atoms, theory.ConceptEnd)
	fixed, inclusions := collectRoleAtoms(r.atoms, theory.RoleEnd)
	r.fixed, r.hierarchy = fixed, newHierarchy(r.atoms, fixed, inclusions)
	r.allocate(parallel.Workers())

	for _, layer := range r.index.layers(theory) {
		for _, c := range layer {
			if len(r.contexts[c].subsumers) == 0 {
				r.post(c, message{kind: wake})
			}
		}
		if !r.run() {
			return nil, ctx.Err()
		}
	}
	r.stop = nil
	return r, nil
}

func (r *Reasoner) allocate(workers int) {
	n := r.theory.ConceptEnd
	r.contexts, r.inbox, r.latestBacklink = make([]contextState, n), make([]int32, n), make([]int32, n)
	r.workers = make([]*worker, workers)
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
