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
	packed strings.Builder
	width  int // of the widest row
	height int
	text   int // the length of all cells
}

// add leaves out a blank row. It asks check before it grows, since a few bytes of a file can stand for many cells.
func (g *grid) add(line int, cells []string, check func(size int64) error) error {
	width := 0
	for i, cell := range cells {
		if cells[i] = strings.TrimSpace(strings.ToValidUTF8(cell, "\uFFFD")); cells[i] != "" {
			g.text, width = g.text+len(cells[i]), i+1
		}
	}
	if width == 0 {
		return nil
	}
	g.width, g.height = max(g.width, width), g.height+1
	if err := check(int64(g.text) + int64(g.width)*int64(g.height)); err != nil {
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
	g.width, g.height, g.text = body.width, body.height, body.text
	err := g.add(1, header, check)
	g.packed.WriteString(body.packed.String())
	return err
}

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
		row := Row{Cells: make([]string, g.width), Terminated: true}
		for at < len(packed) {
			clear(row.Cells)
			row.Start = at
			row.Line = number()
			for i := range number() {
				length := number()
				row.Cells[i], at = packed[at:at+length], at+length
				if unguards {
					row.Cells[i] = tsv.Unguard(row.Cells[i])
				}
			}
			if row.End = at; !yield(row) {
				return
			}
		}
	}
}
