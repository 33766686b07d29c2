package review

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/page"
)

// margins returns nil if the review has none to give.
func (t *tab) margins(revision string) (margins []page.Margin) {
	response, err := http.Get(t.url + "/api/margins?revision=" + revision)
	if err != nil {
		t.TB.Error(err)
		return nil
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusNoContent {
		if err := json.NewDecoder(response.Body).Decode(&margins); err != nil {
			t.TB.Error(response.Status, err)
		}
	}
	return margins
}

func TestAMarginIsWhatItsDecisionCosts(t *testing.T) {
	tab := openExample(t, newFile(t))
	first, margins := tab.State.Revision, tab.State.Margins
	if len(margins) != 2 || margins[0].Cost > margins[1].Cost {
		t.Fatalf("the review opens with the margins %v", margins)
	}
	for _, margin := range margins {
		tab.post(http.StatusOK, "decide", keep(margin.Row))
		if c := tab.State.Change; margin.Kind != "exact" || math.Abs(c.Delta+margin.Cost) > 1e-9 || len(margin.Changes) != len(c.Lost)+len(c.Gained)-1 {
			t.Errorf("the margin was %+v, and the change is %+v", margin, c)
		}
		tab.post(http.StatusOK, "undo")
	}
	tab.post(http.StatusOK, "decide", keep(reviewIsReviewer))
	if stale := tab.margins(first); stale != nil || len(tab.State.Margins) == 2 {
		t.Errorf("margins have outlived their repair: %v and %v", stale, tab.State.Margins)
	}
	margins = tab.margins(tab.State.Revision)
	if len(margins) != 3 || margins[1].Row != reviewIsReview || margins[1].Kind != "never" {
		t.Errorf("under the decision the margins are %v", margins)
	}
	if tab.poll(); fmt.Sprint(tab.State.Margins) != fmt.Sprint(margins) {
		t.Errorf("the state has the margins %v", tab.State.Margins)
	}
}

func TestNothingWaitsForMargins(t *testing.T) {
	calls, started := 0, make(chan struct{})
	endless := func(ctx context.Context, r *coalign.Repaired) error {
		if calls++; calls == 2 {
			close(started)
			<-ctx.Done()
		}
		return r.FindMargins(ctx)
	}
	repair := repairOf(t, example...)
	repair.FindMargins = endless
	tab := serve(t, newFile(t), repair.Open)
	tab.post(http.StatusOK, "decide", keep(reviewIsReviewer))
	revision, interrupted := tab.State.Revision, make(chan []page.Margin)
	go func() { interrupted <- tab.margins(revision) }()
	<-started
	tab.poll()
	tab.post(http.StatusOK, "undo")
	if margins := <-interrupted; margins != nil {
		t.Errorf("a search that gave way has answered %v", margins)
	}
	if margins := tab.margins(tab.State.Revision); len(margins) != 2 || margins[0].Kind != "exact" {
		t.Errorf("afterwards the margins are %v", margins)
	}
}

func TestMarginsAreNewsOnlyToThePage(t *testing.T) {
	tab := openExample(t, newFile(t))
	tab.post(http.StatusOK, "decide", keep(reviewIsReviewer))
	now := tab.review.await(t.Context(), func(m moment) bool { return m.shown.isRefined() })
	for query, want := range map[string]int{"": http.StatusNoContent, "&now=1": http.StatusOK} {
		response, err := http.Get(tab.url + "/api/state?revision=" + tab.review.receipt(moment{revision: now.basis}).Revision + query)
		must(t, err)
		if must(t, response.Body.Close()); response.StatusCode != want {
			t.Errorf("%q: status %d, want %d", query, response.StatusCode, want)
		}
	}
}
