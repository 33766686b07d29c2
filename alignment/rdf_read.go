package alignment

import (
	"bytes"
	"cmp"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/rdf"
	"github.com/coalign/coalign/internal/xmlscan"
)

const (
	namespaceAlignment = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
	namespaceOMWG      = "http://www.omwg.org/TR/d7/ontology/alignment" // of an early draft of the same format
)

// rdfReader reads the Alignment format as XML, not as triples. Published alignments, OAEI references among them,
// often are not valid RDF: many cells share a <map>, the header sits inside one, or SOAP wraps the whole.
type rdfReader struct {
	xml          *xmlscan.Scanner
	alignment    Alignment
	sawAlignment bool
	sawOntology  bool
	content      []byte
}

func readRDF(r io.Reader) (*Alignment, error) {
	reader := rdfReader{xml: xmlscan.New(r, limits.Default)}
	if _, err := reader.xml.NextTag(); err != nil {
		return nil, err
	}
	if err := reader.element(""); err != nil {
		return nil, err
	}
	if _, err := reader.xml.NextTag(); err != nil {
		return nil, err
	}
	switch {
	case reader.sawAlignment || len(reader.alignment.Correspondences) > 0:
		return &reader.alignment, nil
	case reader.sawOntology:
		return nil, errIsOntology()
	}
	return nil, diag.Errorf(0, "this is not an alignment: it has no <Alignment> in the namespace %s", namespaceAlignment).
		WithHint(perhapsSwapped)
}

// element reads from the current start tag to its end. Whatever has entities is a cell, whether it is
// written as <Cell> or, by a general RDF writer, as <rdf:Description>.
func (r *rdfReader) element(base string) error {
	base = r.base(base)
	name := r.termName()
	r.sawAlignment = r.sawAlignment || name == "alignment"
	r.sawOntology = r.sawOntology || r.xml.Space == "http://www.w3.org/2002/07/owl#" ||
		r.xml.Space == "http://www.w3.org/2000/01/rdf-schema#"
	cell := r.startCell()
	for {
		kind, err := r.xml.NextTag()
		if kind == xmlscan.StartTag {
			err = r.child(&cell, base)
		}
		if err != nil {
			return err
		}
		if kind == xmlscan.EndTag {
			break
		}
	}
	if name != "cell" && cell.source == "" && cell.target == "" {
		return nil
	}
	c, err := cell.parse()
	r.alignment.Correspondences = append(r.alignment.Correspondences, c)
	return err
}

// startCell takes the fields that RDF/XML allows as attributes.
func (r *rdfReader) startCell() fields {
	cell := fields{line: r.xml.Line(), confidenceLine: r.xml.Line()}
	for _, attribute := range r.xml.Attributes {
		if field := cell.named(attribute.Local); field != nil && isAlignmentNamespace(attribute.Space) {
			*field = string(bytes.TrimSpace(attribute.Value))
		}
	}
	return cell
}

func (f *fields) named(element string) *string {
	switch element {
	case "entity1":
		return &f.source
	case "entity2":
		return &f.target
	case "relation":
		return &f.relation
	case "measure":
		return &f.confidence
	}
	return nil
}

func (r *rdfReader) child(cell *fields, base string) error {
	switch name := r.termName(); name {
	case "entity1", "entity2":
		return r.entity(cell.named(name), base)
	case "relation":
		return r.field(&cell.relation, base)
	case "measure":
		cell.confidenceLine = r.xml.Line()
		return r.field(&cell.confidence, base)
	case "onto1", "uri1":
		return r.ontology(&r.alignment.SourceOntology, base)
	case "onto2", "uri2":
		return r.ontology(&r.alignment.TargetOntology, base)
	}
	if r.xml.Name.Local == "entity1" {
		return diag.Errorf(r.xml.Line(), "<%s> is in the unknown namespace %s", r.xml.Name.Qualified, r.xml.Space).
			WithHint("the Alignment format's is %s", namespaceAlignment)
	}
	return r.element(base)
}

func (r *rdfReader) entity(iri *string, base string) error {
	name, line := r.xml.Name.Qualified, r.xml.Line()
	if err := r.field(iri, base); err != nil || *iri != "" {
		return err
	}
	return diag.Errorf(line, "<%s> names no entity", name).WithHint("give its IRI as rdf:resource, or remove the cell")
}

func (r *rdfReader) field(field *string, base string) error {
	name, line := r.xml.Name.Qualified, r.xml.Line()
	if *field != "" {
		return diag.Errorf(line, "the cell has a second <%s>", name).WithHint("give each correspondence its own <Cell>")
	}
	value, isExpression, err := r.value(base)
	if err == nil && isExpression {
		return diag.Errorf(line, "<%s> holds an expression, and only cells between two named entities can be read", name).
			WithHint("remove the cell")
	}
	*field = value
	return err
}

// ontology reads an ontology's IRI. Files that have both give its location in <onto1> and the IRI in <uri1>.
func (r *rdfReader) ontology(iri *string, base string) error {
	overrides := strings.HasPrefix(r.termName(), "uri")
	value, _, err := r.value(base)
	// Java writers print an absent IRI as null.
	if value != "" && value != "null" && (overrides || *iri == "") {
		*iri = value
	}
	return err
}

// value reads the current element to its end, and returns the IRI that it or its child refers to, or else its
// text. It is an expression if it has more structure than one named, empty child.
func (r *rdfReader) value(base string) (value string, isExpression bool, err error) {
	base = r.base(base)
	value = r.reference(base)
	r.content = r.content[:0]
	for depth := 1; depth > 0; {
		kind, err := r.xml.Next()
		switch {
		case err != nil:
			return "", false, err
		case kind == xmlscan.StartTag:
			if depth++; depth == 2 && value == "" {
				value = r.reference(r.base(base))
				isExpression = isExpression || value == ""
			} else {
				isExpression = true
			}
		case kind == xmlscan.EndTag:
			depth--
		case kind == xmlscan.Text && depth == 1:
			r.content = append(r.content, r.xml.Text...)
		}
	}
	return cmp.Or(value, string(bytes.TrimSpace(r.content))), isExpression, nil
}

// reference returns the IRI that the current start tag refers to, or "".
func (r *rdfReader) reference(base string) string {
	for _, attribute := range r.xml.Attributes {
		if attribute.Local != "resource" && attribute.Local != "about" {
			continue
		}
		reference := bytes.TrimSpace(attribute.Value)
		if base == "" || len(reference) == 0 {
			return string(reference)
		}
		return rdf.Resolve(base, string(reference))
	}
	return ""
}

func (r *rdfReader) base(outer string) string {
	for _, attribute := range r.xml.Attributes {
		if attribute.Qualified == "xml:base" {
			return rdf.Resolve(outer, string(attribute.Value))
		}
	}
	return outer
}

// termName returns the name of the current element in lower case, or "" if it is not of the Alignment format.
func (r *rdfReader) termName() string {
	if !isAlignmentNamespace(r.xml.Space) {
		return ""
	}
	return strings.ToLower(r.xml.Name.Local)
}

func isAlignmentNamespace(namespace string) bool {
	namespace = strings.TrimRight(namespace, "#/")
	return namespace == namespaceAlignment || namespace == namespaceOMWG || namespace == ""
}
