package review

import (
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/prose"
)

// state is all that the page needs besides the table.
type state struct {
	page.Outcome
	Revision string `json:"revision"`
	// Table changes whenever the page's table is out of date.
	Table         string         `json:"table"`
	File          string         `json:"file"`
	Added         []int          `json:"added,omitempty"`
	Absent        []int          `json:"absent,omitempty"`
	Change        *change        `json:"change,omitempty"`
	Contradiction *contradiction `json:"contradiction,omitempty"`
	Unreadable    string         `json:"unreadable,omitempty"`
	CanUndo       bool           `json:"canUndo"`
	CanRedo       bool           `json:"canRedo"`
	Output        string         `json:"output,omitempty"`
	OutputIsFresh bool           `json:"outputIsFresh"`
}

func (r *Review) revisionName() string { return fmt.Sprint(r.run, "-", r.revision) }

func (r *Review) state() state {
	p := r.current
	s := state{
		Outcome: p.outcome, Revision: r.revisionName(), Table: fmt.Sprint(r.run, "-", len(r.table.Rows())), File: r.config.Decisions,
		Change: r.change, Contradiction: p.contradiction, CanUndo: len(r.history.done) > 0, CanRedo: len(r.history.undone) > 0,
		Output: r.config.Output, OutputIsFresh: r.saved == p.repaired,
	}
	s.Added, s.Absent = r.rowsFromDecisions(p)
	count := len(s.Decisions)
	s.Figures = append(slices.Clip(s.Figures), page.Figure{Value: prose.Number(count), Caption: prose.Agree(count, "decision", "decisions")})
	// A difference of two scores is a cost only if both are the best, and of the same candidates.
	if count > 0 && p.contradiction == nil && p.repaired.Optimal && r.undecided.Optimal && len(s.Added) == 0 {
		s.Figures = append(s.Figures, page.Figure{Value: prose.Score(max(r.undecided.Score-p.repaired.Score, 0)), Caption: "their cost"})
	}
	s.Warnings = slices.Concat(s.Warnings, prose.Map(p.file.Rows.Warnings, func(warning string) string { return r.config.Decisions + ": " + warning }))
	if p.contradiction != nil {
		s.Verdict, s.Tone = "The decisions contradict each other", page.Failed
		s.Claims, s.Gaps = []string{"Until that is mended, the page shows the repair without any of them."}, nil
	}
	if r.unreadable != nil {
		s.Unreadable = r.unreadable.Error()
	}
	return s
}

func (r *Review) page() *page.Page {
	return &page.Page{Command: "review", Files: r.config.Files, Table: r.table, State: r.state()}
}
