package ilp_test

import (
	"math"
	"testing"

	"github.com/coalign/coalign/ilp"
)

func TestRelaxationTakesRowsBetweenSolves(t *testing.T) {
	relaxation, err := ilp.NewRelaxation(t.Context(), ilp.Model{Weights: []float64{1, 1, 1}}, 1e6)
	if err != nil {
		t.Fatal(err)
	}
	relaxation.Solve()
	for _, pair := range [][]int32{{0, 1}, {2, 1}, {0, 2}} {
		if added, err := relaxation.Add(ilp.Row{Columns: pair, Most: 1}); !added || err != nil {
			t.Fatalf("adding %v: %v, %v", pair, added, err)
		}
	}
	if values, bound := relaxation.Solve(); math.Abs(bound-1.5) > 1e-5 || math.Abs(values[0]-0.5) > 1e-5 {
		t.Errorf("got %v under %v, want halves", values, bound)
	}
	if _, err := relaxation.Add(ilp.Row{Columns: []int32{3}}); err == nil {
		t.Error("took a row with an unknown column")
	}
}
