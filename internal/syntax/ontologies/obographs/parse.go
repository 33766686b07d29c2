// Package obographs reads OBO Graphs JSON as OWL 2. All the graphs of a file go into one ontology, which is named
// after the first. Identifiers are IRIs, or CURIEs that expand as in OBO unless an @context above says otherwise.
//
// The format holds only part of OWL. It has no place for disjointness, characteristics of properties, unions,
// general class axioms or imports, so an ontology may entail less in this format than in its others.
package obographs

import (
	"bytes"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/obo"
)

type parser struct {
	*scanner
	into        *owl.Ontology
	identifiers *obo.Identifiers
	expanded    []byte

	// An edge means what the types of its nodes make it mean, and those may come later.
	edges           []edge
	edgeAnnotations map[int][]owl.Term // by position in edges
	equivalences    []equivalence

	// annotationProperties holds the IRIs of the nodes of that type. The store also has those that a "meta" uses,
	// which would make the logic depend on the ontology's Detail.
	annotationProperties map[owl.Term]bool
}

// Parse reads one document into an ontology. Malformed input gives a [diag.Error] with its line.
func Parse(r io.Reader, into *owl.Ontology, l limits.Limits) error {
	p := &parser{
		scanner: newScanner(r, l), into: into, identifiers: obo.NewIdentifiers(),
		edgeAnnotations: map[int][]owl.Term{}, annotationProperties: map[owl.Term]bool{},
	}
	into.Prefixes = append(into.Prefixes,
		owl.Prefix{Name: "obo", Namespace: obo.Namespace}, owl.Prefix{Name: "oboInOwl", Namespace: obo.NamespaceOBOInOWL})
	p.document()
	if p.err == nil {
		p.translateEdges()
	}
	return p.err
}

func (p *parser) document() {
	hasGraphs := false
	for key := range p.members() {
		switch string(key) {
		case "graphs":
			hasGraphs = true
			for range p.elements() {
				p.graph()
			}
		case "@context":
			p.context(hasGraphs)
		case "meta":
			p.into.Annotate(owl.None, p.annotations(p.meta())...)
		default:
			p.skipUnknown(key)
		}
	}
	if p.peek() != endOfInput {
		p.unexpected("the end of the file")
	}
	if !hasGraphs {
		p.fail(diag.Errorf(1, `the document has no "graphs"`))
	}
}

// context reads the prefixes of an inline JSON-LD context. A remote one is never fetched.
func (p *parser) context(isLate bool) {
	if !p.at('{') {
		return
	}
	for key := range p.members() {
		if !p.at('"') {
			continue
		}
		namespace := string(p.text())
		if bytes.HasPrefix(key, []byte("@")) || !strings.Contains(namespace, "://") {
			continue
		}
		if isLate && namespace != obo.Namespace+string(key)+"_" {
			p.into.PassOver(p.line, "the prefix %.60q is declared after the graphs, so it was not applied to them", key)
		}
		p.identifiers.Declare(string(key), namespace)
		p.into.Prefixes = owl.AppendPrefix(p.into.Prefixes, string(key), namespace)
	}
}

func (p *parser) graph() {
	isFirst := p.into.IRI == ""
	for key := range p.members() {
		switch string(key) {
		case "id":
			if id := p.text(); isFirst && bytes.ContainsRune(id, ':') {
				p.into.IRI = string(p.identifiers.AppendIRI(nil, id))
			}
		case "meta":
			p.graphMeta(isFirst)
		case "nodes":
			p.each(p.node)
		case "edges":
			p.each(func(line int) { p.edge(line, false) })
		case "logicalDefinitionAxioms":
			p.each(p.logicalDefinition)
		case "equivalentNodesSets":
			p.each(p.equivalentNodes)
		case "domainRangeAxioms":
			p.each(p.domainAndRange)
		case "propertyChainAxioms":
			p.each(p.propertyChain)
		default:
			p.skipUnknown(key)
		}
	}
	if p.into.IRI == "" {
		p.into.VersionIRI = ""
	}
}

func (p *parser) each(read func(line int)) {
	for line := range p.elements() {
		read(line)
	}
}

// skipUnknown passes over the value of a key that the format lacks, and reports it if it is a list, as axioms are.
func (p *parser) skipUnknown(key []byte) {
	if !p.at('[') {
		return
	}
	line, count := p.line, 0
	for range p.elements() {
		p.skip()
		count++
	}
	if count > 0 && string(key) != "subsetDefinitions" && string(key) != "synonymTypeDefinitions" {
		p.into.PassOver(line, "the list %.60q has no meaning at this place in OBO Graphs", key)
	}
}

// identifier reads a string as an IRI term. An empty one or a null is None.
func (p *parser) identifier() owl.Term { return p.iri(p.text()) }

func (p *parser) iri(id []byte) owl.Term {
	if id = bytes.TrimSpace(id); len(id) == 0 {
		return owl.None
	}
	p.expanded = p.identifiers.AppendIRI(p.expanded[:0], id)
	return p.into.LeafBytes(owl.IRI, p.expanded)
}

// identifierList reads an array of identifiers, none of which may be missing.
func (p *parser) identifierList(name string) (iris []owl.Term) {
	for line := range p.elements() {
		if iri := p.identifier(); p.require(iri != owl.None, line, "an entry of "+name, "identifier") {
			iris = append(iris, iri)
		}
	}
	return iris
}

// require fails unless something has a part, and reports whether all is well so far.
func (p *parser) require(has bool, line int, owner, part string) bool {
	if !has && p.err == nil {
		p.fail(diag.Errorf(line, "%s has no %s", owner, part))
	}
	return p.err == nil
}

var (
	nodeTypes = map[string]owl.Kind{
		"": owl.Invalid, "CLASS": owl.Class, "INDIVIDUAL": owl.NamedIndividual, "PROPERTY": owl.ObjectProperty,
	}
	propertyTypes = map[string]owl.Kind{
		"": owl.Invalid, "OBJECT": owl.ObjectProperty, "DATA": owl.DataProperty, "ANNOTATION": owl.AnnotationProperty,
	}
)

func (p *parser) node(line int) {
	var iri, label owl.Term
	var kind, propertyKind owl.Kind
	var statements []statement
	for key := range p.members() {
		switch string(key) {
		case "id":
			iri = p.identifier()
		case "lbl", "label":
			label = p.literal()
		case "type":
			kind = p.kindIn(nodeTypes, "CLASS, PROPERTY or INDIVIDUAL")
		case "propertyType":
			propertyKind = p.kindIn(propertyTypes, "OBJECT, DATA or ANNOTATION")
		case "meta":
			statements = p.meta()
		default:
			p.skip()
		}
	}
	if !p.require(iri != owl.None, line, "the node", `"id"`) {
		return
	}
	if propertyKind != owl.Invalid {
		kind = propertyKind
	} else if kind == owl.ObjectProperty && isAnnotationVocabulary(p.into.Text(iri)) {
		kind = owl.AnnotationProperty
	}
	if kind == owl.AnnotationProperty {
		p.annotationProperties[iri] = true
	}
	if kind != owl.Invalid {
		p.declare(p.into.Entity(kind, iri), line)
	}
	if label != owl.None {
		p.into.Assert(owl.RDFSLabel, iri, label, line)
	}
	for _, s := range statements {
		p.into.Assert(s.property, iri, s.value, line, s.annotations...)
	}
}

func (p *parser) declare(entity owl.Term, line int) {
	if p.into.Detail == owl.Everything {
		p.into.Add(p.into.Make(owl.Declaration, entity), line)
	}
}

func (p *parser) kindIn(kinds map[string]owl.Kind, wanted string) owl.Kind {
	name := p.text()
	kind, found := kinds[string(name)]
	if !found {
		if kind, found = kinds[strings.ToUpper(strings.TrimSpace(string(name)))]; !found {
			p.fail(diag.Errorf(p.line, "expected %s, found %.60q", wanted, name))
		}
	}
	return kind
}

// isAnnotationVocabulary tells the usual annotation properties in files from before "propertyType".
func isAnnotationVocabulary(iri string) bool {
	for _, namespace := range []string{owl.NamespaceRDFS, obo.NamespaceOBOInOWL, "http://purl.org/dc/"} {
		if strings.HasPrefix(iri, namespace) {
			return true
		}
	}
	return iri == definition || iri == deprecated
}
