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
type Options struct{ CoherentProperties, NoNewEquivalences, Conservative bool }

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
	// hasLogic is false where there is no axiom, and the candidates only chain names. The rules are then not asked.
	hasLogic bool
	// chains is nil if nothing is forbidden. chainsClashed says that the latest Assume failed there.
	chains        *chains
	chainsClashed bool
	// byRules is nil if the chains miss nothing that the rules could find.
	byRules cuttingplane.Verifier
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
	denials := set.Denials
	prohibits := options.keepsApart() || len(denials) > 0
	r.Screened = !prohibits
	alone, err := r.SurveyAlone(ctx, tableauCtx, properties...)
	if err != nil {
		return nil, err
	}
	o := &Oracle{Exempt: r.Unsatisfiable(alone), CutShort: alone.CutShort, reasoner: r, candidates: set, saturation: alone.Saturation, found: register{}}
	o.hasLogic = len(r.Model.Logical) > 0 || slices.ContainsFunc(r.Readings, func(each hybrid.Reading) bool {
		return each.Narrower != owl.None && (each.Narrower.IsBuiltIn() || each.Wider.IsBuiltIn() || !r.IsSimple(each))
	})
	if o.hasLogic {
		if err := o.prepareRules(ctx, alone); err != nil {
			return nil, err
		}
	}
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
	if prohibits {
		o.prohibit(tableauCtx, newProhibitions(r, set, alone.Saturation, denials, options))
	}
	return o, nil
}

// Solve runs the cutting-plane loop. It starts from the conflicts of earlier calls.
func (o *Oracle) Solve(ctx context.Context, problem cuttingplane.Problem, options cuttingplane.Options) (*cuttingplane.Result, error) {
	o.saturation.StopOn(ctx.Done())
	defer o.saturation.StopOn(nil)
	return cuttingplane.Solve(ctx, o.posed(problem), options)
}

// posed gives a problem the oracle's reasoners and its memory.
func (o *Oracle) posed(problem cuttingplane.Problem) cuttingplane.Problem {
	problem.Reasoner, problem.Foresee, problem.Memory = o, o.foresee, &o.memory
	if o.hasLogic {
		problem.Graph = o.graph
	}
	if problem.Verifier = o.byRules; o.verifier != nil {
		problem.Verifier, o.verifier.byRules = o.verifier, o.byRules
	}
	return problem
}

// prepareRules makes the saturation that candidates are offered to, unless the survey's will do. The rules must be told of the
// classes that only the tableau knows to be empty, or they would blame a correspondence for one.
func (o *Oracle) prepareRules(ctx context.Context, alone *hybrid.Survey) (err error) {
	for c := range o.candidates.All {
		o.atoms = append(o.atoms, o.reasoner.AppendAtoms(nil, c))
	}
	var found []el.Atom
	for _, class := range o.Exempt {
		if _, refuted := alone.Refuted[class]; refuted {
			found = append(found, o.reasoner.FoundAtom(class, owl.Nothing))
		}
	}
	if found != nil && !o.reasoner.Screened {
		if alone.Saturation, err = completion.New(ctx, o.reasoner.Theory, found...); err != nil {
			return err
		}
	}
	if found != nil || !o.reasoner.Screened {
		if o.saturation, err = completion.NewScreened(ctx, o.reasoner.Theory, found...); err != nil {
			return err
		}
	}
	o.saturation.Expect(slices.Concat(o.atoms...))
	o.probe = o.saturation.Probe()
	return nil
}

// prohibit first has the tableau find what holds without any correspondence, as that is exempt.
func (o *Oracle) prohibit(ctx context.Context, p *prohibitions) {
	if o.verifier != nil && o.reasoner.BeyondEL() {
		o.verifier.prohibitions = p
		holding, _, err := o.verifier.findConflicts(ctx, nil, o.verifier.required)
		if err != nil {
			o.verifier, o.CutShort = nil, true
		}
		for _, c := range holding {
			p.exempt(c.Violation)
		}
	}
	if o.chains = newChains(p); o.hasLogic && !o.chains.missesNothing(o.atoms) {
		o.byRules = rulesVerifier{o, p.bearingOn(o.atoms)}
	}
}

// Moot returns the violations of the denials that the ontologies break by themselves.
func (o *Oracle) Moot() (moot []hybrid.Violation) {
	for i := 0; o != nil && o.chains != nil && i < len(o.chains.denials); i++ {
		if o.chains.moot[i] && o.chains.denials[i].Candidate == candidates.Always {
			moot = append(moot, o.chains.denied(i))
		}
	}
	return moot
}

func (o *Oracle) atomsOf(candidates []int) []el.Atom {
	o.buffer = o.buffer[:0]
	for _, c := range candidates {
		o.buffer = append(o.buffer, o.atoms[c]...)
	}
	return o.buffer
}

// Assume adds candidates, and reports whether neither the rules nor the chains find a violation.
func (o *Oracle) Assume(candidates ...int) bool {
	fit := !o.hasLogic || o.saturation.Assume(o.atomsOf(candidates)...)
	if !fit {
		candidates = nil
	}
	o.chainsClashed = o.chains != nil && !o.chains.Assume(candidates...)
	return fit && !o.chainsClashed
}

// Undo takes back the latest Assume.
func (o *Oracle) Undo() {
	if o.hasLogic {
		o.saturation.Undo()
	}
	if o.chains != nil {
		o.chains.Undo()
	}
}

// Why returns the candidates behind the clash, less those that its class can spare.
func (o *Oracle) Why() []int {
	if o.chainsClashed {
		return o.noteChain()
	}
	witness, _ := o.saturation.Clash()
	if witness == el.Bottom {
		return nil // it was stopped
	}
	c := o.clashIn(o.saturation)
	c.Candidates = o.candidates.Parts(c.Candidates)
	c = shrink(c, func(rest []int, _ hybrid.Violation) *hybrid.Conflict {
		defer o.probe.Undo()
		if o.probe.Watch([]el.ConceptID{witness}, o.atomsOf(rest)...) {
			return nil
		}
		witness, _ = o.probe.Clash()
		smaller := o.clashIn(o.probe.Reasoner)
		return &smaller
	})
	o.found.add(c)
	return slices.Clone(c.Candidates)
}

func (o *Oracle) noteChain() []int {
	c := o.chains.conflict(func(c int) []int { return o.candidates.All[c].Halves })
	o.found.add(c)
	return slices.Clone(c.Candidates)
}

func (o *Oracle) clashIn(r *completion.Reasoner) hybrid.Conflict {
	empty, _ := r.Clash()
	return hybrid.Conflict{Candidates: hybrid.JustificationOf(r.Why(nil)).Candidates, Violation: o.reasoner.ViolationOfEmpty(empty)}
}

// The most classes that are all tested again for each candidate of a conflict, by the rules and by the tableau:
// about what takes a few milliseconds.
// Above that, a conflict is minimal for the violation that it names, though a part of it may bring about another.
const mostForAnyViolation, mostForAnyViolationByTableau = 20_000, 1000

// Minimize returns the violation of a conflict, and the conflict without any candidates that it can spare.
// If ctx ends, it spares no more.
func (o *Oracle) Minimize(ctx context.Context, candidates []int) hybrid.Conflict {
	c := hybrid.Conflict{Candidates: slices.Sorted(slices.Values(candidates))}
	found, known := o.found.within(o.candidates.WithHalves(c.Candidates))
	if !known {
		panic("a cut came from no known conflict")
	}
	c.Violation = found.Violation
	if o.reasoner.Theory.ClassEnd <= mostForAnyViolation || c.Violation.Other != owl.None || o.graphed {
		c = shrink(c, func(rest []int, _ hybrid.Violation) *hybrid.Conflict {
			if ctx.Err() != nil {
				return nil
			}
			defer o.Undo()
			if o.Assume(rest...) {
				return nil
			}
			if o.chainsClashed {
				return new(o.chains.conflict(func(int) []int { return nil }))
			}
			return new(o.clashIn(o.saturation))
		})
	}
	if o.verifier != nil && !o.reasoner.IsBetweenProperties(c.Violation) {
		c = o.verifier.shrink(ctx, c, len(o.verifier.required) <= mostForAnyViolationByTableau)
	}
	return c
}

// Justify returns axioms by which a conflict brings about its violation, or nil if that takes the tableau and ctx has ended.
func (o *Oracle) Justify(ctx context.Context, c hybrid.Conflict) *hybrid.Justification {
	if !o.hasLogic || o.reasoner.IsBetweenProperties(c.Violation) {
		return o.chains.justify(c)
	} else if o.verifier != nil {
		if p, _ := o.reasoner.JustifyByTableau(ctx, c.Violation, c.Candidates); p != nil {
			return p
		}
	}
	return o.justifyByProbe(c)
}

func (o *Oracle) justifyByProbe(c hybrid.Conflict) *hybrid.Justification {
	watched := []el.ConceptID{el.Top}
	for _, entity := range []owl.Term{c.Violation.Entity, c.Violation.Other} {
		if o.reasoner.IsConcept(entity) {
			watched = append(watched, o.reasoner.ConceptOf(entity))
		}
	}
	for individual := o.reasoner.Theory.ClassEnd; c.Violation == hybrid.Inconsistency && individual < o.reasoner.Theory.IndividualEnd; individual++ {
		watched = append(watched, individual)
	}
	defer o.probe.Undo()
	o.probe.Trace(watched, o.atomsOf(c.Candidates)...)
	return o.reasoner.JustifyByRules(o.probe.Reasoner, c.Violation)
}

// Unreasoned stands for an oracle when the time ran out before the ontologies were saturated. It accepts nothing, so
// only the candidates without a logical reading are chosen.
var Unreasoned cuttingplane.Reasoner = unreasoned{}

type unreasoned struct{}

func (unreasoned) Assume(candidates ...int) bool { return len(candidates) == 0 }
func (unreasoned) Undo()                         {}
func (unreasoned) Why() []int                    { return nil }
