// Package conflicts finds the sets of candidates that cannot all hold. It is what the cutting-plane loop knows of logic.
package conflicts

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// Options says what counts as a violation, beside an unsatisfiable class and inconsistency.
type Options struct{ CoherentProperties, NoNewEquivalences bool }

// Oracle is the separation oracle: it finds the conflicts among candidates that become the programme's cuts.
type Oracle struct {
	// Exempt lists the entities that are empty without any correspondence.
	Exempt []owl.Term
	// CutShort says that not all of those may be known, so that a conflict may be about something that is exempt.
	CutShort bool

	reasoner   *hybrid.Reasoner
	candidates *candidates.Set
	saturation *completion.Reasoner
	atoms      [][]el.Atom // by candidate
	buffer     []el.Atom
	probe      completion.Probe
	found      register
	// verifier is nil if the rules are enough, or if the tableau could not survey the ontologies in time.
	verifier *verifier
	// graphed says that some conflicts are paths of the graph, which may hold more candidates than they need.
	graphed bool
	memory  cuttingplane.Memory
}

// New surveys the ontologies alone, since only what is sound there has to stay so. If tableauCtx ends first, the
// oracle does without the tableau.
func New(ctx, tableauCtx context.Context, r *hybrid.Reasoner, set *candidates.Set, options Options) (*Oracle, error) {
	var properties []owl.Term
	if options.CoherentProperties {
		properties = slices.AppendSeq(slices.Collect(r.Model.Entities(owl.ObjectProperty)), r.Model.Entities(owl.DataProperty))
	}
	r.Screened = !options.NoNewEquivalences
	alone, err := r.SurveyAlone(ctx, tableauCtx, properties...)
	if err != nil {
		return nil, err
	}
	o := &Oracle{Exempt: r.Unsatisfiable(alone), CutShort: alone.CutShort, reasoner: r, candidates: set, saturation: alone.Saturation, found: register{}}
	for c := range set.All {
		o.atoms = append(o.atoms, r.AppendAtoms(nil, c))
	}
	if err := o.exemptRefuted(ctx, alone); err != nil {
		return nil, err
	}
	o.saturation.Expect(slices.Concat(o.atoms...))
	o.probe = o.saturation.Probe()
	if alone.ByTableau {
		o.verifier = newVerifier(r, o.found, r.ForTableau(o.saturation))
		for _, property := range properties {
			if _, empty := alone.Refuted[property]; empty {
				o.Exempt = append(o.Exempt, property)
			} else {
				o.verifier.required = append(o.verifier.required, property)
			}
		}
	}
	if options.NoNewEquivalences {
		o.keepApart(tableauCtx)
	}
	return o, nil
}

// Solve runs the cutting-plane loop. It starts from the conflicts of earlier calls.
func (o *Oracle) Solve(ctx context.Context, problem cuttingplane.Problem, options cuttingplane.Options) (*cuttingplane.Result, error) {
	problem.Reasoner, problem.Foresee, problem.Graph, problem.Memory = o, o.pairConflicts, o.graph, &o.memory
	if o.verifier != nil {
		problem.Verifier = o.verifier
	}
	o.saturation.StopOn(ctx.Done())
	defer o.saturation.StopOn(nil)
	return cuttingplane.Solve(ctx, problem, options)
}

// exemptRefuted tells the rules of the classes that only the tableau knows to be empty, or they would blame
// a correspondence for one.
func (o *Oracle) exemptRefuted(ctx context.Context, alone *hybrid.Survey) (err error) {
	var found []el.Atom
	for _, class := range o.Exempt {
		if _, refuted := alone.Refuted[class]; refuted {
			found = append(found, o.reasoner.FoundAtom(class, owl.Nothing))
		}
	}
	if found != nil {
		o.saturation, err = o.reasoner.Saturate(ctx, nil, found...)
	}
	return err
}

// keepApart forbids that two classes of one ontology become equivalent.
func (o *Oracle) keepApart(ctx context.Context) {
	already := map[hybrid.Violation]bool{}
	apart := func(a, b owl.Term) bool {
		return o.candidates.Vocabularies.Of(o.reasoner.Model.Args(a)[0]).Overlaps(o.candidates.Vocabularies.Of(o.reasoner.Model.Args(b)[0])) && !already[hybrid.Violation{Entity: min(a, b), Other: max(a, b)}]
	}
	o.saturation.KeepApart(func(c, d el.ConceptID) bool { return apart(o.reasoner.TermOf(c), o.reasoner.TermOf(d)) })
	if o.verifier == nil || !o.reasoner.BeyondEL() {
		return
	}
	o.verifier.apart = apart
	equivalent, _, err := o.verifier.findConflicts(ctx, nil, o.verifier.required)
	if err != nil {
		o.verifier, o.CutShort = nil, true
	}
	for _, pair := range equivalent {
		already[pair.Violation] = true
	}
}

func (o *Oracle) atomsOf(candidates []int) []el.Atom {
	o.buffer = o.buffer[:0]
	for _, c := range candidates {
		o.buffer = append(o.buffer, o.atoms[c]...)
	}
	return o.buffer
}

// Assume adds candidates to the saturation, and reports whether the rules find no violation.
func (o *Oracle) Assume(candidates ...int) bool { return o.saturation.Assume(o.atomsOf(candidates)...) }

// Undo takes back the latest Assume.
func (o *Oracle) Undo() { o.saturation.Undo() }

// Why returns the candidates behind the clash, less those that its class can spare.
func (o *Oracle) Why() []int {
	witness, other := o.saturation.Clash()
	if witness == el.Bottom {
		return nil // it was stopped
	}
	c := o.clashIn(o.saturation)
	c.Candidates = o.candidates.Parts(c.Candidates)
	if other == el.Bottom {
		c = shrink(c, func(rest []int, _ hybrid.Violation) *hybrid.Conflict {
			defer o.probe.Undo()
			if o.probe.Watch([]el.ConceptID{witness}, o.atomsOf(rest)...) {
				return nil
			}
			witness, _ = o.probe.Clash()
			smaller := o.clashIn(o.probe.Reasoner)
			return &smaller
		})
	}
	o.found.add(c)
	return slices.Clone(c.Candidates)
}

func (o *Oracle) clashIn(r *completion.Reasoner) hybrid.Conflict {
	return hybrid.Conflict{Candidates: hybrid.JustificationOf(r.Why(nil)).Candidates, Violation: o.reasoner.ViolationOfClash(r.Clash())}
}

// The most classes that are all tested again for each candidate of a conflict, by the rules and by the tableau:
// about what takes a few milliseconds.
// Above that, a conflict is minimal for the violation that it names, though a part of it may bring about another.
const mostForAnyViolation, mostForAnyViolationByTableau = 20_000, 1000

// Minimize returns the violation of a conflict, and the conflict without any candidates that it can spare.
// If ctx ends, it spares no more.
func (o *Oracle) Minimize(ctx context.Context, candidates []int) hybrid.Conflict {
	c := hybrid.Conflict{Candidates: slices.Sorted(slices.Values(candidates))}
	c.Violation = o.found.within(o.candidates.WithHalves(c.Candidates)).Violation
	if o.reasoner.Theory.ClassEnd <= mostForAnyViolation || c.Violation.Other != owl.None || o.graphed {
		c = shrink(c, func(rest []int, _ hybrid.Violation) *hybrid.Conflict {
			if ctx.Err() != nil {
				return nil
			}
			defer o.Undo()
			if o.Assume(rest...) {
				return nil
			}
			smaller := o.clashIn(o.saturation)
			return &smaller
		})
	}
	if o.verifier != nil {
		c = o.verifier.shrink(ctx, c, len(o.verifier.required) <= mostForAnyViolationByTableau)
	}
	return c
}

// Justify returns axioms by which a conflict brings about its violation, or nil if that takes the tableau and ctx has ended.
func (o *Oracle) Justify(ctx context.Context, c hybrid.Conflict) *hybrid.Justification {
	if o.verifier != nil {
		if p, _ := o.reasoner.JustifyByTableau(ctx, c.Violation, c.Candidates); p != nil {
			return p
		}
	}
	r, watched := o.probe, []el.ConceptID{el.Top}
	for _, entity := range []owl.Term{c.Violation.Entity, c.Violation.Other} {
		if o.reasoner.Model.Kind(entity) == owl.Class {
			watched = append(watched, o.reasoner.ConceptOf(entity))
		}
	}
	for individual := o.reasoner.Theory.ClassEnd; c.Violation == hybrid.Inconsistency && individual < o.reasoner.Theory.IndividualEnd; individual++ {
		watched = append(watched, individual)
	}
	defer r.Undo()
	r.Trace(watched, o.atomsOf(c.Candidates)...)
	return o.reasoner.JustifyByRules(r.Reasoner, c.Violation)
}

// Unreasoned stands for an oracle when the time ran out before the ontologies were saturated. It accepts nothing, so
// only the candidates without a logical reading are chosen.
var Unreasoned cuttingplane.Reasoner = unreasoned{}

type unreasoned struct{}

func (unreasoned) Assume(candidates ...int) bool { return len(candidates) == 0 }
func (unreasoned) Undo()                         {}
func (unreasoned) Why() []int                    { return nil }
