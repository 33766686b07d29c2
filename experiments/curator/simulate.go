package main

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/internal/app/page"
)

// order lists the undecided rows of a solution, as they are to be asked about.
type order func(c *curator, ctx context.Context, s *curation.Solution) ([]int, error)

func (*curator) byQueue(ctx context.Context, s *curation.Solution) ([]int, error) {
	refined, err := s.Refine(ctx)
	return refined.Queue, err
}

func (c *curator) weakestFirst(_ context.Context, s *curation.Solution) ([]int, error) {
	rows := c.subject.Table.Rows()
	return slices.SortedFunc(slices.Values(s.Outcome.Queue), func(a, b int) int {
		return cmp.Or(cmp.Compare(rows[a].Confidence, rows[b].Confidence), a-b)
	}), nil
}

// mistakesFirst knows the answers, and so shows how much room there is: it asks about the right rows that are removed,
// then the wrong ones that are kept, and then the rest.
func (c *curator) mistakesFirst(_ context.Context, s *curation.Solution) ([]int, error) {
	removed := map[int]bool{}
	for _, removal := range s.Outcome.Removals {
		removed[removal.Row] = true
	}
	var lost, admitted, rest []int
	for _, row := range s.Outcome.Queue {
		switch {
		case removed[row] && !c.wrong[row]:
			lost = append(lost, row)
		case !removed[row] && c.wrong[row]:
			admitted = append(admitted, row)
		default:
			rest = append(rest, row)
		}
	}
	return slices.Concat(lost, admitted, rest), nil
}

// history is how one review went.
type history struct {
	// scores has that of the result after each number of questions, from 0.
	scores []evaluation.Score
	// refused counts the rows of the reference that could not be kept beside earlier ones.
	refused int
}

// curator keeps what the reference has, and rejects the rest.
type curator struct {
	subject *curation.Subject
	wrong   map[int]bool
	file    *decisions.File
	history
}

// simulate reviews every row of a task. There are no time limits, so every run gives the same.
func simulate(ctx context.Context, t task, next order, batch int) (history, error) {
	c, err := newCurator(ctx, t)
	if err != nil {
		return history{}, err
	}
	for solution := c.subject.Undecided; ; {
		score := evaluation.Compare(solution.Alignment, t.reference, evaluation.Options{}).Score
		c.scores = append(c.scores, score)
		asked, err := next(c, ctx, solution)
		if err != nil || len(asked) == 0 {
			return c.history, err
		}
		asked = asked[:min(batch, len(asked))]
		c.scores = append(c.scores, slices.Repeat([]evaluation.Score{score}, len(asked)-1)...)
		if solution, err = c.answer(ctx, asked); err != nil {
			return c.history, err
		}
	}
}

func newCurator(ctx context.Context, t task) (c *curator, err error) {
	c = &curator{wrong: map[int]bool{}}
	if c.file, err = decisions.Parse("decisions.sssom.tsv", nil); err != nil {
		return nil, err
	}
	input := t.input()
	c.subject, err = curation.Repair{
		Engine: coalign.NewReview(input, coalign.RepairOptions{}), Input: input,
		Summarize:   func(*coalign.Repaired, *decisions.File) page.Summary { return page.Summary{} },
		FindMargins: func(ctx context.Context, r *coalign.Repaired) error { return r.FindMargins(ctx) },
	}.Open(ctx)
	if err != nil {
		return nil, err
	}
	for _, row := range c.subject.Table.RowsOf(evaluation.Compare(t.output, t.reference, evaluation.Options{}).False) {
		c.wrong[row] = true
	}
	return c, nil
}

// answer decides some rows and solves again. Where the reference is incoherent, the earlier answers stand, and the
// latest row of the contradiction is rejected.
func (c *curator) answer(ctx context.Context, asked []int) (*curation.Solution, error) {
	rows := c.subject.Table.Rows()
	edits := make([]decisions.Edit, len(asked))
	for i, row := range asked {
		edits[i] = decisions.Edit{Correspondence: rows[row], Decision: decisions.Keep}
		if c.wrong[row] {
			edits[i].Decision = decisions.Reject
		}
	}
	for {
		file, err := c.file.With(edits, decisions.Signature{})
		if err != nil {
			return nil, err
		}
		solution, err := c.subject.Solve(ctx, file)
		contradiction, contradicts := errors.AsType[*curation.Contradiction](err)
		if !contradicts {
			c.file = file
			return solution, err
		}
		latest := -1
		for i, row := range asked {
			if edits[i].Decision == decisions.Keep && slices.Contains(contradiction.Rows, row) {
				latest = i
			}
		}
		if latest < 0 {
			return nil, err
		}
		edits[latest].Decision = decisions.Reject
		c.refused++
	}
}
