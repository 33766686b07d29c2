package dataset

import (
	"context"
	"strconv"

	"github.com/coalign/coalign/internal/linking/triples"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// FromOntology returns the folded assertions of some documents that are already read. Of the annotations it takes those
// of blank nodes and of the IRIs that isSubject accepts, since a terminology may have millions.
func FromOntology(ctx context.Context, documents []*owl.Ontology, isSubject func(iri string) bool) (*Dataset, error) {
	b := triples.NewBuilder(documents[0].File)
	for i, d := range documents {
		if err := (assertions{d, i, b}).send(isSubject); err != nil {
			return nil, err
		}
	}
	return fromStore(ctx, b.Store(), Options{Fold: true, Schemas: documents})
}

// assertions spells out one document, whose number keeps its blank nodes apart from those of the others.
type assertions struct {
	*owl.Ontology
	number int
	sink   rdf.Sink
}

func (a assertions) send(isSubject func(iri string) bool) (err error) {
	typing := rdf.Node{Kind: rdf.IRI, Value: []byte(rdf.TypeIRI)}
	state := func(subject owl.Term, predicate rdf.Node, object owl.Term) {
		if err == nil {
			err = a.sink.Triple(&rdf.Triple{Subject: a.node(subject), Predicate: predicate, Object: a.node(object)})
		}
	}
	for _, axioms := range [][]owl.Axiom{a.Logical, a.NonLogical} {
		for _, axiom := range axioms {
			switch args := a.Args(axiom.Term); a.Kind(axiom.Term) {
			case owl.ClassAssertion:
				if a.Kind(args[0]) == owl.Class {
					state(args[1], typing, args[0])
				}
			case owl.ObjectPropertyAssertion, owl.DataPropertyAssertion:
				if a.Kind(args[0]) == owl.ObjectInverseOf {
					state(args[2], a.node(a.Args(args[0])[0]), args[1])
				} else {
					state(args[1], a.node(args[0]), args[2])
				}
			case owl.AnnotationAssertion:
				if a.Kind(args[1]) == owl.AnonymousIndividual || isSubject(a.Text(args[1])) {
					state(args[1], a.node(args[0]), args[2])
				}
			}
		}
	}
	return err
}

func (a assertions) node(t owl.Term) rdf.Node {
	switch a.Kind(t) {
	case owl.AnonymousIndividual:
		return rdf.Node{Kind: rdf.Blank, Value: []byte(strconv.Itoa(a.number) + "-" + strconv.Itoa(int(t)))}
	case owl.Literal:
		if language := a.Language(t); language != "" {
			return rdf.Node{Kind: rdf.Literal, Value: []byte(a.Text(t)), Language: []byte(language)}
		}
		return rdf.Node{Kind: rdf.Literal, Value: []byte(a.Text(t)), Datatype: []byte(a.Text(a.Args(t)[1]))}
	default:
		return rdf.Node{Kind: rdf.IRI, Value: []byte(a.Text(t))}
	}
}
