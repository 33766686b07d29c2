package match

import (
	"context"
	"slices"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/individuals"
)

// SearchOptions steers one search for equivalences. The zero value is ready to use.
type SearchOptions struct {
	// TimeLimit, unless it is 0, bounds all but the search for equal names. It starts once any model is loaded.
	TimeLimit time.Duration
	// ListDropped asks for Found.Dropped.
	ListDropped bool
}

// Found is the result of a search for equivalences.
type Found struct {
	// Candidates and Dropped are as EquivalencesAndDropped returns them.
	Candidates *alignment.Alignment
	Dropped    []Dropped
	// Stopped says that the time limit ended the search, so that there may be more.
	Stopped bool
	// Took is the time that counted against the limit.
	Took time.Duration
}

// Search finds what Equivalences does, or as much of it as the time allows. It is an error if ctx ends.
func (m *Matcher) Search(ctx context.Context, search SearchOptions) (_ *Found, err error) {
	withIndividuals := m.matchesIndividuals()
	options := equivalence.Options{
		Background: lexicons(m.options.Background), WordNet: m.wordNet, Threshold: m.options.Threshold, ListDropped: search.ListDropped || withIndividuals,
	}
	if m.options.Model != "" {
		if options.Model, err = embedding.Open(ctx, m.options.Model); err != nil {
			return nil, err
		}
	}
	start := time.Now()
	after := func(limit time.Duration) (deadline time.Time) {
		if search.TimeLimit > 0 {
			deadline = start.Add(limit)
		}
		return deadline
	}
	if options.Deadline = after(search.TimeLimit); withIndividuals {
		options.Deadline = after(search.TimeLimit / 2)
	}
	proposal, err := equivalence.Propose(ctx, m.source, m.target, options)
	if err == nil && withIndividuals {
		proposal, err = individuals.Propose(ctx, m.individuals[0], m.individuals[1], proposal,
			individuals.Options{Threshold: m.options.Threshold, Model: options.Model, Deadline: after(search.TimeLimit)})
	}
	if err != nil {
		return nil, err
	}
	found := &Found{Candidates: m.alignment(proposal.Candidates), Stopped: proposal.Stopped, Took: time.Since(start)}
	for _, other := range proposal.Dropped {
		if search.ListDropped && !m.isUnwanted(other.Correspondence) {
			found.Dropped = append(found.Dropped, Dropped(other))
		}
	}
	return found, nil
}

func (m *Matcher) matchesIndividuals() bool {
	return m.options.Individuals && !slices.ContainsFunc(m.individuals[:], func(o individuals.Ontology) bool { return len(o.IRIs) == 0 })
}
