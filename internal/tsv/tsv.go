// Package tsv splits and joins tab-separated text the way spreadsheets do.
//
// encoding/csv does not serve: it refuses a quote within a plain cell, or with LazyQuotes lets one that is never
// closed swallow the rows below, and it knows no lone carriage return.
package tsv

import (
	"iter"
	"strings"
)

// Row is a line of cells, each without the white space around it.
type Row struct {
	Cells      []string // valid until the next row
	Line       int
	Terminated bool // by a line break, which only the last row can lack
}

// Cell returns the cell in a column, or "" if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Rows returns the rows of text that are not blank.
func Rows(text string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		row, blank := Row{Line: 1}, true
		for rest, line := text, 1; ; {
			cell, after := cutCell(rest)
			line += countLineBreaks(cell)
			cell = unguard(strings.TrimSpace(cell))
			row.Cells, blank = append(row.Cells, cell), blank && cell == ""
			if strings.HasPrefix(after, "\t") {
				rest = after[1:]
				continue
			}
			row.Terminated = after != ""
			if !blank && !yield(row) || !row.Terminated {
				return
			}
			if rest = after[1:]; after[0] == '\r' {
				rest = strings.TrimPrefix(rest, "\n")
			}
			line++
			row, blank = Row{Cells: row.Cells[:0], Line: line}, true
		}
	}
}

const separators = "\t\n\r"

// cutCell returns the first cell of text, and the rest from its separator on.
func cutCell(text string) (cell, rest string) {
	if cell, rest, ok := cutQuoted(text); ok {
		return cell, rest
	}
	for i := range len(text) {
		if c := text[i]; c == '\t' || c == '\n' || c == '\r' {
			return text[:i], text[i:]
		}
	}
	return text, ""
}

// cutQuoted is cutCell for a cell that is wholly in quotes. In any other cell a quote is a character like the rest.
func cutQuoted(text string) (cell, rest string, ok bool) {
	inside, ok := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if !ok {
		return "", "", false
	}
	_, rest, ok = strings.Cut(inside, `"`)
	for ok && strings.HasPrefix(rest, `"`) {
		_, rest, ok = strings.Cut(rest[1:], `"`)
	}
	if !ok {
		return "", "", false
	}
	cell, rest = inside[:len(inside)-len(rest)-1], strings.TrimLeft(rest, " ")
	return strings.ReplaceAll(cell, `""`, `"`), rest, rest == "" || strings.ContainsAny(rest[:1], separators)
}

func countLineBreaks(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// Escape returns text as a cell that Rows reads back, and that a spreadsheet shows without running it.
func Escape(text string) string {
	if looksLikeFormula(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, separators) || strings.HasPrefix(strings.TrimLeft(text, " "), `"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// looksLikeFormula looks past apostrophes, so that text that has its own gets one more and keeps them.
// A lone sign, such as the relation "=", is no formula.
func looksLikeFormula(text string) bool {
	text = strings.TrimSpace(strings.TrimLeft(text, "'"))
	return len(text) > 1 && strings.ContainsAny(text[:1], "=+-@")
}

func unguard(cell string) string {
	if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
		return cell[1:]
	}
	return cell
}
