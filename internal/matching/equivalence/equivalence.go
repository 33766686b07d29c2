// Package equivalence proposes which classes and properties of two ontologies mean the same.
//
// Names give the evidence, and the context of a pair confirms it. What a difference between two names means is learned
// from the ontologies: a swap of words that they make between synonyms costs little, and one that they make between
// distinct entities costs much. docs/internals/matching.md has the formulas.
//
// The strengths and factors in this package are judgements, not estimates: their order matters more than their values.
// To raise one admits more pairs of its kind, and so trades precision for recall.
package equivalence

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/language/wordnet"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/parallel"
)

// DefaultThreshold is the least confidence of a candidate, unless another is asked for.
const DefaultThreshold = 0.6

// Options has what may help, and how bold to be.
type Options struct {
	Background []*lexicon.Lexicon
	WordNet    *wordnet.Database // may be nil
	Model      *embedding.Model  // may be nil
	Threshold  float64
	// Deadline, unless it is zero, ends the search for names that are only similar.
	Deadline time.Time
	// ListDropped asks for the plausible pairs that are no candidates.
	ListDropped bool
}

type matcher struct {
	Options
	source, target *side
	mediators      []*side
	words          *vocabulary
	thesaurus      *thesaurus
	unequal        float64
	effort         float64 // the share of a full search for similar names that is made
	pairs          []pair
	places         map[ends]int // in pairs
	dropped        []droppedPair
}

// Proposal is what a search has found.
type Proposal struct {
	// Candidates has each pair that reaches the threshold and has no clearly better rival.
	Candidates []alignment.Correspondence
	Dropped    []Dropped
	// Stopped says that the deadline ended the search, so that there may be more. Equal names are always found.
	Stopped bool
}

// Propose finds the pairs that may be equivalent.
func Propose(ctx context.Context, source, target *lexicon.Lexicon, options Options) (Proposal, error) {
	m := &matcher{Options: options, words: newVocabulary(), places: map[ends]int{}}
	m.unequal = unequalAmong(max(len(source.Entities), len(target.Entities)))
	clock, cancel := ctx, func() {}
	if !options.Deadline.IsZero() {
		clock, cancel = context.WithDeadline(ctx, options.Deadline)
	}
	defer cancel()
	var err error
	run(ctx, &err,
		func() { m.readNames(source, target) },
		m.pairEqualNames,
		func() { m.pairByReferences(ctx) },
		func() { m.pairThroughMediators(ctx) },
		m.anchorByNames,
		m.weighCoverage,
	)
	run(clock, &err,
		func() { err = m.pairSynonymousNames(clock) },
		m.anchorByNames,
		func() { parallel.Both(func() { err = m.learnWords(clock) }, func() { m.writeDocuments(clock) }) },
		func() { m.pairSimilarNames(clock) },
		func() { m.pairSimilarDescriptions(clock) },
		func() { err = m.pairByMeaning(clock) },
		m.anchorByNames,
		m.pairNeighbours,
	)
	stopped := clock.Err() != nil
	if errors.Is(err, clock.Err()) {
		err = nil
	}
	run(ctx, &err, func() { m.weighContexts(ctx) })
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return Proposal{}, err
	}
	candidates := m.candidates()
	return Proposal{candidates, m.listDropped(), stopped}, nil
}

// run takes some steps, until ctx ends or one of them sets the error.
func run(ctx context.Context, err *error, steps ...func()) {
	for _, step := range steps {
		if *err == nil && ctx.Err() == nil {
			step()
		}
	}
}

func (m *matcher) readNames(source, target *lexicon.Lexicon) {
	m.source, m.target = m.words.readBoth(source, target)
	m.words.weigh(m.source, m.target)
	for _, background := range m.Background {
		m.mediators = append(m.mediators, m.words.read(background))
	}
}

// inParallel shares n items among the processors, and passes over what is left when ctx ends.
func inParallel(ctx context.Context, n int, work func(worker, item int)) {
	parallel.Each(parallel.Workers(), n, 256, func(worker, from, to int) {
		for item := from; item < to && ctx.Err() == nil; item++ {
			work(worker, item)
		}
	})
}
