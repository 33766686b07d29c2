package cuttingplane_test

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/ilp"
)

// listedVerifier knows conflicts that the reasoner does not.
type listedVerifier struct{ conflicts [][]int }

func (v listedVerifier) Verify(_ context.Context, choice []int) ([][]int, error) {
	if r := (&listedConflicts{conflicts: v.conflicts}); !r.Assume(choice...) {
		return [][]int{r.Why()}, nil
	}
	return nil, nil
}

func TestMarginsAgreeWithBruteForce(t *testing.T) {
	const size = 10
	ties, impossible, wide := 0, 0, 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		var conflicts [][]int
		for range 2 + random.IntN(12) {
			conflicts = append(conflicts, random.Perm(size)[:[]int{1, 2, 2, 2, 2, 2, 2, 3, 3, 4}[random.IntN(10)]])
		}
		hidden := random.IntN(3)
		problem := cuttingplane.Problem{
			Reasoner: &listedConflicts{conflicts: conflicts[hidden:]}, Verifier: listedVerifier{conflicts[:hidden]},
			TopK: max(random.IntN(16)-10, 0), Memory: &cuttingplane.Memory{},
		}
		for c := range size {
			problem.Candidates = append(problem.Candidates, cuttingplane.Candidate{Weight: float64(random.IntN(5)) / 4, Claims: []int{c / (1 + int(seed%2))}, Keep: c == 0 && seed%5 == 0})
		}
		scoreOf := func(set uint) (score float64) {
			var members []int
			for c, candidate := range problem.Candidates {
				if set>>c&1 == 1 {
					members, score = append(members, c), score+candidate.Weight
				} else if candidate.Keep {
					return math.Inf(-1)
				}
			}
			if seed%2 == 1 && set&(set>>1)&0x155 != 0 || problem.TopK > 0 && bits.OnesCount(set) > problem.TopK || !(&listedConflicts{conflicts: conflicts}).Assume(members...) {
				return math.Inf(-1)
			}
			return score
		}
		bestWith := slices.Repeat([]float64{math.Inf(-1)}, size)
		for set := range uint(1) << size {
			for c, score := 0, scoreOf(set); c < size; c++ {
				if set>>c&1 == 1 {
					bestWith[c] = max(bestWith[c], score)
				}
			}
		}
		solver := ilp.Builtin()
		result, err := cuttingplane.Solve(t.Context(), problem, cuttingplane.Options{Solver: solver})
		if err != nil {
			continue // the candidate to keep is a conflict by itself
		}
		var optimum []int
		for c, verdict := range result.Verdicts {
			if verdict.Outcome == cuttingplane.Chosen {
				optimum = append(optimum, c)
			}
		}
		margins, err := cuttingplane.Margins(t.Context(), problem, solver, result)
		if err != nil {
			t.Fatal(err)
		}
		for c, margin := range margins {
			if slices.Contains(optimum, c) {
				continue
			}
			set := uint(0)
			for _, member := range slices.Concat(optimum, margin.Drops, margin.Adds) {
				set ^= 1 << member
			}
			if !margin.Exact || margin.Cost != result.Score-bestWith[c] || margin.Adds != nil && (set>>c&1 == 0 || scoreOf(set) != bestWith[c]) {
				t.Fatalf("seed %d: candidate %d has %+v, and its best is %v against %v", seed, c, margin, bestWith[c], result.Score)
			}
			switch {
			case margin.Cost == 0:
				ties++
			case margin.Adds == nil:
				impossible++
			case len(margin.Adds) > 1:
				wide++
			}
		}
	}
	if min(ties, impossible, wide) < 50 {
		t.Errorf("only %d ties, %d without any choice and %d that add others, which tests too little", ties, impossible, wide)
	}
}
