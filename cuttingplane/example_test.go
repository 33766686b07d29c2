package cuttingplane_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/coalign/coalign/cuttingplane"
)

// listedConflicts is a reasoner that knows its conflicts in advance.
type listedConflicts struct {
	conflicts [][]int
	assumed   [][]int
}

func (r *listedConflicts) Assume(candidates ...int) bool {
	r.assumed = append(r.assumed, slices.Clone(candidates))
	return len(r.Why()) == 0
}

func (r *listedConflicts) Undo() { r.assumed = r.assumed[:len(r.assumed)-1] }

func (r *listedConflicts) Why() []int {
	assumed := slices.Concat(r.assumed...)
	for _, conflict := range r.conflicts {
		if !slices.ContainsFunc(conflict, func(c int) bool { return !slices.Contains(assumed, c) }) {
			return slices.Clone(conflict)
		}
	}
	return nil
}

func Example() {
	result, err := cuttingplane.Solve(context.Background(), cuttingplane.Problem{
		Candidates: []cuttingplane.Candidate{{Weight: 0.9}, {Weight: 0.75}, {Weight: 0.5}},
		Reasoner:   &listedConflicts{conflicts: [][]int{{0, 1}, {0, 2}}},
	}, cuttingplane.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Score, result.Optimal, result.Verdicts[0].Against)
	// Output: 1.25 true [1]
}
