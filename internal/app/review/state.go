package review

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/prose"
)

// receipt is the answer to a step that is on disk.
type receipt struct {
	Revision string `json:"revision"`
	CanUndo  bool   `json:"canUndo"`
	CanRedo  bool   `json:"canRedo"`
}

// state is all that the page needs besides the table.
type state struct {
	// Outcome has the latest decisions. While Solving, the rest of it is of earlier ones, which differ in the Pending rows.
	page.Outcome
	receipt
	Solving bool  `json:"solving,omitempty"`
	Pending []int `json:"pending,omitempty"`
	// Table changes whenever the page's table is out of date.
	Table         string                  `json:"table"`
	Subject       string                  `json:"subject"`
	File          string                  `json:"file"`
	Reviewer      string                  `json:"reviewer,omitempty"`
	Added         []int                   `json:"added,omitempty"`
	Absent        []int                   `json:"absent,omitempty"`
	Change        *change                 `json:"change,omitempty"`
	Contradiction *curation.Contradiction `json:"contradiction,omitempty"`
	Failure       string                  `json:"failure,omitempty"`
	MarginFailure string                  `json:"marginFailure,omitempty"`
	Unreadable    string                  `json:"unreadable,omitempty"`
	Output        string                  `json:"output,omitempty"`
	OutputIsFresh bool                    `json:"outputIsFresh"`
}

func (r *Review) receipt(m moment) receipt {
	return receipt{fmt.Sprint(r.run, "-", m.revision), len(m.history.done) > 0, len(m.history.undone) > 0}
}

// isUpToDate reports whether nothing but margins has come since a revision.
func (r *Review) isUpToDate(m moment, revision string) bool {
	digits, isOfThisRun := strings.CutPrefix(revision, r.run+"-")
	number, err := strconv.Atoi(digits)
	return isOfThisRun && err == nil && number >= m.basis && number <= m.revision
}

func (r *Review) state(m moment) state {
	p := m.shown
	s := state{
		Outcome: p.Outcome, receipt: r.receipt(m), Solving: m.isSolving(), Table: fmt.Sprint(r.run, "-", len(r.subject.Table.Rows())),
		Subject: r.config.Kind, File: r.config.Decisions, Reviewer: r.config.Reviewer, Change: m.change, Contradiction: p.contradiction(),
		Output: r.config.Output, OutputIsFresh: m.saved != nil && m.saved == p.result && !m.isSolving(),
	}
	if p.isRefined() {
		s.Outcome = *p.refined
	}
	if s.Solving {
		s.Pending = m.record.differences(p.record)
	}
	s.Decisions, s.Notes = m.record.decided(), m.record.notes()
	s.Queue = slices.Concat(reopened(p.Outcome, s.Outcome), s.Queue)
	s.Added, s.Absent = r.rowsFromDecisions(p)
	s.Figures = slices.Concat(s.Figures, r.figures(s, p))
	s.Warnings = slices.Concat(s.Warnings, prose.Map(m.record.file.Read.Warnings, func(warning string) string { return r.config.Decisions + ": " + warning }))
	if p.failure != nil {
		s.Verdict, s.Tone = "The decisions contradict each other", page.Failed
		s.Claims, s.Gaps = []string{"Until that is mended, the page shows the result without any of them."}, nil
		if s.Contradiction == nil {
			s.Verdict, s.Failure = "There is no result under the decisions", p.failure.Error()
		}
	}
	if p.marginFailure != nil {
		s.MarginFailure = "The margins could not be worked out: " + p.marginFailure.Error()
	}
	if m.unreadable != nil {
		s.Unreadable = m.unreadable.Error()
	}
	return s
}

// reopened returns the rows that a solution's queue lacks, as they had a decision then.
func reopened(then, now page.Outcome) (rows []int) {
	for row := range then.Decisions {
		if now.Decisions[row] == "" {
			rows = append(rows, row)
		}
	}
	slices.Sort(rows)
	return rows
}

func (r *Review) figures(s state, p *position) []page.Figure {
	count, undecided := len(s.Decisions), r.subject.Undecided
	figures := []page.Figure{{Value: prose.Number(count), Caption: prose.Agree(count, "decision", "decisions")}}
	// A difference of two scores is a cost only if both are the best, and of the same candidates.
	if count > 0 && !s.Solving && p.failure == nil && p.Optimal && undecided.Optimal && len(s.Added) == 0 && p.Score <= undecided.Score+1e-9 {
		figures = append(figures, page.Figure{Value: prose.Score(max(undecided.Score-p.Score, 0)), Caption: "their cost"})
	}
	return figures
}

func (r *Review) page(m moment) *page.Page {
	return &page.Page{Command: "review", Files: r.config.Files, Table: r.subject.Table, State: r.state(m)}
}
