package table

import (
	"io"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/tables"
)

// Write writes the four columns under a header, a fifth if there are comments, and then any further columns. In place,
// it keeps the table as it was instead.
func Write(out io.Writer, set *record.Set, format tables.Format) error {
	if d, ok := set.Header.(*document); ok && set.InPlace {
		return d.rewrite(out, set)
	}
	p := planFor(set)
	columns := make([]tables.Column, len(p.names))
	for place, name := range p.names {
		columns[place] = tables.Column{Name: name, Numeric: place == confidenceColumn}
	}
	entity := escapeEntity
	if set.VerbatimIdentifiers {
		entity = escapeKey
	}
	return tables.Write(out, format, columns, func(yield func([]string) bool) {
		cells := make([]string, len(columns))
		for i := range set.Records {
			r := &set.Records[i]
			clear(cells)
			copy(cells, []string{entity(r.Source), entity(r.Target), r.Relation, record.FormatConfidence(r.Confidence)})
			if p.carry(r, func(place int, cell string) { cells[place] = cell }); !yield(cells) {
				return
			}
		}
	})
}

// escapeKey leaves the key of a user's table as it is, unless Read then could not give it back.
func escapeKey(key string) string {
	if unescapeEntity(key) != key || strings.TrimSpace(key) != key || isCommentedIRI(key) {
		return "<" + key + ">"
	}
	return key
}

// escapeEntity puts in angle brackets what would otherwise read as a comment, or lose its own, or its spaces.
func escapeEntity(iri string) string {
	if iri[0] == '#' || iri[0] == '<' || strings.TrimSpace(iri) != iri {
		return "<" + iri + ">"
	}
	return iri
}
