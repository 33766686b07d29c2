package review

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/frontend"
)

// Handler serves the page and what it asks for. If other machines can connect, exposedAs is the host that the
// server listens on, and otherwise it is empty.
func (r *Review) Handler(exposedAs string) http.Handler {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", r.servePage)
	routes.HandleFunc("GET /api/page", func(w http.ResponseWriter, _ *http.Request) { writeJSON(w, http.StatusOK, r.page(r.current())) })
	routes.HandleFunc("GET /api/state", r.serveState)
	routes.HandleFunc("GET /api/detail", r.serveDetail)
	routes.HandleFunc("GET /api/search", r.serveSearch)
	routes.HandleFunc("GET /api/explanation", r.serveExplanation)
	routes.HandleFunc("GET /api/alignment/{name}", r.serveAlignment)
	routes.HandleFunc("POST /api/edit", withCommand(mostEditBody, r.serveEdit))
	routes.HandleFunc("POST /api/save", withCommand(mostBody, r.serveSave))
	routes.HandleFunc("GET /api/margins", r.serveMargins)
	for _, a := range []action{decided, undone, redone} {
		routes.HandleFunc("POST /api/"+string(a), withCommand(mostBody, r.serveSolvedStep(a)))
	}
	return guard(exposedAs, routes)
}

func writeJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // fails only if the tab is gone
}

func (r *Review) servePage(w http.ResponseWriter, _ *http.Request) {
	p := r.page(r.current())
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
	Contradiction *curation.Contradiction `json:"contradiction,omitempty"`
}

// serveState never waits under the parameter now, and only then takes margins for news.
func (r *Review) serveState(w http.ResponseWriter, request *http.Request) {
	now, revision := r.current(), request.FormValue("revision")
	isKnown := revision == r.receipt(now).Revision
	if request.FormValue("now") == "" {
		now = r.afterReload(request.Context())
		isKnown = r.isUpToDate(now, revision)
	}
	if isKnown {
		w.WriteHeader(http.StatusNoContent)
	} else {
		writeJSON(w, http.StatusOK, reply{State: r.state(now)})
	}
}

func (r *Review) serveDetail(w http.ResponseWriter, request *http.Request) {
	rows := r.subject.Table.Rows()
	if row, err := strconv.Atoi(request.FormValue("row")); err != nil || row < 0 || row >= len(rows) {
		http.Error(w, "row must be the number of a row of the table", http.StatusBadRequest)
	} else {
		writeJSON(w, http.StatusOK, r.subject.Compare(rows[row]))
	}
}

const mostHits = 30

func (r *Review) serveSearch(w http.ResponseWriter, request *http.Request) {
	writeJSON(w, http.StatusOK, frontend.OrEmpty(r.subject.Search(request.FormValue("q"), request.FormValue("counterpart"), mostHits)))
}

func (r *Review) serveExplanation(w http.ResponseWriter, request *http.Request) {
	row, err := strconv.Atoi(request.FormValue("row"))
	if err != nil {
		http.Error(w, "row must be a number", http.StatusBadRequest)
		return
	}
	switch explanation, err := r.explain(request.Context(), request.FormValue("revision"), row); {
	case errors.Is(err, errGaveWay):
		w.WriteHeader(http.StatusNoContent)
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
	var text bytes.Buffer
	result, err := r.result(request.Context())
	if err == nil {
		err = result.Write(&text, format)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusConflict)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	_, _ = text.WriteTo(w) // fails only if the tab is gone
}

const (
	// mostBody is far more than a few edits take, and mostEditBody holds some 300,000.
	mostBody     = 16 << 10
	mostEditBody = 64 << 20
)

// command is the body of a POST. The revision is the one that the caller was looking at.
type command struct {
	Revision string `json:"revision"`
	Action   action `json:"action,omitempty"`
	Edits    []edit `json:"edits"`
}

func withCommand(most int64, serve func(http.ResponseWriter, *http.Request, command)) http.HandlerFunc {
	return func(w http.ResponseWriter, request *http.Request) {
		var c command
		body, err := io.ReadAll(http.MaxBytesReader(w, request.Body, most))
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
			http.Error(w, "the request is too large", http.StatusRequestEntityTooLarge)
		} else if err != nil || json.Unmarshal(body, &c) != nil {
			http.Error(w, "the request must be a JSON object with a revision or an action, and any edits", http.StatusBadRequest)
		} else {
			serve(w, request, c)
		}
	}
}

// serveEdit answers as soon as the step is on disk. It needs no revision, as an edit changes only its own rows. Status 503
// says that the same step may succeed later.
func (r *Review) serveEdit(w http.ResponseWriter, _ *http.Request, c command) {
	var err error
	now := r.locked(func() {
		if r.catchUp(); r.now.unreadable == nil {
			err = r.take(c.Action, c.Edits)
		}
	})
	status := http.StatusServiceUnavailable
	if refused, ok := errors.AsType[refusal](err); ok && !errors.Is(err, errOutOfDate) {
		status = refused.status
	}
	if err = cmp.Or(now.unreadable, err); err != nil {
		writeJSON(w, status, map[string]string{"error": err.Error()})
	} else {
		writeJSON(w, http.StatusOK, r.receipt(now))
	}
}

func (r *Review) serveSave(w http.ResponseWriter, request *http.Request, c command) {
	var err error
	if request.FormValue("now") == "" {
		err = r.admit(r.current(), c)
	}
	if err == nil && r.config.Output == "" {
		err = refuse(http.StatusConflict, "there is no file to save to; start the review with -o FILE, or download the alignment")
	} else if err == nil {
		err = r.Save(request.Context())
	}
	r.answer(w, r.current(), err)
}
