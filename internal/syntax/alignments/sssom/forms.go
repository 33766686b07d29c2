package sssom

import (
	"bufio"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/ontologies/rdfout"
	"github.com/coalign/coalign/internal/syntax/rdf"
	"github.com/coalign/coalign/internal/syntax/rdf/jsonld"
	"github.com/coalign/coalign/internal/syntax/rdf/rdfxml"
	"github.com/coalign/coalign/internal/syntax/rdf/turtle"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// Form is a way to write a mapping set.
type Form int

// The forms. Turtle and RDFXML are SSSOM/RDF, and OWL is an ontology of annotated axioms in RDF/XML.
const (
	TSV Form = iota
	JSON
	Turtle
	RDFXML
	OWL
)

// Source is a file that is no table.
type Source struct {
	Text, Base string
	Limits     limits.Limits
	// Ontology reads it as one. It is called only if the text is not RDF.
	Ontology func() (*owl.Ontology, error)
}

// Read reads a mapping set in JSON, RDF or OWL, and gives the nearest form. The set is nil if the file is something else.
func (s Source) Read(overrides []record.Override, prefixes curie.Map) (*record.Set, Form, error) {
	if IsJSON(s.Text) {
		c, err := parseJSON(s.Text)
		if err != nil {
			return nil, JSON, err
		}
		set, err := c.read(overrides, prefixes)
		return set, JSON, err
	}
	if !strings.Contains(s.Text, "sssom") {
		return nil, 0, nil
	}
	g, form := s.graph()
	c, unchecked := g.content()
	if c == nil {
		return nil, 0, nil
	}
	set, err := c.read(overrides, prefixes)
	if err != nil {
		return nil, 0, err
	}
	if set.Unchecked = unchecked; !g.isTyped && len(g.sets) > 0 {
		form = OWL
	}
	return set, form, nil
}

// graph is empty for a file that cannot be read, of which the ontology's reader has more to say.
func (s Source) graph() (*graph, Form) {
	parseJSONLD := func(r io.Reader, base string, sink rdf.Sink, l limits.Limits) error {
		return jsonld.Parse(r, base, sink, l, jsonld.Options{})
	}
	for i, parse := range [...]func(io.Reader, string, rdf.Sink, limits.Limits) error{rdfxml.Parse, turtle.Parse, parseJSONLD} {
		if g := newGraph(); parse(strings.NewReader(s.Text), s.Base, g, s.Limits) == nil && len(g.nodes) > 0 || g.isBridge {
			return g, [...]Form{RDFXML, Turtle, Turtle}[i]
		}
	}
	g := newGraph()
	o, err := s.Ontology()
	if err != nil || rdfout.Emit(o, g) != nil {
		return newGraph(), OWL
	}
	for _, prefix := range o.Prefixes {
		g.Prefix(prefix.Name, prefix.Namespace)
	}
	return g, OWL
}

// Write writes a set. The other forms are translations of what would be written as TSV.
func Write(out io.Writer, set *record.Set, form Form) error {
	if form == TSV {
		return writeTSV(out, set, true)
	}
	var text strings.Builder
	if err := writeTSV(&text, set, false); err != nil {
		return err
	}
	start, _, _ := tsv.Find(text.String(), isHeader)
	r := reader{isSkimming: true}
	if _, err := r.read(text.String(), start, tsv.Tab, nil, nil); err != nil {
		return err
	}
	w := bufio.NewWriter(out)
	if form == JSON {
		writeJSON(w, r.document)
	} else if err := writeRDF(w, r.document, form); err != nil {
		return err
	}
	return w.Flush()
}
