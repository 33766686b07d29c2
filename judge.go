package coalign

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
)

// judge says which sets of candidates do harm. It is the cutting-plane loop's reasoner.
type judge struct {
	*task
	saturation *completion.Reasoner
	atoms      [][]el.Atom // by candidate
	buffer     []el.Atom
	// verifier is nil if the rules are enough, or if the tableau could not survey the ontologies in time.
	verifier *verifier
	// cutShort says that the survey did not finish, so that a conflict may be about something that is exempt.
	cutShort bool
	// exempt lists the entities that are empty without any correspondence.
	exempt []owl.Term
}

// newJudge surveys the ontologies alone, since only what is sound there has to stay so.
func (t *task) newJudge(ctx, casesCtx context.Context, options RepairOptions) (*judge, error) {
	var properties []owl.Term
	if options.CoherentProperties {
		properties = slices.AppendSeq(slices.Collect(t.model.Entities(owl.ObjectProperty)), t.model.Entities(owl.DataProperty))
	}
	alone, err := t.surveyAlone(ctx, casesCtx, properties...)
	if err != nil {
		return nil, err
	}
	j := &judge{task: t, saturation: alone.saturation, cutShort: alone.cutShort, exempt: t.unsatisfiable(alone), atoms: make([][]el.Atom, len(t.all))}
	for c := range t.all {
		j.atoms[c] = t.appendAtoms(nil, c)
	}
	if err := j.exemptRefuted(ctx, alone); err != nil {
		return nil, err
	}
	if alone.byCases {
		j.verifier = &verifier{task: t, required: []owl.Term{owl.Thing}}
		if t.beyondEL() {
			j.verifier.required = append(j.verifier.required, t.classesWhere(j.saturation.Satisfiable)...)
		}
		for _, property := range properties {
			if _, empty := alone.refuted[property]; empty {
				j.exempt = append(j.exempt, property)
			} else {
				j.verifier.required = append(j.verifier.required, property)
			}
		}
	}
	if options.NoNewEquivalences {
		j.keepApart(casesCtx)
	}
	return j, nil
}

// exemptRefuted tells the rules of the classes that only the tableau knows to be empty, or they would blame
// a correspondence for one.
func (j *judge) exemptRefuted(ctx context.Context, alone *survey) (err error) {
	var found []el.Atom
	for _, class := range j.exempt {
		if _, refuted := alone.refuted[class]; refuted {
			found = append(found, j.foundAtom(class, owl.Nothing))
		}
	}
	if found != nil {
		j.saturation, err = j.saturate(ctx, nil, found...)
	}
	return err
}

// keepApart forbids that two classes of one ontology become equivalent.
func (j *judge) keepApart(ctx context.Context) {
	classes := j.classesWhere(func(el.ConceptID) bool { return true })
	homes := make(map[owl.Term][]int, len(classes))
	for i, side := range j.sides {
		for _, document := range side {
			for class := range document.Entities(owl.Class) {
				merged := j.model.FindEntity(owl.Class, j.model.FindIRI(document.Text(class)))
				homes[merged] = append(homes[merged], i)
			}
		}
	}
	already := map[harm]bool{}
	apart := func(a, b owl.Term) bool {
		return slices.ContainsFunc(homes[a], func(home int) bool { return slices.Contains(homes[b], home) }) && !already[harm{min(a, b), max(a, b)}]
	}
	j.saturation.KeepApart(func(c, d el.ConceptID) bool { return apart(classes[c-el.FirstClass], classes[d-el.FirstClass]) })
	if j.verifier == nil || !j.beyondEL() {
		return
	}
	j.verifier.apart = apart
	equivalent, err := j.verifier.findHarm(ctx, nil, j.verifier.required)
	if err != nil {
		j.verifier, j.cutShort = nil, true
	}
	for _, pair := range equivalent {
		already[pair.harm] = true
	}
}

func (j *judge) Assume(candidates ...int) bool {
	j.buffer = j.buffer[:0]
	for _, c := range candidates {
		j.buffer = append(j.buffer, j.atoms[c]...)
	}
	return j.saturation.Assume(j.buffer...)
}

func (j *judge) Undo() { j.saturation.Undo() }

func (j *judge) Why(buffer []int) []int {
	j.buffer = j.saturation.Why(j.buffer[:0])
	return append(buffer, proofOf(j.buffer).candidates...)
}

// serve makes the judge a problem's reasoner and verifier.
func (j *judge) serve(problem *cuttingplane.Problem) {
	if problem.Reasoner = j; j.verifier != nil {
		problem.Verifier = j.verifier
	}
}

// mostForAnyHarm is the most required entities that are all tested again for each candidate of a conflict. Above
// it, a conflict is minimal for the harm that it names, though beyond EL++ a part of it may do another.
const mostForAnyHarm = 1000

// examine returns the harm that a conflict does, and the conflict without any candidates that the tableau shows
// it can spare. If ctx ends, it spares no more.
func (j *judge) examine(ctx context.Context, candidates []int) conflict {
	c := conflict{candidates: slices.Sorted(slices.Values(candidates))}
	if j.Assume(candidates...) {
		c.harm = j.verifier.harmIn(j.withHalves(c.candidates))
	} else {
		c.harm = j.harmOfClash(j.saturation.Clash())
	}
	j.Undo()
	if j.verifier != nil {
		c, _ = j.verifier.shrink(ctx, c, len(j.verifier.required) <= mostForAnyHarm)
	}
	return c
}

// prove returns axioms by which a conflict does its harm, or nil if that takes the tableau and ctx has ended.
func (j *judge) prove(ctx context.Context, c conflict) *proof {
	if j.verifier != nil {
		if p, _ := j.proveByCases(ctx, c.harm, c.candidates); p != nil {
			return p
		}
	}
	defer j.Undo()
	if j.Assume(c.candidates...) || j.harmOfClash(j.saturation.Clash()) != c.harm {
		return nil
	}
	first, second := j.saturation.Clash()
	derivation := j.saturation.Derivation(nil, first, second)
	if second != el.Bottom {
		derivation = j.saturation.Derivation(derivation, second, first)
	}
	p := proofOf(derivation)
	return &p
}

// unreasoned serves when the time ran out before the ontologies were saturated, and only candidates
// without a logical reading are still offered.
type unreasoned struct{}

func (unreasoned) Assume(...int) bool     { return true }
func (unreasoned) Undo()                  {}
func (unreasoned) Why(buffer []int) []int { return buffer }
