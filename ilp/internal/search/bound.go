package search

import (
	"math"

	"github.com/coalign/coalign/ilp/internal/packing"
	"github.com/coalign/coalign/ilp/internal/simplex"
)

const (
	rootCutRounds = 30
	nodeCutRounds = 1
	// mostRowRounds guards against rows that leave and enter the LP without end.
	mostRowRounds = 200
	// pivotsPerCheck is how many pivots pass between two looks at whether to stop.
	pivotsPerCheck = 25
)

// relax returns a bound on every completion of the assignment, from the LP with the rows that it needs and
// up to so many rounds of cuts.
func (t *tree) relax(cutRounds int) float64 {
	defer func() { t.work += t.lp.takeWork() }()
	t.lp.follow(t.States)
	for round := 0; ; round++ {
		status := t.solveLP()
		bound := t.lp.Bound(t.lp.gains)
		if status != simplex.Optimal || bound < t.need || round == mostRowRounds {
			return bound
		}
		t.lp.unloadIdle()
		if t.lp.loadOverfilled() {
			continue
		}
		if cutRounds--; cutRounds >= 0 && t.lp.loadCuts() {
			continue
		}
		if bound-t.lp.Blur() < t.need {
			t.lp.Polish(t.cutoff(), len(t.Weights))
			return t.lp.Bound(t.lp.gains)
		}
		return bound
	}
}

// cutoff returns the objective below which the LP's bound will be under the need, despite rounding.
func (t *tree) cutoff() float64 { return t.need - t.tolerance }

func (t *tree) solveLP() simplex.Status {
	// The dual simplex method can cycle, and a weaker bound is better than none.
	for pivots := 0; pivots < 1000+50*len(t.Weights); pivots += pivotsPerCheck {
		status := t.lp.Solve(t.cutoff(), pivotsPerCheck)
		t.work += t.lp.takeWork()
		if t.shouldStop() {
			break
		}
		if status != simplex.Paused {
			return status
		}
	}
	return simplex.Paused
}

// fixByGains decides each column that would take the LP's last bound below the need by going the other way.
func (t *tree) fixByGains(bound float64) {
	for column, gain := range t.lp.gains {
		if t.States[column] == packing.Free && bound-math.Abs(gain) < t.need {
			t.Decide(int32(column), stateOf(gain > 0))
		}
	}
}
