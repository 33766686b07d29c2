package alignment

import (
	"io"
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/bridge"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
	"github.com/coalign/coalign/internal/syntax/ontologies/rdfout"
)

var bridgeWriters = map[Format]func(io.Writer, *owl.Ontology) error{
	SameAs: bridge.WriteNTriples, OWL: rdfout.WriteRDFXML, Functional: functional.Write, Turtle: rdfout.WriteTurtle,
}

func (f Format) isBridge() bool { return bridgeWriters[f] != nil }

func isNoEquality(r record.Record) bool { return r.Relation != "=" || r.Complex != nil }

func writeBridge(w io.Writer, set *record.Set, f Format) error {
	usual := owl.Class
	// These two formats have always been the way for a program to write links of its own.
	isOwnLinks := set.Readings == nil && (f == SameAs || f == Turtle && set.SourceOntology == "" && !slices.ContainsFunc(set.Records, isNoEquality))
	isLinks := (set.Links || isOwnLinks) && set.Entities == nil
	if isLinks {
		usual = owl.NamedIndividual
	}
	isOther := func(r record.Record) bool {
		return isNoEquality(r) || record.SharedKind(set.EntityOf(r.Source), set.EntityOf(r.Target), usual) != owl.NamedIndividual
	}
	if isLinks && (f == SameAs || f == Turtle) || f == SameAs && !slices.ContainsFunc(set.Records, isOther) {
		return bridge.WriteSameAs(w, set.Records)
	}
	o, err := bridge.Ontology(set, usual)
	if err != nil {
		return err
	}
	return bridgeWriters[f](w, o)
}
