package candidates

import (
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// complexOf returns the expressions of a correspondence, or nil if it is between two entities.
func complexOf(c *alignment.Correspondence) *record.Complex { return private.Of(c).Complex }

func shapesOf(c *alignment.Correspondence) [2]uint64 { return complexOf(c).Shapes(c.Source, c.Target) }

// resolveComplex makes a candidate's expressions in the merge. An entity that the ontologies lack has the kind that
// the expression gives it, and one that they have of another kind leaves the candidate without a reading.
func (cs *Set) resolveComplex(c *Candidate) {
	store := &cs.signature.Store
	terms := complexOf(&c.Correspondence).CopyTo(store, c.Source, c.Target, func(kind owl.Kind, identifier string) owl.Term {
		iri := cs.Vocabularies.Adopt(identifier)
		if cs.Vocabularies.IsDeclared(iri) {
			return store.FindEntity(kind, iri)
		}
		return store.Entity(kind, iri)
	})
	c.Reading.Narrower, c.Reading.Wider, c.Reading.BothWays = record.Inclusion(store, terms, string(c.Relation))
	if c.Reading.Narrower != owl.None {
		c.Unresolved = ""
	} else if terms[0] == owl.None || terms[1] == owl.None {
		c.Unresolved = DifferentKinds
	}
}

// OutsideLogic is why a complex correspondence has no reading if the logic cannot say it.
const OutsideLogic = "outside-logic"

// KeepWithin takes the reading from each complex correspondence that does not fit a logic.
func (cs *Set) KeepWithin(fits func(owl.Term) bool) {
	for i := range cs.All {
		if c := &cs.All[i]; c.Unresolved == "" && (!fits(c.Reading.Narrower) || !fits(c.Reading.Wider)) {
			c.Reading, c.Unresolved = hybrid.Reading{}, OutsideLogic
		}
	}
}
