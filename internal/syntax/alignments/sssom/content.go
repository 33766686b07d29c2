package sssom

import (
	"cmp"
	"crypto/sha256"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// mostColumns keeps the table in proportion to a file in which each row has a slot of its own.
const mostColumns = 500

// content is a set in JSON or RDF on its way to being a document, so that it means just what it would in TSV.
type content struct {
	schema
	ofSet    []cell
	rows     [][]cell
	lines    []int // by row
	warnings record.Warnings
}

// cells gathers what is said of a set or of a row, with a cell for each value, into a cell for each slot.
func (c *content) cells(said []cell, line int) (cells []cell) {
	said = slices.DeleteFunc(said, func(one cell) bool { return strings.TrimSpace(one.value) == "" })
	for i := range said {
		said[i].column = c.slot(said[i].column).name
	}
	slices.SortStableFunc(said, func(a, b cell) int { return strings.Compare(a.column, b.column) })
	var values []string
	for i, one := range said {
		if values = append(values, one.value); i+1 < len(said) && said[i+1].column == one.column {
			continue
		}
		s := c.slot(one.column)
		if !s.is(many) {
			values = c.single(s, slices.Compact(values), line)
		}
		cells, values = append(cells, cell{s.name, s.join(values)}), values[:0]
	}
	return cells
}

// single settles several values of a slot that takes one, as where an OWL tool has fused the records of a triple.
func (c *content) single(s slot, values []string, line int) []string {
	switch {
	case len(values) == 1:
	case s.is(number):
		c.warnings.Add("slots with several numbers, of which the highest is kept", line, s.name)
		return []string{slices.MaxFunc(values, func(a, b string) int {
			x, _ := record.ParseNumber(a)
			y, _ := record.ParseNumber(b)
			return cmp.Compare(x, y)
		})}
	case s.is(reference | address | date | choice):
		c.warnings.Add("slots that take one value and have several, of which the first is kept", line, s.name)
		return values[:1]
	default:
		c.warnings.Add(`slots that take one text and have several, which are joined by "|"`, line, s.name)
	}
	return values
}

func (c *content) addRow(said []cell, line int) {
	if cells := c.cells(said, line); len(cells) > 0 {
		c.rows, c.lines = append(c.rows, cells), append(c.lines, line)
	} else {
		c.warnings.Add("mappings that say nothing, left out", line, "")
	}
}

// read spells the content as SSSOM/TSV, and reads that.
func (c *content) read(overrides []record.Override, prefixes curie.Map) (*record.Set, error) {
	places := map[string]int{subjectID: 0, predicateID: 0, objectID: 0}
	for i, cells := range c.rows {
		for _, one := range cells {
			places[one.column] = 0
		}
		if len(places) > mostColumns {
			return nil, diag.Errorf(c.lines[i], "the mappings have more than %d different slots", mostColumns)
		}
	}
	columns := slices.Sorted(maps.Keys(places))
	slices.SortStableFunc(columns, byRank)
	var text strings.Builder
	for _, line := range c.metadata() {
		text.WriteString(line.raw)
	}
	start, row := text.Len(), make([]string, len(columns))
	for place, name := range columns {
		places[name], row[place] = place, quote(name)
	}
	text.WriteString(strings.Join(row, "\t") + "\n")
	for i, cells := range c.rows {
		clear(row)
		for _, one := range cells {
			row[places[one.column]] = quote(one.value)
		}
		text.WriteString(strings.Join(row, "\t") + "\n")
		c.rows[i] = nil
	}
	r := reader{given: prefixes, lines: append([]int{0}, c.lines...)}
	r.set.Warnings, r.set.Irreplaceable = c.warnings, "its layout would change, which only SSSOM/TSV keeps"
	return r.read(text.String(), start, tsv.Tab, nil, overrides)
}

func (c *content) metadata() (m metadata) {
	m = m.withPrefixes(nil, c.prefixes, "\n")
	slices.SortStableFunc(c.ofSet, func(a, b cell) int { return byRank(a.column, b.column) })
	for _, one := range c.ofSet {
		if curie.IsName(one.column) && !isStructure(one.column) {
			m = append(m, slotLines(c.slot(one.column), one.value)...)
		} else {
			c.warnings.Add("slots of the set whose name SSSOM does not allow, left out", 0, one.column)
		}
	}
	return append(m, definitionLines(c.extensions)...)
}

func isStructure(name string) bool {
	return name == curieMap || name == definitions || name == mappings
}

// slotsOfSet returns what the metadata says, but for the prefixes and the extensions' definitions. A set without an
// identifier gets one, as sssom-py would refuse it.
func (d *document) slotsOfSet() (cells []cell) {
	for name, lines := range d.metadata.slots() {
		if s := d.slot(name); !isStructure(name) {
			if value := lines.cell(s, name); value != "" {
				cells = append(cells, cell{s.name, value})
			}
		}
	}
	if indexOf(cells, setID) < 0 {
		cells = append(cells, cell{setID, madeUpID(sha256.Sum256([]byte(d.text)))})
	}
	return cells
}

// slots returns the cells of a row that are not empty, as SSSOM 1.0 and later would have them.
func (r *row) slots() (cells []cell) {
	d := r.document
	for place, value := range r.values() {
		if value != "" && d.columns[place] != "" {
			cells = append(cells, cell{d.slot(d.columns[place]).name, value})
		}
	}
	if at := indexOf(cells, matchType); at >= 0 && indexOf(cells, justification) < 0 {
		if name, known := matchTypes[strings.TrimPrefix(cells[at].value, "SSSOMC:")]; known {
			cells[at] = cell{justification, "semapv:" + name}
		}
	}
	return cells
}

func indexOf(cells []cell, column string) int {
	return slices.IndexFunc(cells, func(c cell) bool { return c.column == column })
}

func valueOf(cells []cell, column string) string {
	if at := indexOf(cells, column); at >= 0 {
		return cells[at].value
	}
	return ""
}
