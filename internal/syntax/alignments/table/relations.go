package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// content is what a further column holds, as far as that shows whether it is one of relations.
type content struct {
	filled, known, methods int
	line                   int      // of the first known one
	terms                  []string // the different cells, until they are too many
	isProse                bool
}

// A column of relations has a few short terms, over and over.
const mostTerms, mostWords, longestRelation = 8, 3, 100

// methods start the words for how a match was found, which is what some mean by its type.
var methods = []string{"lexical", "logical", "manual", "auto", "human", "curated", "semantic", "structural", "string", "label", "synonym", "xref", "unspecified", "semapv:", "sssomc:"}

func (c *content) add(cell string, line int, readings *record.Readings) {
	c.filled++
	if len(cell) <= longestRelation && readings.Knows(cell) {
		c.known, c.line = c.known+1, cmp.Or(c.line, line)
	} else if slices.ContainsFunc(methods, func(m string) bool { return strings.EqualFold(cell[:min(len(m), len(cell))], m) }) {
		c.methods++
	}
	if !c.isProse && !slices.Contains(c.terms, cell) {
		c.terms = append(c.terms, cell)
		c.isProse = len(c.terms) > mostTerms || strings.Count(cell, " ") >= mostWords
	}
}

func (c *content) isMostlyRelations() bool { return c.known > 0 && 2*c.known >= c.filled }

// likeness says how surely a further column is one of relations.
type likeness int

const (
	unlike   likeness = iota
	doubtful          // not enough to read it so
	byContent
	byHeading
)

func (r *reader) likenessOf(place int) likeness {
	c, name := &r.contents[place], tsv.Fold(r.name(place))
	_, describesEnd := r.endOf(place)
	switch {
	case c.filled == 0 || describesEnd:
		return unlike
	case slices.Contains(likelyRelationNames, name) && (c.known > 0 || c.methods == 0 && r.columns[relationColumn] < 0):
		return byHeading
	case c.isMostlyRelations():
		return byContent
	case c.known == 0 || isHarmless(place, name):
		return unlike
	case !c.isProse && c.filled == len(r.rows):
		return byContent
	case !c.isProse || r.columns[relationColumn] < 0:
		return doubtful
	}
	return unlike
}

// relations counts the rows of a section that give a relation, and those that do not.
type relations struct {
	given  int
	blanks record.Tally
}

func (r *reader) relate(said *record.Record, cell string) {
	if cell == "" {
		r.relations.blanks.Add(said.Line, "")
	} else {
		r.relations.given++
	}
	said.Relation = r.readings.Of(cell)
	originOf(said.Origin).relation = said.Relation
	r.set.StateKindsBy(said, cell)
}

// settleRelations looks for the relations among the further columns, once all their cells are known.
func (r *reader) settleRelations() error {
	likenesses, best := make([]likeness, len(r.contents)), -1
	for place, c := range r.contents {
		likenesses[place] = r.likenessOf(place)
		if likenesses[place] > doubtful && (best < 0 || cmp.Or(cmp.Compare(likenesses[place], likenesses[best]), c.known-r.contents[best].known) > 0) {
			best = place
		}
	}
	nameOf := func(place int) string { return cmp.Or(r.name(place), fmt.Sprint("no. ", place+1)) }
	if best >= 0 && r.columns[relationColumn] < 0 {
		if likenesses[best] == byContent {
			r.set.Warnings.Add(`columns that are read as the relation by their content, as none is named "relation"`, r.contents[best].line, nameOf(best))
		}
		r.columns[relationColumn], r.relations, likenesses[best] = best, relations{}, unlike
		records := r.set.Records[len(r.set.Records)-len(r.rows):]
		for i, row := range r.rows {
			r.relate(&records[i], row.cells().Cell(best))
			if problem := records[i].Problem(); problem != "" {
				return diag.Errorf(records[i].Line, "the correspondence %s", problem)
			}
		}
	}
	for place, likeness := range likenesses {
		if likeness != unlike {
			r.set.Warnings.Add(`columns that look like relations, but are not read; to read one, let it alone be named "relation"`, r.contents[place].line, nameOf(place))
		}
	}
	if r.relations.given > 0 {
		r.relations.blanks.Warn(&r.set.Warnings, `blank relations among given ones, which are read as "="`)
	}
	return nil
}
