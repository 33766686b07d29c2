package review

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/ontology"
)

// Rows of the example. The optimum drops reviewIsReviewer, which is in conflict with each of the next two.
const reviewIsReviewer, articleIsPaper, reviewIsReview, writtenByIsWrites = 1, 2, 3, 5

// tab talks to a review as a page does.
type tab struct {
	testing.TB
	url, file string
	review    *Review
	reply
}

var example = []string{"../../../testdata/matched.tsv", "../../../testdata/journal.ofn", "../../../testdata/conference.owl"}

// repairOf takes an alignment and then its ontologies.
func repairOf(t testing.TB, paths ...string) curation.Repair {
	t.Helper()
	ontologies, err := ontology.LoadAll(t.Context(), paths[1:])
	must(t, err)
	a, err := alignment.Load(paths[0])
	must(t, err)
	return repairOn(coalign.Input{Ontologies: ontologies, Alignments: []*alignment.Alignment{a}})
}

func repairOn(in coalign.Input) curation.Repair {
	in.TimeLimit = time.Minute
	return curation.Repair{
		Engine: coalign.NewReview(in, coalign.RepairOptions{}), Input: in,
		Summarize:   func(*coalign.Repaired, *decisions.File) page.Summary { return page.Summary{} },
		FindMargins: func(ctx context.Context, r *coalign.Repaired) error { return r.FindMargins(ctx) },
	}
}

func serve(t testing.TB, file string, open func(context.Context) (*curation.Subject, error)) *tab {
	t.Helper()
	r, err := Open(t.Context(), Config{Decisions: file}, open)
	must(t, err)
	t.Cleanup(r.Close)
	server := httptest.NewServer(r.Handler(""))
	t.Cleanup(server.Close)
	opened := &tab{TB: t, url: server.URL, file: file, review: r}
	opened.poll()
	return opened
}

func openExample(t *testing.T, file string) *tab {
	return serve(t, file, repairOf(t, example...).Open)
}

func newFile(t testing.TB) string { return filepath.Join(t.TempDir(), "d.sssom.tsv") }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (t *tab) read(wantStatus int, response *http.Response, err error) {
	t.Helper()
	must(t.TB, err)
	defer response.Body.Close()
	t.reply = reply{}
	must(t.TB, json.NewDecoder(response.Body).Decode(&t.reply))
	if response.StatusCode != wantStatus {
		t.Fatalf("status %d, want %d: %s", response.StatusCode, wantStatus, t.reply.Error)
	}
}

func (t *tab) poll() {
	t.Helper()
	response, err := http.Get(t.url + "/api/state")
	t.read(http.StatusOK, response, err)
}

func (t *tab) post(wantStatus int, action string, edits ...edit) {
	t.Helper()
	body, err := json.Marshal(command{Revision: t.State.Revision, Edits: edits})
	must(t.TB, err)
	response, err := http.Post(t.url+"/api/"+action, "application/json", bytes.NewReader(body))
	t.read(wantStatus, response, err)
}

func (t *tab) text() string {
	text, _ := os.ReadFile(t.file)
	return string(text)
}

func (t *tab) write(text string) { must(t.TB, os.WriteFile(t.file, []byte(text), 0o644)) }

func keep(row int) edit { return say(row, decisions.Keep) }

func say(row int, decision decisions.Decision) edit { return edit{Row: row, Decision: decision} }

func TestADecisionIsSavedPricedAndUndone(t *testing.T) {
	tab := openExample(t, newFile(t))
	tab.post(http.StatusOK, "decide", keep(reviewIsReviewer))
	c, saved := tab.State.Change, tab.text()
	if !slices.Contains(c.Gained, reviewIsReviewer) || !slices.Contains(c.Lost, reviewIsReview) || c.Delta >= 0 {
		t.Errorf("the change is %+v", c)
	}
	if !strings.HasSuffix(saved, "journal:Review\tReview\tskos:exactMatch\t\tconference:Reviewer\tReviewer\tsemapv:ManualMappingCuration\n") {
		t.Errorf("the file is\n%s", saved)
	}
	tab.post(http.StatusOK, "undo")
	if back := tab.State.Change; !strings.HasSuffix(tab.text(), "mapping_justification\n") || math.Abs(back.Delta+c.Delta) > 1e-9 || !slices.Equal(back.Gained, c.Lost) {
		t.Errorf("undo gave %+v and\n%s", back, tab.text())
	}
	tab.post(http.StatusConflict, "undo")
	if tab.post(http.StatusOK, "redo"); tab.text() != saved {
		t.Errorf("redo gave\n%s", tab.text())
	}
}

func TestAContradictionIsExplainedAndNotSaved(t *testing.T) {
	tab := openExample(t, newFile(t))
	tab.post(http.StatusOK, "decide", keep(reviewIsReviewer))
	saved := tab.text()
	tab.post(http.StatusUnprocessableEntity, "decide", keep(reviewIsReview))
	if c := tab.Contradiction; len(c.Rows) != 2 || len(c.Explanation.Axioms) != 3 || tab.text() != saved || len(tab.State.Decisions) != 1 {
		t.Errorf("got %+v and\n%s", c, tab.text())
	}
	tab.post(http.StatusOK, "decide", keep(reviewIsReview), say(reviewIsReviewer, decisions.Clear))
}

const byHand = "#curie_map:\n#  j: http://example.org/journal#\n#  c: http://example.org/conference#\nsubject_id\tpredicate_id\tobject_id\tpredicate_modifier\n"

func TestAFileWithContradictionsAndStraysOpensAndIsMended(t *testing.T) {
	file := newFile(t)
	must(t, os.WriteFile(file, []byte(byHand+
		"j:Review\tskos:exactMatch\tc:Reviewer\t\nj:Review\tskos:exactMatch\tc:PaperReview\t\n"+
		"j:Article\tskos:exactMatch\tc:Paper\t\nj:Article\tskos:exactMatch\tc:Paper\tNot\n"+
		"j:Person\tskos:narrowMatch\tc:Participant\t\nj:Gone\tskos:exactMatch\tc:Paper\tNot\n"), 0o644))
	tab := openExample(t, file)
	if tab.State.Contradiction == nil || tab.State.Decisions[articleIsPaper] != decisions.Both {
		t.Fatalf("it opens as %+v", tab.State)
	}
	response, err := http.Get(tab.url + "/api/alignment/x.tsv")
	must(t, err)
	if response.Body.Close(); response.StatusCode != http.StatusConflict {
		t.Errorf("a download gave %s", response.Status)
	}
	tab.post(http.StatusUnprocessableEntity, "decide", keep(0))
	tab.post(http.StatusOK, "decide", keep(articleIsPaper))
	tab.post(http.StatusOK, "decide", say(reviewIsReviewer, decisions.Clear))
	if s := tab.State; s.Contradiction != nil || len(s.Added) != 1 || len(s.Absent) != 1 || !strings.Contains(tab.text(), "j:Gone") {
		t.Errorf("it ends as %+v", s)
	}
}

func TestNoOneElsesEditIsOverwritten(t *testing.T) {
	first := openExample(t, newFile(t))
	secondTab, secondReview := *first, openExample(t, first.file)
	first.post(http.StatusOK, "decide", keep(0))
	for i, late := range []*tab{&secondTab, secondReview} {
		before := first.text()
		if late.post(http.StatusConflict, "decide", keep(articleIsPaper+i)); first.text() != before || len(late.State.Decisions) != i+1 {
			t.Fatalf("the late one sees %v", late.State.Decisions)
		}
		late.post(http.StatusOK, "decide", keep(articleIsPaper+i))
	}
	if first.poll(); len(first.State.Decisions) != 3 || first.State.CanUndo || first.State.Change.Action != reloaded {
		t.Errorf("the first sees %+v", first.State)
	}

	good := first.text()
	broken := good + "a\tb\tc\td\te\tf\tg\th\n"
	first.write(broken)
	first.poll()
	if first.post(http.StatusConflict, "decide", keep(writtenByIsWrites)); first.text() != broken || !strings.Contains(first.State.Unreadable, "d.sssom.tsv") {
		t.Errorf("a broken file gave %+v", first.State)
	}
	first.write(good)
	first.poll()
	first.post(http.StatusOK, "decide", say(0, decisions.Reject))
}

func TestAFailedSaveChangesNothing(t *testing.T) {
	tab := openExample(t, newFile(t))
	before := tab.State
	must(t, os.Remove(filepath.Dir(tab.file)))
	tab.post(http.StatusInternalServerError, "decide", keep(reviewIsReviewer))
	if fmt.Sprint(tab.State) != fmt.Sprint(before) || !strings.Contains(tab.reply.Error, "cannot write") {
		t.Errorf("got %+v", tab.reply)
	}
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	tab := openExample(t, newFile(t))
	valid := fmt.Sprintf(`{"revision": %q, "edits": [{"row": 0, "decision": "keep"}]}`, tab.State.Revision)
	for _, test := range []struct {
		route, header, body string
		want                int
	}{
		{"GET /", "Host: rebound.example", "", http.StatusForbidden},
		{"GET /", "Host: localhost:1", "", http.StatusOK},
		{"GET /api/page", "Sec-Fetch-Site: cross-site", "", http.StatusForbidden},
		{"GET /api/decide", "", valid, http.StatusMethodNotAllowed},
		{"POST /api/decide", "Origin: http://other.example", valid, http.StatusForbidden},
		{"POST /api/decide", "Origin: null", valid, http.StatusForbidden},
		{"POST /api/decide", "Sec-Fetch-Site: same-site", valid, http.StatusForbidden},
		{"POST /api/decide", "Content-Type: text/plain", valid, http.StatusUnsupportedMediaType},
		{"POST /api/decide", "", valid + strings.Repeat(" ", mostBody), http.StatusRequestEntityTooLarge},
		{"POST /api/decide", "", valid[1:], http.StatusBadRequest},
		{"POST /api/decide", "", strings.Replace(valid, `"row": 0`, `"row": 6`, 1), http.StatusBadRequest},
		{"POST /api/decide", "", strings.Replace(valid, "keep", "both", 1), http.StatusBadRequest},
	} {
		method, path, _ := strings.Cut(test.route, " ")
		request, err := http.NewRequest(method, tab.url+path, strings.NewReader(test.body))
		must(t, err)
		request.Header.Set("Content-Type", "application/json")
		if name, value, found := strings.Cut(test.header, ": "); name == "Host" {
			request.Host = value
		} else if found {
			request.Header.Set(name, value)
		}
		response, err := http.DefaultClient.Do(request)
		must(t, err)
		if response.Body.Close(); response.StatusCode != test.want || tab.text() != "" {
			t.Errorf("%s with %q: %s, want %d", test.route, test.header, response.Status, test.want)
		}
	}
	if !isOwnHost("192.0.2.1:80", "0.0.0.0") || isOwnHost("192.0.2.1:80", "") || isOwnHost("rebound.example", "0.0.0.0") {
		t.Error("an address should pass just where the review is exposed, and a foreign name never")
	}
}
