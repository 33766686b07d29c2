// Package sssom reads and writes SSSOM/TSV. It keeps the text that it read, so that writing gives back every byte
// that the records do not change.
package sssom

import (
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// The columns that are read or written here.
const (
	subjectID     = "subject_id"
	predicateID   = "predicate_id"
	modifier      = "predicate_modifier"
	objectID      = "object_id"
	justification = "mapping_justification"
	matchType     = "match_type" // what mapping_justification was before SSSOM 0.9
	confidence    = "confidence"
	other         = "other"
	comment       = "comment"
)

const (
	// rawConfidence is the key in the column "other" of a confidence outside 0 to 1, which SSSOM forbids.
	// To clamp or rescale it would claim what the matcher did not say.
	rawConfidence = "raw_confidence="
)

// isStandard reports whether some version of SSSOM has a column.
func isStandard(name string) bool {
	folded := tsv.Fold(name)
	for column := range strings.FieldsSeq(standardColumns) {
		if tsv.Fold(column) == folded {
			return true
		}
	}
	return false
}

const standardColumns = `record_id subject_id subject_label subject_category subject_type subject_source subject_source_version
	subject_match_field subject_preprocessing predicate_id predicate_label predicate_modifier predicate_type object_id object_label
	object_category object_type object_source object_source_version object_match_field object_preprocessing mapping_justification
	match_type author_id author_label reviewer_id reviewer_label reviewer_agreement review_date creator_id creator_label license
	mapping_provider mapping_source mapping_cardinality cardinality_scope mapping_tool mapping_tool_id mapping_tool_version
	mapping_date publication_date confidence curation_rule curation_rule_text match_string similarity_score similarity_measure
	semantic_similarity_score semantic_similarity_measure see_also issue_tracker_item other comment mapping_set_confidence`

// document is a file as it was read. It is the Header of its record.Set.
type document struct {
	metadata   metadata
	embedded   metadata // the part of it that is in the text
	prefixes   curie.Map
	undeclared []string // prefixes in use, to which writing must not give another meaning
	text       string
	separator  tsv.Separator
	lineBreak  string
	header     span
	columns    []string // the names in the header
	rows       []*row   // in order, with those that are not records
	// assessments is by row, and may end early.
	assessments []Assessment
}

func (*document) IsHeader() {}

// span is a row's place in the text, less its line break.
type span struct{ start, end int }

// row is the Origin of a record.
type row struct {
	span
	document *document
	index    int
	said     record.Record // zero if the row is incomplete, maps a literal, or says that no term was found
}

func (*row) IsOrigin() {}

func (d *document) column(name string) int { return placeOf(name, d.columns) }

func placeOf(name string, columns []string) int {
	folded := tsv.Fold(name)
	for i, column := range columns {
		if column == name || tsv.Fold(column) == folded {
			return i
		}
	}
	return -1
}

func (r *row) cells() tsv.Row {
	return tsv.Row{Cells: r.document.separator.Split(r.document.text[r.start:r.end])}
}
