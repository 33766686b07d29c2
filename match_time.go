package coalign

import (
	"cmp"
	"context"
	"errors"
	"time"
)

// searchLimit is the share of a match's time limit that the search for candidates may take.
func searchLimit(limit time.Duration) time.Duration { return limit - limit/3 }

// leastChoiceTime is what the choice gets however short the limit, since it has no answer until it has reasoned a little.
const leastChoiceTime = time.Second

// choose repairs the candidates in what the search has left of the time limit, and at least in its own share of that.
// If no correspondence is verified by then, it takes them strongest first in OWL 2 EL, which needs no limit.
func (p *Proposal) choose(ctx context.Context) (*Repaired, error) {
	in, limit := p.Input, p.Input.TimeLimit
	if limit > 0 {
		in.TimeLimit = max(limit-p.took, limit-searchLimit(limit), leastChoiceTime)
	}
	r, err := Repair(ctx, in, p.Options)
	if err != nil {
		return nil, err
	}
	if r.Kept == 0 && r.Correspondences > 0 && errors.Is(r.Stopped, context.DeadlineExceeded) && ctx.Err() == nil {
		options := p.Options
		in.TimeLimit, in.Logic, options.Greedy, options.Alternatives = 0, LogicEL, true, 0
		if r, err = Repair(ctx, in, options); err != nil {
			return nil, err
		}
		r.Optimal, r.Stopped = false, cmp.Or(r.Stopped, context.DeadlineExceeded)
		p.Warnings = append(p.Warnings, "the time limit left no answer, so the candidates were then taken strongest first, with only the axioms of OWL 2 EL")
	}
	r.session.task.input.TimeLimit = limit // which starts anew for explanations and the hierarchy
	return r, nil
}
