package selection

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/linkset"
	"github.com/coalign/coalign/internal/private"
)

// Scored is a selection that needs nothing but scores, among correspondences.
func Scored(ctx context.Context, scored []*alignment.Alignment, method string) (links *alignment.Alignment, optimal bool, err error) {
	var all []alignment.Correspondence
	for _, a := range scored {
		for _, c := range a.Correspondences {
			if c.Relation != alignment.Equivalent || c.Negated || !(c.Confidence >= 0 && c.Confidence <= 1) {
				return nil, false, diag.InFile(a.File, diag.Errorf(c.Line, "a scored pair has the relation = and a confidence from 0 to 1"))
			}
		}
		all = append(all, a.Correspondences...)
	}
	// A pair that is given twice counts at its highest score.
	slices.SortFunc(all, func(a, b alignment.Correspondence) int {
		return cmp.Or(linkset.Compare(a, b), cmp.Compare(b.Confidence, a.Confidence))
	})
	all = slices.CompactFunc(all, func(a, b alignment.Correspondence) bool { return linkset.Compare(a, b) == 0 })
	pairs := numberEnds(all)
	chosen, optimal, isPlain := plain(ctx, pairs, method)
	if !isPlain {
		return nil, false, fmt.Errorf("scores alone allow the selections optimal, greedy, mutual and threshold, and not %q", method)
	}
	links = &alignment.Alignment{Format: alignment.TSV, Correspondences: make([]alignment.Correspondence, len(chosen))}
	private.Of(links).Links = true
	for i, p := range chosen {
		at, _ := slices.BinarySearchFunc(pairs, p, assign.ByEnds)
		links.Correspondences[i] = all[at]
	}
	return links, optimal, nil
}

// numberEnds numbers the identifiers in their own order, so the pairs are sorted as the correspondences are.
func numberEnds(sorted []alignment.Correspondence) []assign.Pair {
	targets := make([]string, len(sorted))
	for i, c := range sorted {
		targets[i] = c.Target
	}
	slices.Sort(targets)
	targets = slices.Compact(targets)
	pairs, source := make([]assign.Pair, len(sorted)), dataset.ID(0)
	for i, c := range sorted {
		if i > 0 && c.Source != sorted[i-1].Source {
			source++
		}
		target, _ := slices.BinarySearch(targets, c.Target)
		pairs[i] = assign.Pair{Source: source, Target: dataset.ID(target), Score: float32(c.Confidence)}
	}
	return pairs
}
