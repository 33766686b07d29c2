package coalign

import (
	"context"
	"errors"
	"fmt"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/ilp"
)

// RepairOptions adds constraints to a repair and says how to search. The zero value asks for the optimum.
type RepairOptions struct {
	// TopK is the most correspondences to return, or 0 for any number.
	TopK int
	// OneToOne lets an entity correspond to at most one entity of each other ontology.
	OneToOne bool
	// Keep holds correspondences that must be returned, whether or not the input has them. Reject holds
	// ones that must not.
	Keep, Reject []*alignment.Alignment
	// Greedy takes the correspondences strongest first, each if it fits. That is quick but seldom optimal.
	Greedy bool
	// Solver is ilp.Auto if nil.
	Solver ilp.Solver
	// Progress, if set, is called as the search goes on.
	Progress func(cuttingplane.Progress)
}

// Repaired is a coherent alignment, with what was removed to make it so.
type Repaired struct {
	Report
	// Alignment holds the kept correspondences in the order of the input.
	Alignment *alignment.Alignment
	// Removed lists the others, strongest first.
	Removed []Removal
	// Exempt lists the IRIs of the classes that are unsatisfiable without any correspondence.
	Exempt []string
	// Added counts the correspondences to keep that the input lacked, and IdleRejections those to reject.
	Added, IdleRejections int

	// Progress has the total confidence of the alignment as Score. No coherent subset that meets the options
	// scores more than Bound.
	cuttingplane.Progress
	// Optimal says that Score is proved to equal Bound.
	Optimal bool
	// UsedHiGHS says that HiGHS had a part in that.
	UsedHiGHS bool

	task *task
}

// RemovedAlignment returns the removed correspondences, each with its names and reason as its comment.
func (r *Repaired) RemovedAlignment() *alignment.Alignment {
	removed := make([]alignment.Correspondence, len(r.Removed))
	for i, removal := range r.Removed {
		removed[i] = removal.Correspondence
		removed[i].Comment = r.Describe(removal.Correspondence) + " " + removal.Reason
	}
	return r.Alignment.With(removed)
}

// Classify computes the hierarchy of the ontologies merged under the repaired alignment.
func (r *Repaired) Classify(ctx context.Context) (*Taxonomy, error) {
	t := *r.task
	t.candidates = newCandidates(t.merged)
	for _, c := range r.Alignment.Correspondences {
		t.all = append(t.all, t.resolve(c))
	}
	return t.classify(ctx)
}

// Repair returns the subset of the correspondences with the highest total confidence under which the merge is
// consistent and no class becomes unsatisfiable. If ctx ends first, it returns the best coherent subset so far,
// with its bound and no error. Inconsistent ontologies give an *InconsistentError.
func Repair(ctx context.Context, in Input, options RepairOptions) (*Repaired, error) {
	if options.TopK < 0 {
		return nil, fmt.Errorf("top-k is %d, and cannot be negative", options.TopK)
	}
	t, err := newTask(in, options.Keep...)
	if err != nil {
		return nil, err
	}
	repaired := &Repaired{Report: t.report(t.gaps()), task: t}
	problem := t.constrain(options, repaired)

	saturating := ctx
	if len(options.Keep) > 0 {
		// There is no answer at all until the correspondences to keep are known to be coherent.
		saturating = context.WithoutCancel(ctx)
	}
	var reasoner *candidateReasoner
	switch saturated, err := t.saturateAlone(saturating); {
	case err == nil:
		reasoner = t.newCandidateReasoner(saturated)
		problem.Reasoner, repaired.Exempt = reasoner, t.unsatisfiable(saturated)
	case errors.Is(err, ctx.Err()):
		problem.Reasoner = unreasoned{}
	default:
		return nil, err
	}

	result, err := cuttingplane.Solve(ctx, problem, cuttingplane.Options{Greedy: options.Greedy, Solver: options.Solver, Progress: options.Progress})
	if unkeepable, ok := errors.AsType[*cuttingplane.KeepError](err); ok {
		return nil, t.keepError(unkeepable, reasoner, options)
	} else if err != nil {
		return nil, err
	}
	repaired.Progress, repaired.Optimal, repaired.UsedHiGHS = result.Progress, result.Optimal, result.UsedHiGHS
	repaired.Alignment = t.keptAlignment(result.Verdicts)
	repaired.Removed = t.removals(result.Verdicts, reasoner, options)
	return repaired, nil
}

// constrain states the problem, and notes in the result what of the options matched no correspondence.
func (t *task) constrain(options RepairOptions, repaired *Repaired) cuttingplane.Problem {
	problem := cuttingplane.Problem{TopK: options.TopK, Candidates: make([]cuttingplane.Candidate, len(t.all))}
	for i, c := range t.all {
		problem.Candidates[i] = cuttingplane.Candidate{Weight: c.Confidence, Inert: c.unresolved != ""}
	}
	repaired.Added = len(t.all) + t.duplicates
	for _, a := range t.Alignments {
		repaired.Added -= len(a.Correspondences)
	}
	for _, a := range options.Keep {
		for _, c := range a.Correspondences {
			problem.Candidates[t.index[identify(c)]].Keep = true
		}
	}
	for _, a := range options.Reject {
		for _, c := range a.Correspondences {
			if i, given := t.index[identify(c)]; given {
				problem.Candidates[i].Reject = true
			} else {
				repaired.IdleRejections++
			}
		}
	}
	if options.OneToOne {
		t.claimEnds(problem.Candidates)
	}
	return problem
}

// claimEnds has each candidate claim its two ends, as far as the other end's ontology is concerned.
func (t *task) claimEnds(candidates []cuttingplane.Candidate) {
	type end struct {
		iri      string
		isTarget bool // tells apart the two uses of an IRI that both ontologies have
		towards  int
	}
	claims := map[end]int{}
	claim := func(e end) int {
		if _, known := claims[e]; !known {
			claims[e] = len(claims)
		}
		return claims[e]
	}
	documents := t.merged.Documents()
	for i, c := range t.all {
		source, target := c.Source, c.Target
		from, to := homeOf(documents, source), homeOf(documents, target)
		if len(documents) == 2 {
			from, to = sidesOf(documents, source, target)
		}
		if from > to {
			source, target, from, to = target, source, to, from
		}
		candidates[i].Claims = []int{claim(end{source, false, to}), claim(end{target, true, from})}
	}
}

func (t *task) keptAlignment(verdicts []cuttingplane.Verdict) *alignment.Alignment {
	var kept []int
	for _, i := range t.inArrivalOrder() {
		if verdicts[i].Outcome == cuttingplane.Chosen {
			kept = append(kept, i)
		}
	}
	header := &alignment.Alignment{}
	if len(t.Alignments) > 0 {
		header = t.Alignments[0]
	}
	return header.With(t.correspondences(kept))
}
