package page

import (
	"math"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
)

// Margin is what it would take to keep a removed or weakened row.
type Margin struct {
	Row  int        `json:"row"`
	Kind MarginKind `json:"kind"`
	// Cost is 0 for the kinds that have none.
	Cost float64 `json:"cost"`
	// Changes has the other rows that would fare differently.
	Changes []fate `json:"changes,omitempty"`
}

// MarginKind says what is known of a cost.
type MarginKind string

// The kinds of margin.
const (
	Tie        MarginKind = "tie"
	Exact      MarginKind = "exact"
	LowerBound MarginKind = "bound"
	Unknown    MarginKind = "unknown"
	Unkeepable MarginKind = "never"
)

// fate has the relation that would be kept of a row, which is empty if it would go.
type fate struct {
	Row     int                `json:"row"`
	Remains alignment.Relation `json:"remains,omitempty"`
}

// MarginsOf lists those that a repair has. The list is not nil.
func (t *Table) MarginsOf(r *coalign.Repaired) []Margin {
	margins := []Margin{}
	for _, removal := range r.ClosestFirst() {
		m := removal.Margin
		if m == nil {
			continue
		}
		listed := Margin{Row: t.Add(removal.Correspondence), Kind: Exact, Cost: m.Cost}
		switch {
		case math.IsInf(m.Cost, 1):
			listed.Kind, listed.Cost = Unkeepable, 0
		case m.IsTie():
			listed.Kind = Tie
		case !m.Exact && (m.Cost > 0 || m.MayBeTie()):
			listed.Kind = LowerBound
		case !m.Exact:
			listed.Kind = Unknown
		}
		// A row that would be weakened, or restored, is dropped in one form and added in another.
		added := t.RowsOf(m.Adds)
		for _, row := range t.RowsOf(m.Drops) {
			if row != listed.Row && !slices.Contains(added, row) {
				listed.Changes = append(listed.Changes, fate{Row: row})
			}
		}
		for i, row := range added {
			listed.Changes = append(listed.Changes, fate{row, t.alongRow(row, m.Adds[i].Source, m.Adds[i].Relation)})
		}
		margins = append(margins, listed)
	}
	return margins
}
