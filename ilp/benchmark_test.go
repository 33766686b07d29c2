package ilp

import (
	"slices"
	"testing"

	"github.com/coalign/coalign/ilp/internal/packing"
)

// matchingModel has dense one-to-one candidates between two sets, with conflicts of two and three.
func matchingModel(side, candidates, conflicts int) Model {
	random := seeded(1)
	model := Model{Rows: make([]Row, 2*side)}
	for column, pair := range random.Perm(side * side)[:candidates] {
		model.Weights = append(model.Weights, 0.3+float64(random.IntN(84)*random.IntN(84))/10000)
		for _, row := range []int{pair / side, side + pair%side} {
			model.Rows[row] = Row{Columns: append(model.Rows[row].Columns, int32(column)), Most: 1}
		}
	}
	for range conflicts {
		var row Row
		for _, column := range random.Perm(candidates)[:2+random.IntN(2)] {
			row = Row{Columns: append(row.Columns, int32(column)), Most: len(row.Columns)}
		}
		model.Rows = append(model.Rows, row)
	}
	return model
}

// scatteredModel has many small components, under a quota if most is positive.
func scatteredModel(components, most int) Model {
	var problems []packing.Problem
	for seed := range components {
		problem, _ := graphModel(seeded(seed), 20, 25).checked(nil)
		problems = append(problems, problem)
	}
	whole, _ := packing.Join(problems)
	model := Model{Weights: whole.Weights}
	for _, row := range whole.Rows {
		model.Rows = append(model.Rows, Row(row))
	}
	if most > 0 {
		model.Rows = append(slices.Clip(model.Rows), Row{Columns: packing.Sequence(len(model.Weights)), Most: most})
	}
	return model
}

func BenchmarkSolveAndBreakTies(b *testing.B) {
	for _, c := range []struct {
		name  string
		model Model
	}{
		{"graph", graphModel(seeded(1), 100, 400)},
		{"sparse", graphModel(seeded(1), 2000, 2800)},
		{"matching", matchingModel(40, 400, 1000)},
		{"hubs", hubModel(seeded(1), 500, 901)},
		{"scattered", scatteredModel(5000, 0)},
		{"scattered-quota", scatteredModel(250, 1500)},
	} {
		for _, solver := range []struct {
			name   string
			create func(testing.TB) Solver
		}{
			{"builtin", func(testing.TB) Solver { return Builtin() }},
			{"highs", requireHiGHS},
		} {
			b.Run(c.name+"/"+solver.name, func(b *testing.B) {
				for b.Loop() {
					fresh := solver.create(b)
					earliest(b, fresh, c.model, solve(b, fresh, c.model, nil))
				}
			})
		}
	}
}
