package coalign

import (
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/memlimit"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// Entailment says whether a relation follows from the ontologies under a repaired alignment, and from what.
type Entailment struct {
	// Holds says that it does. That it does not is proved as far as the repair's Coverage goes, unless Stopped is set.
	Holds bool
	// Explanation has the relation for its Harm. If that does not hold, it shows how it would with some removed
	// correspondences, which Removed lists, and is nil if it would not even with them all.
	Explanation *Explanation
	Removed     []alignment.Correspondence
	// Vacuous says that the explanation leaves the narrower class without any member, and so under every class.
	Vacuous bool
	// Stopped says why the reasoning is unfinished, if it is: context.DeadlineExceeded for the time limit.
	Stopped error
}

// Entails asks about =, < or > between the IRIs of two classes, or = between those of two individuals. The time limit
// starts anew.
func (r *Repaired) Entails(ctx context.Context, source string, relation alignment.Relation, target string) (*Entailment, error) {
	t := r.session.task
	v, err := t.question(source, relation, target)
	if err != nil {
		return nil, err
	}
	ctx, cancel := limited(ctx, t.input.TimeLimit)
	defer cancel()
	p, kept, all := newProver(t.reasoner), t.candidates.Parts(r.chosen), t.candidates.Parts(t.reasoner.EveryCandidate())
	if len(t.candidates.Pairs) > 0 {
		all = slices.DeleteFunc(all, func(c int) bool { return c >= t.candidates.Given }) // of a pair's readings, only the likeliest can be removed
	}
	found, vacuous := p.prove(ctx, v, kept)
	e := &Entailment{Holds: found != nil}
	if !e.Holds && !slices.Equal(kept, all) {
		found, vacuous = p.prove(ctx, v, all)
	}
	if found == nil {
		e.Stopped = memlimit.Err(ctx)
		return e, nil
	}
	explanation := t.explain(ctx, v, *found)
	e.Explanation, e.Vacuous = &explanation, vacuous
	for _, c := range found.Candidates {
		if _, isKept := slices.BinarySearch(kept, c); !isKept && slices.Contains(explanation.Correspondences, t.candidates.All[c].Correspondence) {
			e.Removed = append(e.Removed, t.candidates.All[c].Correspondence)
		}
	}
	return e, nil
}

// question states a relation as what the reasoners look for.
func (t *task) question(source string, relation alignment.Relation, target string) (hybrid.Violation, error) {
	model := t.reasoner.Model
	for _, kind := range []owl.Kind{owl.Class, owl.NamedIndividual} {
		a, b := model.FindEntity(kind, model.FindIRI(source)), model.FindEntity(kind, model.FindIRI(target))
		switch {
		case a == owl.None || b == owl.None:
		case relation == alignment.Equivalent:
			return hybrid.Violation{Entity: a, Other: b}, nil
		case relation == alignment.Narrower && kind == owl.Class:
			return hybrid.Violation{Entity: a, Other: b, OneWay: true}, nil
		case relation == alignment.Wider && kind == owl.Class:
			return hybrid.Violation{Entity: b, Other: a, OneWay: true}, nil
		}
	}
	return hybrid.Violation{}, fmt.Errorf("whether %s holds can be asked only of two classes, or with = of two individuals",
		t.names().Describe(alignment.Correspondence{Source: source, Relation: relation, Target: target}))
}
