package alignment

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/coalign/coalign/internal/atomicfile"
	"github.com/coalign/coalign/internal/diag"
)

// Format is a syntax in which an alignment can be written.
type Format int

const (
	// RDF is the Alignment format, level 0.
	RDF Format = iota
	// TSV is the columns source, target, relation and confidence, under a header. It does not name the ontologies.
	// A cell that holds a tab or a line break is quoted as in CSV, and one that a spreadsheet would run as a
	// formula is led by an apostrophe. Reading undoes both.
	TSV
	// SSSOM is SSSOM/TSV with its metadata embedded.
	SSSOM
	// CSV is TSV with commas.
	CSV
)

// FormatOf returns the format that the extension of path asks for: RDF for .rdf and .xml, TSV for .tsv.
func FormatOf(path string) (Format, error) {
	problem := &diag.Error{File: path, Hint: "end the name in .rdf for the Alignment format, or in .tsv for four columns"}
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case strings.HasSuffix(strings.ToLower(path), ".sssom.tsv"):
		problem.Message = "SSSOM (.sssom.tsv) cannot be written yet"
	case extension == ".rdf" || extension == ".xml":
		return RDF, nil
	case extension == ".tsv":
		return TSV, nil
	case extension == "":
		problem.Message = "the name has no extension to choose an alignment format by"
	default:
		problem.Message = "no alignment format has the extension " + extension
	}
	return 0, problem
}

// Write writes the correspondences in their order. If the format cannot hold one of them, it writes nothing.
func (a *Alignment) Write(w io.Writer, f Format) error {
	for i := range a.Correspondences {
		if problem := a.Correspondences[i].problem(); problem != "" {
			return fmt.Errorf("correspondence %d %s", i+1, problem)
		}
	}
	switch f {
	case RDF:
		return a.writeRDF(bufio.NewWriter(w))
	case TSV:
		return a.writeTSV(bufio.NewWriter(w))
	}
	return fmt.Errorf("unknown alignment format %d", f)
}

// Save writes the file at path in the format of its extension. On any error an existing file stays as it was.
func (a *Alignment) Save(path string) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return a.Write(w, format) })
}
