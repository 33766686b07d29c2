package owlrdf

import (
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// declarations ends every graph of the table, so each case also shows that a declaration may follow a use.
const declarations = `
r a owl:ObjectProperty . s a owl:ObjectProperty . d a owl:DatatypeProperty . e a owl:DatatypeProperty .
note a owl:AnnotationProperty . A a owl:Class . T a rdfs:Datatype`

// mappings gives the logical axioms of graphs, parted by "; ", and a part of what is reported as unread.
var mappings = []struct{ graph, axioms, unread string }{
	// Classes.
	{`A rdfs:subClassOf B ; owl:equivalentClass C ; owl:disjointWith A`, `SubClassOf(A B); EquivalentClasses(A C); DisjointClasses(A A)`, ``},
	{`A owl:disjointUnionOf ( B C )`, `DisjointUnion(A B C)`, ``},
	{`[ a owl:AllDisjointClasses ; owl:members ( A B C ) ]`, `DisjointClasses(A B C)`, ``},
	{`A owl:hasKey ( d r [ owl:inverseOf s ] )`, `HasKey(A (r ObjectInverseOf(s)) (d))`, ``},
	{`[ owl:unionOf ( A [ owl:complementOf B ] ) ] rdfs:subClassOf [ owl:intersectionOf ( B [ owl:oneOf ( i j ) ] ) ]`,
		`SubClassOf(ObjectUnionOf(A ObjectComplementOf(B)) ObjectIntersectionOf(B ObjectOneOf(i j)))`, ``},

	// Restrictions.
	{`[ owl:onProperty r ; owl:someValuesFrom B ] rdfs:subClassOf [ owl:onProperty d ; owl:allValuesFrom U ]`,
		`SubClassOf(ObjectSomeValuesFrom(r B) DataAllValuesFrom(d U))`, ``},
	{`[ owl:onProperty r ; owl:hasValue i ] rdfs:subClassOf [ owl:onProperty d ; owl:hasValue "v"@en ]`,
		`SubClassOf(ObjectHasValue(r i) DataHasValue(d "v"@en))`, ``},
	{`A rdfs:subClassOf [ owl:onProperty [ owl:inverseOf [ owl:inverseOf r ] ] ; owl:hasSelf "true" ]`, `SubClassOf(A ObjectHasSelf(r))`, ``},
	{`[ owl:onProperty r ; owl:minCardinality "+1" ] rdfs:subClassOf [ owl:onProperty d ; owl:cardinality 2 ]`,
		`SubClassOf(ObjectMinCardinality(1 r) DataExactCardinality(2 d))`, ``},
	{`[ owl:onProperty r ; owl:maxQualifiedCardinality 1 ; owl:onClass B ] rdfs:subClassOf [ owl:onProperty d ; owl:minQualifiedCardinality 2 ; owl:onDataRange T ]`,
		`SubClassOf(ObjectMaxCardinality(1 r B) DataMinCardinality(2 d T))`, ``},
	{`A rdfs:subClassOf _:x . B rdfs:subClassOf _:x . _:x owl:onProperty r , r ; owl:someValuesFrom C , C`,
		`SubClassOf(A ObjectSomeValuesFrom(r C)); SubClassOf(B ObjectSomeValuesFrom(r C))`, ``},

	// Properties.
	{`r rdfs:subPropertyOf s ; owl:equivalentProperty s ; owl:propertyDisjointWith s ; owl:inverseOf s`,
		`SubObjectPropertyOf(r s); EquivalentObjectProperties(r s); DisjointObjectProperties(r s); InverseObjectProperties(r s)`, ``},
	{`d rdfs:subPropertyOf e , rdfs:label ; owl:equivalentProperty e ; owl:propertyDisjointWith e ; a owl:FunctionalProperty`,
		`SubDataPropertyOf(d e); EquivalentDataProperties(d e); DisjointDataProperties(d e); FunctionalDataProperty(d)`, ``},
	{`r owl:propertyChainAxiom ( s r ) ; rdfs:domain A ; rdfs:range B`,
		`SubObjectPropertyOf(ObjectPropertyChain(s r) r); ObjectPropertyDomain(r A); ObjectPropertyRange(r B)`, ``},
	{`r a owl:FunctionalProperty , owl:InverseFunctionalProperty , owl:ReflexiveProperty , owl:IrreflexiveProperty`,
		`FunctionalObjectProperty(r); InverseFunctionalObjectProperty(r); ReflexiveObjectProperty(r); IrreflexiveObjectProperty(r)`, ``},
	{`[ owl:inverseOf r ] a owl:SymmetricProperty . s a owl:AsymmetricProperty , owl:TransitiveProperty`,
		`SymmetricObjectProperty(ObjectInverseOf(r)); AsymmetricObjectProperty(s); TransitiveObjectProperty(s)`, ``},
	{`[ a owl:AllDisjointProperties ; owl:members ( p d e ) ]`, `DisjointDataProperties(d e p)`, ``},

	// Data ranges.
	{`d rdfs:domain A ; rdfs:range [ owl:unionOf ( xsd:int [ owl:datatypeComplementOf T ] ) ]`,
		`DataPropertyDomain(d A); DataPropertyRange(d DataUnionOf(xsd:int DataComplementOf(T)))`, ``},
	{`T owl:equivalentClass [ owl:onDatatype xsd:int ; owl:withRestrictions ( [ xsd:minInclusive "1"^^xsd:int ] ) ]`,
		`DatatypeDefinition(T DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))`, ``},

	// Individuals.
	{`i a A , owl:Thing ; r _:x ; d "v@en"^^rdf:PlainLiteral ; owl:sameAs j ; owl:differentFrom k`,
		`ClassAssertion(A i); ClassAssertion(owl:Thing i); ObjectPropertyAssertion(r i _:x); DataPropertyAssertion(d i "v"@en); SameIndividual(i j); DifferentIndividuals(i k)`, ``},
	{`[ owl:sourceIndividual i ; owl:assertionProperty p ; owl:targetIndividual j ] . [ owl:sourceIndividual i ; owl:assertionProperty q ; owl:targetValue 1 ]`,
		`NegativeObjectPropertyAssertion(p i j); NegativeDataPropertyAssertion(q i "1")`, ``},
	{`A a B ; rdfs:subClassOf B ; r r`, `ClassAssertion(B A); SubClassOf(A B); ObjectPropertyAssertion(r A r)`, ``},
	{`o a owl:Ontology ; r i ; note j`, `ObjectPropertyAssertion(r o i)`, ``},

	// OWL 1 and RDFS.
	{`A owl:intersectionOf ( B C ) . B owl:oneOf ( i ) . C owl:complementOf A . D owl:unionOf ( A )`,
		`EquivalentClasses(A ObjectIntersectionOf(B C)); EquivalentClasses(B ObjectOneOf(i)); EquivalentClasses(C ObjectComplementOf(A)); EquivalentClasses(A D)`, ``},
	{`[ owl:intersectionOf ( ) ] rdfs:subClassOf [ owl:oneOf ( ) ]`, `SubClassOf(owl:Thing owl:Nothing)`, ``},
	{`B a owl:Restriction ; owl:onProperty r ; owl:someValuesFrom A`, `EquivalentClasses(B ObjectSomeValuesFrom(r A))`, ``},
	{`d rdfs:range [ a owl:DataRange ; owl:oneOf ( 1 2 ) ]`, `DataPropertyRange(d DataOneOf("1" "2"))`, ``},
	{`[ a owl:AllDifferent ; owl:distinctMembers ( i j k ) ]`, `DifferentIndividuals(i j k)`, ``},
	{`B a rdfs:Class . p a rdf:Property ; rdfs:range B . q a rdf:Property ; rdfs:range rdfs:Literal`,
		`ObjectPropertyRange(p B); DataPropertyRange(q rdfs:Literal)`, ``},

	// Undeclared properties.
	{`i p 1 . p rdfs:subPropertyOf q . q rdfs:subPropertyOf d`, `DataPropertyAssertion(p i "1"); SubDataPropertyOf(p q); SubDataPropertyOf(q d)`, ``},
	{`i p j . A rdfs:subClassOf [ owl:onProperty p ; owl:minCardinality 1 ]`, `ObjectPropertyAssertion(p i j); SubClassOf(A ObjectMinCardinality(1 p))`, ``},
	{`A rdfs:subClassOf [ owl:onProperty p ; owl:minCardinality 1 ] . p rdfs:range [ owl:oneOf ( 1 ) ]`,
		`SubClassOf(A DataMinCardinality(1 p)); DataPropertyRange(p DataOneOf("1"))`, ``},
	{`p rdfs:subPropertyOf note ; rdfs:range A . A p B ; q "text"`, ``, ``},

	// Rules, and annotated triples that the graph leaves out.
	{`[ a swrl:Imp ; swrl:body ( [ a swrl:ClassAtom ; swrl:classPredicate A ; swrl:argument1 v ] [ a swrl:BuiltinAtom ; swrl:builtin f ; swrl:arguments ( v 1 ) ] ) ; swrl:head ( [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate p ; swrl:argument1 v ; swrl:argument2 i ] ) ] . v a swrl:Variable`,
		`DLSafeRule(Body(BuiltInAtom(f Variable(v) "1") ClassAtom(A Variable(v))) Head(ObjectPropertyAtom(p Variable(v) i)))`, ``},
	{`[ a owl:Axiom ; owl:annotatedSource i ; owl:annotatedProperty d ; owl:annotatedTarget 1 ]`, `DataPropertyAssertion(d i "1")`, ``},

	// What makes no axiom.
	{`A rdfs:subclassOf B ; rdfs:subClassOf C`, `SubClassOf(A C)`, `the property rdfs:subclassOf is not part of OWL 2`},
	{`r a owl:TransitivProperty`, ``, `the type owl:TransitivProperty is not part of OWL 2`},
	{`A subClassOf [ owl:onProperty r ; owl:someValuesFrom B ]`, ``, `an expression is the value of subClassOf`},
	{`A rdfs:subClassOf _:x . _:x owl:complementOf [ owl:unionOf ( B _:x ) ]`, ``, `contains itself`},
	{`_:x owl:inverseOf _:x ; rdfs:domain A`, ``, `contains itself`},
	{`A owl:unionOf _:x . _:x rdf:first B ; rdf:rest _:y . _:y rdf:first C ; rdf:rest _:z . _:z rdf:first D ; rdf:rest _:y`, ``, `never ends`},
	{`A owl:unionOf [ rdf:first B ]`, ``, `lacks its rdf:rest`},
	{`A rdfs:subClassOf [ owl:someValuesFrom B ]`, ``, `lacks its owl:onProperty`},
	{`A rdfs:subClassOf [ owl:onProperty r , s ; owl:someValuesFrom B ]`, ``, `more than one owl:onProperty`},
	{`A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty r ]`, ``, `nothing says which`},
	{`A rdfs:subClassOf [ owl:onProperty r ; owl:maxCardinality "-1" ]`, ``, `where a cardinality must`},
	{`A rdfs:subClassOf [ owl:onProperty r ; owl:maxQualifiedCardinality 1 ]`, ``, `lacks its owl:onClass`},
	{`A rdfs:subClassOf [ owl:onProperty r ; owl:minCardinality 1 ; owl:maxCardinality 2 ]`,
		`SubClassOf(A ObjectIntersectionOf(ObjectMaxCardinality(2 r) ObjectMinCardinality(1 r)))`, `several expressions`},
	{`A owl:onProperty r`, ``, `only part of a restriction`},
	{`A rdfs:subClassOf "B"`, ``, `the literal "B" stands where a class must`},
	{`r rdfs:range xsd:int`, ``, `the datatype xsd:int stands where a class must`},
	{`d a owl:InverseFunctionalProperty`, ``, `the data property d stands where an object property must`},
	{`i r 1`, ``, `the object property r stands where a data property must`},
	{`r rdfs:subPropertyOf d`, ``, `another kind`},
	{`p owl:equivalentProperty q`, ``, `p is not declared`},
	{`p rdfs:domain A`, ``, `p is not declared`},
	{`i a A ; p j . j a A`, `ClassAssertion(A i); ClassAssertion(A j)`, `p is not declared`},
	{`p a owl:AnnotationProperty . i p 1 . p a owl:DatatypeProperty`, ``, `its values were read as annotations`},
	{`[ owl:members ( A B ) ]`, ``, `no type that says`},
}

func mustBuild(t *testing.T, triples []rdf.Triple, detail owl.Detail) *owl.Ontology {
	t.Helper()
	o, err := build(triples, detail)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestMappingInEitherOrderAndDetail(t *testing.T) {
	for _, c := range mappings {
		want := strings.Split(c.axioms, "; ")
		slices.Sort(want)
		triples := triplesOf(c.graph + declarations)
		for _, detail := range []owl.Detail{owl.Everything, owl.LogicAndLabels} {
			for range 2 {
				o := mustBuild(t, triples, detail)
				if got := texts(o, o.Logical); strings.Join(got, "; ") != strings.Join(want, "; ") {
					t.Errorf("%s\n got %q\nwant %q", c.graph, got, want)
				}
				reported := len(o.Unread) == 1 && o.Unread[0].Line == 1 && strings.Contains(shorten(o.Unread[0].Reason), c.unread)
				if c.unread == "" && len(o.Unread) > 0 || c.unread != "" && !reported {
					t.Errorf("%s\nunread: %v, want %q", c.graph, o.Unread, c.unread)
				}
				slices.Reverse(triples)
			}
		}
	}
}

func TestMappingsCoverEveryLogicalAxiom(t *testing.T) {
	for kind := owl.SubClassOf; kind.IsLogicalAxiom(); kind++ {
		covers := func(c struct{ graph, axioms, unread string }) bool {
			return strings.Contains("; "+c.axioms, "; "+kind.String()+"(")
		}
		if !slices.ContainsFunc(mappings, covers) {
			t.Errorf("no graph gives %v", kind)
		}
	}
}

const annotated = `base a owl:Ontology
o a owl:Ontology ; owl:imports base ; owl:versionIRI v1 ; note "about"
note a owl:AnnotationProperty ; rdfs:subPropertyOf rdfs:comment ; rdfs:domain A ; rdfs:range xsd:string
A a owl:DeprecatedClass ; rdfs:label "ein"@de , "one"@en ; note "definition" ; undeclared "aside" , synonym
A rdfs:subClassOf [ owl:complementOf B ]
synonym rdfs:label "uno"
_:x a owl:Axiom ; owl:annotatedSource A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget [ owl:complementOf B ] ; note "why"
[ a owl:Annotation ; owl:annotatedSource _:x ; owl:annotatedProperty note ; owl:annotatedTarget "why" ; note "who" ]
[ a owl:Axiom ; owl:annotatedSource A ; owl:annotatedProperty note ; owl:annotatedTarget "definition" ; note "source" ]
[ a owl:AllDifferent ; owl:members ( i j ) ; note _:k ]`

func TestAnnotations(t *testing.T) {
	o := mustBuild(t, triplesOf(annotated), owl.Everything)
	want := []string{
		`DifferentIndividuals(i j) Annotation(note _:k)`,
		`SubClassOf(A ObjectComplementOf(B)) Annotation(Annotation(note "who") note "why")`,
		`AnnotationAssertion(note A "definition") Annotation(note "source")`,
		`AnnotationAssertion(owl:deprecated A "true"^^xsd:boolean)`,
		`AnnotationAssertion(rdfs:label A "ein"@de)`,
		`AnnotationAssertion(rdfs:label A "one"@en)`,
		`AnnotationAssertion(rdfs:label synonym "uno")`,
		`AnnotationAssertion(undeclared A "aside")`,
		`AnnotationAssertion(undeclared A synonym)`,
		`AnnotationPropertyDomain(note A)`,
		`AnnotationPropertyRange(note xsd:string)`,
		`Declaration(AnnotationProperty(note))`,
		`Declaration(Class(A))`,
		`SubAnnotationPropertyOf(note rdfs:comment)`,
	}
	if got := append(texts(o, o.Logical), texts(o, o.NonLogical)...); !slices.Equal(got, want) || len(o.Unread) > 0 {
		t.Errorf("got\n%s\nunread: %v", strings.Join(got, "\n"), o.Unread)
	}
	if own := o.Annotations[owl.None]; len(own) != 1 || shorten(functional.Format(&o.Store, own[0])) != `Annotation(note "about")` {
		t.Errorf("the ontology has the annotations %v", own)
	}
}

func TestHeaderLabelsAndLines(t *testing.T) {
	for _, detail := range []owl.Detail{owl.Everything, owl.LogicAndLabels} {
		o := mustBuild(t, triplesOf(annotated), detail)
		if o.IRI != "x:o" || o.VersionIRI != "x:v1" || !slices.Equal(o.Imports, []string{"x:base"}) {
			t.Errorf("header: %s %s %v", o.IRI, o.VersionIRI, o.Imports)
		}
		if o.Label("x:A") != "one" || o.Logical[0].Line != 5 || o.Logical[1].Line != 10 {
			t.Errorf("label %q, axioms %v", o.Label("x:A"), o.Logical)
		}
		for kind := owl.Class; kind.IsEntity(); kind++ {
			if o.FindEntity(kind, o.FindIRI("x:synonym")) != owl.None {
				t.Errorf("a node with only a label became a %v", kind)
			}
		}
	}
}

func TestLogicAndLabelsInternsOnlyLabelsAndNotes(t *testing.T) {
	o := mustBuild(t, triplesOf(annotated), owl.LogicAndLabels)
	var literals []string
	for term := range owl.Term(o.Len()) {
		if o.Kind(term) == owl.Literal {
			literals = append(literals, o.Text(term))
		}
	}
	if !slices.Equal(literals, []string{"ein", "one", "uno", "true"}) {
		t.Errorf("interned %q", literals)
	}
}
