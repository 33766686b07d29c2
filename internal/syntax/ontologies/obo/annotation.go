package obo

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
)

// propertyIRIs holds the annotation properties that are not the name of their tag in the oboInOwl namespace.
var propertyIRIs = map[string]string{
	"name":                 owl.NamespaceRDFS + "label",
	"comment":              owl.NamespaceRDFS + "comment",
	"remark":               owl.NamespaceRDFS + "comment",
	"seeAlso":              owl.NamespaceRDFS + "seeAlso",
	"is_obsolete":          owl.NamespaceOWL + "deprecated",
	"def":                  Namespace + "IAO_0000115",
	"obsolescence_reason":  Namespace + "IAO_0000231",
	"expand_expression_to": Namespace + "IAO_0000424",
	"expand_assertion_to":  Namespace + "IAO_0000425",
	"is_anti_symmetric":    Namespace + "IAO_0000427",
	"replaced_by":          Namespace + "IAO_0100001",
	"alt_id":               NamespaceOBOInOWL + "hasAlternativeId",
	"format-version":       NamespaceOBOInOWL + "hasOBOFormatVersion",
	"namespace":            NamespaceOBOInOWL + "hasOBONamespace",
	"subset":               NamespaceOBOInOWL + "inSubset",
	"xref":                 NamespaceOBOInOWL + "hasDbXref",
	"EXACT":                NamespaceOBOInOWL + "hasExactSynonym",
	"NARROW":               NamespaceOBOInOWL + "hasNarrowSynonym",
	"BROAD":                NamespaceOBOInOWL + "hasBroadSynonym",
	"RELATED":              NamespaceOBOInOWL + "hasRelatedSynonym",
}

const termsMerged = Namespace + "IAO_0000227"

var scopes = [...]string{"EXACT", "NARROW", "BROAD", "RELATED"}

// scopeAtStart returns the scope of a synonym that text starts with, in any case, or "".
func scopeAtStart(text []byte) string {
	for _, scope := range scopes {
		if n := len(scope); len(text) >= n && strings.EqualFold(mem.View(text[:n]), scope) &&
			(len(text) == n || text[n] <= ' ' || text[n] == '[') {
			return scope
		}
	}
	return ""
}

// property returns the annotation property of a tag or a qualifier.
func (p *parser) property(name string) owl.Term {
	property, found := p.properties[name]
	if found {
		return property
	}
	switch iri, special := propertyIRIs[name]; {
	case special:
		property = p.into.Named(owl.AnnotationProperty, iri)
	case strings.Contains(name, ":"):
		property = p.entity(owl.AnnotationProperty, []byte(name))
	default:
		property = p.into.Named(owl.AnnotationProperty, NamespaceOBOInOWL+string(appendEncoded(nil, []byte(name), keptInIRI)))
	}
	p.properties[strings.Clone(name)] = property
	return property
}

func (p *parser) text(escaped []byte) owl.Term {
	return p.into.TypedLiteral(mem.View(p.unescaped(escaped)), owl.XSDString)
}

func (p *parser) boolean(value bool) owl.Term {
	return p.into.TypedLiteral(strconv.FormatBool(value), p.into.Named(owl.Datatype, owl.NamespaceXSD+"boolean"))
}

// note keeps an annotation for the next axiom.
func (p *parser) note(property, value owl.Term) {
	p.annotations = append(p.annotations, p.into.Make(owl.Annotation, property, value))
}

func (p *parser) noteQualifiers() {
	for _, q := range p.qualifiers {
		if p.everything && !isLogicalQualifier(q.name) {
			p.note(p.property(mem.View(q.name)), p.text(q.value))
		}
	}
}

// noteTrailingQualifiers keeps as many of the qualifiers at the start of rest as can be read.
func (p *parser) noteTrailingQualifiers(rest []byte) {
	p.qualifiers, _, _ = cutQualifiers(rest, p.qualifiers[:0])
	p.noteQualifiers()
}

// noteXrefs keeps the list of xrefs and the qualifiers that end a definition or a synonym.
func (p *parser) noteXrefs(rest []byte) {
	p.xrefs, rest = cutXrefList(rest, p.xrefs[:0])
	for _, x := range p.xrefs {
		if len(x.description) == 0 {
			p.note(p.property("xref"), p.text(x.id))
			continue
		}
		label := p.into.Make(owl.Annotation, owl.RDFSLabel, p.text(x.description))
		p.annotations = append(p.annotations, p.into.Make(owl.Annotation, p.property("xref"), p.text(x.id), label))
	}
	p.noteTrailingQualifiers(rest)
}

// state adds an axiom with the annotations noted since the last one.
func (p *parser) state(c *clause, kind owl.Kind, args ...owl.Term) {
	if p.err == nil {
		p.into.Add(p.into.Make(kind, args...), c.line, p.annotations...)
	}
	p.annotations = p.annotations[:0]
}

// assert annotates the entity of a clause's frame, or in the header the ontology.
func (p *parser) assert(c *clause, property, value owl.Term) {
	if c.frame.entity != owl.None {
		p.state(c, owl.AnnotationAssertion, property, p.subject(c), value)
		return
	}
	p.into.Annotate(owl.None, p.into.Make(owl.Annotation, append([]owl.Term{property, value}, p.annotations...)...))
	p.annotations = p.annotations[:0]
}

func (p *parser) subject(c *clause) owl.Term { return p.into.Args(c.frame.entity)[0] }

// annotate translates a clause of a frame that has no logic and names no relation. It never fails.
func (p *parser) annotate(c *clause) {
	switch {
	case c.tag == tagName && p.everything:
		p.assert(c, owl.RDFSLabel, p.text(p.unquoted(c)))
	case c.tag == tagName:
		p.into.OfferLabel(p.subject(c), p.text(p.unquoted(c)))
	case c.tag == tagAltID:
		p.alternativeID(c)
	case c.tag == tagIsObsolete, c.tag == tagReplacement:
		p.assertTag(c)
	case !p.everything:
	case c.tag == tagDefinition:
		prose, rest := cutProse(c.value)
		p.noteXrefs(rest)
		p.assert(c, p.property(mem.View(c.name)), p.text(prose))
	case c.tag == tagSynonym:
		p.synonym(c)
	case c.tag == tagXref:
		x, rest := cutXref(c.value)
		if len(x.description) > 0 {
			p.note(owl.RDFSLabel, p.text(x.description))
		}
		p.noteTrailingQualifiers(rest)
		p.assert(c, p.property("xref"), p.into.TypedLiteral(mem.View(bytes.TrimSpace(p.unescaped(x.id))), owl.XSDString))
	case c.tag == tagSubset:
		p.assert(c, p.property("subset"), p.iri(p.unquoted(c)))
	default:
		c.frame.hasNamespace = c.frame.hasNamespace || c.tag == tagNamespace
		p.assertText(c)
	}
}

// unquoted returns the text of a clause, and notes its qualifiers.
func (p *parser) unquoted(c *clause) (text []byte) {
	text, p.qualifiers = cutText(c.value, p.qualifiers[:0])
	p.noteQualifiers()
	return text
}

// assertText is assertTag for a clause that reasoning has no use for.
func (p *parser) assertText(c *clause) {
	if p.everything {
		p.assertTag(c)
	}
}

// assertTag translates a clause as the annotation of its tag.
func (p *parser) assertTag(c *clause) {
	text := p.unquoted(c)
	property := p.property(mem.View(bytes.TrimSpace(c.name)))
	if value, ok := parseBoolean(text); ok && (c.tag == tagBoolean || c.tag == tagIsObsolete || c.tag.isLogical()) {
		p.assert(c, property, p.boolean(value))
	} else {
		p.assert(c, property, p.text(text))
	}
}

func cutXref(text []byte) (x xref, rest []byte) {
	if x.id, rest = cutAt(text, xrefEnds); startsWith(rest, '"') {
		x.description, rest = cutQuoted(rest)
	} else if startsWith(rest, '{') {
		x.id, _ = cutText(text, nil)
		rest = skipSpace(text[len(x.id):])
	}
	x.id = bytes.TrimSpace(x.id)
	return x, rest
}

func (p *parser) synonym(c *clause) {
	prose, rest := cutProse(c.value)
	scope := scopeAtStart(rest)
	rest = skipSpace(rest[len(scope):])
	if scope == "" {
		// OBO 1.0 has the scope in the tag, as in exact_synonym.
		inTag, _, _ := bytes.Cut(c.name, []byte("_"))
		if scope = scopeAtStart(inTag); scope == "" {
			scope = "RELATED"
		}
	}
	if !startsWith(rest, '[') {
		var synonymType []byte
		if synonymType, rest = cutWord(rest); len(synonymType) > 0 {
			p.note(p.property("hasSynonymType"), p.iri(synonymType))
		}
	}
	p.noteXrefs(rest)
	p.assert(c, p.property(scope), p.text(prose))
}

// alternativeID gives the id of a merged term a deprecated entity of its own, as published OWL files have.
func (p *parser) alternativeID(c *clause) {
	id := p.unquoted(c)
	p.assert(c, p.property("alt_id"), p.text(id))
	if len(id) == 0 {
		return
	}
	merged := p.entity(p.into.Kind(c.frame.entity), id)
	if !p.everything || merged == c.frame.entity {
		return
	}
	about := &clause{frame: &frame{entity: merged}, line: c.line}
	p.state(about, owl.Declaration, merged)
	p.assert(about, p.property("is_obsolete"), p.boolean(true))
	p.assert(about, p.property("replaced_by"), p.subject(c))
	p.assert(about, p.property("obsolescence_reason"), p.into.Leaf(owl.IRI, termsMerged))
}

// propertyValue translates a relation followed by an identifier, or by a literal and its datatype.
func (p *parser) propertyValue(c *clause) {
	name, rest := cutWord(c.value)
	var value, datatype []byte
	quoted := startsWith(rest, '"')
	if quoted {
		value, rest = cutQuoted(rest)
	} else if value, rest = cutWord(rest); len(value) == 0 {
		return
	}
	datatype, rest = cutWord(rest)
	isLiteral := quoted || len(datatype) > 0
	// In OBO 1.2 this is how an instance is related to another.
	if c.frame.kind == instanceFrame && !isLiteral && p.isObjectRelation(name) {
		p.noteTrailingQualifiers(rest)
		p.state(c, owl.ObjectPropertyAssertion, p.objectProperty(name), c.frame.entity, p.entity(owl.NamedIndividual, value))
		return
	}
	if !p.everything && !p.keepsRelation(name) {
		return
	}
	p.noteTrailingQualifiers(rest)
	switch property := p.into.Entity(owl.AnnotationProperty, p.relationIRI(name)); {
	case !isLiteral:
		p.assert(c, property, p.relationIRI(value))
	case bytes.ContainsRune(datatype, ':'):
		typed := p.entity(owl.Datatype, datatype)
		p.assert(c, property, p.into.TypedLiteral(mem.View(p.unescaped(value)), typed))
	default:
		p.assert(c, property, p.text(value))
	}
}

func (p *parser) assignDefaultNamespace() {
	if p.defaultNamespace == owl.None {
		return
	}
	hasOwn := make([]bool, p.into.Len())
	for _, f := range p.frames {
		hasOwn[f.entity] = hasOwn[f.entity] || f.hasNamespace
	}
	for i := range p.frames {
		if f := &p.frames[i]; f.entity != owl.None && !hasOwn[f.entity] {
			p.assert(&clause{frame: f, line: int(f.line)}, p.property("namespace"), p.defaultNamespace)
		}
	}
}
