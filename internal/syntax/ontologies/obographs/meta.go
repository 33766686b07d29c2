package obographs

import (
	"bytes"

	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/obo"
)

// Nothing in a "meta" carries logic, so a value of the wrong shape there is passed over.

const (
	definition = obo.Namespace + "IAO_0000115"
	deprecated = owl.NamespaceOWL + "deprecated"
	hasDBXref  = obo.NamespaceOBOInOWL + "hasDbXref"
)

// statement is an annotation that has yet to meet its subject.
type statement struct {
	property, value owl.Term
	annotations     []owl.Term
}

func (p *parser) annotations(statements []statement) (terms []owl.Term) {
	for _, s := range statements {
		terms = append(terms, p.into.Make(owl.Annotation, append([]owl.Term{s.property, s.value}, s.annotations...)...))
	}
	return terms
}

func (p *parser) graphMeta(isFirst bool) {
	if !p.at('{') {
		return
	}
	var statements []statement
	for key := range p.members() {
		if string(key) != "version" {
			statements = p.appendMeta(statements, key)
		} else if p.at('"') {
			if version := p.text(); isFirst && isWebAddress(version) {
				p.into.VersionIRI = string(p.identifiers.AppendIRI(nil, version))
			}
		}
	}
	p.into.Annotate(owl.None, p.annotations(statements)...)
}

func (p *parser) meta() (statements []statement) {
	if p.at('{') {
		for key := range p.members() {
			statements = p.appendMeta(statements, key)
		}
	}
	return statements
}

// appendMeta reads the value of one key of a "meta".
func (p *parser) appendMeta(to []statement, key []byte) []statement {
	if p.into.Detail != owl.Everything && string(key) != "deprecated" && string(key) != "basicPropertyValues" {
		p.skip()
		return to
	}
	switch string(key) {
	case "definition":
		return p.appendValues(to, definition, false)
	case "comments":
		return p.appendValues(to, owl.NamespaceRDFS+"comment", false)
	case "xrefs":
		return p.appendValues(to, hasDBXref, false)
	case "synonyms":
		return p.appendValues(to, obo.NamespaceOBOInOWL+"hasRelatedSynonym", false)
	case "subsets":
		return p.appendValues(to, obo.NamespaceOBOInOWL+"inSubset", true)
	case "basicPropertyValues":
		return p.appendValues(to, "", true)
	case "deprecated":
		if p.at('t') && string(p.word()) == "true" {
			isTrue := p.into.TypedLiteral("true", p.into.Named(owl.Datatype, owl.NamespaceXSD+"boolean"))
			return append(to, statement{property: p.into.Named(owl.AnnotationProperty, deprecated), value: isTrue})
		}
	default:
		p.skip()
	}
	return to
}

// appendValues reads a string, an object with a "val", or a list of either. The property is the one to use where
// an object has no "pred". The format does not tell IRIs from text, so with mayBeIRI that goes by their look.
func (p *parser) appendValues(to []statement, property string, mayBeIRI bool) []statement {
	var s statement
	switch p.peek() {
	case '[':
		for range p.elements() {
			to = p.appendValues(to, property, mayBeIRI)
		}
	case '{':
		s = p.propertyValue(mayBeIRI)
	default:
		s.value = p.value(mayBeIRI)
	}
	if s.value != owl.None && s.property == owl.None && property != "" {
		s.property = p.into.Named(owl.AnnotationProperty, property)
	}
	if s.value == owl.None || s.property == owl.None {
		return to
	}
	return append(to, s)
}

func (p *parser) propertyValue(mayBeIRI bool) (s statement) {
	var about []statement
	isWanted := true
	for key := range p.members() {
		if !isWanted {
			p.skip()
			continue
		}
		switch string(key) {
		case "pred":
			s.property = p.annotationProperty()
			isWanted = s.property != owl.None || p.into.Detail == owl.Everything
		case "val":
			s.value = p.value(mayBeIRI)
		case "xrefs":
			about = p.appendValues(about, hasDBXref, false)
		case "lbl":
			about = p.appendValues(about, owl.NamespaceRDFS+"label", false)
		case "synonymType":
			about = p.appendValues(about, obo.NamespaceOBOInOWL+"hasSynonymType", true)
		case "meta":
			about = append(about, p.meta()...)
		default:
			p.skip()
		}
	}
	s.annotations = p.annotations(about)
	return s
}

// annotationProperty returns None for one whose annotations the ontology does not want.
func (p *parser) annotationProperty() owl.Term {
	if !p.at('"') {
		return owl.None
	}
	id := bytes.TrimSpace(p.text())
	if len(id) == 0 {
		return owl.None
	} else if !bytes.ContainsRune(id, ':') {
		id = append([]byte(obo.NamespaceOBOInOWL), id...)
	}
	if p.expanded = p.identifiers.AppendIRI(p.expanded[:0], id); !p.into.Keeps(mem.View(p.expanded)) {
		return owl.None
	}
	return p.into.Named(owl.AnnotationProperty, mem.View(p.expanded))
}

// literal returns None for anything but a string.
func (p *parser) literal() owl.Term { return p.value(false) }

func (p *parser) value(mayBeIRI bool) owl.Term {
	if !p.at('"') {
		return owl.None
	}
	text := p.text()
	if mayBeIRI && isWebAddress(text) {
		return p.iri(text)
	}
	return p.into.TypedLiteral(mem.View(text), owl.XSDString)
}

func isWebAddress(text []byte) bool {
	return (bytes.HasPrefix(text, []byte("http://")) || bytes.HasPrefix(text, []byte("https://"))) && !bytes.ContainsAny(text, " \t\r\n")
}
