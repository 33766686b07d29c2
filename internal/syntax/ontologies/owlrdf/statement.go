package owlrdf

import "github.com/coalign/coalign/internal/owl"

// statement returns the axiom that a triple states, or None if it states none that is wanted.
func (b *builder) statement(t *triple) owl.Term {
	s, o := t.subject, t.object
	switch w := b.word(t.predicate); w {
	case rdfType:
		return b.typing(s, o)
	case subClassOf:
		return b.make(owl.SubClassOf, b.class(s), b.class(o))
	case equivalentClass:
		return b.equivalence(s, o)
	case disjointWith:
		return b.make(owl.DisjointClasses, b.class(s), b.class(o))
	case disjointUnionOf:
		union := []owl.Term{b.named(owl.Class, s, "a class name")}
		return b.make(owl.DisjointUnion, append(union, each(b.operands(o), b.class)...)...)
	case hasKey:
		return b.key(s, b.operands(o))
	case subPropertyOf:
		return b.subProperty(s, o)
	case equivalentProperty:
		return b.amongProperties(kindPair{owl.EquivalentObjectProperties, owl.EquivalentDataProperties}, s, o)
	case propertyDisjointWith:
		return b.amongProperties(disjointProperties, s, o)
	case propertyChainAxiom:
		chain := b.junction(owl.ObjectPropertyChain, each(b.operands(o), b.objectProperty), owl.None)
		return b.make(owl.SubObjectPropertyOf, chain, b.objectProperty(s))
	case inverseOf:
		if s.isBlank() {
			return owl.None // an expression, read where it is used
		}
		return b.make(owl.InverseObjectProperties, b.objectProperty(s), b.objectProperty(o))
	case domain:
		return b.propertyDomain(s, o)
	case rdfsRange:
		return b.propertyRange(s, o)
	case sameAs:
		return b.make(owl.SameIndividual, b.individual(s), b.individual(o))
	case differentFrom:
		return b.make(owl.DifferentIndividuals, b.individual(s), b.individual(o))
	case imports:
		if o.isBlank() {
			return b.misplaced(o, "the IRI of an import")
		}
		return owl.None
	default:
		switch {
		case w.isConstructor() && s.isIRI():
			return b.definition(t)
		case w.isConstructor(), w.isPart(), w == versionIRI:
			return owl.None
		}
		return b.assertion(t)
	}
}

var declared = [wordCount]owl.Kind{
	typeClass:              owl.Class,
	typeDeprecatedClass:    owl.Class,
	typeDatatype:           owl.Datatype,
	typeObjectProperty:     owl.ObjectProperty,
	typeDataProperty:       owl.DataProperty,
	typeAnnotationProperty: owl.AnnotationProperty,
	typeNamedIndividual:    owl.NamedIndividual,
}

// characteristics are the types that only an object property can have.
var characteristics = [wordCount]owl.Kind{
	typeInverseFunctional: owl.InverseFunctionalObjectProperty,
	typeReflexive:         owl.ReflexiveObjectProperty,
	typeIrreflexive:       owl.IrreflexiveObjectProperty,
	typeSymmetric:         owl.SymmetricObjectProperty,
	typeAsymmetric:        owl.AsymmetricObjectProperty,
	typeTransitive:        owl.TransitiveObjectProperty,
}

func (b *builder) typing(subject, class node) owl.Term {
	w := b.word(class)
	if w == typeDeprecatedClass || w == typeDeprecatedProperty {
		b.state(b.deprecation(subject), absent)
	}
	switch {
	case declared[w] != owl.Invalid && subject.isIRI():
		return b.declaration(declared[w], subject)
	case characteristics[w] != owl.Invalid:
		return b.make(characteristics[w], b.objectProperty(subject))
	case w == typeFunctional:
		return b.amongProperties(kindPair{owl.FunctionalObjectProperty, owl.FunctionalDataProperty}, subject)
	case w.isType():
		return owl.None
	case nearMiss(b.textOf(class)) != ordinary:
		return b.failNearMiss(class)
	case class.isIRI() && b.isUnknownVocabulary(class):
		return b.fail("the type %s is not part of OWL 2", b.describe(class))
	default:
		return b.make(owl.ClassAssertion, b.class(class), b.individual(subject))
	}
}

func (b *builder) isUnknownVocabulary(iri node) bool {
	return !owl.Term(iri).IsBuiltIn() && isReserved(b.textOf(iri))
}

func (b *builder) failNearMiss(iri node) owl.Term {
	return b.fail("%s is not in the namespace of %v", b.describe(iri), nearMiss(b.textOf(iri)))
}

func (b *builder) declaration(kind owl.Kind, iri node) owl.Term {
	if about := b.resource(iri); kind == owl.AnnotationProperty && about.roles&isLogicalProperty != 0 && about.marks&hasValues != 0 {
		b.reportOnce(iri, "%s is declared as an annotation property and as another kind, so its values were read as annotations")
	}
	entity := b.into.Entity(kind, owl.Term(iri))
	if b.into.Detail != owl.Everything {
		return owl.None
	}
	return b.make(owl.Declaration, entity)
}

func (b *builder) equivalence(x, y node) owl.Term {
	if !x.isIRI() {
		x, y = y, x
	}
	if !b.is(x, isClass) && (b.isDataRange(x) || !b.is(y, isClass) && b.isDataRange(y)) {
		return b.make(owl.DatatypeDefinition, b.named(owl.Datatype, x, "a datatype"), b.dataRange(y))
	}
	return b.make(owl.EquivalentClasses, b.class(x), b.class(y))
}

// definition reads a constructor that is applied straight to a name, as OWL 1 allowed.
func (b *builder) definition(t *triple) owl.Term {
	if b.isDataRange(t.subject) {
		return b.make(owl.DatatypeDefinition, b.dataRange(t.subject), b.constructDataRange(t))
	}
	return b.make(owl.EquivalentClasses, b.class(t.subject), b.constructClass(t))
}

// assertion reads a triple whose predicate is the author's own.
func (b *builder) assertion(t *triple) owl.Term {
	s, p, o := t.subject, t.predicate, t.object
	switch {
	case nearMiss(b.textOf(p)) != ordinary: // even if declared, as editors do for whatever they do not know
		return b.failNearMiss(p)
	case b.is(p, isAnnotationProperty):
	case b.is(p, isLogicalProperty) && o.isLiteral():
		return b.make(owl.DataPropertyAssertion, b.dataProperty(p), b.individual(s), b.literal(o))
	case b.is(p, isLogicalProperty):
		return b.make(owl.ObjectPropertyAssertion, b.objectProperty(p), b.individual(s), b.individual(o))
	case b.isUnknownVocabulary(p):
		return b.fail("the property %s is not part of OWL 2", b.describe(p))
	case b.is(s, isIndividual) && b.is(o, isIndividual):
		if b.reportOnce(p, undeclaredProperty) {
			b.into.Unread[len(b.into.Unread)-1].Property = b.textOf(p)
		}
	}
	if o.isBlank() && b.is(o, isExpression) {
		return b.fail("an expression is the value of %s, which makes no axiom", b.describe(p))
	}
	return b.annotationAssertion(t)
}
