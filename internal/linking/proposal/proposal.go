// Package proposal is the private part of a link.Proposal: what the selection of links needs from their scoring.
package proposal

import (
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/linking/abox"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/linkset"
	"github.com/coalign/coalign/internal/private"
)

// Content is two data sets under their terminology, and scored pairs of their instances.
type Content struct {
	*abox.Merge
	// Pairs has the candidates that reach the threshold, and Keep the links that the user gave.
	Pairs, Keep   []assign.Pair
	Justification string
	// IsAmbiguous reports whether the score cannot tell an end of a pair from another instance.
	IsAmbiguous func(assign.Pair) bool
}

// Correspondence words a pair by the identifiers of its ends.
func (c *Content) Correspondence(p assign.Pair) alignment.Correspondence {
	return alignment.Correspondence{
		Source: c.Source.Identifiers[p.Source], Target: c.Target.Identifiers[p.Target], Relation: alignment.Equivalent,
		Confidence: linkset.Confidence(p.Score), Justification: c.Justification,
	}
}

// Alignment sorts some correspondences by their identifiers, and makes an alignment of them.
func (c *Content) Alignment(list []alignment.Correspondence) *alignment.Alignment {
	slices.SortFunc(list, linkset.Compare)
	a := &alignment.Alignment{Format: alignment.TSV, VerbatimIdentifiers: c.Source.IsTable || c.Target.IsTable, Correspondences: list}
	private.Of(a).Links = true
	return a
}

// AlignmentOf is Alignment for pairs.
func (c *Content) AlignmentOf(pairs []assign.Pair) *alignment.Alignment {
	list := make([]alignment.Correspondence, len(pairs))
	for i, p := range pairs {
		list[i] = c.Correspondence(p)
	}
	return c.Alignment(list)
}
