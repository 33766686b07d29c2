package cuttingplane

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/coalign/coalign/ilp"
)

// Margin is what it costs to choose a candidate that an optimum leaves out.
type Margin struct {
	// Cost is by how much the best choice that has the candidate falls short: 0 for a tie, and infinite if there is no such
	// choice. Unless Exact, the true cost may be higher.
	Cost  float64
	Exact bool
	// Drops and Adds, each sorted, turn the optimum into that choice. Adds has the candidate. Unless Exact, the choice may
	// be incoherent, and both are nil if it was not looked for.
	Drops, Adds []int
}

// Margins returns the margin of each candidate under a proved optimum, as far as it gets before ctx ends. Those that
// are chosen, rejected or negative have the zero value. The problem's Memory and the solver should be those of the search.
//
// Forcing a candidate changes only its component of the programme, whose optimum bounds the margin. If the choice that
// this gives is coherent the bound is exact, and otherwise there are more cuts.
func Margins(ctx context.Context, problem Problem, solver ilp.Solver, optimum *Result) ([]Margin, error) {
	m := &margins{search: resume(problem, Options{Solver: solver}), found: make([]Margin, len(problem.Candidates)), separable: optimum.byCuts}
	if err := m.listKept(); err != nil {
		return nil, err
	}
	m.columns.admit(len(m.Candidates))
	m.incumbent = m.newChoice()
	for c, verdict := range optimum.Verdicts {
		if verdict.Outcome == Chosen {
			m.incumbent.add(c)
		}
	}
	m.index()
	open := slices.DeleteFunc(slices.Clone(m.columns.admitted), func(c int) bool { return m.incumbent.has[c] })
	estimates := make([]float64, len(m.Candidates))
	for _, c := range open {
		estimates[c] = m.exchange(c).Cost
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(estimates[a], estimates[b]) })

	// Verifying can take far longer than bounding, and must not leave the later candidates with nothing.
	half := ctx
	if deadline, limited := ctx.Deadline(); limited {
		var cancel context.CancelFunc
		half, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	if err := m.bound(half, open); err != nil {
		return nil, err
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(m.rank(a), m.rank(b)) })
	for size := firstBatch; len(open) > 0 && ctx.Err() == nil; size = min(2*size, len(m.Candidates)) {
		batch := open[:min(size, len(open))]
		unsettled, err := m.settle(ctx, batch)
		if err != nil {
			return nil, err
		}
		open = append(unsettled, open[len(batch):]...)
	}
	return m.found, nil
}

// firstBatch is how many margins are verified together at first. Each batch costs a pass, so the next is twice as large.
const firstBatch = 32

type margins struct {
	*search
	found []Margin // by candidate

	relaxed *relaxation
	rowsOf  [][]int32 // by column
	load    []int     // by row: how many of its columns the optimum has
	indexed int       // how many cuts there were then
	// separable says that the optimum is the programme's too, so that each component of it is.
	separable bool

	// A column or a row has been reached if it has the latest visit.
	visit                 int32
	columnVisit, rowVisit []int32
}

// rank puts the closest calls first, and last those of which nothing is known.
func (m *margins) rank(c int) float64 {
	if m.found[c].Adds == nil {
		return math.MaxFloat64
	}
	return m.found[c].Cost
}

func (m *margins) index() {
	m.relaxed, m.indexed = m.relax(), len(m.cuts.all)
	m.rowsOf, m.load = make([][]int32, len(m.relaxed.columns)), make([]int, len(m.relaxed.model.Rows))
	for i, row := range m.relaxed.model.Rows {
		for _, column := range row.Columns {
			if m.rowsOf[column] = append(m.rowsOf[column], int32(i)); m.incumbent.has[m.relaxed.columns[column]] {
				m.load[i]++
			}
		}
	}
}

// settle verifies the choices of some margins, and returns those that brought new cuts instead.
func (m *margins) settle(ctx context.Context, open []int) (unsettled []int, err error) {
	if m.indexed < len(m.cuts.all) {
		m.index()
	}
	if err := m.bound(ctx, slices.DeleteFunc(slices.Clone(open), func(c int) bool { return m.found[c].Exact || m.fits(m.found[c]) })); err != nil {
		return nil, err
	}
	proposed := slices.DeleteFunc(slices.Clone(open), func(c int) bool { return m.found[c].Exact || !m.fits(m.found[c]) })
	for _, c := range m.accepted(ctx, m.incumbent.members, proposed) {
		m.found[c].Exact = m.Verifier == nil || ctx.Err() == nil && m.isVerified(ctx, m.found[c])
	}
	return slices.DeleteFunc(proposed, func(c int) bool { return m.found[c].Exact }), nil
}

// fits reports whether a margin has a choice, and that overfills no row.
func (m *margins) fits(margin Margin) bool {
	change := map[int32]int{}
	for sign, candidates := range [][]int{margin.Drops, margin.Adds} {
		for _, c := range candidates {
			for _, row := range m.rowsOf[m.columns.position[c]] {
				change[row] += 2*sign - 1
			}
		}
	}
	for row, more := range change {
		if m.load[row]+more > m.relaxed.model.Rows[row].Most {
			return false
		}
	}
	return margin.Adds != nil
}

// accepted returns the candidates whose choices the reasoner accepts, given all of the optimum but some members. What
// the choices have in common is assumed once, and so on for each half of them.
func (m *margins) accepted(ctx context.Context, members, candidates []int) []int {
	if len(candidates) == 0 || ctx.Err() != nil {
		return nil
	}
	var dropped []int
	for _, c := range candidates {
		dropped = append(dropped, m.found[c].Drops...)
	}
	dropped = sortedSet(dropped)
	common := slices.DeleteFunc(slices.Clone(members), func(c int) bool {
		_, found := slices.BinarySearch(dropped, c)
		return found
	})
	defer m.Reasoner.Undo()
	if !m.Reasoner.Assume(common...) {
		return nil // it was stopped
	} else if half := len(candidates) / 2; half > 0 {
		return append(m.accepted(ctx, dropped, candidates[:half]), m.accepted(ctx, dropped, candidates[half:])...)
	}
	// Each addition is tried, even after a clash, for the sake of its cuts.
	for _, c := range m.found[candidates[0]].Adds {
		if _, fits := m.try(c); fits {
			defer m.Reasoner.Undo()
		} else {
			m.Reasoner.Undo()
			candidates = candidates[:0]
		}
	}
	return slices.Clone(candidates)
}

func (m *margins) isVerified(ctx context.Context, margin Margin) bool {
	members := slices.DeleteFunc(slices.Clone(m.incumbent.members), func(c int) bool { return slices.Contains(margin.Drops, c) })
	conflicts, _, finished := m.verify(ctx, m.newChoice(append(members, margin.Adds...)...), math.Inf(1))
	return finished && len(conflicts) == 0
}
