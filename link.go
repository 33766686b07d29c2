package coalign

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/linking/proposal"
	"github.com/coalign/coalign/internal/linking/selection"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/link"
)

// Selection says how Link chooses among the scored pairs. All but SelectThreshold are one-to-one.
type Selection string

// The selections. The zero value is SelectOptimal.
const (
	SelectOptimal   Selection = selection.Optimal   // the highest total score
	SelectGreedy    Selection = selection.Greedy    // the strongest first, each if both its ends are free
	SelectMutual    Selection = selection.Mutual    // where each end is strictly the best of the other
	SelectThreshold Selection = selection.Threshold // every pair that reaches the threshold
	SelectABox      Selection = selection.ABox      // the highest weighted overlap of entailed types and relations
	SelectSpectral  Selection = selection.Spectral  // an approximation of that
)

// LinkOptions says how to score pairs and how to choose among them. The zero value is ready to use.
type LinkOptions struct {
	// Options has its ManyToMany set from Select.
	link.Options
	Select Selection
	// Solver is ilp.Auto if nil.
	Solver ilp.Solver
	// TimeLimit, unless it is 0, bounds the selection, and then anew the proof of consistency.
	TimeLimit time.Duration
}

// Linked is the links between two data sets.
type Linked struct {
	*link.Proposal
	// Links is sorted by identifier.
	Links *alignment.Alignment
	// Removed holds the links that were selected and then left out, each with the reason as its comment. Ambiguous
	// counts those of them that have an end which nothing but its identifier tells from another instance. The others
	// would have made the merge inconsistent.
	Removed   *alignment.Alignment
	Ambiguous int
	// Optimal says that no choice among the candidates was better than the selection, by its own measure, and that
	// nothing but ambiguous links was then left out.
	Optimal bool
	// Consistency is what is known of the merge under the links, for the axioms that Coverage covers.
	Consistency Consistency
	Coverage    Coverage
	// Similarity is the A-Box similarity of the data sets under the links, from 0 to 1.
	Similarity float64

	linkRecord
}

// linkRecord is what a review of the links works on.
type linkRecord = private.Part[selection.Record[*Linked]]

// Link finds the instances of two data sets that denote the same thing. The links never make a consistent merge
// inconsistent, unless Consistency says that this could not be shown.
func Link(ctx context.Context, source, target link.Data, options LinkOptions) (*Linked, error) {
	options.Select = cmp.Or(options.Select, SelectOptimal)
	if !slices.Contains([]Selection{SelectOptimal, SelectGreedy, SelectMutual, SelectThreshold, SelectABox, SelectSpectral}, options.Select) {
		return nil, fmt.Errorf("there is no selection %q", options.Select)
	}
	options.ManyToMany = options.Select == SelectThreshold
	proposed, err := link.Propose(ctx, source, target, options.Options)
	if err != nil {
		return nil, err
	}
	return selectFrom(ctx, *proposed, private.Of(proposed), options)
}

// selectFrom chooses among the pairs of some content. It adds its warnings to a copy of the proposal.
func selectFrom(ctx context.Context, proposed link.Proposal, content *proposal.Content, options LinkOptions) (*Linked, error) {
	l := &Linked{Proposal: new(proposed)}
	boxes, err := content.Entail(ctx)
	if err != nil {
		return nil, err
	}
	clock, cancel := limited(ctx, options.TimeLimit)
	defer cancel()
	links, optimal, err := selection.Choose(clock, content, boxes, string(options.Select), options.Solver)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	if clock.Err() != nil && !optimal {
		l.Warnings = append(slices.Clip(l.Warnings), "the time limit ended the selection, so a better one may exist")
	}
	links, removed := selection.WithoutAmbiguous(content, links, string(options.Select))
	checked, coverage, err := consistentLinks(ctx, content.Merge, links, content.Keep, options.TimeLimit, options.Solver)
	if err != nil {
		return nil, err
	}
	l.Ambiguous, l.Optimal = len(removed), optimal && len(checked.Removed) == 0
	l.Links, l.Removed = content.AlignmentOf(checked.Links), selection.AlignmentOf(content, append(removed, checked.Removed...))
	l.Consistency, l.Coverage, l.Similarity = Consistency(checked.Consistency), coverage, boxes.Similarity(checked.Links)
	l.Warnings = slices.Concat(l.Warnings, boxes.Warnings, checked.Warnings)
	*private.Of(&l.linkRecord) = selection.Record[*Linked]{
		Links: checked.Links, Ambiguous: removed, Inconsistent: checked.Removed, Method: string(options.Select),
		Again: func(ctx context.Context, other *proposal.Content) (*Linked, error) {
			return selectFrom(ctx, proposed, other, options)
		},
	}
	return l, nil
}

// SelectLinks chooses among pairs that are already scored from 0 to 1, such as those of a distributed run. It needs no
// data set, so it checks no consistency, cannot select by A-Box similarity, and breaks ties by identifier. Optimal says
// that the selection was SelectOptimal, and that ctx let it end.
func SelectLinks(ctx context.Context, scored []*alignment.Alignment, by Selection) (links *alignment.Alignment, optimal bool, err error) {
	return selection.Scored(ctx, scored, string(cmp.Or(by, SelectOptimal)))
}
