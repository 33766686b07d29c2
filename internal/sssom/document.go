// Package sssom reads and writes SSSOM/TSV. It keeps the text that it read, so that writing gives back every byte
// that the records do not change.
package sssom

import (
	"github.com/coalign/coalign/internal/curie"
	"github.com/coalign/coalign/internal/record"
	"github.com/coalign/coalign/internal/tsv"
)

// The columns that are read or written here.
const (
	subjectID     = "subject_id"
	predicateID   = "predicate_id"
	modifier      = "predicate_modifier"
	objectID      = "object_id"
	justification = "mapping_justification"
	matchType     = "match_type" // what mapping_justification was before SSSOM 0.9
	confidence    = "confidence"
	other         = "other"
	comment       = "comment"
)

const (
	// rawConfidence is the key in the column "other" of a confidence outside 0 to 1, which SSSOM forbids.
	// To clamp or rescale it would claim what the matcher did not say.
	rawConfidence = "raw_confidence="
	// textNamespace makes an IRI of an identifier or a relation that is none, since SSSOM has only CURIEs.
	textNamespace = "urn:coalign:text:"
)

// document is a file as it was read. It is the Header of its record.Set.
type document struct {
	metadata   metadata
	prefixes   curie.Map
	undeclared []string // prefixes in use, to which writing must not give another meaning
	text       string
	separator  tsv.Separator
	lineBreak  string
	header     span
	columns    []string // the names in the header
	rows       []*row   // in order, with those that are not records
}

// span is a row's place in the text, less its line break.
type span struct{ start, end int }

// row is the Origin of a record.
type row struct {
	span
	document *document
	index    int
	said     record.Record // zero if the row is incomplete, maps a literal, or says that no term was found
}

func (d *document) column(name string) int {
	folded := tsv.Fold(name)
	for i, column := range d.columns {
		if column == name || tsv.Fold(column) == folded {
			return i
		}
	}
	return -1
}

func (r *row) cells() tsv.Row {
	return tsv.Row{Cells: r.document.separator.Split(r.document.text[r.start:r.end])}
}
