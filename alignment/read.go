package alignment

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/alignxml"
	"github.com/coalign/coalign/internal/syntax/alignments/bridge"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/ontology"
)

// Load reads the alignment at a path or a file: URI, whatever its extension. The path "-" is standard input.
// A probability table gives the likeliest reading of each pair, "none of these" as a negated =. A repair sees all four.
// A fault in the file is a [github.com/coalign/coalign/diagnostic.Error], which has its line.
func Load(path string, options ...Option) (*Alignment, error) {
	s := newSettings(options)
	file, err := source.Open(path, s.limits)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(file.Name); path == source.StandardInput || err != nil || !info.Mode().IsRegular() {
		return s.read(file, nil)
	}
	return s.read(file, func() (string, string, error) { return s.metadataBeside(file.Name) })
}

// Read reads an alignment from r. Errors, and the File of the result, call it name. It opens no file, so SSSOM's
// metadata must be embedded.
func Read(name string, r io.Reader, options ...Option) (*Alignment, error) {
	s := newSettings(options)
	file, err := source.FromReader(name, r, s.limits)
	if err != nil {
		return nil, err
	}
	return s.read(file, nil)
}

// read takes a nil external for a stream, which has nothing beside it.
func (s *settings) read(file *source.File, external sssom.External) (*Alignment, error) {
	defer file.Close()
	var set *record.Set
	var err error
	format := RDF
	switch detect(file, s.limits) {
	case alignmentXML:
		set, err = alignxml.Read(file, s.limits, s.overrides, s.prefixes)
	case someOntology:
		set, format, err = s.readOntology(file)
	case someTable:
		set, format, err = s.readTable(file, external)
	}
	if err != nil {
		return nil, diag.InFile(file.Name, cmp.Or(file.Err(), err))
	}
	if len(s.prefixes) > 0 && !format.IsSSSOM() {
		set.Rename(func(identifier string) string {
			if prefix, _, _ := strings.Cut(identifier, ":"); s.prefixes[prefix] != "" {
				identifier, _ = s.prefixes.Expand(identifier)
			}
			return identifier
		})
	}
	set.ReadTaxa(s.taxa)
	if external == nil {
		set.Irreplaceable = "it was not read from a regular file"
	} else if file.Packed() {
		set.Irreplaceable = "it is compressed, and the output would not be"
	}
	a := fromSet(set)
	if set.MissingPrefixes != "" {
		a.Warnings = append(a.Warnings, set.MissingPrefixes)
	}
	a.Warnings = slices.Concat(file.Warnings(), s.warnings, a.Warnings, set.Readings.Guesses())
	a.File, a.Format = file.Name, format
	return a, nil
}

// readOntology reads a bridge, or one of the forms of SSSOM that look like one.
func (s *settings) readOntology(file *source.File) (*record.Set, Format, error) {
	text, err := file.ReadAll()
	if err != nil {
		return nil, 0, err
	}
	if set, isPlain := bridge.ReadSameAs(text, s.overrides, s.prefixes); isPlain {
		return set, RDF, nil
	}
	// The limit on stored bytes has been applied, and the text is unpacked.
	unpacked := s.limits
	unpacked.FileBytes = max(unpacked.FileBytes, int64(len(text)))
	asOntology := sync.OnceValues(func() (*owl.Ontology, error) {
		o, err := ontology.Read(file.Name, strings.NewReader(text), ontology.WithLimits(unpacked))
		if err != nil {
			return nil, err
		}
		return (*document.Document)(o).Model(), nil
	})
	set, form, err := sssom.Source{Text: text, Base: source.URIOf(file.Name), Limits: s.limits, Ontology: asOntology}.Read(s.overrides, s.prefixes)
	if set != nil || err != nil {
		return set, formatOfForm(form), err
	}
	o, err := asOntology()
	if err != nil {
		return nil, 0, err
	}
	set, err = bridge.Read(o, text, s.limits, s.overrides, s.prefixes)
	return set, RDF, err
}

// metadataBeside returns the name and the text of the YAML file that belongs to a SSSOM table, if there is one.
func (s *settings) metadataBeside(path string) (name, text string, err error) {
	stem := path
	for _, extension := range []string{".gz", ".bz2", ".zst", ".zip", ".tsv", ".csv", ".txt", ".sssom"} {
		if strings.EqualFold(filepath.Ext(stem), extension) {
			stem = stem[:len(stem)-len(extension)]
		}
	}
	for _, extension := range []string{".sssom.yml", ".sssom.yaml", ".yml", ".yaml"} {
		name = stem + extension
		if info, err := os.Stat(name); err != nil || info.Size() == 0 {
			continue
		}
		file, err := source.Open(name, s.limits)
		if err != nil {
			return "", "", err
		}
		text, err = file.ReadAll()
		file.Close()
		for _, warning := range file.Warnings() {
			s.warnings = append(s.warnings, "in "+name+", "+warning)
		}
		return name, text, diag.InFile(name, err)
	}
	return "", "", nil
}
