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
func writeTSV(out io.Writer, set *record.Set, _ bool) error {
	if err := checkIdentifiers(set); err != nil {
		return err
	}
	d, wasRead := set.Header.(*document)
	if !wasRead {
		d = newDocument(set.Records)
	}
	w := writer{
		document: d, out: bufio.NewWriter(out), excerpt: set.Excerpt, places: map[string]int{}, spellings: map[spelling]string{},
		curies: curie.NewCompressor(d.prefixes, d.undeclared), next: d.header.end, readings: set.Readings,
	}
	if w.readings == nil {
		w.readings = record.NewReadings(nil, nil)
	}
	// All cells are worked out first, since any of them may need a prefix or a column.
	own, added := w.plan(set.Records)
	for _, header := range set.FurtherHeaders {
		if from, ok := header.(*document); ok && from != d && !set.Excerpt {
			added = append(added, w.otherRows(from)...)
		}
	}
	metadata := d.metadata
	switch {
	case !wasRead:
		metadata = append(metadata, w.sources(set)...)
	case set.InPlace && len(w.curies.Added) == 0: // an embedded curie_map would hide the external metadata
		metadata = d.embedded
	}
	if len(set.FurtherHeaders) > 0 && len(added) > 0 {
		// It would be taken to hold for the rows of the other sets.
		from, to := metadata.find(setConfidence)
		metadata = slices.Concat(metadata[:from], metadata[to:])
	}
	for _, line := range metadata.withPrefixes(d.prefixes, w.curies.Added, d.lineBreak) {
		if d.separator == tsv.Tab {
			w.write(line.raw)
		} else if line.yaml != "" {
			w.write(newLine(line.yaml, d.lineBreak).raw)
		}
	}
	w.writeHeader()
	for _, planned := range own {
		w.writeOwn(planned.origin, planned.cells)
	}
	w.advanceTo(len(d.rows))
	for _, cells := range added {
		w.startLine()
		w.write(w.join(nil, cells) + d.lineBreak)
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

// newDocument returns an empty table for records that have none.
func newDocument(records []record.Record) *document {
	columns := []string{subjectID, predicateID, objectID, justification}
	if slices.ContainsFunc(records, func(r record.Record) bool { return r.Negated }) {
		columns = slices.Insert(columns, 2, modifier)
	}
	if slices.ContainsFunc(records, func(r record.Record) bool { return r.Confidence != 1 }) {
		columns = append(columns, confidence)
	}
	// The identifier is a digest, so that the same records give the same bytes and others another name.
	digest := sha256.New()
	for _, r := range records {
		fmt.Fprintln(digest, r.Source, r.Relation, r.Target, r.Confidence, r.Negated)
	}
	header := strings.Join(columns, "\t")
	return &document{
		metadata: metadata{
			newLine(setID+": "+madeUpID(digest.Sum(nil)), "\n"),
			newLine("license: "+curie.SSSOM+"license/unspecified", "\n"),
		},
		text: header + "\n", separator: tsv.Tab, lineBreak: "\n", header: span{0, len(header)}, columns: columns,
	}
}

func madeUpID(content []byte) string {
	digest := sha256.Sum256(content)
	return fmt.Sprintf("%smappings/%x", curie.SSSOM, digest[:16])
}

type writer struct {
	*document
	out        *bufio.Writer
	excerpt    bool
	curies     *curie.Compressor
	readings   *record.Readings
	spellings  map[spelling]string // of each relation, by the family that is preferred
	newColumns []string
	places     map[string]int // of the columns asked for so far; -1 if absent

	next, nextRow int  // the first byte and the first row that are neither written nor passed over
	midLine       bool // the last line has no line break yet
}

type plannedRow struct {
	origin *row
	cells  []cell
}

func (w *writer) plan(records []record.Record) (own []plannedRow, added [][]cell) {
	for _, r := range records {
		var cells []cell
		r, renamings := r.AsRead()
		r, origin := alongItsRow(r)
		if origin != nil && origin.document == w.document {
			cells = w.renamed(w.changes(r, origin), renamings)
			own = append(own, plannedRow{origin, cells})
		} else {
			cells = w.renamed(w.newCells(r, origin), renamings)
			added = append(added, cells)
		}
		w.addColumns(cells)
	}
	return own, added
}

func (w *writer) addColumns(cells []cell) {
	for _, c := range cells {
		if c.value != "" && w.place(c.column) < 0 {
			w.newColumns = append(w.newColumns, c.column)
			clear(w.places) // it may be known as absent under another spelling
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
		text = w.join(w.respell(text), cells)
	case len(cells) > 0 || len(w.newColumns) > 0:
		text = w.join(tsv.Tab.Raw(text), cells)
	}
	w.startLine()
	w.write(text)
	w.write(lineBreak)
	return s.end + len(lineBreak)
}

// respell returns the cells of a row that a spreadsheet saved as CSV, as SSSOM/TSV has them.
func (w *writer) respell(text string) []string {
	cells := w.separator.Split(text)
	for place, value := range cells {
		if place == w.place(confidence) {
			value = plainNumber(value)
		}
		cells[place] = tsv.Tab.Escape(value)
	}
	return cells
}

func plainNumber(text string) string {
	if number, ok := record.ParseNumber(text); ok && strings.ContainsAny(text, ",%") {
		return record.FormatConfidence(number)
	}
	return text
}

// join puts cells into a row that is spelled out, and fills it to the width of the table.
func (w *writer) join(raw []string, cells []cell) string {
	row := make([]string, len(w.columns)+len(w.newColumns))
	copy(row[:len(w.columns)], raw)
	for _, c := range cells {
		if place := w.place(c.column); place >= 0 {
			row[place] = tsv.Tab.Escape(c.value)
		}
	}
	return strings.Join(row, "\t")
}
