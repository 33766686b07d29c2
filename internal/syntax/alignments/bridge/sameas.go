package bridge

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/rdf"
	"github.com/coalign/coalign/internal/syntax/rdf/turtle"
)

const (
	sameAs = owl.NamespaceOWL + "sameAs"
	// noLinks tells an empty result from a file that was cut short.
	noLinks = "# There are no owl:sameAs links."
)

// WriteSameAs writes each record as a line of N-Triples. If one is not "=" between two IRIs, it writes nothing.
func WriteSameAs(out io.Writer, records []record.Record) error {
	for _, r := range records {
		if r.Relation != "=" || r.Complex != nil {
			return fmt.Errorf("owl:sameAs cannot say %.100q %s %.100q; write a .rdf or .tsv file", r.Source, r.Relation, r.Target)
		}
		for _, identifier := range [...]string{r.Source, r.Target} {
			if !rdf.IsWritable(identifier) {
				return fmt.Errorf("owl:sameAs cannot hold the identifier %.100q, which is not a valid IRI; write a .tsv or .csv file", identifier)
			}
		}
	}
	w := bufio.NewWriter(out)
	if len(records) == 0 {
		fmt.Fprintln(w, noLinks)
	}
	for _, r := range records {
		fmt.Fprintf(w, "<%s> <%s> <%s> .\n", r.Source, sameAs, r.Target)
	}
	return w.Flush()
}

// IsEmptySameAs reports whether text is what WriteSameAs makes of no records.
func IsEmptySameAs(text string) bool { return strings.TrimSpace(text) == noLinks }

// ReadSameAs reads text if it is of the form that WriteSameAs gives. It keeps each link's direction,
// which an OWL axiom loses.
func ReadSameAs(text string, overrides []record.Override, prefixes curie.Map) (_ *record.Set, isPlain bool) {
	var r linkReader
	r.set.Readings, r.set.Links = record.NewReadings(overrides, prefixes), true
	r.set.Irreplaceable = "it is RDF, of which only the correspondences can be written"
	err := turtle.ParseStrictNTriples(strings.NewReader(text), &r)
	return &r.set, err == nil && (len(r.set.Records) > 0 || IsEmptySameAs(text))
}

type linkReader struct{ set record.Set }

func (*linkReader) Prefix(_, _ string) {}

func (r *linkReader) Triple(t *rdf.Triple) error {
	if t.Subject.Kind != rdf.IRI || string(t.Predicate.Value) != sameAs || t.Object.Kind != rdf.IRI {
		return errors.New("not a link")
	}
	return r.set.Add(record.Record{
		Source: strings.TrimSpace(string(t.Subject.Value)), Target: strings.TrimSpace(string(t.Object.Value)),
		Relation: r.set.Readings.Of("owl:sameAs"), Confidence: 1, Line: t.Line,
	})
}
