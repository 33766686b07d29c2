package curation

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
)

// mostDetails keeps a report within a few megabytes.
const mostDetails = 5000

// Report returns the page of the links. It has the records of the most doubtful rows: those that reach the threshold and
// were left out, and then those nearest to it.
func (c *Choice) Report() *page.Page {
	l := c.links
	for _, p := range private.Of(c.Linked).Links {
		l.rowsOf(p) // a decision may keep what is no candidate
	}
	o := c.outcome()
	o.Margins = []page.Margin{}
	rows := l.Table.Rows()
	order, distance := make([]int, len(rows)), make([]float64, len(rows))
	for row := range rows {
		order[row], distance[row] = row, math.Abs(rows[row].Confidence-c.Threshold)
	}
	for _, removal := range o.Removals {
		if removal.Cause != page.Dropped && removal.Cause != coalign.CauseRejected {
			distance[removal.Row]--
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(distance[a], distance[b]) })
	if len(order) > mostDetails {
		o.Claims = append(o.Claims, fmt.Sprintf("This report has the records of only the %s most doubtful of its %s rows; --review shows all.", prose.Number(mostDetails), prose.Number(len(rows))))
	}
	details := map[int]page.Detail{}
	for _, row := range order[:min(len(order), mostDetails)] {
		details[row] = l.Compare(rows[row])
	}
	return &page.Page{Table: l.Table, State: o, Details: details}
}
