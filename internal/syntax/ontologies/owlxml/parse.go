// Package owlxml reads the XML serialization of OWL 2, with SWRL rules as DLSafeRule, in one pass over a stream.
//
// Its elements follow [owl.Kind.Signature]. The names of the drafts that Protégé 4 wrote are read too.
// An unknown element among the axioms is listed in the ontology's Unread; one inside an axiom is an error.
package owlxml

import (
	"io"
	"slices"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/xmlscan"
)

// parser stands at one tag. After a failure the input seems to end, and err says why, so no step needs a check.
type parser struct {
	scanner *xmlscan.Scanner
	owl.Builder
	limits limits.Limits
	err    error

	token xmlscan.Kind
	kind  owl.Kind // what the current start tag builds; Invalid for any other tag
	space string   // the namespace of the root
	kinds map[*xmlscan.Name]owl.Kind

	resolver
	content []byte // reused for the text of an element
}

// Parse reads one document into an ontology. Relative IRIs resolve against base unless the document sets its own.
// Malformed input gives a [diag.Error] with its line.
func Parse(r io.Reader, base string, into *owl.Ontology, l limits.Limits) error {
	l = l.OrDefault()
	p := &parser{
		scanner: xmlscan.New(r, l), limits: l,
		kinds: map[*xmlscan.Name]owl.Kind{}, resolver: newResolver(base),
	}
	p.Into, p.Failure = into, &p.err
	p.advance()
	p.header()
	for p.token == xmlscan.StartTag {
		p.member()
		p.Stack = p.Stack[:0]
	}
	p.close("Ontology")
	return p.err
}

func (p *parser) header() {
	if p.token != xmlscan.StartTag || p.scanner.Name.Local != "Ontology" {
		p.unexpected("<Ontology>")
		return
	}
	if p.space = p.scanner.Space; !slices.Contains(namespaces, p.space) {
		p.fail(p.errorf("<Ontology> is in the namespace %.100q, which is not OWL's", p.space).
			WithHint("OWL/XML has xmlns=%q", owl.NamespaceOWL))
		return
	}
	p.joins = slices.ContainsFunc(p.scanner.Bindings, func(b xmlscan.Binding) bool { return b.Prefix == "xml" })
	if iri, found := p.attribute("ontologyIRI", "URI"); found {
		p.Into.IRI = string(p.resolve(iri))
	}
	if iri, found := p.attribute("versionIRI"); found {
		p.Into.VersionIRI = string(p.resolve(iri))
	}
	p.advance()
}

// member reads one child of the root.
func (p *parser) member() {
	switch {
	case p.kind.IsAxiom():
		p.axiom()
	case p.kind == owl.Annotation:
		p.Into.Annotate(owl.None, p.annotations()...)
	case p.at("Prefix"):
		p.prefix()
	case p.at("Import"), p.at("Imports"):
		if iri := p.resolve(p.text()); p.err == nil {
			p.Into.Imports = append(p.Into.Imports, string(iri))
		}
		p.advance()
	case p.at("EntityAnnotation"):
		p.entityAnnotation()
	default:
		p.Into.PassOver(p.scanner.Line(), "<%.100s> is not an OWL 2 axiom", p.scanner.Name.Qualified)
		p.skip()
	}
}

func (p *parser) prefix() {
	name, _ := p.attribute("name")
	namespace, found := p.attribute("IRI")
	if !found {
		p.fail(p.errorf("<Prefix> has no IRI attribute"))
		return
	}
	p.Into.Prefixes = append(p.Into.Prefixes, p.declare(name, namespace))
	p.advance()
	p.close("Prefix")
}

func (p *parser) axiom() {
	kind, line := p.kind, p.scanner.Line()
	p.advance()
	p.Axiom(kind, line, p.annotations(), p.arguments, p.atKept)
}

func (p *parser) atKept() bool {
	return p.kind == owl.AnnotationProperty && p.Into.Keeps(mem.View(p.entityIRI()))
}

// annotations reads any number of annotations onto the stack, and returns them.
func (p *parser) annotations() []owl.Term {
	base, wasDiscarding := len(p.Stack), p.Discarding
	p.Discarding = wasDiscarding || p.Into.Detail != owl.Everything
	for p.kind == owl.Annotation {
		p.Push(p.annotation())
	}
	p.Discarding = wasDiscarding
	return p.Stack[base:]
}

func (p *parser) annotation() owl.Term {
	if property, isDraft := p.draftAnnotationProperty(); isDraft {
		return p.draftAnnotation(property)
	}
	base := len(p.Stack)
	p.advance()
	nested := p.annotations()
	annotation := p.Build(owl.Annotation, append(p.arguments(owl.Annotation), nested...)...)
	p.Stack = p.Stack[:base]
	return annotation
}

func (p *parser) errorf(format string, args ...any) *diag.Error {
	return diag.Errorf(p.scanner.Line(), format, args...)
}

// fail records the first error and ends the input.
func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.token, p.kind = xmlscan.End, owl.Invalid
}

func (p *parser) unexpected(wanted string) {
	switch {
	case p.err != nil:
	case p.token == xmlscan.StartTag:
		p.fail(p.errorf("expected %s, found <%.100s>", wanted, p.scanner.Name.Qualified))
	case p.token == xmlscan.EndTag:
		p.fail(p.errorf("expected %s, found the end of <%.100s>", wanted, p.scanner.Name.Qualified))
	default:
		p.fail(p.errorf("expected %s, found the text %.60q", wanted, p.scanner.Text))
	}
}
