package packing

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestGranularity(t *testing.T) {
	for _, c := range []struct {
		weights []float64
		want    float64
	}{
		{[]float64{1, 1, 0}, 1},
		{[]float64{0.75, 0.5}, 0.25},
		{[]float64{0.5385, 0.3, 0.3333}, 0.0003},
		{[]float64{1.0 / 7, 3.0 / 7}, 1.0 / 7},
		{[]float64{1, 0.5 + 1e-10}, 0},
		{[]float64{0}, 0},
	} {
		if got := (Problem{Weights: c.weights}).Granularity(); math.Abs(got-c.want) > 1e-15 {
			t.Errorf("%v: got %v, want %v", c.weights, got, c.want)
		}
	}
}

func TestMemoForgetsWhatIsNotAskedFor(t *testing.T) {
	var memo Memo[int]
	memo.Put("asked", 1)
	memo.Put("idle", 2)
	filler := strings.Repeat("x", generationBytes/4)
	for i := range 12 {
		memo.Put(Key(fmt.Sprint(i, filler)), 0)
		if value, _ := memo.Get("asked"); value != 1 {
			t.Fatalf("forgot a key in use after %d others", i)
		}
	}
	if _, found := memo.Get("idle"); found {
		t.Error("kept an idle key beyond the bound on memory")
	}
}
