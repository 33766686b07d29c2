package coalign

import (
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// Removal is a correspondence that a repair left out, or weakened.
type Removal struct {
	alignment.Correspondence
	Cause Cause
	// Against lists the kept correspondences that exclude it. For a conflict, its harm needs them all.
	Against []alignment.Correspondence
	// Harm is what it would do together with those, if the cause is a conflict.
	Harm Harm
	// Remains is the relation that is kept of a weakened correspondence, and otherwise empty.
	Remains alignment.Relation
	// Reason says all that in one line.
	Reason string
	// Margin is nil until Repaired.FindMargins has found one.
	Margin *Margin

	candidate int
	conflict  hybrid.Conflict
	// by found the conflict. A match with subsumptions has the removals of two sessions.
	by *session
}

// Cause is why a correspondence was left out.
type Cause string

// The causes.
const (
	CauseConflict  Cause = "conflict"
	CauseOneToOne  Cause = "one-to-one"
	CauseAtMostOne Cause = "at-most-one" // it has a rival in a vocabulary of RepairOptions.AtMostOne
	CauseTopK      Cause = "top-k"
	CauseRejected  Cause = "rejected"
	CauseVetoed    Cause = "vetoed" // by a negated correspondence
	CauseNegative  Cause = "negative"
	CauseDoubtful  Cause = "min-confidence" // its confidence is below RepairOptions.MinConfidence
	CauseStopped   Cause = "stopped"        // the search was stopped before it was shown to fit
)

var causes = map[cuttingplane.Outcome]Cause{
	cuttingplane.InConflict: CauseConflict, cuttingplane.Claimed: CauseOneToOne, cuttingplane.BeyondTopK: CauseTopK,
	cuttingplane.Rejected: CauseRejected, cuttingplane.Negative: CauseNegative, cuttingplane.Untried: CauseStopped,
}

func (r *Repaired) recordRemovals(ctx context.Context, verdicts []cuttingplane.Verdict, options RepairOptions) {
	t := r.session.task
	readInstead := t.candidates.ChosenReadings(r.chosen)
	for c, verdict := range verdicts[:t.candidates.Given] {
		instead := readInstead[c]
		if verdict.Outcome == cuttingplane.Chosen || instead != nil && instead.Confidence == t.candidates.All[c].Confidence {
			continue
		}
		removal := Removal{Correspondence: t.candidates.All[c].Correspondence, Cause: causes[verdict.Outcome], Against: t.candidates.Correspondences(verdict.Against), by: r.session, candidate: c}
		if removal.Cause == CauseConflict {
			removal.conflict = r.session.oracle.Minimize(ctx, append(verdict.Against, c))
			removal.Against, removal.Harm = t.candidates.Correspondences(hybrid.Without(removal.conflict.Candidates, c)), t.describeHarm(removal.conflict.Violation)
		}
		if removal.Cause == CauseRejected && t.candidates.IsVetoed(removal.Correspondence) {
			removal.Cause = CauseVetoed
		} else if removal.Cause == CauseRejected && options.MinConfidence > 0 && t.candidates.All[c].Credence < options.MinConfidence {
			removal.Cause = CauseDoubtful
		}
		for _, half := range t.candidates.All[c].Halves {
			if verdicts[half].Outcome == cuttingplane.Chosen {
				removal.Remains = t.candidates.All[half].Relation
			}
		}
		if removal.Cause == CauseOneToOne && instead != nil {
			removal.Cause = CauseStopped
			if r.problem.Candidates[verdict.Against[0]].Keep {
				removal.Cause = CauseRejected
			}
		} else if removal.Cause == CauseOneToOne && !slices.Contains(t.candidates.All[c].Halves, verdict.Against[0]) && (!options.OneToOne || removal.Remains != "") {
			removal.Cause = CauseAtMostOne
		}
		if removal.Reason = r.reason(removal, options); instead != nil {
			removal.Reason += fmt.Sprintf("; the pair is read as %s (%s)", instead.Relation, prose.Score(instead.Confidence))
		}
		if removal.Remains == "" {
			r.Removed = append(r.Removed, removal)
		} else {
			r.Weakened = append(r.Weakened, removal)
		}
	}
}

func (n names) reason(r Removal, options RepairOptions) string {
	var reason string
	if r.Remains != "" {
		reason = "is weakened to " + string(r.Remains) + ", since as = it "
	}
	switch {
	case r.Cause == CauseConflict && len(r.Against) == 0:
		return reason + "makes " + r.Harm.Text
	case r.Cause == CauseConflict:
		return reason + "makes " + r.Harm.Text + ", together with " + n.describeAll(r.Against)
	case r.Cause == CauseOneToOne && r.Remains == "":
		return "shares an entity with " + n.describeAll(r.Against)
	case r.Cause == CauseAtMostOne:
		return reason + "is a second exact match in one vocabulary, beside " + n.describeAll(r.Against)
	case r.Cause == CauseTopK:
		return "is not among the best " + prose.Number(options.TopK)
	case r.Cause == CauseRejected && len(r.Against) > 0:
		return "gives way to " + n.describeAll(r.Against) + ", which is to be kept"
	case r.Cause == CauseRejected:
		return "was rejected"
	case r.Cause == CauseVetoed:
		return "is ruled out by a row that says Not"
	case r.Cause == CauseDoubtful && r.Confidence >= options.MinConfidence:
		return "has an adjusted confidence below " + prose.Score(options.MinConfidence)
	case r.Cause == CauseDoubtful:
		return "has a confidence below " + prose.Score(options.MinConfidence)
	case r.Cause == CauseNegative:
		return "has a negative confidence"
	default:
		return reason + "had not been shown to fit when the search stopped"
	}
}

// RemovedAlignment returns the correspondences of ClosestFirst as they stood in the input, each with its names, reason
// and any margin as its comment.
func (r *Repaired) RemovedAlignment() *alignment.Alignment {
	var removed []alignment.Correspondence
	for _, removal := range r.ClosestFirst() {
		if removal.Comment = r.Describe(removal.Correspondence) + " " + removal.Reason; removal.Margin != nil {
			removal.Comment += "; " + r.DescribeMargin(removal.Margin)
		}
		removed = append(removed, removal.Correspondence)
	}
	return r.Alignment.Excerpt(removed)
}

// Explain returns the axioms by which one of r's removals does its harm. The cause must be a conflict.
func (r *Repaired) Explain(ctx context.Context, removal Removal) (*Explanation, error) {
	return r.explainRemoval(ctx, removal)
}

func (n names) explainRemoval(ctx context.Context, removal Removal) (*Explanation, error) {
	if removal.conflict.Candidates == nil {
		return nil, fmt.Errorf("%s is in no conflict: it %s", n.Describe(removal.Correspondence), removal.Reason)
	}
	return removal.by.explain(ctx, removal.conflict), nil
}

func (s *session) explain(ctx context.Context, c hybrid.Conflict) *Explanation {
	ctx, cancel := limited(ctx, s.task.input.TimeLimit)
	defer cancel()
	s.inUse.Lock()
	p := s.oracle.Justify(ctx, c)
	s.inUse.Unlock()
	if p == nil {
		return &Explanation{Harm: s.task.describeHarm(c.Violation), Correspondences: s.task.candidates.Correspondences(c.Candidates)}
	}
	explanation := s.task.explain(ctx, c.Violation, *p)
	return &explanation
}

// KeepError says that the correspondences to keep cannot all be kept.
type KeepError struct {
	// Cause is CauseConflict, CauseOneToOne, CauseAtMostOne, CauseTopK or CauseRejected.
	Cause Cause
	// Correspondences cannot be kept together.
	Correspondences []alignment.Correspondence
	message         string
	removal         Removal // holds the conflict, if that is the cause
}

// Explain returns the axioms by which the correspondences do their harm. The cause must be a conflict.
func (e *KeepError) Explain(ctx context.Context) (*Explanation, error) {
	if e.Cause != CauseConflict {
		return nil, fmt.Errorf("there are no axioms to show, as the cause is %s", e.Cause)
	}
	return e.removal.by.explain(ctx, e.removal.conflict), nil
}

func (e *KeepError) Error() string { return e.message }

func (s *session) keepError(ctx context.Context, cause *cuttingplane.KeepError, options RepairOptions) error {
	t := s.task
	e := &KeepError{Cause: causes[cause.Outcome], Correspondences: t.candidates.Correspondences(cause.Candidates)}
	switch e.Cause {
	case CauseTopK:
		e.message = fmt.Sprintf("%s are to be kept, but top-k allows only %s", prose.Count(len(e.Correspondences), "correspondence"), prose.Number(options.TopK))
		return e
	case CauseRejected:
		e.message = "this correspondence is both to be kept and to be rejected, or ruled out by a row that says Not:"
	case CauseOneToOne:
		e.message = "these correspondences are to be kept, but they share an entity and the result must be one-to-one:"
		if !options.OneToOne && len(options.AtMostOne) > 0 {
			e.Cause, e.message = CauseAtMostOne, "these correspondences are to be kept, but they give an entity two exact matches in one vocabulary:"
		}
	default:
		conflict := s.oracle.Minimize(ctx, cause.Candidates)
		e.Correspondences = t.candidates.Correspondences(conflict.Candidates)
		e.removal = Removal{Harm: t.describeHarm(conflict.Violation), conflict: conflict, by: s}
		e.message = "the correspondences to keep are in conflict; keeping these makes " + e.removal.Harm.Text + ":"
	}
	for _, c := range e.Correspondences {
		e.message += "\n  " + t.names().Describe(c) + t.whereKept(options.Keep, c)
	}
	return e
}

func (t *task) whereKept(keep []*alignment.Alignment, wanted alignment.Correspondence) string {
	for _, a := range keep {
		for _, c := range a.Correspondences {
			if t.candidates.Same(c, wanted) && a.File != "" {
				return fmt.Sprintf("  (%s:%d)", a.File, c.Line)
			}
		}
	}
	return ""
}
