package table

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// rewriter gives back the text of a table, but for the rows that are gone, changed or new.
type rewriter struct {
	*document
	out       *bufio.Writer
	lineBreak string
	done      int // how much of the text has been copied or passed over
	isMidLine bool
	kept      map[*origin]*record.Record
}

func (d *document) rewrite(out io.Writer, set *record.Set) error {
	w := rewriter{document: d, out: bufio.NewWriter(out), kept: make(map[*origin]*record.Record, len(set.Records))}
	w.lineBreak = cmp.Or(tsv.LineBreak(d.Text[max(strings.IndexAny(d.Text, "\r\n"), 0):]), "\n")
	var added []*record.Record
	latest := -1
	for i := range set.Records {
		r := &set.Records[i]
		if o := originOf(r.Origin); o != nil && o.section.table == d && o.start > latest {
			w.kept[o], latest = r, o.start
		} else {
			added = append(added, r)
		}
	}
	last := len(d.sections) - 1
	for _, s := range d.sections[:last] {
		w.section(s, nil)
	}
	w.section(d.sections[last], added)
	w.copyTo(len(d.Text))
	return w.out.Flush()
}

func (w *rewriter) write(text string) {
	if text != "" {
		_, _ = w.out.WriteString(text) // Flush reports any error
		w.isMidLine = tsv.LineBreak(text[len(text)-1:]) == ""
	}
}

func (w *rewriter) copyTo(offset int) {
	w.write(w.Text[w.done:offset])
	w.done = offset
}

func (w *rewriter) join(cells []string) string { return strings.Join(cells, string(rune(w.Separator))) }

// section writes a header and its rows. Any added rows follow the rest of the text.
func (w *rewriter) section(s *section, added []*record.Record) {
	records := slices.Clone(added)
	for _, o := range s.rows {
		if r := w.kept[o]; r != nil {
			records = append(records, r)
		}
	}
	p := s.planFor(records)
	w.header(s, p)
	for _, o := range s.rows {
		w.copyTo(o.start)
		if w.done = o.end; w.kept[o] != nil {
			w.write(w.row(p, w.kept[o], o))
		} else {
			w.done += len(tsv.LineBreak(w.Text[o.end:]))
		}
	}
	for _, r := range added {
		if w.copyTo(len(w.Text)); w.isMidLine {
			w.write(w.lineBreak)
		}
		w.write(w.row(p, r, nil) + w.lineBreak)
	}
}

// planFor has the section's own columns, and then any more that some records need.
func (s *section) planFor(records []*record.Record) *plan {
	p := newPlan(make([]string, s.width), s.columns, s.modifier)
	copy(p.names, s.header)
	for i, k := range keysOf(s.further) {
		p.further[k] = s.further[i].place
	}
	needs := [...]func(*record.Record) bool{
		relationColumn:   func(r *record.Record) bool { return r.Relation != "=" },
		confidenceColumn: func(r *record.Record) bool { return r.Confidence != 1 },
	}
	for column := relationColumn; column <= confidenceColumn; column++ {
		// A header of two names, or none, implies the other columns only as far as the rows go.
		isImplied := s.columns[column] >= s.width
		if isImplied {
			p.columns[column] = -1
		}
		if p.columns[column] < 0 && (slices.ContainsFunc(records, needs[column]) || isImplied && slices.ContainsFunc(records, needs[confidenceColumn])) {
			p.columns[column] = p.add(columnNames[column])
		}
	}
	for _, r := range records {
		if r.Negated && p.modifier < 0 {
			p.modifier = p.add("predicate_modifier")
		}
		if o := originOf(r.Origin); o == nil || o.section != s || r.Comment != "" {
			p.carry(r, func(int, string) {})
		}
	}
	return p
}

// header names any new columns. A table that has no header gets one only if their places do not say what they are.
func (w *rewriter) header(s *section, p *plan) {
	if len(p.names) == s.width || s.header == nil && len(p.names) == slices.Max(p.columns[:])+1 {
		return
	}
	for column, place := range p.columns {
		if place >= 0 && p.names[place] == "" {
			p.names[place] = columnNames[column]
		}
	}
	p.disambiguate(s.width)
	cells := make([]string, len(p.names))
	if s.header != nil {
		copy(cells, w.Separator.Raw(w.Text[s.heading.start:s.heading.end]))
	}
	for place, name := range p.names {
		if name != s.name(place) {
			cells[place] = w.Separator.Escape(name)
		}
	}
	if s.header == nil {
		w.copyTo(s.rows[0].start)
		w.write(w.join(cells) + w.lineBreak)
		return
	}
	w.copyTo(s.heading.start)
	w.write(w.join(cells))
	w.done = s.heading.end
}

// row spells a record. In its own row, if that is given, only the cells that must change do.
func (w *rewriter) row(p *plan, r *record.Record, own *origin) string {
	var cells []string
	put := func(place int, cell string) {
		if place >= 0 {
			cells = append(cells, make([]string, max(len(p.names)-len(cells), 0))...)
			cells[place] = w.Separator.Escape(cell)
		}
	}
	changed, old, width := parts{true, true, true}, tsv.Row{}, 0
	if own == nil {
		p.carry(r, put)
	} else {
		cells, old, width = w.Separator.Raw(w.Text[own.start:own.end]), own.cells(), own.section.width
		changed = own.changes(r, old)
		for _, c := range own.section.further {
			if cell := c.current(old.Cell(c.place), r, changed); cell != old.Cell(c.place) {
				put(c.place, cell)
			}
		}
		if r.Comment != "" {
			put(p.commentPlace(), strings.TrimPrefix(old.Cell(p.commentPlace())+"; "+r.Comment, "; "))
		}
		if len(p.names) > width {
			cells = append(cells, make([]string, max(len(p.names)-len(cells), 0))...)
		}
	}
	for part, cell := range [...]string{escapeEntity(r.Source), escapeEntity(r.Target), r.Relation} {
		if changed[part] || p.columns[part] >= width {
			put(p.columns[part], cell)
		}
	}
	if place := p.columns[confidenceColumn]; place >= width || own != nil && r.Confidence != own.confidence {
		number := record.FormatConfidence(r.Confidence)
		if w.Separator == tsv.Semicolon && !strings.Contains(old.Cell(place), ".") {
			number = strings.Replace(number, ".", ",", 1)
		}
		put(place, number)
	}
	if r.Negated != (old.Cell(p.modifier) != "") {
		put(p.modifier, map[bool]string{true: "Not"}[r.Negated])
	}
	return w.join(cells)
}
