package coalign_test

import (
	"context"
	"fmt"
	"log"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

func exampleInput() coalign.Input {
	var in coalign.Input
	for _, path := range []string{"testdata/journal.ofn", "testdata/conference.owl"} {
		o, err := ontology.Load(path, ontology.LogicOnly())
		if err != nil {
			log.Fatal(err)
		}
		in.Ontologies = append(in.Ontologies, o)
	}
	matched, err := alignment.Load("testdata/matched.tsv")
	if err != nil {
		log.Fatal(err)
	}
	in.Alignments = append(in.Alignments, matched)
	return in
}

func ExampleRepair() {
	repaired, err := coalign.Repair(context.Background(), exampleInput(), coalign.RepairOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("score %.1f, optimal %v\n", repaired.Score, repaired.Optimal)
	for _, removal := range repaired.Removed {
		fmt.Println("removed", repaired.Describe(removal.Correspondence))
	}
	// Output:
	// score 3.1, optimal true
	// removed journal:Review = conference:Reviewer
	// removed journal:'written by' = conference:writes
}

func ExampleCheck() {
	checked, err := coalign.Check(context.Background(), exampleInput())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(checked.Unsatisfiable), "of", checked.Classes, "classes are unsatisfiable")
	// Output: 6 of 12 classes are unsatisfiable
}

func ExampleClassify() {
	in := exampleInput()
	in.Ontologies, in.Alignments = in.Ontologies[:1], nil
	taxonomy, err := coalign.Classify(context.Background(), in)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range taxonomy.Alignment().Correspondences {
		fmt.Println(taxonomy.Describe(c))
	}
	// Output:
	// Article < Document
	// Author < Person
	// 'journal reviewer' < Person
	// Review < Document
}
