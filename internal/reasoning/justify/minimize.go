// Package justify makes justifications fit to read: minimal, in order, and one for each root cause.
package justify

import (
	"context"
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// Minimize drops from a justification all that it can spare. If ctx ends, it returns how far it got, and the error.
func Minimize(ctx context.Context, r *hybrid.Reasoner, v hybrid.Violation, p hybrid.Justification) (hybrid.Justification, error) {
	for {
		e := newExcerpt(r, v, p)
		smaller, err := e.shrink(ctx)
		if err != nil || !e.wasIncomplete || size(smaller) == size(p) {
			return smaller, err
		}
		p = smaller
	}
}

func size(p hybrid.Justification) int {
	return len(p.Axioms) + len(p.Candidates)
}

// FewestCandidates returns those of a justification's candidates that its own axioms cannot spare. If ctx ends, it
// spares no more.
func FewestCandidates(ctx context.Context, r *hybrid.Reasoner, v hybrid.Violation, p hybrid.Justification) []int {
	if len(p.Candidates) == 1 {
		return p.Candidates
	}
	e := newExcerpt(r, v, p)
	small := e.reasoner(p)
	needed := small.EveryCandidate()
	for i := range slices.Backward(p.Candidates) {
		if rest := hybrid.Without(needed, i); 0 < len(rest) && len(rest) < len(needed) {
			if smaller, _ := small.JustifyByTableau(ctx, e.violation, rest); smaller != nil && len(smaller.Candidates) > 0 {
				needed = smaller.Candidates
			}
		}
	}
	for at, i := range needed {
		needed[at] = p.Candidates[i]
	}
	return needed
}

// excerpt is a justification copied to a store of its own, where reasoning with parts of it costs next to nothing.
type excerpt struct {
	given     hybrid.Justification
	model     *owl.Ontology
	terms     map[int]owl.Term       // by axiom
	readings  map[int]hybrid.Reading // by candidate
	violation hybrid.Violation
	// wasIncomplete says that some part was outside OWL 2 DL, so that a smaller one may yet show the violation.
	wasIncomplete bool
}

func newExcerpt(r *hybrid.Reasoner, v hybrid.Violation, p hybrid.Justification) *excerpt {
	e := &excerpt{given: p, model: owl.New(owl.LogicAndLabels), terms: map[int]owl.Term{}, readings: map[int]hybrid.Reading{}}
	copier := e.model.SparseCopier(&r.Model.Store)
	for _, i := range p.Axioms {
		e.terms[i] = copier.Copy(r.Model.Logical[i].Term)
	}
	for _, c := range p.Candidates {
		reading := r.Readings[c]
		e.readings[c] = hybrid.Reading{Narrower: copier.Copy(reading.Narrower), Wider: copier.Copy(reading.Wider), BothWays: reading.BothWays}
	}
	e.violation = hybrid.Violation{Entity: copier.Copy(v.Entity), Other: copier.Copy(v.Other), OneWay: v.OneWay}
	return e
}

// shrink tries doing without each candidate, the weakest first, and then without each axiom. Whenever that
// works, the new justification may show that others are spare too.
func (e *excerpt) shrink(ctx context.Context) (hybrid.Justification, error) {
	var trials []func(hybrid.Justification) hybrid.Justification
	for _, c := range slices.Backward(e.given.Candidates) {
		trials = append(trials, func(p hybrid.Justification) hybrid.Justification {
			return hybrid.Justification{Axioms: p.Axioms, Candidates: hybrid.Without(p.Candidates, c)}
		})
	}
	for _, axiom := range e.given.Axioms {
		trials = append(trials, func(p hybrid.Justification) hybrid.Justification {
			return hybrid.Justification{Axioms: hybrid.Without(p.Axioms, axiom), Candidates: p.Candidates}
		})
	}
	best := e.given
	for _, trial := range trials {
		rest := trial(best)
		if size(rest) == size(best) {
			continue
		}
		smaller, err := e.justifyFrom(ctx, rest)
		if err != nil {
			return best, err
		}
		if smaller != nil {
			best = *smaller
		}
	}
	return best, nil
}

// justifyFrom returns a justification of the violation from some of the excerpt's axioms and candidates, or nil.
func (e *excerpt) justifyFrom(ctx context.Context, given hybrid.Justification) (*hybrid.Justification, error) {
	r := e.reasoner(given)
	saturation, err := r.Saturate(ctx, r.EveryCandidate())
	if err != nil {
		return nil, err
	}
	p := r.JustifyByRules(saturation, e.violation)
	if p == nil && (r.BeyondEL() || e.model.Kind(e.violation.Entity) != owl.Class) {
		p, err = r.JustifyByTableau(ctx, e.violation, r.EveryCandidate())
		e.wasIncomplete = e.wasIncomplete || p == nil && err == nil && len(r.Gaps(true, r.EveryCandidate())) > 0
	}
	if p == nil {
		return nil, err
	}
	for i, axiom := range p.Axioms {
		p.Axioms[i] = given.Axioms[axiom]
	}
	for i, c := range p.Candidates {
		p.Candidates[i] = given.Candidates[c]
	}
	return p, nil
}

// reasoner numbers some of the excerpt's axioms and candidates from zero.
func (e *excerpt) reasoner(given hybrid.Justification) *hybrid.Reasoner {
	model, readings := *e.model, make([]hybrid.Reading, len(given.Candidates))
	for _, axiom := range given.Axioms {
		model.Logical = append(model.Logical, owl.Axiom{Term: e.terms[axiom]})
	}
	for i, c := range given.Candidates {
		readings[i] = e.readings[c]
	}
	return hybrid.New(&model, readings)
}
