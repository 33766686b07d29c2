package tables

import (
	"encoding/binary"
	"iter"
	"strings"

	"github.com/coalign/coalign/internal/syntax/tsv"
)

// grid holds rows in one string, so that a table takes no more memory than it would as TSV, and cells are slices of it.
// A row is its line, its number of cells, and each cell's length and text.
type grid struct {
	packed        strings.Builder
	width, height int
	indent        int   // how many columns on the left are empty in every row
	margin        int   // how many of those are left out
	cost          int64 // of the text, and of the cells of blank rows
}

// add leaves out a blank row. It asks check before it grows, since a few bytes of a file can stand for many cells.
func (g *grid) add(line int, cells []string, check func(size int64) error) error {
	first, width := len(cells), 0
	for i, cell := range cells {
		if cells[i] = strings.TrimSpace(strings.ToValidUTF8(cell, "\uFFFD")); cells[i] != "" {
			g.cost, first, width = g.cost+int64(len(cells[i])), min(first, i), i+1
		}
	}
	if width == 0 {
		g.cost += int64(len(cells))
	} else if g.height++; g.height == 1 || first < g.indent {
		g.indent = first
	}
	g.width = max(g.width, width)
	if err := check(g.cost + int64(g.width)*int64(g.height)); err != nil || width == 0 {
		return err
	}
	g.addNumber(line)
	g.addNumber(width)
	for _, cell := range cells[:width] {
		g.addNumber(len(cell))
		g.packed.WriteString(cell)
	}
	return nil
}

// join puts a header, which only the last row completes, before the rows.
func (g *grid) join(header []string, body *grid, check func(size int64) error) error {
	g.width, g.height, g.cost = body.width, body.height, body.cost
	err := g.add(1, header, check)
	g.packed.WriteString(body.packed.String())
	return err
}

// dropMargin makes the first column that has a value the first column, as a table may start anywhere on a sheet.
func (g *grid) dropMargin() { g.margin = g.indent }

func (g *grid) addNumber(n int) {
	var buffer [binary.MaxVarintLen64]byte
	g.packed.Write(binary.AppendUvarint(buffer[:0], uint64(n)))
}

func (g *grid) rows(from int, unguards bool) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		packed, at := g.packed.String(), from
		number := func() int {
			n, size := binary.Uvarint([]byte(packed[at:min(at+binary.MaxVarintLen64, len(packed))]))
			at += size
			return int(n)
		}
		cells := make([]string, g.width)
		row := Row{Cells: cells[g.margin:], Terminated: true}
		for at < len(packed) {
			clear(cells)
			row.Start = at
			row.Line = number()
			for i := range number() {
				length := number()
				cells[i], at = packed[at:at+length], at+length
				if unguards {
					cells[i] = tsv.Unguard(cells[i])
				}
			}
			if row.End = at; !yield(row) {
				return
			}
		}
	}
}
