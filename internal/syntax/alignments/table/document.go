package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// document is a table as it was read. It is the Header of its record.Set.
type document struct {
	*tables.Table
	prefixes curie.Map
	sections []*section // the first has what is above any header
}

func (*document) IsHeader() {}

// section is a header with its rows. There are several where files were joined.
type section struct {
	table    *document
	header   []string // nil if there is none
	heading  span
	columns  layout
	modifier int // the place of predicate_modifier, or -1
	further  []column
	width    int // up to the last cell that any row fills
	rows     []*origin
}

// span is a row's place in the text, less its line break.
type span struct{ start, end int }

// origin is the row of a record, with what it was read to say.
type origin struct {
	span
	section    *section
	relation   string
	confidence float64
}

func (*origin) IsOrigin() {}

// originOf returns nil for a record that is from no table.
func originOf(o record.Origin) *origin {
	if renamed, ok := o.(*record.Renamed); ok {
		return originOf(renamed.Former)
	}
	row, _ := o.(*origin)
	return row
}

// IsRow reports whether a record is from a table.
func IsRow(o record.Origin) bool { return originOf(o) != nil }

// HasFurther reports whether a record is from a table with further columns, in which its repeats may differ.
func HasFurther(o record.Origin) bool { return IsRow(o) && len(originOf(o).section.further) > 0 }

func (o *origin) cells() tsv.Row {
	d := o.section.table
	if d.IsText() { // Rows would count the lines above
		return tsv.Row{Cells: d.Separator.Split(d.Text[o.start:o.end])}
	}
	for row := range d.Rows(o.start) {
		return row
	}
	return tsv.Row{}
}

func (s *section) name(place int) string { return tsv.Row{Cells: s.header}.Cell(place) }

func (s *section) isFurther(place int) bool {
	return place != s.modifier && !slices.Contains(s.columns[:], place)
}

func filledWidth(cells []string) int {
	width := len(cells)
	for width > 0 && cells[width-1] == "" {
		width--
	}
	return width
}

// column is one that no record has a field for.
type column struct {
	name  string
	place int
	// about says which parts of a row it describes, and so when it goes stale.
	about   parts
	isLabel bool
}

// parts is a set of the source, the target and the relation.
type parts [confidenceColumn]bool

// attributions are in the names of the columns that say who vouched for a row, when and why.
var attributions = []string{"author", "creator", "curator", "curated", "review", "approv", "verified", "validated", "status", "justification", "mappedby", "mappingdate"}

func (r *reader) describe(place int) column {
	c := column{name: cmp.Or(r.name(place), fmt.Sprint("column ", place+1)), place: place}
	name := tsv.Fold(r.name(place))
	has := func(word string) bool { return strings.Contains(name, word) }
	if end, ok := r.endOf(place); ok {
		c.about[end], c.isLabel = true, has("label") || strings.HasSuffix(name, "name")
	} else if slices.ContainsFunc(attributions, has) || name == "date" {
		c.about = parts{true, true, true}
	} else {
		c.about[relationColumn] = has("predicate") || has("relation") || place < len(r.contents) && r.contents[place].isMostlyRelations()
	}
	return c
}

// endOf returns the end that a column is named after, as source_label and label2 are. A bare "source" is a provenance.
func (s *section) endOf(place int) (end int, ok bool) {
	name := tsv.Fold(s.name(place))
	for end, number := range [...]string{"1", "2"} {
		isNamedAfter := func(words [2]string) bool {
			rest, found := strings.CutPrefix(name, words[end])
			// Many words start with "to".
			return found && rest != "" && (len(words[end]) > 2 || rest == "label" || rest == "name")
		}
		if slices.ContainsFunc(endWords, isNamedAfter) || name == "label"+number || name == "name"+number {
			return end, true
		}
		// As in idAbt,idBuy,nameAbt.
		key := strings.TrimSuffix(strings.TrimPrefix(tsv.Fold(s.name(s.columns[end])), "id"), "id")
		if len(key) > 1 && name != key && (strings.HasPrefix(name, key) || name == "name"+key || name == "label"+key) {
			return end, true
		}
	}
	return 0, false
}

// changes returns the parts in which a record differs from its row.
func (o *origin) changes(r *record.Record, old tsv.Row) (changed parts) {
	for end, now := range [...]string{r.Source, r.Target} {
		if was := unescapeEntity(old.Cell(o.section.columns[end])); was != now {
			expanded, _ := o.section.table.prefixes.Expand(was)
			changed[end] = expanded != now
		}
	}
	changed[relationColumn] = r.Relation != o.relation
	return changed
}

// current returns what a cell is to hold now that some parts of its row have changed.
func (c column) current(cell string, r *record.Record, changed parts) string {
	for part := range changed {
		if !changed[part] || !c.about[part] {
			continue
		}
		if renamed, ok := r.Origin.(*record.Renamed); ok && c.isLabel && renamed.Ends[part].To == [...]string{r.Source, r.Target}[part] {
			return renamed.Ends[part].Label
		}
		return ""
	}
	return cell
}
