// Package queue orders the undecided rows of a review, with the most useful question first.
package queue

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/page"
)

// Ranker has what does not change from one solution to the next.
type Ranker struct {
	table    *page.Table
	evidence *coalign.Evidence
}

// NewRanker prepares to order the rows of a table. The evidence may be nil.
func NewRanker(table *page.Table, evidence *coalign.Evidence) *Ranker {
	return &Ranker{table, evidence}
}

// Order returns the rows on which an outcome has no decision, weakest first.
func (r *Ranker) Order(o page.Outcome) (order []int) {
	rows := r.table.Rows()
	for row := range rows {
		if o.Decisions[row] == "" {
			order = append(order, row)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rows[a].Confidence, rows[b].Confidence) })
	return order
}
