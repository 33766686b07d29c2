// Package assign selects links from scored pairs of instances.
package assign

import (
	"cmp"

	"github.com/coalign/coalign/internal/linking/instances"
)

// Pair is an instance of the source and one of the target, with a score from 0 to 1.
type Pair struct {
	Source, Target instances.ID
	Score          float32
}

// Ends returns the pair without its score, as a key.
func (p Pair) Ends() Pair { return Pair{Source: p.Source, Target: p.Target} }

// ByEnds orders pairs by source and then by target. Every list of pairs is in that order, and has each pair once.
func ByEnds(a, b Pair) int {
	return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
}
