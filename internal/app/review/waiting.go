package review

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
)

// These routes are for programs that take one step at a time. Each waits for the solver, and holds up no other request.

// serveSolvedStep answers with what follows from a step, and takes it back if there is no solution under it.
func (r *Review) serveSolvedStep(a action) func(http.ResponseWriter, *http.Request, command) {
	return func(w http.ResponseWriter, request *http.Request, c command) {
		var before moment
		var err error
		taken := r.locked(func() {
			r.catchUp()
			if before, err = r.now, r.admit(r.now, c); err == nil {
				err = r.take(a, c.Edits)
			}
		})
		if err != nil || taken.record == before.record {
			r.answer(w, r.afterReload(request.Context()), err)
			return
		}
		// Not under the request's context, since a caller that has gone must not leave a contradiction behind.
		now := r.solved(context.Background())
		if now.record == taken.record && !now.isSolving() && isToBlame(a, c.Edits, before.shown, now.shown) {
			err, now = now.shown.failure, r.locked(func() { r.takeBack(taken, before) })
		}
		r.answer(w, now, err)
	}
}

// afterReload waits for the solver only if the file has come from outside, so that a program which has written it can
// read what follows from it.
func (r *Review) afterReload(ctx context.Context) moment {
	return r.await(ctx, func(m moment) bool { return !m.isSolving() || m.cause.Action != reloaded && m.cause.Action != "" })
}

func (r *Review) admit(m moment, c command) error {
	if m.unreadable != nil {
		return refusal{http.StatusConflict, m.unreadable}
	} else if !r.isUpToDate(m, c.Revision) {
		return errOutOfDate
	}
	return nil
}

// isToBlame lets a file that came with several contradictions be mended one at a time: then a step may take back
// decisions, or settle the contradiction in hand.
func isToBlame(a action, edits []edit, before, after *position) bool {
	contradiction := after.contradiction()
	if contradiction == nil {
		return after.failure != nil
	}
	return a == decided && (before.contradiction() == nil || slices.ContainsFunc(edits, func(e edit) bool {
		isNewKeep := e.Decision == decisions.Keep && before.record.decided()[e.Row] != decisions.Both
		return isNewKeep || e.Decision == decisions.Reject && slices.Contains(contradiction.Rows, e.Row)
	}))
}

func (r *Review) takeBack(taken, before moment) {
	if r.now.record != taken.record || r.restore(decisions.OrBlank(before.record.file.Text), undone, nil) != nil {
		return
	}
	if r.now.history = before.history; !before.isSolving() {
		shown := *before.shown
		shown.record = r.now.record
		r.now.shown, r.now.change, r.now.cause = &shown, before.change, cause{}
	}
}

func (r *Review) answer(w http.ResponseWriter, m moment, err error) {
	status, answer := http.StatusOK, reply{State: r.state(m)}
	if err != nil {
		status, answer.Error = http.StatusInternalServerError, err.Error()
	}
	if refused, ok := errors.AsType[refusal](err); ok {
		status = refused.status
	} else if answer.Contradiction, ok = errors.AsType[*curation.Contradiction](err); ok {
		status = http.StatusUnprocessableEntity
	}
	writeJSON(w, status, answer)
}

// serveMargins has no content if the caller is behind, or if a step comes between.
func (r *Review) serveMargins(w http.ResponseWriter, request *http.Request) {
	isWanted := func(m moment) bool { return r.isUpToDate(m, request.FormValue("revision")) }
	switch now := r.await(request.Context(), func(m moment) bool { return !isWanted(m) || !m.isSolving() && m.shown.isRefined() }); {
	case !isWanted(now) || now.isSolving() || !now.shown.isRefined():
		w.WriteHeader(http.StatusNoContent)
	case now.shown.marginFailure != nil:
		http.Error(w, now.shown.marginFailure.Error(), http.StatusInternalServerError)
	default:
		writeJSON(w, http.StatusOK, now.shown.refined.Margins)
	}
}
