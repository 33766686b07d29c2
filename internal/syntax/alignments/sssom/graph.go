package sssom

import (
	"errors"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// graph holds triples by subject. Going by triples, and not by OWL's axioms, keeps the records of one triple apart.
type graph struct {
	prefixes   curie.Map
	nodes      []*node
	byID       map[term]*node
	vocabulary map[string]string // so that a property's text is held once

	sets     []*node // those that say so, or else the ontologies
	isTyped  bool    // some node is a sssom:MappingSet
	isBridge bool    // it has the mark of the bridges that coalign writes
}

type term struct {
	kind rdf.NodeKind
	text string
}

type node struct {
	id         term
	line       int
	statements []statement
}

type statement struct {
	property string
	term
	datatype string // "@" for text in a language
}

func newGraph() *graph {
	return &graph{prefixes: curie.Map{}, byID: map[term]*node{}, vocabulary: map[string]string{}}
}

func (g *graph) Prefix(name, namespace string) {
	if name != "" && namespace != "" && curie.BuiltIn[name] == "" && name != "xml" {
		g.prefixes[name] = namespace
	}
}

func (g *graph) Triple(t *rdf.Triple) error {
	id := term{t.Subject.Kind, string(t.Subject.Value)}
	n := g.byID[id]
	if n == nil {
		n = &node{id: id, line: t.Line}
		g.byID[id], g.nodes = n, append(g.nodes, n)
	}
	s := statement{g.intern(t.Predicate.Value), term{t.Object.Kind, string(t.Object.Value)}, g.intern(t.Object.Datatype)}
	if len(t.Object.Language) > 0 {
		s.datatype = "@"
	}
	if g.isBridge = s.property == dcterms+"type" && s.text == curie.SSSOM+"MappingSet"; g.isBridge {
		return errors.New("a bridge")
	}
	n.statements = append(n.statements, s)
	return nil
}

func (g *graph) intern(text []byte) string {
	held, found := g.vocabulary[string(text)]
	if !found {
		held = string(text)
		g.vocabulary[held] = held
	}
	return held
}

func (n *node) value(property string) term {
	if at := slices.IndexFunc(n.statements, func(s statement) bool { return s.property == property }); at >= 0 {
		return n.statements[at].term
	}
	return term{}
}

func (n *node) has(property string) bool { return n.value(property).text != "" }

func (n *node) isA(class string) bool {
	return slices.ContainsFunc(n.statements, func(s statement) bool { return s.property == rdf.TypeIRI && s.text == class })
}

func (n *node) isSet() bool { return n.isA(curie.SSSOM+"MappingSet") || n.has(curie.SSSOM+mappings) }

func (n *node) isRecord() bool {
	return n.has(curie.OWL+"annotatedProperty") || n.has(curie.SSSOM+predicateID) || n.has(curie.SSSOM+justification)
}

// triple returns what a record is about.
func (n *node) triple() [3]term {
	return [3]term{n.value(curie.OWL + "annotatedSource"), n.value(curie.OWL + "annotatedProperty"), n.value(curie.OWL + "annotatedTarget")}
}

// content returns the mapping set, and the logic that it leaves out. It is nil for a graph that does not say that it
// is one, unless it has justified records and no logic beside them. The rest are bridges, whose every axiom counts.
func (g *graph) content() (_ *content, unchecked []record.Unchecked) {
	g.isTyped = slices.ContainsFunc(g.nodes, (*node).isSet)
	isDeclared, isJustified, isPlain := g.isTyped, false, true
	var records, others []*node
	direct := map[[3]term]bool{}
	for _, n := range g.nodes {
		switch {
		case g.isTyped && n.isSet() || !g.isTyped && n.isA(curie.OWL+"Ontology"):
			g.sets, isDeclared = append(g.sets, n), isDeclared || n.has(curie.SSSOM+setID)
		case n.isRecord():
			t := n.triple()
			if t[0].kind == rdf.Blank || t[2].kind == rdf.Blank || t[1].text == curie.RDFS+"label" {
				others, isPlain = append(others, n), false
				continue
			}
			records, direct[t], isJustified = append(records, n), true, isJustified || n.has(curie.SSSOM+justification)
		case !n.has(curie.SSSOM + "slot_name"):
			others = append(others, n)
		}
	}
	var warnings record.Warnings
	for _, n := range others {
		for _, s := range n.statements {
			property := term{rdf.IRI, s.property}
			if direct[[3]term{n.id, property, s.term}] || s.isDeclaration() || isSymmetric(s.property) && direct[[3]term{s.term, property, n.id}] {
				continue
			}
			warnings.Add("statements that are in no record of the mapping set, left out", n.line, s.property)
			if s.isLogic() {
				unchecked = append(unchecked, record.Unchecked{Kind: "statement", Line: n.line})
			}
		}
	}
	if g.isBridge || !isDeclared && (!isJustified || !isPlain || len(unchecked) > 0) {
		return nil, nil
	}
	return g.translate(records, warnings), unchecked
}

func isSymmetric(property string) bool {
	return strings.HasPrefix(property, curie.OWL+"equivalent") || property == curie.OWL+"sameAs"
}

func (s statement) isDeclaration() bool {
	return s.property == rdf.TypeIRI && (choices[s.text] != "" || s.text == curie.OWL+"Ontology" || s.text == curie.OWL+"Thing")
}

// isLogic reports whether a bridge could have an axiom or a correspondence in the statement.
func (s statement) isLogic() bool {
	return s.kind != rdf.Literal && slices.ContainsFunc([]string{curie.OWL, curie.SKOS, curie.SEMAPV, curie.RDFS + "sub", curie.RDFS + "domain", curie.RDFS + "range", rdf.TypeIRI},
		func(start string) bool { return strings.HasPrefix(s.property, start) })
}
