package queue_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/app/queue"
	"github.com/coalign/coalign/ontology"
)

func equivalence(source, target any, confidence float64) alignment.Correspondence {
	return alignment.Correspondence{
		Source: fmt.Sprint("http://a.example/", source), Target: fmt.Sprint("http://b.example/", target), Relation: alignment.Equivalent, Confidence: confidence,
	}
}

// tableOf has rows that share no entity.
func tableOf(confidences ...float64) *page.Table {
	table := page.NewTable(nil)
	for row, confidence := range confidences {
		table.Add(equivalence(row, row, confidence))
	}
	return table
}

func outcomeOf(t testing.TB, text string) (o page.Outcome) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &o); err != nil {
		t.Fatal(err)
	}
	return o
}

func wantOrder(t *testing.T, got []int, want ...int) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("the order is %v, want %v", got, want)
	}
}

func TestOrder(t *testing.T) {
	for _, c := range []struct {
		name        string
		confidences []float64
		outcome     string
		want        []int
	}{
		{"no rows", nil, `{}`, nil},
		{"weakest first where nothing conflicts", []float64{0.9, 0.3, 0.6, 0.3}, `{}`, []int{1, 3, 2, 0}},
		{"confidences on another scale", []float64{90, -2, 30}, `{}`, []int{1, 2, 0}},
		{"decided rows are left out", []float64{0.1, 0.2, 0.3, 0.4}, `{"decisions": {"0": "keep", "1": "unsure", "3": "both"}}`, []int{2}},
		{
			"a tie, then a weak row, then a clear removal", []float64{0.3, 0.99, 0.1, 0.9, 0.9},
			`{"removals": [{"row": 2, "cause": "conflict", "against": [1]}, {"row": 4, "cause": "conflict", "against": [3]}]}`, []int{3, 4, 0, 1, 2},
		},
		{
			"of two weak rows, the one that keeps a likely row out", []float64{0.6, 0.6, 0.55},
			`{"removals": [{"row": 2, "cause": "one-to-one", "against": [1]}]}`, []int{1, 2, 0},
		},
		{
			"a wrong row comes before a right one, whatever its rejection lets back in", []float64{0.9, 0.1, 0.02, 0.02, 0.02},
			`{"removals": [{"row": 2, "cause": "conflict", "against": [1]}, {"row": 3, "cause": "conflict", "against": [1]},
				{"row": 4, "cause": "conflict", "against": [1]}]}`, []int{1, 0, 2, 3, 4},
		},
		{
			"a row that a kept one excludes is settled", []float64{0.5, 0.99, 1},
			`{"decisions": {"0": "keep"}, "removals": [{"row": 1, "cause": "conflict", "against": [0]}]}`, []int{2, 1},
		},
		{
			"it is not while the conflict has an undecided row", []float64{0.5, 0.8, 0.8, 0.9},
			`{"decisions": {"0": "keep"}, "removals": [{"row": 1, "cause": "conflict", "against": [0, 2]}]}`, []int{2, 1, 3},
		},
		{
			"nor is a link, while its inconsistency has one", []float64{0.5, 0.8, 0.8, 0.9},
			`{"decisions": {"0": "keep"}, "removals": [{"row": 1, "cause": "inconsistent", "against": [0, 2]}]}`, []int{2, 1, 3},
		},
		{
			"rivals that are both left out stand at even odds", []float64{0.6, 0.9, 0.9, 0.4},
			`{"removals": [{"row": 1, "cause": "duplicate", "against": [2]}, {"row": 2, "cause": "duplicate", "against": [1]}]}`, []int{3, 1, 2, 0},
		},
		{
			"a row that nothing can keep is settled", []float64{0.9, 0.91, 0.92, 0.99},
			`{"removals": [{"row": 0, "cause": "conflict"}, {"row": 1, "cause": "vetoed"}, {"row": 2, "cause": "conflict", "against": [3]}],
				"margins": [{"row": 2, "kind": "never"}]}`, []int{3, 0, 1, 2},
		},
		{
			"the smaller margin of two that are otherwise alike", []float64{0.5, 0.5, 0.99},
			`{"removals": [{"row": 0, "cause": "top-k"}, {"row": 1, "cause": "top-k"}],
				"margins": [{"row": 1, "kind": "tie"}, {"row": 0, "kind": "exact", "cost": 0.2}]}`, []int{1, 0, 2},
		},
		{
			"a margin tells what else would change", []float64{0.5, 0.5, 0.3},
			`{"removals": [{"row": 0, "cause": "top-k"}, {"row": 1, "cause": "top-k"}],
				"margins": [{"row": 0, "kind": "tie"}, {"row": 1, "kind": "exact", "cost": 0.2, "changes": [{"row": 2}]}]}`, []int{1, 2, 0},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantOrder(t, queue.NewRanker(tableOf(c.confidences...), nil).Order(outcomeOf(t, c.outcome)), c.want...)
		})
	}
}

func TestDroppedCandidatesThatJoinLater(t *testing.T) {
	table := tableOf(0.9, 0.7)
	ranker := queue.NewRanker(table, nil)
	rival, alone := table.Add(equivalence(0, "other", 0.89)), table.Add(equivalence("x", "y", 0.1))
	o := page.Outcome{Removals: []page.Removal{{Row: rival, Cause: page.Dropped}, {Row: alone, Cause: page.Dropped}}}
	wantOrder(t, ranker.Order(o), rival, 0, 1, alone)
	o.Decisions = map[int]decisions.Decision{0: decisions.Keep}
	wantOrder(t, ranker.Order(o), 1, alone, rival)
}

func TestEvidenceOutweighsConfidence(t *testing.T) {
	input := coalign.Input{Alignments: []*alignment.Alignment{{Correspondences: []alignment.Correspondence{
		equivalence("Heart", "Heart", 0.8), equivalence("Lung", "Femur", 0.9),
	}}}}
	for _, text := range []string{
		"Prefix(:=<http://a.example/>) Ontology(Declaration(Class(:Heart)) Declaration(Class(:Lung)))",
		"Prefix(:=<http://b.example/>) Ontology(Declaration(Class(:Heart)) Declaration(Class(:Femur)))",
	} {
		o, err := ontology.Read("test.ofn", strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		input.Ontologies = append(input.Ontologies, o)
	}
	repaired, err := coalign.Repair(t.Context(), input, coalign.RepairOptions{})
	if err != nil {
		t.Fatal(err)
	}
	evidence, err := repaired.Evidence(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	table := page.NewTable(&repaired.Report, input.Alignments...)
	unknown := table.Add(equivalence("Skin", "Dermis", 0.5))
	wantOrder(t, queue.NewRanker(table, nil).Order(page.Outcome{}), unknown, 0, 1)
	wantOrder(t, queue.NewRanker(table, evidence).Order(page.Outcome{}), 1, unknown, 0)
}

// randomReview has a tenth of its rows decided, and a fifth removed, each with a margin.
func randomReview(t testing.TB, rows int) (*page.Table, page.Outcome) {
	random, table := rand.New(rand.NewPCG(1, uint64(rows))), page.NewTable(nil)
	o := page.Outcome{Decisions: map[int]decisions.Decision{}}
	var margins []string
	kept := func() int { return random.IntN(rows/5)*5 + 1 + random.IntN(4) }
	for row := range rows {
		table.Add(equivalence(random.IntN(rows), row, float64(random.IntN(1001))/1000))
		if row%10 == 1 {
			o.Decisions[row] = decisions.Keep
		} else if row%5 == 0 {
			against := []int{kept(), kept()}[:1+random.IntN(2)]
			cause := []coalign.Cause{coalign.CauseConflict, coalign.CauseOneToOne, page.Dropped}[random.IntN(3)]
			o.Removals = append(o.Removals, page.Removal{Row: row, Cause: cause, Against: against})
			margins = append(margins, fmt.Sprintf(`{"row": %d, "kind": "exact", "cost": %f, "changes": [{"row": %d}]}`, row, random.Float64(), against[0]))
		}
	}
	o.Margins = outcomeOf(t, `{"margins": [`+strings.Join(margins, ",")+`]}`).Margins
	return table, o
}

func TestOrderHasEachUndecidedRowOnceAndIsRepeatable(t *testing.T) {
	const rows = 2000
	table, o := randomReview(t, rows)
	ranker := queue.NewRanker(table, nil)
	order := ranker.Order(o)
	var undecided []int
	for row := range rows {
		if o.Decisions[row] == "" {
			undecided = append(undecided, row)
		}
	}
	wantOrder(t, slices.Sorted(slices.Values(order)), undecided...)
	wantOrder(t, ranker.Order(o), order...)
	wantOrder(t, queue.NewRanker(table, nil).Order(o), order...)
}

func BenchmarkOrder(b *testing.B) {
	table, o := randomReview(b, 100_000)
	ranker := queue.NewRanker(table, nil)
	for b.Loop() {
		ranker.Order(o)
	}
}
