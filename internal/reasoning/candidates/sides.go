package candidates

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Side is one of the given ontologies: its document, and then those that it imports.
type Side []*owl.Ontology

func (s Side) mentions(iri string) bool { return HomeOf(s, iri) >= 0 }

// HomeOf returns the first document that has an entity, or -1.
func HomeOf(documents []*owl.Ontology, iri string) int {
	return slices.IndexFunc(documents, func(document *owl.Ontology) bool { return mentions(document, iri) })
}

// FindIRI also takes an OBO identifier such as MA:0000001 for its IRI, since plain tables declare no prefixes.
func FindIRI(o *owl.Ontology, text string) owl.Term {
	if term := o.FindIRI(text); term != owl.None {
		return term
	}
	iri, _ := curie.Guess(text)
	return o.FindIRI(iri)
}

// mentions reports whether an IRI names an entity of an ontology.
func mentions(o *owl.Ontology, iri string) bool {
	term := FindIRI(o, iri)
	for kind := owl.Class; kind.IsEntity(); kind++ {
		if o.FindEntity(kind, term) != owl.None {
			return true
		}
	}
	return false
}

// sidesOf assigns the ends of a correspondence to sides, though either may be on several or on none.
func (cs *Set) sidesOf(source, target string) (from, to int) {
	switch len(cs.sides) {
	case 1:
		return 0, 0
	case 2:
		only := func(iri string, side int) bool {
			return cs.sides[side].mentions(iri) && !cs.sides[1-side].mentions(iri)
		}
		if (only(source, 1) || only(target, 0)) && !only(source, 0) && !only(target, 1) {
			return 1, 0
		}
		return 0, 1
	default:
		first := func(iri string) int { return slices.IndexFunc(cs.sides, func(s Side) bool { return s.mentions(iri) }) }
		return first(source), first(target)
	}
}

// CountSwapped counts the correspondences that lead from the second of two ontologies to the first.
func (cs *Set) CountSwapped() (swapped int) {
	if len(cs.sides) != 2 {
		return 0
	}
	for _, c := range cs.All[:cs.Given] {
		// Most are not, which one look-up shows.
		if !mentions(cs.sides[0][0], c.Source) {
			from, _ := cs.sidesOf(c.Source, c.Target)
			swapped += from
		}
	}
	return swapped
}

// Sides returns the given ontologies.
func (cs *Set) Sides() []Side { return cs.sides }

// Merge joins the documents of all sides. The given files come first, so that an entity goes by the name of one of them
// if it can.
func Merge(sides []Side) *owl.Ontology {
	var documents []*owl.Ontology
	for _, side := range sides {
		documents = append(documents, side[0])
	}
	for _, document := range slices.Concat(sides...) {
		if !slices.Contains(documents, document) {
			documents = append(documents, document)
		}
	}
	return owl.MergeAnew(documents...)
}

// IRIOf returns the IRI that an alignment means by an identifier.
func (cs *Set) IRIOf(identifier string) string {
	if term := FindIRI(cs.signature, identifier); term != owl.None {
		return cs.signature.Text(term)
	}
	return identifier
}
