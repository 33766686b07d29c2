package hybrid

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/tableau"
)

// Survey is what is empty under some candidates.
type Survey struct {
	Saturation *completion.Reasoner
	// Refuted holds the tableau's answer for each entity that it found empty.
	Refuted map[owl.Term]tableau.Answer
	// ByTableau says that the tableau took part and finished, and CutShort that it should have and did not.
	ByTableau, CutShort bool
}

// Survey saturates under some candidates, and has the tableau go over the classes, if the rules are not enough,
// and over any further entities. If tableauCtx ends, it does without the tableau.
func (r *Reasoner) Survey(ctx, tableauCtx context.Context, candidates []int, further ...owl.Term) (*Survey, error) {
	saturation, err := r.Saturate(ctx, candidates)
	if err != nil {
		return nil, err
	}
	s := &Survey{Saturation: saturation, Refuted: map[owl.Term]tableau.Answer{}}
	if _, inconsistent := saturation.Inconsistency(); inconsistent || !r.BeyondEL() && further == nil {
		return s, nil
	}
	entities := slices.Concat([]owl.Term{owl.Thing}, further, r.ForTableau(saturation))
	answers, err := r.Decide(tableauCtx, candidates, GoalsFor(entities)...)
	if err != nil {
		s.CutShort = true
		return s, ctx.Err()
	}
	s.ByTableau = true
	for i, answer := range answers {
		if !answer.Satisfiable {
			s.Refuted[entities[i]] = answer
		}
	}
	return s, nil
}

// InconsistentError says that there is no model at all, and why.
type InconsistentError struct{ Justification }

func (*InconsistentError) Error() string { return "the ontologies are inconsistent" }

// SurveyAlone surveys the ontologies without any correspondence. They must be consistent.
func (r *Reasoner) SurveyAlone(ctx, tableauCtx context.Context, further ...owl.Term) (*Survey, error) {
	s, err := r.Survey(ctx, tableauCtx, nil, further...)
	if err != nil {
		return nil, err
	}
	if p := r.JustificationIn(s, Inconsistency); p != nil {
		return nil, &InconsistentError{*p}
	}
	return s, nil
}

// GoalsFor asks of each entity whether it can have a member.
func GoalsFor(entities []owl.Term) []tableau.Goal {
	goals := make([]tableau.Goal, len(entities))
	for i, entity := range entities {
		goals[i].Member = entity
	}
	return goals
}

// classesWhere returns the named classes that pass a test.
func (r *Reasoner) classesWhere(test func(el.ConceptID) bool) (classes []owl.Term) {
	for i, class := range r.Classes {
		if test(el.FirstClass + el.ConceptID(i)) {
			classes = append(classes, class)
		}
	}
	return classes
}

// JustificationIn returns why a survey found an entity empty, or nil if it did not.
func (r *Reasoner) JustificationIn(s *Survey, v Violation) *Justification {
	if answer, refuted := s.Refuted[v.Entity]; refuted {
		return JustificationOfAll([]tableau.Answer{answer})
	}
	return r.JustifyByRules(s.Saturation, v)
}

// Unsatisfiable returns the classes that a survey found empty, in the store's order.
func (r *Reasoner) Unsatisfiable(s *Survey) []owl.Term {
	classes := r.classesWhere(func(c el.ConceptID) bool { return !s.Saturation.Satisfiable(c) })
	for entity := range s.Refuted {
		if entity != owl.Thing && r.Model.Kind(entity) == owl.Class {
			classes = append(classes, entity)
		}
	}
	slices.Sort(classes)
	return classes
}

// Gap is an axiom that was not used in full. The positions after the axioms are those of the candidates.
type Gap = tableau.Gap

// Gaps lists those under some candidates: the tableau's if it finished, and else those of the completion rules.
func (r *Reasoner) Gaps(finished bool, candidates []int) (gaps []Gap) {
	if finished && r.BeyondEL() {
		r.tableau.Switch(candidates)
		return r.tableau.Gaps()
	}
	const reason = "it is beyond EL++, and the reasoning for that did not finish in time"
	for _, g := range r.Theory.Gaps {
		gaps = append(gaps, Gap{Axiom: g.Axiom, Partial: g.Partial, Reason: reason})
	}
	for _, c := range candidates {
		if r.isLossy(r.Readings[c]) {
			gaps = append(gaps, Gap{Axiom: len(r.Model.Logical) + c, Partial: r.AppendAtoms(nil, c) != nil, Reason: reason})
		}
	}
	return gaps
}
