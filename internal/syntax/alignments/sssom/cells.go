package sssom

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// cell is a value to put in a row. Its column is added to the table if need be, unless the value is empty.
type cell struct{ column, value string }

// changes returns the cells in which r differs from a row that is about the same entities.
func (w *writer) changes(r record.Record, origin *row, isRenamed bool) (cells []cell) {
	said := origin.said
	if r == said && !isRenamed {
		return nil
	}
	old := origin.slots()
	if r.Relation != said.Relation {
		cells = append(cells, cell{predicateID, w.predicate(r.Relation, origin)}, cell{"predicate_label", ""})
	}
	if r.Relation != said.Relation || isRenamed {
		cells = append(cells, uncredited...)
		r = unreviewed(r, origin)
	}
	if r.Negated != said.Negated {
		cells = append(cells, modifierCell(r.Negated))
	}
	if r.Justification != said.Justification {
		cells = append(cells, cell{justification, w.justification(r.Justification)})
	}
	if r.Confidence != said.Confidence {
		cells = append(cells, confidenceCells(r.Confidence, valueOf(old, other))...)
	}
	if r.Comment != "" {
		cells = append(cells, w.commentCell(valueOf(old, comment), r.Comment))
	}
	return cells
}

// uncredited empties the slots that say who stands behind a row, for one that has come to say something else.
var uncredited = func() (cells []cell) {
	for _, s := range standard {
		if s.is(credit) {
			cells = append(cells, cell{column: s.name})
		}
	}
	return cells
}()

// unreviewed returns a changed record without the claim that a person made or checked it. The reviewer's agreement
// passes into the confidence, or else a mapping that was rejected would come out trusted.
func unreviewed(r record.Record, origin *row) record.Record {
	said := origin.said
	if r.Justification == said.Justification && (r.Justification == "semapv:ManualMappingCuration" || r.Justification == "semapv:MappingReview") {
		if r.Justification = "semapv:LogicalReasoning"; r.Relation == said.Relation {
			r.Justification = "semapv:MappingChaining" // through the term's replacement
		}
	}
	if a := AssessmentOf(origin); a.Reviewed && !r.Negated && said.Confidence >= 0 && valueOf(origin.slots(), agreement) != "" {
		share, weight := 1.0, math.Abs(a.Agreement)
		if said.Confidence > 0 {
			share = r.Confidence / said.Confidence
		}
		r.Confidence = math.Round(share*((1-weight)*said.Confidence+weight*(a.Agreement+1)/2)*1e12) / 1e12
	}
	return r
}

// renamed adds to the cells of a row the terms that replace obsolete ones, and their labels if the row may have such.
func (w *writer) renamed(cells []cell, renamings [2]record.Renaming) []cell {
	for i, end := range [...]string{"subject", "object"} {
		if renamings[i].To == "" {
			continue
		}
		cells = append(cells, cell{end + "_id", w.identifier(renamings[i].To)}, cell{end + "_source_version", ""})
		if label := end + "_label"; w.place(label) >= 0 || valueOf(cells, label) != "" {
			cells = append(cells, cell{label, w.guarded(renamings[i].Label)})
		}
	}
	return cells
}

// guarded keeps a spreadsheet from running text that no SSSOM file had.
func (w *writer) guarded(text string) string {
	if _, isNumber := record.ParseNumber(text); isNumber || !w.guards {
		return text
	}
	return unquote(tsv.Tab.Escape(text))
}

// Labels is the Origin of a record that no file has yet, and whose row is to name its ends.
type Labels struct{ Subject, Object string }

// IsOrigin implements [record.Origin].
func (Labels) IsOrigin() {}

// Amended is the Origin of a record whose row is to have some cells set, or emptied. An entity reference is given as an IRI.
type Amended struct {
	Former record.Origin
	Cells  [][2]string
}

// IsOrigin implements [record.Origin].
func (Amended) IsOrigin() {}

func (w *writer) amended(cells []cell, a Amended) []cell {
	for _, c := range a.Cells {
		if column, value := c[0], c[1]; value != "" && w.slot(column).is(reference) {
			cells = append(cells, cell{column, w.identifier(value)})
		} else {
			cells = append(cells, cell{column, w.guarded(value)})
		}
	}
	return cells
}

// newCells returns a row for a record that no SSSOM file has.
func (w *writer) newCells(r record.Record) []cell {
	cells := []cell{
		{subjectID, w.identifier(r.Source)}, {predicateID, w.newPredicate(r)}, {objectID, w.identifier(r.Target)}, modifierCell(r.Negated),
	}
	labels, isLabelled := r.Origin.(Labels)
	if !isLabelled && w.entities != nil && (w.isNew || w.place(subjectLabel) >= 0 || w.place(objectLabel) >= 0) {
		labels = Labels{w.entities(r.Source).Label, w.entities(r.Target).Label}
	}
	cells = append(cells, cell{subjectLabel, w.guarded(labels.Subject)}, cell{objectLabel, w.guarded(labels.Object)})
	if w.isNew {
		cells = append(cells, w.handed...)
	}
	if w.place(justification) >= 0 || r.Justification != "" && w.place(matchType) < 0 {
		cells = append(cells, cell{justification, w.justification(r.Justification)})
	}
	if r.Confidence != 1 || w.place(confidence) >= 0 {
		cells = append(cells, confidenceCells(r.Confidence, "")...)
	}
	if r.Comment != "" {
		cells = append(cells, w.commentCell("", r.Comment))
	}
	return cells
}

// guestCells returns the row of a record from another SSSOM file, with what that left to be guessed spelled out.
func (w *writer) guestCells(origin *row) []cell {
	cells, said := w.carried(origin), origin.said
	for _, end := range [...]cell{{subjectID, said.Source}, {objectID, said.Target}} {
		if _, declared := origin.document.prefixes.Expand(origin.cells().Cell(origin.document.column(end.column))); !declared {
			cells = append(cells, cell{end.column, w.identifier(end.value)})
		}
	}
	if indexOf(cells, justification) < 0 && (w.place(justification) >= 0 || said.Justification != "" && w.place(matchType) < 0) {
		cells = append(cells, cell{justification, w.justification(said.Justification)})
	}
	return cells
}

func (w *writer) identifier(text string) string {
	// An IRI with a space is none, and sssom-py drops its row.
	if !curie.HasScheme(text) || strings.ContainsFunc(text, unicode.IsSpace) || strings.HasPrefix(text, record.TextNamespace) {
		return w.curies.CompressAs(record.TextIRI(text), "text", record.TextNamespace)
	}
	// A plain table may have had CURIEs.
	iri, declared := w.prefixes.Expand(text)
	if !declared {
		iri, _ = curie.Guess(text)
	}
	return w.curies.Compress(iri)
}

func (w *writer) justification(text string) string {
	return w.identifier(cmp.Or(text, "semapv:UnspecifiedMatching"))
}

// families holds the predicates for "=", "<" and ">" that belong together. The first serves where nothing else does.
var families = [][3]string{
	{curie.SKOS + "exactMatch", curie.SKOS + "broadMatch", curie.SKOS + "narrowMatch"},
	{curie.OWL + "equivalentClass", curie.RDFS + "subClassOf", curie.SSSOM + "superClassOf"},
	{curie.OWL + "equivalentProperty", curie.RDFS + "subPropertyOf", curie.SKOS + "narrowMatch"},
	{curie.SEMAPV + "crossSpeciesExactMatch", curie.SEMAPV + "crossSpeciesBroadMatch", curie.SEMAPV + "crossSpeciesNarrowMatch"},
}

// predicate spells a relation, as near as it can to the predicate of the row that it came from, if any.
func (w *writer) predicate(relation string, origin *row) string {
	family := 0
	if origin != nil {
		text := origin.cells().Cell(origin.document.column(predicateID))
		iri, _ := origin.document.prefixes.Expand(text)
		family = max(0, slices.IndexFunc(families, func(f [3]string) bool { return slices.Contains(f[:], iri) }))
	}
	if _, isLogical := record.Mirror(relation); !isLogical {
		return w.identifier(relation)
	}
	wanted := spelling{relation, family}
	if _, known := w.spellings[wanted]; !known {
		w.spellings[wanted] = w.identifier(w.readAs(wanted))
	}
	return w.spellings[wanted]
}

// newPredicate says owl:sameAs where a matcher has paired two individuals. A row of a file may have meant less.
func (w *writer) newPredicate(r record.Record) string {
	const sameAs = curie.OWL + "sameAs"
	if r.Relation == "=" && r.Line == 0 && w.entities != nil && w.readings.Find(sameAs) == "=" &&
		record.SharedKind(w.entities(r.Source), w.entities(r.Target), owl.Class) == owl.NamedIndividual {
		return w.identifier(sameAs)
	}
	return w.predicate(r.Relation, nil)
}

type spelling struct {
	relation string
	family   int
}

// readAs returns a predicate that will be read back as the relation, under the readings in force.
func (w *writer) readAs(s spelling) string {
	usual := families[s.family][strings.Index("=<>", s.relation)]
	candidates := append([]string{usual}, families[s.family][:]...)
	for _, family := range families {
		candidates = append(candidates, family[:]...)
	}
	for _, predicate := range candidates {
		if w.readings.Find(predicate) == s.relation {
			return predicate
		}
	}
	return s.relation
}

func modifierCell(negated bool) cell {
	if negated {
		return cell{modifier, "Not"}
	}
	return cell{modifier, ""}
}

// confidenceCells spells a confidence, given what the column "other" holds so far.
func confidenceCells(value float64, others string) []cell {
	isReplaced := func(pair string) bool { return pair == "" || strings.HasPrefix(pair, rawConfidence) }
	pairs := slices.DeleteFunc(strings.Split(others, "|"), isReplaced)
	text := record.FormatConfidence(value)
	if value < 0 || value > 1 {
		text, pairs = "", append(pairs, rawConfidence+text)
	} else if !strings.Contains(others, rawConfidence) {
		return []cell{{confidence, text}}
	}
	return []cell{{confidence, text}, {other, strings.Join(pairs, "|")}}
}

// commentCell keeps what the curator wrote. The new remark takes one line, since many readers of SSSOM go by lines.
func (w *writer) commentCell(old, added string) cell {
	added = strings.Join(strings.Fields(added), " ")
	if old != "" {
		return cell{comment, old + "; " + added}
	}
	return cell{comment, w.guarded(added)}
}
