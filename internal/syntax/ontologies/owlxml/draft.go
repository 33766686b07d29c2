package owlxml

import (
	"github.com/coalign/coalign/internal/owl"
)

// draftElements are the names in the drafts of OWL 1.1 and OWL 2 that the standard changed.
var draftElements = map[string]owl.Kind{
	"OWLClass":                    owl.Class,
	"Individual":                  owl.NamedIndividual,
	"Constant":                    owl.Literal,
	"InverseObjectProperty":       owl.ObjectInverseOf,
	"SubObjectPropertyChain":      owl.ObjectPropertyChain,
	"PropertyChain":               owl.ObjectPropertyChain,
	"ObjectExistsSelf":            owl.ObjectHasSelf,
	"DatatypeFacetRestriction":    owl.FacetRestriction,
	"SameIndividuals":             owl.SameIndividual,
	"AntisymmetricObjectProperty": owl.AsymmetricObjectProperty,
	"Label":                       owl.Annotation,
	"Comment":                     owl.Annotation,
}

// draftAnnotationProperty returns the property of an annotation that names it in its start tag.
func (p *parser) draftAnnotationProperty() (iri []byte, found bool) {
	switch p.scanner.Name.Local {
	case "Label":
		return []byte(owl.NamespaceRDFS + "label"), true
	case "Comment":
		return []byte(owl.NamespaceRDFS + "comment"), true
	}
	if iri, found = p.attribute("annotationURI"); found {
		iri = p.resolve(iri)
	}
	return iri, found
}

// draftAnnotation reads an annotation whose one child is its value, which may be an entity.
func (p *parser) draftAnnotation(propertyIRI []byte) owl.Term {
	property := p.Build(owl.AnnotationProperty, p.Leaf(owl.IRI, propertyIRI))
	var value owl.Term
	p.advance()
	if p.kind.IsEntity() {
		value = p.draftEntityIRI()
	} else {
		value = p.term(owl.Annotation.Signature().Required[1])
	}
	p.close("Annotation")
	return p.Build(owl.Annotation, property, value)
}

// draftEntityIRI reads an entity where the standard has an IRI.
func (p *parser) draftEntityIRI() owl.Term {
	entity := p.term(owl.Declaration.Signature().Required[0])
	if entity == owl.None {
		return owl.None
	}
	return p.Into.Args(entity)[0]
}

// entityAnnotation reads an entity with its annotations, as an AnnotationAssertion for each.
func (p *parser) entityAnnotation() {
	line := p.scanner.Line()
	p.advance()
	ofAxiom := p.annotations()
	subject := p.draftEntityIRI()
	for p.kind == owl.Annotation {
		property, isDraft := p.draftAnnotationProperty()
		p.Discarding = isDraft && !p.Into.Keeps(string(property))
		if annotation := p.annotation(); annotation != owl.None {
			args := p.Into.Args(annotation)
			p.Into.Assert(args[0], subject, args[1], line, ofAxiom...)
		}
		p.Discarding, ofAxiom = false, nil
	}
	p.close("EntityAnnotation")
}

// draftClassAssertion is arguments for the order of the drafts, in which the individual comes first.
func (p *parser) draftClassAssertion() []owl.Term {
	individual := p.named()
	class := p.term(owl.ClassAssertion.Signature().Required[0])
	p.close("ClassAssertion")
	return []owl.Term{class, individual}
}
