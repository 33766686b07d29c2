// Package reconcile is the default linker. It needs no configuration and no examples, because it teaches itself.
//
// Text gives the first links. From those it learns which properties, types and relations correspond and what each is
// worth, scores all candidates anew, and adds those that linked neighbours suggest.
// docs/internals/linking.md has the details.
package reconcile

import (
	"cmp"
	"context"
	"slices"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/parallel"
)

// Options narrows or steers the search. The zero value is ready to use.
type Options struct {
	// Candidates, if not nil, are the only pairs to score.
	Candidates []assign.Pair
	// Allowed, if set, rules pairs out. It is called concurrently.
	Allowed func(source, target dataset.ID) bool
	// Known holds links that are certain, in the order of assign.ByEnds.
	Known []assign.Pair
	// ManyToMany scores each pair by itself. Otherwise a pair's score falls as either end has other good pairs.
	ManyToMany bool
	// Model, if set, compares short texts by their meaning, and finds further candidates by that.
	Model *embedding.Model
}

// Field is some properties of the source and some of the target that were found to say the same.
type Field struct{ Source, Target []string }

// Result has a score for every candidate: the estimated chance that it is a link.
type Result struct {
	Pairs  []assign.Pair
	Fields []Field
}

type linker struct {
	Options
	ctx            context.Context
	source, target *side
	effort         effort
	pairs          []pair // sorted by their ends
	groups         []*group
	groupOf        []uint8 // by kind of source
	kinds          tally
	relations      tally
	// offset is added to every pair's odds, so that even odds are where a link is as likely right as wrong.
	offset float64
	// foreignness, from 0 to 1, is how much is left to a model, as the sides spell the same things differently.
	foreignness float64
}

const (
	mostRounds = 10 // a backstop for links that keep changing
	// settled is the share of the links that may still change in the last round.
	settled = 0.002 // less would buy few links with whole rounds
)

// Score finds the candidates and scores them. The only errors are ctx's and the model's.
func Score(ctx context.Context, source, target *dataset.Dataset, options Options) (*Result, error) {
	l, err := start(ctx, source, target, options)
	if err != nil {
		return &Result{}, err
	}
	l.propagateBeliefs()
	l.formGroups()
	rounds := mostRounds
	if l.Model != nil {
		rounds *= 2 // across languages the first links are few, and the rest spread from them
	}
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		l.learnKinds()
		l.learnRelations()
		l.addNeighboursOfLinks()
		l.measure()
		l.train()
		l.calibrate()
		if changed, links := l.propagateBeliefs(); round > 0 && float64(changed) <= settled*float64(links) {
			break
		}
	}
	return l.result(), ctx.Err()
}

// Candidates returns the pairs that Score starts from, each with its similarity of text.
func Candidates(ctx context.Context, source, target *dataset.Dataset) ([]assign.Pair, error) {
	l, err := start(ctx, source, target, Options{})
	pairs := make([]assign.Pair, len(l.pairs))
	for i, p := range l.pairs {
		pairs[i] = assign.Pair{Source: p.source, Target: p.target, Score: textual(p.features[:]).mean()}
	}
	return pairs, cmp.Or(err, ctx.Err())
}

func start(ctx context.Context, source, target *dataset.Dataset, options Options) (*linker, error) {
	l := &linker{Options: options, ctx: ctx, effort: effortFor(source, target)}
	parallel.Both(func() { l.source = newSide(source) }, func() { l.target = newSide(target) })
	l.findCategorical()
	l.writeProfiles()
	near, err := l.searchMeanings()
	if err == nil {
		l.findCandidates(near)
	}
	return l, err
}

func (l *linker) result() *Result {
	r := &Result{Pairs: make([]assign.Pair, len(l.pairs))}
	for i, p := range l.pairs {
		r.Pairs[i] = (assign.Pair{Source: p.source, Target: p.target, Score: p.chance})
		if l.ManyToMany {
			r.Pairs[i].Score = float32(logistic(float64(p.odds) + min(l.offset, 0)))
		}
	}
	if !l.ManyToMany {
		l.poolTwins(r.Pairs)
	}
	for _, g := range l.groups {
		for _, f := range g.fields {
			named := Field{l.source.propertyNames(f.source), l.target.propertyNames(f.target)}
			if !slices.ContainsFunc(r.Fields, func(other Field) bool {
				return slices.Equal(other.Source, named.Source) && slices.Equal(other.Target, named.Target)
			}) {
				r.Fields = append(r.Fields, named)
			}
		}
	}
	return r
}

// each shares n items among the processors, in parts, and passes over what is left when the context ends.
func (l *linker) each(n int, work func(worker, from, to int)) {
	parallel.EachWithin(l.ctx, n, 512, work)
}

// effort is how much work each instance gets. Small data sets can afford more.
type effort struct {
	nearest  int  // how many hits a search returns
	kept     int  // how many of an instance's best candidates go on
	adjacent int  // how many candidates an instance's linked neighbours may add in a round
	budget   int  // how many postings a search may read
	context  int  // how many of its neighbours' terms an instance keeps
	sweeps   int  // how often beliefs are passed among the pairs
	thorough bool // whether trigrams are searched too, and the contexts of instances that have words enough
}

func effortFor(source, target *dataset.Dataset) effort {
	const large, postingsInAll = 30_000, 20_000_000 // these trade recall for time
	n := max(source.Len(), target.Len(), 1)
	if n >= large {
		return effort{nearest: 4, kept: 3, adjacent: 2, budget: 1000, context: 16, sweeps: 10}
	}
	return effort{nearest: 10, kept: 10, adjacent: 20, budget: max(postingsInAll/n, 2000), context: 128, sweeps: 30, thorough: true}
}
