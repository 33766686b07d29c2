package coalign

import (
	"fmt"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/prose"
)

// Removal is a correspondence that a repair left out.
type Removal struct {
	alignment.Correspondence
	Cause Cause
	// Against lists the kept correspondences that exclude it. For a conflict, none of them can be spared.
	Against []alignment.Correspondence
	// Reason says all that in one line.
	Reason string
}

// Cause is why a correspondence was left out.
type Cause string

// The causes.
const (
	CauseConflict Cause = "conflict"
	CauseOneToOne Cause = "one-to-one"
	CauseTopK     Cause = "top-k"
	CauseRejected Cause = "rejected"
	CauseNegative Cause = "negative"
	CauseStopped  Cause = "stopped" // the search was stopped before it was shown to fit
)

var causes = map[cuttingplane.Outcome]Cause{
	cuttingplane.InConflict: CauseConflict, cuttingplane.Claimed: CauseOneToOne, cuttingplane.BeyondTopK: CauseTopK,
	cuttingplane.Rejected: CauseRejected, cuttingplane.Negative: CauseNegative, cuttingplane.Untried: CauseStopped,
}

func (t *task) removals(verdicts []cuttingplane.Verdict, reasoner *candidateReasoner, options RepairOptions) []Removal {
	var removals []Removal
	n := names{t.merged}
	for i, verdict := range verdicts {
		if verdict.Outcome == cuttingplane.Chosen {
			continue
		}
		r := Removal{Correspondence: t.all[i].Correspondence, Cause: causes[verdict.Outcome], Against: t.correspondences(verdict.Against)}
		switch r.Cause {
		case CauseConflict:
			r.Reason = "makes " + t.harm(reasoner, append(verdict.Against, i))
			if len(r.Against) > 0 {
				r.Reason += ", together with " + n.describeAll(r.Against)
			}
		case CauseOneToOne:
			r.Reason = "shares an entity with " + n.describeAll(r.Against)
		case CauseTopK:
			r.Reason = "is not among the best " + prose.Number(options.TopK)
		case CauseRejected:
			r.Reason = "was rejected"
		case CauseNegative:
			r.Reason = "has a negative confidence"
		case CauseStopped:
			r.Reason = "had not been shown to fit when the search stopped"
		}
		removals = append(removals, r)
	}
	return removals
}

// harm says what a conflict does, in words that follow "makes".
func (t *task) harm(reasoner *candidateReasoner, conflict []int) string {
	reasoner.Assume(conflict...)
	defer reasoner.Undo()
	if witness := reasoner.Clash(); el.FirstClass <= witness && witness < t.theory.ClassEnd {
		return names{t.merged}.Name(t.theory.IRI(witness)) + " unsatisfiable"
	}
	return "the merge inconsistent"
}

// KeepError says that the correspondences to keep cannot all be kept.
type KeepError struct {
	// Cause is CauseConflict, CauseOneToOne, CauseTopK or CauseRejected.
	Cause Cause
	// Correspondences cannot be kept together.
	Correspondences []alignment.Correspondence
	message         string
}

func (e *KeepError) Error() string { return e.message }

func (t *task) keepError(cause *cuttingplane.KeepError, reasoner *candidateReasoner, options RepairOptions) error {
	e := &KeepError{Cause: causes[cause.Outcome], Correspondences: t.correspondences(cause.Candidates)}
	switch e.Cause {
	case CauseTopK:
		e.message = fmt.Sprintf("%s are to be kept, but top-k allows only %s", prose.Count(len(e.Correspondences), "correspondence"), prose.Number(options.TopK))
		return e
	case CauseRejected:
		e.message = "this correspondence is both to be kept and to be rejected:"
	case CauseOneToOne:
		e.message = "these correspondences are to be kept, but they share an entity and the result must be one-to-one:"
	default:
		e.message = "the correspondences to keep are in conflict; keeping these makes " + t.harm(reasoner, cause.Candidates) + ":"
	}
	for _, c := range e.Correspondences {
		e.message += "\n  " + names{t.merged}.Describe(c) + whereKept(options.Keep, c)
	}
	return e
}

func whereKept(keep []*alignment.Alignment, wanted alignment.Correspondence) string {
	for _, a := range keep {
		for _, c := range a.Correspondences {
			if identify(c) == identify(wanted) && a.File != "" {
				return fmt.Sprintf("  (%s:%d)", a.File, c.Line)
			}
		}
	}
	return ""
}
