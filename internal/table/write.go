package table

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/record"
	"github.com/coalign/coalign/internal/tsv"
)

// Write writes the four columns under a header, and a fifth if there are comments.
func Write(out io.Writer, records []record.Record, separator tsv.Separator) error {
	w := bufio.NewWriter(out)
	width := len(columnNames)
	if slices.ContainsFunc(records, func(r record.Record) bool { return r.Comment != "" }) {
		width++
	}
	writeRow := func(cells ...string) {
		row := w.AvailableBuffer()
		for _, cell := range cells[:width] {
			row = append(append(row, cell...), byte(separator))
		}
		row[len(row)-1] = '\n'
		_, _ = w.Write(row) // Flush reports any error
	}
	writeRow(append(columnNames[:], "comment")...)
	escape := separator.Escape
	for _, r := range records {
		writeRow(escape(escapeEntity(r.Source)), escape(escapeEntity(r.Target)), escape(r.Relation),
			record.FormatConfidence(r.Confidence), escape(r.Comment))
	}
	return w.Flush()
}

// escapeEntity puts in angle brackets what would otherwise read as a comment, or lose its own, or its spaces.
func escapeEntity(iri string) string {
	if iri[0] == '#' || iri[0] == '<' || strings.TrimSpace(iri) != iri {
		return "<" + iri + ">"
	}
	return iri
}
