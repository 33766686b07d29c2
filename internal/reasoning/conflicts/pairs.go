package conflicts

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// foresee finds the conflicts of one or two candidates that are quick to find all at once.
func (o *Oracle) foresee(ctx context.Context, candidates []int) (cuts [][]int) {
	if o.hasLogic {
		cuts = o.pairConflicts(ctx, candidates)
	}
	if o.chains != nil {
		o.chains.Pairs(candidates, func() bool { return ctx.Err() != nil }, func() { cuts = append(cuts, o.noteChain()) })
	}
	return slices.DeleteFunc(cuts, o.candidates.AreReadingsOfOnePair)
}

// pairConflicts finds the conflicts of one or two candidates that make a mapped class unsatisfiable through its
// superclasses alone. Most real conflicts are of that kind. A wrong correspondence is in one with every right one
// above it, and the loop would take a round for each.
func (o *Oracle) pairConflicts(ctx context.Context, candidates []int) [][]int {
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(c int) bool {
		return len(o.atoms[c]) == 0 || o.atoms[c][0].Predicate != el.Sub || o.atoms[c][0].C >= o.reasoner.Theory.IndividualEnd
	})
	startingAt := make([][]int, o.reasoner.Theory.ConceptEnd)
	for _, c := range candidates {
		for _, atom := range o.atoms[c] {
			startingAt[atom.C] = append(startingAt[atom.C], c)
		}
	}
	probes, byCandidate := make([]completion.Probe, parallel.Workers()), make([][]hybrid.Conflict, len(candidates))
	parallel.Each(len(probes), len(candidates), 256, func(worker, from, to int) {
		if probes[worker].Reasoner == nil {
			probes[worker] = o.probe.Local()
		}
		for i := from; i < to && ctx.Err() == nil; i++ {
			byCandidate[i] = o.localConflicts(probes[worker], candidates[i], startingAt)
		}
	})

	alone := map[int]bool{}
	for i, found := range byCandidate {
		alone[candidates[i]] = len(found) == 1 && len(found[0].Candidates) == 1
	}
	var cuts [][]int
	for _, c := range slices.Concat(byCandidate...) {
		if len(c.Candidates) == 1 || !alone[c.Candidates[0]] && !alone[c.Candidates[1]] {
			o.found.add(c)
			cuts = append(cuts, c.Candidates)
		}
	}
	return cuts
}

// mostPartners is how many candidates may be above one for each to be tried with it. In a chain of thousands of classes
// that work would be cubic, and the passes find those conflicts anyway.
const mostPartners = 500

func (o *Oracle) localConflicts(probe completion.Probe, c int, startingAt [][]int) (found []hybrid.Conflict) {
	class := o.atoms[c][0].C
	violation := o.reasoner.ViolationOfEmpty(class)
	defer probe.Undo()
	if !probe.Watch([]el.ConceptID{class}, o.atoms[c]...) {
		return []hybrid.Conflict{{Candidates: []int{c}, Violation: violation}}
	}
	var others []int
	for subsumer := range probe.Subsumers(class) {
		others = append(others, startingAt[subsumer]...)
	}
	slices.Sort(others)
	others = slices.Compact(others)
	if len(others) > mostPartners {
		return nil
	}
	for _, other := range others {
		if other == c {
			continue
		}
		if !probe.Assume(o.atoms[other]...) {
			found = append(found, hybrid.Conflict{Candidates: []int{min(c, other), max(c, other)}, Violation: violation})
		}
		probe.Undo()
	}
	return found
}
