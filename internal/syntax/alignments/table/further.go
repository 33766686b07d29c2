package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const commentName = "comment"

// plan is the header of an output, which grows by the columns that its rows bring.
type plan struct {
	names    []string
	columns  layout
	modifier int
	further  map[key]int
	places   map[*section][]int // of each of a section's further columns
}

// key is the same for the columns of several tables that are to be one. A table may have several of one name.
type key struct {
	name   string
	repeat int
}

func newPlan(names []string, columns layout, modifier int) *plan {
	return &plan{slices.Clone(names), columns, modifier, map[key]int{}, map[*section][]int{}}
}

func (p *plan) add(name string) (place int) {
	p.names = append(p.names, name)
	return len(p.names) - 1
}

func keysOf(columns []column) (keys []key) {
	repeats := map[string]int{}
	for _, c := range columns {
		name := strings.ToLower(c.name)
		keys = append(keys, key{name, repeats[name]})
		repeats[name]++
	}
	return keys
}

// admit makes room for the further columns of a section.
func (p *plan) admit(s *section) []int {
	places, known := p.places[s]
	if !known {
		for i, k := range keysOf(s.further) {
			places = append(places, p.placeOf(k, s.further[i].name))
		}
		p.places[s] = places
	}
	return places
}

func (p *plan) placeOf(k key, name string) int {
	if _, known := p.further[k]; !known {
		p.further[k] = p.add(name)
	}
	return p.further[k]
}

func (p *plan) commentPlace() int { return p.placeOf(key{name: commentName}, commentName) }

// planFor has the four columns, a fifth if there are comments, and the further columns of the set's tables.
func planFor(set *record.Set) *plan {
	p := newPlan(columnNames[:], layout{0, 1, 2, 3}, -1)
	if slices.ContainsFunc(set.Records, func(r record.Record) bool { return r.Comment != "" }) {
		p.commentPlace()
	}
	var own *section
	for _, header := range slices.Concat([]record.Header{set.Header}, set.FurtherHeaders) {
		if d, ok := header.(*document); ok {
			for _, s := range d.sections {
				if p.admit(s); len(s.further) > 0 {
					own = cmp.Or(own, s)
				}
			}
		}
	}
	for i := range set.Records {
		if o := originOf(set.Records[i].Origin); o != nil {
			p.admit(o.section)
		}
	}
	// Beside source_id a bare "source" is a further column, so those two must keep their names.
	if own != nil && own.header != nil && !p.readsBack(p.names) {
		p.names[sourceColumn], p.names[targetColumn] = own.name(own.columns[sourceColumn]), own.name(own.columns[targetColumn])
		if !p.readsBack(p.names) {
			copy(p.names, columnNames[:])
		}
	}
	p.disambiguate(len(columnNames))
	return p
}

// readsBack reports whether a reader would find the four columns where they are.
func (p *plan) readsBack(names []string) bool {
	columns, err := layoutOf(tsv.Row{Cells: names})
	for column, place := range columns {
		if place != p.columns[column] && (column < relationColumn || place >= 0 && place < len(names)) {
			return false
		}
	}
	return err == nil
}

// disambiguate renames the further columns, from some place on, that a reader would take for one of the four.
func (p *plan) disambiguate(from int) {
	if p.readsBack(p.names) {
		return
	}
	for _, place := range p.further {
		name := tsv.Fold(p.names[place])
		isTaken := slices.ContainsFunc(endNames, func(pair [2]string) bool { return slices.Contains(pair[:], name) }) ||
			slices.Contains(relationNames, name) || slices.Contains(confidenceNames, name)
		if place >= from && isTaken {
			p.names[place] = fmt.Sprintf("%s (further)", p.names[place])
		}
	}
}

// carry calls put with each further cell of a record that is not empty, and with its comment.
func (p *plan) carry(r *record.Record, put func(place int, cell string)) {
	comment := r.Comment
	if HasFurther(r.Origin) {
		o := originOf(r.Origin)
		old, places := o.cells(), p.admit(o.section)
		changed := o.changes(r, old)
		for i, c := range o.section.further {
			switch cell := c.current(old.Cell(c.place), r, changed); {
			case cell == "":
			case r.Comment != "" && places[i] == p.commentPlace():
				comment = cell + "; " + r.Comment
			default:
				put(places[i], cell)
			}
		}
	}
	if comment != "" {
		put(p.commentPlace(), comment)
	}
}

// FurtherCells names the further columns in which the rows of some records have anything, and those of them in which
// something has gone stale, as a record no longer says what its row did.
func FurtherCells(records []record.Record) (filled, stale []string) {
	seen := [2]map[string]bool{{}, {}}
	note := func(list *[]string, seen map[string]bool, name string) {
		if !seen[name] {
			*list, seen[name] = append(*list, name), true
		}
	}
	for i := range records {
		r := &records[i]
		if !HasFurther(r.Origin) {
			continue
		}
		o := originOf(r.Origin)
		old := o.cells()
		changed := o.changes(r, old)
		for _, c := range o.section.further {
			if cell := old.Cell(c.place); cell != "" {
				if note(&filled, seen[0], c.name); c.current(cell, r, changed) == "" {
					note(&stale, seen[1], c.name)
				}
			}
		}
	}
	return filled, stale
}

// Cells returns the name and the text of each further cell of a record's row that is not empty.
func Cells(origin record.Origin) (cells [][2]string) {
	if !HasFurther(origin) {
		return nil
	}
	o := originOf(origin)
	row := o.cells()
	for _, c := range o.section.further {
		if cell := row.Cell(c.place); cell != "" {
			cells = append(cells, [2]string{c.name, cell})
		}
	}
	return cells
}
