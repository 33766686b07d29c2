package completion

import (
	"context"
	"iter"
	"math"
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

	screen *screen // nil if every class and individual has a context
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
	r := prepare(theory, extra, false)
	r.StopOn(ctx.Done())
	defer r.StopOn(nil)
	if !r.startInLayers(func(el.ConceptID) bool { return true }) {
		return nil, ctx.Err()
	}
	return r, nil
}

// NewScreened is New for those who only ask what is satisfiable, and why not. It saturates only the contexts
// that could be unsatisfiable, as a rule very few, so Subsumers, Taxonomy and KeepApart are of no use with it.
func NewScreened(ctx context.Context, theory *el.Theory, extra ...el.Atom) (*Reasoner, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	r := prepare(theory, extra, true)
	r.StopOn(ctx.Done())
	defer r.StopOn(nil)
	worthLayers := len(r.screen.suspects) > 2*partSize
	if worthLayers && !r.startInLayers(func(c el.ConceptID) bool { return r.screen.isSuspect(int32(c)) }) || !r.settle() {
		return nil, ctx.Err()
	}
	return r, nil
}

func prepare(theory *el.Theory, extra []el.Atom, screened bool) *Reasoner {
	r := &Reasoner{theory: theory}
	r.atoms = slices.Clip(theory.Atoms) // shared until something is appended
	r.atoms = append(r.atoms, extra...)
	r.firstAssumed = atomID(len(r.atoms))
	indexConcepts := func() { r.index = newIndex(r.atoms, theory.ConceptEnd) }
	indexRest := func() {
		fixed, inclusions := collectRoleAtoms(r.atoms, theory.RoleEnd)
		r.fixed, r.hierarchy = fixed, newHierarchy(r.atoms, fixed, inclusions)
		r.allocate(parallel.Workers())
		if screened {
			r.screen = newScreen(theory, r.atoms)
			r.screen.spread(math.MaxInt)
		}
	}
	if len(r.atoms) < partSize*mostParts {
		indexConcepts()
		indexRest()
	} else {
		parallel.Both(indexConcepts, indexRest)
	}
	return r
}

// startInLayers saturates the classes and individuals that pass a test, from the top down.
func (r *Reasoner) startInLayers(wanted func(el.ConceptID) bool) bool {
	for _, layer := range r.index.layers(r.theory) {
		for _, c := range layer {
			if wanted(c) {
				r.ensureStarted(c)
			}
		}
		if !r.run() {
			return false
		}
	}
	return true
}

func (r *Reasoner) ensureStarted(c el.ConceptID) {
	if r.inbox[c] == 0 && len(r.contexts[c].subsumers) == 0 {
		r.post(c, message{kind: wake})
	}
}

// settle is run that also takes up the screen's suspects. It starts with few, as the first is likely to clash.
func (r *Reasoner) settle() bool {
	for enough := 1; r.run(); enough = min(4*enough, 1<<28) {
		s := r.screen
		if s == nil || len(s.changed)+len(s.suspects) == 0 {
			return true
		}
		s.spread(enough)
		taken := min(enough, len(s.suspects))
		for _, c := range s.suspects[:taken] {
			if c < r.theory.IndividualEnd || len(s.sources.of(int32(c))) > 0 {
				r.ensureStarted(c)
			}
		}
		s.suspects = s.suspects[:copy(s.suspects, s.suspects[taken:])]
	}
	return false
}

func (r *Reasoner) allocate(workers int) {
	n := r.theory.ConceptEnd
	r.contexts, r.inbox, r.latestBacklink = make([]contextState, n), make([]int32, n), make([]int32, n)
	r.isTarget = make([]bool, n)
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
