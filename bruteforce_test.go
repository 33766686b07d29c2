package coalign_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/ontology"
)

// subset has bit i set for correspondence i.
type subset uint

// exhaustive knows, from a fresh Check of each, which subsets of some correspondences are coherent.
type exhaustive struct {
	in       coalign.Input
	all      []alignment.Correspondence // in the order that breaks ties
	coherent []bool
}

func newExhaustive(t *testing.T, o *ontology.Ontology, all []alignment.Correspondence) (*exhaustive, error) {
	slices.SortFunc(all, func(a, b alignment.Correspondence) int {
		return cmp.Or(cmp.Compare(b.Confidence, a.Confidence), cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
	})
	e := &exhaustive{in: coalign.Input{Ontologies: []*ontology.Ontology{o}}, all: all}
	for s := range subset(1) << len(all) {
		e.in.Alignments = e.alignments(s)
		checked, err := coalign.Check(t.Context(), e.in)
		if err != nil {
			return nil, err
		}
		e.coherent = append(e.coherent, checked.Coherent)
	}
	return e, nil
}

func (e *exhaustive) alignments(s subset) []*alignment.Alignment {
	a := &alignment.Alignment{}
	for i, c := range e.all {
		if s>>i&1 == 1 {
			a.Correspondences = append(a.Correspondences, c)
		}
	}
	return []*alignment.Alignment{a}
}

func (e *exhaustive) subsetOf(list ...alignment.Correspondence) (s subset) {
	for _, c := range list {
		s |= 1 << slices.Index(e.all, c)
	}
	return s
}

func (e *exhaustive) allows(s subset, options coalign.RepairOptions) bool {
	keep, reject := e.subsetOf(options.Keep[0].Correspondences...), e.subsetOf(options.Reject[0].Correspondences...)
	if !e.coherent[s] || s&keep != keep || s&reject != 0 || options.TopK > 0 && bits.OnesCount(uint(s)) > options.TopK {
		return false
	}
	taken := map[string]bool{}
	for _, c := range e.alignments(s)[0].Correspondences {
		if options.OneToOne && (taken[c.Source] || taken[c.Target]) {
			return false
		}
		taken[c.Source], taken[c.Target] = true, true
	}
	return true
}

func (e *exhaustive) score(s subset) (score float64) {
	for _, c := range e.alignments(s)[0].Correspondences {
		score += c.Confidence
	}
	return score
}

// best returns the answers that the optimal and the greedy method must give.
func (e *exhaustive) best(options coalign.RepairOptions) (optimum, greedy subset, feasible bool) {
	earlier := func(a, b subset) bool { return bits.Reverse(uint(a)) > bits.Reverse(uint(b)) }
	for s := range subset(len(e.coherent)) {
		if !e.allows(s, options) {
			continue
		}
		if !feasible || e.score(s) > e.score(optimum) || e.score(s) == e.score(optimum) && earlier(s, optimum) {
			optimum = s
		}
		if !feasible || earlier(s, greedy) {
			greedy = s
		}
		feasible = true
	}
	return optimum, greedy, feasible
}

func (e *exhaustive) checkRepair(options coalign.RepairOptions, repaired *coalign.Repaired, err error) error {
	optimum, greedy, feasible := e.best(options)
	if _, unkeepable := errors.AsType[*coalign.KeepError](err); unkeepable && !feasible {
		return nil
	} else if err != nil || !feasible {
		return fmt.Errorf("feasible is %v, and the error %w", feasible, err)
	}
	want, kept := optimum, e.subsetOf(repaired.Alignment.Correspondences...)
	if options.Greedy {
		want = greedy
	}
	switch {
	case kept != want:
		return fmt.Errorf("kept %b, want %b", kept, want)
	case !repaired.Coverage.Complete && len(repaired.Coverage.LeftOut) == 0:
		return errors.New("the coverage is incomplete, and does not say why")
	case repaired.Score != e.score(kept) || repaired.Bound < e.score(optimum):
		return fmt.Errorf("claims %+v, and the optimum is %v", repaired.Progress, e.score(optimum))
	case repaired.Optimal && repaired.Score < e.score(optimum) || !repaired.Optimal && !options.Greedy:
		return fmt.Errorf("optimal is %v", repaired.Optimal)
	}
	for _, removal := range repaired.Removed {
		if err := e.checkRemoval(removal, kept); err != nil {
			return err
		}
	}
	return nil
}

func (e *exhaustive) checkRemoval(removal coalign.Removal, kept subset) error {
	against := e.subsetOf(removal.Against...)
	conflict := against | e.subsetOf(removal.Correspondence)
	switch {
	case removal.Cause == coalign.CauseStopped || against&^kept != 0:
		return fmt.Errorf("no good reason for %+v", removal)
	case removal.Cause != coalign.CauseConflict:
		return nil
	case e.coherent[conflict]:
		return fmt.Errorf("%b is no conflict", conflict)
	}
	for i := range e.all {
		if smaller := conflict &^ (1 << i); smaller != conflict && !e.coherent[smaller] {
			return fmt.Errorf("the conflict %b is not minimal", conflict)
		}
	}
	return nil
}

// checkEveryOption tries each combination of top-k, one-to-one, keep, reject and greedy.
func (e *exhaustive) checkEveryOption(t *testing.T, g *randomowl.Generator, solver ilp.Solver) error {
	for flags := range 1 << 5 {
		sparse := func(flag int) subset {
			return subset(g.Uint() & g.Uint() & g.Uint() & uint(len(e.coherent)-1) * uint(flags>>flag&1))
		}
		options := coalign.RepairOptions{
			TopK: flags & 1 * (1 + g.IntN(4)), OneToOne: flags&2 != 0, Keep: e.alignments(sparse(2)), Reject: e.alignments(sparse(3)),
			Greedy: flags&16 != 0, Solver: solver,
		}
		repaired, err := coalign.Repair(t.Context(), e.in, options)
		if err := e.checkRepair(options, repaired, err); err != nil {
			return fmt.Errorf("options %05b: %w", flags, err)
		}
		if err == nil && flags%3 == 0 {
			if err := e.checkMargins(t.Context(), options, repaired); err != nil {
				return fmt.Errorf("options %05b: %w", flags, err)
			}
		}
		// One review of each other combination gets a series of decisions.
		if flags&12 != 12 {
			continue
		}
		options.Keep, options.Reject = nil, nil
		review := coalign.NewReview(e.in, options)
		for step := range 5 {
			options.Keep, options.Reject = e.alignments(sparse(2)), e.alignments(sparse(3))
			repaired, err := review.Repair(t.Context(), options.Keep[0].Correspondences, options.Reject[0].Correspondences)
			if err := e.checkRepair(options, repaired, err); err != nil {
				return fmt.Errorf("options %05b, step %d of a review: %w", flags, step, err)
			}
			if err != nil || repaired.Kept == 0 || len(repaired.Removed) == 0 || options.Greedy {
				continue
			}
			// Decisions that agree with the optimum must leave it as it is.
			options.Keep[0].Correspondences = append(options.Keep[0].Correspondences, repaired.Alignment.Correspondences[0])
			options.Reject[0].Correspondences = append(options.Reject[0].Correspondences, repaired.Removed[0].Correspondence)
			agreed, err := review.Repair(t.Context(), options.Keep[0].Correspondences, options.Reject[0].Correspondences)
			if err = cmp.Or(err, e.checkRepair(options, agreed, err)); err == nil && rowsOf(agreed.Alignment.Correspondences) != rowsOf(repaired.Alignment.Correspondences) {
				err = errors.New("the optimum has changed")
			}
			if err = cmp.Or(err, e.checkMargins(t.Context(), options, agreed)); err != nil {
				return fmt.Errorf("options %05b, agreeing with step %d of a review: %w", flags, step, err)
			}
		}
	}
	return nil
}

func testAgainstBruteForce(t *testing.T, grammar randomowl.Grammar, seeds int, solver ilp.Solver) {
	incoherent := 0
	for seed := range seeds {
		g := randomowl.New(seed, grammar)
		document := g.Ontology(6 + g.IntN(8))
		e, err := newExhaustive(t, parse(t, "random.ofn", document), g.Correspondences(9))
		if _, inconsistent := errors.AsType[*coalign.InconsistentError](err); inconsistent {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		if err := e.checkEveryOption(t, g, solver); err != nil {
			t.Fatalf("seed %d: %v, over %s in\n%s", seed, err, rowsOf(e.all), document)
		}
		if slices.Contains(e.coherent, false) {
			incoherent++
		}
	}
	if incoherent < seeds/3 {
		t.Errorf("only %d of %d tasks had a conflict, which tests too little", incoherent, seeds)
	}
}

func TestBuiltinAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	testAgainstBruteForce(t, randomowl.EL, 200, ilp.Builtin())
}

func TestHiGHSAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	solver, err := ilp.HiGHS()
	if err != nil {
		testenv.WithoutHiGHS(t, err)
	}
	testAgainstBruteForce(t, randomowl.EL, 60, solver)
}

func TestRepairBeyondELAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for _, grammar := range []randomowl.Grammar{randomowl.ALCI, randomowl.Data} {
		testAgainstBruteForce(t, grammar, 25, ilp.Builtin())
	}
}

// checkMargins compares each with the optimum among the subsets that have the removed correspondence.
func (e *exhaustive) checkMargins(ctx context.Context, options coalign.RepairOptions, repaired *coalign.Repaired) error {
	if err := repaired.FindMargins(ctx); err != nil || options.Greedy {
		return err
	}
	kept, last := e.subsetOf(repaired.Alignment.Correspondences...), 0.0
	for _, removal := range repaired.ClosestFirst() {
		if removal.Cause == coalign.CauseRejected {
			continue
		}
		own, want, m := e.subsetOf(removal.Correspondence), math.Inf(1), removal.Margin
		for s := range subset(len(e.coherent)) {
			if s&own != 0 && e.allows(s, options) {
				want = min(want, repaired.Score-e.score(s))
			}
		}
		other := kept ^ own ^ e.subsetOf(slices.Concat(m.Drops, m.Adds)...)
		if !m.Exact || m.Cost != want || m.Cost < last || !math.IsInf(want, 1) && (!e.allows(other, options) || repaired.Score-e.score(other) != want) {
			return fmt.Errorf("the margin of %b is %+v, want %v, after %v", own, *m, want, last)
		}
		last = m.Cost
	}
	return nil
}
