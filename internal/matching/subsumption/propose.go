// Package subsumption proposes narrower-than and wider-than correspondences, by the four methods that AgreementMaker
// has for linked open data, and from definitions. It reads only the hierarchies, so what it proposes may still be
// incoherent.
package subsumption

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/language/wordnet"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// Options holds the background knowledge. A method that has none proposes nothing.
type Options struct {
	WordNet      *wordnet.Database
	Vocabularies []*lexicon.Lexicon
	// Direct leaves out the subsumptions that follow from the others.
	Direct bool
}

// Propose returns the "<" and ">" correspondences that follow from the equivalences or fit in with them, in the
// order of their IRIs and at most one for a pair. Each comment starts with the name of a method and a colon.
// Known holds the equivalences, and any = and < that were inferred within one ontology.
func Propose(ctx context.Context, source, target *lexicon.Lexicon, known []alignment.Correspondence,
	options Options,
) ([]alignment.Correspondence, error) {
	t := newTask(source, target)
	t.extendHierarchies(known)
	equal := t.equalities(known)
	hyponyms, err := t.compareSenses(ctx, options.WordNet)
	if err != nil {
		return nil, err
	}
	guesses := t.weigh(t.consultVocabularies(ctx, options.Vocabularies), t.matchHeads(ctx), t.matchDefinitions(ctx), hyponyms)
	proposals := t.keepConservative(ctx, equal, guesses)
	if options.Direct {
		proposals = t.keepDirect(ctx, equal, slices.Concat(t.expand(equal), proposals))
	} else {
		proposals = withoutMutual(slices.Concat(t.expandFully(ctx, equal, proposals), proposals, equal))
	}
	// Each step stops early once ctx is done, and what it then returns is incomplete.
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t.correspondences(proposals), nil
}

// correspondences keeps the surest proposal for each pair.
func (t *task) correspondences(proposals []proposal) []alignment.Correspondence {
	var result []alignment.Correspondence
	for p := range maps.Values(strongest(proposals)) {
		if t.shared[p.narrower] && t.shared[p.wider] {
			continue
		}
		c := alignment.Correspondence{
			Source: t.entities[p.narrower].IRI, Target: t.entities[p.wider].IRI, Relation: alignment.Narrower,
			Confidence: rounded(p.confidence), Justification: p.method.justification, Comment: p.method.name + ": " + p.reason,
		}
		if t.side(p.narrower) == targetSide {
			c.Source, c.Target, c.Relation = c.Target, c.Source, alignment.Wider
		}
		result = append(result, c)
	}
	slices.SortFunc(result, func(a, b alignment.Correspondence) int {
		if order := cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target)); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(b.Confidence, a.Confidence), cmp.Compare(a.Relation, b.Relation), cmp.Compare(a.Comment, b.Comment))
	})
	// An IRI may name both a class and a property.
	return slices.CompactFunc(result, func(a, b alignment.Correspondence) bool { return a.Source == b.Source && a.Target == b.Target })
}

// rounded keeps four decimals, and keeps a confidence above zero.
func rounded(confidence float64) float64 { return max(1, math.Round(confidence*1e4)) / 1e4 }
