// Package tables gives the rows of a table as cells of text, whichever format holds it, and writes them.
//
// It knows no column by name. Which row is the header, and what the columns mean, is for its callers to say.
package tables

import (
	"errors"
	"iter"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// Format is a way to store a table.
type Format int

// The formats. All but JSON can be written.
const (
	TSV Format = iota // or, on reading, text with "|" between cells
	CSV               // or with semicolons
	Workbook
	Parquet
	JSON // JSON Lines, or an array of objects
)

// Row is a row that is not blank. Its Line is a sheet's own number for it, in JSON the line where its object starts,
// and in Parquet its place under the header, which is 1. Outside text, it is Terminated and not Multiline, is
// as wide as every other, and has a Start that serves only to be passed to Rows.
type Row = tsv.Row

// Options say how to read a table.
type Options struct {
	// Sheet is the name of a workbook's sheet, or its number from 1. The default is the first that is visible and
	// not empty. Other formats ignore it.
	Sheet string
}

// Table is the content of one file, or of one sheet.
type Table struct {
	// Text is the whole of a table that IsText, and Separator what parts its cells. Find sets that, or the caller may.
	Text      string
	Separator tsv.Separator
	// Warnings says what was left out or guessed, beyond the file's own warnings.
	Warnings []string

	format Format
	grid   *grid
}

// Detect reports whether a file is a workbook, Parquet or a table in JSON. Delimited text has no sign of its own: it
// is what is left when nothing else fits. Detect consumes nothing.
func Detect(file *source.File) bool { return formatOf(file) != TSV }

func formatOf(file *source.File) Format {
	switch {
	case file.Kind() == source.Workbook:
		return Workbook
	case file.Kind() == source.Parquet:
		return Parquet
	case isJSONTable(file):
		return JSON
	}
	return TSV
}

// Read reads a table. What Detect does not know is taken for delimited text.
func Read(file *source.File, options Options) (*Table, error) {
	t := &Table{format: formatOf(file), Separator: tsv.Tab, grid: &grid{}}
	var err error
	switch t.format {
	case Workbook:
		err = t.readWorkbook(file, options.Sheet)
	case Parquet:
		err = t.readParquet(file)
	case JSON:
		err = t.readJSON(file)
	default:
		if t.Text, err = file.ReadAll(); err == nil {
			err = refuseWrappedJSON(t.Text)
		}
	}
	if err != nil {
		return nil, diag.InFile(file.Name, err)
	}
	return t, nil
}

// FromText returns the table in delimited text.
func FromText(text string) *Table { return &Table{Text: text, Separator: tsv.Tab} }

// Format says how the table is stored. That of text follows from its Separator.
func (t *Table) Format() Format {
	if t.IsText() && (t.Separator == tsv.Comma || t.Separator == tsv.Semicolon) {
		return CSV
	}
	return t.format
}

// IsText reports whether the table is delimited text, where quotes and separators can go wrong.
func (t *Table) IsText() bool { return t.format == TSV }

// HasSchema reports whether the first row is sure to be the header, and all the others data.
func (t *Table) HasSchema() bool { return t.format == Parquet || t.format == JSON }

// Rows returns the rows from the one with a given Start on, or all for 0. It undoes the guard against formulas.
func (t *Table) Rows(from int) iter.Seq[Row] {
	if t.IsText() {
		return t.Separator.Rows(t.Text, from)
	}
	return t.grid.rows(from, t.format == Workbook)
}

// VerbatimRows is Rows that keeps an apostrophe which guards a formula.
func (t *Table) VerbatimRows(from int) iter.Seq[Row] {
	if t.IsText() {
		return t.Separator.VerbatimRows(t.Text, from)
	}
	return t.grid.rows(from, false)
}

// VerbatimCells returns again the cells of the row with a given Start and End, without counting the lines before it.
func (t *Table) VerbatimCells(start, end int) []string {
	rows := t.grid.rows(start, false)
	if t.IsText() {
		rows = t.Separator.VerbatimRows(t.Text[start:end], 0)
	}
	for row := range rows {
		return row.Cells
	}
	return nil
}

// Explain adds the warnings to an error in the rows, as they may be its cause: the wrong sheet, or an unsaved formula.
func (t *Table) Explain(err error) error {
	if located, ok := errors.AsType[*diag.Error](err); ok && len(t.Warnings) > 0 {
		located.Hint = strings.TrimPrefix(located.Hint+"; note that "+strings.Join(t.Warnings, "; "), "; ")
	}
	return err
}

// Find returns the Start of the first row of two or more cells that pass a test, looking past comments and a title.
// In text it tries each separator, and keeps the one that served.
func (t *Table) Find(test func(cells []string) bool) (start int, found bool) {
	if t.IsText() {
		start, t.Separator, found = tsv.Find(t.Text, test)
		return start, found
	}
	title := 0
	for row := range t.Rows(0) {
		if len(row.Cells) > 1 && test(row.Cells) {
			return row.Start, true
		}
		if !tsv.IsComment(row.Cells[0]) {
			title++
		}
		if t.HasSchema() || title > tsv.LongestTitle {
			break
		}
	}
	return 0, false
}
