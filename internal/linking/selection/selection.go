// Package selection chooses links among scored pairs, and removes those that are ambiguous or inconsistent.
package selection

import (
	"context"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/linking/abox"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/proposal"
)

// The methods. The root package documents them.
const (
	Optimal   = "optimal"
	Greedy    = "greedy"
	Mutual    = "mutual"
	Threshold = "threshold"
	ABox      = "abox"
	Spectral  = "spectral"
)

// Record is the private part of a coalign.Linked, which is L: its links as pairs, and the way to choose anew.
type Record[L any] struct {
	// All three are in the order of assign.ByEnds.
	Links                   []assign.Pair
	Ambiguous, Inconsistent []Removed
	Method                  string
	// Again selects with the same options from other content, such as that of Content.Under. Calls must take turns.
	Again func(context.Context, *proposal.Content) (L, error)
}

// Choose returns the links beside those to keep, and whether the method proved them best before ctx ended.
func Choose(ctx context.Context, content *proposal.Content, boxes *abox.Boxes, method string, solver ilp.Solver) (links []assign.Pair, optimal bool, err error) {
	open, err := openPairs(content, method != Threshold)
	if err != nil {
		return nil, false, err
	}
	if links, optimal, isPlain := plain(ctx, open, method); isPlain {
		return links, optimal, nil
	}
	chosen, err := boxes.Select(ctx, open, abox.Options{Keep: content.Keep, Spectral: method == Spectral, Solver: solver})
	return slices.DeleteFunc(chosen.Links, func(p assign.Pair) bool { return isKept(content, p) }), chosen.Optimal, err
}

// plain makes the selections that need nothing but scores, and reports whether this is one.
func plain(ctx context.Context, pairs []assign.Pair, method string) (links []assign.Pair, optimal, isPlain bool) {
	switch method {
	case Threshold:
		links = pairs
	case Greedy:
		links = assign.Greedy(pairs)
	case Mutual:
		links = assign.Mutual(pairs)
	case Optimal:
		links, optimal = assign.Optimal(ctx, pairs)
	default:
		return nil, false, false
	}
	return links, optimal, true
}

func isKept(content *proposal.Content, p assign.Pair) bool {
	_, kept := slices.BinarySearchFunc(content.Keep, p, assign.ByEnds)
	return kept
}

// openPairs returns the candidates that the links to keep leave open.
func openPairs(content *proposal.Content, oneToOne bool) ([]assign.Pair, error) {
	sources, targets := map[dataset.ID]bool{}, map[dataset.ID]bool{}
	for _, p := range content.Keep {
		if oneToOne && (sources[p.Source] || targets[p.Target]) {
			rival := slices.IndexFunc(content.Keep, func(q assign.Pair) bool { return q.Source == p.Source || q.Target == p.Target })
			err := content.CannotKeep(p, "another link to keep has one of its instances, and the selection is one-to-one", content.Keep[rival])
			err.AreRivals = true
			return nil, err
		}
		sources[p.Source], targets[p.Target] = oneToOne, oneToOne
	}
	return slices.DeleteFunc(slices.Clone(content.Pairs), func(p assign.Pair) bool {
		return sources[p.Source] || targets[p.Target] || isKept(content, p)
	}), nil
}

// WithoutAmbiguous takes out the one-to-one links that have a twin at either end. Which twin is linked could only be
// decided by an identifier or by the order of the file.
func WithoutAmbiguous(content *proposal.Content, links []assign.Pair, method string) (left []assign.Pair, removed []Removed) {
	for _, p := range links {
		if method != Threshold && content.IsAmbiguous(p) {
			removed = append(removed, Removed{p, abox.Clash{Reason: "another instance has the very same description as one of these"}})
		} else {
			left = append(left, p)
		}
	}
	return left, removed
}

// AlignmentOf words removed links, each with its reason as the comment.
func AlignmentOf(content *proposal.Content, removed []Removed) *alignment.Alignment {
	list := make([]alignment.Correspondence, len(removed))
	for i, r := range removed {
		list[i] = content.Correspondence(r.Pair)
		list[i].Comment = r.Reason
	}
	return content.Alignment(list)
}
