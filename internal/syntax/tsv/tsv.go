// Package tsv splits and joins tab-separated text, and its kin with other separators, the way spreadsheets do.
//
// encoding/csv does not serve: it refuses a quote within a plain cell, or with LazyQuotes lets one that is never
// closed swallow the rows below, and it knows no lone carriage return.
package tsv

import (
	"iter"
	"strings"
)

// Separator is the character between cells.
type Separator byte

// The separators in use.
const (
	Tab       Separator = '\t'
	Bar       Separator = '|'
	Semicolon Separator = ';'
	Comma     Separator = ','
)

// Row is a line of cells, each without the white space around it.
type Row struct {
	Cells      []string // valid until the next row
	Line       int
	Start, End int  // where it is in the text, less its line break
	Multiline  bool // a quoted cell holds a line break
	Terminated bool // by a line break, which only the last row can lack
}

// Cell returns the cell in a column, or "" if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Beyond returns the first cell after so many columns that is not empty, or "".
func (r Row) Beyond(columns int) string {
	for _, cell := range r.Cells[min(columns, len(r.Cells)):] {
		if cell != "" {
			return cell
		}
	}
	return ""
}

// Rows returns the rows of tab-separated text that are not blank.
func Rows(text string) iter.Seq[Row] { return Tab.Rows(text, 0) }

// Rows returns the rows of text that are not blank, from an offset on, which must be the start of a line.
func (s Separator) Rows(text string, from int) iter.Seq[Row] { return s.rows(text, from, true) }

// VerbatimRows is Rows that keeps an apostrophe which guards a formula.
func (s Separator) VerbatimRows(text string, from int) iter.Seq[Row] {
	return s.rows(text, from, false)
}

func (s Separator) rows(text string, from int, unguards bool) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		row := Row{Line: 1 + countLineBreaks(text[:from]), Start: from}
		for row.Start < len(text) {
			row.Cells, row.End = s.appendRaw(row.Cells[:0], text, row.Start)
			breaks, blank := 1, true
			for i, raw := range row.Cells {
				cell, quoted := unquote(raw)
				if quoted {
					breaks += countLineBreaks(cell)
				}
				row.Cells[i] = strings.TrimSpace(cell)
				if unguards {
					row.Cells[i] = Unguard(row.Cells[i])
				}
				blank = blank && row.Cells[i] == ""
			}
			row.Multiline, row.Terminated = breaks > 1, row.End < len(text)
			if !blank && !yield(row) {
				return
			}
			row.Line, row.Start = row.Line+breaks, row.End+len(LineBreak(text[row.End:]))
		}
	}
}

// Raw returns the cells of one row as they are spelled, quotes and spaces included.
func (s Separator) Raw(row string) []string {
	cells, _ := s.appendRaw(nil, row, 0)
	return cells
}

// Split returns the cells of one row, or nil if it is blank.
func (s Separator) Split(row string) []string {
	for first := range s.Rows(row, 0) {
		return first.Cells
	}
	return nil
}

func (s Separator) appendRaw(cells []string, text string, start int) (_ []string, end int) {
	if strings.HasPrefix(text[start:], "#") {
		// A quote in a comment must not enclose the lines below.
		text = text[:start+lineLength(text[start:])]
	}
	for {
		end = start + s.cellLength(text[start:])
		cells = append(cells, text[start:end])
		if end == len(text) || text[end] != byte(s) {
			return cells, end
		}
		start = end + 1
	}
}

func (s Separator) ends(c byte) bool { return c == byte(s) || c == '\n' || c == '\r' }

func (s Separator) cellLength(text string) int {
	if length := quotedLength(text); length > 0 && (length == len(text) || s.ends(text[length])) {
		return length
	}
	for i := range len(text) {
		if s.ends(text[i]) {
			return i
		}
	}
	return len(text)
}

// quotedLength measures the quoted text at the start of text, with the spaces around it. It is 0 if there is none.
func quotedLength(text string) int {
	if text == "" || text[0] != '"' && text[0] != ' ' {
		return 0
	}
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if ok {
		_, rest, ok = strings.Cut(rest, `"`)
	}
	for ok && strings.HasPrefix(rest, `"`) {
		_, rest, ok = strings.Cut(rest[1:], `"`)
	}
	if !ok {
		return 0
	}
	return len(text) - len(strings.TrimLeft(rest, " "))
}

// unquote opens a cell that is wholly in quotes. In any other cell a quote is a character like the rest.
func unquote(raw string) (cell string, quoted bool) {
	if raw == "" || quotedLength(raw) != len(raw) {
		return raw, false
	}
	raw = strings.Trim(raw, " ")
	return strings.ReplaceAll(raw[1:len(raw)-1], `""`, `"`), true
}

// Escape returns text as a cell that Rows reads back, and that a spreadsheet shows without running it.
func (s Separator) Escape(text string) string { return s.Quote(Guard(text)) }

// Quote returns text as a cell, in quotes if it needs them and otherwise unchanged.
func (s Separator) Quote(text string) string {
	// Readers of CSV refuse a quote within a plain cell, where readers of TSV expect it.
	needsQuotes := strings.HasPrefix(strings.TrimLeft(text, " "), `"`) || s != Tab && strings.Contains(text, `"`)
	if needsQuotes || strings.IndexByte(text, byte(s)) >= 0 || lineLength(text) < len(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
