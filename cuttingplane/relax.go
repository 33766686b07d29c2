package cuttingplane

import (
	"math"
	"slices"

	"github.com/coalign/coalign/ilp"
)

// relaxation is the programme over the admitted columns and the cuts known so far. Candidates that must be
// kept are not columns: they only use up room in the rows.
type relaxation struct {
	model     ilp.Model
	columns   []int // the candidate of each column
	keptScore float64
}

func (s *search) relax() *relaxation {
	r := &relaxation{columns: s.columns.withStandIns(s.TopK)}
	for _, c := range r.columns {
		r.model.Weights = append(r.model.Weights, s.Candidates[c].Weight)
	}
	for _, c := range s.kept {
		r.keptScore += s.Candidates[c].Weight
	}
	for _, claimants := range s.claimants() {
		r.addRow(s.row(claimants, 1))
	}
	for _, conflict := range s.cuts.all {
		r.addRow(s.row(s.cuts.lifted(conflict)))
	}
	if s.TopK > 0 {
		all := make([]int32, len(r.columns))
		for i := range all {
			all[i] = int32(i)
		}
		r.addRow(ilp.Row{Columns: all, Most: s.TopK - len(s.kept)})
	}
	return r
}

// claimants lists, for each claim, the kept and admitted candidates that make it.
func (s *search) claimants() [][]int {
	var byClaim [][]int
	for _, c := range slices.Concat(s.kept, s.columns.admitted) {
		for _, claim := range s.Candidates[c].Claims {
			if claim >= len(byClaim) {
				byClaim = append(byClaim, make([][]int, claim+1-len(byClaim))...)
			}
			byClaim[claim] = append(byClaim[claim], c)
		}
	}
	return byClaim
}

// row allows at most so many of some candidates. Those not admitted go free.
func (s *search) row(candidates []int, most int) ilp.Row {
	row := ilp.Row{Columns: make([]int32, 0, len(candidates)), Most: most}
	for _, c := range candidates {
		if s.Candidates[c].Keep {
			row.Most--
		} else if s.columns.position[c] >= 0 {
			row.Columns = append(row.Columns, s.columns.position[c])
		}
	}
	return row
}

func (r *relaxation) addRow(row ilp.Row) {
	if len(row.Columns) > row.Most {
		r.model.Rows = append(r.model.Rows, row)
	}
}

func (r *relaxation) start(ch *choice) []bool {
	start := make([]bool, len(r.columns))
	for i, c := range r.columns {
		start[i] = ch.has[c]
	}
	return start
}

func (r *relaxation) candidates(solution ilp.Solution) []int {
	chosen := []int{}
	for i, c := range r.columns {
		if solution.Chosen[i] {
			chosen = append(chosen, c)
		}
	}
	return chosen
}

// quickBound needs no solver. Each row must lose a column, so charging every row the least weight that its
// columns have left, and taking that from each of them, never overstates the loss.
func (s *search) quickBound() float64 {
	r := s.relax()
	room, total, strongest := len(r.columns), 0.0, 0.0
	if s.TopK > 0 {
		room = s.TopK - len(s.kept)
	}
	left := r.model.Weights
	for i, weight := range left {
		total += weight
		if i < room {
			strongest += weight
		}
	}
	for _, row := range r.model.Rows {
		charge := math.Inf(1)
		for _, column := range row.Columns {
			charge = min(charge, left[column])
		}
		for _, column := range row.Columns {
			left[column] -= charge
		}
		total -= charge * float64(len(row.Columns)-row.Most)
	}
	return r.keptScore + min(total, strongest)
}
