package sssom

import (
	"slices"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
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
