package ilp

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

func TestBadModelsAreRefused(t *testing.T) {
	two := []float64{1, 1}
	pair := []Row{{Columns: []int32{0, 1}, Most: 1}}
	for _, c := range []struct {
		model Model
		start []bool
		want  string
	}{
		{Model{Weights: []float64{1, -1}}, nil, "column 1 has weight -1"},
		{Model{Weights: []float64{math.NaN()}}, nil, "weight NaN"},
		{Model{Weights: []float64{math.Inf(1)}}, nil, "weight +Inf"},
		{Model{two, []Row{{Columns: []int32{2}}}}, nil, "row 0 has column 2, but the model has 2"},
		{Model{two, []Row{{Columns: []int32{1, 0, 1}}}}, nil, "column 1 twice"},
		{Model{two, []Row{{Most: -1}}}, nil, "allows -1"},
		{Model{two, pair}, []bool{true}, "has 1 columns"},
		{Model{two, pair}, []bool{true, true}, "overfills"},
	} {
		if _, err := Builtin().Solve(t.Context(), c.model, c.start); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
}

func TestColumnsOfWeightZeroStayWhereTheyFit(t *testing.T) {
	model := Model{
		Weights: []float64{1, 0, 0, 0},
		Rows:    []Row{{Columns: []int32{0, 1}, Most: 1}, {Columns: []int32{1, 2}, Most: 1}},
	}
	eachSolver(t, func(t *testing.T, solver Solver) {
		if got := solve(t, solver, model, nil).Chosen; !slices.Equal(got, []bool{true, false, true, true}) {
			t.Errorf("chose %v", got)
		}
	})
}

type countingEngine struct {
	builtinEngine
	tasks int
}

func (e *countingEngine) run(ctx context.Context, tasks []*task) error {
	e.tasks += len(tasks)
	return e.builtinEngine.run(ctx, tasks)
}

func TestOnlyChangedComponentsAreSolvedAgain(t *testing.T) {
	engine := &countingEngine{}
	solver := &componentSolver{engine: engine}
	solve(t, solver, Model{
		Weights: []float64{4, 3, 2, 1},
		Rows:    []Row{{Columns: []int32{0, 2}, Most: 1}, {Columns: []int32{1, 3}, Most: 1}},
	}, nil)
	// A new first column renumbers both components, and joins the second.
	got := solve(t, solver, Model{
		Weights: []float64{5, 4, 3, 2, 1},
		Rows:    []Row{{Columns: []int32{3, 1}, Most: 1}, {Columns: []int32{2, 4}, Most: 1}, {Columns: []int32{0, 2}, Most: 1}},
	}, nil)
	if got.Score != 10 || engine.tasks != 3 {
		t.Errorf("score %v after %d components, want 10 after 3", got.Score, engine.tasks)
	}
}

func TestConcurrentSolvesShareASolver(t *testing.T) {
	eachSolver(t, func(t *testing.T, solver Solver) {
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				for seed := range 20 {
					model := smallModel(seed)
					_, want := bruteForce(model)
					if got, err := solver.Solve(t.Context(), model, nil); err != nil || differ(got.Score, want) {
						t.Errorf("seed %d: score %v and error %v, want %v", seed, got.Score, err, want)
					}
				}
			})
		}
		group.Wait()
	})
}

func TestAnEndedContextGivesTheBestSoFar(t *testing.T) {
	model := graphModel(seeded(1), 600, 6000)
	eachSolver(t, func(t *testing.T, solver Solver) {
		expiring, release := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer release()
		first, err := solver.Solve(expiring, model, nil)
		if err != nil {
			t.Fatal(err)
		}
		canceled, cancel := context.WithCancel(t.Context())
		time.AfterFunc(100*time.Millisecond, cancel)
		second, err := solver.Solve(canceled, model, first.Chosen)
		if err != nil {
			t.Fatal(err)
		}
		for _, solution := range []Solution{first, second} {
			checkSolution(t, model, solution)
			if solution.Optimal || solution.Score < first.Score || solution.Bound <= second.Score {
				t.Errorf("optimal %v, score %v, bound %v", solution.Optimal, solution.Score, solution.Bound)
			}
		}
	})
}

func TestAutoUsesHiGHSOnlyBeyondItsWork(t *testing.T) {
	requireHiGHS(t)
	model := graphModel(seeded(1), 60, 200)
	patient, hasty := &autoEngine{work: autoWork}, &componentSolver{engine: &autoEngine{work: 1}}
	want := solve(t, &componentSolver{engine: patient}, model, nil)
	if want.UsedHiGHS || patient.looked {
		t.Error("HiGHS was looked for on an easy model")
	}
	for _, when := range []string{"solved", "remembered"} {
		if got := solve(t, hasty, model, nil); !got.UsedHiGHS || differ(got.Score, want.Score) {
			t.Errorf("%s: used HiGHS %v, score %v, want %v", when, got.UsedHiGHS, got.Score, want.Score)
		}
	}
}

func TestAutoCarriesOnWithoutHiGHS(t *testing.T) {
	model := graphModel(seeded(1), 60, 200)
	got := solve(t, &componentSolver{engine: &autoEngine{work: 1, looked: true}}, model, nil)
	if want := solve(t, Builtin(), model, nil); got.UsedHiGHS || !slices.Equal(got.Chosen, want.Chosen) {
		t.Errorf("used HiGHS %v, score %v, want the built-in solver's choice of %v", got.UsedHiGHS, got.Score, want.Score)
	}
}

func TestAnUnusableSettingIsReported(t *testing.T) {
	folder := t.TempDir()
	text := filepath.Join(folder, "notes.txt")
	if err := os.WriteFile(text, []byte("not a library"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, setting := range []string{filepath.Join(folder, "missing"), folder, text} {
		t.Setenv("COALIGN_HIGHS", setting)
		_, findErr := FindHiGHS()
		_, newErr := HiGHS()
		auto := &componentSolver{engine: &autoEngine{work: 1}}
		_, solveErr := auto.Solve(t.Context(), graphModel(seeded(1), 60, 200), nil)
		for _, err := range []error{findErr, newErr, solveErr} {
			if err == nil || !strings.Contains(err.Error(), setting) || !strings.Contains(err.Error(), "pip install highsbox") {
				t.Errorf("%s: got %v, want an error with the setting and the install line", setting, err)
			}
		}
	}
}

func TestEarliestKeepsTheOptimumWhenItCannotFinish(t *testing.T) {
	model := graphModel(seeded(1), 60, 200)
	optimum := solve(t, Builtin(), model, nil)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := Earliest(ctx, Builtin(), model, optimum)
	if err != nil || !got.Optimal || !slices.Equal(got.Chosen, optimum.Chosen) {
		t.Errorf("score %v and error %v, want the given optimum of %v", got.Score, err, optimum.Score)
	}
}
