package link

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/coalign/coalign/internal/language/wordnet"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/reconcile"
	"github.com/coalign/coalign/internal/linking/similarity"
	"github.com/coalign/coalign/internal/linking/vmi"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
)

const (
	// mostPairs is how many All may give, which keeps them within a few gigabytes.
	mostPairs = 25_000_000
	// mostOfVMI is how many of a source's candidates by VMI go on to Default.
	mostOfVMI = 20 // trades recall for the cost of their features
	// nearEnough is the share of the threshold above which a pair is a near miss.
	nearEnough = 0.1 // trades the true links that a curator gets to see against the rows to read
)

func (t *task) score(ctx context.Context) (err error) {
	if n := t.source.Len() * t.target.Len(); t.Options.Candidates == All && n > mostPairs {
		return fmt.Errorf("all pairs would be %s, past the limit of %s; choose another way to find candidates", prose.Number(n), prose.Number(mostPairs))
	}
	var model *vmi.Model
	if t.Score == VMI || t.Options.Candidates == VMI {
		if model, err = vmi.New(ctx, t.source, t.target, vmi.Options{Names: t.names, Related: t.relatedTypes()}); err != nil {
			return err
		}
	}
	var pairs []assign.Pair
	if t.Score == Default {
		t.content.Justification = "semapv:CompositeMatching"
		pairs, err = t.scoreTogether(ctx, model)
	} else {
		t.content.Justification = "semapv:LexicalSimilarityThresholdMatching"
		pairs, err = t.scoreEach(ctx, model)
	}
	if len(pairs) > 0 && (t.Score == Statement || t.Score == SoftTFIDF) && !slices.ContainsFunc(pairs, func(p assign.Pair) bool { return p.Score > 0 }) {
		t.Warnings = append(t.Warnings, "this score compares only properties of like names, and found none; an alignment of their properties would say which")
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	threshold := max(float32(*t.Options.Threshold), math.SmallestNonzeroFloat32) // a score of 0 is never a link
	if most := private.Of(&t.request).NearMisses; most > 0 {
		t.content.NearMisses = t.named(assign.NearMisses(pairs, threshold*nearEnough, threshold, most))
	}
	pairs = assign.AtLeast(pairs, threshold)
	if t.ManyToMany && !t.readsIRIs() {
		pairs, err = t.withTwins(pairs)
	}
	t.content.IsAmbiguous = t.ambiguity()
	t.content.Pairs = t.named(pairs)
	return err
}

// named takes out the pairs with a blank node.
func (t *task) named(pairs []assign.Pair) []assign.Pair {
	return slices.DeleteFunc(pairs, func(p assign.Pair) bool {
		return t.source.Identifiers[p.Source] == "" || t.target.Identifiers[p.Target] == ""
	})
}

// scoreTogether is the default method, in which each pair's score depends on the others.
func (t *task) scoreTogether(ctx context.Context, model *vmi.Model) (pairs []assign.Pair, err error) {
	options := reconcile.Options{Known: t.content.Keep, ManyToMany: t.ManyToMany, Model: t.embedding}
	if len(t.filters) > 0 {
		options.Allowed = t.allows
	}
	if t.Lookup != nil || t.Options.Candidates != Default {
		if pairs, err = t.candidates(ctx, model); err != nil {
			return nil, err
		}
		options.Candidates = append([]assign.Pair{}, pairs...)
	}
	result, err := reconcile.Score(ctx, t.source, t.target, options)
	for _, f := range result.Fields {
		t.Fields = append(t.Fields, Field(f))
	}
	return result.Pairs, err
}

func (t *task) scoreEach(ctx context.Context, model *vmi.Model) (pairs []assign.Pair, err error) {
	scorer, err := t.scorer(ctx, model)
	if err != nil {
		return nil, err
	}
	score := func(source, target dataset.ID) float64 {
		if !t.allows(source, target) {
			return 0
		}
		return scorer(source, target)
	}
	if t.Options.Candidates == VMI {
		return model.Above(ctx, *t.Options.Threshold, score)
	}
	pairs, err = t.candidates(ctx, nil)
	parallel.Each(parallel.Workers(), len(pairs), 1024, func(_, from, to int) {
		for i := from; i < to && ctx.Err() == nil; i++ {
			pairs[i].Score = float32(score(pairs[i].Source, pairs[i].Target))
		}
	})
	return pairs, err
}

func (t *task) candidates(ctx context.Context, model *vmi.Model) (pairs []assign.Pair, err error) {
	switch {
	case t.Lookup != nil:
		return t.hits, nil
	case t.Options.Candidates == VMI:
		err := model.Stream(ctx, 0, nil, func(found []assign.Pair) error {
			slices.SortStableFunc(found, func(a, b assign.Pair) int { return cmp.Compare(b.Score, a.Score) })
			pairs = append(pairs, found[:min(len(found), mostOfVMI)]...)
			return nil
		})
		return pairs, err
	case t.Options.Candidates == All:
		pairs = make([]assign.Pair, 0, t.source.Len()*t.target.Len())
		for source := range dataset.ID(t.source.Len()) {
			for target := range dataset.ID(t.target.Len()) {
				pairs = append(pairs, assign.Pair{Source: source, Target: target})
			}
		}
		return pairs, nil
	default:
		return reconcile.Candidates(ctx, t.source, t.target)
	}
}

var matchers = map[Method]func(context.Context, *dataset.Dataset, *dataset.Dataset, similarity.Options) (similarity.Matcher, error){
	Label: similarity.NewLabel, Token: similarity.NewToken, Statement: similarity.NewStatement,
	Combined: similarity.NewCombined, SoftTFIDF: similarity.NewSoftTFIDF,
}

func (t *task) scorer(ctx context.Context, model *vmi.Model) (score func(source, target dataset.ID) float64, err error) {
	if t.Score == VMI {
		return model.Score, nil
	}
	options := similarity.Options{Names: t.names, Weights: similarity.Weights(t.Weights)}
	if t.WordNet != "" {
		if options.WordNet, err = wordnet.Open(t.WordNet); err != nil {
			return nil, err
		}
	}
	matcher, err := matchers[t.Score](ctx, t.source, t.target, options)
	return func(source, target dataset.ID) float64 {
		score, _ := matcher.Score(source, target)
		return score
	}, err
}
