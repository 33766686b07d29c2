package coalign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/memlimit"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/conflicts"
)

// RepairOptions adds constraints to a repair and says how to search. The zero value asks for the optimum.
type RepairOptions struct {
	// TopK is the most correspondences to return, or 0 for any number.
	TopK int
	// OneToOne lets an entity correspond to at most one entity of each vocabulary.
	OneToOne bool
	// AtMostOne names vocabularies in each of which an entity from elsewhere may have only one exact match. Their own
	// entities may have any number, and other relations do not count.
	AtMostOne []string
	// Keep holds correspondences that must be returned, whether or not the input has them. Reject holds
	// ones that must not.
	Keep, Reject []*alignment.Alignment
	// Weaken, if above 0, lets an = between classes or properties fall back to < or >, at this share of its
	// confidence. It is below 1.
	Weaken float64
	// NoNewEquivalences forbids that two classes of one vocabulary become equivalent.
	NoNewEquivalences bool
	// Conservative forbids that, and also that one of them comes under the other, if some ontology has both.
	Conservative bool
	// CoherentProperties forbids that a property becomes empty.
	CoherentProperties bool
	// MinConfidence, if above 0, removes the correspondences of less confidence, but for those to keep.
	MinConfidence float64
	// Rescore weighs each correspondence by all the evidence for it, in place of its confidence alone. The ontologies should
	// have their annotations, which ontology.LogicOnly drops. The result still has the given confidences.
	Rescore bool
	// Model is a sentence-transformers model, by which Rescore also compares the meaning of names. It is a folder, or a
	// name on Hugging Face, which is downloaded unless it is in that cache.
	Model string
	// Alternatives is how many of the best maximal alignments to find, if more than one. It rules out Greedy.
	Alternatives int

	// Greedy takes the correspondences strongest first, each if it fits. That is quick but seldom optimal.
	Greedy bool
	// Solver is ilp.Auto if nil.
	Solver ilp.Solver
	// Progress, if set, is called as the search goes on.
	Progress func(cuttingplane.Progress)

	startHook
	// checking offers the correspondences of negative confidence too and, if the session has no oracle, asks none.
	checking bool
	// repairing gives each pair of a probability table all four readings, where a check has only the likeliest. Only
	// Repair itself takesTables.
	repairing, takesTables bool
}

// startHook tells the command when the time limit starts, which in a match it cannot see.
type startHook = private.Part[func()]

// Repaired is a coherent alignment, with what was removed to make it so.
type Repaired struct {
	Report
	// Alignment holds the kept correspondences in the order of the input, those weakened as they now stand.
	// It also has the vetoes, and of an alignment read from SSSOM the repeats.
	Alignment *alignment.Alignment
	// Kept counts the distinct correspondences that it asserts.
	Kept int
	// Removed lists the correspondences of which nothing is left, and Weakened those of which one direction is.
	// Each is strongest first.
	Removed, Weakened []Removal
	// Exempt lists the IRIs of the classes, and under CoherentProperties of the properties, that are empty
	// without any correspondence.
	Exempt []string
	// Added counts the correspondences to keep that the input lacked, and IdleRejections those to reject.
	Added, IdleRejections int

	// Pairs has each row of a probability table. Alignment then holds the chosen readings other than "none", each with its
	// probability for a confidence, and Removed the likeliest readings that gave way to a less likely one.
	Pairs []Pair

	// Objective says what the weights are that Score adds up.
	Objective Objective
	// Progress has the total weight of the alignment as Score. No coherent subset that meets the options
	// scores more than Bound.
	cuttingplane.Progress
	// Optimal says that Score is proved to equal Bound.
	Optimal bool
	// UsedHiGHS says that HiGHS had a part in that.
	UsedHiGHS bool
	// Stopped is nil if the search ran to its end, context.DeadlineExceeded if a time limit ended it, and
	// otherwise the context's error.
	Stopped error

	// Alternatives holds the next best maximal alignments, best first. There are fewer than were asked for
	// if there are no more, or if the search was stopped.
	Alternatives []Alternative

	session *session
	options RepairOptions
	problem cuttingplane.Problem
	result  *cuttingplane.Result
	chosen  []int
	// weakest is the weakest correspondence that the search had to look at, if it did not reach them all.
	weakest *alignment.Correspondence
}

// Repair returns the subset of the correspondences with the highest total confidence under which the merge is
// consistent and no class becomes unsatisfiable. If ctx or the time limit ends first, it returns the best
// coherent subset so far, with its bound and no error. Inconsistent ontologies give an *InconsistentError unless
// the input is lenient, and correspondences that cannot all be kept a *KeepError.
//
// Of a probability table it returns the reading of each pair under which the joint probability is greatest, and the
// merge is coherent and has no new equivalence within a vocabulary. See Repaired.Pairs.
func Repair(ctx context.Context, in Input, options RepairOptions) (*Repaired, error) {
	options.takesTables = true
	return new(session).repair(ctx, in, options)
}

// session is the reasoning behind a repair. The repairs of a review share one, and so do their explanations.
type session struct {
	inUse sync.Mutex
	task  *task
	// oracle is nil if the time ran out before the ontologies were saturated.
	oracle *conflicts.Oracle
	model  *embedding.Model // nil unless the options name one
}

func (s *session) repair(ctx context.Context, in Input, options RepairOptions) (*Repaired, error) {
	if err := options.validate(); err != nil {
		return nil, err
	} else if err := s.openModel(ctx, options); err != nil {
		return nil, err
	}
	ctx, cancel := limited(ctx, in.TimeLimit)
	defer cancel()
	if started := *private.Of(&options.startHook); started != nil {
		started()
	}
	s.inUse.Lock()
	defer s.inUse.Unlock()
	if s.task == nil {
		if err := s.open(ctx, in, options); err != nil {
			return nil, err
		}
	}
	var table *tableRepair
	if s.task.objective == JointProbability {
		table, options.NoNewEquivalences = s.newTableRepair(ctx), true
	}
	r := &Repaired{session: s, Added: s.task.candidates.Added, Objective: s.task.objective}
	problem := cuttingplane.Problem{Reasoner: conflicts.Unreasoned, TopK: options.TopK}
	constraints, err := s.task.constraints(options)
	if err != nil {
		return nil, err
	}
	problem.Candidates, r.IdleRejections = s.task.candidates.Columns(constraints)
	for c := 0; options.checking && c < len(problem.Candidates); c++ {
		column := &problem.Candidates[c]
		column.Weight, column.Inert = max(column.Weight, 0), column.Inert || s.oracle == nil
	}
	if r.problem = problem; options.Solver == nil {
		options.Solver = ilp.Auto() // the margins find its solved components again
	}
	solve := cuttingplane.Solve
	if s.oracle != nil {
		solve, r.Exempt = s.oracle.Solve, s.task.sortedIRIs(s.oracle.Exempt)
	}
	search := cuttingplane.Options{Greedy: options.Greedy, Alternatives: options.Alternatives, Solver: options.Solver, Progress: options.Progress}
	if table != nil {
		if err := table.prepare(problem.Candidates, &search); err != nil {
			return nil, err
		}
	}
	result, err := solve(ctx, problem, search)
	switch unkeepable, ok := errors.AsType[*cuttingplane.KeepError](err); {
	case ok:
		return nil, s.keepError(ctx, unkeepable, options)
	case errors.Is(err, context.DeadlineExceeded):
		return nil, diag.Errorf(0, "the time ran out before the correspondences to keep were shown to be coherent; raise the time limit")
	case errors.Is(err, context.Canceled):
		return nil, cmp.Or(memlimit.Err(ctx), err)
	case err != nil:
		return nil, err
	}
	if r.record(ctx, result, options); table != nil {
		if err := table.finish(ctx, r); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (s *session) open(ctx context.Context, in Input, options RepairOptions) (err error) {
	start := time.Now()
	options.repairing = true
	if s.task, err = newTask(in, options); err != nil {
		return err
	}
	options.NoNewEquivalences = options.NoNewEquivalences || s.task.objective == JointProbability
	if options.Rescore {
		if err := s.task.rescore(ctx, s.model); err != nil {
			s.task = nil // a later repair must not go on without the evidence
			return err
		}
	}
	err = s.task.leniently(ctx, func() ([]owl.Term, error) {
		if err := s.survey(ctx, halfOfRest(in.TimeLimit, start), options); err != nil {
			return nil, err
		}
		return s.oracle.Exempt, nil
	})
	if errors.Is(err, ctx.Err()) {
		s.task.stopped = cmp.Or(memlimit.Err(ctx), s.task.stopped)
		return nil
	}
	return s.task.explained(ctx, err)
}

// survey makes the oracle. If the tableau cannot survey the ontologies within its limits, the repair is in EL++.
func (s *session) survey(ctx context.Context, limit time.Duration, options RepairOptions) (err error) {
	t, violations := s.task, conflicts.Options{CoherentProperties: options.CoherentProperties, NoNewEquivalences: options.NoNewEquivalences, Conservative: options.Conservative}
	tableauCtx, cancel := limited(ctx, limit)
	defer cancel()
	s.oracle, err = conflicts.New(ctx, tableauCtx, t.reasoner, t.candidates, violations)
	if t.stopped = nil; err != nil || !s.oracle.CutShort {
		return err
	}
	if t.stopped = memlimit.Err(tableauCtx); errors.Is(t.stopped, memlimit.ErrReached) {
		// The search needs the memory that the tableau holds. A new reasoner builds none, as its context has ended.
		s.oracle, t.reasoner = nil, t.reasoner.With(t.reasoner.Readings)
		s.oracle, err = conflicts.New(ctx, tableauCtx, t.reasoner, t.candidates, violations)
	}
	return err
}

func (t *task) constraints(options RepairOptions) (candidates.Constraints, error) {
	constraints := candidates.Constraints{Keep: t.current(options.Keep), Reject: t.current(options.Reject), OneToOne: options.OneToOne, MinConfidence: options.MinConfidence}
	for _, name := range options.AtMostOne {
		within, err := t.candidates.Vocabularies.Select(name)
		if err != nil {
			return constraints, err
		}
		constraints.AtMostOne = append(constraints.AtMostOne, within)
	}
	return constraints, nil
}

func (s *session) isFullyReasoned() bool { return s.oracle != nil && !s.oracle.CutShort }

func (options RepairOptions) validate() error {
	switch {
	case options.TopK < 0:
		return fmt.Errorf("top-k is %d, and cannot be negative", options.TopK)
	case options.Weaken >= 0 && options.Weaken < 1:
		return nil
	default:
		return fmt.Errorf("the share of a weakened correspondence is %v, and must be above 0 and below 1", options.Weaken)
	}
}

func (r *Repaired) record(ctx context.Context, result *cuttingplane.Result, options RepairOptions) {
	t := r.session.task
	r.Progress, r.Optimal, r.UsedHiGHS, r.Stopped = result.Progress, result.Optimal, result.UsedHiGHS, memlimit.Err(ctx)
	var chosen []int
	for c, verdict := range result.Verdicts {
		if verdict.Outcome == cuttingplane.Chosen {
			chosen = append(chosen, c)
		}
	}
	r.options, r.result, r.chosen = options, result, chosen
	r.Alignment, r.Kept = t.alignmentOf(chosen), len(chosen)
	for _, alternative := range result.Alternatives {
		r.Alternatives = append(r.Alternatives, t.alternative(alternative, chosen))
	}
	if result.Horizon >= 0 {
		r.weakest = &t.candidates.All[result.Horizon].Correspondence
	}
	if !r.session.isFullyReasoned() {
		// The cuts may protect a class that is empty anyway, so they prove nothing.
		r.dropProof(options.TopK)
	}
	r.Report = t.report(r.session.isFullyReasoned(), chosen)
	r.Notes = append(r.Notes, t.vocabularyNotes(options.goesByVocabulary())...)
	for _, v := range r.session.oracle.Moot() {
		r.Overruled = append(r.Overruled, t.describeHarm(v))
	}
	r.recordRemovals(ctx, result.Verdicts, options)
}

// dropProof leaves an answer that was stopped with only the bound that needs no reasoning.
func (r *Repaired) dropProof(topK int) {
	r.Optimal, r.Alternatives, r.Stopped = false, nil, cmp.Or(r.Stopped, r.session.task.stopped, context.DeadlineExceeded)
	r.Bound = max(r.session.task.candidates.LooseBound(topK), r.Score)
}

// Classify computes the hierarchy of the ontologies merged under the repaired alignment. The time limit starts
// anew. Like a repair it has an answer even if ctx ends: the hierarchy as far as EL++ goes.
func (r *Repaired) Classify(ctx context.Context) (*Taxonomy, error) {
	t := *r.session.task
	t.candidates = t.candidates.Only(r.chosen)
	t.reasoner = t.reasoner.With(t.candidates.Readings())
	t.input.Lenient, t.input.lenientIfInconsistent = false, false // the repair's axioms stay as they are
	rulesCtx, cancel := limited(context.WithoutCancel(ctx), 0)
	defer cancel()
	return t.classify(rulesCtx, ctx)
}
