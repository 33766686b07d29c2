// Package hybrid joins the completion rules and the tableau into one reasoner for OWL 2 DL. The rules are quick and
// incremental. The tableau is complete, and is asked only about what the rules may have missed.
package hybrid

import (
	"context"
	"math"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/tableau"
	"github.com/coalign/coalign/ontology"
)

// Reasoner holds an ontology and the readings of some candidates, in the forms that the two reasoners take.
type Reasoner struct {
	Model    *owl.Ontology
	Readings []Reading // by candidate
	Theory   *el.Theory
	Classes  []owl.Term // in the order of the theory's concepts, which is the store's
	// Screened says that saturations will be asked only what is satisfiable.
	Screened bool

	complex map[Reading]normalForm // by half
	tableau *tableau.Reasoner
	reach   func(el.ConceptID) bool
}

// New normalizes an ontology and the expressions of some readings.
func New(model *owl.Ontology, readings []Reading) *Reasoner {
	theory := el.NormalizeWithUniversals((*ontology.Ontology)(document.New(model)))
	r := &Reasoner{Model: model, Readings: readings, Theory: theory, Classes: slices.Collect(model.Entities(owl.Class))}
	r.normalizeReadings()
	r.separateValues()
	return r
}

// With returns a new reasoner for the same ontology under some of its readings.
func (r *Reasoner) With(readings []Reading) *Reasoner {
	return &Reasoner{Model: r.Model, Readings: readings, Theory: r.Theory, Classes: r.Classes, complex: r.complex}
}

// BeyondEL reports whether the completion rules alone may miss something.
func (r *Reasoner) BeyondEL() bool {
	return len(r.Theory.Gaps) > 0 || slices.ContainsFunc(r.Readings, r.isLossy)
}

// Decide asks the tableau about some goals under some candidates.
func (r *Reasoner) Decide(ctx context.Context, candidates []int, goals ...tableau.Goal) ([]tableau.Answer, error) {
	return r.DecideUntil(ctx, math.MaxInt, candidates, goals)
}

// DecideUntil is Decide that may leave the other goals open once the candidates have refuted so many.
func (r *Reasoner) DecideUntil(ctx context.Context, refutations int, candidates []int, goals []tableau.Goal) ([]tableau.Answer, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if r.tableau == nil {
		switches := make([][]tableau.Inclusion, len(r.Readings))
		for i, each := range r.Readings {
			for _, half := range each.Halves() {
				switches[i] = append(switches[i], tableau.Inclusion{Narrower: half.Narrower, Wider: half.Wider})
			}
		}
		r.tableau = tableau.New(r.Model, switches, r.Screened)
	}
	r.tableau.Switch(candidates)
	return r.tableau.DecideUntil(ctx, refutations, goals)
}

// Saturate applies the completion rules under some candidates, and under what the tableau has found.
func (r *Reasoner) Saturate(ctx context.Context, candidates []int, found ...el.Atom) (*completion.Reasoner, error) {
	for _, c := range candidates {
		found = r.AppendAtoms(found, c)
	}
	if r.Screened {
		return completion.NewScreened(ctx, r.Theory, found...)
	}
	return completion.New(ctx, r.Theory, found...)
}

// AppendAtoms appends the atoms of a candidate. Their source is the complement of its index, which sets them
// apart from the atoms of axioms.
func (r *Reasoner) AppendAtoms(atoms []el.Atom, candidate int) []el.Atom {
	for _, half := range r.Readings[candidate].Halves() {
		if !r.IsSimple(half) {
			if form := r.complex[half]; form.narrower != el.Bottom {
				atoms = append(atoms, el.Atom{Predicate: el.Sub, C: form.narrower, D: form.wider, Source: ^int32(candidate)})
			}
		} else if kind := r.Model.Kind(half.Narrower); kind == owl.Class || kind == owl.NamedIndividual {
			atoms = append(atoms, el.Atom{Predicate: el.Sub, C: r.ConceptOf(half.Narrower), D: r.ConceptOf(half.Wider), Source: ^int32(candidate)})
		} else {
			atoms = r.Theory.AppendRoleInclusion(atoms, r.roleOf(half.Narrower), r.roleOf(half.Wider), ^int32(candidate))
		}
	}
	return atoms
}

// FoundAtom states a subsumption that the tableau has found. It has no one source.
func (r *Reasoner) FoundAtom(narrower, wider owl.Term) el.Atom {
	return el.Atom{Predicate: el.Sub, C: r.ConceptOf(narrower), D: r.ConceptOf(wider), Defines: true}
}

// ConceptOf returns the concept of a class or an individual.
func (r *Reasoner) ConceptOf(entity owl.Term) el.ConceptID {
	lookUp := r.Theory.Class
	if r.Model.Kind(entity) == owl.NamedIndividual {
		lookUp = r.Theory.Individual
	}
	concept, _ := lookUp(r.Model.Text(entity))
	return concept
}

func (r *Reasoner) roleOf(property owl.Term) el.RoleID {
	lookUp := r.Theory.ObjectProperty
	if r.Model.Kind(property) == owl.DataProperty {
		lookUp = r.Theory.DataProperty
	}
	role, _ := lookUp(r.Model.Text(property))
	return role
}

// TermOf returns the class of a concept.
func (r *Reasoner) TermOf(class el.ConceptID) owl.Term { return r.Classes[class-el.FirstClass] }

// EveryCandidate returns the indices of all the readings.
func (r *Reasoner) EveryCandidate() []int {
	all := make([]int, len(r.Readings))
	for i := range all {
		all[i] = i
	}
	return all
}

// Steps measures the work that the tableau has done.
func (r *Reasoner) Steps() int64 { return r.tableau.Steps() }

// Within runs some work during which the tableau, which must have been used, gives up after so many more steps.
func (r *Reasoner) Within(steps float64, work func()) {
	outer := r.tableau.LimitSteps(r.Steps() + int64(min(steps, math.MaxInt64/4)))
	defer r.tableau.LimitSteps(outer)
	work()
}
