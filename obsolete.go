package coalign

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/annotations"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/ontology"
)

// ObsoleteTerm is a term that rows name, though an ontology has deprecated it or merged it into another.
type ObsoleteTerm struct {
	IRI string `json:"iri"`
	// Replacements lists the terms in use that take its place, after any chain of replacements. Consider lists those
	// that an ontology only suggests.
	Replacements []string `json:"replacements,omitempty"`
	Consider     []string `json:"consider,omitempty"`
	// Replaced says that the rows now have its one replacement instead.
	Replaced bool `json:"replaced"`
	// Rows counts the rows that name it, also among those to keep or reject. File and Line locate the first.
	Rows int    `json:"rows"`
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
}

// ReplaceObsolete returns the alignments as Input.ReplaceObsolete reasons with them, and leaves those given as they are.
// In each row, a term that the ontologies have made obsolete gives way to its replacement, if it has exactly one.
func ReplaceObsolete(ontologies []*ontology.Ontology, alignments []*alignment.Alignment) []*alignment.Alignment {
	sides := sidesOf(ontologies)
	obsolete := annotations.FindObsolete(sides)
	if obsolete.IsEmpty() {
		return slices.Clone(alignments)
	}
	prefixes := make([]curie.Map, len(alignments))
	for i, a := range alignments {
		prefixes[i] = private.Of(a).Readings.Declared()
	}
	sides = annotations.Expand(sides, nil)
	merged := candidates.Merge(sides)
	return replacer{obsolete, names{merged, vocabulary.New(merged, sides, prefixes)}}.replaceIn(alignments)
}

// current returns some further alignments with the replacements that the task's own have.
func (t *task) current(alignments []*alignment.Alignment) []*alignment.Alignment {
	if !t.input.ReplaceObsolete {
		return alignments
	}
	return replacer{t.obsolete, t.names()}.replaceIn(alignments)
}

type replacer struct {
	obsolete annotations.Obsolete
	names
}

func (r replacer) replaceIn(alignments []*alignment.Alignment) (replaced []*alignment.Alignment) {
	for _, a := range alignments {
		rows := slices.Clone(a.Correspondences)
		for i := range rows {
			c := &rows[i]
			expressions := private.Of(c).Complex.Replace(func(identifier string) string { return r.rename(identifier).To })
			if ends := [...]record.Renaming{r.rename(c.Source), r.rename(c.Target)}; ends != [2]record.Renaming{} || expressions != private.Of(c).Complex {
				private.Of(c).Complex = expressions
				c.Source, c.Target = cmp.Or(ends[0].To, c.Source), cmp.Or(ends[1].To, c.Target)
				private.Of(c).Origin = &record.Renamed{Former: private.Of(c).Origin, Ends: ends}
			}
		}
		replaced = append(replaced, a.With(rows))
	}
	return replaced
}

func (r replacer) rename(identifier string) record.Renaming {
	iri := r.vocabularies.IRI(identifier)
	if !r.obsolete.Has(iri) {
		return record.Renaming{}
	}
	replacements, _ := r.obsolete.Successors(iri)
	if len(replacements) != 1 {
		return record.Renaming{}
	}
	return record.Renaming{From: identifier, To: r.spellLike(identifier, iri, replacements[0]), Label: r.merged.Label(replacements[0])}
}

// spellLike keeps a table of CURIEs one of CURIEs, where some CURIE stands for the replacement.
func (r replacer) spellLike(identifier, iri, replacement string) string {
	if identifier == iri {
		return replacement
	}
	prefix, local, _ := strings.Cut(identifier, ":")
	for _, spelling := range []string{
		prefix + ":" + strings.TrimPrefix(replacement, strings.TrimSuffix(iri, local)),
		strings.Replace(owl.LocalName(replacement), "_", ":", 1),
	} {
		if r.vocabularies.IRI(spelling) == replacement {
			return spelling
		}
	}
	return replacement
}

// obsoleteTerms lists those that some alignments name or have had replaced, in the order of their first rows.
func (t *task) obsoleteTerms(alignments []*alignment.Alignment) (terms []ObsoleteTerm) {
	if t.obsolete.IsEmpty() {
		return nil
	}
	places := map[string]int{}
	for _, a := range alignments {
		for i := range a.Correspondences {
			c := &a.Correspondences[i]
			note := func(identifier string, replaced bool) {
				iri := t.candidates.IRIOf(identifier)
				if !t.obsolete.Has(iri) {
					return
				} else if _, listed := places[iri]; !listed {
					term := ObsoleteTerm{IRI: iri, Replaced: true, File: a.File, Line: c.Line}
					term.Replacements, term.Consider = t.obsolete.Successors(iri)
					places[iri], terms = len(terms), append(terms, term)
				}
				term := &terms[places[iri]]
				term.Rows, term.Replaced = term.Rows+1, term.Replaced && replaced
			}
			read, renamings := record.Record{Source: c.Source, Target: c.Target, Origin: private.Of(c).Origin}.AsRead()
			for end, iri := range slices.Compact([]string{t.candidates.IRIOf(read.Source), t.candidates.IRIOf(read.Target)}) {
				note(iri, renamings[end].To != "")
			}
			if expressions := private.Of(c).Complex; expressions != nil {
				for j, identifier := range slices.Concat(expressions.Replaced, expressions.Inner()) {
					note(identifier, j < len(expressions.Replaced))
				}
			}
		}
	}
	return terms
}
