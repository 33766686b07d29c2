package manchester

import (
	"bytes"
	"io"

	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
)

type parser struct {
	lexer
	tree
	into   *owl.Ontology
	limits limits.Limits
	depth  int
	// discarding is set within what the ontology's Detail leaves out, which is checked but not interned.
	discarding bool

	stack      []nodeID          // the arguments of the constructs that are open
	shorthands map[string]nodeID // the uses of integer, string and their like
	variables  map[owl.Term]nodeID

	expanded, lexical []byte // reused for the text of an IRI and of a literal
}

// Parse reads one document into an ontology. Malformed input gives a diag.Error with its line.
//
// The syntax writes "p some X" alike for object and data properties, and a frame may follow the use of its entity
// or be missing. So there are three steps: stream the text into a tree that leaves this open, infer the side of
// each name, and build the axioms by [owl.Kind.Signature].
//
// Beyond the W3C note it reads what the OWL API writes: frames of class expressions and of inverse properties, Rule
// frames, annotated declarations, inverse properties in Facts, and commas in HasKey. A document has no end mark,
// so one that was cut short is noticed only if the cut leaves a construct unfinished.
func Parse(r io.Reader, into *owl.Ontology, l limits.Limits) error {
	p := &parser{tree: newTree(), into: into, limits: l.OrDefault(), shorthands: map[string]nodeID{}}
	for p.start(r); p.token != endOfInput; {
		p.topLevel()
	}
	if p.err != nil {
		return p.err
	}
	p.settleShorthands()
	p.infer()
	return build(&p.tree, into)
}

func (p *parser) topLevel() {
	if p.token == keyword {
		if f := frames[string(p.text)]; f != nil {
			p.frame(f)
			return
		}
		if s, found := standalone[string(p.text)]; found {
			p.advance()
			p.clause(s, noNode)
			return
		}
	}
	switch {
	case p.acceptKeyword("Prefix"), p.acceptKeyword("Namespace"):
		p.prefix()
	case p.acceptKeyword("Ontology"):
		p.header()
	case p.acceptKeyword("Import"):
		p.into.Imports = append(p.into.Imports, p.iriString())
	case p.atKeyword("Annotations"):
		p.into.Annotate(owl.None, p.annotations()...)
	case p.atKeyword("Rule"):
		p.rule()
	case p.token == keyword:
		p.unexpected("a frame such as Class:, or a section that belongs in this frame")
	default:
		p.unexpected("a comma, an operator, or a keyword such as Class: or SubClassOf:")
	}
}

// prefix also reads the Namespace lines of the drafts, whose names have no colon.
func (p *parser) prefix() {
	var name string
	if p.token == word || p.token == keyword {
		name = string(bytes.TrimSuffix(p.text, []byte(":")))
		p.advance()
	}
	if p.token != fullIRI {
		p.unexpected("a namespace in angle brackets")
		return
	}
	p.namespaces[name] = string(p.text)
	p.into.Prefixes = append(p.into.Prefixes, owl.Prefix{Name: name, Namespace: p.namespaces[name]})
	p.advance()
}

func (p *parser) header() {
	if p.atName() {
		p.into.IRI = p.iriString()
	}
	if p.atName() {
		p.into.VersionIRI = p.iriString()
	}
}

// annotations reads the annotations of whatever follows, if it has any.
func (p *parser) annotations() (all []owl.Term) {
	if !p.acceptKeyword("Annotations") {
		return nil
	}
	p.descend()
	for more := true; more; more = p.accept(",") {
		nested := p.annotations()
		p.discarding = p.into.Detail != owl.Everything
		if property, value := p.annotation(); p.keeping() {
			all = append(all, p.into.Make(owl.Annotation, append([]owl.Term{property, value}, nested...)...))
		}
		p.discarding = false
	}
	p.depth--
	return all
}

// annotationAssertions reads the Annotations section of a frame. The subject is None for an expression, of which
// OWL 2 can assert nothing.
func (p *parser) annotationAssertions(subject owl.Term) {
	everything := p.into.Detail == owl.Everything
	for more := true; more; more = p.accept(",") {
		annotations, line := p.annotations(), p.line
		p.discarding = subject == owl.None || !everything && (!p.atName() || !p.into.Keeps(mem.View(p.expand())))
		if property, value := p.annotation(); p.keeping() {
			p.into.Assert(property, subject, value, line, annotations...)
		}
		p.discarding = false
	}
}

func (p *parser) annotation() (property, value owl.Term) {
	if iri := p.iri("an annotation property"); iri != owl.None {
		property = p.into.Entity(owl.AnnotationProperty, iri)
	}
	return property, p.value("an annotation value")
}

func (p *parser) keeping() bool { return !p.discarding && p.err == nil }

func (p *parser) descend() {
	p.depth++
	if p.depth > p.limits.Depth {
		p.fail(p.limits.TooDeep(p.line))
	}
}
