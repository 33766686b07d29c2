package abox

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/triples"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/ontologies/owlrdf"
)

// Input is two data sets, with further schemas and alignments between their classes and properties.
type Input struct {
	Source, Target *dataset.Dataset
	// Schemas has each document by itself, so also those that another imports.
	Schemas    []*owl.Ontology
	Alignments []*alignment.Alignment
}

// Merge is an Input with its terminology read. It is not safe for concurrent use.
type Merge struct {
	Input
	// Terminology has every axiom but the data sets' plain assertions and owl:sameAs statements. The alignments'
	// correspondences are axioms of it.
	Terminology *owl.Ontology

	graphs [2]*graph
	// shared has the documents that are not the data sets'.
	shared []*owl.Ontology
	boxes  *Boxes
}

// NewMerge reads the terminology. The plain assertions cost it a few passes over integers.
func NewMerge(in Input) (*Merge, error) {
	m := &Merge{Input: in, shared: slices.Clone(in.Schemas)}
	signature := owl.New(owl.LogicAndLabels)
	for i, d := range m.datasets() {
		m.graphs[i] = newGraph(d.Store, d.File)
		m.graphs[i].declare(signature)
	}
	own, err := m.readGraphs(func(*graph) func(triples.Triple) bool { return nil }, nil)
	if err != nil {
		return nil, err
	}
	m.shared = append(m.shared, signature)
	documents := slices.Concat(own, m.shared)
	for _, a := range in.Alignments {
		a, _ = a.Reduced(alignment.TSV) // only what is said of named entities is used
		m.shared = append(m.shared, axiomsOf(a, documents))
	}
	m.Terminology = owl.Merge(slices.Concat(own, m.shared)...)
	return m, nil
}

func (m *Merge) datasets() [2]*dataset.Dataset { return [2]*dataset.Dataset{m.Source, m.Target} }

func (m *Merge) readGraphs(further func(*graph) func(triples.Triple) bool, known []owlrdf.Typing) (own []*owl.Ontology, err error) {
	var declared []owlrdf.Typing
	for _, schema := range m.Schemas {
		declared = append(declared, owlrdf.TypingsOf(schema)...)
	}
	var readings [2]reading
	for i, g := range m.graphs {
		if readings[i], err = g.read(further(g)); err != nil {
			return nil, err
		}
		declared = append(declared, readings[i].Typings()...)
	}
	for i, r := range readings {
		model, err := r.build(declared, slices.Concat(m.graphs[i].typingsByUse(), m.graphs[1-i].typingsByUse(), known))
		if err != nil {
			return nil, err
		}
		own = append(own, model)
	}
	return own, nil
}

var inclusions = []struct{ entity, axiom owl.Kind }{
	{owl.Class, owl.SubClassOf}, {owl.ObjectProperty, owl.SubObjectPropertyOf}, {owl.DataProperty, owl.SubDataPropertyOf},
}

// axiomsOf reads the correspondences between two classes or two properties that some documents have.
func axiomsOf(a *alignment.Alignment, documents []*owl.Ontology) *owl.Ontology {
	o := owl.New(owl.LogicAndLabels)
	o.File = a.File
	has := func(kind owl.Kind, iri string) bool {
		return slices.ContainsFunc(documents, func(d *owl.Ontology) bool { return d.FindEntity(kind, d.FindIRI(iri)) != owl.None })
	}
	for _, c := range a.Correspondences {
		for _, each := range inclusions {
			if c.Negated || !has(each.entity, c.Source) || !has(each.entity, c.Target) {
				continue
			}
			source, target := o.Named(each.entity, c.Source), o.Named(each.entity, c.Target)
			if c.Relation == alignment.Equivalent || c.Relation == alignment.Narrower {
				o.Add(o.Make(each.axiom, source, target), c.Line)
			}
			if c.Relation == alignment.Equivalent || c.Relation == alignment.Wider {
				o.Add(o.Make(each.axiom, target, source), c.Line)
			}
		}
	}
	return o
}

// ErrTooLarge says that Whole would have had more assertions than it was allowed.
var ErrTooLarge = errors.New("the merge has too many assertions")

// Whole returns the merge as an ontology. It leaves out the assertions of classes and properties that no axiom
// mentions, since those hold in any model once their names are read suitably.
func (m *Merge) Whole(most int) (*owl.Ontology, error) {
	o, mentioned := m.Terminology, mentionedIn(m.Terminology)
	var known []owlrdf.Typing
	matters := map[string]bool{}
	for _, each := range kindsOfUse {
		for entity := range o.Entities(each.kind) {
			if !mentioned[entity] {
				continue
			}
			matters[o.Text(entity)] = true
			if each.kind != owl.Class {
				known = append(known, owlrdf.Typing{IRI: o.Text(entity), Kind: each.kind})
			}
		}
	}
	mattersIn := func(g *graph) func(triples.Triple) bool {
		return func(t triples.Triple) bool {
			name, u := g.assertion(t)
			return u != 0 && matters[g.Text(name)] || g.isSameness(t)
		}
	}
	for _, g := range m.graphs {
		test := mattersIn(g)
		for _, t := range g.Triples() {
			if test(t) {
				most--
			}
		}
	}
	if most < 0 {
		return nil, ErrTooLarge
	}
	own, err := m.readGraphs(mattersIn, known)
	if err != nil {
		return nil, err
	}
	return owl.Merge(slices.Concat(own, m.shared)...), nil
}

// mentionedIn marks the terms that occur in a logical axiom.
func mentionedIn(o *owl.Ontology) []bool {
	mentioned := make([]bool, o.Len())
	for _, axiom := range o.Logical {
		mentioned[axiom.Term] = true
	}
	for t := owl.Term(o.Len() - 1); t > owl.None; t-- {
		if mentioned[t] {
			for _, arg := range o.Args(t) {
				mentioned[arg] = true
			}
		}
	}
	return mentioned
}

// Name is what an ontology of the merge calls an instance of the source, side 0, or of the target. That is its
// IRI, if it has one.
func (m *Merge) Name(side int, id dataset.ID) string {
	switch d := m.datasets()[side]; {
	case d.Identifiers[id] == "":
		return freshPrefix + strconv.Itoa(side) + "_:" + strconv.Itoa(int(id))
	case d.IsTable:
		return freshPrefix + strconv.Itoa(side) + d.Identifiers[id]
	default:
		return d.Identifiers[id]
	}
}

// Identifier words a Name for people.
func Identifier(name string) string {
	if rest, isFresh := strings.CutPrefix(name, freshPrefix); isFresh {
		name = rest[1:]
	}
	return prose.OneLine(name)
}

// freshPrefix starts the names that no input has. No IRI has a space.
const freshPrefix = "coalign "
