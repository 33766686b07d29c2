package sssom

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// cell is a value to put in a row. Its column is added to the table if need be, unless the value is empty.
type cell struct{ column, value string }

// changes returns the cells in which r differs from a row that is about the same entities.
func (w *writer) changes(r record.Record, origin *row) []cell {
	said := origin.said
	if r == said {
		return nil
	}
	var cells []cell
	old := origin.cells()
	if r.Relation != said.Relation {
		cells = append(cells, cell{predicateID, w.predicate(r.Relation, origin)})
	}
	if r.Negated != said.Negated {
		cells = append(cells, modifierCell(r.Negated))
	}
	if r.Justification != said.Justification {
		cells = append(cells, cell{justification, w.justification(r.Justification)})
	}
	if r.Confidence != said.Confidence {
		cells = append(cells, confidenceCells(r.Confidence, old.Cell(w.place(other)))...)
	}
	if r.Comment != "" {
		cells = append(cells, commentCell(old.Cell(w.place(comment)), r.Comment))
	}
	return cells
}

// renamed adds to the cells of a row the terms that replace obsolete ones, and their labels if the row may have such.
func (w *writer) renamed(cells []cell, renamings [2]record.Renaming) []cell {
	for i, columns := range [...][2]string{{subjectID, "subject_label"}, {objectID, "object_label"}} {
		if renamings[i].To == "" {
			continue
		}
		cells = append(cells, cell{columns[0], w.identifier(renamings[i].To)})
		if w.place(columns[1]) >= 0 || slices.ContainsFunc(cells, func(c cell) bool { return tsv.Fold(c.column) == tsv.Fold(columns[1]) }) {
			cells = append(cells, cell{columns[1], renamings[i].Label})
		}
	}
	return cells
}

// Labels is the Origin of a record that no file has yet, and whose row is to name its ends.
type Labels struct{ Subject, Object string }

// IsOrigin implements [record.Origin].
func (Labels) IsOrigin() {}

// newCells returns a row for a record from elsewhere. One from another SSSOM file brings its other cells.
func (w *writer) newCells(r record.Record, origin *row) []cell {
	var cells []cell
	var remark, others string
	if origin != nil {
		from, old := origin.document, origin.cells()
		for place, name := range from.columns {
			if column := tsv.Fold(name); !slices.Contains(notCarried, column) && (column != "matchtype" || w.place(name) >= 0) {
				cells = append(cells, cell{name, w.carry(column, old.Cell(place), from)})
			}
		}
		remark, others = old.Cell(from.column(comment)), old.Cell(from.column(other))
		w.adopt(old.Cell(from.column(subjectID)), from)
		w.adopt(old.Cell(from.column(objectID)), from)
	}
	if labels, ok := r.Origin.(Labels); ok {
		cells = append(cells, cell{"subject_label", labels.Subject}, cell{"object_label", labels.Object})
	}
	cells = append(cells,
		cell{subjectID, w.identifier(r.Source)}, cell{predicateID, w.predicate(r.Relation, origin)},
		cell{objectID, w.identifier(r.Target)}, modifierCell(r.Negated))
	if w.place(justification) >= 0 || r.Justification != "" && (w.place(matchType) < 0 || origin != nil && origin.document.column(justification) >= 0) {
		cells = append(cells, cell{justification, w.justification(r.Justification)})
	}
	if r.Confidence != 1 || w.place(confidence) >= 0 {
		cells = append(cells, confidenceCells(r.Confidence, others)...)
	}
	if r.Comment != "" {
		cells = append(cells, commentCell(remark, r.Comment))
	}
	return cells
}

// otherRows returns the rows of another file that are not records.
func (w *writer) otherRows(from *document) (rows [][]cell) {
	// Only its type may show that a row maps a literal, and the file may give that once for all rows.
	types := []cell{{"subject_type", from.metadata.text("subject_type")}, {"object_type", from.metadata.text("object_type")}}
	for _, r := range from.rows {
		if r.said.Origin != nil {
			continue
		}
		cells, old := slices.Clone(types), r.cells()
		for place, name := range from.columns {
			switch column, value := tsv.Fold(name), old.Cell(place); {
			case value == "" || column == "" || column == "mappingcardinality":
			case column == confidence:
				cells = append(cells, cell{name, plainNumber(value)})
			default:
				cells = append(cells, cell{name, w.carry(column, value, from)})
			}
		}
		w.addColumns(cells)
		rows = append(rows, cells)
	}
	return rows
}

// notCarried holds the folded names of the columns that come from the record, or that hold only within their file.
var notCarried = []string{
	"", "subjectid", "predicateid", "predicatemodifier", "objectid", "mappingjustification", "confidence", "mappingcardinality",
}

// carry respells a cell of another file with this one's prefixes.
func (w *writer) carry(column, value string, from *document) string {
	refersToEntities := slices.ContainsFunc([]string{"id", "source", "field", "rule", "item", "preprocessing", "justification"},
		func(suffix string) bool { return strings.HasSuffix(column, suffix) })
	if !refersToEntities {
		return value
	}
	parts := strings.Split(value, "|")
	for i, part := range parts {
		parts[i] = w.adopt(part, from)
	}
	return strings.Join(parts, "|")
}

// adopt respells a CURIE of another file, under the same prefix if that is free.
func (w *writer) adopt(text string, from *document) string {
	iri, declared := from.prefixes.Expand(text)
	if !declared {
		return text
	}
	prefix, local, _ := strings.Cut(text, ":")
	return w.curies.CompressAs(iri, prefix, iri[:len(iri)-len(local)])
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
		if relation == origin.said.Relation {
			return w.adopt(text, origin.document)
		}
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
func commentCell(old, added string) cell {
	added = strings.Join(strings.Fields(added), " ")
	if old != "" {
		added = old + "; " + added
	}
	return cell{comment, added}
}
