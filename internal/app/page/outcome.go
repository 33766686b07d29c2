package page

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/prose"
)

// Summary is the words at the top of a page.
type Summary struct {
	Verdict string `json:"verdict"`
	Tone    Tone   `json:"tone"`
	// Claims says what is proved and what that covers, in a sentence or two each.
	Claims []string `json:"claims"`
	// Gaps lists what it does not cover.
	Gaps     []string `json:"gaps,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// Tone is how a verdict is marked.
type Tone string

// The tones.
const (
	Proved    Tone = "proved"
	Qualified Tone = "qualified"
	Failed    Tone = "failed"
)

// Figure is a number with its caption.
type Figure struct {
	Value   string `json:"value"`
	Caption string `json:"caption"`
}

// Outcome is what became of the rows of a table. It lists only the exceptions, as most rows are simply kept.
type Outcome struct {
	Summary
	Figures    []Figure                     `json:"figures"`
	Removals   []Removal                    `json:"removals,omitempty"`
	Causes     []rootCause                  `json:"causes,omitempty"`
	Unresolved map[coalign.Unresolved][]int `json:"unresolved"`
	Decisions  map[int]decisions.Decision   `json:"decisions,omitempty"`
	Notes      map[int]decisions.Note       `json:"notes,omitempty"`
	// Margins is closest first, and nil until they have been looked for.
	Margins []Margin `json:"margins"`
	// Queue has, in a review, the undecided rows with the most useful question first.
	Queue []int `json:"queue,omitempty"`
}

// Removal is a row that a repair left out or weakened, or that a check found to break a constraint.
type Removal struct {
	Row     int           `json:"row"`
	Cause   coalign.Cause `json:"cause"`
	Against []int         `json:"against,omitempty"`
	// Reason follows "it". That of a conflict leaves out the rows that it is against.
	Reason      string             `json:"reason"`
	Remains     alignment.Relation `json:"remains,omitempty"`
	Explanation *Explanation       `json:"explanation,omitempty"`
}

// Causes beside those of a repair.
const (
	// Dropped is that of a candidate which its matcher or linker has passed over, so that it competes only if it is kept.
	Dropped coalign.Cause = "dropped"
	// Inconsistent is that of a link under which the merge has no model.
	Inconsistent coalign.Cause = "inconsistent"
)

type rootCause struct {
	Explanation *Explanation `json:"explanation"`
	Classes     []string     `json:"classes"`
	Cycle       int          `json:"cycle"`
}

// OutcomeOf describes a repair, without explanations. Its removals are those of r.Removed and then r.Weakened.
func (t *Table) OutcomeOf(r *coalign.Repaired, summary Summary) Outcome {
	o := Outcome{Summary: summary, Unresolved: t.unresolved(&r.Report)}
	o.Figures = []Figure{{prose.Number(r.Kept), "kept of " + prose.Number(r.Correspondences)}, {prose.Number(len(r.Removed)), "removed"}}
	if len(r.Weakened) > 0 {
		o.Figures = append(o.Figures, Figure{prose.Number(len(r.Weakened)), "weakened"})
	}
	o.Figures = append(o.Figures, Figure{prose.Score(r.Score), "total " + string(r.Objective)})
	if !r.Optimal {
		o.Figures = append(o.Figures, Figure{prose.Score(r.Bound), "upper bound"})
	}
	for _, removal := range slices.Concat(r.Removed, r.Weakened) {
		o.Removals = append(o.Removals, t.list(removal))
	}
	return o
}

func (t *Table) list(removal coalign.Removal) Removal {
	listed := Removal{Row: t.Add(removal.Correspondence), Cause: removal.Cause, Against: t.RowsOf(removal.Against), Reason: removal.Reason}
	if removal.Cause == coalign.CauseConflict {
		listed.Reason = "makes " + removal.Harm.Text
	}
	listed.Remains = t.alongRow(listed.Row, removal.Source, removal.Remains)
	return listed
}

// alongRow returns a relation from some source the way round that a row stands.
func (t *Table) alongRow(row int, source string, relation alignment.Relation) alignment.Relation {
	if t.Rows()[row].Source != source {
		return cmp.Or(mirrored[relation], relation)
	}
	return relation
}

var mirrored = map[alignment.Relation]alignment.Relation{alignment.Narrower: alignment.Wider, alignment.Wider: alignment.Narrower}

func (t *Table) unresolved(r *coalign.Report) map[coalign.Unresolved][]int {
	rows := map[coalign.Unresolved][]int{}
	for kind, list := range r.Unresolved {
		rows[kind] = t.RowsOf(list)
	}
	return rows
}

// Decided returns the decisions of a file on the rows that the table has.
func (t *Table) Decided(file *decisions.File) map[int]decisions.Decision {
	return byRow(t, file.ByKey())
}

// Notes returns the comments and signatures of a file on the rows that the table has.
func (t *Table) Notes(file *decisions.File) map[int]decisions.Note { return byRow(t, file.Notes()) }

func byRow[V any](t *Table, byKey map[decisions.Key]V) map[int]V {
	values := make(map[int]V, len(byKey))
	for key, value := range byKey {
		if row, found := t.Find(key); found {
			values[row] = value
		}
	}
	return values
}
