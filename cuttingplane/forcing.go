package cuttingplane

import (
	"context"
	"math"
	"slices"

	"github.com/coalign/coalign/ilp"
)

// bound gives some candidates the best choice that has them and meets the known cuts.
func (m *margins) bound(ctx context.Context, candidates []int) error {
	for _, c := range candidates {
		if ctx.Err() != nil {
			break
		}
		// No choice beats the optimum, so an exchange that costs nothing needs no solver.
		if margin := m.exchange(c); margin.Cost == 0 || margin.Exact {
			m.found[c] = margin
		} else if err := m.force(ctx, c); err != nil {
			return err
		}
	}
	return nil
}

// exchange makes room for a candidate by dropping the weakest member of each row that it would overfill.
func (m *margins) exchange(c int) Margin {
	var drops []int
	for _, i := range m.rowsOf[m.columns.position[c]] {
		row, weakest := m.relaxed.model.Rows[i], int32(-1)
		if row.Most == 0 {
			return Margin{Cost: math.Inf(1), Exact: true}
		} else if m.load[i] < row.Most || slices.ContainsFunc(row.Columns, func(column int32) bool { return slices.Contains(drops, m.relaxed.columns[column]) }) {
			continue
		}
		for _, column := range row.Columns {
			if m.incumbent.has[m.relaxed.columns[column]] {
				weakest = max(weakest, column)
			}
		}
		drops = append(drops, m.relaxed.columns[weakest])
	}
	return m.priced(drops, []int{c})
}

// priced rounds to the solver's tolerance, so that what differs only by that is a tie.
func (m *margins) priced(drops, adds []int) Margin {
	margin, heaviest := Margin{Drops: sortedSet(drops), Adds: sortedSet(adds)}, 0.0
	for sign, candidates := range [][]int{margin.Adds, margin.Drops} {
		for _, c := range candidates {
			margin.Cost, heaviest = margin.Cost+float64(2*sign-1)*m.Candidates[c].Weight, max(heaviest, m.Candidates[c].Weight)
		}
	}
	if heaviest > 0 {
		scale := math.Pow(10, 9-math.Ceil(math.Log10(heaviest)))
		margin.Cost = max(math.Round(margin.Cost*scale)/scale, 0)
	}
	return margin
}

// force solves a candidate's component with the candidate chosen.
func (m *margins) force(ctx context.Context, c int) error {
	if !m.separable {
		return nil
	}
	forced := m.columns.position[c]
	columns, rows := m.connected(forced, func(int32) bool { return true })
	slices.Sort(columns)
	slices.Sort(rows)
	columns = slices.DeleteFunc(columns, func(column int32) bool { return column == forced })
	model, place := ilp.Model{Weights: make([]float64, len(columns))}, make(map[int32]int32, len(columns))
	for i, column := range columns {
		model.Weights[i], place[column] = m.relaxed.model.Weights[column], int32(i)
	}
	for _, i := range rows {
		whole := m.relaxed.model.Rows[i]
		row := ilp.Row{Columns: make([]int32, 0, len(whole.Columns)), Most: whole.Most}
		for _, column := range whole.Columns {
			if column == forced {
				row.Most--
			} else {
				row.Columns = append(row.Columns, place[column])
			}
		}
		model.Rows = append(model.Rows, row)
	}
	solution, err := m.options.Solver.Solve(ctx, model, nil)
	if err != nil || !solution.Optimal {
		return err
	}
	// A change that no row ties to the candidate is only another tie.
	changed, _ := m.connected(forced, func(column int32) bool {
		return column != forced && solution.Chosen[place[column]] != m.incumbent.has[m.relaxed.columns[column]]
	})
	var drops, adds []int
	for _, column := range changed {
		if other := m.relaxed.columns[column]; m.incumbent.has[other] {
			drops = append(drops, other)
		} else {
			adds = append(adds, other)
		}
	}
	m.found[c] = m.priced(drops, adds)
	return nil
}

// connected returns a column with those that pass a test and that rows lead to from it, and those rows.
func (m *margins) connected(from int32, test func(column int32) bool) (columns, rows []int32) {
	if m.visit++; len(m.rowVisit) < len(m.load) {
		m.columnVisit, m.rowVisit = make([]int32, len(m.rowsOf)), make([]int32, 2*len(m.load))
	}
	columns, m.columnVisit[from] = []int32{from}, m.visit
	for next := 0; next < len(columns); next++ {
		for _, row := range m.rowsOf[columns[next]] {
			if m.rowVisit[row] == m.visit {
				continue
			}
			m.rowVisit[row], rows = m.visit, append(rows, row)
			for _, column := range m.relaxed.model.Rows[row].Columns {
				if m.columnVisit[column] != m.visit && test(column) {
					m.columnVisit[column], columns = m.visit, append(columns, column)
				}
			}
		}
	}
	return columns, rows
}
