package curation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/app/queue"
	"github.com/coalign/coalign/internal/linking/abox"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/proposal"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/link"
)

// Link says what to link under changing decisions, and how to word the results.
type Link struct {
	Source, Target link.Data
	Options        coalign.LinkOptions
	// Summarize words the verdict on some links. isDecided says that decisions had a say in them.
	Summarize func(l *coalign.Linked, isDecided bool) page.Summary
}

// Links is two data sets that were read and scored once. A decision changes only the choice among the scored pairs.
type Links struct {
	Subject
	summarize func(*coalign.Linked, bool) page.Summary
	first     *coalign.Linked
	content   *proposal.Content
	records   *records
	queue     *queue.Ranker
	// pairs has the pair of each given row, and rows the row of each of those by its ends.
	pairs []assign.Pair
	rows  map[assign.Pair]int
}

// mostNearMisses is about as many as a curator would read.
const mostNearMisses = 1000

// Open links the data sets under no decision.
func (config Link) Open(ctx context.Context) (*Links, error) {
	private.Of(&config.Options.Options).NearMisses = mostNearMisses
	first, err := coalign.Link(ctx, config.Source, config.Target, config.Options)
	if err != nil {
		return nil, err
	}
	l := &Links{summarize: config.Summarize, first: first, content: private.Of(first.Proposal), rows: map[assign.Pair]int{}}
	l.records = newRecords(first.Proposal, l.content)
	l.Table = page.NewTable(l.records)
	for _, p := range slices.Concat(l.content.Keep, l.content.Pairs, l.content.NearMisses) {
		if row := l.Table.Add(l.records.correspondence(p)); row == len(l.pairs) {
			l.pairs, l.rows[p.Ends()] = append(l.pairs, p), row
		}
	}
	l.Given, l.queue = len(l.pairs), queue.NewRanker(l.Table, nil)
	l.Entities, l.Undecided = l.records, l.solution(&Choice{Linked: first, links: l})
	l.IsAdded = func(decisions.Key) bool { return false } // a link is written from its records
	l.Solve = func(ctx context.Context, file *decisions.File) (*Solution, error) {
		choice, err := l.Choose(ctx, file)
		if err != nil {
			return nil, err
		}
		return l.solution(choice), nil
	}
	return l, nil
}

// Choice is the links under some decisions.
type Choice struct {
	*coalign.Linked
	// IsDecided says that decisions had a say in them.
	IsDecided bool

	links    *Links
	file     *decisions.File
	rejected map[assign.Pair]bool
	// void has what is to be kept and is no link.
	void []alignment.Correspondence
}

// Choose returns the links under some decisions, which may be nil, or a *Contradiction.
func (l *Links) Choose(ctx context.Context, file *decisions.File) (*Choice, error) {
	c := &Choice{Linked: l.first, links: l, file: file, rejected: map[assign.Pair]bool{}}
	if file == nil {
		return c, nil
	}
	keep, ignored := c.readDecisions()
	for _, p := range slices.Concat(keep, l.content.Keep) {
		if c.rejected[p.Ends()] || l.content.Rejected[p.Ends()] {
			return nil, &Contradiction{Cause: coalign.CauseRejected, Rows: l.rowsOf(p), Message: "the link " + l.content.Describe(p) + " is both to be kept and to be rejected"}
		}
	}
	linked, err := private.Of(l.first).Again(ctx, l.content.Under(keep, c.rejected))
	if unkeepable, ok := errors.AsType[*abox.KeepError](err); ok {
		err = l.contradiction(unkeepable)
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	if ignored > 0 {
		linked.Warnings = append(linked.Warnings, prose.OneLine(fmt.Sprintf("%s: ignored %s on what is no = between an instance of each data set", file.Read.File, prose.Count(ignored, "decision"))))
	}
	c.Linked, c.IsDecided = linked, len(keep)+len(c.rejected) > 0
	return c, nil
}

func (c *Choice) readDecisions() (keep []assign.Pair, ignored int) {
	kept, rejected := c.links.split(c.file)
	for i, decided := range slices.Concat(kept, rejected) {
		p, found := c.links.records.pairOf(decided)
		switch isLink, isKept := found && decided.Relation == alignment.Equivalent, i < len(kept); {
		case isLink && isKept:
			keep = append(keep, p)
		case isLink:
			c.rejected[p] = true
		case isKept:
			c.void = append(c.void, decided)
			fallthrough
		default:
			ignored++
		}
	}
	return keep, ignored
}

func (l *Links) contradiction(err *abox.KeepError) *Contradiction {
	c := &Contradiction{Cause: coalign.CauseConflict, Rows: l.rowsOf(err.Links...), Message: err.Error()}
	if err.AreRivals {
		c.Cause = coalign.CauseOneToOne
	}
	return c
}

// rowsOf adds a row for a pair that has none.
func (l *Links) rowsOf(pairs ...assign.Pair) (rows []int) {
	for _, p := range pairs {
		row, isGiven := l.rows[p.Ends()]
		if !isGiven {
			row = l.Table.Add(l.records.correspondence(p))
		}
		if !slices.Contains(rows, row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (l *Links) solution(c *Choice) *Solution {
	outcome := c.outcome()
	outcome.Queue = l.queue.Order(outcome)
	return &Solution{
		Alignment: c.Links, Score: c.score(), Optimal: c.Optimal, Outcome: outcome,
		Explain: func(context.Context, int) (*page.Explanation, error) { return nil, nil },
		Refine: func(context.Context) (page.Outcome, error) {
			refined := outcome
			refined.Margins = []page.Margin{}
			return refined, nil
		},
	}
}
