package review

import (
	"slices"
	"sync"

	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
)

// record is a decisions file by the rows of the table. That view is made on demand, so no acknowledgement waits for it.
type record struct {
	file    *decisions.File
	decided func() map[int]decisions.Decision
	notes   func() map[int]decisions.Note
}

func newRecord(file *decisions.File, table *page.Table) *record {
	return &record{
		file:    file,
		decided: sync.OnceValue(func() map[int]decisions.Decision { return table.Decided(file) }),
		notes:   sync.OnceValue(func() map[int]decisions.Note { return table.Notes(file) }),
	}
}

// differences returns the rows on which two records bind the solver differently. Nil is the record of no decision.
func (r *record) differences(earlier *record) (rows []int) {
	var before map[int]decisions.Decision
	if earlier != nil {
		before = earlier.decided()
	}
	after := r.decided()
	for row, decision := range after {
		if decision.Binds() && decision != before[row] {
			rows = append(rows, row)
		}
	}
	for row, decision := range before {
		if decision.Binds() && !after[row].Binds() {
			rows = append(rows, row)
		}
	}
	slices.Sort(rows)
	return rows
}

// listRowsOf gives each correspondence of a file a row.
func (r *Review) listRowsOf(file *decisions.File) {
	for key, c := range file.Correspondences {
		// The file has a complex correspondence without its expressions.
		if _, listed := r.subject.Table.Find(key); !listed {
			r.subject.Table.Add(c)
		}
	}
}
