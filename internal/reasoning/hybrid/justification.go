package hybrid

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/tableau"
)

// Violation says that an entity is empty or, if there is another, that the two are equivalent. That owl:Thing is
// empty is inconsistency.
type Violation struct {
	Entity, Other owl.Term
	// OneWay says only that the entity is under the other.
	OneWay bool
	// Denial, unless it is 0, counts up to the denial that forbids it.
	Denial int32
}

// Inconsistency is the violation that leaves no model.
var Inconsistency = Violation{Entity: owl.Thing}

// Goals returns what must all be unsatisfiable for the violation to occur.
func (v Violation) Goals() []tableau.Goal {
	if v.Other == owl.None || v.OneWay {
		return []tableau.Goal{{Member: v.Entity, Outside: v.Other}}
	}
	return []tableau.Goal{{Member: v.Entity, Outside: v.Other}, {Member: v.Other, Outside: v.Entity}}
}

// ViolationOfEmpty names what it means that a class or an individual is empty.
func (r *Reasoner) ViolationOfEmpty(c el.ConceptID) Violation {
	if c == el.Top || c >= r.Theory.ClassEnd {
		return Inconsistency
	}
	return Violation{Entity: r.TermOf(c)}
}

// Justification is some axioms and candidates, each sorted, from which something follows. Package justify makes it minimal.
type Justification struct{ Axioms, Candidates []int }

func (p Justification) sorted() Justification {
	slices.Sort(p.Axioms)
	slices.Sort(p.Candidates)
	return Justification{slices.Compact(p.Axioms), slices.Compact(p.Candidates)}
}

// JustifyByTableau returns a justification from the tableau that some candidates bring about a violation, or nil if they do not.
func (r *Reasoner) JustifyByTableau(ctx context.Context, v Violation, candidates []int) (*Justification, error) {
	answers, err := r.Decide(ctx, candidates, v.Goals()...)
	if err != nil {
		return nil, err
	}
	return JustificationOfAll(answers), nil
}

// JustificationOfAll joins the refutations of some goals, or returns nil if one is satisfiable.
func JustificationOfAll(answers []tableau.Answer) *Justification {
	var p Justification
	for _, answer := range answers {
		if answer.Satisfiable {
			return nil
		}
		p = Justification{append(p.Axioms, answer.Axioms()...), append(p.Candidates, answer.Switches()...)}
	}
	p = p.sorted()
	return &p
}

// JustifyByRules returns a justification of a violation from a saturation, or nil if it shows none.
func (r *Reasoner) JustifyByRules(saturation *completion.Reasoner, v Violation) *Justification {
	var derivation []el.Atom
	if witness, inconsistent := saturation.Inconsistency(); inconsistent {
		derivation = saturation.Derivation(nil, witness, el.Bottom)
	} else if !r.IsConcept(v.Entity) {
		return nil
	} else {
		for _, goal := range v.Goals() {
			c, d := r.ConceptOf(goal.Member), el.Bottom
			if goal.Outside != owl.None {
				d = r.ConceptOf(goal.Outside)
			}
			if !saturation.Entails(c, d) {
				return nil
			}
			derivation = saturation.Derivation(derivation, c, d)
		}
	}
	p := JustificationOf(derivation)
	return &p
}

// JustificationOf returns the sources of a derivation.
func JustificationOf(derivation []el.Atom) (p Justification) {
	for _, atom := range derivation {
		switch {
		case atom.Source < 0:
			p.Candidates = append(p.Candidates, int(^atom.Source))
		case !atom.Defines:
			p.Axioms = append(p.Axioms, int(atom.Source))
		}
	}
	return p.sorted()
}

// Conflict is a sorted set of candidates and the violation that they bring about.
type Conflict struct {
	Candidates []int
	Violation  Violation
}

// Without returns a set of axioms or candidates less one member.
func Without(set []int, member int) []int {
	return slices.DeleteFunc(slices.Clone(set), func(c int) bool { return c == member })
}

// IsConcept reports whether an entity is a class or an individual.
func (r *Reasoner) IsConcept(entity owl.Term) bool {
	return r.Model.Kind(entity) == owl.Class || r.Model.Kind(entity) == owl.NamedIndividual
}

// IsBetweenProperties reports whether a violation is that a property is under another, which neither reasoner can be asked.
func (r *Reasoner) IsBetweenProperties(v Violation) bool {
	return v.Other != owl.None && !r.IsConcept(v.Entity)
}

// IsSimple reports whether a reading is between two entities.
func (r *Reasoner) IsSimple(reading Reading) bool {
	return r.Model.Kind(reading.Narrower).IsEntity() && r.Model.Kind(reading.Wider).IsEntity()
}
