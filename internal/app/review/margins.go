package review

import (
	"context"
	"net/http"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/page"
)

// marginSearch works out the margins of the current position. It runs once a decision has been answered, and outside the
// review's lock, so that the curator never waits for it.
type marginSearch struct {
	of     *position
	cancel context.CancelFunc
	done   chan struct{}
	// found is a copy of the position's repair, with margins. It is nil if the search gave way or failed.
	found *coalign.Repaired
	err   error
}

// searchMargins returns the search for the current position, which it starts if need be.
func (r *Review) searchMargins() *marginSearch {
	if r.search != nil && r.search.of == r.current {
		return r.search
	}
	r.stopMargins()
	ctx, cancel := context.WithCancel(r.lifetime)
	s, repaired := &marginSearch{of: r.current, cancel: cancel, done: make(chan struct{})}, *r.current.repaired
	repaired.Removed, repaired.Weakened = slices.Clone(repaired.Removed), slices.Clone(repaired.Weakened)
	go func() {
		defer close(s.done)
		defer cancel()
		if err := r.config.FindMargins(ctx, &repaired); ctx.Err() == nil && err == nil {
			s.found = &repaired
		} else if ctx.Err() == nil {
			s.err = err
		}
	}()
	r.search = s
	return s
}

// stopMargins frees the reasoners and the solver.
func (r *Review) stopMargins() {
	if s := r.search; s != nil {
		s.cancel()
		<-s.done
		r.adoptMargins(s)
		r.search = nil
	}
}

// adoptMargins returns what a search that is done has found, or nil.
func (r *Review) adoptMargins(s *marginSearch) []page.Margin {
	if s.found != nil && s.of.outcome.Margins == nil {
		s.of.outcome.Margins = r.table.MarginsOf(s.found)
	}
	return s.of.outcome.Margins
}

// serveMargins has no content if the page is behind, or if other work came between. The page then asks again.
func (r *Review) serveMargins(w http.ResponseWriter, request *http.Request) {
	margins, err := r.awaitMargins(request.Context(), request.FormValue("revision"))
	switch {
	case err != nil:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	case margins == nil:
		w.WriteHeader(http.StatusNoContent)
	default:
		writeJSON(w, http.StatusOK, margins)
	}
}

func (r *Review) awaitMargins(ctx context.Context, revision string) ([]page.Margin, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if revision != r.revisionName() {
		return nil, nil
	} else if r.current.outcome.Margins != nil {
		return r.current.outcome.Margins, nil
	}
	s := r.searchMargins()
	r.mutex.Unlock()
	select {
	case <-s.done:
		r.mutex.Lock()
		return r.adoptMargins(s), s.err
	case <-ctx.Done():
		r.mutex.Lock()
		return nil, nil
	}
}
