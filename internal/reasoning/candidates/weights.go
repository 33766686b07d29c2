package candidates

import (
	"iter"
	"slices"

	"github.com/coalign/coalign/alignment"
)

// Statement is a row that states a candidate.
type Statement struct {
	*alignment.Correspondence
	// Alignment is the position of its own among those gathered.
	Candidate, Alignment int
}

// Statements yields the rows in their order, with the repeats and without the negated ones.
func (cs *Set) Statements() iter.Seq[Statement] {
	return func(yield func(Statement) bool) {
		for _, r := range cs.rows {
			if !r.Negated && !yield(Statement{r.Correspondence, r.candidate, int(r.alignment)}) {
				return
			}
		}
	}
}

// Weigh gives each of the Given candidates another weight, and the halves their share of that.
func (cs *Set) Weigh(weights []float64) {
	for i := range cs.All {
		c := &cs.All[i]
		if c.Weight = weights[c.whole]; c.whole != i {
			c.Weight *= cs.share
		}
	}
}

// LooseBound is the total weight of the heaviest candidates, conflicts aside.
func (cs *Set) LooseBound(topK int) (bound float64) {
	weights := make([]float64, cs.Given)
	for i := range weights {
		weights[i] = cs.All[i].Weight
	}
	slices.Sort(weights)
	for i, weight := range slices.Backward(weights) {
		if topK == 0 || i >= len(weights)-topK {
			bound += max(weight, 0)
		}
	}
	return bound
}
