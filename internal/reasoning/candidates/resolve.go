package candidates

import (
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/unionfind"
)

// AlignableKinds is in order of preference, for an IRI that names entities of several kinds.
var AlignableKinds = []owl.Kind{owl.Class, owl.ObjectProperty, owl.DataProperty, owl.NamedIndividual}

// declareEnds makes an entity of each end that no ontology has, so that it connects what is mapped to it. It has the
// kind of the declared entities that correspondences lead to from it, and failing any is a class.
func (cs *Set) declareEnds() {
	var open []*Candidate
	for i := range cs.All {
		c := &cs.All[i]
		for _, end := range c.Ends {
			if !cs.Vocabularies.IsDeclared(end) {
				c.Undeclared++
			}
		}
		if c.Undeclared > 0 && c.isMatch() && (isLogical(c.Relation) || c.isUnrelated()) {
			open = append(open, c)
		}
	}
	if open == nil {
		return
	}
	connected, kinds := unionfind.New(cs.signature.Len()), make([]owl.Kind, cs.signature.Len())
	for _, c := range open {
		if c.Undeclared == 2 {
			connected.Join(int32(c.Ends[0]), int32(c.Ends[1]))
		}
	}
	for _, c := range open {
		if declared, other := cs.declaredFirst(c); c.Undeclared == 1 {
			if kind, root := cs.kindOf(declared), connected.Find(int32(other)); cs.mayTake(other, kind) {
				cs.signature.Entity(kind, other)
				if kinds[root] == owl.Invalid || kind < kinds[root] {
					kinds[root] = kind
				}
			}
		}
	}
	for _, c := range open {
		if kind := max(kinds[connected.Find(int32(c.Ends[0]))], owl.Class); c.Undeclared == 2 {
			cs.signature.Entity(kind, c.Ends[0])
			cs.signature.Entity(kind, c.Ends[1])
		}
	}
}

// mayTake does not guess at a property that its own ontology, though given, lacks. Matchers pair object properties with
// data properties, so a wrong guess would make up conflicts.
func (cs *Set) mayTake(iri owl.Term, kind owl.Kind) bool {
	return kind == owl.Class || kind == owl.NamedIndividual || kind != owl.Invalid && !cs.Vocabularies.HasHome(iri)
}

func (cs *Set) declaredFirst(c *Candidate) (declared, other owl.Term) {
	if cs.Vocabularies.IsDeclared(c.Ends[0]) {
		return c.Ends[0], c.Ends[1]
	}
	return c.Ends[1], c.Ends[0]
}

// kindOf returns the preferred kind of an IRI term, or Invalid if it names nothing that can be aligned.
func (cs *Set) kindOf(iri owl.Term) owl.Kind {
	for _, kind := range AlignableKinds {
		if cs.signature.FindEntity(kind, iri) != owl.None {
			return kind
		}
	}
	return owl.Invalid
}

// resolve gives a candidate its reading, or says why it has none.
func (cs *Set) resolve(c *Candidate) {
	c.Reading, c.Unresolved = hybrid.Reading{}, UnknownRelation
	if !isLogical(c.Relation) {
		return
	} else if complexOf(&c.Correspondence) != nil {
		cs.resolveComplex(c)
		return
	}
	for _, kind := range AlignableKinds {
		source, target := cs.signature.FindEntity(kind, c.Ends[0]), cs.signature.FindEntity(kind, c.Ends[1])
		if source == owl.None || target == owl.None {
			continue
		}
		reading := hybrid.Reading{Narrower: source, Wider: target, BothWays: c.Relation == alignment.Equivalent}
		if c.Relation == alignment.Wider {
			reading.Narrower, reading.Wider = target, source
		}
		// OWL 2 DL lets nothing be above the top data property.
		isAboveTop := slices.ContainsFunc(reading.Halves(), func(r hybrid.Reading) bool { return r.Narrower == owl.TopDataProperty })
		if !isAboveTop && (reading.BothWays || kind != owl.NamedIndividual) {
			c.Reading, c.Unresolved = reading, ""
		}
		return
	}
	if c.Unresolved = DifferentKinds; c.Undeclared > 0 {
		c.Unresolved = UnknownEntity
	}
}
