package cuttingplane

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/coalign/coalign/ilp"
)

const (
	// gapWorthGraph is the share of the bound that must be open after a round for the graph to be built.
	gapWorthGraph = 0.02
	// There must also be a long conflict for every so many candidates.
	longConflict, candidatesPerLongConflict = 10, 100

	// The relaxation's bound falls fast and then ever more slowly, while its solves grow dearer.
	mostRelaxedRounds = 16
	relaxationSteps   = 3e8

	mostAnnealings = 12
	// The first annealing takes so many steps for each candidate, the second twice as many, and so on.
	stepsPerCandidate  = 20_000
	mostAnnealingSteps = 5e8

	mostBlockingRounds = 30
)

// explorer serves a search whose candidates tangle the hierarchies. Conflicts are then long and countless, and a
// pass finds few of them, slowly. The graph yields those that matter by the thousand, and a far better choice.
type explorer struct {
	*search
	paths *paths
}

func (s *search) isWorthGraph() bool {
	return s.Graph != nil && s.TopK == 0 && s.rounds > 0 && s.bound-s.best.score > gapWorthGraph*s.bound && s.isTangled()
}

// isTangled reports whether long conflicts are common. Where they are rare, passes find the cuts that matter, and
// the graph's only slow the solver.
func (s *search) isTangled() bool {
	long := 0
	for _, conflict := range s.cuts.all {
		if len(conflict) >= longConflict {
			long++
		}
	}
	return long*candidatesPerLongConflict >= len(s.columns.admitted)
}

func (s *search) exploreGraph(ctx context.Context) error {
	graph := s.Graph(ctx)
	if s.Graph = nil; graph == nil || len(graph.Disjoint) == 0 {
		return nil
	}
	e := &explorer{search: s, paths: newPaths(newNetwork(graph, len(s.Candidates)))}
	values, err := e.tighten(ctx)
	if err != nil || values == nil {
		return err
	}
	s.report()
	order := slices.Clone(s.columns.admitted)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	e.improve(ctx, order)
	return nil
}

// tighten cuts off the linear relaxation's optimum again and again, and returns its last values, by candidate.
func (e *explorer) tighten(ctx context.Context) (values []float64, err error) {
	relaxed := e.relax()
	lp, err := ilp.NewRelaxation(ctx, relaxed.model, relaxationSteps)
	if err != nil {
		return nil, err
	}
	overfills := func(conflict []int) bool {
		added, failure := lp.Add(e.row(e.cuts.lifted(conflict)))
		err = cmp.Or(err, failure)
		return added
	}
	for range mostRelaxedRounds {
		columns, bound := lp.Solve()
		if e.bound = min(e.bound, relaxed.keptScore+bound); columns == nil || e.paths.isSpent() {
			break
		}
		values = e.valuesOf(nil)
		for i, c := range relaxed.columns {
			values[c] = columns[i]
		}
		if e.cut(ctx, values, overfills) == 0 {
			break
		}
	}
	return values, err
}

// improve anneals a choice, and adds the cuts and lemmas that the result calls for, until the reasoner accepts one.
func (e *explorer) improve(ctx context.Context, proposal []int) {
	random := rand.New(rand.NewPCG(1, 1))
	for annealings := 1; ctx.Err() == nil; annealings++ {
		steps := min(stepsPerCandidate*int64(annealings)*int64(len(e.columns.admitted)), mostAnnealingSteps)
		proposal = e.newAnnealer(e.paths.network, random).anneal(ctx, proposal, steps)
		last := annealings == mostAnnealings || e.paths.isSpent()
		if e.refute(ctx, proposal) && !last {
			continue
		}
		p, intact := e.proposeAtOnce(ctx, proposal)
		if intact || last {
			e.blockOutsiders(ctx, p.accepted)
			p.fill(ctx, proposal)
			e.consider(ctx, p.end(), false)
			return
		}
		p.end()
	}
}

// proposeAtOnce is propose for what is likely to fit. Among tangled hierarchies, each single offer visits much
// the same contexts as all of them do together.
func (e *explorer) proposeAtOnce(ctx context.Context, proposal []int) (p *pass, intact bool) {
	all := slices.Concat(e.kept, proposal)
	if _, fit := e.try(all...); !fit {
		e.Reasoner.Undo()
		return e.propose(ctx, proposal)
	}
	p = &pass{search: e.search, accepted: e.newChoice(), assumed: 1}
	for _, c := range all {
		p.accepted.add(c)
	}
	return p, true
}

// refute cuts off a proposal if the graph can, with the help of new lemmas if need be.
func (e *explorer) refute(ctx context.Context, proposal []int) bool {
	values := e.valuesOf(proposal)
	for e.cut(ctx, values, func([]int) bool { return true }) == 0 {
		if e.paths.isSpent() || !e.paths.learn(ctx) {
			return false
		}
	}
	return true
}

// blockOutsiders finds conflicts between a coherent choice and single candidates outside it, which spares the
// reasoner those offers. At a value of a half, one such candidate fits on a pair of paths and two do not.
func (e *explorer) blockOutsiders(ctx context.Context, ch *choice) {
	for range mostBlockingRounds {
		values := e.valuesOf(ch.members)
		for _, c := range e.columns.admitted {
			if !e.cuts.implies(ch, c) && e.Candidates[c].Halves == nil && e.cuts.blocking(c, ch) == nil {
				values[c] = 0.5
			}
		}
		blocksAnother := func(conflict []int) bool {
			at := slices.IndexFunc(conflict, func(c int) bool { return !e.cuts.implies(ch, c) })
			return at >= 0 && e.cuts.blocking(conflict[at], ch) == nil
		}
		if e.paths.isSpent() || e.cut(ctx, values, blocksAnother) == 0 {
			return
		}
	}
}

// valuesOf gives 1 to some candidates and to those that must be kept.
func (e *explorer) valuesOf(chosen []int) []float64 {
	values := make([]float64, len(e.Candidates))
	for _, c := range slices.Concat(e.kept, chosen) {
		values[c] = 1
	}
	return values
}

// cut adds the wanted conflicts that some values violate, and returns how many were new.
func (e *explorer) cut(ctx context.Context, values []float64, wanted func(conflict []int) bool) (added int) {
	byPart := slices.Clone(values)
	for c, whole := range e.cuts.whole {
		if whole != c {
			byPart[c] += values[whole]
		}
	}
	e.paths.violated(ctx, byPart, func(conflict []int, node int32) bool {
		if !wanted(conflict) || !e.cuts.add(conflict) {
			return false
		}
		e.paths.Found(slices.Clone(conflict), node)
		added++
		return true
	})
	return added
}
