package coalign

import (
	"context"
	"errors"
	"slices"

	"github.com/coalign/coalign/alignment"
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
}

// Propose finds the candidates of a match by the default matcher. It takes no Subsumptions, as those depend on the choice.
func Propose(ctx context.Context, in Input, options MatchOptions) (*Proposal, error) {
	if options.Subsumptions || options.Matcher != "" && options.Matcher != MatcherDefault {
		return nil, errors.New("only the default matcher's equivalences can be proposed ahead of the choice")
	}
	p, matcher, err := newProposal(in, options)
	if err != nil {
		return nil, err
	}
	proposed, dropped, err := matcher.EquivalencesAndDropped(ctx)
	if err != nil {
		return nil, err
	} else if err := p.offer(ctx, matcher, proposed); err != nil {
		return nil, err
	}
	p.Dropped = dropped
	return p, nil
}

// newProposal returns one without candidates yet.
func newProposal(in Input, options MatchOptions) (*Proposal, *match.Matcher, error) {
	if len(in.Ontologies) != 2 {
		return nil, nil, errors.New("matching takes two ontologies, the source and the target")
	}
	matcher, err := match.New(in.Ontologies[0], in.Ontologies[1], options.Options)
	if err != nil {
		return nil, nil, err
	}
	p := &Proposal{Input: in, Options: options.Repair, WordNet: matcher.WordNet, Warnings: matcher.Warnings}
	if options.ManyToMany && options.Repair.OneToOne {
		p.Warnings = append(p.Warnings, "Repair.OneToOne has no effect, as ManyToMany is set")
	}
	p.Options.OneToOne, p.Input.lenientIfInconsistent, p.Input.byFile = !options.ManyToMany, true, true
	return p, matcher, nil
}

func (p *Proposal) offer(ctx context.Context, matcher *match.Matcher, proposed *alignment.Alignment) (err error) {
	p.Input.Alignments = slices.Concat([]*alignment.Alignment{proposed}, p.Input.Alignments)
	if p.Options.TopK == AutoTopK {
		p.Options.TopK, err = matcher.AutoTopK(ctx)
	}
	return err
}
