package conflicts

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
	"github.com/coalign/coalign/internal/testkit/randomowl"
)

// countdown is a context that ends once it has been asked so often, which stops a search at the same point in every run.
type countdown struct {
	context.Context
	cancel func()
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) <= 0 {
		c.cancel()
	}
	return c.Context.Err()
}

type task struct {
	model *owl.Ontology
	set   *candidates.Set
}

func drawTask(t *testing.T, family randomowl.Family, seed int) task {
	g, axioms := family.Draw(seed)
	model := owl.New(owl.LogicAndLabels)
	err := functional.Parse(strings.NewReader(g.Document(axioms[:len(axioms)-2])), model, limits.Default)
	set, errGather := candidates.Gather(model, []vocabulary.Side{{model}}, []*alignment.Alignment{{Correspondences: g.Correspondences(12)}}, nil, false)
	if err := errors.Join(err, errGather); err != nil {
		t.Fatal(err)
	}
	return task{model, set}
}

// solve stops after so many looks at the context, and returns how many it took. A tiny unit of effort makes the search
// verify in parts. The result is nil if the ontology is inconsistent.
func (k task) solve(t *testing.T, unit float64, looks int64) (_ *cuttingplane.Result, taken int64) {
	o, err := New(t.Context(), t.Context(), hybrid.New(k.model, k.set.Readings()), k.set, Options{})
	if err != nil {
		return nil, 0
	}
	if o.verifier != nil {
		o.verifier.unit = unit
	}
	ctx := &countdown{}
	ctx.Context, ctx.cancel = context.WithCancel(t.Context())
	defer ctx.cancel()
	ctx.left.Store(looks)
	columns, _ := k.set.Columns(candidates.Constraints{})
	result, err := o.Solve(ctx, cuttingplane.Problem{Candidates: columns}, cuttingplane.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result, looks - ctx.left.Load()
}

// judge has a new reasoner say whether a result is coherent, if it can with every axiom.
func (k task) judge(t *testing.T, result *cuttingplane.Result) (coherent, complete bool) {
	var chosen []int
	for c, verdict := range result.Verdicts {
		if verdict.Outcome == cuttingplane.Chosen {
			chosen = append(chosen, c)
		}
	}
	r := hybrid.New(k.model, k.set.Readings())
	alone, errAlone := r.Survey(t.Context(), t.Context(), nil)
	aligned, err := r.Survey(t.Context(), t.Context(), chosen)
	if err := errors.Join(errAlone, err); err != nil {
		t.Fatal(err)
	}
	return r.JustificationIn(aligned, hybrid.Inconsistency) == nil && slices.Equal(r.Unsatisfiable(alone), r.Unsatisfiable(aligned)),
		len(r.Gaps(true, r.EveryCandidate())) == 0
}

func TestAStoppedRepairIsCoherentAndNeverWorseThanEarlier(t *testing.T) {
	improvements := 0
	for _, family := range randomowl.Families {
		for seed := range 36 {
			k, unit := drawTask(t, family, seed), []float64{3, 30, leastUnit}[seed%3]
			final, looks := k.solve(t, unit, 1<<60)
			if final == nil {
				continue
			}
			if _, complete := k.judge(t, final); !complete {
				continue
			}
			random, earlier := rand.New(rand.NewPCG(uint64(seed), 0)), 0.0
			for stop := int64(1); stop <= looks; stop += 1 + random.Int64N(looks/6+1) {
				result, _ := k.solve(t, unit, stop)
				if coherent, _ := k.judge(t, result); !coherent || result.Score < earlier-1e-9 || result.Bound < final.Score-1e-9 {
					t.Fatalf("%s %d, stopped at %d: coherent is %v, with %+v after a score of %v, and at the end %+v",
						family.Name, seed, stop, coherent, result.Progress, earlier, final.Progress)
				}
				if earlier > 0 && result.Score > earlier {
					improvements++
				}
				earlier = result.Score
			}
			if best, _ := k.solve(t, leastUnit, 1<<60); !final.Optimal || final.Score != best.Score || final.Score < earlier {
				t.Fatalf("%s %d ends with %+v, where the optimum is %v", family.Name, seed, final.Progress, best.Score)
			}
		}
	}
	if improvements < 30 {
		t.Errorf("only %d stops came between two answers, which tests too little", improvements)
	}
}
