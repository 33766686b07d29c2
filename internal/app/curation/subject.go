// Package curation puts a repair, a match or a set of links into the one form in which a review works on it.
package curation

import (
	"context"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
)

// Subject is what is under review.
type Subject struct {
	// Table starts with the Given rows. Any others have come from decisions.
	Table *page.Table
	Given int
	// Undecided is the solution under no decision.
	Undecided *Solution
	Entities
	// Solve returns the solution under some decisions, or a *Contradiction. It ends soon after ctx does, with that one's
	// error. Calls of it and of the solutions' functions must take turns.
	Solve func(ctx context.Context, file *decisions.File) (*Solution, error)
	// IsAdded reports whether a result would have a correspondence from the decisions file, with its cells there.
	IsAdded func(decisions.Key) bool
}

// Entities describes what the rows are about. It is safe for concurrent use, also during a solve.
type Entities interface {
	Compare(c alignment.Correspondence) page.Detail
	// Search returns at most so many entities that go by some words or by an identifier, the best first. Unless
	// counterpart is empty, they are those to which that entity could be mapped.
	Search(query, counterpart string, most int) []page.Hit
}

// Solution is what follows from some decisions.
type Solution struct {
	Alignment *alignment.Alignment
	Score     float64
	Optimal   bool
	// Outcome has no explanations, and no margins if those take work.
	Outcome page.Outcome
	// Explain returns nil for a row that no conflict has removed.
	Explain func(ctx context.Context, row int) (*page.Explanation, error)
	// Refine returns the outcome with its margins, which are then not nil, and with the queue that those give.
	Refine func(ctx context.Context) (page.Outcome, error)
}

// Contradiction is some rows that cannot all be kept.
type Contradiction struct {
	Cause       coalign.Cause     `json:"cause"`
	Rows        []int             `json:"rows"`
	Explanation *page.Explanation `json:"explanation,omitempty"`
	Message     string            `json:"-"`
}

func (c *Contradiction) Error() string { return c.Message }

// split returns what a file keeps and rejects, spelled as the given rows are.
func (s *Subject) split(file *decisions.File) (keep, reject []alignment.Correspondence) {
	rows := s.Table.Rows()
	return file.Split(func(key decisions.Key) (alignment.Correspondence, bool) {
		if row, found := s.Table.Find(key); found && row < s.Given {
			return rows[row], true
		}
		return alignment.Correspondence{}, false
	})
}
