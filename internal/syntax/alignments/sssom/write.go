package sssom

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/rdf"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// writeTSV writes the records that came from the set's own file as they stood there, and then the others.
func writeTSV(out io.Writer, set *record.Set, guards bool) error {
	if err := checkIdentifiers(set); err != nil {
		return err
	}
	w := newWriter(out, set, guards)
	w.merge(set)
	// All cells are worked out first, since any of them may need a prefix, a column or a later version.
	own, added := w.plan(set)
	if w.version > w.meta.text(version) {
		w.meta = w.meta.replacing(version, nil, w.lineBreak).withSlotsOf(slotLines(w.slot(version), w.version), w.lineBreak)
	} else if set.InPlace && len(w.curies.Added) == 0 && slices.Equal(w.meta, w.metadata) {
		w.meta = w.embedded // an embedded curie_map would hide the external metadata
	}
	for _, line := range w.meta.withPrefixes(w.prefixes, w.curies.Added, w.lineBreak) {
		if w.separator == tsv.Tab {
			w.write(line.raw)
		} else if line.yaml != "" {
			w.write(newLine(line.yaml, w.lineBreak).raw)
		}
	}
	w.writeHeader()
	for _, planned := range own {
		w.writeOwn(planned.origin, planned.cells)
	}
	w.advanceTo(len(w.rows))
	for _, cells := range added {
		w.startLine()
		w.write(w.join(nil, nil, cells) + w.lineBreak)
	}
	return w.out.Flush()
}

// checkIdentifiers refuses the keys of a table, for which no prefix could stand.
func checkIdentifiers(set *record.Set) error {
	if !set.VerbatimIdentifiers {
		return nil
	}
	for _, r := range set.Records {
		for _, identifier := range [...]string{r.Source, r.Target} {
			if !rdf.IsAbsolute([]byte(identifier)) {
				return fmt.Errorf("SSSOM cannot hold the identifier %.100q, which is not an IRI; write a .tsv or .csv file", identifier)
			}
		}
	}
	return nil
}

func newWriter(out io.Writer, set *record.Set, guards bool) *writer {
	d, wasRead := set.Header.(*document)
	if !wasRead {
		d = newDocument(set.Records)
	}
	w := &writer{
		document: d, out: bufio.NewWriter(out), isNew: !wasRead, excerpt: set.Excerpt, guards: guards, entities: set.Entities,
		curies: curie.NewCompressor(d.prefixes, d.undeclared), readings: set.Readings, spellings: map[spelling]string{},
		places: map[string]int{}, meta: d.metadata, defined: slices.Clip(d.extensions), guests: map[*document]*guest{},
		taken: map[string]bool{}, next: d.header.end,
	}
	if w.readings == nil {
		w.readings = record.NewReadings(nil, nil)
	}
	if w.isNew {
		w.meta, w.newColumns = append(w.meta, w.sources(set)...), []string{subjectID, predicateID, objectID, justification}
		if slices.ContainsFunc(set.Records, func(r record.Record) bool { return r.Confidence != 1 }) {
			w.newColumns = append(w.newColumns, confidence)
		}
	}
	return w
}

// newDocument returns a table without columns for records that have none.
func newDocument(records []record.Record) *document {
	// The identifier is a digest, so that the same records give the same bytes and others another name.
	digest := sha256.New()
	for _, r := range records {
		fmt.Fprintln(digest, r.Source, r.Relation, r.Target, r.Confidence, r.Negated)
	}
	return &document{
		metadata: metadata{
			newLine(setID+": "+madeUpID([sha256.Size]byte(digest.Sum(nil))), "\n"),
			newLine("license: "+curie.SSSOM+"license/unspecified", "\n"),
		},
		text: "\n", separator: tsv.Tab, lineBreak: "\n",
	}
}

func madeUpID(digest [sha256.Size]byte) string {
	return fmt.Sprintf("%smappings/%x", curie.SSSOM, digest[:16])
}

type writer struct {
	*document
	out            *bufio.Writer
	isNew, excerpt bool
	guards         bool                                  // the output may be opened in a spreadsheet
	entities       func(identifier string) record.Entity // may be nil
	curies         *curie.Compressor
	readings       *record.Readings
	spellings      map[spelling]string // of each relation, by the family that is preferred
	newColumns     []string
	places         map[string]int // of the columns asked for so far; -1 if absent
	meta           metadata       // as it is to be written
	version        string         // the least that the new cells need

	// These are for merging.
	guests       map[*document]*guest
	handed       []cell // what has moved from the metadata into the document's own rows
	defined      []extension
	properties   map[string]string // the column of each
	taken        map[string]bool   // the names of columns, folded, and of records
	recordPrefix string            // empty unless rows are to be given identifiers

	next, nextRow int  // the first byte and the first row that are neither written nor passed over
	midLine       bool // the last line has no line break yet
}

type plannedRow struct {
	origin *row
	cells  []cell
}

func (w *writer) plan(set *record.Set) (own []plannedRow, added [][]cell) {
	for _, r := range set.Records {
		var cells []cell
		amendment, isAmended := r.Origin.(Amended)
		if isAmended {
			r.Origin = amendment.Former
		}
		r, renamings := r.AsRead()
		r, origin := alongItsRow(r)
		if origin == nil {
			cells = w.newCells(r)
		} else if cells = w.changes(r, origin, renamings != [2]record.Renaming{}); origin.document != w.document {
			cells = append(w.guestCells(origin), cells...)
		}
		if cells = w.amended(w.renamed(cells, renamings), amendment); origin != nil && origin.document == w.document {
			own = append(own, plannedRow{origin, cells})
		} else {
			added = append(added, cells)
		}
		w.addColumns(cells)
	}
	for _, d := range w.further(set) {
		for _, r := range d.rows {
			if r.said.Origin == nil {
				added = append(added, w.carried(r))
				w.addColumns(added[len(added)-1])
			}
		}
	}
	if w.isNew {
		slices.SortStableFunc(w.newColumns, byRank)
		clear(w.places)
	}
	return own, added
}

func (w *writer) addColumns(cells []cell) {
	for _, c := range cells {
		if c.value == "" {
			continue
		}
		if w.place(c.column) < 0 {
			w.newColumns = append(w.newColumns, c.column)
			clear(w.places) // it may be known as absent under another spelling
		}
		if s := w.slot(c.column); s.is(since11) || s.is(reference|choice) && slices.Contains(valuesSince11, c.value) {
			w.version = max(w.version, "1.1")
		}
	}
}

// alongItsRow returns the row that a record came from, and the record the way round that the row has it.
// The row is nil if the record has since come to be about other entities.
func alongItsRow(r record.Record) (record.Record, *row) {
	origin, ok := r.Origin.(*row)
	if !ok {
		return r, nil
	}
	if r.Source == origin.said.Source && r.Target == origin.said.Target {
		return r, origin
	}
	if mirrored, _ := record.Mirror(r.Relation); r.Source == origin.said.Target && r.Target == origin.said.Source {
		r.Source, r.Target, r.Relation = r.Target, r.Source, mirrored
		return r, origin
	}
	return r, nil
}

func (w *writer) place(column string) int {
	place, known := w.places[column]
	if !known {
		place = placeOf(column, slices.Concat(w.columns, w.newColumns))
		w.places[column] = place
	}
	return place
}

func (w *writer) sources(set *record.Set) (lines metadata) {
	for _, slot := range [...]cell{{"subject_source", set.SourceOntology}, {"object_source", set.TargetOntology}} {
		// Matchers also put paths on their own machine there.
		if iri := slot.value; strings.HasPrefix(iri, "http") && curie.HasScheme(iri) {
			lines = append(lines, newLine(slot.column+": "+scalar(w.curies.Compress(iri)), w.lineBreak))
		}
	}
	return lines
}

func (w *writer) write(text string) {
	if text != "" {
		_, _ = w.out.WriteString(text) // Flush reports any error
		w.midLine = tsv.LineBreak(text[len(text)-1:]) == ""
	}
}

func (w *writer) startLine() {
	if w.midLine {
		w.write(w.lineBreak)
	}
}

func (w *writer) writeHeader() {
	names := make([]cell, len(w.newColumns))
	for i, name := range w.newColumns {
		names[i] = cell{name, name}
	}
	w.next = w.writeSpan(w.header, names)
}

func (w *writer) writeOwn(r *row, cells []cell) {
	if r.index >= w.nextRow {
		w.advanceTo(r.index)
		w.passOver(r)
	}
	w.writeSpan(r.span, cells)
}

// advanceTo writes what comes before a row, less the records: comments, blank lines and rows of other kinds.
func (w *writer) advanceTo(index int) {
	for _, r := range w.rows[w.nextRow:index] {
		w.writeGap(r.start)
		if r.said.Origin == nil && !w.excerpt {
			w.writeSpan(r.span, nil)
		}
		w.passOver(r)
	}
	if index < len(w.rows) {
		w.writeGap(w.rows[index].start)
	} else {
		w.writeGap(len(w.text))
	}
}

func (w *writer) passOver(r *row) {
	w.next, w.nextRow = r.end+len(tsv.LineBreak(w.text[r.end:])), r.index+1
}

func (w *writer) writeGap(end int) {
	switch gap := w.text[w.next:end]; {
	case gap == "" || w.excerpt:
	case w.separator == tsv.Tab:
		w.startLine()
		w.write(gap)
	default:
		for _, line := range embeddedMetadata(gap, w.separator) {
			if line.yaml != "" {
				w.startLine()
				w.write(newLine(strings.ReplaceAll(line.yaml, "\t", " "), w.lineBreak).raw)
			}
		}
	}
}

// writeSpan writes a row of the text with some cells changed, and returns where the next line starts.
func (w *writer) writeSpan(s span, cells []cell) int {
	text, lineBreak := w.text[s.start:s.end], tsv.LineBreak(w.text[s.end:])
	switch {
	case w.separator != tsv.Tab:
		text = w.join(w.respell(text), w.handed, cells)
	case len(cells) > 0 || len(w.newColumns) > 0 || len(w.handed) > 0 || w.recordPrefix != "":
		text = w.join(tsv.Tab.Raw(text), w.handed, cells)
	}
	w.startLine()
	w.write(text)
	w.write(lineBreak)
	return s.end + len(lineBreak)
}

// respell returns the cells of a row that a spreadsheet saved as CSV, as SSSOM/TSV has them.
func (w *writer) respell(text string) []string {
	cells := w.separator.Raw(text)
	for place, raw := range cells[:min(len(cells), len(w.columns))] {
		value := strings.TrimSpace(unquote(raw))
		if w.slot(w.columns[place]).is(number) {
			value = plainNumber(value)
		}
		cells[place] = quote(value)
	}
	return cells
}

func plainNumber(text string) string {
	if number, ok := record.ParseNumber(text); ok && strings.ContainsAny(text, ",%") {
		return record.FormatConfidence(number)
	}
	return text
}

// join puts cells into a row that is spelled out, and fills it to the width of the table. Defaults go only where it is empty.
func (w *writer) join(raw []string, defaults, cells []cell) string {
	row := make([]string, len(w.columns)+len(w.newColumns))
	copy(row[:len(w.columns)], raw)
	isEmpty := func(place int) bool { return strings.TrimSpace(unquote(row[place])) == "" }
	for _, c := range defaults {
		if place := w.place(c.column); isEmpty(place) {
			row[place] = quote(c.value)
		}
	}
	for _, c := range cells {
		if place := w.place(c.column); place >= 0 {
			row[place] = quote(c.value)
		}
	}
	if w.recordPrefix != "" && isEmpty(w.place(recordID)) {
		row[w.place(recordID)] = w.nameRecord(row)
	}
	return strings.Join(row, "\t")
}
