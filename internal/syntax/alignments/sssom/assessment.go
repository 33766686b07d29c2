package sssom

import (
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// Assessment is what a file says, beside the confidence, of how far a record can be trusted.
type Assessment struct {
	// Agreement is the reviewer_agreement if Reviewed, and SetConfidence the mapping_set_confidence if Rated.
	Agreement, SetConfidence float64
	Reviewed, Rated          bool
	// OnlySimilarity says that it has a similarity score and no confidence.
	OnlySimilarity bool
}

// IsOrigin implements [record.Origin], for an axiom of a bridge.
func (Assessment) IsOrigin() {}

// AssessmentOf returns the zero value for a record that was not read from SSSOM.
func AssessmentOf(origin record.Origin) Assessment {
	switch origin := origin.(type) {
	case Assessment:
		return origin
	case *record.Renamed:
		return AssessmentOf(origin.Former)
	case *row:
		if assessments := origin.document.assessments; origin.index < len(assessments) {
			return assessments[origin.index]
		}
	}
	return Assessment{}
}

// assessedSlots has the last one for files from before SSSOM 1.0.
var assessedSlots = [...]string{agreement, setConfidence, "similarity_score", "semantic_similarity_score"}

// Take reads a slot, if it is one of an assessment. A bad value is only warned of, as the record means the same without it.
func (a *Assessment) Take(slot, text string, line int, warnings *record.Warnings) {
	number := func(least float64) (float64, bool) {
		value, ok := record.ParseNumber(text)
		if !ok || value < least || value > 1 {
			warnings.Add(fmt.Sprintf("values of %s that are not a number from %v to 1, and are not used", slot, least), line, text)
			return 0, false
		}
		return value, true
	}
	switch slot {
	case agreement:
		a.Agreement, a.Reviewed = number(-1)
	case setConfidence:
		a.SetConfidence, a.Rated = number(0)
	default:
		a.OnlySimilarity = a.OnlySimilarity || slices.Contains(assessedSlots[:], slot)
	}
}

// assessor holds what the metadata says for all rows, and the columns in which a row may say otherwise.
type assessor struct {
	ofSet   Assessment
	columns [len(assessedSlots)]int
	// isIdle spares most files a table of empty assessments.
	isIdle bool
}

func (r *reader) newAssessor() (a assessor) {
	for i, slot := range assessedSlots {
		if a.columns[i] = r.column(slot); r.metadata.has(slot) {
			a.ofSet.Take(slot, r.metadata.text(slot), r.embedded.lineOf(slot), &r.set.Warnings)
		}
	}
	if r.metadata.has(confidence) {
		r.set.Warnings.Add("confidences in the metadata, which are not used, as that of a whole set is "+setConfidence, r.embedded.lineOf(confidence), "")
	}
	a.isIdle = a.ofSet == Assessment{} && slices.Max(a.columns[:]) < 0
	return a
}

// assess is for the latest row.
func (r *reader) assess(cells tsv.Row) {
	if r.assessor.isIdle {
		return
	}
	a := r.assessor.ofSet
	for i, slot := range assessedSlots {
		if text := cells.Cell(r.assessor.columns[i]); text != "" {
			a.Take(slot, text, cells.Line, &r.set.Warnings)
		}
	}
	a.OnlySimilarity = a.OnlySimilarity && r.confidenceOf(cells) == ""
	r.assessments = append(r.assessments, make([]Assessment, len(r.rows)-len(r.assessments))...)
	r.assessments[len(r.rows)-1] = a
}
