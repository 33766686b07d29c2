package conflicts

import (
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

// forbids is about two classes. Of one that no ontology describes it is unknown what it is under, so nothing there is new.
func (p *prohibitions) forbids(v hybrid.Violation) bool {
	if !p.keepsApart() || !p.memberships[v.Entity].Overlaps(p.memberships[v.Other]) ||
		v.OneWay && (!p.Conservative || !p.isDescribed(v.Entity) || !p.isDescribed(v.Other)) {
		return false
	}
	return !p.holdsIn(p.alone, v) && !p.alsoAlone[v]
}

func (p *prohibitions) isDescribed(class owl.Term) bool {
	return p.vocabularies.IsDescribed(p.reasoner.Model.Args(class)[0])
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
