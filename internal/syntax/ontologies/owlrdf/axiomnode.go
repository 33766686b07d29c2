package owlrdf

import "github.com/coalign/coalign/internal/owl"

// axiomNode states the axioms that take a node of their own, not one triple.
func (b *builder) axiomNode(n node) {
	if b.is(n, isReification) {
		b.state(b.reified(n), n)
	}
	if b.is(n, isNegativeAssertion) {
		b.state(b.negativeAssertion(n), n)
	}
	if b.is(n, isRule) {
		b.state(b.rule(n), n)
	}
	if b.is(n, isGroup) {
		for t := range b.about(n) {
			if w := b.word(t.predicate); w == members || w == distinctMembers {
				b.state(b.group(t), n)
			}
		}
	}
}

// reified returns the axiom of the triple that a node annotates. Reading that triple again, and letting the
// store find the axiom equal, works also where the writer copied the blank nodes or left the triple out.
func (b *builder) reified(n node) owl.Term {
	predicate := b.required(n, annotatedProperty)
	if b.word(predicate) == ordinary && b.is(predicate, isAnnotationProperty) {
		// A faulty annotation of an annotation is no loss to the logic.
		defer func() { b.problem = "" }()
		if b.into.Detail != owl.Everything && !b.isNoted(predicate) {
			return owl.None
		}
	}
	t := triple{subject: b.required(n, annotatedSource), predicate: predicate, object: b.required(n, annotatedTarget)}
	switch {
	case b.problem != "":
		return owl.None
	case t.subject.isLiteral() || !predicate.isIRI():
		return b.fail("an owl:Axiom annotates something that is not a triple")
	case b.annotatesHolder(&t):
		return owl.None // read with the annotation that it annotates
	default:
		return b.statement(&t)
	}
}

func (b *builder) negativeAssertion(n node) owl.Term {
	property, subject := b.required(n, assertionProperty), b.required(n, sourceIndividual)
	if value := b.optional(n, targetValue); value != absent {
		return b.make(owl.NegativeDataPropertyAssertion, b.dataProperty(property), b.individual(subject), b.literal(value))
	}
	object := b.required(n, targetIndividual)
	return b.make(owl.NegativeObjectPropertyAssertion, b.objectProperty(property), b.individual(subject), b.individual(object))
}

// group reads the disjointness or the difference whose members t lists.
func (b *builder) group(t *triple) owl.Term {
	items := b.list(t.object)
	switch w := b.typeOf(t.subject, typeAllDisjointClasses, typeAllDifferent); {
	case len(items) == 0:
		return owl.None
	case w == typeAllDisjointClasses:
		return b.make(owl.DisjointClasses, each(items, b.class)...)
	case w == typeAllDisjointProperties:
		return b.amongProperties(disjointProperties, items...)
	case w == typeAllDifferent, b.word(t.predicate) == distinctMembers:
		return b.make(owl.DifferentIndividuals, each(items, b.individual)...)
	default:
		return b.fail("%s has owl:members and no type that says how they are related", b.describe(t.subject))
	}
}
