package tables

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const otherFormatHint = "write TSV, CSV or Parquet"

func writeWorkbook(out io.Writer, columns []Column, rows iter.Seq[[]string]) error {
	book := excelize.NewFile()
	defer book.Close()
	// A cell in the format "Text" does not turn into a formula or a date even when it is edited.
	const textFormat = 49
	style, errStyle := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	if err := cmp.Or(errStyle, err); err != nil {
		return err
	}
	line, values := 0, make([]any, len(columns))
	writeRow := func(cells []string) (err error) {
		if line++; line > excelize.TotalRows {
			return diag.Errorf(0, "a sheet holds no more than %d rows", excelize.TotalRows).WithHint(otherFormatHint)
		}
		for i, cell := range cells {
			switch {
			case cell == "":
				values[i] = nil
			case line > 1 && columns[i].Numeric && tsv.IsNumber(cell):
				values[i], _ = columns[i].number(cell)
			default:
				if cell, err = sheetText(cell); err != nil {
					return err
				}
				values[i] = excelize.Cell{StyleID: style, Value: cell}
			}
		}
		return sheet.SetRow(fmt.Sprint("A", line), values)
	}
	if err := writeRow(names(columns)); err != nil {
		return err
	}
	for cells := range rows {
		if err := writeRow(cells); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return book.Write(out)
}

// sheetText adds no apostrophe to a formula, as the cell's type says that it is text. But one that is there is kept
// from Unguard.
func sheetText(text string) (string, error) {
	if strings.HasPrefix(text, "'") {
		text = tsv.Guard(text)
	}
	if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
		return "", diag.Errorf(0, "a cell holds no more than %d characters, and %.40q… is longer", excelize.TotalCellChars, text).WithHint(otherFormatHint)
	}
	return text, nil
}
