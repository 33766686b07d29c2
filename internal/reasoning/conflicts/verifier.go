package conflicts

import (
	"context"
	"slices"

	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/justify"
	"github.com/coalign/coalign/internal/reasoning/tableau"
)

// verifier has the tableau look for violations that the completion rules miss.
type verifier struct {
	reasoner *hybrid.Reasoner
	// required lists the entities that must not become empty, owl:Thing first.
	required []owl.Term
	// prohibitions is nil if nothing is forbidden that only the tableau could find. byRules, if set, goes first.
	prohibitions *prohibitions
	byRules      cuttingplane.Verifier
	// unit is the steps of one unit of effort.
	unit  float64
	risks []int

	// history is a chain of verified choices, each within the one before.
	history  []verification
	coherent []int // the latest choice that passed
	found    register
}

// leastUnit is some tens of milliseconds, so that work on a small ontology is never given up for being relatively large.
const leastUnit = 300_000

// newVerifier follows the survey of the ontologies alone, whose work is the unit of effort.
func newVerifier(r *hybrid.Reasoner, found register, classes []owl.Term) *verifier {
	return &verifier{reasoner: r, found: found, required: append([]owl.Term{owl.Thing}, classes...), unit: max(float64(r.Steps()), leastUnit), risks: risksOf(r)}
}

// risksOf ranks the candidates. Those of a property, or of a class that an axiom beyond EL++ is about, bring the
// conflicts that only the tableau sees. Among the rest, those outside a one-to-one core collapse the hierarchies.
func risksOf(r *hybrid.Reasoner) []int {
	isBeyondEL, isTaken := map[owl.Term]bool{}, map[owl.Term]bool{}
	for _, gap := range r.Theory.Gaps {
		for _, arg := range r.Model.Args(r.Model.Logical[gap.Axiom].Term) {
			isBeyondEL[arg] = true
		}
	}
	risks := make([]int, len(r.Readings))
	for c, ends := range r.Readings {
		if kind := r.Model.Kind(ends.Narrower); isBeyondEL[ends.Narrower] || isBeyondEL[ends.Wider] || kind == owl.ObjectProperty || kind == owl.DataProperty {
			risks[c] = 2
		}
		if isTaken[ends.Narrower] || isTaken[ends.Wider] {
			risks[c]++
		} else {
			isTaken[ends.Narrower], isTaken[ends.Wider] = true, true
		}
	}
	return risks
}

func (v *verifier) Risk(candidate int) int { return v.risks[candidate] }

func (v *verifier) VerifyWithin(ctx context.Context, choice []int, effort float64) (conflicts [][]int, spent float64, finished bool) {
	before := v.reasoner.Steps()
	v.reasoner.Within(effort*v.unit, func() {
		var err error
		conflicts, err = v.Verify(ctx, choice)
		finished = err == nil
	})
	return conflicts, float64(v.reasoner.Steps()-before) / v.unit, finished
}

// verification records the entities that did not pass under a choice. No others can fail under any part of it.
type verification struct {
	choice []int
	failed []owl.Term
}

// mostRefutations is how many violations one verification looks for. A collapsed hierarchy has thousands, nearly all of
// which go with the same few candidates.
const mostRefutations = 64

// Verify returns conflicts in a choice, each without a candidate that its justification could spare.
func (v *verifier) Verify(ctx context.Context, choice []int) ([][]int, error) {
	if v.byRules != nil {
		if conflicts, err := v.byRules.Verify(ctx, choice); conflicts != nil || err != nil {
			return conflicts, err
		}
	}
	choice = slices.Sorted(slices.Values(choice))
	entities := v.required
	for last := len(v.history) - 1; last >= 0; last-- {
		if v.prohibitions == nil && isSubset(choice, v.history[last].choice) {
			entities = v.history[last].failed
			break
		}
		v.history = v.history[:last]
	}
	all, doubtful, err := v.findConflicts(ctx, choice, entities)
	if err != nil {
		return nil, err
	}
	v.history = append(v.history, verification{choice, doubtful})
	if len(all) == 0 {
		v.coherent = choice
	}

	// Most failures are the same few conflicts seen from their subclasses, so start from the smallest.
	slices.SortStableFunc(all, func(a, b refuted) int { return len(a.Candidates) - len(b.Candidates) })
	var conflicts [][]int
	for _, c := range all {
		if slices.ContainsFunc(conflicts, func(known []int) bool { return isSubset(known, c.Candidates) }) {
			continue
		}
		if c.answer != nil {
			c.Candidates = justify.FewestCandidates(ctx, v.reasoner, c.Violation, hybrid.Justification{Axioms: c.answer.Axioms(), Candidates: c.Candidates})
		} else {
			c.Conflict = v.shrink(ctx, c.Conflict, false)
		}
		conflicts = append(conflicts, c.Candidates)
		v.found.add(c.Conflict)
	}
	return conflicts, ctx.Err()
}

// refuted is a conflict, with the tableau's answer if it is about one entity.
type refuted struct {
	hybrid.Conflict
	answer *tableau.Answer
}

// findConflicts returns one for each violation that some candidates bring about among the required entities. A violation
// that needs no candidate is not theirs: it shows only if the tableau was incomplete when it surveyed the ontologies.
// It also returns the entities that did not pass.
func (v *verifier) findConflicts(ctx context.Context, candidates []int, entities []owl.Term) (all []refuted, doubtful []owl.Term, err error) {
	answers, err := v.reasoner.DecideUntil(ctx, mostRefutations, candidates, hybrid.GoalsFor(entities))
	if err != nil {
		return nil, nil, err
	}
	for i := range answers {
		answer := &answers[i]
		if !answer.Satisfiable {
			doubtful = append(doubtful, entities[i])
		}
		if answer.IsRefuted() && len(answer.Switches()) > 0 {
			all = append(all, refuted{hybrid.Conflict{Candidates: answer.Switches(), Violation: hybrid.Violation{Entity: entities[i]}}, answer})
		}
	}
	p := v.prohibitions
	if all != nil || p == nil {
		return all, doubtful, nil
	}
	suspects := p.inForce(candidates)
	if p.keepsApart() {
		suspects = append(suspects, v.reasoner.Suspects(entities, answers, p.Conservative, p.forbids)...)
	}
	confirmed, err := v.reasoner.Confirm(ctx, candidates, suspects)
	for _, c := range confirmed {
		if c = p.withDenier(c); len(c.Candidates) > 0 || len(candidates) == 0 {
			all = append(all, refuted{Conflict: c})
		}
	}
	return all, doubtful, err
}

// shrinkEffort is what one try at sparing a candidate may cost. As a rule it takes a hundredth of that, but a set of
// candidates that the search never had to verify can be arbitrarily hard.
const shrinkEffort = 4

// shrink drops the candidates that a conflict's violation can spare or, if any violation will do, that some violation can.
// If ctx ends, it drops no more.
func (v *verifier) shrink(ctx context.Context, c hybrid.Conflict, anyViolation bool) hybrid.Conflict {
	return shrink(c, func(rest []int, violation hybrid.Violation) (smaller *hybrid.Conflict) {
		if !isSubset(rest, v.coherent) {
			v.reasoner.Within(shrinkEffort*v.unit, func() { smaller, _ = v.conflictIn(ctx, rest, violation, anyViolation) })
		}
		return smaller
	})
}

func (v *verifier) conflictIn(ctx context.Context, candidates []int, violation hybrid.Violation, anyViolation bool) (*hybrid.Conflict, error) {
	if anyViolation {
		all, _, err := v.findConflicts(ctx, candidates, v.required)
		if len(all) == 0 {
			return nil, err
		}
		return &all[0].Conflict, nil
	}
	if violation.Denial > 0 && (v.prohibitions == nil || !v.prohibitions.isInForce(violation, candidates)) {
		return nil, nil
	}
	confirmed, err := v.reasoner.Confirm(ctx, candidates, []hybrid.Violation{violation})
	if len(confirmed) == 0 || len(confirmed[0].Candidates) == 0 {
		return nil, err
	} else if violation.Denial > 0 {
		return new(v.prohibitions.withDenier(confirmed[0])), nil
	}
	return &confirmed[0], nil
}
