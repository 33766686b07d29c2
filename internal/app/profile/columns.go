package profile

import (
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/alignxml"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
)

// shownSlots are those of SSSOM that a row of the page has already.
var shownSlots = []string{"subject_id", "object_id", "confidence"}

// columnsOf returns what else the file of a correspondence says in its row.
func columnsOf(c alignment.Correspondence) [][2]string {
	origin := private.Of(&c).Origin
	if renamed, ok := origin.(*record.Renamed); ok {
		origin = renamed.Former
	}
	slots := slices.DeleteFunc(sssom.Cells(origin), func(cell [2]string) bool { return slices.Contains(shownSlots, cell[0]) })
	return slices.Concat(slots, table.Cells(origin), alignxml.Extensions(origin))
}
