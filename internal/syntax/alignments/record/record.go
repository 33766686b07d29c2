// Package record is what the readers and writers of every alignment syntax share, so that all accept the same
// relations and numbers, and warn in the same way.
package record

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
)

// Record is a correspondence, as package alignment describes it.
type Record struct {
	Source, Target, Relation string
	Confidence               float64
	Line                     int
	Comment, Justification   string
	Negated                  bool
	Origin                   Origin   // may be nil
	Complex                  *Complex // nil between two entities
	Chances                  *Chances // nil unless it is the likeliest reading of a row of a probability table
}

// Private is the part of a correspondence that package alignment does not export.
type Private struct {
	Origin  Origin
	Complex *Complex
	Chances *Chances
}

// Origin is what else a file said of a record. Only the writer of the same syntax understands it.
type Origin interface{ IsOrigin() }

// Header is to a file what Origin is to a record.
type Header interface{ IsHeader() }

// Set is the content of one file.
type Set struct {
	SourceOntology, TargetOntology string
	Records                        []Record
	Warnings                       Warnings
	Header                         Header
	// FurtherHeaders are those of other files, whose rows that are not records a writer carries over if it can.
	FurtherHeaders []Header
	// Excerpt tells a writer to leave out the rows or cells of Header that are not records.
	Excerpt bool
	// InPlace tells a writer that the output replaces the file, and so has the same files beside it.
	InPlace bool
	// VerbatimIdentifiers says that sources and targets are the keys of tables, to be written as they are or not at all.
	VerbatimIdentifiers bool
	Provenance

	terms *owl.Store
}

// Provenance is what is known of how a file was read.
type Provenance struct {
	// Readings are those that were in force. They are nil if there was no file.
	Readings *Readings
	// MetadataFile is the path of a further file that was read.
	MetadataFile string
	// MissingPrefixes says why identifiers could not be expanded, if there was no prefix map at all.
	MissingPrefixes string
	// Irreplaceable says what would be lost or changed if the file were written over in its nearest format.
	Irreplaceable string
	// Unchecked lists the logic of the file that its records do not say in full.
	Unchecked []Unchecked
	// FirstRemark is the line of the first title or comment of a table or of SSSOM/TSV, or 0.
	FirstRemark int
	// Links says that all the records are between individuals.
	Links bool
	// Entities is set once the records have met the ontologies.
	Entities func(identifier string) Entity

	kinds map[string]owl.Kind
}

// Unchecked is an axiom of a bridge, or a cell of EDOAL, that no correspondence says in full.
type Unchecked struct {
	Kind, Reason string // the reason is empty for an axiom that is no correspondence
	Line         int
	Partial      bool // some correspondences follow from it
}

// Reserve makes room for a record on each line of a table. Blank lines cannot make it reserve much.
func (s *Set) Reserve(table string) {
	const shortRow = 32 // bytes; two IRIs seldom take less
	s.Records = make([]Record, 0, min(strings.Count(table, "\n"), len(table)/shortRow)+1)
}

// Add appends a record, unless no syntax could write it.
func (s *Set) Add(r Record) error {
	if problem := r.Problem(); problem != "" {
		return diag.Errorf(r.Line, "the correspondence %s", problem)
	}
	s.Records = append(s.Records, r)
	return nil
}

// Problem says why no syntax can hold r, or returns "".
func (r *Record) Problem() string {
	switch {
	case r.Source == "":
		return "has no source"
	case r.Target == "":
		return "has no target"
	case r.Relation == "":
		return "has no relation"
	case math.IsNaN(r.Confidence) || math.IsInf(r.Confidence, 0):
		return "has a confidence that is not a finite number"
	}
	for _, text := range [...]string{r.Source, r.Target, r.Relation} {
		// To guess a code page would silently name another entity.
		if !utf8.ValidString(text) {
			return "has " + strconv.Quote(text) + ", which is not UTF-8; save the file as UTF-8"
		}
	}
	return ""
}

// Warnings counts the things that a reader left out or had to guess, by kind.
type Warnings struct{ kinds []warning }

type warning struct {
	kind, example string
	count, line   int
}

// Add counts one thing. Its kind is a phrase in the plural, of which a reader has only a few.
func (w *Warnings) Add(kind string, line int, example string) {
	for i := range w.kinds {
		if w.kinds[i].kind == kind {
			w.kinds[i].count++
			return
		}
	}
	w.kinds = append(w.kinds, warning{kind, example, 1, line})
}

// Lines returns a line for each kind.
func (w *Warnings) Lines() []string {
	var lines []string
	for _, k := range w.kinds {
		line := fmt.Sprintf("%s: %d", k.kind, k.count)
		if k.line > 0 {
			line += fmt.Sprintf(", first on line %d", k.line)
		}
		if k.example != "" {
			line += fmt.Sprintf(" (%.100q)", k.example)
		}
		lines = append(lines, line)
	}
	return lines
}
