package review

import (
	"maps"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
)

// rowsFromDecisions returns the rows that only the decisions file has ever named, by whether the repair has them.
func (r *Review) rowsFromDecisions(p *position) (added, absent []int) {
	for row := r.given; row < len(r.table.Rows()); row++ {
		if p.outcome.Decisions[row] == decisions.Keep && p.contradiction == nil {
			added = append(added, row)
		} else {
			absent = append(absent, row)
		}
	}
	return added, absent
}

// losses returns the rows that a position does not keep whole, each with the relation that remains of it, if any.
func (r *Review) losses(p *position) map[int]alignment.Relation {
	lost := map[int]alignment.Relation{}
	for _, removal := range p.outcome.Removals {
		lost[removal.Row] = removal.Remains
	}
	_, absent := r.rowsFromDecisions(p)
	for _, row := range absent {
		lost[row] = ""
	}
	return lost
}

// change is how the last step altered the repair.
type change struct {
	Action action `json:"action"`
	Edits  []edit `json:"edits,omitempty"`
	// Gained has the rows of which more is kept, and Lost those of which less or another part is.
	Gained []int   `json:"gained,omitempty"`
	Lost   []int   `json:"lost,omitempty"`
	Delta  float64 `json:"delta"`
}

func (r *Review) moveTo(next *position, a action, edits []edit) {
	c := &change{Action: a, Edits: edits, Delta: next.repaired.Score - r.current.repaired.Score}
	before, after := r.losses(r.current), r.losses(next)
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
	r.current, r.change = next, c
	r.revision++
}
