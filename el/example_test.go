package el_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/ontology"
)

func Example() {
	o, err := ontology.Read("example.ofn", strings.NewReader(`Ontology(
		SubClassOf(<x:Paper> ObjectSomeValuesFrom(<x:writtenBy> <x:Author>))
		FunctionalObjectProperty(<x:writtenBy>))`))
	if err != nil {
		log.Fatal(err)
	}
	theory := el.Normalize(o)
	for _, atom := range theory.Atoms {
		if atom.Predicate == el.RSup {
			fmt.Println(theory.IRI(atom.C), "has a successor under", theory.IRI(atom.D), "by axiom", atom.Source)
		}
	}
	fmt.Printf("%+v\n", theory.Gaps)
	// Output:
	// x:Paper has a successor under x:Author by axiom 0
	// [{Axiom:1 Partial:false}]
}
