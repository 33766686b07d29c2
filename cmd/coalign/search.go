package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
)

// searchFlags say which repair is wanted. Both repair and explain take them.
type searchFlags struct {
	inputs
	solver, decisions string

	// decided is what prepare has read from the decisions.
	decided *decisions.File
}

func (f *searchFlags) bind(cmd *cobra.Command) {
	shared := f.RepairFlags()
	listNext(cmd, shared, "top-k", "one-to-one", "at-most-one", "vocabulary", "weaken", "rescore", "min-confidence")
	bindModel(cmd, &f.Options.Repair.Model)
	cmd.Flags().Lookup("model").Usage = "with --rescore: " + cmd.Flags().Lookup("model").Usage
	f.bindChoices(cmd, shared)
	cmd.Flags().Func("margin-time", "how long to work out what each removal would cost to keep, as a `DURATION`; 0 for no limit (default a tenth of the repair's time, or more for outputs that list margins)", func(text string) error {
		f.MarginTime = new(time.Duration)
		return frontend.Limit(f.MarginTime).Set(text)
	})
}

// bindChoices adds the flags that match has too, and all the shared ones that are not listed yet.
func (f *searchFlags) bindChoices(cmd *cobra.Command, shared *pflag.FlagSet) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.keep, "keep", nil, "an alignment `FILE` of correspondences that must be returned")
	flags.StringArrayVar(&f.reject, "reject", nil, "an alignment `FILE` of correspondences that must not be returned")
	flags.StringVar(&f.decisions, "decisions", "", "replay the `FILE` in which 'coalign review' saved its decisions")
	listNext(cmd, shared, "no-new-equivalences", "conservative", "coherent-properties")
	flags.AddFlagSet(shared)
	bindSolver(cmd, &f.solver)
}

// listNext adds some shared flags ahead of the rest, so that the help has them beside those that they go with.
func listNext(cmd *cobra.Command, shared *pflag.FlagSet, names ...string) {
	for _, name := range names {
		cmd.Flags().AddFlag(shared.Lookup(name))
	}
}

func bindSolver(cmd *cobra.Command, solver *string) {
	frontend.ChoiceVar(cmd.Flags(), solver, "solver", "the ILP solver; auto gives HiGHS, if installed, the hard parts", "auto", "highs", "builtin")
}

// claimShare reads "--weaken 0.7" as "--weaken=0.7". A flag whose value is optional cannot take the next
// argument, so the number has come in among the ontologies.
func (f *searchFlags) claimShare() error {
	at := slices.IndexFunc(f.ontologies, func(argument string) bool {
		_, err := strconv.ParseFloat(argument, 64)
		return err == nil && !exists(argument)
	})
	weaken := &f.Options.Repair.Weaken
	if *weaken == 0 || at < 0 {
		return nil
	}
	if err := frontend.Share(weaken).Set(f.ontologies[at]); err != nil {
		return errors.New("--weaken: " + err.Error())
	}
	f.ontologies = slices.Delete(f.ontologies, at, at+1)
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil || path == "-" || strings.HasPrefix(path, "file:")
}

// prepare loads the files into the settings, with any decisions among them.
func (f *searchFlags) prepare(ctx context.Context, progress *progress) (err error) {
	options := &f.Options.Repair
	options.Progress = func(p cuttingplane.Progress) {
		progress.update(fmt.Sprintf("score %s, bound %s", prose.Score(p.Score), prose.Score(p.Bound)), " (Ctrl-C returns the best)")
	}
	*private.Of(options) = func() { progress.countDown("reasoning", f.Input.TimeLimit) }
	if f.decisions == "" {
		return f.prepareUndecided(ctx, progress)
	}
	if f.decided, err = f.loadForReplay(f.decisions); err != nil {
		return err
	}
	if err := f.prepareUndecided(ctx, progress); err != nil {
		return err
	}
	keep, reject := f.decided.Split(decisions.Among(slices.Concat(f.Input.Alignments, options.Keep)))
	options.Keep = append(options.Keep, &alignment.Alignment{File: f.decisions, Correspondences: keep})
	options.Reject = append(options.Reject, &alignment.Alignment{File: f.decisions, Correspondences: reject})
	f.readAlignments = append(f.readAlignments, f.decided.Read)
	return nil
}

// loadForReplay reads a decisions file, with a warning if it is empty.
func (in *inputs) loadForReplay(path string) (*decisions.File, error) {
	decided, err := decisions.Load(path, in.alignmentOptions()...)
	if err == nil && len(bytes.TrimSpace(decided.Text)) == 0 {
		decided.Read.Warnings = append(decided.Read.Warnings, "the file is empty, so no decision was replayed")
	}
	return decided, err
}

func (f *searchFlags) prepareUndecided(ctx context.Context, progress *progress) (err error) {
	if f.Options.Repair.Model != "" && !f.Options.Repair.Rescore {
		return errors.New("--model is evidence for --rescore, so give that too")
	}
	if f.Options.Repair.Solver, err = chooseSolver(f.solver); err != nil {
		return err
	}
	return f.load(ctx, progress)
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

// constraints names the flags that the proof takes as given.
func (f *searchFlags) constraints() string {
	var given []string
	o := f.Options.Repair
	for _, flag := range []struct {
		text string
		set  bool
	}{
		{fmt.Sprint("--top-k ", o.TopK), o.TopK > 0}, {"--one-to-one", o.OneToOne}, {"--keep", len(f.keep) > 0}, {"--reject", len(f.reject) > 0},
		{fmt.Sprint("--weaken=", o.Weaken), o.Weaken > 0}, {"--no-new-equivalences", o.NoNewEquivalences}, {"--coherent-properties", o.CoherentProperties},
		{fmt.Sprint("--min-confidence ", o.MinConfidence), o.MinConfidence > 0}, {"--conservative", o.Conservative}, {"--at-most-one " + strings.Join(o.AtMostOne, ","), len(o.AtMostOne) > 0},
	} {
		if flag.set {
			given = append(given, flag.text)
		}
	}
	if f.decided != nil && len(given) > 0 {
		given = append(given, "and the decisions")
	} else if f.decided != nil {
		given = append(given, "the decisions")
	}
	if len(given) == 0 {
		return ""
	}
	return " that meets " + strings.Join(given, " ")
}
