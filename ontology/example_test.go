package ontology_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/coalign/coalign/ontology"
)

func Example() {
	const document = `<rdf:RDF xml:base="http://example.org/"
	    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	    xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
	    xmlns:owl="http://www.w3.org/2002/07/owl#">
	  <owl:Class rdf:about="C1" rdfs:label="femur">
	    <rdfs:subClassOf rdf:resource="C2"/>
	  </owl:Class>
	  <owl:Class rdf:about="C2" rdfs:label="bone"/>
	</rdf:RDF>`

	o, err := ontology.Read("bones.owl", strings.NewReader(document), ontology.LogicOnly())
	if err != nil {
		log.Fatal(err)
	}
	for entity := range o.Entities() {
		fmt.Println(entity.Kind, entity.IRI, o.Label(entity.IRI))
	}
	for axiom := range o.Axioms() {
		fmt.Printf("%s:%d: %v\n", o.File(), axiom.Line, axiom)
	}
	// Output:
	// Class http://example.org/C1 femur
	// Class http://example.org/C2 bone
	// bones.owl:6: SubClassOf(<http://example.org/C1> <http://example.org/C2>)
}
