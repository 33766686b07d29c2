package owlrdf

import "github.com/coalign/coalign/internal/owl"

// holdsAnnotations reports whether the ordinary triples of a node annotate an axiom or the ontology.
func (b *builder) holdsAnnotations(n node) bool {
	return n == b.header && n != absent || b.is(n, isAxiomNode)
}

// annotatesHolder reports whether a triple is such an annotation. An ontology with a name may also be an
// individual, so with an object or a data property the triple is an assertion.
func (b *builder) annotatesHolder(t *triple) bool {
	if b.word(t.predicate) != ordinary || !b.holdsAnnotations(t.subject) {
		return false
	}
	isLogical := b.is(t.predicate, isLogicalProperty) && !b.is(t.predicate, isAnnotationProperty)
	return !isLogical || t.subject != b.header || t.subject.isBlank()
}

func (b *builder) findNestedAnnotations() {
	if b.into.Detail != owl.Everything {
		return
	}
	b.nested = map[node][]node{}
	for _, t := range b.triples[1:] {
		if b.word(t.predicate) == annotatedSource && b.holdsAnnotations(t.object) {
			b.nested[t.object] = append(b.nested[t.object], t.subject)
		}
	}
}

// annotations returns the Annotation terms of an axiom node or of the header. A fault among them costs at
// most a nested annotation, and never the axiom.
func (b *builder) annotations(holder node) (terms []owl.Term) {
	if holder == absent || b.into.Detail != owl.Everything {
		return nil
	}
	defer func() { b.problem = "" }()
	if !b.enter(holder) {
		return nil
	}
	defer b.leave(holder)
	for t := range b.about(holder) {
		if !b.annotatesHolder(t) {
			continue
		}
		args := []owl.Term{b.annotationProperty(t.predicate), b.annotationValue(t.object)}
		for _, reification := range b.nested[holder] {
			if b.optional(reification, annotatedProperty) == t.predicate && b.same(b.optional(reification, annotatedTarget), t.object) {
				args = append(args, b.annotations(reification)...)
			}
		}
		terms = append(terms, b.into.Make(owl.Annotation, args...))
	}
	return terms
}

// annotationAssertion passes over the annotations of an expression, for which OWL 2 has no place.
func (b *builder) annotationAssertion(t *triple) owl.Term {
	if b.into.Detail != owl.Everything && !b.isNoted(t.predicate) || t.subject.isBlank() && b.is(t.subject, isExpression) {
		return owl.None
	}
	return b.make(owl.AnnotationAssertion, b.annotationProperty(t.predicate), b.annotationValue(t.subject), b.annotationValue(t.object))
}

// deprecation turns the types by which OWL 1 deprecated a name into the annotation that replaced them.
func (b *builder) deprecation(n node) owl.Term {
	if !n.isIRI() {
		return owl.None
	}
	truth := b.into.TypedLiteral("true", b.into.Named(owl.Datatype, owl.NamespaceXSD+"boolean"))
	return b.make(owl.AnnotationAssertion, b.into.Named(owl.AnnotationProperty, owl.NamespaceOWL+"deprecated"), owl.Term(n), truth)
}

func (b *builder) annotationProperty(iri node) owl.Term {
	return b.into.Entity(owl.AnnotationProperty, owl.Term(iri))
}

func (b *builder) annotationValue(n node) owl.Term {
	switch {
	case n.isIRI():
		return owl.Term(n)
	case n.isBlank():
		return b.anonymous(n)
	default:
		return b.literal(n)
	}
}
