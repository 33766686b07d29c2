package conflicts

import (
	"cmp"
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// rulesVerifier has the completion rules look for what is forbidden and is no chain, as when mapped fillers make two
// definitions the same. That takes a saturation of everything, so it is done only for whole choices.
type rulesVerifier struct {
	*Oracle
	theory *el.Theory
}

func (v rulesVerifier) Verify(ctx context.Context, choice []int) (conflicts [][]int, err error) {
	choice = slices.Sorted(slices.Values(choice))
	all, err := v.chains.violationsUnder(ctx, v.theory, choice, v.atomsOf(choice))
	slices.SortStableFunc(all, func(a, b hybrid.Conflict) int { return len(a.Candidates) - len(b.Candidates) })
	known := register{}
	for _, c := range all {
		if _, implied := known.within(c.Candidates); implied || ctx.Err() != nil {
			continue
		}
		c = shrink(c, func(rest []int, violation hybrid.Violation) *hybrid.Conflict {
			if !v.chains.isInForce(violation, rest) {
				return nil
			} else if p := v.justifyByProbe(hybrid.Conflict{Candidates: rest, Violation: violation}); p != nil {
				return new(v.chains.withDenier(hybrid.Conflict{Candidates: p.Candidates, Violation: violation}))
			}
			return nil
		})
		known.add(c)
		v.found.add(c)
		conflicts = append(conflicts, slices.Clone(c.Candidates))
	}
	return conflicts, cmp.Or(err, ctx.Err())
}

// bearingOn returns the theory less what it says of classes that can be in no violation, which as a rule are most. A new
// equivalence is a cycle with an edge that is mapped or inferred, so all of it lies above the upper end of such an edge.
func (p *prohibitions) bearingOn(candidates [][]el.Atom) *el.Theory {
	theory := *p.reasoner.Theory
	if p.Conservative {
		return &theory
	}
	isStated := func(a el.Atom) bool { return a.Predicate == el.Sub || a.Predicate == el.RSup }
	above, reached := make([][]el.ConceptID, theory.ClassEnd), []el.ConceptID(nil)
	for _, a := range theory.Atoms {
		if isStated(a) && el.FirstClass <= a.C && a.C < theory.ClassEnd {
			above[a.C] = append(above[a.C], a.D)
		} else {
			reached = append(reached, a.D)
		}
	}
	for _, atoms := range candidates {
		for _, a := range atoms {
			reached = append(reached, a.D)
		}
	}
	for i, d := range p.denials {
		if v := p.denied(i); p.reasoner.IsConcept(d.Narrower) {
			reached = append(reached, p.conceptOf(v.Entity), p.conceptOf(v.Other))
		}
	}
	bears := make([]bool, theory.ClassEnd)
	for next := 0; next < len(reached); next++ {
		if c := reached[next]; c < theory.ClassEnd && !bears[c] {
			bears[c], reached = true, append(reached, above[c]...)
		}
	}
	theory.Atoms = slices.DeleteFunc(slices.Clone(theory.Atoms), func(a el.Atom) bool {
		return isStated(a) && el.FirstClass <= a.C && a.C < theory.ClassEnd && !bears[a.C]
	})
	return &theory
}

// mostViolations is how many a saturation is searched for. Past that, nearly all go with candidates that are in some already.
const mostViolations = 20_000

// violationsUnder saturates under a sorted choice, and returns a conflict for each of the first violations.
func (p *prohibitions) violationsUnder(ctx context.Context, theory *el.Theory, choice []int, atoms []el.Atom) (conflicts []hybrid.Conflict, err error) {
	saturate := completion.NewScreened // which saturates only what is asked about
	if p.keepsApart() {
		saturate = completion.New
	}
	saturation, err := saturate(ctx, theory, atoms...)
	if err != nil {
		return nil, err
	}
	violations := slices.DeleteFunc(p.inForce(choice), func(v hybrid.Violation) bool { return !p.holdsIn(saturation, v) })
	if p.keepsApart() {
		violations = p.appendNew(violations, saturation)
	}
	for _, v := range violations {
		if c := p.withDenier(hybrid.Conflict{Candidates: p.reasoner.JustifyByRules(saturation, v).Candidates, Violation: v}); len(c.Candidates) > 0 {
			conflicts = append(conflicts, c)
		}
	}
	return conflicts, ctx.Err()
}

// appendNew appends one forbidden equivalence or subsumption for each class that has any.
func (p *prohibitions) appendNew(violations []hybrid.Violation, saturation *completion.Reasoner) []hybrid.Violation {
	theory := p.reasoner.Theory
	// A subsumer's own subsumers are among the class's, so the two are equivalent if they have equally many.
	depth, knownTo := make([]int32, theory.ClassEnd), make([]el.ConceptID, theory.IndividualEnd)
	for c := el.FirstClass; c < theory.ClassEnd; c++ {
		for range saturation.Subsumers(c) {
			depth[c]++
		}
	}
	for c := el.FirstClass; c < theory.ClassEnd && len(violations) < mostViolations; c++ {
		if depth[c] <= 2 || !saturation.Satisfiable(c) {
			continue
		}
		for d := range p.alone.Subsumers(c) {
			knownTo[d] = c
		}
		for d := range saturation.Subsumers(c) {
			if d < el.FirstClass || d >= theory.ClassEnd || knownTo[d] == c || !p.Conservative && depth[d] != depth[c] {
				continue
			}
			a, b := p.reasoner.TermOf(c), p.reasoner.TermOf(d)
			v := hybrid.Violation{Entity: a, Other: b, OneWay: true}
			if depth[d] == depth[c] && !p.forbids(v) {
				v = hybrid.Violation{Entity: min(a, b), Other: max(a, b)}
			}
			if p.forbids(v) {
				violations = append(violations, v)
				break
			}
		}
	}
	return violations
}
