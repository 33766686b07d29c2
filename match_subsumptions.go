package coalign

import (
	"context"
	"errors"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/memlimit"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/match"
)

// addSubsumptions makes a second choice, in which all of the first is kept. In one sum, the many subsumptions that
// follow from a doubtful equivalence would outweigh a sure one.
func (m *Matched) addSubsumptions(ctx context.Context, in Input, matcher *match.Matcher, options RepairOptions) error {
	first := m.Repaired
	if first.Stopped != nil {
		m.Warnings = append(m.Warnings, "no subsumptions were looked for, as the search for equivalences was stopped")
		return nil
	}
	known, err := first.session.task.inferHierarchies(ctx)
	if err != nil {
		return m.settleForEquivalences(ctx, err)
	}
	known.Correspondences = append(known.Correspondences, first.Alignment.Correspondences...)
	searching, stop := limited(ctx, searchLimit(in.TimeLimit))
	defer stop()
	proposed, err := matcher.Subsumptions(searching, known)
	if err != nil {
		return m.settleForEquivalences(searching, err)
	}
	in.Alignments, options.Keep = []*alignment.Alignment{first.Alignment, proposed}, []*alignment.Alignment{first.Alignment}
	// An automatic k estimates the number of equivalences, so it does not limit the subsumptions.
	options.OneToOne, options.Weaken, options.TopK = false, 0, max(options.TopK, 0)
	clock, cancel := limited(ctx, in.TimeLimit)
	defer cancel()
	second, err := Repair(ctx, in, options)
	if err != nil {
		return m.settleForEquivalences(clock, err)
	}
	m.Repaired = second
	m.Removed, m.Weakened = slices.Concat(first.Removed, m.Removed), first.Weakened
	slices.SortStableFunc(m.Removed, func(a, b Removal) int { return candidates.CompareStrength(a.Correspondence, b.Correspondence) })
	m.Correspondences += len(first.Removed)
	m.Optimal, m.UsedHiGHS, m.Bound = m.Optimal && first.Optimal, m.UsedHiGHS || first.UsedHiGHS, m.Bound+first.Bound-first.Score
	m.Rounds, m.Conflicts, m.Added = m.Rounds+first.Rounds, m.Conflicts+first.Conflicts, first.Added
	m.IdleRejections = max(m.IdleRejections-len(slices.DeleteFunc(slices.Clone(first.Removed), func(r Removal) bool { return r.Cause != CauseRejected })), 0)
	return nil
}

// inferHierarchies classifies the ontologies without any correspondence. It uses the EL++ rules alone, as the tableau
// could take the whole time limit, and what it had found by then would differ from run to run.
func (t *task) inferHierarchies(ctx context.Context) (*alignment.Alignment, error) {
	noTableau, cancel := context.WithCancel(ctx)
	cancel()
	h, err := t.reasoner.With(nil).Classify(ctx, noTableau, false)
	if err != nil {
		return nil, err
	}
	var taxonomy Taxonomy
	for _, g := range h.Classes {
		taxonomy.Classes = append(taxonomy.Classes, Group(g))
	}
	return taxonomy.Alignment(), nil
}

// settleForEquivalences keeps the first choice if the second failed only because ctx has ended or memory ran out.
func (m *Matched) settleForEquivalences(ctx context.Context, failure error) error {
	stopped := memlimit.Err(ctx)
	if errors.Is(failure, memlimit.ErrReached) {
		stopped = failure
	} else if stopped == nil {
		return failure
	}
	m.Optimal, m.Stopped = false, stopped
	m.Warnings = append(m.Warnings, "the search for subsumptions was stopped, so the result and its bound are of the equivalences alone")
	return nil
}
