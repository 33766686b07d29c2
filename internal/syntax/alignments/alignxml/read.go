// Package alignxml reads and writes the Alignment format of the OAEI, and the cells of EDOAL that OWL 2 can say.
//
// It reads XML, not triples. Published alignments, OAEI references among them, often are not valid RDF: many cells
// share a <map>, the header sits inside one, or SOAP wraps the whole. What a file has beyond level 0 is kept as
// markup for the writer.
package alignxml

import (
	"bytes"
	"cmp"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/xmlscan"
)

const (
	namespaceAlignment = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
	namespaceOMWG      = "http://www.omwg.org/TR/d7/ontology/alignment" // of an early draft of the same format
)

// header is what a file has besides its records. It is the Header of its record.Set.
type header struct {
	level, arity string
	markup
	ontologies  [2]described
	expressions []record.Record // the cells that OWL 2 cannot say
}

func (*header) IsHeader() {}

// markup is the attributes and the children of an element that level 0 has no place for.
type markup struct {
	attributes string
	elements   []string
}

// described is an IRI with the content of the element that gave it, if that was more than text.
type described struct{ iri, content string }

// extras is the Origin of a record whose cell has more than level 0.
type extras struct {
	markup
	header       *header
	entities     [2]described
	isExpression bool
}

func (*extras) IsOrigin() {}

// IsOntology reports whether the start of an XML file is that of RDF or OWL with nothing of the Alignment format.
func IsOntology(head []byte, l limits.Limits) bool {
	r := reader{xml: xmlscan.New(bytes.NewReader(head), l)}
	for root := ""; ; {
		kind, err := r.xml.Next()
		if err != nil || kind == xmlscan.End {
			return root == "RDF" || root == "Ontology" || root == "Description"
		}
		if kind != xmlscan.StartTag {
			continue
		}
		root = cmp.Or(root, r.xml.Name.Local)
		if name := r.termName(); name == "alignment" || name == "cell" || r.xml.Name.Local == "entity1" {
			return false
		}
	}
}

// Read reads an alignment.
func Read(in io.Reader, l limits.Limits, overrides []record.Override, prefixes curie.Map) (*record.Set, error) {
	r := reader{xml: xmlscan.New(in, l), header: &header{}, readings: record.NewReadings(overrides, prefixes)}
	r.set.Header, r.set.Readings = r.header, r.readings
	if _, err := r.xml.NextTag(); err != nil {
		return nil, err
	}
	if err := r.element(""); err != nil {
		return nil, err
	}
	if _, err := r.xml.NextTag(); err != nil {
		return nil, err
	}
	if !r.sawAlignment && len(r.set.Records) == 0 {
		return nil, diag.Errorf(0, "this is not an alignment: it has no <Alignment> in the namespace %s", namespaceAlignment).
			WithHint("if it is an ontology, the arguments may be swapped")
	}
	r.confidences.Warn(&r.set.Warnings)
	return &r.set, r.confidences.Err()
}

type reader struct {
	xml          *xmlscan.Scanner
	set          record.Set
	header       *header
	readings     *record.Readings
	confidences  record.Confidences
	sawAlignment bool
	text, copied []byte
}

// cell is a correspondence as the file spells it.
type cell struct {
	extras
	relation, measure string
	line, measureLine int
}

// element reads from the current start tag to its end. Whatever has entities is a cell, whether it is
// written as <Cell> or, by a general RDF writer, as <rdf:Description>.
func (r *reader) element(base string) error {
	base = r.base(base)
	name, c := r.termName(), r.startCell()
	var extensions *markup
	switch name {
	case "alignment":
		r.sawAlignment, extensions = true, &r.header.markup
	case "cell":
		extensions = &c.markup
	}
	if extensions != nil {
		extensions.attributes = string(r.appendAttributes(nil, base, isExtension))
	}
	for {
		kind, err := r.xml.NextTag()
		if kind == xmlscan.StartTag {
			err = r.child(&c, extensions, base)
		}
		if err != nil {
			return err
		}
		if kind == xmlscan.EndTag {
			break
		}
	}
	if name != "cell" && c.entities == [2]described{} {
		return nil
	}
	return r.add(&c)
}

// isExtension leaves out attributes without a namespace, such as the serial number "cid", which RDF forbids.
func isExtension(a xmlscan.Attribute) bool { return !isAlignmentNamespace(a.Space) }

// startCell takes the fields that RDF/XML allows as attributes.
func (r *reader) startCell() cell {
	c := cell{line: r.xml.Line(), measureLine: r.xml.Line()}
	for _, attribute := range r.xml.Attributes {
		if isExtension(attribute) {
			continue
		}
		switch value := bytes.TrimSpace(attribute.Value); attribute.Local {
		case "entity1":
			c.entities[0].iri = string(value)
		case "entity2":
			c.entities[1].iri = string(value)
		case "relation":
			c.relation = string(value)
		case "measure":
			c.measure = string(value)
		}
	}
	return c
}

func (r *reader) add(c *cell) error {
	confidence, err := r.confidences.Parse(c.measure, c.measureLine)
	if err != nil {
		return err
	}
	said := record.Record{
		Source: c.entities[0].iri, Target: c.entities[1].iri, Relation: r.readings.Of(c.relation), Confidence: confidence, Line: c.line,
	}
	if c.attributes != "" || c.elements != nil || c.entities[0].content != "" || c.entities[1].content != "" {
		said.Origin = &extras{c.markup, r.header, c.entities, c.isExpression}
	}
	if c.isExpression {
		return r.addComplex(c, said)
	}
	for _, entity := range c.entities {
		if entity.content != "" {
			name, _, _ := strings.Cut(entity.content[1:], " ")
			r.set.StateKind(entity.iri, kindsOfElements[name])
		}
	}
	r.set.StateKindsBy(&said, c.relation)
	return r.set.Add(said)
}

func (r *reader) addComplex(c *cell, said record.Record) error {
	terms, isWhole, ok := translator{r.set.Terms()}.cell(c.entities, said.Relation)
	if !ok || !isWhole {
		r.set.Unchecked = append(r.set.Unchecked, record.Unchecked{Kind: "correspondence", Reason: "OWL 2 cannot say it", Line: c.line, Partial: ok})
	}
	if !ok {
		r.set.Warnings.Add("cells that hold an expression that OWL 2 cannot say, which are not checked and which only the Alignment format keeps", c.line, "")
		r.header.expressions = append(r.header.expressions, said)
		return nil
	} else if !isWhole {
		r.set.Warnings.Add("cells that equate a relation with a composition, of which OWL 2 can say only that the composition is the narrower", c.line, "")
	}
	if said.Relate(r.set.Terms(), terms[0], terms[1]); said.Complex == nil {
		r.set.StateKind(said.Source, r.set.Terms().Kind(terms[0]))
	}
	return r.set.Add(said)
}

func (r *reader) child(c *cell, extensions *markup, base string) (err error) {
	switch name := r.termName(); name {
	case "entity1":
		return r.entity(c, &c.entities[0], base)
	case "entity2":
		return r.entity(c, &c.entities[1], base)
	case "relation":
		return r.field(&c.relation, base)
	case "measure":
		c.measureLine = r.xml.Line()
		return r.field(&c.measure, base)
	case "onto1", "uri1":
		return r.ontology(&r.set.SourceOntology, &r.header.ontologies[0], base)
	case "onto2", "uri2":
		return r.ontology(&r.set.TargetOntology, &r.header.ontologies[1], base)
	case "xml", "level", "type":
		if extensions == &c.markup {
			break
		}
		v, err := r.value(base, namespaceAlignment)
		switch name {
		case "level":
			r.header.level = v.iri
		case "type":
			r.header.arity = v.iri
		}
		return err
	}
	switch strings.ToLower(r.xml.Name.Local) {
	case "entity1":
		return diag.Errorf(r.xml.Line(), "<%s> is in the unknown namespace %s", r.xml.Name.Qualified, r.xml.Space).
			WithHint("the Alignment format's is %s", namespaceAlignment)
	case "alignment", "map", "cell":
		return r.element(base)
	}
	if extensions == nil || r.xml.Space == owl.NamespaceRDF {
		return r.element(base)
	}
	return r.extension(extensions, base)
}

func (r *reader) extension(into *markup, base string) error {
	name, line, namespace := r.xml.Name.Local, r.xml.Line(), r.namespace()
	start := string(r.appendStartTag(nil, r.base(base), namespaceAlignment))
	v, err := r.value(base, namespace)
	if err == nil && v.holdsCell {
		return diag.Errorf(line, "<%s> holds a cell", name).WithHint("put each cell in a <map>")
	}
	into.elements = append(into.elements, start+cmp.Or(v.content, escapeLoosely(string(r.text)))+"</"+name+">")
	return err
}

func (r *reader) entity(c *cell, into *described, base string) error {
	name, line := r.xml.Name.Qualified, r.xml.Line()
	if *into != (described{}) {
		return r.errSecond()
	}
	v, err := r.value(base, namespaceAlignment)
	if err == nil && v.described == (described{}) {
		return diag.Errorf(line, "<%s> names no entity", name).WithHint("give its IRI as rdf:resource, or remove the cell")
	}
	*into, c.isExpression = v.described, c.isExpression || v.isExpression
	return err
}

func (r *reader) field(into *string, base string) error {
	name, line := r.xml.Name.Qualified, r.xml.Line()
	if *into != "" {
		return r.errSecond()
	}
	v, err := r.value(base, namespaceAlignment)
	if err == nil && v.isExpression {
		return diag.Errorf(line, "<%s> holds markup, not a value", name)
	}
	*into = v.iri
	return err
}

func (r *reader) errSecond() error {
	return diag.Errorf(r.xml.Line(), "the cell has a second <%s>", r.xml.Name.Qualified).WithHint("give each correspondence its own <Cell>")
}

// ontology reads an ontology's IRI. Files that have both give its location in <onto1> and the IRI in <uri1>.
func (r *reader) ontology(iri *string, description *described, base string) error {
	overrides := strings.HasPrefix(r.termName(), "uri")
	v, err := r.value(base, namespaceAlignment)
	// Java writers print an absent IRI as null.
	if v.iri == "null" {
		return err
	}
	if v.iri != "" && (overrides || *iri == "") {
		*iri = v.iri
	}
	if !overrides {
		*description = v.described
	}
	return err
}

// termName returns the name of the current element in lower case, or "" if it is not of the Alignment format.
func (r *reader) termName() string {
	if !isAlignmentNamespace(r.xml.Space) {
		return ""
	}
	return strings.ToLower(r.xml.Name.Local)
}

func isAlignmentNamespace(namespace string) bool {
	namespace = strings.TrimRight(namespace, "#/")
	return namespace == namespaceAlignment || namespace == namespaceOMWG || namespace == ""
}
