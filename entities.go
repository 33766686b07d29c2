package coalign

import (
	"cmp"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// entities returns a function that tells a writer what an identifier stands for.
func (t *task) entities() func(identifier string) record.Entity {
	merged, set, alignments := t.merged, t.candidates, t.input.Alignments
	return func(identifier string) record.Entity {
		e := record.Entity{IRI: set.IRIOf(identifier)}
		e.Label = merged.Label(e.IRI)
		iri := merged.FindIRI(e.IRI)
		if class := merged.FindEntity(owl.Class, iri); class != owl.None && merged.IsConcept(class) {
			e.Declared = append(e.Declared, record.Concept)
		}
		for _, kind := range candidates.AlignableKinds {
			switch entity := merged.FindEntity(kind, iri); {
			case entity == owl.None:
			case set.Vocabularies.IsDeclaredEntity(entity):
				e.Declared = append(e.Declared, kind)
			case kind != owl.Class: // which the merge makes of anything that it knows nothing about
				e.Likely = cmp.Or(e.Likely, kind)
			}
		}
		if len(e.Declared) == 0 && merged.FindEntity(owl.AnnotationProperty, iri) != owl.None {
			e.Declared = append(e.Declared, record.Concept) // which is mapped by an annotation too
		}
		for _, a := range alignments {
			e.Likely = cmp.Or(e.Likely, private.Of(a).StatedKind(identifier))
		}
		return e
	}
}
