package tables

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/syntax/tsv"
)

// Column heads a column that is to be written.
type Column struct {
	Name string
	// Numeric has a workbook or Parquet store the cells as numbers. Other cells are text, so 007 stays 007.
	Numeric bool
}

// Write writes a header and rows that are as wide as it. No cell is a live formula, and Rows gives each back, less
// the white space around it. The same rows give the same bytes.
func Write(out io.Writer, format Format, columns []Column, rows iter.Seq[[]string]) error {
	switch format {
	case TSV:
		return writeText(out, tsv.Tab, columns, rows)
	case CSV:
		return writeText(out, tsv.Comma, columns, rows)
	case Workbook:
		return writeWorkbook(out, columns, rows)
	case Parquet:
		return writeParquet(out, columns, rows)
	}
	return fmt.Errorf("tables are not written in format %d", format)
}

func writeText(out io.Writer, separator tsv.Separator, columns []Column, rows iter.Seq[[]string]) error {
	w := bufio.NewWriter(out)
	writeRow := func(cells []string) {
		row := w.AvailableBuffer()
		for i, cell := range cells {
			if i == 0 && strings.HasPrefix(cell, "#") { // bare, it would start a comment
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			} else {
				cell = separator.Escape(cell)
			}
			row = append(append(row, cell...), byte(separator))
		}
		row[len(row)-1] = '\n'
		_, _ = w.Write(row) // Flush reports any error
	}
	writeRow(names(columns))
	for cells := range rows {
		writeRow(cells)
	}
	return w.Flush()
}

func names(columns []Column) []string {
	header := make([]string, len(columns))
	for i, column := range columns {
		header[i] = column.Name
	}
	return header
}

func (c Column) number(cell string) (float64, error) {
	if !tsv.IsNumber(cell) {
		return 0, fmt.Errorf("the column %.40q is of numbers, and cannot hold %.40q", c.Name, cell)
	}
	return strconv.ParseFloat(cell, 64)
}
