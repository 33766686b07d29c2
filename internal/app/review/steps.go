package review

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/files/atomicfile"
)

// The methods in this file need the review's lock.

// action is what led to a record.
type action string

const (
	decided  action = "decide"
	undone   action = "undo"
	redone   action = "redo"
	reloaded action = "reload"
)

// edit names its correspondence by its ends and relation, which outlast a restart and need not be in the table, or else by its row.
type edit struct {
	Row      int                `json:"row"`
	Source   string             `json:"source,omitempty"`
	Relation alignment.Relation `json:"relation,omitempty"`
	Target   string             `json:"target,omitempty"`
	Decision decisions.Decision `json:"decision,omitempty"`
	Comment  *string            `json:"comment,omitempty"`
}

// step holds whole files, so that undoing gives back a curator's own cells too.
type step struct {
	before, after []byte
	edits         []edit
}

type history struct{ done, undone []step }

// mostHistory bounds the bytes that the steps hold. That is 2,000 steps at 1,000 decisions of 130 bytes.
const mostHistory = 256 << 20

func (h history) with(s step) history {
	done, size := append(slices.Clip(h.done), s), 0
	for i, earlier := range slices.Backward(h.done) {
		if size += len(earlier.after); size > mostHistory {
			return history{done: slices.Clone(done[i+1:])}
		}
	}
	return history{done: done}
}

// refusal is an error with the HTTP status that fits it.
type refusal struct {
	status int
	error
}

func refuse(status int, format string, args ...any) error {
	return refusal{status, fmt.Errorf(format, args...)}
}

// catchUp takes over the file on disk, if someone else has changed it.
func (r *Review) catchUp() {
	was := fmt.Sprint(r.now.unreadable)
	if r.now.unreadable = r.reload(); fmt.Sprint(r.now.unreadable) != was {
		r.revise()
	}
}

func (r *Review) reload() error {
	text, err := r.readFile()
	if err != nil || bytes.Equal(text, r.now.record.file.Text) {
		return err
	}
	file, err := r.parse(text)
	if err != nil {
		return err
	}
	// To undo an earlier step now would undo the other's edit with it.
	r.now.history = history{}
	r.listRowsOf(file)
	r.moveTo(file, reloaded, nil)
	return nil
}

func (r *Review) take(a action, edits []edit) error {
	switch a {
	case decided:
		return r.decide(edits)
	case undone, redone:
		return r.retrace(a)
	default:
		return refuse(http.StatusBadRequest, "the action must be decide, undo or redo")
	}
}

func (r *Review) decide(edits []edit) error {
	table, changes := r.subject.Table, make([]decisions.Edit, len(edits))
	for i, e := range edits {
		c, err := r.correspondenceOf(e)
		if err != nil {
			return err
		}
		changes[i] = decisions.Edit{Correspondence: c, Labels: [2]string{table.Label(c.Source), table.Label(c.Target)}, Decision: e.Decision, Comment: e.Comment}
	}
	before := r.now.record.file
	file, err := before.With(changes, decisions.Signature{Reviewer: r.config.Reviewer, Date: time.Now()})
	if err != nil {
		return refusal{http.StatusBadRequest, err}
	} else if file == before {
		return nil
	} else if err := r.write(file); err != nil {
		return err
	}
	for i, change := range changes {
		edits[i] = edit{Row: table.Add(change.Correspondence), Decision: change.Decision, Comment: change.Comment}
	}
	r.now.history = r.now.history.with(step{decisions.OrBlank(before.Text), file.Text, edits})
	r.moveTo(file, decided, edits)
	return nil
}

func (r *Review) correspondenceOf(e edit) (alignment.Correspondence, error) {
	table := r.subject.Table
	rows, c := table.Rows(), alignment.Correspondence{Source: e.Source, Relation: e.Relation, Target: e.Target, Confidence: 1}
	isByRow := e.Row >= 0 && e.Row < len(rows) && (e.Source+e.Target == "" || decisions.KeyOf(rows[e.Row]) == decisions.KeyOf(c))
	if isByRow {
		c = rows[e.Row]
	}
	first, isListed := table.Find(decisions.KeyOf(c))
	switch {
	case !isByRow && e.Source+e.Target == "",
		!slices.Contains([]decisions.Decision{decisions.Keep, decisions.Reject, decisions.Unsure, decisions.Clear}, e.Decision) && (e.Decision != "" || e.Comment == nil):
		return c, refuse(http.StatusBadRequest, "an edit needs a row of the table, and a comment or the decision keep, reject, unsure or clear")
	case isByRow && first != e.Row:
		return c, refuse(http.StatusBadRequest, "another correspondence differs from this only in its expressions, which the decisions file cannot hold; use --keep or --reject")
	case isListed:
		return rows[first], nil
	case c.Source == "" || c.Target == "" || c.Relation == "" || c.Source == c.Target || strings.ContainsFunc(c.Source+c.Target+string(c.Relation), unicode.IsControl):
		return c, refuse(http.StatusBadRequest, "a new correspondence needs two different entities and a relation")
	default:
		return c, nil
	}
}

// retrace undoes or redoes a step.
func (r *Review) retrace(a action) error {
	from, to := &r.now.history.done, &r.now.history.undone
	if a == redone {
		from, to = to, from
	}
	if len(*from) == 0 {
		return refuse(http.StatusConflict, "there is nothing to %s", a)
	}
	s := (*from)[len(*from)-1]
	text := s.before
	if a == redone {
		text = s.after
	}
	err := r.restore(text, a, s.edits)
	if err == nil {
		*from, *to = (*from)[:len(*from)-1], append(slices.Clip(*to), s)
	}
	return err
}

func (r *Review) restore(text []byte, a action, edits []edit) error {
	file, err := r.parse(text)
	if err == nil {
		err = r.write(file)
	}
	if err == nil {
		r.moveTo(file, a, edits)
	}
	return err
}

var errOutOfDate = refuse(http.StatusConflict, "the decisions were changed elsewhere in the meantime; the page now shows them as they are, so look again and repeat yours if it still holds")

// write returns once the file is on disk. The solver, whose work the file outdates, stops first and leaves it the processors.
func (r *Review) write(file *decisions.File) error {
	r.solver.pause()
	err := atomicfile.Swap(r.config.Decisions, r.now.record.file.Text, file.Text)
	if err != nil {
		r.solver.start(r.advance)
	}
	if errors.Is(err, atomicfile.ErrChanged) {
		r.catchUp()
		return errOutOfDate
	}
	return err
}

// moveTo makes a file that is on disk the current one, and sets the solver to it.
func (r *Review) moveTo(file *decisions.File, a action, edits []edit) {
	r.now.record, r.now.cause = newRecord(file, r.subject.Table), r.now.cause.and(a, edits)
	r.revise()
	r.solver.start(r.advance)
}
