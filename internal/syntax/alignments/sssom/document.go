// Package sssom reads and writes SSSOM 1.0 and 1.1. Its model is the text of SSSOM/TSV, so that writing gives back
// every byte that the records do not change. JSON, RDF and OWL are translated to and from that text.
package sssom

import (
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const (
	// NoTerm stands in a row for the counterpart that an entity lacks.
	NoTerm = curie.SSSOM + "NoTermFound"
	// rawConfidence is the key in the column "other" of a confidence outside 0 to 1, which SSSOM forbids.
	// To clamp or rescale it would claim what the matcher did not say.
	rawConfidence = "raw_confidence="
)

// document is a file as it was read. It is the Header of its record.Set.
type document struct {
	schema
	metadata   metadata
	embedded   metadata // the part of it that is in the text
	undeclared []string // prefixes in use, to which writing must not give another meaning
	text       string
	separator  tsv.Separator
	lineBreak  string
	header     span
	columns    []string // the names in the header
	rows       []*row   // in order, with those that are not records
	// assessments is by row, and may end early.
	assessments []Assessment
}

func (*document) IsHeader() {}

// span is a row's place in the text, less its line break.
type span struct{ start, end int }

// row is the Origin of a record.
type row struct {
	span
	document *document
	index    int
	said     record.Record // zero if the row is incomplete, maps a literal, or says that no term was found
}

func (*row) IsOrigin() {}

func (d *document) column(name string) int { return placeOf(name, d.columns) }

func placeOf(name string, columns []string) int {
	folded := tsv.Fold(name)
	for i, column := range columns {
		if column == name || tsv.Fold(column) == folded {
			return i
		}
	}
	return -1
}

func (r *row) cells() tsv.Row {
	return tsv.Row{Cells: r.document.separator.Split(r.document.text[r.start:r.end])}
}

// values is cells for copying. It has one for each column, and text keeps its spaces and any apostrophe.
func (r *row) values() []string {
	d := r.document
	values := make([]string, len(d.columns))
	copy(values, d.separator.Raw(d.text[r.start:r.end]))
	for place, raw := range values {
		value := unquote(raw)
		switch s := d.slot(d.columns[place]); {
		case s.is(number):
			value = plainNumber(strings.TrimSpace(value))
		case s.is(reference|address|date|choice) || s.name == matchType || strings.TrimSpace(value) == "":
			value = strings.TrimSpace(value)
		}
		values[place] = value
	}
	return values
}

// quote follows the specification, which unlike plain TSV wants quotes around any cell that holds one.
func quote(value string) string {
	if strings.ContainsAny(value, "\"\t\r\n") || strings.HasPrefix(value, "#") {
		return `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
	}
	return value
}

func unquote(raw string) string {
	inner, isOpened := strings.CutPrefix(strings.Trim(raw, " "), `"`)
	inner, isClosed := strings.CutSuffix(inner, `"`)
	if !isOpened || !isClosed || strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`) {
		return raw
	}
	return strings.ReplaceAll(inner, `""`, `"`)
}
