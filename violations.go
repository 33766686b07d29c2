package coalign

import (
	"cmp"
	"context"
	"slices"
	"time"
)

// CheckOptions are the constraints that an alignment is to meet, beside coherence. Each is as in RepairOptions.
type CheckOptions struct {
	OneToOne, NoNewEquivalences, Conservative, CoherentProperties bool
	AtMostOne                                                     []string
}

// findViolations repairs greedily. That removes nothing just if all constraints are met, and otherwise names a weak row
// for each fault with the few others that share in it, where a list of all that is entailed could have millions.
func (c *Checked) findViolations(ctx context.Context, options CheckOptions) error {
	t := *c.task
	isConstrained := options.OneToOne || options.NoNewEquivalences || options.Conservative || options.CoherentProperties || len(options.AtMostOne) > 0
	if !isConstrained && len(t.candidates.Vetoes)+len(t.candidates.Denials) == 0 {
		return nil
	}
	repair := RepairOptions{
		OneToOne: options.OneToOne, AtMostOne: options.AtMostOne, NoNewEquivalences: options.NoNewEquivalences,
		Conservative: options.Conservative, CoherentProperties: options.CoherentProperties, Greedy: true, offerNegative: true,
	}
	// The check's own reasoner has yet to give the root causes.
	t.reasoner = t.reasoner.With(t.reasoner.Readings)
	s := &session{task: &t}
	ctx, cancel := limited(ctx, t.input.TimeLimit)
	defer cancel()
	if err := s.survey(ctx, halfOfRest(t.input.TimeLimit, time.Now()), repair); err != nil && ctx.Err() == nil {
		return err
	}
	repaired, err := s.repair(ctx, t.input, repair)
	if err != nil {
		return err
	}
	c.Violations = slices.DeleteFunc(repaired.Removed, func(r Removal) bool {
		if r.Cause == CauseStopped {
			c.Stopped = cmp.Or(c.Stopped, repaired.Stopped, context.DeadlineExceeded)
		}
		return r.Cause == CauseStopped || r.Harm.Kind == UnsatisfiableClass && !c.Coherent || r.Harm.Kind == Inconsistency && !c.Coherent
	})
	if c.Overruled = repaired.Overruled; repaired.Coverage.Unfinished {
		c.Stopped = cmp.Or(c.Stopped, repaired.Stopped)
	}
	return nil
}

// ExplainViolation returns the axioms by which one of c's violations does its harm. The cause must be a conflict.
func (c *Checked) ExplainViolation(ctx context.Context, violation Removal) (*Explanation, error) {
	return c.explainRemoval(ctx, violation)
}
