package abox

import (
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/quadratic"
	"github.com/coalign/coalign/internal/prose"
)

// mostBonds keeps the search within about 4 GB.
const mostBonds = 20_000_000

// admit returns the links to keep and the candidates that are valid beside them. Those to keep then have no rival,
// so every search takes them.
func (b *Boxes) admit(candidates, keep []assign.Pair) ([]assign.Pair, error) {
	keep = slices.CompactFunc(slices.SortedFunc(slices.Values(keep), assign.ByEnds), func(p, q assign.Pair) bool { return assign.ByEnds(p, q) == 0 })
	kept := newLinkIndex(keep)
	for i, link := range keep {
		if rivals := slices.Concat(kept.bySource[link.Source], kept.byTarget[link.Target]); len(rivals) > 0 {
			return nil, b.merge.CannotKeep(link, "it shares an instance with "+b.merge.Describe(keep[rivals[0]])+", and this selection is one-to-one", keep[rivals[0]])
		}
		if !b.Valid(link.Source, link.Target) {
			return nil, b.merge.CannotKeep(link, b.Objection(link.Source, link.Target))
		}
		if other := b.firstConflict(kept, link); other != none {
			return nil, b.merge.CannotKeep(link, b.describeDisagreement(link, keep[other]), keep[other])
		}
		kept.add(int32(i))
	}
	pairs := slices.Clone(keep)
	for _, p := range candidates {
		if kept.bySource[p.Source] == nil && kept.byTarget[p.Target] == nil && b.Valid(p.Source, p.Target) && (len(keep) == 0 || b.firstConflict(kept, p) == none) {
			pairs = append(pairs, p)
		}
	}
	slices.SortFunc(pairs, assign.ByEnds)
	return pairs, nil
}

// weigh states the weighted overlap. A pair weighs its score for each assertion about it alone that both sides
// entail, and two pairs their mean score for each relation between them.
func (b *Boxes) weigh(ctx context.Context, pairs []assign.Pair) (*quadratic.Problem, error) {
	problem := &quadratic.Problem{Pairs: pairs, Weights: make([]float64, len(pairs))}
	starts := make([]int, b.source.data.Len()+1)
	for _, p := range pairs {
		starts[p.Source+1]++
	}
	for source := range b.source.data.Len() {
		starts[source+1] += starts[source]
	}
	for i, p := range pairs {
		s, t := node(p.Source), node(p.Target)
		// A loop is listed both ways round.
		loops := sharedLabels(b.source.between(s, s), b.target.between(t, t)) / 2
		problem.Weights[i] = float64(p.Score) * float64(b.sharedTypes(b.source.profiles[s], b.target.profiles[t])+loops)

		list := b.source.of(s)
		later, _ := slices.BinarySearch(list, relate(s+1, 0))
		for list = list[later:]; len(list) > 0 && int(list[0].other()) < b.source.data.Len(); {
			run := firstRun(list)
			b.bond(problem, i, run, starts[run[0].other()], starts[run[0].other()+1])
			list = list[len(run):]
		}
		if len(problem.Bonds) > mostBonds {
			return nil, fmt.Errorf("more than %s pairs of candidates share a relation, which is too many to select by A-Box similarity; "+
				"use fewer candidates or another selection", prose.Number(mostBonds))
		}
		if i%4096 == 0 && ctx.Err() == context.Canceled {
			return nil, ctx.Err()
		}
	}
	return problem, nil
}

// bond joins a pair with those of a neighbour of its source, which lie between two positions. It goes through those
// or through the relations of its target, whichever are fewer.
func (b *Boxes) bond(problem *quadratic.Problem, pair int, run []relation, start, end int) {
	p := problem.Pairs[pair]
	join := func(other int, others []relation) {
		q := problem.Pairs[other]
		if weight := float64(sharedLabels(run, others)) * (float64(p.Score) + float64(q.Score)) / 2; weight > 0 && q.Target != p.Target {
			problem.Bonds = append(problem.Bonds, quadratic.Bond{First: int32(pair), Second: int32(other), Weight: weight})
		}
	}
	list := b.target.of(node(p.Target))
	if end-start < len(list) {
		for other := start; other < end; other++ {
			join(other, b.target.between(node(p.Target), node(problem.Pairs[other].Target)))
		}
		return
	}
	for len(list) > 0 {
		others := firstRun(list)
		wanted := assign.Pair{Source: dataset.ID(run[0].other()), Target: dataset.ID(others[0].other())}
		if at, found := slices.BinarySearchFunc(problem.Pairs[start:end], wanted, assign.ByEnds); found {
			join(start+at, others)
		}
		list = list[len(others):]
	}
}

func sharedLabels(a, b []relation) (count int) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].label() < b[0].label():
			a = a[1:]
		case a[0].label() > b[0].label():
			b = b[1:]
		default:
			count, a, b = count+1, a[1:], b[1:]
		}
	}
	return count
}
