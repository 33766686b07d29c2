package main

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/app/review"
	"github.com/coalign/coalign/internal/files/source"
)

type reviewFlags struct {
	repairFlags
	server reviewServer
}

// timeForReviewedMargins trades how many are exact against how soon the page shows any.
const timeForReviewedMargins = 2 * time.Second

func reviewCommand() *cobra.Command {
	f := &reviewFlags{}
	f.withAnnotations = true
	cmd := &cobra.Command{
		Use:   "review ONTOLOGY... -a ALIGNMENT",
		Short: "Review a repair in the browser, and overrule it",
		Long: `Serve a page that shows a repair and its conflicts. Keep or reject a correspondence there, and the optimum is
solved again. Each decision is saved at once to a SSSOM file, which 'coalign repair --decisions' replays.`,
		Example: "  coalign review mouse.owl human.owl -a matched.rdf -o repaired.rdf",
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	f.inputs.bind(cmd)
	flags.StringVarP(&f.path, "output", "o", "", "write the repaired alignment to `FILE` on Save and on Ctrl-C: ."+strings.Join(alignmentExtensions, ", .")+
		"; or for -, to standard output on Ctrl-C")
	f.bindFormat(cmd, "format", alignmentExtensions)
	f.server.bind(cmd)
	f.searchFlags.bind(cmd)
	flags.Lookup("decisions").Usage = "the SSSOM `FILE` of decisions (default: x.decisions.sssom.tsv beside the alignment x.rdf)"
	flags.Lookup("time-limit").Usage = "stop each repair and each explanation after this long; 0 for no limit"
	flags.Lookup("margin-time").Usage = "how long to work out the margins after each decision, as a `DURATION`; 0 for no limit (default " + timeForReviewedMargins.String() + ")"
	f.reading.bind(cmd)
	return cmd
}

func (f *reviewFlags) run(cmd *cobra.Command) error {
	if err := cmp.Or(f.claimShare(), f.checkFiles()); err != nil {
		return err
	}
	config := review.Config{
		Kind: "repair", Decisions: f.decisions, Reading: f.alignmentOptions(), Output: f.path, Files: f.fileNames(),
		Write: func(a *alignment.Alignment) error { return f.writeAlignment(cmd, f.path, a) },
	}
	return f.server.serve(cmd, config, func(ctx context.Context) (*curation.Subject, error) { return f.open(ctx, cmd) })
}

func (f *reviewFlags) checkFiles() (err error) {
	if !f.hasAlignment() {
		return errors.New("there is no alignment to review; give it with -a FILE, or take the ontologies' own with --xrefs")
	}
	if f.decisions == "" {
		if f.decisions, err = decisionsBeside(slices.Concat(f.alignments, f.ontologies)[0]); err != nil {
			return err
		}
	}
	if err := cmp.Or(checkDecisionsName(f.decisions), f.checkAlignmentNames(f.path)); err != nil {
		return err
	}
	f.destinations = []string{f.decisions, f.path}
	return checkDestinations(f.destinations, f.arguments())
}

func decisionsBeside(argument string) (string, error) {
	path, err := source.PathOf(argument)
	if err != nil {
		return "", err
	}
	if path == source.StandardInput || isStream(path) {
		return "", errors.New("the alignment is no file that the decisions could go beside; give --decisions FILE")
	}
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	for _, inner := range []string{".rdf", ".tsv", ".csv", ".sssom"} {
		stem = strings.TrimSuffix(stem, inner)
	}
	return stem + ".decisions.sssom.tsv", nil
}

func (f *reviewFlags) open(ctx context.Context, cmd *cobra.Command) (*curation.Subject, error) {
	progress := startProgress(cmd.ErrOrStderr())
	defer progress.stop()
	if err := f.prepareUndecided(ctx, progress); err != nil {
		return nil, err
	}
	listed := f.Input
	listed.Alignments = slices.Concat(listed.Alignments, f.Options.Repair.Keep)
	return curation.Repair{
		Engine: coalign.NewReview(f.Input, f.Options.Repair), Input: listed,
		Summarize: func(r *coalign.Repaired, decided *decisions.File) page.Summary {
			f.decided = decided
			summary := f.summarize(r)
			return summary.pageSummary(summary.searchSpace())
		},
		FindMargins: func(ctx context.Context, r *coalign.Repaired) error {
			return f.FindMargins(ctx, r, time.Now(), timeForReviewedMargins)
		},
	}.Open(ctx)
}
