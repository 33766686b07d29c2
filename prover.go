package coalign

import (
	"context"
	"slices"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// prover finds why one entity is under another, or the same, without classifying the rest.
type prover struct {
	// The rules of unclashing lack all that leads to ⊥, which would cut short any other derivation.
	unclashing, rules, tableau *hybrid.Reasoner
}

// newProver leaves the state of the reasoner as it is.
func newProver(r *hybrid.Reasoner) *prover {
	p, theory := &prover{r.With(r.Readings), r.With(r.Readings), r.With(r.Readings)}, *r.Theory
	theory.Atoms = slices.DeleteFunc(slices.Clone(theory.Atoms), func(a el.Atom) bool { return a.Predicate <= el.RSub && a.D == el.Bottom })
	p.unclashing.Theory, p.unclashing.Screened, p.rules.Screened = &theory, true, true
	return p
}

// prove returns a justification from some candidates, or nil if there is none or ctx has ended. It is vacuous if those
// that it uses leave the entity without any member.
func (p *prover) prove(ctx context.Context, v hybrid.Violation, candidates []int) (found *hybrid.Justification, vacuous bool) {
	if found = p.trace(ctx, v, candidates); found != nil {
		return found, false
	}
	if found = p.decide(ctx, v, candidates); found == nil {
		return nil, false
	}
	return found, p.decide(ctx, hybrid.Violation{Entity: v.Entity}, found.Candidates) != nil
}

func (p *prover) trace(ctx context.Context, v hybrid.Violation, candidates []int) *hybrid.Justification {
	r := p.unclashing
	alone, err := r.Saturate(ctx, nil)
	if err != nil {
		return nil
	}
	var atoms []el.Atom
	for _, c := range candidates {
		atoms = r.AppendAtoms(atoms, c)
	}
	probe := alone.Probe()
	probe.StopOn(ctx.Done())
	if probe.Trace([]el.ConceptID{el.Top, r.ConceptOf(v.Entity), r.ConceptOf(v.Other)}, atoms...); ctx.Err() != nil || !probe.Satisfiable(r.ConceptOf(v.Entity)) {
		return nil
	}
	return r.JustifyByRules(probe.Reasoner, v)
}

func (p *prover) decide(ctx context.Context, v hybrid.Violation, candidates []int) *hybrid.Justification {
	saturation, err := p.rules.Saturate(ctx, candidates)
	if err != nil {
		return nil
	}
	found := p.rules.JustifyByRules(saturation, v)
	if found == nil && p.rules.BeyondEL() {
		found, _ = p.tableau.JustifyByTableau(ctx, v, candidates) // it fails only if ctx ends
	}
	return found
}
