package cuttingplane

import (
	"context"
	"fmt"

	"github.com/coalign/coalign/ilp"
)

// Reasoner decides coherence. Every superset of an incoherent set must be incoherent, and the empty set coherent.
type Reasoner interface {
	// Assume adds candidates to those assumed, and reports whether they are all coherent together. Once
	// the search's context has ended, it may give up and report false, with nothing for Why.
	Assume(candidates ...int) bool
	// Undo takes back the latest Assume that is not yet undone, whatever it reported.
	Undo()
	// Why follows a failed Assume, and returns a conflict: some of the assumed candidates, each that has halves
	// replaced by one or both of those, that are incoherent together. The fewer, the stronger the cut.
	Why() []int
}

// Verifier finds the conflicts that a Reasoner misses. It is slower, so it is asked only about whole choices.
type Verifier interface {
	// Verify returns some incoherent subsets of a choice, or none if the choice is coherent. It sees a
	// candidate that has halves as those. The only error is that ctx ended.
	Verify(ctx context.Context, choice []int) ([][]int, error)
}

// BoundedVerifier is a Verifier that can give up. With one, a choice that is hard to verify does not hold up the search,
// which verifies as much of it as it can.
type BoundedVerifier interface {
	Verifier
	// VerifyWithin is Verify that gives up beyond some effort, or when ctx ends. An effort of 1 is about what an easy
	// choice takes. It must be counted in steps, not in time, for the search to be reproducible.
	VerifyWithin(ctx context.Context, choice []int, effort float64) (conflicts [][]int, spent float64, finished bool)
	// Risk ranks a candidate by how likely it is to make a choice hard, or to bring a conflict. The lowest is the safest.
	Risk(candidate int) int
}

// Candidate is something that may be chosen.
type Candidate struct {
	// Weight is finite. A candidate of negative weight is chosen only if it must be kept.
	Weight float64
	// Keep and Reject settle the choice.
	Keep, Reject bool
	// Inert promises that the candidate is in no conflict, so it is chosen even when no time is left to reason.
	Inert bool
	// Claims numbers, from zero, the things that the candidate takes for itself: no two chosen candidates
	// share one. A one-to-one alignment claims each correspondence's source and target.
	Claims []int
	// Halves lists two other candidates that together say just what this one does, or none. All three must
	// share a claim. A cut that holds for a half then holds for the whole too.
	Halves []int
}

// Problem is a set of candidates and the constraints on choosing among them.
type Problem struct {
	Candidates []Candidate
	Reasoner   Reasoner
	// Verifier may be nil.
	Verifier Verifier
	// Foresee, if set, returns conflicts among some candidates that are quick to find all at once. A pass finds
	// at most one conflict for each candidate, so without it a candidate in many costs as many rounds.
	Foresee func(ctx context.Context, candidates []int) [][]int
	// Graph, if set, is called at most once, with nothing assumed, if a round leaves a wide gap. It may return nil.
	Graph func(ctx context.Context) *Graph
	// TopK is the most candidates that may be chosen, or 0 for any number.
	TopK int
	// Memory, if set, carries the conflicts from one search to the next.
	Memory *Memory
}

// Options says how to search.
type Options struct {
	// Greedy takes the candidates strongest first, each if it fits, and never revokes one.
	Greedy bool
	// Alternatives is how many of the best maximal choices to find, if more than one. It rules out Greedy.
	Alternatives int
	// Solver is ilp.Auto if nil.
	Solver ilp.Solver
	// Progress, if set, is called after each round.
	Progress func(Progress)
}

// Progress is the state of the search.
type Progress struct {
	// Score is that of the best coherent choice so far. No coherent choice scores more than Bound.
	Score, Bound float64
	// Rounds counts the programmes solved, and Conflicts the cuts found.
	Rounds, Conflicts int
}

// Result is a coherent choice.
type Result struct {
	Progress
	// Verdicts has one entry for each candidate.
	Verdicts []Verdict
	// Optimal says that no coherent choice scores more.
	Optimal bool
	// UsedHiGHS says that HiGHS solved some part.
	UsedHiGHS bool
	// Horizon is the weakest candidate that the search looked at, or -1 if it ran out of them. Further candidates that
	// are all weaker than that one would not change the result.
	Horizon int
	// Alternatives holds the next best maximal choices, best first. There are fewer than were asked for if
	// there are no more, and then Exhausted is set, or if the search stopped.
	Alternatives []Alternative
	Exhausted    bool

	// byCuts says that the cuts alone prove the optimum, and no bound from the graph is needed.
	byCuts bool
}

// Alternative is a coherent choice to which nothing can be added.
type Alternative struct {
	Chosen []int // sorted
	Score  float64
}

// Verdict says whether a candidate was chosen and, if not, what stood in its way.
type Verdict struct {
	Outcome Outcome
	// Against lists the chosen candidates that exclude it, for InConflict and Claimed.
	Against []int
}

// Outcome is what became of a candidate.
type Outcome uint8

// The outcomes.
const (
	Chosen     Outcome = iota
	InConflict         // it is incoherent with Against
	Claimed            // Against holds one of its claims
	BeyondTopK         // TopK others were chosen
	Rejected           // it was to be rejected
	Negative           // its weight is below zero
	Untried            // the search was stopped before its turn
)

// KeepError says that the candidates to keep cannot all be chosen.
type KeepError struct {
	// Outcome is InConflict, Claimed, BeyondTopK or Rejected.
	Outcome Outcome
	// Candidates cannot be kept together.
	Candidates []int
}

func (e *KeepError) Error() string {
	return fmt.Sprintf("candidates %v cannot all be kept", e.Candidates)
}
