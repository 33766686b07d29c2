package review

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"

	"github.com/coalign/coalign/alignment"
)

// Handler serves the page and what it asks for. If other machines can connect, exposedAs is the host that the
// server listens on, and otherwise it is empty.
func (r *Review) Handler(exposedAs string) http.Handler {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", r.locked(r.servePage))
	routes.HandleFunc("GET /api/page", r.locked(func(w http.ResponseWriter, _ *http.Request) { writeJSON(w, http.StatusOK, r.page()) }))
	routes.HandleFunc("GET /api/state", r.locked(r.serveState))
	routes.HandleFunc("GET /api/explanation", r.locked(r.serveExplanation))
	routes.HandleFunc("GET /api/margins", r.serveMargins)
	routes.HandleFunc("GET /api/alignment/{name}", r.locked(r.serveAlignment))
	routes.HandleFunc("POST /api/decide", r.changing(r.decide))
	routes.HandleFunc("POST /api/undo", r.changing(func([]edit) error { return r.retrace(undone) }))
	routes.HandleFunc("POST /api/redo", r.changing(func([]edit) error { return r.retrace(redone) }))
	routes.HandleFunc("POST /api/save", r.changing(r.saveOnRequest))
	return guard(exposedAs, routes)
}

// locked runs a handler on a review that is abreast of its file. The answer is sent once the lock is free again,
// so that a tab which has stopped reading holds up no other.
func (r *Review) locked(serve http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, request *http.Request) {
		held := &heldResponse{ResponseWriter: w, status: http.StatusOK}
		func() {
			r.mutex.Lock()
			defer r.mutex.Unlock()
			r.catchUp()
			serve(held, request)
		}()
		w.WriteHeader(held.status)
		_, _ = held.body.WriteTo(w) // fails only if the tab is gone
	}
}

type heldResponse struct {
	http.ResponseWriter
	status int
	body   bytes.Buffer
}

func (h *heldResponse) WriteHeader(status int)         { h.status = status }
func (h *heldResponse) Write(data []byte) (int, error) { return h.body.Write(data) }

func writeJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	if err := json.NewEncoder(w).Encode(value); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func (r *Review) servePage(w http.ResponseWriter, _ *http.Request) {
	p := r.page()
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", p.Policy()+"; frame-ancestors 'none'")
	if err := p.Write(w); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

// reply is the answer to a poll or to a change, whether or not that was made.
type reply struct {
	State state  `json:"state"`
	Error string `json:"error,omitempty"`
	// Contradiction is what the change would have brought about.
	Contradiction *contradiction `json:"contradiction,omitempty"`
}

func (r *Review) serveState(w http.ResponseWriter, request *http.Request) {
	if request.FormValue("revision") == r.revisionName() {
		w.WriteHeader(http.StatusNoContent)
	} else {
		writeJSON(w, http.StatusOK, reply{State: r.state()})
	}
}

func (r *Review) serveExplanation(w http.ResponseWriter, request *http.Request) {
	row, err := strconv.Atoi(request.FormValue("row"))
	if err != nil {
		http.Error(w, "row must be a number", http.StatusBadRequest)
		return
	}
	if request.FormValue("revision") != r.revisionName() {
		w.WriteHeader(http.StatusNoContent) // the page will ask again, once it has caught up
		return
	}
	switch explanation, err := r.explain(request.Context(), row); {
	case err != nil:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	case explanation == nil:
		http.Error(w, "no conflict has removed this row", http.StatusNotFound)
	default:
		writeJSON(w, http.StatusOK, explanation)
	}
}

func (r *Review) serveAlignment(w http.ResponseWriter, request *http.Request) {
	format, err := alignment.FormatOf(request.PathValue("name"))
	if err != nil {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	if err = r.obstacle(); err == nil {
		err = r.current.repaired.Alignment.Write(w, format)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusConflict)
	}
}

func (r *Review) saveOnRequest([]edit) error {
	if r.config.Output == "" {
		return refuse(http.StatusConflict, "there is no file to save to; start the review with -o FILE, or download the alignment")
	}
	err := r.save()
	if err == nil {
		r.revision++
	}
	return err
}

// mostBody is far more than the few edits of one step take.
const mostBody = 16 << 10

// command is the body of a POST. The revision is the one that the curator was looking at.
type command struct {
	Revision string `json:"revision"`
	Edits    []edit `json:"edits"`
}

func (r *Review) changing(apply func([]edit) error) http.HandlerFunc {
	return func(w http.ResponseWriter, request *http.Request) {
		var c command
		body, err := io.ReadAll(http.MaxBytesReader(w, request.Body, mostBody))
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
			http.Error(w, "the request is too large", http.StatusRequestEntityTooLarge)
		} else if err != nil || json.Unmarshal(body, &c) != nil {
			http.Error(w, "the request must be a JSON object with a revision and any edits", http.StatusBadRequest)
		} else {
			r.locked(func(w http.ResponseWriter, _ *http.Request) { r.answer(w, r.attempt(c, apply)) })(w, request)
		}
	}
}

func (r *Review) attempt(c command, apply func([]edit) error) error {
	switch {
	case r.unreadable != nil:
		return refusal{http.StatusConflict, r.unreadable}
	case c.Revision != r.revisionName():
		return r.outOfDate()
	default:
		return apply(c.Edits)
	}
}

func (r *Review) answer(w http.ResponseWriter, err error) {
	status, answer := http.StatusOK, reply{State: r.state()}
	if err != nil {
		status, answer.Error = http.StatusInternalServerError, err.Error()
	}
	if refused, ok := errors.AsType[refusal](err); ok {
		status = refused.status
	} else if answer.Contradiction, ok = errors.AsType[*contradiction](err); ok {
		status = http.StatusUnprocessableEntity
	}
	writeJSON(w, status, answer)
}
