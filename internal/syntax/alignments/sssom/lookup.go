package sssom

import (
	"slices"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// Slot returns what a record's row says in a column or, failing that, what its set says under the same name. It is
// empty for a record that was not read from SSSOM.
func Slot(origin record.Origin, name string) string {
	if renamed, ok := origin.(*record.Renamed); ok {
		if end := slices.Index([]string{subjectLabel, objectLabel}, name); end >= 0 && renamed.Ends[end].To != "" {
			return renamed.Ends[end].Label
		}
		return Slot(renamed.Former, name)
	}
	r, isRow := origin.(*row)
	if !isRow {
		return ""
	}
	if place := r.document.column(name); place >= 0 {
		if cell := r.cells().Cell(place); cell != "" {
			return cell
		}
	}
	return r.document.metadata.text(name)
}

// HasLabels reports whether a record's file has a column of labels.
func HasLabels(origin record.Origin) bool {
	if renamed, ok := origin.(*record.Renamed); ok {
		return HasLabels(renamed.Former)
	}
	r, isRow := origin.(*row)
	return isRow && (slices.Contains(r.document.columns, subjectLabel) || slices.Contains(r.document.columns, objectLabel))
}

// Cells returns the name and the text of each cell of a record's row that is not empty. It has none for a record that
// was not read from SSSOM.
func Cells(origin record.Origin) (cells [][2]string) {
	if renamed, ok := origin.(*record.Renamed); ok {
		return Cells(renamed.Former)
	}
	if r, isRow := origin.(*row); isRow {
		for place, text := range r.cells().Cells {
			if text != "" && place < len(r.document.columns) {
				cells = append(cells, [2]string{r.document.slot(r.document.columns[place]).name, text})
			}
		}
	}
	return cells
}

// Span returns the text that a record was read from, and where in it its row starts and the next line does.
func Span(origin record.Origin) (text string, start, next int) {
	r, isRow := origin.(*row)
	if !isRow {
		return "", 0, 0
	}
	text = r.document.text
	return text, r.start, r.end + len(tsv.LineBreak(text[r.end:]))
}
