package sssom

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// recordNamespace has the identifiers of rows that need one only because others have one.
const recordNamespace = "urn:coalign:record:"

// guest is a document whose rows are written under the metadata of another.
type guest struct {
	columns []slot // under the names that they have in the output
	handed  []cell // what its metadata says of each row
}

// merge moves into the rows whatever the metadata says of some of them and not of all.
func (w *writer) merge(set *record.Set) {
	documents, hasStrangers := w.sourcesOf(set)
	if hasStrangers = hasStrangers && !w.isNew; len(documents) == 0 && !hasStrangers {
		return
	}
	own, theirs := w.propagatable(w.meta), make([][]cell, len(documents))
	for i, d := range documents {
		theirs[i] = d.propagatable(d.metadata)
	}
	var shared []cell
	for _, c := range own {
		isShared := !hasStrangers
		for i, d := range documents {
			isShared = isShared && d.meaning(cell{c.column, valueOf(theirs[i], c.column)}) == w.meaning(c)
		}
		if isShared {
			shared = append(shared, c)
		} else {
			w.handed, w.meta = append(w.handed, c), w.meta.replacing(c.column, nil, w.lineBreak)
		}
	}
	w.addColumns(w.handed)
	// It would be taken to hold for the rows of the other sets.
	w.meta = w.meta.replacing(setConfidence, nil, w.lineBreak)
	for i, d := range documents {
		w.admit(d, slices.DeleteFunc(theirs[i], func(c cell) bool { return indexOf(shared, c.column) >= 0 }))
	}
	if len(w.defined) > len(w.extensions) {
		w.meta = w.meta.replacing(definitions, definitionLines(w.defined), w.lineBreak)
	}
	// Either all rows have an identifier or none has.
	all := append([]*document{w.document}, documents...)
	isNamed := func(d *document) bool { return d.column(recordID) >= 0 }
	if slices.ContainsFunc(all, isNamed) && (hasStrangers || slices.ContainsFunc(all, func(d *document) bool { return !isNamed(d) })) {
		w.recordPrefix = w.curies.CompressAs(recordNamespace, "record", recordNamespace)
		w.addColumns([]cell{{recordID, w.recordPrefix}})
	}
}

// sourcesOf returns the other documents that give rows, and whether a repair has rows that come from none.
func (w *writer) sourcesOf(set *record.Set) (documents []*document, hasStrangers bool) {
	met := map[*document]bool{w.document: true}
	meet := func(d *document) {
		if !met[d] {
			met[d], documents = true, append(documents, d)
		}
	}
	for _, r := range set.Records {
		read, _ := r.AsRead()
		if _, origin := alongItsRow(read); origin != nil {
			meet(origin.document)
		} else {
			hasStrangers = set.Entities != nil || len(set.FurtherHeaders) > 0
		}
	}
	for _, d := range w.further(set) {
		if slices.ContainsFunc(d.rows, func(r *row) bool { return r.said.Origin == nil }) {
			meet(d)
		}
	}
	return documents, hasStrangers
}

// further returns the documents whose rows that are not records are to be carried over.
func (w *writer) further(set *record.Set) (documents []*document) {
	for _, header := range set.FurtherHeaders {
		if d, ok := header.(*document); ok && d != w.document && !set.Excerpt {
			documents = append(documents, d)
		}
	}
	return documents
}

// propagatable returns the slots of some metadata that hold for each row. By the specification one does not if any
// row has its own value, but a type always has a part in what a row means.
func (d *document) propagatable(m metadata) (cells []cell) {
	for name, lines := range m.slots() {
		s := d.slot(name)
		if !s.is(propagated) || s.name != name || isAboutCardinality(name) {
			continue
		}
		place := d.column(name)
		isOverruled := place >= 0 && !s.is(choice) && slices.ContainsFunc(d.rows, func(r *row) bool { return r.cells().Cell(place) != "" })
		if value := lines.cell(s, name); value != "" && !isOverruled {
			cells = append(cells, cell{name, value})
		}
	}
	return cells
}

// isAboutCardinality finds the slots that hold only within their own set.
func isAboutCardinality(name string) bool { return strings.Contains(name, "cardinality") }

// meaning is the same for a cell under any prefixes.
func (d *document) meaning(c cell) string { return d.slot(c.column).mapReferences(c.value, d.expand) }

// admit makes room for the rows of another document.
func (w *writer) admit(d *document, handed []cell) {
	g := &guest{}
	for _, c := range handed {
		g.handed = append(g.handed, cell{c.column, w.carry(d.slot(c.column), c.value, d)})
	}
	if theirs := d.metadata.text(license); theirs != "" && theirs != w.metadata.text(license) {
		g.handed = append(g.handed, cell{license, theirs})
	}
	for _, name := range d.columns {
		s := d.slot(name)
		if name != "" && !isStandard(name) {
			s.name = w.extend(d, name)
		}
		g.columns = append(g.columns, s)
	}
	w.guests[d], w.version = g, max(w.version, d.metadata.text(version))

	s, id := w.slot(setSource), d.metadata.text(setID)
	if sources := s.split(w.meta.cell(s, setSource)); id != "" && id != w.metadata.text(setID) && !slices.Contains(sources, id) {
		w.meta = w.meta.replacing(setSource, slotLines(s, s.join(append(sources, id))), w.lineBreak)
	}
}

// extend returns the column for an extension slot of another document. It is its property that says what it is.
func (w *writer) extend(d *document, name string) string {
	property := d.slot(name).property
	if w.properties == nil {
		w.properties = map[string]string{}
		for _, own := range slices.Concat(w.columns, names(w.extensions)) {
			w.properties[w.slot(own).iri()], w.taken[tsv.Fold(own)] = own, true
		}
	}
	if column, known := w.properties[property]; known {
		return column
	}
	column := name
	for i := 2; w.taken[tsv.Fold(column)]; i++ {
		column = name + "_" + strconv.Itoa(i)
	}
	w.properties[property], w.taken[tsv.Fold(column)] = column, true
	if at := slices.Index(names(d.extensions), name); at >= 0 {
		w.defined = append(w.defined, extension{column, w.adopt(d.extensions[at].Property, d), w.adopt(d.extensions[at].Type, d)})
	}
	return column
}

// carried returns the cells of a row of another document, with this one's prefixes.
func (w *writer) carried(r *row) (cells []cell) {
	g := w.guests[r.document]
	for place, value := range r.values() {
		s := g.columns[place]
		isOutdated := s.name == matchType && w.place(matchType) < 0 && r.said.Justification != ""
		if value != "" && s.name != "" && !isAboutCardinality(s.name) && !isOutdated {
			cells = append(cells, cell{s.name, w.carry(s, value, r.document)})
		}
	}
	for _, c := range g.handed {
		if indexOf(cells, c.column) < 0 {
			cells = append(cells, c)
		}
	}
	return cells
}

func (w *writer) carry(s slot, value string, from *document) string {
	return s.mapReferences(value, func(text string) string { return w.adopt(text, from) })
}

// adopt respells a CURIE of another file, under the same prefix if that is free.
func (w *writer) adopt(text string, from *document) string {
	iri, declared := from.prefixes.Expand(text)
	if !declared || w.expand(text) == iri {
		return text
	}
	prefix, local, _ := strings.Cut(text, ":")
	return w.curies.CompressAs(iri, prefix, iri[:len(iri)-len(local)])
}

// nameRecord returns an identifier that goes by what a row says, and differs for a repeat.
func (w *writer) nameRecord(row []string) string {
	digest := sha256.Sum256([]byte(strings.Join(row, "\t")))
	for w.taken[string(digest[:8])] {
		digest = sha256.Sum256(digest[:])
	}
	w.taken[string(digest[:8])] = true
	return fmt.Sprintf("%s%x", w.recordPrefix, digest[:8])
}
