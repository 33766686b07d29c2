package functional

import "github.com/coalign/coalign/internal/owl"

// sort is what may stand at one place in the grammar.
type sort struct {
	name string
	// named is the kind that a bare IRI has here, if one is allowed.
	named owl.Kind
	// kinds says which other terms are allowed.
	kinds [owl.KindCount]bool
	// member is the sort of the members, where the place takes a List.
	member *sort
}

func newSort(name string, named owl.Kind, kinds ...owl.Kind) *sort {
	s := &sort{name: name, named: named}
	for _, kind := range kinds {
		s.kinds[kind] = true
	}
	return s
}

func span(first, last owl.Kind) (kinds []owl.Kind) {
	for kind := first; kind <= last; kind++ {
		kinds = append(kinds, kind)
	}
	return kinds
}

var (
	anIRI              = newSort("an IRI", owl.IRI)
	number             = newSort("a cardinality", owl.Invalid, owl.Number)
	literal            = newSort("a literal", owl.Invalid, owl.Literal)
	entity             = newSort("an entity such as Class(...)", owl.Invalid, span(owl.Class, owl.NamedIndividual)...)
	className          = newSort("a class name", owl.Class)
	class              = newSort("a class expression", owl.Class, span(owl.ObjectIntersectionOf, owl.DataExactCardinality)...)
	datatype           = newSort("a datatype", owl.Datatype)
	dataRange          = newSort("a data range", owl.Datatype, span(owl.DataIntersectionOf, owl.DatatypeRestriction)...)
	facet              = newSort("a facet and its value", owl.Invalid, owl.FacetRestriction)
	objectPropertyName = newSort("an object property name", owl.ObjectProperty)
	objectProperty     = newSort("an object property", owl.ObjectProperty, owl.ObjectInverseOf)
	propertyOrChain    = newSort("an object property or a chain", owl.ObjectProperty, owl.ObjectInverseOf, owl.ObjectPropertyChain)
	dataProperty       = newSort("a data property", owl.DataProperty)
	individual         = newSort("an individual", owl.NamedIndividual, owl.AnonymousIndividual)
	objectKeys         = &sort{name: "object properties in brackets", member: objectProperty}
	dataKeys           = &sort{name: "data properties in brackets", member: dataProperty}

	annotationProperty = newSort("an annotation property", owl.AnnotationProperty)
	annotationSubject  = newSort("an IRI or an anonymous individual", owl.IRI, owl.AnonymousIndividual)
	annotationValue    = newSort("an annotation value", owl.IRI, owl.AnonymousIndividual, owl.Literal)

	body               = newSort("Body(...)", owl.Invalid, owl.Body)
	head               = newSort("Head(...)", owl.Invalid, owl.Head)
	atom               = newSort("a rule atom", owl.Invalid, span(owl.ClassAtom, owl.DifferentIndividualsAtom)...)
	individualArgument = newSort("an individual or a variable", owl.NamedIndividual, owl.AnonymousIndividual, owl.Variable)
	dataArgument       = newSort("a literal or a variable", owl.Invalid, owl.Literal, owl.Variable)
)

// signature gives the arguments of a kind: those required, then either any number of one sort or one optional.
type signature struct {
	required []*sort
	repeated *sort
	optional *sort
	implied  owl.Term // stands for the optional argument where it is left out
}

func takes(required ...*sort) signature { return signature{required: required} }

func oneOrMore(s *sort) signature { return takes(s).thenAny(s) }

func (s signature) thenAny(repeated *sort) signature {
	s.repeated = repeated
	return s
}

var (
	objectCardinality = signature{required: []*sort{number, objectProperty}, optional: class, implied: owl.Thing}
	dataCardinality   = signature{required: []*sort{number, dataProperty}, optional: dataRange, implied: owl.AnyLiteral}
)

var signatures = [owl.KindCount]signature{
	owl.Class:              takes(anIRI),
	owl.Datatype:           takes(anIRI),
	owl.ObjectProperty:     takes(anIRI),
	owl.DataProperty:       takes(anIRI),
	owl.AnnotationProperty: takes(anIRI),
	owl.NamedIndividual:    takes(anIRI),

	owl.ObjectInverseOf:     takes(objectPropertyName),
	owl.ObjectPropertyChain: oneOrMore(objectProperty),

	owl.DataIntersectionOf:  oneOrMore(dataRange),
	owl.DataUnionOf:         oneOrMore(dataRange),
	owl.DataComplementOf:    takes(dataRange),
	owl.DataOneOf:           oneOrMore(literal),
	owl.DatatypeRestriction: takes(datatype, facet).thenAny(facet),

	owl.ObjectIntersectionOf:   oneOrMore(class),
	owl.ObjectUnionOf:          oneOrMore(class),
	owl.ObjectComplementOf:     takes(class),
	owl.ObjectOneOf:            oneOrMore(individual),
	owl.ObjectSomeValuesFrom:   takes(objectProperty, class),
	owl.ObjectAllValuesFrom:    takes(objectProperty, class),
	owl.ObjectHasValue:         takes(objectProperty, individual),
	owl.ObjectHasSelf:          takes(objectProperty),
	owl.ObjectMinCardinality:   objectCardinality,
	owl.ObjectMaxCardinality:   objectCardinality,
	owl.ObjectExactCardinality: objectCardinality,
	owl.DataSomeValuesFrom:     takes(dataProperty, dataRange),
	owl.DataAllValuesFrom:      takes(dataProperty, dataRange),
	owl.DataHasValue:           takes(dataProperty, literal),
	owl.DataMinCardinality:     dataCardinality,
	owl.DataMaxCardinality:     dataCardinality,
	owl.DataExactCardinality:   dataCardinality,

	owl.Variable:                 takes(anIRI),
	owl.Body:                     takes().thenAny(atom),
	owl.Head:                     takes().thenAny(atom),
	owl.ClassAtom:                takes(class, individualArgument),
	owl.DataRangeAtom:            takes(dataRange, dataArgument),
	owl.ObjectPropertyAtom:       takes(objectProperty, individualArgument, individualArgument),
	owl.DataPropertyAtom:         takes(dataProperty, individualArgument, dataArgument),
	owl.BuiltInAtom:              takes(anIRI).thenAny(dataArgument),
	owl.SameIndividualAtom:       takes(individualArgument, individualArgument),
	owl.DifferentIndividualsAtom: takes(individualArgument, individualArgument),

	owl.SubClassOf:                      takes(class, class),
	owl.EquivalentClasses:               oneOrMore(class),
	owl.DisjointClasses:                 oneOrMore(class),
	owl.DisjointUnion:                   takes(className, class).thenAny(class),
	owl.SubObjectPropertyOf:             takes(propertyOrChain, objectProperty),
	owl.EquivalentObjectProperties:      oneOrMore(objectProperty),
	owl.DisjointObjectProperties:        oneOrMore(objectProperty),
	owl.InverseObjectProperties:         takes(objectProperty, objectProperty),
	owl.ObjectPropertyDomain:            takes(objectProperty, class),
	owl.ObjectPropertyRange:             takes(objectProperty, class),
	owl.FunctionalObjectProperty:        takes(objectProperty),
	owl.InverseFunctionalObjectProperty: takes(objectProperty),
	owl.ReflexiveObjectProperty:         takes(objectProperty),
	owl.IrreflexiveObjectProperty:       takes(objectProperty),
	owl.SymmetricObjectProperty:         takes(objectProperty),
	owl.AsymmetricObjectProperty:        takes(objectProperty),
	owl.TransitiveObjectProperty:        takes(objectProperty),
	owl.SubDataPropertyOf:               takes(dataProperty, dataProperty),
	owl.EquivalentDataProperties:        oneOrMore(dataProperty),
	owl.DisjointDataProperties:          oneOrMore(dataProperty),
	owl.DataPropertyDomain:              takes(dataProperty, class),
	owl.DataPropertyRange:               takes(dataProperty, dataRange),
	owl.FunctionalDataProperty:          takes(dataProperty),
	owl.DatatypeDefinition:              takes(datatype, dataRange),
	owl.HasKey:                          takes(class, objectKeys, dataKeys),
	owl.SameIndividual:                  oneOrMore(individual),
	owl.DifferentIndividuals:            oneOrMore(individual),
	owl.ClassAssertion:                  takes(class, individual),
	owl.ObjectPropertyAssertion:         takes(objectProperty, individual, individual),
	owl.NegativeObjectPropertyAssertion: takes(objectProperty, individual, individual),
	owl.DataPropertyAssertion:           takes(dataProperty, individual, literal),
	owl.NegativeDataPropertyAssertion:   takes(dataProperty, individual, literal),
	owl.DLSafeRule:                      takes(body, head),

	owl.Declaration:              takes(entity),
	owl.AnnotationAssertion:      takes(annotationProperty, annotationSubject, annotationValue),
	owl.SubAnnotationPropertyOf:  takes(annotationProperty, annotationProperty),
	owl.AnnotationPropertyDomain: takes(annotationProperty, anIRI),
	owl.AnnotationPropertyRange:  takes(annotationProperty, anIRI),

	owl.Annotation: takes(annotationProperty, annotationValue),
}

// keywords maps the name of each kind with a signature to it. The other kinds are written without a keyword.
var keywords = func() map[string]owl.Kind {
	byName := map[string]owl.Kind{}
	for kind := range owl.KindCount {
		if s := signatures[kind]; s.required != nil || s.repeated != nil {
			byName[kind.String()] = kind
		}
	}
	return byName
}()
