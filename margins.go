package coalign

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// Margin is how close a removal was.
type Margin struct {
	// Cost is by how much the best alignment that keeps the correspondence scores less. It is 0 for a tie, and infinite if
	// no alignment can. Unless Exact, the time ran out, and the true cost may be higher.
	Cost  float64
	Exact bool
	// Drops and Adds are how else that alignment differs, strongest first. Unless Exact, it may take more than that.
	Drops, Adds []alignment.Correspondence

	bounded bool
}

// IsTie reports whether another alignment, which has the correspondence, is proved to score the same.
func (m *Margin) IsTie() bool { return m != nil && m.Exact && m.Cost == 0 }

// MayBeTie reports whether one that scores the same was found, and is not yet shown to be coherent.
func (m *Margin) MayBeTie() bool { return m != nil && !m.Exact && m.bounded && m.Cost == 0 }

// FindMargins gives a Margin to each of Removed and Weakened that lost to other correspondences or to an axiom. It settles
// the closest calls first, and stops with no error when ctx ends. A repair that is not proved optimal has no margins.
func (r *Repaired) FindMargins(ctx context.Context) error {
	s := r.session
	if !r.Optimal || len(r.Removed)+len(r.Weakened) == 0 {
		return nil
	}
	s.inUse.Lock()
	defer s.inUse.Unlock()
	ctx, cancel := limited(ctx, 0)
	defer cancel()
	margins, err := s.oracle.Margins(ctx, r.problem, r.options.Solver, r.result)
	if err != nil {
		return err
	}
	for _, removals := range [][]Removal{r.Removed, r.Weakened} {
		for i := range removals {
			removal := &removals[i]
			if column := r.problem.Candidates[min(removal.candidate, len(margins)-1)]; removal.by != s || column.Reject || column.Weight < 0 {
				continue
			}
			m, set := margins[removal.candidate], s.task.candidates
			removal.Margin = &Margin{set.TrueMargin(removal.candidate, m.Cost), m.Exact, set.Correspondences(m.Drops), set.Correspondences(hybrid.Without(m.Adds, removal.candidate)), m.Exact || m.Adds != nil}
		}
	}
	return nil
}

// ClosestFirst returns Removed and Weakened together, by their margins. Those without one come last, in their order.
func (r *Repaired) ClosestFirst() []Removal {
	cost := func(removal Removal) float64 {
		if removal.Margin == nil {
			return math.Inf(1)
		} else if !removal.Margin.bounded {
			return math.MaxFloat64
		}
		return removal.Margin.Cost
	}
	removals := slices.Concat(r.Removed, r.Weakened)
	slices.SortStableFunc(removals, func(a, b Removal) int { return cmp.Compare(cost(a), cost(b)) })
	return removals
}

// DescribeMargin says in one line what keeping a removed correspondence would take. It is empty for nil.
func (r *Repaired) DescribeMargin(m *Margin) string {
	const shown = 3
	var text string
	switch {
	case m == nil:
		return ""
	case !m.bounded:
		return "margin unknown: the time for margins ran out"
	case math.IsInf(m.Cost, 1):
		return "no margin: no coherent alignment that meets the options can keep it"
	case m.IsTie():
		text = "margin 0, a tie: keeping it"
	case m.Exact:
		text = "margin " + prose.Score(m.Cost) + ": keeping it"
	default:
		text = "margin at least " + prose.Score(m.Cost) + ": by the conflicts known, keeping it"
	}
	if text += " would drop " + cmp.Or(prose.List(prose.Map(m.Drops, r.Describe), shown), "nothing"); len(m.Adds) > 0 {
		text += ", and bring in " + prose.List(prose.Map(m.Adds, r.Describe), shown)
	}
	return text
}
