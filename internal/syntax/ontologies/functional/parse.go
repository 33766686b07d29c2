package functional

import (
	"bytes"
	"fmt"
	"io"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
)

const truncatedHint = "the file may be truncated"

type parser struct {
	lexer
	owl.Builder
	limits     limits.Limits
	namespaces map[string]string
	depth      int

	expanded, lexical []byte // reused for the text of an IRI and of a literal
}

// Parse reads one ontology document into an ontology. Malformed input gives a [diag.Error] with its line.
func Parse(r io.Reader, into *owl.Ontology, l limits.Limits) error {
	p := &parser{lexer: newLexer(r), limits: l.OrDefault(), namespaces: owl.StandardNamespaces()}
	p.Into, p.Failure = into, &p.err
	p.advance()
	for p.acceptKeyword("Prefix") {
		p.prefix()
	}
	if !p.acceptKeyword("Ontology") {
		p.unexpected("Prefix(...) or Ontology(...)")
	}
	p.ontology()
	if p.token != endOfInput {
		p.fail(diag.Errorf(p.line, "found %s after the end of the ontology", p.describe()).
			WithHint("look for a ) too many just before"))
	}
	return p.err
}

func (p *parser) prefix() {
	if p.token != prefixedName || bytes.IndexByte(p.text, ':') != len(p.text)-1 {
		p.unexpected("a prefix name that ends in a colon")
		return
	}
	name := string(p.text[:len(p.text)-1])
	p.advance()
	p.expect(equals, "=")
	if p.token != fullIRI {
		p.unexpected("a namespace in angle brackets")
		return
	}
	namespace := string(p.text)
	p.namespaces[name] = namespace
	p.Into.Prefixes = append(p.Into.Prefixes, owl.Prefix{Name: name, Namespace: namespace})
	p.advance()
	p.expect(closing, ") to close Prefix")
}

func (p *parser) ontology() {
	if p.atIRI() {
		p.Into.IRI = p.iriString()
	}
	if p.atIRI() {
		p.Into.VersionIRI = p.iriString()
	}
	for p.token == word {
		switch kind := owl.Keywords[string(p.text)]; {
		case kind.IsAxiom():
			p.axiom(kind)
		case kind == owl.Annotation:
			p.Into.Annotate(owl.None, p.annotations()...)
		case p.acceptKeyword("Import"):
			p.Into.Imports = append(p.Into.Imports, p.iriString())
			p.expect(closing, ") to close Import")
		default:
			p.unexpected("an axiom")
		}
		p.Stack = p.Stack[:0]
	}
	p.expect(closing, "an axiom or ) to close Ontology")
}

func (p *parser) axiom(kind owl.Kind) {
	line := p.line
	p.open()
	p.Axiom(kind, line, p.annotations(), p.arguments, p.atKept)
}

func (p *parser) atKept() bool {
	return p.atIRI() && p.Into.Keeps(mem.View(p.expand()))
}

// annotations reads any number of annotations onto the stack, and returns them.
func (p *parser) annotations() []owl.Term {
	base, wasDiscarding := len(p.Stack), p.Discarding
	p.Discarding = p.Into.Detail != owl.Everything
	for p.token == word && string(p.text) == "Annotation" {
		top := len(p.Stack)
		p.open()
		nested := p.annotations()
		annotation := p.Build(owl.Annotation, append(p.arguments(owl.Annotation), nested...)...)
		p.Stack = append(p.Stack[:top], annotation)
	}
	p.Discarding = wasDiscarding
	return p.Stack[base:]
}

// acceptKeyword moves past a keyword and its bracket, if that keyword is next.
func (p *parser) acceptKeyword(keyword string) bool {
	if p.token != word || string(p.text) != keyword {
		return false
	}
	p.advance()
	p.expect(opening, "(")
	return true
}

func (p *parser) expect(t token, description string) {
	if p.token != t {
		p.unexpected(description)
	}
	p.advance()
}

func (p *parser) unexpected(wanted string) {
	err := diag.Errorf(p.line, "expected %s, found %s", wanted, p.describe())
	switch {
	case p.token == endOfInput:
		err.Hint = truncatedHint
	case p.token == word && p.depth > 0 && owl.Keywords[string(p.text)].IsAxiom():
		err.Hint = "the axiom before it may lack a )"
	}
	p.fail(err)
}

// describe names the current token in a message.
func (p *parser) describe() string {
	switch p.token {
	case endOfInput:
		return "the end of the file"
	case quoted:
		return fmt.Sprintf("the string %.60q", p.text)
	case languageTag:
		return fmt.Sprintf("the language tag %.60q", p.text)
	default:
		return fmt.Sprintf("%.100q", p.text)
	}
}
