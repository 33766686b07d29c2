package ilp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/coalign/coalign/ilp"
)

// The heaviest column conflicts with three others, and at most two columns may be chosen.
func Example() {
	model := ilp.Model{
		Weights: []float64{1.0, 0.6, 0.6, 0.6, 0.5},
		Rows: []ilp.Row{
			{Columns: []int32{0, 1}, Most: 1},
			{Columns: []int32{0, 2}, Most: 1},
			{Columns: []int32{0, 3}, Most: 1},
			{Columns: []int32{0, 1, 2, 3, 4}, Most: 2},
		},
	}
	solution, err := ilp.Builtin().Solve(context.Background(), model, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Chosen, solution.Score, solution.Optimal)
	// Output: [true false false false true] 1.5 true
}

// Keeping the first column scores the same as keeping the other two.
func ExampleEarliest() {
	model := ilp.Model{
		Weights: []float64{1.0, 0.5, 0.5},
		Rows:    []ilp.Row{{Columns: []int32{0, 1}, Most: 1}, {Columns: []int32{0, 2}, Most: 1}},
	}
	optimum := ilp.Solution{Chosen: []bool{false, true, true}, Score: 1, Bound: 1, Optimal: true}
	earliest, err := ilp.Earliest(context.Background(), ilp.Builtin(), model, optimum)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(earliest.Chosen)
	// Output: [true false false]
}
