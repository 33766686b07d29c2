package alignment

import (
	"slices"

	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// Correspondence says that a relation holds between two entities, with some confidence.
//
// In a complex one the relation is between two [Correspondence.Expressions], and Source and Target are their principal
// entities: A and U for "A = U and in_taxon some T". The expressions follow if those are swapped or replaced.
//
// One that was read may also refer to the rest of its row or cell, so that writing can give that back. So two that
// say the same need not be equal.
type Correspondence struct {
	Source, Target string // IRIs, or whatever identifiers a table has
	Relation       Relation
	Confidence     float64 // any finite number; matchers do not all keep between 0 and 1
	Line           int     // where it was read; 0 if it was not
	Comment        string  // a remark for people, which is written but not read back
	Justification  string  // how it was found, as SSSOM says it: a semapv CURIE or an IRI; empty if unknown
	Negated        bool    // the relation is said not to hold; only SSSOM can write that, and the others leave it out

	origin
}

// Alignment is a list of correspondences.
type Alignment struct {
	File                           string // where it was read; empty if it was not
	Format                         Format // the syntax that it was read in, or the nearest text that can be written
	SourceOntology, TargetOntology string // IRIs; empty if unknown
	Correspondences                []Correspondence
	// Warnings has a line for each kind of thing that reading left out or had to guess, with a count and the first line.
	Warnings []string
	// VerbatimIdentifiers is for sources and targets that are the keys of the user's own tables. Tables then
	// have them as they are, so that they still join, but for the apostrophe before a formula in TSV and CSV.
	// SSSOM refuses those that are not IRIs.
	VerbatimIdentifiers bool

	header         record.Header
	furtherHeaders []record.Header
	excerpt        bool
	provenance
}

// The private parts, which the command and the review reach too.
type (
	origin     = private.Part[record.Private]
	provenance = private.Part[record.Provenance]
)

// With returns a with the given correspondences in place of its own. In the format that a was read in, it still
// writes all else that the file had: the header, and rows or cells that are not correspondences.
func (a *Alignment) With(cs []Correspondence) *Alignment {
	other := *a
	other.Correspondences = cs
	return &other
}

// Excerpt is [Alignment.With] for a list that is not to replace a, such as what a repair removed. It keeps only the
// header, without SSSOM's rows about literals and missing terms or EDOAL's cells that OWL cannot say.
func (a *Alignment) Excerpt(cs []Correspondence) *Alignment {
	other := a.With(cs)
	other.excerpt = true
	return other
}

// Carrying returns a, which as SSSOM also writes the rows of other SSSOM files that are not correspondences. It is
// for an alignment that is to be given the correspondences of those files too.
func (a *Alignment) Carrying(others ...*Alignment) *Alignment {
	carrier := *a
	for _, other := range others {
		carrier.furtherHeaders = append(slices.Clip(carrier.furtherHeaders), other.header)
	}
	return &carrier
}

func fromSet(set *record.Set) *Alignment {
	a := &Alignment{
		SourceOntology: set.SourceOntology, TargetOntology: set.TargetOntology,
		Correspondences: correspondencesOf(set.Records), Warnings: set.Warnings.Lines(), header: set.Header,
	}
	*private.Of(&a.provenance) = set.Provenance
	return a
}

func correspondencesOf(records []record.Record) []Correspondence {
	list := make([]Correspondence, len(records))
	for i, r := range records {
		c := &list[i]
		*c = Correspondence{r.Source, r.Target, Relation(r.Relation), r.Confidence, r.Line, r.Comment, r.Justification, r.Negated, origin{}}
		*private.Of(c) = record.Private{Origin: r.Origin, Complex: r.Complex, Chances: r.Chances}
	}
	return list
}

func (a *Alignment) toSet() *record.Set {
	set := &record.Set{
		SourceOntology: a.SourceOntology, TargetOntology: a.TargetOntology,
		Records: make([]record.Record, len(a.Correspondences)), Header: a.header, Excerpt: a.excerpt,
		FurtherHeaders: a.furtherHeaders, Provenance: *private.Of(&a.provenance), VerbatimIdentifiers: a.VerbatimIdentifiers,
	}
	for i := range a.Correspondences {
		set.Records[i] = a.Correspondences[i].toRecord()
	}
	return set
}

func (c *Correspondence) toRecord() record.Record {
	return record.Record{
		Source: c.Source, Target: c.Target, Relation: string(c.Relation), Confidence: c.Confidence, Line: c.Line,
		Comment: c.Comment, Justification: c.Justification, Negated: c.Negated, Origin: private.Of(c).Origin, Complex: private.Of(c).Complex,
	}
}
