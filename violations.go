package coalign

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/coalign/coalign/internal/memlimit"
	"github.com/coalign/coalign/internal/reasoning/candidates"
)

// CheckOptions are the constraints that an alignment is to meet, beside coherence. Each is as in RepairOptions.
type CheckOptions struct {
	OneToOne, NoNewEquivalences, Conservative, CoherentProperties bool
	AtMostOne                                                     []string
}

// findViolations repairs greedily. That removes nothing just if all constraints are met, and otherwise names a weak row
// for each fault with the few others that share in it, where a list of all that is entailed could have millions.
// What needs no reasoning has a pass of its own, so that no conflict hides it.
func (c *Checked) findViolations(ctx context.Context, options CheckOptions) error {
	asked := RepairOptions{OneToOne: options.OneToOne, AtMostOne: options.AtMostOne, NoNewEquivalences: options.NoNewEquivalences, Conservative: options.Conservative}
	c.Notes = append(c.Notes, c.task.vocabularyNotes(asked.goesByVocabulary())...)
	if options.OneToOne || len(options.AtMostOne)+len(c.task.candidates.Vetoes) > 0 {
		repaired, err := (&session{task: c.task}).repair(ctx, Input{}, RepairOptions{OneToOne: options.OneToOne, AtMostOne: options.AtMostOne, Greedy: true, checking: true})
		if err != nil {
			return err
		}
		c.Violations = repaired.Removed
	}
	if !options.NoNewEquivalences && !options.Conservative && !options.CoherentProperties && len(c.task.candidates.Denials) == 0 {
		return nil
	}
	repair := RepairOptions{
		NoNewEquivalences: options.NoNewEquivalences, Conservative: options.Conservative, CoherentProperties: options.CoherentProperties, Greedy: true, checking: true,
	}
	// The check's own reasoner has yet to give the root causes.
	t := *c.task
	t.reasoner = t.reasoner.With(t.reasoner.Readings)
	s := &session{task: &t}
	ctx, cancel := limited(ctx, t.input.TimeLimit)
	defer cancel()
	if err := s.survey(ctx, halfOfRest(t.input.TimeLimit, time.Now()), repair); err != nil {
		if c.Stopped = cmp.Or(c.Stopped, memlimit.Err(ctx)); ctx.Err() == nil {
			return err
		}
		return nil
	}
	repaired, err := s.repair(ctx, t.input, repair)
	if err != nil {
		return err
	}
	for _, r := range repaired.Removed {
		switch isIncoherence := r.Harm.Kind == UnsatisfiableClass || r.Harm.Kind == Inconsistency; {
		case r.Cause == CauseStopped:
			c.Stopped = cmp.Or(c.Stopped, repaired.Stopped, context.DeadlineExceeded)
		case r.Cause == CauseConflict && (c.Coherent || !isIncoherence):
			c.Violations = append(c.Violations, r)
		}
	}
	slices.SortStableFunc(c.Violations, func(a, b Removal) int { return candidates.CompareStrength(a.Correspondence, b.Correspondence) })
	if c.Overruled = repaired.Overruled; repaired.Coverage.Unfinished {
		c.Stopped = cmp.Or(c.Stopped, repaired.Stopped)
	}
	return nil
}

// ExplainViolation returns the axioms by which one of c's violations does its harm. The cause must be a conflict.
func (c *Checked) ExplainViolation(ctx context.Context, violation Removal) (*Explanation, error) {
	return c.explainRemoval(ctx, violation)
}
