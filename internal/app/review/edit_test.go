package review

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
)

// send takes a step as the page does, without waiting for the solver.
func (t *tab) send(wantStatus int, a action, edits ...edit) {
	t.Helper()
	body, err := json.Marshal(command{Action: a, Edits: edits})
	must(t.TB, err)
	response, err := http.Post(t.url+"/api/edit", "application/json", bytes.NewReader(body))
	t.read(wantStatus, response, err)
}

func (t *tab) get(path string, answer any) {
	t.Helper()
	response, err := http.Get(t.url + path)
	must(t.TB, err)
	defer response.Body.Close()
	must(t.TB, json.NewDecoder(response.Body).Decode(answer))
}

func (t *tab) settle() {
	t.Helper()
	t.review.solved(t.Context())
	t.poll()
}

// openSlow has a solver that reports each start, and then waits to be interrupted or let go.
func openSlow(t *testing.T) (opened *tab, started, letGo chan struct{}) {
	started, letGo = make(chan struct{}, 100), make(chan struct{})
	return serve(t, newFile(t), func(ctx context.Context) (*curation.Subject, error) {
		subject, err := repairOf(t, example...).Open(ctx)
		must(t, err)
		solve := subject.Solve
		subject.Solve = func(ctx context.Context, file *decisions.File) (*curation.Solution, error) {
			started <- struct{}{}
			select {
			case <-ctx.Done():
				return nil, ctx.Err()
			case <-letGo:
				return solve(ctx, file)
			}
		}
		return subject, nil
	}), started, letGo
}

func TestNoDecisionWaitsForTheSolver(t *testing.T) {
	tab, started, letGo := openSlow(t)
	for i, e := range []edit{keep(reviewIsReviewer), say(0, decisions.Reject), say(articleIsPaper, decisions.Unsure)} {
		tab.send(http.StatusOK, decided, e)
		<-started // so the solve before it was interrupted
		if file, err := decisions.Load(tab.file); err != nil || len(file.ByKey()) != i+1 {
			t.Fatalf("after %d decisions the file is\n%s", i+1, tab.text())
		}
	}
	var detail page.Detail
	if tab.get("/api/detail?row=0", &detail); !strings.HasSuffix(detail.Source.IRI, "#Author") {
		t.Errorf("meanwhile the first row is %+v", detail)
	}
	if tab.poll(); !tab.State.Solving || len(tab.State.Decisions) != 3 || !slices.Equal(tab.State.Pending, []int{0, reviewIsReviewer}) {
		t.Errorf("meanwhile the state is %+v", tab.State)
	}
	close(letGo)
	if tab.settle(); tab.State.Solving || len(tab.State.Change.Edits) != 3 || !slices.Contains(tab.State.Change.Gained, reviewIsReviewer) {
		t.Errorf("at last the state is %+v", tab.State)
	}
}

func TestAWaitingCallerHoldsUpNoOther(t *testing.T) {
	first, started, letGo := openSlow(t)
	second, answered := *first, make(chan struct{})
	go func() {
		defer close(answered)
		first.post(http.StatusOK, "decide", keep(reviewIsReviewer))
	}()
	<-started
	second.poll()
	second.send(http.StatusOK, decided, say(0, decisions.Reject))
	close(letGo)
	if <-answered; first.State.Solving || len(first.State.Decisions) != 2 {
		t.Errorf("the first is told %+v", first.State)
	}
}

func TestACommentOrADoubtNeedsNoSolving(t *testing.T) {
	tab, started, _ := openSlow(t)
	tab.send(http.StatusOK, decided, edit{Row: 0, Comment: new("<script>")}, say(1, decisions.Unsure))
	if tab.settle(); len(started) > 0 || tab.State.Notes[0].Comment != "<script>" || len(tab.State.Decisions) != 1 || tab.State.Margins == nil {
		t.Errorf("after %d solves the state is %+v", len(started), tab.State)
	}
}

func TestAContradictionIsSavedShownAndUndone(t *testing.T) {
	tab := openExample(t, newFile(t))
	tab.send(http.StatusOK, decided, keep(reviewIsReviewer), keep(reviewIsReview))
	if tab.settle(); tab.State.Contradiction == nil || len(tab.State.Decisions) != 2 {
		t.Fatalf("the state is %+v", tab.State)
	}
	tab.send(http.StatusOK, undone)
	if tab.settle(); tab.State.Contradiction != nil || len(tab.State.Decisions) != 0 || len(tab.State.Queue) != 6 {
		t.Errorf("one undo leaves %+v", tab.State)
	}
	tab.send(http.StatusConflict, undone)
}

func TestARelationIsChangedAndAMappingAdded(t *testing.T) {
	const journal, conference = "http://example.org/journal#", "http://example.org/conference#"
	tab := openExample(t, newFile(t))
	narrower := edit{Source: journal + "Author", Relation: "<", Target: conference + "Author", Decision: decisions.Keep}
	tab.send(http.StatusOK, decided, say(0, decisions.Reject), narrower)
	tab.send(http.StatusOK, decided, edit{Source: journal + "Person", Relation: ">", Target: conference + "Participant", Decision: decisions.Keep})
	wantRows := func(rows ...string) {
		t.Helper()
		result, err := tab.review.result(t.Context())
		must(t, err)
		var have []string
		for _, c := range result.Correspondences {
			if c.Source == narrower.Source || c.Source == journal+"Person" {
				have = append(have, fmt.Sprint(strings.TrimPrefix(c.Source, journal), c.Relation))
			}
		}
		if !slices.Equal(have, rows) {
			t.Errorf("the result has %q, want %q", have, rows)
		}
	}
	wantRows("Author<", "Person>")
	narrower.Decision = decisions.Reject
	tab.send(http.StatusOK, decided, keep(0), narrower)
	wantRows("Author=", "Person>")
	tab.send(http.StatusBadRequest, decided, edit{Source: journal + "Person", Target: conference + "Participant", Decision: decisions.Keep})
}

func TestAStepCanBeSentAgainOnceTheFileIsMended(t *testing.T) {
	tab := openExample(t, newFile(t))
	tab.write("not\tSSSOM\n")
	tab.send(http.StatusServiceUnavailable, decided, keep(0))
	tab.write(byHand + "j:Article\tskos:exactMatch\tc:Paper\tNot\n")
	tab.send(http.StatusOK, decided, keep(0))
	if tab.settle(); len(tab.State.Decisions) != 2 {
		t.Errorf("the file is\n%s", tab.text())
	}
}

func TestOneExplanationDoesNotInterruptAnother(t *testing.T) {
	tab := openExample(t, newFile(t))
	var callers sync.WaitGroup
	for range 20 {
		callers.Go(func() {
			if explanation, err := tab.review.explain(t.Context(), tab.State.Revision, reviewIsReviewer); explanation == nil {
				t.Errorf("no explanation: %v", err)
			}
		})
	}
	callers.Wait()
}
