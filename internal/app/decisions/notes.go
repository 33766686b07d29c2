package decisions

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
)

// The slots of SSSOM that a review fills, beside those of the correspondence.
const (
	subjectLabel  = "subject_label"
	objectLabel   = "object_label"
	reviewerID    = "reviewer_id"
	reviewerLabel = "reviewer_label"
	reviewDate    = "review_date"
	agreement     = "reviewer_agreement"
	comment       = "comment"
	other         = "other"
)

// Note is what a file says of a correspondence beside the decision.
type Note struct {
	Comment  string `json:"comment,omitempty"`
	Reviewer string `json:"reviewer,omitempty"`
	Date     string `json:"date,omitempty"`
}

// Notes returns those that are not empty. Of several comments on a correspondence it has the first.
func (f *File) Notes() map[Key]Note {
	notes := map[Key]Note{}
	for _, row := range f.rows {
		if earlier := notes[row.key]; row.note != (Note{}) {
			note := cmp.Or(earlier, row.note)
			note.Comment = cmp.Or(earlier.Comment, row.note.Comment)
			notes[row.key] = note
		}
	}
	return notes
}

func noteOf(cells [][2]string) Note {
	return Note{valueOf(cells, comment), cmp.Or(valueOf(cells, reviewerLabel), valueOf(cells, reviewerID)), valueOf(cells, reviewDate)}
}

func cellsOf(row alignment.Correspondence) [][2]string { return sssom.Cells(private.Of(&row).Origin) }

func valueOf(cells [][2]string, name string) string {
	for _, cell := range cells {
		if cell[0] == name {
			return cell[1]
		}
	}
	return ""
}

// Signature says who decides, and when. SSSOM allows a date only beside a reviewer, so without one nothing is written.
type Signature struct {
	// Reviewer is an ORCID, an IRI or a name.
	Reviewer string
	Date     time.Time
}

var orcidPattern = regexp.MustCompile(`^(?i:orcid:|(?:https?://)?orcid\.org/)?((?:\d{4}-){3}\d{3}[\dX])$`)

// reviewer has one of its results empty.
func (s Signature) reviewer() (iri, name string) {
	name = strings.Join(strings.Fields(s.Reviewer), " ")
	if found := orcidPattern.FindStringSubmatch(name); found != nil {
		return "https://orcid.org/" + found[1], ""
	} else if strings.Contains(name, "://") && !strings.Contains(name, " ") {
		return name, ""
	}
	return "", name
}

// cells replace those of an earlier reviewer, who did not make the decision.
func (s Signature) cells(decision Decision) [][2]string {
	var date, agrees string
	iri, name := s.reviewer()
	if iri+name != "" {
		if date = s.Date.Format(time.DateOnly); decision == Unsure {
			agrees = "0"
		}
	}
	return [][2]string{{reviewerID, iri}, {reviewerLabel, name}, {reviewDate, date}, {agreement, agrees}}
}
