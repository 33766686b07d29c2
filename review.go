package coalign

import (
	"context"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ilp"
)

// Review repairs one input again and again, under a curator's changing decisions. It keeps the saturated ontologies, the
// conflicts found and the solved parts, so each repair after the first costs a fraction of one from scratch.
type Review struct {
	in      Input
	options RepairOptions

	// turn is held during a repair. Unlike a mutex it can be waited for under a context.
	turn chan struct{}
	// reusable is the session of the latest repair, if that got past the ontologies. A search that was stopped has
	// still found conflicts.
	reusable *session
}

// NewReview starts a review. The work starts with its first repair.
func NewReview(in Input, options RepairOptions) *Review {
	if options.Solver == nil {
		options.Solver = ilp.Auto()
	}
	return &Review{in: in, options: options, turn: make(chan struct{}, 1)}
}

// Repair returns what [Repair] would, were these added to the options' Keep and Reject. They replace those of the
// last call. After an error, such as a *KeepError, the review can go on, and earlier results stay valid. Concurrent
// calls take turns.
func (v *Review) Repair(ctx context.Context, keep, reject []alignment.Correspondence) (*Repaired, error) {
	select {
	case v.turn <- struct{}{}:
		defer func() { <-v.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	options := v.options
	options.Keep = append(slices.Clip(options.Keep), &alignment.Alignment{Correspondences: keep})
	options.Reject = append(slices.Clip(options.Reject), &alignment.Alignment{Correspondences: reject})
	s := v.reusable
	if s == nil || !s.task.candidates.IsGatheredFrom(v.in.Alignments, options.Keep) {
		s = &session{}
	}
	r, err := s.repair(ctx, v.in, options)
	if s.isFullyReasoned() {
		v.reusable = s
	}
	return r, err
}
