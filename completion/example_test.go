package completion_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/ontology"
)

func Example() {
	o, err := ontology.Read("example.ofn", strings.NewReader(`Ontology(
		SubClassOf(<x:Reviewer> <x:Person>) DisjointClasses(<x:Person> <x:Review>))`))
	if err != nil {
		log.Fatal(err)
	}
	theory := el.Normalize(o)
	reasoner, err := completion.New(context.Background(), theory)
	if err != nil {
		log.Fatal(err)
	}
	reviewer, _ := theory.Class("x:Reviewer")
	review, _ := theory.Class("x:Review")

	if !reasoner.Assume(el.Atom{Predicate: el.Sub, C: reviewer, D: review, Source: 42}) {
		emptied, _ := reasoner.Clash()
		fmt.Println(theory.IRI(emptied), "is emptied by assumption", reasoner.Why(nil)[0].Source)
	}
	reasoner.Undo()
	fmt.Println(reasoner.Satisfiable(reviewer))
	// Output:
	// x:Reviewer is emptied by assumption 42
	// true
}
