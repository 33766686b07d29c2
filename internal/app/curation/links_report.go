package curation

import (
	"fmt"
	"maps"
	"slices"

	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
)

// mostDetails keeps a report within a few megabytes.
const mostDetails = 5000

// Report returns the page of the links. It has the records of the rows that a review would ask about first.
func (c *Choice) Report() *page.Page {
	l := c.links
	for _, p := range private.Of(c.Linked).Links {
		l.rowsOf(p) // a decision may keep what is no candidate
	}
	o := c.outcome()
	o.Margins = []page.Margin{}
	rows, order := l.Table.Rows(), l.queue.Order(o)
	order = append(order, slices.Sorted(maps.Keys(o.Decisions))...)
	details := map[int]page.Detail{}
	for _, row := range order {
		if len(details) == mostDetails {
			break
		}
		details[row] = l.Compare(rows[row])
	}
	if len(details) < len(rows) {
		o.Claims = append(o.Claims, fmt.Sprintf("This report has the records of only the %s most doubtful of its %s rows; --review shows all.", prose.Number(len(details)), prose.Number(len(rows))))
	}
	return &page.Page{Table: l.Table, State: o, Details: details}
}
