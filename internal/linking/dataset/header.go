package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// findHeader gives text the separator under which its first rows have the most even width.
func findHeader(table *tables.Table) (header tsv.Row, err error) {
	if !table.IsText() {
		rows, at := firstRows(table), 0
		if !table.HasSchema() {
			at = headerAmong(rows)
		}
		if at < 0 || len(rows) == 0 || len(rows[at].Cells) < 2 {
			return header, diag.Errorf(0, "the table has no header of two or more columns")
		}
		return rows[at], nil
	}
	best, separator := 0.0, tsv.Tab
	// In this order, since a comma is the likeliest of them to be part of a cell.
	for _, s := range [...]tsv.Separator{tsv.Tab, tsv.Semicolon, tsv.Bar, tsv.Comma} {
		table.Separator = s
		rows := firstRows(table)
		at := headerAmong(rows)
		if at < 0 {
			continue
		}
		even := 0
		for _, row := range rows[at:] {
			if len(row.Cells) >= filled(rows[at]) && filled(row) <= len(rows[at].Cells) {
				even++
			}
		}
		if share := float64(even) / float64(len(rows)); share > best {
			best, separator, header = share, s, rows[at]
		}
	}
	if best == 0 {
		return header, diag.Errorf(0, "this is neither RDF nor a table").
			WithHint("a table needs a header and two or more columns, with commas, semicolons or tabs between them")
	}
	table.Separator = separator
	return header, nil
}

func firstRows(table *tables.Table) (rows []tsv.Row) {
	const enough = 200 // a sample that outweighs any title, and is cheap to split four ways
	for row := range table.VerbatimRows(0) {
		row.Cells = slices.Clone(row.Cells)
		if rows = append(rows, row); len(rows) == enough {
			break
		}
	}
	return rows
}

// headerAmong looks past comments, and past titles, which fill no more than half the usual width.
func headerAmong(rows []tsv.Row) int {
	widths := make([]int, len(rows))
	for i, row := range rows {
		widths[i] = filled(row)
	}
	slices.Sort(widths)
	titles := 0
	for i, row := range rows {
		first := row.Cells[0]
		// "#" and "# id" name a column, where a comment has more words.
		isComment := strings.HasPrefix(first, "#") && (len(strings.Fields(first[1:])) > 1 || i+1 == len(rows) || len(rows[i+1].Cells) != len(row.Cells))
		if isComment {
			continue
		}
		if named(row) > max(1, widths[len(widths)/2]/2) {
			return i
		}
		titles++
		if titles > tsv.LongestTitle {
			break
		}
	}
	return -1
}

// named counts the columns that a row would name. The first needs no name, as data frames write none for their index.
func named(row tsv.Row) int {
	count := 1
	for _, cell := range row.Cells[1:] {
		if cell != "" {
			count++
		}
	}
	return count
}

// filled counts the cells up to the last that is not empty.
func filled(row tsv.Row) int {
	width := len(row.Cells)
	for width > 0 && row.Cells[width-1] == "" {
		width--
	}
	return width
}

// identifierColumn takes a name as it is, and failing that in any case.
func identifierColumn(header tsv.Row, name string) (int, error) {
	column := 0
	if name != "" {
		if column = slices.Index(header.Cells, name); column < 0 {
			column = slices.IndexFunc(header.Cells, func(cell string) bool { return strings.EqualFold(cell, strings.TrimSpace(name)) })
		}
	}
	if column < 0 {
		const shown = 12 // keeps the hint readable
		quoted := make([]string, len(header.Cells))
		for i, cell := range header.Cells {
			quoted[i] = fmt.Sprintf("%.40q", cell)
		}
		return 0, diag.Errorf(header.Line, "no column is called %q", name).WithHint("the header has %s", prose.List(quoted, shown))
	}
	name = header.Cells[column]
	if _, err := strconv.ParseUint(name, 10, 64); err == nil || strings.Contains(name, "://") {
		return 0, diag.Errorf(header.Line, "the table has no header: it starts with the identifier %.60q", name).
			WithHint("add a line that names the columns")
	}
	if name != "" && slices.Contains(header.Cells[column+1:], name) {
		return 0, diag.Errorf(header.Line, "two columns are called %q, so either could hold the identifiers", name).WithHint("rename one")
	}
	return column, nil
}
