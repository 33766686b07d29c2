package dataset

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// tableReader turns the rows of a table into a draft.
type tableReader struct {
	*draft
	table    *tables.Table
	header   tsv.Row
	idColumn int
	columns  []Property // noPath for one that gives no values
	seen     map[string]place
	notes    tables.Notes
}

type place struct{ line, start, end int }

func fromTable(ctx context.Context, file *source.File, options Options) (*Dataset, error) {
	defer context.AfterFunc(ctx, file.Interrupt)()
	table, err := tables.Read(file, tables.Options{Sheet: options.Sheet})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	t := &tableReader{draft: newDraft(), table: table, seen: map[string]place{}}
	if err = t.readHeader(options); err == nil {
		err = t.readRows(ctx)
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), diag.InFile(file.Name, table.Explain(err)))
	}
	d, err := t.finish(ctx)
	if err != nil {
		return nil, err
	}
	d.File, d.IsTable, d.IsWorkbook, d.IDColumn = file.Name, true, table.Format() == tables.Workbook, t.header.Cells[t.idColumn]
	d.Warnings = slices.Concat(file.Warnings(), table.Warnings, t.notes.Warnings())
	return d, nil
}

func (t *tableReader) warn(line int, text string) { t.notes.Add(text, "line %d", line) }

func (t *tableReader) readHeader(options Options) (err error) {
	if t.header, err = findHeader(t.table); err != nil {
		return err
	}
	if options.IDColumn == "" {
		options.IDColumn = t.defaultIdentifiers()
	}
	if t.idColumn, err = identifierColumn(t.header, options.IDColumn); err != nil {
		return err
	}
	for row := range t.table.VerbatimRows(0) {
		if row.Start >= t.header.Start {
			break
		}
		if line := strings.Join(row.Cells, " "); IsValue(line) && !tsv.IsComment(line) && !strings.HasPrefix(line, "sep=") {
			t.warn(t.header.Line, "was taken as the header, and what is above it as a title")
			break
		}
	}
	named := map[string]bool{}
	for column, name := range t.header.Cells {
		if name == "" || column == t.idColumn {
			t.columns = append(t.columns, noPath)
			continue
		}
		if named[name] {
			t.warn(t.header.Line, "gives two columns one name, so they were read as one with several values")
		}
		named[name], t.columns = true, append(t.columns, Property(t.properties.of(options.renamed(name))))
	}
	return nil
}

// defaultIdentifiers returns "" for the first column. JSON goes by name where it can, as the order of keys means nothing.
func (t *tableReader) defaultIdentifiers() (column string) {
	named := slices.IndexFunc(t.header.Cells, func(name string) bool { return tsv.Fold(name) == "id" })
	switch isJSON := t.table.Format() == tables.JSON; {
	case isJSON && named >= 0:
		return t.header.Cells[named]
	case isJSON:
		t.notes.Add("was taken for the identifiers, as none is called id; --id-column names another", "the first key, %.40q,", t.header.Cells[0])
	case named > 0:
		t.notes.Add("was taken for the identifiers, though another is called id; --id-column names the right one", "the first column, %.40q,", t.header.Cells[0])
	}
	return ""
}

func (t *tableReader) readRows(ctx context.Context) error {
	for row := range t.table.VerbatimRows(t.header.Start) {
		if len(t.identifiers)%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		switch {
		case row.Start == t.header.Start:
		case t.table.HasSchema():
			if err := t.readRow(row); err != nil {
				return err
			}
		case sameCells(row, t.header):
			t.warn(row.Line, "repeats the header, and was skipped")
		case filled(row) == 1 && strings.HasPrefix(row.Cells[0], "# "):
			t.warn(row.Line, "was skipped as a comment")
		default:
			if err := cmp.Or(t.checkQuotes(row), t.checkWidth(row), t.readRow(row)); err != nil {
				return err
			}
		}
	}
	if len(t.identifiers) == 0 {
		return diag.Errorf(t.header.Line, "the table has a header and no rows")
	}
	return nil
}

// checkQuotes finds a quote that is not closed, or only by a stray one further down.
func (t *tableReader) checkQuotes(row tsv.Row) error {
	if !t.table.IsText() {
		return nil
	}
	raw := t.table.Text[row.Start:row.End]
	// Tab-separated files mostly quote nothing, so there a lone quote is text.
	if t.table.Separator != tsv.Tab && strings.Count(raw, `"`)%2 == 1 && slices.ContainsFunc(t.table.Separator.Raw(raw), isUnclosed) {
		return diag.Errorf(row.Line, "a quote is never closed").WithHint("close it, or check that the file was not cut short")
	}
	if row.Multiline && t.looksLikeRows(raw) {
		return diag.Errorf(row.Line, "a quote opens here and encloses the rows below").WithHint("close it or remove it")
	}
	return nil
}

func isUnclosed(raw string) bool {
	return strings.HasPrefix(raw, `"`) && strings.Count(raw, `"`)%2 == 1
}

// looksLikeRows reports whether each line would be a whole row but for the quotes. Prose has a space after a comma.
func (t *tableReader) looksLikeRows(raw string) bool {
	separator := string(rune(t.table.Separator))
	for _, line := range tsv.Lines(raw) {
		if strings.Count(line, separator) != len(t.header.Cells)-1 || strings.Contains(line, separator+" ") {
			return false
		}
	}
	return true
}

func (t *tableReader) checkWidth(row tsv.Row) error {
	width := filled(t.header)
	switch {
	case filled(row) > len(t.header.Cells):
		return diag.Errorf(row.Line, "the row has %d cells, and the header on line %d has %d", filled(row), t.header.Line, len(t.header.Cells)).
			WithHint("put a cell that holds %q in double quotes", rune(t.table.Separator))
	case len(row.Cells) >= width:
		return nil
	case t.table.Separator == tsv.Tab && row.Terminated && len(row.Cells) > 1: // editors trim the tabs at the end of a line
		t.warn(row.Line, "is shorter than the header, so its last cells were taken as empty")
		return nil
	}
	return diag.Errorf(row.Line, "the row has only %d of the %d cells of the header on line %d", len(row.Cells), width, t.header.Line).
		WithHint("add the missing cells, even if empty, and put a cell that holds a line break in double quotes")
}

func (t *tableReader) readRow(row tsv.Row) error {
	identifier := row.Cell(t.idColumn)
	if identifier == "" {
		return diag.Errorf(row.Line, "the row has no identifier in column %d (%.40q)", t.idColumn+1, t.header.Cells[t.idColumn]).
			WithHint("fill it in, or name another column with --id-column")
	}
	if earlier, isRepeat := t.seen[identifier]; isRepeat {
		if !sameCells(tsv.Row{Cells: t.table.VerbatimCells(earlier.start, earlier.end)}, row) {
			return diag.Errorf(row.Line, "the identifier %.60q is also that of a different row, on line %d", identifier, earlier.line).
				WithHint("give each row its own, or name another column with --id-column")
		}
		t.warn(row.Line, "repeats an earlier row, and was merged with it")
		return nil
	}
	t.seen[identifier] = place{row.Line, row.Start, row.End}
	for column, property := range t.columns {
		switch cell := row.Cell(column); {
		case cell == "" || column == t.idColumn:
		case property == noPath:
			t.warn(row.Line, "has a value in a column without a name, which was left out")
		default:
			t.values.add(Value{property, Plain, tsv.Unguard(strings.ReplaceAll(cell, "\r\n", "\n"))})
		}
	}
	t.endInstance(identifier)
	return nil
}

func sameCells(a, b tsv.Row) bool { return slices.Equal(a.Cells[:filled(a)], b.Cells[:filled(b)]) }
