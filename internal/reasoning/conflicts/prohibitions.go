package conflicts

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
)

// prohibitions says which equivalences and subsumptions must not come to hold: those within a vocabulary, if the options
// say so, and those that are denied. What holds without any correspondence is exempt.
type prohibitions struct {
	Options
	reasoner     *hybrid.Reasoner
	vocabularies *vocabulary.Index
	// alone is the full saturation of the ontologies, and alsoAlone has what only the tableau finds there.
	alone     *completion.Reasoner
	alsoAlone map[hybrid.Violation]bool
	denials   []candidates.Denial
	moot      []bool // by denial: it holds without any correspondence

	// These are by term, for the classes.
	concepts    []el.ConceptID
	memberships []vocabulary.Membership
}

func newProhibitions(r *hybrid.Reasoner, set *candidates.Set, alone *completion.Reasoner, denials []candidates.Denial, options Options) *prohibitions {
	p := &prohibitions{
		Options: options, reasoner: r, vocabularies: set.Vocabularies, alone: alone, alsoAlone: map[hybrid.Violation]bool{},
		denials: denials, moot: make([]bool, len(denials)), concepts: make([]el.ConceptID, r.Model.Len()), memberships: make([]vocabulary.Membership, r.Model.Len()),
	}
	for i, class := range r.Classes {
		p.concepts[class], p.memberships[class] = el.FirstClass+el.ConceptID(i), set.Vocabularies.Of(r.Model.Args(class)[0])
	}
	for i := range denials {
		p.moot[i] = r.IsConcept(denials[i].Narrower) && p.holdsIn(alone, p.denied(i))
	}
	return p
}

func (o Options) keepsApart() bool { return o.NoNewEquivalences || o.Conservative }

// forbids is about two classes. Of one that no ontology has it is unknown what it is under, so nothing there is new.
func (p *prohibitions) forbids(v hybrid.Violation) bool {
	if !p.keepsApart() || !p.memberships[v.Entity].Overlaps(p.memberships[v.Other]) ||
		v.OneWay && !(p.Conservative && p.vocabularies.IsDeclaredEntity(v.Entity) && p.vocabularies.IsDeclaredEntity(v.Other)) {
		return false
	}
	return !p.holdsIn(p.alone, v) && !p.alsoAlone[v]
}

func (p *prohibitions) holdsIn(saturation *completion.Reasoner, v hybrid.Violation) bool {
	c, d := p.conceptOf(v.Entity), p.conceptOf(v.Other)
	return saturation.Entails(c, d) && (v.OneWay || saturation.Entails(d, c))
}

func (p *prohibitions) conceptOf(entity owl.Term) el.ConceptID {
	if concept := p.concepts[entity]; concept != el.Bottom {
		return concept
	}
	return p.reasoner.ConceptOf(entity)
}

// denied returns the violation of a denial.
func (p *prohibitions) denied(i int) hybrid.Violation {
	d := p.denials[i]
	return hybrid.Violation{Entity: d.Narrower, Other: d.Wider, OneWay: !d.BothWays, Denial: int32(i + 1)}
}

// inForce returns the violations of the denials about classes and individuals that some sorted candidates are subject to.
// One that is moot is in force only if it is a candidate's own, which is then at fault.
func (p *prohibitions) inForce(choice []int) (violations []hybrid.Violation) {
	for i, d := range p.denials {
		if v := p.denied(i); p.reasoner.IsConcept(d.Narrower) && p.isInForce(v, choice) {
			violations = append(violations, v)
		}
	}
	return violations
}

func (p *prohibitions) isInForce(v hybrid.Violation, choice []int) bool {
	if v.Denial == 0 {
		return true
	} else if own := p.denials[v.Denial-1].Candidate; own != candidates.Always {
		return isSubset([]int{own}, choice)
	}
	return !p.moot[v.Denial-1]
}

// withDenier adds to a conflict the candidate that denies its violation, if one does.
func (p *prohibitions) withDenier(c hybrid.Conflict) hybrid.Conflict {
	if c.Violation.Denial > 0 {
		if own := p.denials[c.Violation.Denial-1].Candidate; own != candidates.Always && !slices.Contains(c.Candidates, own) {
			c.Candidates = slices.Sorted(slices.Values(append(slices.Clip(c.Candidates), own)))
		}
	}
	return c
}

// exempt notes what the tableau has found to hold without any correspondence.
func (p *prohibitions) exempt(v hybrid.Violation) {
	if v.Denial > 0 {
		p.moot[v.Denial-1] = true
	} else {
		p.alsoAlone[v] = true
	}
}

// mostViolations is how many a saturation is searched for. Past that, nearly all go with candidates that are in some already.
const mostViolations = 20_000

// violationsUnder saturates under a sorted choice, and returns a conflict for each of the first violations.
func (p *prohibitions) violationsUnder(ctx context.Context, choice []int, atoms []el.Atom) (conflicts []hybrid.Conflict, err error) {
	saturate := completion.NewScreened // which saturates only what is asked about
	if p.keepsApart() {
		saturate = completion.New
	}
	saturation, err := saturate(ctx, p.reasoner.Theory, atoms...)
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
		if !saturation.Satisfiable(c) {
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
