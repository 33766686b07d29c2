package conflicts

import (
	"context"
	"slices"

	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/reasoning/candidates"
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
	}
	defer o.Undo()
	o.Assume(kept...)
	return p.Marginals(ctx)
}
