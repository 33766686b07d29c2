package tables

import (
	"bytes"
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

// writeWorkbook has excelize write all but the cells, of which it would cut numbers short and drop control characters.
func writeWorkbook(out io.Writer, columns []Column, rows iter.Seq[[]string]) error {
	book := excelize.NewFile()
	defer book.Close()
	// A cell in the format "Text" does not turn into a formula or a date even when it is edited.
	const textFormat = 49
	style, err := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return err
	}
	w := sheetWriter{columns: columns, textStyle: style}
	w.WriteString(`<?xml version="1.0" encoding="UTF-8"?><worksheet xmlns="` + excelize.NameSpaceSpreadSheet.Value + `">`)
	fmt.Fprintf(&w, `<cols><col min="1" max="%d" width="30" customWidth="1"/></cols><sheetData>`, len(columns))
	if err := w.row(names(columns)); err != nil {
		return err
	}
	for cells := range rows {
		if err := w.row(cells); err != nil {
			return err
		}
	}
	w.WriteString("</sheetData></worksheet>")
	const part = "xl/worksheets/sheet1.xml"
	book.Sheet.Delete(part)
	book.Pkg.Store(part, w.Bytes())
	return book.Write(out)
}

type sheetWriter struct {
	bytes.Buffer
	columns   []Column
	textStyle int
	line      int
}

func (w *sheetWriter) row(cells []string) error {
	w.line++
	fmt.Fprintf(w, `<row r="%d">`, w.line)
	for i, cell := range cells {
		name, err := excelize.CoordinatesToCellName(i+1, w.line)
		switch {
		case err != nil:
			return diag.Errorf(0, "a sheet holds no more than %d rows and %d columns", excelize.TotalRows, excelize.MaxColumns).WithHint(otherFormatHint)
		case len(cell) > excelize.TotalCellChars && len(utf16.Encode([]rune(cell))) > excelize.TotalCellChars:
			return diag.Errorf(0, "a cell holds no more than %d characters, and %.40q… is longer", excelize.TotalCellChars, cell).WithHint(otherFormatHint)
		case cell == "":
		case w.line > 1 && w.columns[i].Numeric && tsv.IsNumber(cell):
			fmt.Fprintf(w, `<c r="%s"><v>%s</v></c>`, name, strings.TrimPrefix(cell, "+"))
		default:
			fmt.Fprintf(w, `<c r="%s" s="%d" t="inlineStr"><is><t xml:space="preserve">`, name, w.textStyle)
			w.text(cell)
			w.WriteString("</t></is></c>")
		}
	}
	w.WriteString("</row>")
	return nil
}

// text adds no apostrophe to a formula, as the cell's type says that it is text. But one that is there is kept from
// Unguard.
func (w *sheetWriter) text(text string) {
	if strings.HasPrefix(text, "'") {
		text = tsv.Guard(text)
	}
	for i, c := range text {
		switch {
		case c == '<' || c == '>' || c == '&' || c == '\r':
			fmt.Fprintf(w, "&#%d;", c)
		case c < ' ' && c != '\t' && c != '\n', c == 0xFFFE, c == 0xFFFF, c == '_' && startsEscape(text[i:]):
			fmt.Fprintf(w, "_x%04X_", c)
		default:
			w.WriteRune(c)
		}
	}
}

// startsEscape does not ask for the closing underscore, which the escape of the next character might supply.
func startsEscape(text string) bool {
	return len(text) > 6 && text[1] == 'x' && strings.Trim(text[2:6], "0123456789abcdefABCDEF") == ""
}
