package review

import (
	"maps"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
)

// cause is the steps since the last solution. Of steps of several kinds it has the latest run of one kind.
type cause struct {
	Action action `json:"action"`
	Edits  []edit `json:"edits,omitempty"`
	// MoreEdits counts those that are not listed.
	MoreEdits int `json:"moreEdits,omitempty"`
}

const mostListedEdits = 20

func (c cause) and(a action, edits []edit) cause {
	if a != c.Action {
		c = cause{Action: a}
	}
	listed := min(len(edits), mostListedEdits-len(c.Edits))
	return cause{a, slices.Concat(c.Edits, edits[:listed]), c.MoreEdits + len(edits) - listed}
}

// change is how the latest steps altered the solution.
type change struct {
	cause
	// Gained has the rows of which more is kept, and Lost those of which less or another part is.
	Gained []int   `json:"gained,omitempty"`
	Lost   []int   `json:"lost,omitempty"`
	Delta  float64 `json:"delta"`
}

// changeBetween is nil for the decisions that a review starts with.
func (r *Review) changeBetween(m moment, next *position) *change {
	if m.cause.Action == "" {
		return nil
	}
	c := &change{cause: m.cause, Delta: next.Score - m.shown.Score}
	before, after := r.losses(m.shown), r.losses(next)
	for _, row := range slices.Sorted(maps.Keys(before)) {
		if remains, isLost := after[row]; !isLost || remains != "" && before[row] == "" {
			c.Gained = append(c.Gained, row)
		}
	}
	for _, row := range slices.Sorted(maps.Keys(after)) {
		if remained, wasLost := before[row]; !wasLost || remained != "" && remained != after[row] {
			c.Lost = append(c.Lost, row)
		}
	}
	return c
}

// losses returns the rows that a position does not keep whole, each with the relation that remains of it, if any.
func (r *Review) losses(p *position) map[int]alignment.Relation {
	lost := map[int]alignment.Relation{}
	for _, removal := range p.Outcome.Removals {
		lost[removal.Row] = removal.Remains
	}
	_, absent := r.rowsFromDecisions(p)
	for _, row := range absent {
		lost[row] = ""
	}
	return lost
}

// rowsFromDecisions returns the rows that only the decisions file has ever named, by whether the solution has them.
func (r *Review) rowsFromDecisions(p *position) (added, absent []int) {
	for row, count := r.subject.Given, len(r.subject.Table.Rows()); row < count; row++ {
		if p.record != nil && p.failure == nil && p.record.decided()[row] == decisions.Keep {
			added = append(added, row)
		} else {
			absent = append(absent, row)
		}
	}
	return added, absent
}
