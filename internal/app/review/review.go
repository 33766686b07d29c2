// Package review serves the live page, on which a curator overrules a repair.
//
// The decisions file is the only record. Each repair is of what that file says, and a decision counts only once the
// file has it, so a review shows what a replay would give.
package review

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
)

// Config says what to review, and where the results go.
type Config struct {
	Input   coalign.Input
	Options coalign.RepairOptions
	// Decisions is the path of the decisions file, which need not exist, and Reading says how to read it.
	Decisions string
	Reading   []alignment.Option
	// Output is the file to which the page can save, or empty. Write puts the repaired alignment there.
	Output string
	Write  func(*alignment.Alignment) error
	// Files names the inputs on the page.
	Files []string
	// Summarize words the verdict on a repair, under some decisions or, for nil, none.
	Summarize func(*coalign.Repaired, *decisions.File) page.Summary
	// FindMargins calls that method of a repair, under a time limit.
	FindMargins func(context.Context, *coalign.Repaired) error
}

// Review is a review in progress.
type Review struct {
	config Config
	// lifetime bounds the repairs. A request's context would let a closed tab cut one short for all the others.
	lifetime context.Context
	engine   *coalign.Review
	// run tells this process's revisions and row numbers from those of an earlier one.
	run string

	mutex sync.Mutex
	table *page.Table
	given int // how many rows are from the alignments
	// undecided is the repair under no decision, against which their cost is measured.
	undecided *coalign.Repaired
	current   *position
	// unreadable says why the file on disk is not current's.
	unreadable error
	// tried is the text that gave that error. It is not solved again at every poll, as it may have run out of time.
	tried    []byte
	history  history
	revision int
	change   *change
	// saved is the repair that the output holds.
	saved *coalign.Repaired
	// search is the latest one, unless that was stopped.
	search *marginSearch
}

// position is some decisions and what follows from them.
type position struct {
	file *decisions.File
	// repaired is the undecided repair if there is a contradiction.
	repaired      *coalign.Repaired
	contradiction *contradiction
	outcome       page.Outcome
}

// contradiction is some rows that cannot all be kept.
type contradiction struct {
	Cause       coalign.Cause     `json:"cause"`
	Rows        []int             `json:"rows"`
	Explanation *page.Explanation `json:"explanation,omitempty"`

	err *coalign.KeepError
}

func (c *contradiction) Error() string { return c.err.Error() }

// Open reads the decisions and makes the first repair. Decisions that contradict each other are no error here, as
// the page is the place to mend them.
func Open(ctx context.Context, config Config) (*Review, error) {
	r := &Review{config: config, lifetime: ctx, engine: coalign.NewReview(config.Input, config.Options), run: rand.Text()}
	text, err := r.readFile()
	if err != nil {
		return nil, err
	}
	file, err := decisions.Parse(config.Decisions, text, config.Reading...)
	if err != nil {
		return nil, err
	}
	if r.undecided, err = r.repair(nil, nil); err != nil {
		return nil, err
	}
	r.table = page.NewTable(&r.undecided.Report, slices.Concat(config.Input.Alignments, config.Options.Keep)...)
	r.given = len(r.table.Rows())
	if r.current, err = r.solve(file); err != nil {
		return nil, err
	}
	// The page opens on the closest call.
	if _, err := r.awaitMargins(ctx, r.revisionName()); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Review) readFile() ([]byte, error) {
	text, err := decisions.ReadText(r.config.Decisions)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return text, err
}

func (r *Review) repair(keep, reject []alignment.Correspondence) (*coalign.Repaired, error) {
	repaired, err := r.engine.Repair(r.lifetime, keep, reject)
	if r.lifetime.Err() != nil {
		return nil, r.lifetime.Err()
	}
	return repaired, err
}

func (r *Review) solve(file *decisions.File) (*position, error) {
	r.stopMargins()
	for _, c := range file.Rows.Correspondences {
		// The file has a complex correspondence without its expressions.
		if _, listed := r.table.Find(decisions.KeyOf(c)); !listed {
			r.table.Add(c)
		}
	}
	p := &position{file: file, repaired: r.undecided}
	var applied *decisions.File
	if len(file.Rows.Correspondences) > 0 {
		repaired, err := r.repair(file.Split(r.findGiven))
		if unkeepable, ok := errors.AsType[*coalign.KeepError](err); ok {
			p.contradiction = r.explainContradiction(unkeepable)
		} else if err != nil {
			return nil, err
		} else {
			p.repaired, applied = repaired, file
		}
	}
	p.outcome = r.table.OutcomeOf(p.repaired, r.config.Summarize(p.repaired, applied))
	p.outcome.Decisions = r.table.Decided(file)
	return p, nil
}

func (r *Review) findGiven(key decisions.Key) (alignment.Correspondence, bool) {
	if row, found := r.table.Find(key); found && row < r.given {
		return r.table.Rows()[row], true
	}
	return alignment.Correspondence{}, false
}

func (r *Review) explainContradiction(err *coalign.KeepError) *contradiction {
	c := &contradiction{Cause: err.Cause, Rows: r.table.RowsOf(err.Correspondences), err: err}
	if explanation, err := err.Explain(r.lifetime); err == nil {
		c.Explanation = r.table.Draw(explanation)
	}
	return c
}

// explain returns nil for a row that no conflict has removed.
func (r *Review) explain(ctx context.Context, row int) (*page.Explanation, error) {
	repaired, removals := r.current.repaired, r.current.outcome.Removals
	at := slices.IndexFunc(removals, func(removal page.Removal) bool { return removal.Row == row && removal.Cause == coalign.CauseConflict })
	if at < 0 {
		return nil, nil
	}
	r.stopMargins()
	explanation, err := repaired.Explain(ctx, slices.Concat(repaired.Removed, repaired.Weakened)[at])
	if err != nil {
		return nil, err
	}
	return r.table.Draw(explanation), nil
}

// obstacle says why there is no repair under the decisions on disk, or is nil.
func (r *Review) obstacle() error {
	if r.unreadable == nil && r.current.contradiction != nil {
		return fmt.Errorf("%s: %w", r.config.Decisions, r.current.contradiction)
	}
	return r.unreadable
}

// Status returns the number of decisions, and why they give no repair if they do not.
func (r *Review) Status() (decided int, obstacle error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return len(r.current.outcome.Decisions), r.obstacle()
}

// Save writes the repaired alignment to the output.
func (r *Review) Save() error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if text, err := r.readFile(); err != nil || string(text) != string(r.current.file.Text) {
		return fmt.Errorf("%s was not written, as %s has changed since the last repair; replay it with 'coalign repair --decisions'", r.outputName(), r.config.Decisions)
	}
	return r.save()
}

func (r *Review) outputName() string { return cmp.Or(r.config.Output, "the alignment") }

func (r *Review) save() error {
	if err := r.obstacle(); err != nil {
		return fmt.Errorf("%s was not written: %w", r.outputName(), err)
	}
	if err := r.config.Write(r.current.repaired.Alignment); err != nil {
		return err
	}
	r.saved = r.current.repaired
	return nil
}
