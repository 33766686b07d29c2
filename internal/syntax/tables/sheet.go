package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetReader goes by the cells that are there, never by the dimension that a sheet claims.
type sheetReader struct {
	*workbook
	grid   *grid
	notes  Notes
	line   int
	cells  []string
	column int // of the last cell, from 1
	merges []merge
	hidden []int // the first column of each hidden range
}

// merge is a range of several rows. Its value is in its first cell.
type merge struct{ column, first, last int }

func (w *workbook) readSheet(s sheet) (*grid, []string, error) {
	r := &sheetReader{workbook: w, grid: &grid{}}
	if s.part == "" {
		return r.grid, nil, nil
	}
	err := w.scan(s.part, func(e element) error {
		switch e.Name.Local {
		case "sheetData":
			return e.children(func() error { return r.readRow(e) })
		case "mergeCell":
			from, to, _ := strings.Cut(e.attribute("ref"), ":")
			column, first, errFrom := excelize.CellNameToCoordinates(from)
			if _, last, errTo := excelize.CellNameToCoordinates(to); errFrom == nil && errTo == nil && last > first {
				r.merges = append(r.merges, merge{column - 1, first, last})
			}
		case "col":
			if first, err := strconv.Atoi(e.attribute("min")); err == nil && e.flag("hidden") {
				r.hidden = append(r.hidden, first)
			}
		}
		return nil
	})
	for _, column := range r.hidden {
		if name, err := excelize.ColumnNumberToName(column); err == nil && column <= r.grid.width {
			r.notes.Add("is hidden, and was read like the others", "column %s", name)
		}
	}
	if err == nil && len(r.merges) > 0 {
		err = r.fillMerges()
	}
	r.grid.dropMargin()
	return r.grid, r.notes.Warnings(), err
}

func (r *sheetReader) readRow(e element) (err error) {
	line, isHidden := r.line+1, e.flag("hidden")
	if number := e.attribute("r"); number != "" {
		if line, err = strconv.Atoi(number); err != nil || line < 1 || line > excelize.TotalRows {
			return fmt.Errorf("%.20q is not the number of a row", number)
		}
	}
	r.line, r.cells, r.column = line, r.cells[:0], 0
	if err := e.children(func() error { return r.readCell(e) }); err != nil {
		return err
	}
	height := r.grid.height
	if err := r.grid.add(r.line, r.cells, r.file.CheckExpansion); err != nil {
		return refusal{err}
	}
	if isHidden && r.grid.height > height {
		r.notes.Add("is hidden or filtered out, and was read like the others", "row %d", r.line)
	}
	return nil
}

func (r *sheetReader) readCell(e element) (err error) {
	if e.Name.Local != "c" {
		_, err = e.text()
		return err
	}
	r.column++
	if letters := strings.TrimRight(e.attribute("r"), "0123456789"); letters != "" {
		r.column, err = excelize.ColumnNameToNumber(letters)
	}
	if err != nil || r.column < 1 || r.column > excelize.MaxColumns {
		return fmt.Errorf("row %d has a cell outside the sheet", r.line)
	}
	kind, style := e.attribute("t"), e.attribute("s")
	value, hasFormula := "", false
	err = e.children(func() error {
		name := e.Name.Local
		text, err := e.text()
		if hasFormula = hasFormula || name == "f"; name == "v" || name == "is" {
			value = cmp.Or(text, value)
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case value != "":
		value, err = r.cellText(kind, style, value)
	case hasFormula && kind != "str":
		r.noteCell("has a formula whose result was not saved, and was read as empty; save the workbook from a spreadsheet program")
	}
	if strings.TrimSpace(value) != "" {
		r.cells = append(r.cells, make([]string, max(0, r.column-len(r.cells)))...)
		r.cells[r.column-1] = value
	}
	return err
}

func (r *sheetReader) cellText(kind, style, value string) (string, error) {
	switch kind {
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(r.shared) {
			return "", fmt.Errorf("row %d refers to a string that is not there", r.line)
		}
		return r.shared[index], nil
	case "b":
		return strconv.FormatBool(value != "0" && value != "false"), nil
	case "e":
		r.noteCell("shows an error such as #N/A, and was read as empty")
		return "", nil
	case "d":
		return strings.TrimSuffix(strings.TrimSuffix(value, "Z"), "T00:00:00"), nil
	case "", "n":
		var shown display
		if index, _ := strconv.Atoi(style); 0 <= index && index < len(r.styles) {
			shown = r.styles[index]
		}
		text, isRounded := shown.text(strings.TrimSpace(value), r.from1904)
		if isRounded {
			r.noteCell("is a number of more than 15 digits, so a spreadsheet may have rounded it; store identifiers as text")
		}
		return text, nil
	}
	return value, nil
}

func (r *sheetReader) noteCell(text string) {
	name, _ := excelize.ColumnNumberToName(r.column) // readCell has checked it
	r.notes.Add(text, "cell %s%d", name, r.line)
}

// fillMerges repeats a merged value in each row that it spans, which is how people say "the same as above". It does
// not repeat one across columns, which is how they centre a title.
func (r *sheetReader) fillMerges() error {
	slices.SortStableFunc(r.merges, func(a, b merge) int { return cmp.Compare(a.first, b.first) })
	filled, waiting := &grid{}, r.merges
	values, until := make([]string, r.grid.width), make([]int, r.grid.width)
	for row := range r.grid.rows(0, false) {
		for ; len(waiting) > 0 && waiting[0].first <= row.Line; waiting = waiting[1:] {
			if m := waiting[0]; m.first == row.Line && row.Cell(m.column) != "" {
				values[m.column], until[m.column] = row.Cells[m.column], m.last
			}
		}
		for r.column, r.line = 1, row.Line; r.column <= len(row.Cells); r.column++ {
			if at := r.column - 1; row.Line <= until[at] && row.Cells[at] != values[at] {
				row.Cells[at] = values[at]
				r.noteCell("is merged with the one above, and was given its value")
			}
		}
		if err := filled.add(row.Line, row.Cells, r.file.CheckExpansion); err != nil {
			return err
		}
	}
	r.grid = filled
	return nil
}
