package curation

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/app/profile"
	"github.com/coalign/coalign/internal/app/queue"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/match"
)

// Repair says what to repair under changing decisions, and how to word the results.
type Repair struct {
	Engine *coalign.Review
	// Input is the engine's, with the alignments to keep among its own. Its ontologies should have their annotations.
	Input coalign.Input
	// Dropped has further candidates, which the engine lacks. Each competes only if it is kept.
	Dropped []match.Dropped
	// Summarize words the verdict on a repair, under some decisions or, for nil, none.
	Summarize func(*coalign.Repaired, *decisions.File) page.Summary
	// FindMargins calls that method of a repair, under a time limit.
	FindMargins func(context.Context, *coalign.Repaired) error
}

type repairs struct {
	Repair
	Subject
	evidence *coalign.Evidence
	profiles *profile.Index
	queue    *queue.Ranker
	// dropped has a removal for each row of Dropped that the input lacks.
	dropped []page.Removal
}

// Open makes the first repair.
func (config Repair) Open(ctx context.Context) (*Subject, error) {
	first, err := config.Engine.Repair(ctx, nil, nil)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	r := &repairs{Repair: config}
	if r.evidence, err = first.Evidence(ctx); err != nil {
		return nil, err
	}
	r.Table = page.NewTable(&first.Report, config.Input.Alignments...)
	offered := len(r.Table.Rows())
	r.IsAdded = func(key decisions.Key) bool {
		row, found := r.Table.Find(key)
		return !found || row >= offered
	}
	for _, d := range config.Dropped {
		if row := r.Table.Add(d.Correspondence); row >= offered {
			r.dropped = append(r.dropped, page.Removal{Row: row, Cause: page.Dropped, Reason: d.Reason})
		}
	}
	r.Given = len(r.Table.Rows())
	r.profiles = profile.NewIndex(config.Input.Ontologies, &first.Report, r.Table.Rows()...)
	r.queue = queue.NewRanker(r.Table, r.evidence)
	r.Undecided, r.Entities, r.Solve = r.solution(first, nil), r, r.solve
	return &r.Subject, nil
}

func (r *repairs) solve(ctx context.Context, file *decisions.File) (*Solution, error) {
	keep, reject := r.split(file)
	repaired, err := r.Engine.Repair(ctx, keep, reject)
	if unkeepable, ok := errors.AsType[*coalign.KeepError](err); ok {
		contradiction := &Contradiction{Cause: unkeepable.Cause, Rows: r.Table.RowsOf(unkeepable.Correspondences), Message: err.Error()}
		if explanation, err := unkeepable.Explain(ctx); err == nil {
			contradiction.Explanation = r.Table.Draw(explanation)
		}
		err = contradiction
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return r.solution(repaired, file), nil
}

func (r *repairs) solution(repaired *coalign.Repaired, file *decisions.File) *Solution {
	outcome := r.Table.OutcomeOf(repaired, r.Summarize(repaired, file))
	r.listDropped(&outcome, repaired)
	if file != nil {
		outcome.Decisions = r.Table.Decided(file)
	}
	outcome.Queue = r.queue.Order(outcome)
	return &Solution{
		Alignment: repaired.Alignment, Score: repaired.Score, Optimal: repaired.Optimal, Outcome: outcome,
		Explain: func(ctx context.Context, row int) (*page.Explanation, error) {
			at := slices.IndexFunc(outcome.Removals, func(removal page.Removal) bool { return removal.Row == row && removal.Cause == coalign.CauseConflict })
			if at < 0 {
				return nil, nil
			}
			explanation, err := repaired.Explain(ctx, slices.Concat(repaired.Removed, repaired.Weakened)[at])
			if err != nil {
				return nil, err
			}
			return r.Table.Draw(explanation), nil
		},
		Refine: func(ctx context.Context) (page.Outcome, error) {
			refined, err := outcome, r.FindMargins(ctx, repaired)
			refined.Margins = r.Table.MarginsOf(repaired)
			refined.Queue = r.queue.Order(refined)
			return refined, err
		},
	}
}

// listDropped adds, after an outcome's own removals, the dropped rows that its repair was not made to keep.
func (r *repairs) listDropped(outcome *page.Outcome, repaired *coalign.Repaired) {
	if len(r.dropped) == 0 {
		return
	}
	kept := make([]bool, r.Given)
	for _, c := range repaired.Alignment.Correspondences {
		if row, found := r.Table.Find(decisions.KeyOf(c)); found && row < r.Given && !c.Negated {
			kept[row] = true
		}
	}
	dropped := slices.DeleteFunc(slices.Clone(r.dropped), func(removal page.Removal) bool { return kept[removal.Row] })
	outcome.Removals = append(outcome.Removals, dropped...)
	outcome.Figures = append(outcome.Figures, page.Figure{Value: prose.Number(len(dropped)), Caption: "dropped by the matcher"})
}

func (r *repairs) Compare(c alignment.Correspondence) page.Detail {
	detail := r.profiles.Compare(c)
	if c.Comment != "" {
		detail.Evidence = append(detail.Evidence, page.Reason{Text: "found by " + c.Comment})
	}
	weighing, _ := r.evidence.For(c)
	for _, part := range weighing.Parts {
		detail.Evidence = append(detail.Evidence, page.Reason{LogOdds: part.LogOdds, Text: part.Text})
	}
	return detail
}

func (r *repairs) Search(query, counterpart string, most int) []page.Hit {
	return r.profiles.Search(query, counterpart, most)
}
