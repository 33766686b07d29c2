package proof

import (
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Names are only ever numbered, since MPS has no way to quote an IRI.
func columnName(c int) string   { return "x" + strconv.Itoa(c+1) }
func conflictName(i int) string { return "c" + strconv.Itoa(i+1) }
func denialName(i int) string   { return "d" + strconv.Itoa(i+1) }

func exact(number float64) string { return strconv.FormatFloat(number, 'g', -1, 64) }

// writeMPS writes the programme in free MPS format.
func (p *programme) writeMPS(w io.Writer) error {
	var rows, columns, limits, bounds strings.Builder
	rowsOf := make([][]string, len(p.Columns))
	addRow := func(name string, members []int, most int) {
		fmt.Fprintf(&rows, " L  %s\n", name)
		fmt.Fprintf(&limits, "    RHS  %s  %d\n", name, most)
		for _, c := range members {
			rowsOf[c] = append(rowsOf[c], name)
		}
	}
	if p.Claim.TopK > 0 {
		addRow("topk", p.everyColumn(), p.Claim.TopK)
	}
	for i, rivals := range p.rivals {
		addRow("one"+strconv.Itoa(i+1), rivals, 1)
	}
	for i := range p.conflicts {
		members, most := p.conflicts[i].row()
		addRow(conflictName(i), members, most)
	}
	for c, column := range p.Columns {
		name := columnName(c)
		fmt.Fprintf(&columns, "    %s  score  %s\n", name, exact(column.Weight))
		for _, row := range rowsOf[c] {
			fmt.Fprintf(&columns, "    %s  %s  1\n", name, row)
		}
		switch {
		case column.Keep:
			fmt.Fprintf(&bounds, " FX BOUND  %s  1\n", name)
		case column.Reject:
			fmt.Fprintf(&bounds, " FX BOUND  %s  0\n", name)
		default:
			fmt.Fprintf(&bounds, " UP BOUND  %s  1\n", name)
		}
	}
	_, err := fmt.Fprintf(w, mpsLayout, &rows, &columns, &limits, &bounds)
	return err
}

const mpsLayout = `NAME repair
OBJSENSE
    MAX
ROWS
 N  score
%sCOLUMNS
    MARKER  'MARKER'  'INTORG'
%s    MARKER  'MARKER'  'INTEND'
RHS
%sBOUNDS
%sENDATA
`
