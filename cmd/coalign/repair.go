package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/prose"
)

type repairFlags struct {
	inputs
	outputs
	topK            count
	oneToOne        bool
	keep, reject    []string
	method, solver  string
	timeLimit       limit
	removed, merged string
}

func repairCommand() *cobra.Command {
	f := &repairFlags{timeLimit: limit(time.Minute)}
	cmd := &cobra.Command{
		Use:   "repair ONTOLOGY... -a ALIGNMENT",
		Short: "Return the coherent subset of an alignment with the highest total confidence",
		Long: `Return the subset of the correspondences with the highest total confidence under which no class of the
ontologies becomes unsatisfiable. At the time limit, or on Ctrl-C, return the best coherent subset so far.`,
		Example: "  coalign repair mouse.owl human.owl -a matched.rdf -o repaired.rdf --removed removed.tsv",
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.inputs.bind(cmd)
	f.outputs.bind(cmd, "write the repaired alignment to `FILE`, .rdf or .tsv")
	flags.StringVar(&f.removed, "removed", "", "write the removed correspondences, each with its reason, to `FILE`, .rdf or .tsv")
	flags.StringVar(&f.merged, "merged", "", "write the classified merge to `FILE`, .ofn or .tsv")
	flags.Var(&f.topK, "top-k", "return at most N correspondences")
	flags.BoolVar(&f.oneToOne, "one-to-one", false, "let an entity correspond to at most one entity of each other ontology")
	flags.StringArrayVar(&f.keep, "keep", nil, "an alignment `FILE` of correspondences that must be returned")
	flags.StringArrayVar(&f.reject, "reject", nil, "an alignment `FILE` of correspondences that must not be returned")
	bindChoice(cmd, &f.method, "method", "prove the optimum, or take the strongest that fit", "optimal", "greedy")
	bindChoice(cmd, &f.solver, "solver", "the ILP solver; auto gives HiGHS, if installed, the hard parts", "auto", "highs", "builtin")
	flags.Var(&f.timeLimit, "time-limit", "stop searching this long after the files are loaded; 0 for no limit")
	return cmd
}

// repairWriters write each output of a repair.
type repairWriters struct {
	kept, removed func(*alignment.Alignment) error
	merged        func(*coalign.Taxonomy) error
}

func (f *repairFlags) run(cmd *cobra.Command) error {
	if len(f.alignments) == 0 {
		return errors.New("there is no alignment to repair; give it with -a FILE")
	}
	write, err := f.prepareOutputs(cmd)
	if err != nil {
		return err
	}
	options := coalign.RepairOptions{TopK: int(f.topK), OneToOne: f.oneToOne, Greedy: f.method == "greedy"}
	if options.Solver, err = chooseSolver(f.solver); err != nil {
		return err
	}

	progress := startProgress(f.messages(cmd), "loading")
	defer progress.stop()
	input, decisions, err := f.load(cmd.Context(), f.keep, f.reject)
	if err != nil {
		return err
	}
	options.Keep, options.Reject = decisions[0], decisions[1]
	options.Progress = func(p cuttingplane.Progress) {
		progress.set("round %d: %s, best %s, bound %s (Ctrl-C returns the best)",
			p.Rounds+1, prose.Count(p.Conflicts, "conflict"), prose.Score(p.Score), prose.Score(p.Bound))
	}
	progress.set("reasoning")
	ctx, cancel := f.timeLimit.apply(cmd.Context())
	defer cancel()
	repaired, err := coalign.Repair(ctx, input, options)
	if err != nil {
		return err
	}
	summary := f.summarize(repaired, ctx.Err())

	var merge *coalign.Taxonomy
	if f.merged != "" {
		progress.set("classifying the merge")
		if merge, err = repaired.Classify(context.WithoutCancel(ctx)); err != nil {
			return err
		}
	}
	progress.stop()
	if err := f.write(write, repaired, merge); err != nil {
		return err
	}
	summary.print(f.messages(cmd))
	return f.printJSON(cmd, summary)
}

func (f *repairFlags) prepareOutputs(cmd *cobra.Command) (repairWriters, error) {
	// The repaired alignment may replace the one that it came from. Nothing else may replace an input.
	protected := slices.Concat(f.ontologies, f.keep, f.reject)
	kept, errKept := alignmentWriter(cmd, f.path)
	removed, errRemoved := alignmentWriter(cmd, f.removed)
	merged, errMerged := taxonomyWriter(cmd, f.merged, (*coalign.Taxonomy).Merge)
	return repairWriters{kept, removed, merged}, cmp.Or(
		f.needRoomForJSON(),
		checkDestinations([]string{f.path, f.removed, f.merged}, protected),
		checkDestinations([]string{f.removed, f.merged}, f.alignments),
		errKept, errRemoved, errMerged)
}

// write leaves the repaired alignment until last, as it may replace the only copy of what was removed.
func (f *repairFlags) write(write repairWriters, repaired *coalign.Repaired, merge *coalign.Taxonomy) error {
	if f.removed != "" {
		if err := write.removed(repaired.RemovedAlignment()); err != nil {
			return err
		}
	}
	if merge != nil {
		if err := write.merged(merge); err != nil {
			return err
		}
	}
	return write.kept(repaired.Alignment)
}

func chooseSolver(name string) (ilp.Solver, error) {
	switch name {
	case "highs":
		return ilp.HiGHS()
	case "builtin":
		return ilp.Builtin(), nil
	default:
		return ilp.Auto(), nil
	}
}
