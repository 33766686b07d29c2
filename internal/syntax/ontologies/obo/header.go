package obo

import (
	"bytes"
	"errors"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
)

// XrefMacros starts the IRIs of the ontology annotations that say what cross-references mean.
const XrefMacros = NamespaceOBOInOWL + "treat-xrefs-as-"

// readHeader takes from the header, which is all that the backlog holds so far, what the frames depend on.
func (p *parser) readHeader() {
	var name, version string
	var embedded embeddedAxioms
	p.into.Prefixes = append(p.into.Prefixes,
		owl.Prefix{Name: "obo", Namespace: Namespace}, owl.Prefix{Name: "oboInOwl", Namespace: NamespaceOBOInOWL})
	for i := range p.backlog.entries {
		c := p.recall(i)
		text, _ := cutText(c.value, nil)
		switch {
		case c.tag == tagOntology:
			name = string(appendEncoded(nil, p.unescaped(text), keptInIRI))
		case c.tag == tagDataVersion:
			version = string(appendEncoded(nil, p.unescaped(text), keptInIRI))
		case c.tag == tagDefaultNamespace && p.everything:
			p.defaultNamespace = p.text(text)
		case c.tag == tagIDSpace:
			p.idSpace(&c)
		case c.tag == tagImport && len(text) == 0:
			p.malformed(&c, "an IRI or a path")
		case c.tag == tagImport:
			p.into.Imports = append(p.into.Imports, string(p.unescaped(text)))
		case c.tag == tagOWLAxioms:
			p.embed(&embedded, &c)
		case c.tag.isLogical():
			p.fail(diag.Errorf(c.line, "%s stands before the first frame", c.name).
				WithHint("a line such as [Term] may be missing above it"))
		case bytes.HasPrefix(c.name, []byte("treat-xrefs-as-")):
			p.into.Unread = append(p.into.Unread, owl.Unread{
				Line: c.line, Property: NamespaceOBOInOWL + string(c.name),
				Reason: "the macro " + string(c.name) + " is not expanded; --xrefs would read the cross-references by it, as an alignment",
			})
		}
	}
	p.parseEmbedded(&embedded)
	p.nameOntology(name, version)
}

func (p *parser) nameOntology(name, version string) {
	switch {
	case name == "":
	case isIRI([]byte(name)):
		p.into.IRI, p.identifiers.unprefixed = name, strings.TrimSuffix(name, "#")+"#"
	default:
		p.into.IRI, p.identifiers.unprefixed = Namespace+name+".owl", Namespace+name+"#"
		if version != "" {
			p.into.VersionIRI = Namespace + name + "/" + version + "/" + name + ".owl"
		}
	}
	if name != "" && isIRI([]byte(version)) {
		p.into.VersionIRI = version
	}
}

func (p *parser) idSpace(c *clause) {
	prefix, rest := cutWord(c.value)
	namespace, _ := cutWord(rest)
	if namespace = bytes.Trim(namespace, `"<>`); !bytes.ContainsRune(namespace, ':') {
		p.malformed(c, "a prefix and an IRI")
		return
	}
	declared := owl.Prefix{
		Name:      strings.TrimSuffix(string(prefix), ":"),
		Namespace: string(appendEncoded(nil, p.unescaped(namespace), keptInIRI)),
	}
	p.identifiers.Declare(declared.Name, declared.Namespace)
	p.into.Prefixes = append(p.into.Prefixes, declared)
}

// embeddedAxioms is the functional syntax of some owl-axioms clauses. The specification has bare axioms there,
// which may span clauses. The OWL API writes a whole document.
type embeddedAxioms struct {
	text  []byte
	lines []int32 // the line of the file that each line of the text comes from

	isDocument, isPastPrefixes bool
}

const embeddedPrefixes = "Prefix(:=<" + Namespace + ">) Prefix(oboInOwl:=<" + NamespaceOBOInOWL + ">) " +
	"Prefix(dc:=<http://purl.org/dc/elements/1.1/>) Prefix(xml:=<http://www.w3.org/XML/1998/namespace>) "

func (p *parser) embed(e *embeddedAxioms, c *clause) {
	text := bytes.TrimSpace(p.unescaped(c.value))
	if bytes.HasPrefix(text, []byte("Ontology")) || bytes.HasPrefix(text, []byte("Prefix")) {
		if !e.isDocument || e.isPastPrefixes {
			p.parseEmbedded(e)
		}
		e.isDocument = true
	}
	e.isPastPrefixes = e.isPastPrefixes || bytes.Contains(text, []byte("Ontology("))
	e.text = append(append(e.text, text...), '\n')
	for range 1 + bytes.Count(text, []byte("\n")) {
		e.lines = append(e.lines, int32(c.line))
	}
}

// parseEmbedded adds the axioms gathered so far, and empties e.
func (p *parser) parseEmbedded(e *embeddedAxioms) {
	if len(e.text) == 0 || p.err != nil {
		return
	}
	document := embeddedPrefixes + string(e.text)
	if !e.isDocument {
		document = embeddedPrefixes + "Ontology(" + string(e.text) + ")"
	}
	lineInFile := func(line int) int32 { return e.lines[min(max(line, 1), len(e.lines))-1] }
	prefixes, logical, nonLogical, notes := p.into.Prefixes, len(p.into.Logical), len(p.into.NonLogical), len(p.into.Notes)
	err := functional.Parse(strings.NewReader(document), p.into, p.limits)
	if located, ok := errors.AsType[*diag.Error](err); ok {
		err = &diag.Error{Line: int(lineInFile(located.Line)), Message: "in owl-axioms: " + located.Message, Hint: located.Hint}
	}
	p.fail(err)
	p.into.Prefixes = prefixes
	for _, added := range [][]owl.Axiom{p.into.Logical[logical:], p.into.NonLogical[nonLogical:]} {
		for i := range added {
			added[i].Line = lineInFile(int(added[i].Line))
		}
	}
	for i := notes; i < len(p.into.Notes); i++ {
		p.into.Notes[i].Line = lineInFile(int(p.into.Notes[i].Line))
	}
	*e = embeddedAxioms{}
}

// annotateOntology translates the clauses of the header that carry no logic.
func (p *parser) annotateOntology(c *clause) {
	if !p.everything {
		return
	}
	switch c.tag {
	case tagOntology, tagDataVersion, tagIDSpace, tagImport, tagOWLAxioms:
	case tagSubsetDefinition:
		p.defineProperty(c, "SubsetProperty", "comment")
	case tagSynonymTypeDefinition:
		p.defineProperty(c, "SynonymTypeProperty", "name")
	case tagPropertyValue:
		p.propertyValue(c)
	default:
		p.assertText(c)
	}
}

// defineProperty translates the definition of a subset or of a type of synonym.
func (p *parser) defineProperty(c *clause, parent, describedBy string) {
	id, rest := cutWord(c.value)
	if len(id) == 0 {
		return
	}
	property := p.entity(owl.AnnotationProperty, id)
	p.into.Add(p.into.Make(owl.Declaration, property), c.line)
	p.into.Add(p.into.Make(owl.SubAnnotationPropertyOf, property, p.property(parent)), c.line)
	about := &clause{frame: &frame{entity: property}, line: c.line}
	description, rest := cutProse(rest)
	p.assert(about, p.property(describedBy), p.text(description))
	if c.tag == tagSubsetDefinition {
		p.assert(about, owl.RDFSLabel, p.text(id))
	}
	if scope := scopeAtStart(rest); scope != "" {
		p.assert(about, p.property("hasScope"), p.into.Args(p.property(scope))[0])
	}
}
