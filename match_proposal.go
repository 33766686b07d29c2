package coalign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/match"
)

// Proposal is a match before its choice among the candidates. To give its Input and Options to [Repair] or [NewReview]
// makes the choice that [Match] does.
type Proposal struct {
	// Input has the matcher's candidates as its first alignment.
	Input   Input
	Options RepairOptions
	// Dropped has the plausible pairs that are not among those.
	Dropped []match.Dropped
	// WordNet and Warnings are as in Matched.
	WordNet  string
	Warnings []string

	notes []string
	// byDefault says that no cardinality was asked for.
	cardinality Cardinality
	byDefault   bool
	passedOver  int
	// took is the time that the search for candidates took, and stopped says that it needed more.
	took    time.Duration
	stopped bool
}

// Propose finds the candidates of a match by the default matcher, within the share of the time limit that [Match] gives
// to that. It takes no Subsumptions, as those depend on the choice.
func Propose(ctx context.Context, in Input, options MatchOptions) (*Proposal, error) {
	if options.Subsumptions || options.Matcher != "" && options.Matcher != MatcherDefault {
		return nil, errors.New("only the default matcher's equivalences can be proposed ahead of the choice")
	}
	p, matcher, err := newProposal(in, options)
	if err != nil {
		return nil, err
	}
	if err := p.search(ctx, matcher, true); err != nil {
		return nil, err
	}
	return p, nil
}

// newProposal returns one without candidates yet.
func newProposal(in Input, options MatchOptions) (*Proposal, *match.Matcher, error) {
	if len(in.Ontologies) != 2 {
		return nil, nil, errors.New("matching takes two ontologies, the source and the target")
	}
	cardinality, err := options.cardinality()
	if err != nil {
		return nil, nil, err
	}
	matcher, err := match.New(in.Ontologies[0], in.Ontologies[1], options.Options)
	if err != nil {
		return nil, nil, err
	}
	p := &Proposal{Input: in, Options: options.Repair, WordNet: matcher.WordNet, Warnings: matcher.Warnings, cardinality: cardinality, byDefault: options.Cardinality == ""}
	p.noteIndividuals(matcher.Individuals, options)
	if cardinality == CardinalityManyToMany && options.Repair.OneToOne {
		p.Warnings = append(p.Warnings, "Repair.OneToOne has no effect, as ManyToMany is set")
	}
	p.Options.OneToOne, p.Input.lenientIfInconsistent, p.Input.byFile = cardinality != CardinalityManyToMany, true, true
	return p, matcher, nil
}

func (p *Proposal) noteIndividuals(counts [2]int, options MatchOptions) {
	inBoth := min(counts[0], counts[1]) > 0
	if inBoth && options.Individuals && options.Matcher != MatcherLevenshtein {
		return
	}
	p.passedOver = counts[0] + counts[1]
	passed := fmt.Sprintf("passed over %s (%s in the source, %s in the target)", prose.Count(p.passedOver, "individual"), prose.Number(counts[0]), prose.Number(counts[1]))
	switch {
	case inBoth:
		p.notes = append(p.notes, passed+"; --individuals matches them too")
	case p.passedOver > 0:
		p.notes = append(p.notes, passed+"; --individuals needs some in both")
	case options.Individuals:
		p.notes = append(p.notes, "neither ontology has a named individual to match")
	}
}

// search adds the matcher's candidates, and settles the options that depend on them.
func (p *Proposal) search(ctx context.Context, matcher *match.Matcher, listDropped bool) error {
	found, err := matcher.Search(ctx, match.SearchOptions{TimeLimit: searchLimit(p.Input.TimeLimit), ListDropped: listDropped})
	if err != nil {
		return err
	}
	p.Input.Alignments = slices.Concat([]*alignment.Alignment{found.Candidates}, p.Input.Alignments)
	if p.Dropped, p.took, p.stopped = found.Dropped, found.Took, found.Stopped; p.stopped {
		p.Warnings = append(p.Warnings, "the time limit ended the search for candidates, so those with equal names are there and others may be missing; raise --time-limit")
	}
	if p.cardinality == CardinalityAuto {
		var reason string
		p.cardinality, reason = chooseCardinality(found.Candidates.Correspondences)
		p.Options.OneToOne, p.notes = p.cardinality == CardinalityOneToOne, append(p.notes, reason)
	}
	if p.Options.TopK == AutoTopK {
		p.Options.TopK, err = matcher.AutoTopK(ctx)
	}
	return err
}

// Matched returns the match that a repair of the proposal's Input amounts to. It leaves r as it is.
func (p *Proposal) Matched(r *Repaired) *Matched {
	m := &Matched{
		Repaired: new(*r), TopK: p.Options.TopK, WordNet: p.WordNet, Warnings: slices.Clip(p.Warnings), Remarks: slices.Clip(p.notes),
		Cardinality: p.cardinality, SurePairsLeftOut: surePairsLeftOut(r), IndividualsPassedOver: p.passedOver, SearchStopped: p.stopped,
	}
	if p.stopped {
		m.Optimal, m.Stopped = false, cmp.Or(m.Stopped, context.DeadlineExceeded)
	}
	if m.SurePairsLeftOut > 0 && p.byDefault {
		m.Remarks = append(m.Remarks, fmt.Sprintf("one-to-one left out %s; --cardinality auto keeps such pairs if they are common, and --many-to-many always",
			prose.Count(m.SurePairsLeftOut, "sure pair")))
	}
	return m
}
