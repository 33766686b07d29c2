package ontology

import (
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/functional"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/owlrdf"
	"github.com/coalign/coalign/internal/rdf"
	"github.com/coalign/coalign/internal/rdfxml"
	"github.com/coalign/coalign/internal/source"
)

// Option changes how an ontology is read.
type Option func(*settings)

type settings struct {
	detail owl.Detail
	limits limits.Limits
	fetch  func(url string) (io.ReadCloser, error) // nil unless the user allowed the network
}

func settingsOf(options []Option) *settings {
	s := &settings{limits: limits.Default}
	for _, option := range options {
		option(s)
	}
	return s
}

// LogicOnly keeps the logical axioms, the entities and one label for each, and drops all other annotations.
// Reasoning needs no more, and annotations are most of a biomedical ontology.
func LogicOnly() Option {
	return func(s *settings) { s.detail = owl.LogicAndLabels }
}

// Load reads the ontology in the file at path, whatever its extension. An error names the file, and the line
// where there is one.
func Load(path string, options ...Option) (*Ontology, error) {
	s := settingsOf(options)
	file, err := source.Open(path, s.limits)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return read(file, s)
}

// Read reads an ontology from r, as if from a file called name.
func Read(name string, r io.Reader, options ...Option) (*Ontology, error) {
	s := settingsOf(options)
	file, err := source.FromReader(name, r, s.limits)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return read(file, s)
}

func read(file *source.File, s *settings) (*Ontology, error) {
	model := owl.New(s.detail)
	model.File = file.Name
	if err := detect(file.Head())(file, model, s); err != nil {
		return nil, diag.InFile(file.Name, err)
	}
	return &Ontology{model}, nil
}

// reader reads a file in one syntax.
type reader func(file *source.File, into *owl.Ontology, s *settings) error

func readFunctional(file *source.File, into *owl.Ontology, s *settings) error {
	return functional.Parse(file, into, s.limits)
}

var readRDFXML = throughRDF(rdfxml.Parse)

// throughRDF makes a reader of the parser of any RDF syntax.
func throughRDF(parse func(r io.Reader, base string, sink rdf.Sink, l limits.Limits) error) reader {
	return func(file *source.File, into *owl.Ontology, s *settings) error {
		graph := owlrdf.NewGraph(into)
		if err := parse(file, fileIRI(file.Name), graph, s.limits); err != nil {
			return err
		}
		return graph.Build()
	}
}

// fileIRI returns the base of the relative IRIs in a document that sets none.
func fileIRI(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
