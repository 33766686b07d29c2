package proof

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
)

// table is tab-separated text that needs no quoting.
type table struct{ strings.Builder }

// add percent-encodes what would end a cell or a line, or begin a quotation.
func (t *table) add(cells ...string) {
	for i, cell := range cells {
		if i > 0 {
			t.WriteByte('\t')
		}
		for _, b := range []byte(strings.ToValidUTF8(cell, "\uFFFD")) {
			if b < ' ' || b == 0x7f || b == '"' {
				fmt.Fprintf(t, "%%%02X", b)
			} else {
				t.WriteByte(b)
			}
		}
	}
	t.WriteByte('\n')
}

func (p *programme) writeColumns(w io.Writer) error {
	chosen, halfOf := make([]bool, len(p.Columns)), make([]string, len(p.Columns))
	for _, c := range p.Chosen {
		chosen[c] = true
	}
	for c, column := range p.Columns {
		for _, half := range column.Halves {
			halfOf[half] = columnName(c)
		}
	}
	var t table
	t.add("column", "source", "target", "relation", "weight", "chosen", "half_of", "axiom")
	e := p.newExcerpt()
	for c, candidate := range p.Candidates {
		axiom := ""
		if candidate.Unresolved == "" {
			axiom = functional.Format(&e.Store, e.reading(candidate))
		}
		t.add(columnName(c), candidate.Source, candidate.Target, string(candidate.Relation), exact(p.Columns[c].Weight), strconv.FormatBool(chosen[c]), halfOf[c], axiom)
	}
	_, err := io.WriteString(w, t.String())
	return err
}

func (p *programme) writeConflicts(w io.Writer) error {
	var t table
	t.add("row", "violation", "entails", "file", "denial")
	e := p.newExcerpt()
	for i, c := range p.conflicts {
		kind, axiom := e.violation(c.Violation)
		denial := ""
		if c.Violation.Denial > 0 {
			denial = denialName(int(c.Violation.Denial) - 1)
		}
		t.add(conflictName(i), kind, functional.Format(&e.Store, axiom), c.file, denial)
	}
	_, err := io.WriteString(w, t.String())
	return err
}
