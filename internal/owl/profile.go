package owl

// elDatatypes are the datatypes of OWL 2 EL: those whose intersections are empty or infinite.
var elDatatypes = map[string]bool{
	NamespaceRDF + "PlainLiteral": true, NamespaceRDF + "XMLLiteral": true, NamespaceRDFS + "Literal": true,
	NamespaceOWL + "real": true, NamespaceOWL + "rational": true, NamespaceXSD + "decimal": true,
	NamespaceXSD + "integer": true, NamespaceXSD + "nonNegativeInteger": true, NamespaceXSD + "string": true,
	NamespaceXSD + "normalizedString": true, NamespaceXSD + "token": true, NamespaceXSD + "Name": true,
	NamespaceXSD + "NCName": true, NamespaceXSD + "NMTOKEN": true, NamespaceXSD + "hexBinary": true,
	NamespaceXSD + "base64Binary": true, NamespaceXSD + "anyURI": true, NamespaceXSD + "dateTime": true,
	NamespaceXSD + "dateTimeStamp": true,
}

// ELProfile returns a test for whether a term fits the grammar of OWL 2 EL.
func (s *Store) ELProfile() func(Term) bool {
	// Arguments precede their terms, so one sweep decides all, however much the terms share.
	fits := make([]bool, s.Len())
	for t := Term(1); int(t) < len(fits); t++ {
		fits[t] = s.isELConstruct(t)
		if s.Kind(t) == Literal {
			continue
		}
		for _, arg := range s.Args(t) {
			fits[t] = fits[t] && fits[arg]
		}
	}
	return func(t Term) bool { return fits[t] }
}

func (s *Store) isELConstruct(t Term) bool {
	switch s.Kind(t) {
	case Datatype:
		return elDatatypes[s.Text(t)]
	case ObjectOneOf, DataOneOf:
		return len(s.Args(t)) == 1
	case IRI, Text, Literal, Class, ObjectProperty, DataProperty, NamedIndividual, AnonymousIndividual,
		ObjectPropertyChain, List, DataIntersectionOf, ObjectIntersectionOf, ObjectSomeValuesFrom, ObjectHasValue,
		ObjectHasSelf, DataSomeValuesFrom, DataHasValue, SubClassOf, EquivalentClasses, DisjointClasses,
		SubObjectPropertyOf, EquivalentObjectProperties, ObjectPropertyDomain, ObjectPropertyRange,
		ReflexiveObjectProperty, TransitiveObjectProperty, SubDataPropertyOf, EquivalentDataProperties,
		DataPropertyDomain, DataPropertyRange, FunctionalDataProperty, DatatypeDefinition, HasKey, SameIndividual,
		DifferentIndividuals, ClassAssertion, ObjectPropertyAssertion, NegativeObjectPropertyAssertion,
		DataPropertyAssertion, NegativeDataPropertyAssertion:
		return true
	default:
		return false
	}
}
