package review

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/files/atomicfile"
)

// action is what led to a position.
type action string

const (
	decided  action = "decide"
	undone   action = "undo"
	redone   action = "redo"
	reloaded action = "reload"
)

type edit struct {
	Row      int                `json:"row"`
	Decision decisions.Decision `json:"decision"`
}

// step holds whole files, so that undoing gives back a curator's own cells too.
type step struct {
	before, after []byte
	edits         []edit
}

type history struct{ done, undone []step }

// mostHistory bounds the bytes that the steps hold. That is 500 steps at 1,000 decisions of 130 bytes.
const mostHistory = 64 << 20

func (h *history) add(s step) {
	h.done, h.undone = append(h.done, s), nil
	size := 0
	for i, earlier := range slices.Backward(h.done[:len(h.done)-1]) {
		size += len(earlier.after)
		if size > mostHistory {
			h.done = slices.Delete(h.done, 0, i+1)
			return
		}
	}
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
	was := fmt.Sprint(r.unreadable)
	r.unreadable = r.reload()
	if fmt.Sprint(r.unreadable) != was {
		r.revision++
	}
}

func (r *Review) reload() error {
	text, err := r.readFile()
	if err != nil || bytes.Equal(text, r.current.file.Text) {
		r.tried = nil
		return err
	}
	if r.tried != nil && bytes.Equal(text, r.tried) {
		return r.unreadable
	}
	next, err := r.solveText(text)
	r.tried = nil
	if err != nil {
		r.tried = text
		return err
	}
	// To undo an earlier step now would undo the other's edit with it.
	r.history = history{}
	r.moveTo(next, reloaded, nil)
	return nil
}

func (r *Review) solveText(text []byte) (*position, error) {
	file, err := decisions.Parse(r.config.Decisions, text, r.config.Reading...)
	if err != nil {
		return nil, err
	}
	return r.solve(file)
}

func (r *Review) decide(edits []edit) (err error) {
	before, file := r.current.file, r.current.file
	for _, e := range edits {
		if e.Row < 0 || e.Row >= len(r.table.Rows()) || !slices.Contains([]decisions.Decision{decisions.Keep, decisions.Reject, decisions.Clear}, e.Decision) {
			return refuse(http.StatusBadRequest, "an edit needs a row of the table, and the decision keep, reject or clear")
		}
		c := r.table.Rows()[e.Row]
		if first, _ := r.table.Find(decisions.KeyOf(c)); first != e.Row {
			return refuse(http.StatusBadRequest, "another correspondence differs from this only in its expressions, which the decisions file cannot hold; use --keep or --reject")
		}
		if file, err = file.With([]decisions.Edit{{Correspondence: c, Decision: e.Decision, Labels: [2]string{r.table.Label(c.Source), r.table.Label(c.Target)}}}, decisions.Signature{}); err != nil {
			return err
		}
	}
	if file == before {
		return nil
	}
	next, err := r.solve(file)
	if err != nil {
		return err
	}
	// A file that came with several contradictions has to be mended one at a time.
	if next.contradiction != nil && (r.current.contradiction == nil || r.addsTo(next.contradiction, edits)) {
		return next.contradiction
	}
	if err := r.commit(next, decided, edits); err != nil {
		return err
	}
	r.history.add(step{decisions.OrBlank(before.Text), file.Text, edits})
	return nil
}

// addsTo reports whether some edits do more than take back decisions or settle the contradiction in hand.
func (r *Review) addsTo(c *contradiction, edits []edit) bool {
	return slices.ContainsFunc(edits, func(e edit) bool {
		isNewKeep := e.Decision == decisions.Keep && r.current.outcome.Decisions[e.Row] != decisions.Both
		return isNewKeep || e.Decision == decisions.Reject && slices.Contains(c.Rows, e.Row)
	})
}

// retrace undoes or redoes a step.
func (r *Review) retrace(a action) error {
	from, to := &r.history.done, &r.history.undone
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
	next, err := r.solveText(text)
	if err == nil {
		err = r.commit(next, a, s.edits)
	}
	if err == nil {
		*from, *to = (*from)[:len(*from)-1], append(*to, s)
	}
	return err
}

// commit saves a position, and only then makes it the current one.
func (r *Review) commit(next *position, a action, edits []edit) error {
	err := atomicfile.Swap(r.config.Decisions, r.current.file.Text, next.file.Text)
	if errors.Is(err, atomicfile.ErrChanged) {
		r.catchUp()
		return r.outOfDate()
	} else if err == nil {
		r.moveTo(next, a, edits)
	}
	return err
}

func (r *Review) outOfDate() error {
	return refuse(http.StatusConflict, "the decisions were changed elsewhere in the meantime; the page now shows them as they are, so look again and repeat yours if it still holds")
}
