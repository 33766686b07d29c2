package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

// selectionSummary is the object that `link --select-only --json` prints.
type selectionSummary struct {
	Links      int               `json:"links"`
	Candidates int               `json:"candidates"`
	Select     coalign.Selection `json:"select"`
	Status     string            `json:"status"`
}

var flagsOfSelection = []string{
	"select-only", "select", "threshold", "time-limit", "output", "format", "json", "quiet", "predicate", "sheet", "max-file-size", "max-unpacked-size",
}

// selectAmongScored takes the arguments for files of scored pairs.
func (f *linkFlags) selectAmongScored(cmd *cobra.Command) error {
	err := f.checkAlignmentNames(f.path)
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(flagsOfSelection, flag.Name) {
			err = fmt.Errorf("--%s needs the data sets, which --select-only does without", flag.Name)
		}
	})
	if !(f.threshold >= 0 && f.threshold <= 1) {
		err = fmt.Errorf("--threshold is between 0 and 1, and not %v", f.threshold)
	}
	if f.sheet, _ = forBothSides(f.sheets); len(f.sheets) > 1 {
		err = errors.New("--select-only reads the same --sheet of every file, so give it once")
	}
	if len(f.data) == 0 {
		err = errors.New("--select-only takes files of scored pairs, and none was given")
	}
	if err := cmp.Or(err, f.needRoomForJSON(), checkStandardInput(f.data), checkDestinations([]string{f.path}, f.data)); err != nil {
		return err
	}
	summary, scored := selectionSummary{Select: f.linking.Select}, make([]*alignment.Alignment, len(f.data))
	for i, path := range f.data {
		if scored[i], err = f.loadAlignment(path); err != nil || cmd.Context().Err() != nil {
			return cmp.Or(err, cmd.Context().Err())
		}
		scored[i].Correspondences = slices.DeleteFunc(scored[i].Correspondences, func(c alignment.Correspondence) bool { return c.Confidence < f.threshold })
		summary.Candidates += len(scored[i].Correspondences)
	}
	ctx, cancel := frontend.WithLimit(cmd.Context(), f.Input.TimeLimit)
	defer cancel()
	links, optimal, err := coalign.SelectLinks(ctx, scored, f.linking.Select)
	if err = cmp.Or(err, cmd.Context().Err()); err != nil {
		return err
	} else if err := f.writeAlignment(cmd, f.path, links); err != nil {
		return err
	}
	summary.Links, summary.Status = len(links.Correspondences), frontend.Status(optimal)
	if err := f.finish(cmd, summary); err != nil {
		return err
	}
	w := f.messages(cmd)
	f.printAlignmentWarnings(w, scored...)
	fmt.Fprintf(w, "Selected %s from %s. They were not checked against any schema.\n", prose.Count(summary.Links, "link"), prose.Count(summary.Candidates, "pair"))
	if optimal {
		fmt.Fprintln(w, "Optimal: no one-to-one choice among those pairs has a higher total score.")
	} else if f.linking.Select == coalign.SelectOptimal {
		fmt.Fprintln(w, "Not proved optimal: the time limit was not enough (raise it with --time-limit).")
	}
	return nil
}
