package conflicts

import (
	"context"
	"slices"

	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/paths"
	"github.com/coalign/coalign/internal/reasoning/posterior"
)

// Components divides the pairs of a probability table so that no conflict, found or not, spans two. That is known only where
// every conflict is a cycle of subsumptions, and otherwise they are all one. Their order does not depend on that of the rows.
func (o *Oracle) Components(ctx context.Context) (components [][]int) {
	pairs := o.candidates.PairsByStrength()
	if !o.hasOnlyCycles(ctx) {
		return [][]int{pairs}
	}
	cliques, positions := o.chains.Cliques(), map[paths.Node]int{}
	for _, i := range pairs {
		clique := cliques[o.chains.Candidates[o.candidates.Pairs[i].Readings[candidates.Equivalence]].Lower]
		if _, known := positions[clique]; !known {
			positions[clique], components = len(components), append(components, nil)
		}
		components[positions[clique]] = append(components[positions[clique]], i)
	}
	return components
}

func (o *Oracle) hasOnlyCycles(ctx context.Context) bool {
	if o.verifier != nil || o.byRules != nil || o.CutShort || o.chains.prohibitions.Conservative {
		return false
	} else if !o.hasLogic {
		return true
	}
	o.saturation.StopOn(ctx.Done())
	defer o.saturation.StopOn(nil)
	defer o.saturation.Undo()
	return o.saturation.Assume(slices.Concat(o.atoms...)...)
}

// verifiedAxioms bounds the choices to verify times the axioms that each verification reads, to about a second's work.
const verifiedAxioms = 1 << 18

// Marginals returns the probabilities of the readings of each pair, given coherence and what the columns settle. A complete
// coherent choice is where sampling starts.
func (o *Oracle) Marginals(ctx context.Context, components [][]int, columns []cuttingplane.Candidate, chosen []int) []posterior.Marginal {
	p, isReading := posterior.Problem{Components: components, Reasoner: o}, make([]bool, len(columns))
	for _, pair := range o.candidates.Pairs {
		ends, isKept := o.candidates.All[pair.Likeliest()].Ends, func(c int) bool { return columns[c].Keep }
		open := posterior.Pair{Ends: [2]int{int(ends[0]), int(ends[1])}, Candidates: pair.Readings, Chosen: pair.Among(chosen)}
		for reading, c := range pair.Readings {
			if isReading[c] = true; isKept(c) || !columns[c].Reject && !slices.ContainsFunc(pair.Readings[:], isKept) {
				open.Chances[reading] = pair.Chances[reading]
			}
		}
		p.Pairs = append(p.Pairs, open)
	}
	kept := slices.DeleteFunc(slices.Clone(chosen), func(c int) bool { return isReading[c] })
	if verifier := o.posed(cuttingplane.Problem{}).Verifier; verifier != nil {
		p.MostVerified = verifiedAxioms / (len(o.reasoner.Model.Logical) + len(p.Pairs))
		p.Verify = func(ctx context.Context, choice []int) (bool, error) {
			conflicts, err := verifier.Verify(ctx, append(choice, kept...))
			return len(conflicts) == 0, err
		}
		o.verifyNeighbours(ctx, verifier, chosen, p)
		p.Reasoner = o.newHeeding()
	}
	defer p.Reasoner.Undo()
	p.Reasoner.Assume(kept...)
	return p.Marginals(ctx)
}

// verifyNeighbours looks for the verifier's conflicts among the choices that differ from a complete one in one pair. The
// search had no need of those, but they are what an estimate depends on most.
func (o *Oracle) verifyNeighbours(ctx context.Context, verifier cuttingplane.Verifier, chosen []int, p posterior.Problem) {
	left := p.MostVerified
	for _, pair := range p.Pairs {
		for reading, c := range pair.Candidates {
			if left == 0 || ctx.Err() != nil {
				return
			} else if reading == pair.Chosen || pair.Chances[reading] == 0 {
				continue
			}
			choice := append(hybrid.Without(chosen, pair.Candidates[pair.Chosen]), c)
			fits := o.Assume(choice...)
			o.Undo()
			if left--; fits {
				_, _ = verifier.Verify(ctx, choice) // it registers what it finds, and fails only if ctx ends
			}
		}
	}
}

// heeding is an oracle that also refuses the conflicts which were found before, since only a verifier sees some of those.
type heeding struct {
	*Oracle
	conflictsOf [][][]int // by candidate
	isAssumed   []bool
	trail       []int
	levels      []int
}

func (o *Oracle) newHeeding() *heeding {
	h := &heeding{Oracle: o, conflictsOf: make([][][]int, len(o.candidates.All)), isAssumed: make([]bool, len(o.candidates.All))}
	for _, conflict := range o.Found() {
		for _, c := range conflict.Candidates {
			h.conflictsOf[c] = append(h.conflictsOf[c], conflict.Candidates)
		}
	}
	return h
}

func (h *heeding) Assume(candidates ...int) bool {
	h.levels, h.trail = append(h.levels, len(h.trail)), append(h.trail, candidates...)
	isComplete := func(conflict []int) bool {
		return !slices.ContainsFunc(conflict, func(c int) bool { return !h.isAssumed[c] })
	}
	for _, c := range candidates {
		if h.isAssumed[c] = true; slices.ContainsFunc(h.conflictsOf[c], isComplete) {
			h.Oracle.Assume()
			return false
		}
	}
	return h.Oracle.Assume(candidates...)
}

func (h *heeding) Undo() {
	last := len(h.levels) - 1
	for _, c := range h.trail[h.levels[last]:] {
		h.isAssumed[c] = false
	}
	h.trail, h.levels = h.trail[:h.levels[last]], h.levels[:last]
	h.Oracle.Undo()
}
