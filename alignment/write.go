package alignment

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/atomicfile"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/alignxml"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
)

// Format is a syntax in which an alignment can be written.
type Format int

const (
	// RDF is the Alignment format. What was read in it keeps its header, its cells' extensions and its EDOAL.
	RDF Format = iota
	// TSV is the columns source, target, relation and confidence, under a header, and then the further columns of
	// the tables that were read. It does not name the ontologies.
	// A cell that holds a tab or a line break is quoted as in CSV, and one that a spreadsheet would run as a
	// formula is led by an apostrophe. Reading undoes both.
	TSV
	// SSSOM is SSSOM/TSV with its metadata embedded. What was read in it is written as it stood, in UTF-8, but for
	// the cells whose fields have changed. Correspondences from elsewhere follow, with the prefixes that they need.
	// A confidence outside 0 to 1, which SSSOM forbids, goes in the column "other", from where reading restores it.
	SSSOM
	// CSV is TSV with commas.
	CSV
	// SameAs is N-Triples. If all correspondences are "=" between individuals, it is an owl:sameAs triple for each,
	// without confidences or comments, and otherwise a bridge as in OWL. Correspondences that come from no file and no
	// repair are taken to be between individuals, and so must be "=" between absolute IRIs.
	SameAs
	// OWL is a bridge ontology in RDF/XML. Each correspondence is the axiom for the kind of its ends, with its confidence
	// as an annotation. The kind is that in the ontologies of the repair, or else what the input said, or else class.
	// Between SKOS concepts, and where there is no logical reading, it is an annotation assertion.
	OWL
	// Functional is OWL in the functional syntax.
	Functional
	// Turtle is OWL in Turtle. The links of two data sets are written as in SameAs, and so are correspondences
	// that are all "=" and come from no file, no repair and no SourceOntology.
	Turtle
	// SSSOMJSON is SSSOM as one JSON object, with the slots of the set and a list of mappings.
	SSSOMJSON
	// SSSOMTurtle is SSSOM/RDF in Turtle. It has a node for each row and, unlike a bridge, asserts none of them.
	SSSOMTurtle
	// SSSOMRDF is SSSOM/RDF in RDF/XML.
	SSSOMRDF
	// SSSOMOWL is SSSOM as an ontology in RDF/XML, with each row's slots as annotations of its axiom.
	SSSOMOWL
	// Workbook is the table of TSV as an Excel workbook, in which the confidences are numbers and all else is text.
	Workbook
	// Parquet is that table in Apache Parquet.
	Parquet
)

// FormatOf returns the format that the extension of path asks for: RDF for .rdf and .xml, SSSOM for .sssom.tsv,
// its other forms for .sssom.json, .sssom.ttl, .sssom.rdf and .sssom.owl,
// TSV for any other .tsv, CSV for .csv, Workbook for .xlsx, Parquet for .parquet,
// SameAs for .nt, OWL for .owl, Functional for .ofn, and Turtle for .ttl.
func FormatOf(path string) (Format, error) {
	problem := &diag.Error{
		File: path,
		Hint: "end the name in .rdf for the Alignment format, in .sssom.tsv, .sssom.json or .sssom.ttl for SSSOM, " +
			"in .tsv, .csv, .xlsx or .parquet for a table, or in .owl, .ofn, .ttl or .nt for a bridge ontology",
	}
	for format, form := range sssomForms {
		if strings.HasSuffix(strings.ToLower(path), form.extension) {
			return format, nil
		}
	}
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case strings.HasSuffix(strings.ToLower(path), ".ptable.tsv"):
		problem.Message = "an alignment cannot be written as a probability table"
	case extension == ".rdf" || extension == ".xml":
		return RDF, nil
	case extension == ".tsv":
		return TSV, nil
	case extension == ".csv":
		return CSV, nil
	case extension == ".xlsx":
		return Workbook, nil
	case extension == ".parquet":
		return Parquet, nil
	case extension == ".nt":
		return SameAs, nil
	case extension == ".owl":
		return OWL, nil
	case extension == ".ofn":
		return Functional, nil
	case extension == ".ttl":
		return Turtle, nil
	case extension == "":
		problem.Message = "the name has no extension to choose an alignment format by"
	default:
		problem.Message = "no alignment format has the extension " + extension
	}
	return 0, problem
}

// Write writes the correspondences in their order. Only SSSOM has the negated ones, and complex ones are as in
// [Alignment.Reduced]. If the format cannot hold one of the others, it writes nothing.
func (a *Alignment) Write(w io.Writer, f Format) error { return write(w, a.toSet(), f) }

func write(w io.Writer, set *record.Set, f Format) error {
	for i := range set.Records {
		if problem := set.Records[i].Problem(); problem != "" {
			return fmt.Errorf("correspondence %d %s", i+1, problem)
		}
	}
	reduce(set, f)
	if !f.IsSSSOM() {
		keepsOwn := set.InPlace && f.isTable()
		set.Records = slices.DeleteFunc(set.Records, func(r record.Record) bool { return r.Negated && (!keepsOwn || !table.IsRow(r.Origin)) })
	}
	if f == RDF || f.IsSSSOM() {
		spellOut(set)
	}
	switch f {
	case RDF:
		return alignxml.Write(w, set)
	case TSV, CSV, Workbook, Parquet:
		return table.Write(w, set, tableFormats[f])
	case SSSOM, SSSOMJSON, SSSOMTurtle, SSSOMRDF, SSSOMOWL:
		return sssom.Write(w, set, sssomForms[f].Form)
	case SameAs, OWL, Functional, Turtle:
		return writeBridge(w, set, f)
	}
	return fmt.Errorf("unknown alignment format %d", f)
}

// spellOut gives a table's names the IRIs that the ontologies have for them, as these formats have nothing else.
func spellOut(set *record.Set) {
	for i := 0; set.Entities != nil && i < len(set.Records); i++ {
		r := &set.Records[i]
		for _, end := range []*string{&r.Source, &r.Target} {
			if (r.Origin == nil || table.IsRow(r.Origin)) && !strings.Contains(*end, "://") {
				*end = set.Entities(*end).IRI
			}
		}
	}
}

// Save writes the file at path in the format of its extension. On any error an existing file stays as it was.
func (a *Alignment) Save(path string) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return a.Write(w, format) })
}

// CheckInPlace says why [Alignment.SaveInPlace] would refuse: writing would change the file's format, or lose more
// than correspondences, such as a workbook's other sheets or a bridge's other axioms.
func (a *Alignment) CheckInPlace() error {
	switch {
	case private.Of(&a.provenance).Readings == nil:
		return errors.New("the alignment was not read from a file")
	case private.Of(&a.provenance).Irreplaceable != "":
		return &diag.Error{File: a.File, Message: "the output cannot replace this input: " + private.Of(&a.provenance).Irreplaceable, Hint: "choose another file"}
	}
	return nil
}

// SaveInPlace replaces the file that [Load] read, in the format that it had whatever its extension. A table
// keeps its text, but for the rows that are gone or changed. External SSSOM metadata stays external, unless a prefix must be added.
func (a *Alignment) SaveInPlace() error {
	if err := a.CheckInPlace(); err != nil {
		return err
	}
	set := a.toSet()
	set.InPlace = true
	return atomicfile.Write(a.File, func(w io.Writer) error { return write(w, set, a.Format) })
}
