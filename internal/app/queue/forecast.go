package queue

import (
	"math"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
)

// forecast estimates, without solving again, what would follow if an answer overturned the fate of each row.
type forecast struct {
	rows []estimate
}

type estimate struct {
	prior
	decided, removed bool
	// fit is the chance that the other rows leave room for this one. It multiplies the odds.
	fit float64
	// mended and broken count the other rows that overturning this one can be expected to set right, and wrong.
	mended, broken float64
	margin         float64
}

func newForecast(priors []prior, entities int, o page.Outcome) *forecast {
	f := &forecast{make([]estimate, len(priors))}
	for row, p := range priors {
		f.rows[row] = estimate{prior: p, fit: 1, margin: math.Inf(1)}
	}
	for row, decision := range o.Decisions {
		f.rows[row].decide(decision)
	}
	for _, removal := range o.Removals {
		f.rows[removal.Row].removed = true
	}
	margins := make(map[int]page.Margin, len(o.Margins))
	for _, margin := range o.Margins {
		margins[margin.Row] = margin
	}
	holders := f.holders(entities)
	for _, removal := range o.Removals {
		row, margin := &f.rows[removal.Row], margins[removal.Row]
		conflicts := f.conflictsOf(removal, holders)
		switch {
		case removal.Cause == coalign.CauseRejected || removal.Cause == coalign.CauseVetoed || margin.Kind == page.Unkeepable:
			row.fit = 0
			continue
		case removal.Cause == page.Dropped && len(conflicts) == 0:
			row.belief = min(row.belief, 0.5) // it was passed over on its own merits
		case margin.Kind != "" && margin.Kind != page.Unknown:
			row.margin = margin.Cost
		}
		for _, against := range conflicts {
			row.fit *= 1 - f.allRight(against, -1)
		}
		if row.fit > 0 {
			f.weighOpponents(removal, conflicts, margin)
			f.weighKeeping(row, conflicts, margin)
		}
	}
	return f
}

func (e *estimate) decide(decision decisions.Decision) {
	e.decided = decision != "" && decision != decisions.Clear
	switch decision {
	case decisions.Keep:
		e.belief = 1
	case decisions.Reject:
		e.belief = 0
	}
}

// worth is the mistakes that asking about a row would mend, per question. A row that the answer sets wrong is one
// more question to ask, and not a loss: as a loss it would put a plainly wrong row behind all the plainly right ones.
func (e *estimate) worth() float64 {
	if e.fit == 0 && e.removed {
		return 0
	}
	right := e.belief * e.fit / (e.belief*e.fit + 1 - e.belief)
	overturned := 1 - right
	if e.removed {
		overturned = right
	}
	return overturned * (1 + e.mended) / (1 + overturned*e.broken)
}

// holders returns, by entity, the likeliest kept equivalence that has it, or -1.
func (f *forecast) holders(entities int) []int {
	holders := slices.Repeat([]int{-1}, entities+1)
	for row := range f.rows {
		e := &f.rows[row]
		for _, end := range e.ends {
			if held := holders[end]; end != 0 && !e.removed && (held < 0 || e.belief > f.rows[held].belief) {
				holders[end] = row
			}
		}
	}
	return holders
}

// conflictsOf returns sets of rows, each of which cannot all be right if the removed one is.
func (f *forecast) conflictsOf(removal page.Removal, holders []int) (conflicts [][]int) {
	if removal.Cause == coalign.CauseConflict || removal.Cause == page.Inconsistent {
		return [][]int{removal.Against}
	}
	rivals := removal.Against
	if removal.Cause == page.Dropped && len(rivals) == 0 {
		ends := f.rows[removal.Row].ends
		rivals = slices.Compact([]int{holders[ends[0]], holders[ends[1]]})
	}
	for _, rival := range rivals {
		if rival >= 0 {
			conflicts = append(conflicts, []int{rival})
		}
	}
	return conflicts
}

// allRight is the chance that some rows, but for one, are all right.
func (f *forecast) allRight(rows []int, except int) float64 {
	chance := 1.0
	for _, row := range rows {
		if row != except {
			chance *= f.rows[row].belief
		}
	}
	return chance
}

// weighOpponents counts a removed row against the kept ones that exclude it, and as a stake in rejecting each.
func (f *forecast) weighOpponents(removal page.Removal, conflicts [][]int, margin page.Margin) {
	belief, obstacles := f.rows[removal.Row].belief, 0
	for _, change := range margin.Changes {
		if !f.rows[change.Row].removed {
			obstacles++
		}
	}
	returns := 1 / float64(max(obstacles, len(conflicts), 1))
	if removal.Cause == page.Dropped {
		returns = 0 // it competes only if it is kept
	}
	for _, against := range conflicts {
		for _, row := range against {
			if opponent := &f.rows[row]; !opponent.removed {
				opponent.fit *= 1 - belief*f.allRight(against, row)
				opponent.stake(returns, belief)
			}
		}
	}
}

// weighKeeping stakes on a removed row what keeping it would change: what its margin says, or else the weakest kept row
// of each conflict.
func (f *forecast) weighKeeping(e *estimate, conflicts [][]int, margin page.Margin) {
	for _, change := range margin.Changes {
		if other := &f.rows[change.Row]; other.removed && change.Remains != "" {
			e.stake(1, other.belief)
		} else {
			e.stake(1, f.blame(change.Row, conflicts))
		}
	}
	if len(margin.Changes) > 0 {
		return
	}
	for _, against := range conflicts {
		weakest := -1
		for _, row := range against {
			if other := &f.rows[row]; !other.removed && other.belief < 1 && (weakest < 0 || other.confidence < f.rows[weakest].confidence) {
				weakest = row
			}
		}
		if weakest >= 0 {
			e.stake(1, f.blame(weakest, conflicts))
		}
	}
}

// blame is the chance that a kept row is wrong, given that some row of each conflict is.
func (f *forecast) blame(row int, conflicts [][]int) float64 {
	wrong := 1 - f.rows[row].belief
	for _, against := range conflicts {
		if slices.Contains(against, row) {
			return wrong / (1 - f.allRight(against, -1))
		}
	}
	return wrong
}

// stake notes another row whose fate may change with this one's, and the chance that such a change is for the better.
func (e *estimate) stake(changes, better float64) {
	e.mended += changes * better
	e.broken += changes * (1 - better)
}
