package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/internal/app/incoherence"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/ontology"
)

type evalFlags struct {
	inputs
	reportFlags
	scoring                evaluation.Options
	threshold              float64
	falsePath, missingPath string
	all, sweep             bool

	folders bool
	// shelf is nil if every task has the same ontologies, or none.
	shelf *evaluation.Shelf
}

func evalCommand() *cobra.Command {
	f := &evalFlags{}
	cmd := &cobra.Command{
		Use:   "eval ALIGNMENT REFERENCE",
		Short: "Score an alignment against a reference, or a folder of them against another",
		Long: `Give the precision, recall and F1 of an alignment, for each relation too, and list what is false and what is
missing. Two folders are paired by file name and averaged. With the ontologies, add labels, the fall-out and
the degree of incoherence.`,
		Example: `  coalign eval matched.rdf reference.rdf --ontology mouse.owl --ontology human.owl
  coalign eval answers/ references/ --ontology ontologies/ -o report.md`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) != 2 || slices.Contains(args, "") {
				return fmt.Errorf("give an alignment and its reference, or two folders, and each ontology after an --ontology of its own; usage: %s", cmd.UseLine())
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.ontologies, "ontology", nil, "the `PATH` of an ontology, or of a folder that has those of every task; may be repeated")
	flags.Float64Var(&f.threshold, "threshold", 0, "count only the correspondences of at least this `CONFIDENCE`")
	flags.BoolVar(&f.sweep, "sweep", false, "also give precision, recall and F1 against the threshold, and name the best")
	flags.BoolVar(&f.scoring.Partial, "partial", false, "count a correspondence only if the reference has one of its ends")
	flags.StringVar(&f.falsePath, "false", "", "write the false correspondences to `FILE`: .rdf, .sssom.tsv, .tsv or .csv")
	flags.StringVar(&f.missingPath, "missing", "", "write the missing correspondences to `FILE`: .rdf, .sssom.tsv, .tsv or .csv")
	f.reportFlags.bind(cmd)
	flags.BoolVar(&f.all, "all", false, "list every false and missing correspondence, as a report in a file does")
	flags.AddFlagSet(f.InputFlags())
	f.bindTimeLimit(cmd, "for each measure of a task's incoherence")
	f.maxMemory.guard(cmd)
	f.reading.bind(cmd)
	return cmd
}

func (f *evalFlags) run(cmd *cobra.Command, answer, reference string) error {
	f.destinations = []string{f.path, f.falsePath, f.missingPath}
	arguments := append([]string{answer, reference}, f.ontologies...)
	if err := cmp.Or(f.settleThreshold(cmd), f.checkAlignmentNames(f.falsePath, f.missingPath),
		checkDestinations(f.destinations, arguments), checkStandardInput(arguments)); err != nil {
		return err
	}
	tasks, unpaired, err := f.findTasks(answer, reference)
	if err != nil {
		return err
	}
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	scored, err := f.scoreAll(cmd.Context(), tasks, progress)
	if err != nil {
		return err
	}
	progress.stop()
	if err := checkDestinations(f.destinations, filesRead(f.readOntologies, f.readAlignments, arguments)); err != nil {
		return err
	}

	var errFalse, errMissing error
	if f.falsePath != "" {
		errFalse = f.writeAlignment(cmd, f.falsePath, listOf(scored, func(t *scoredTask) *alignment.Alignment { return t.falseList }))
	}
	if f.missingPath != "" {
		errMissing = f.writeAlignment(cmd, f.missingPath, listOf(scored, func(t *scoredTask) *alignment.Alignment { return t.missingList }))
	}
	if err := cmp.Or(errFalse, errMissing); err != nil {
		return err
	}
	summary := f.summarize(scored, unpaired)
	err = f.deliverReport(cmd, summary, func(w io.Writer, format string) error {
		return writeEvaluation(w, format, summary, f.all || f.path != "")
	})
	if err == nil {
		err = f.finish(cmd, summary)
	}
	f.printEvalWarnings(f.messages(cmd), scored, unpaired)
	return err
}

func (f *evalFlags) settleThreshold(cmd *cobra.Command) error {
	if math.IsNaN(f.threshold) || math.IsInf(f.threshold, 0) {
		return errors.New("--threshold: use a finite number, such as 0.5")
	}
	if cmd.Flags().Changed("threshold") {
		f.scoring.Threshold = &f.threshold
	}
	return nil
}

func (f *evalFlags) findTasks(answer, reference string) (tasks []evaluation.Task, unpaired []string, err error) {
	f.folders = evaluation.IsFolder(answer)
	if f.folders == evaluation.IsFolder(reference) {
		if f.folders {
			return evaluation.Pair(answer, reference)
		}
		return []evaluation.Task{{Name: evaluation.Name(reference), Reference: reference, Answer: answer}}, nil, nil
	}
	folder, other := reference, answer
	if f.folders {
		folder, other = answer, reference
	}
	if !exists(other) {
		return nil, nil, fmt.Errorf("%s: there is no such file or folder", other)
	}
	return nil, nil, fmt.Errorf("%s is a folder and %s is not; give two files or two folders", folder, other)
}

func (f *evalFlags) scoreAll(ctx context.Context, tasks []evaluation.Task, progress *progress) (scored []*scoredTask, err error) {
	options := append(f.ontologyOptions(), ontology.LogicOnly())
	if slices.ContainsFunc(f.ontologies, evaluation.IsFolder) || f.folders && len(f.ontologies) > 2 {
		f.shelf, err = evaluation.NewShelf(f.ontologies, options...)
	} else if len(f.ontologies) > 0 {
		f.readOntologies, err = ontology.LoadAll(ctx, f.ontologies, options...)
	}
	if err != nil {
		return nil, err
	}
	for _, task := range tasks {
		progress.set("scoring task %d of %d", len(scored)+1, len(tasks))
		t, err := f.score(ctx, task)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		scored = append(scored, t)
	}
	return scored, nil
}

func (f *evalFlags) score(ctx context.Context, task evaluation.Task) (*scoredTask, error) {
	answer, reference, err := f.loadTask(ctx, task)
	if err != nil {
		return nil, err
	}
	ontologies := f.readOntologies
	if f.shelf != nil {
		if ontologies, err = f.shelf.For(ctx, task.Name, reference); err != nil {
			return nil, err
		}
		f.readOntologies = append(f.readOntologies, ontologies...)
	}
	comparison := evaluation.Compare(answer, reference, f.scoring)
	t := &scoredTask{
		Task: task.Name, Alignment: task.Answer, Reference: task.Reference,
		Score: comparison.Score, Relations: comparison.Relations, Adjustments: comparison.Adjustments, disjoint: comparison.Disjoint, marks: comparison.Marks,
	}
	if len(ontologies) == 2 {
		t.FallOut = comparison.FallOut(ontologies[0], ontologies[1])
	}
	if len(ontologies) > 0 {
		input := f.Input
		input.Ontologies = ontologies
		t.Incoherence, err = incoherence.Measure(ctx, input, answer.With(comparison.Asserted))
		// One answer about the wrong entities should not cost a whole benchmark its scores.
		if located, ok := errors.AsType[*diag.Error](err); ok && f.folders && located.File == answer.File {
			t.unchecked = err
		} else if err != nil {
			return nil, f.withLikelyCause(err)
		}
	}
	t.falseList, t.False = t.worded(answer, comparison.False)
	t.missingList, t.Missing = t.worded(reference, comparison.Missing)
	return t, nil
}

func (f *evalFlags) loadTask(ctx context.Context, task evaluation.Task) (answer, reference *alignment.Alignment, err error) {
	paths := []string{task.Reference}
	if task.Answer != "" {
		paths = append(paths, task.Answer)
	}
	loaded, err := f.startLoading(paths)(ctx)
	if err != nil {
		return nil, nil, err
	}
	f.readAlignments = append(f.readAlignments, loaded...)
	if task.Answer == "" {
		return &alignment.Alignment{}, loaded[0], nil
	}
	return loaded[1], loaded[0], nil
}
