// Package proposal is the private part of a link.Proposal: what the selection of links needs from their scoring.
package proposal

import (
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/linking/abox"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/label"
	"github.com/coalign/coalign/internal/linking/linkset"
	"github.com/coalign/coalign/internal/private"
)

// Content is two data sets under their terminology, and scored pairs of their instances.
type Content struct {
	*abox.Merge
	// Pairs has the candidates that reach the threshold, and Keep the links that the user gave.
	Pairs, Keep []assign.Pair
	// NearMisses has some of the best pairs below the threshold, if they were asked for.
	NearMisses []assign.Pair
	// Rejected has the pairs that the user ruled out before the scoring, each with a score of 0.
	Rejected map[assign.Pair]bool
	// Names has the properties that the user says are names.
	Names         label.Properties
	Justification string
	// IsAmbiguous reports whether the score cannot tell an end of a pair from another instance.
	IsAmbiguous func(assign.Pair) bool
}

// Request is the private part of link.Options.
type Request struct {
	// NearMisses is how many of those to keep at most.
	NearMisses int
}

// Under returns the content with further links to keep, and without some candidates. No score changes.
func (c *Content) Under(keep []assign.Pair, rejected map[assign.Pair]bool) *Content {
	decided := *c
	decided.Keep = slices.Clone(c.Keep)
	for _, p := range keep {
		decided.Keep = append(decided.Keep, assign.Pair{Source: p.Source, Target: p.Target, Score: 1})
	}
	slices.SortFunc(decided.Keep, assign.ByEnds)
	decided.Keep = slices.Compact(decided.Keep)
	decided.Pairs = slices.DeleteFunc(slices.Clone(c.Pairs), func(p assign.Pair) bool { return rejected[p.Ends()] })
	return &decided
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
