package main

import (
	"cmp"
	"context"
	"fmt"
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
	matchFlags
	server reviewServer
}

// timeForReviewedMargins trades how many are exact against how soon the page shows any.
const timeForReviewedMargins = 2 * time.Second

func reviewCommand() *cobra.Command {
	f := &reviewFlags{}
	f.withAnnotations = true
	cmd := &cobra.Command{
		Use:   "review ONTOLOGY... [-a ALIGNMENT]",
		Short: "Review a repair or a match in the browser, and overrule it",
		Long: `Serve a page that shows a repair and its conflicts. Keep or reject a correspondence there, and the optimum is
solved again. Each decision is saved at once to a SSSOM file, which 'coalign repair --decisions' replays.

With two ontologies and no alignment, review the matcher's candidates, and the plausible ones that it dropped.
'coalign match --decisions' replays that.`,
		Example: `  coalign review mouse.owl human.owl -a theirs.rdf -o repaired.rdf
  coalign review mouse.owl human.owl -o matched.rdf`,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	f.inputs.bind(cmd)
	flags.StringVarP(&f.path, "output", "o", "", "write the alignment to `FILE` on Save and on Ctrl-C: ."+strings.Join(alignmentExtensions, ", .")+
		"; or for -, to standard output on Ctrl-C")
	f.bindFormat(cmd, "format", alignmentExtensions)
	f.server.bind(cmd)
	f.bindMatcher(cmd)
	f.searchFlags.bind(cmd)
	flags.Lookup("decisions").Usage = "the SSSOM `FILE` of decisions (default: x.decisions.sssom.tsv beside the alignment x.rdf, or a-b.decisions.sssom.tsv for a match of a.owl and b.owl)"
	flags.Lookup("model").Usage = "with no alignment, or " + flags.Lookup("model").Usage
	flags.Lookup("time-limit").Usage = "stop each repair and each explanation after this long; 0 for no limit"
	flags.Lookup("margin-time").Usage = "how long to work out the margins after each decision, as a `DURATION`; 0 for no limit (default " + timeForReviewedMargins.String() + ")"
	f.reading.bind(cmd)
	return cmd
}

func (f *reviewFlags) run(cmd *cobra.Command) error {
	if err := cmp.Or(f.claimShare(), f.checkKind(cmd)); err != nil {
		return err
	} else if err := f.checkFiles(); err != nil {
		return err
	}
	config := review.Config{
		Kind: "repair", Decisions: f.decisions, Reading: f.alignmentOptions(), Output: f.path, Files: f.fileNames(),
		Write: func(a *alignment.Alignment) error { return f.writeAlignment(cmd, f.path, a) },
	}
	if !f.hasAlignment() {
		config.Kind = "match"
		f.Options.Model, f.Options.Repair.Model = f.Options.Repair.Model, "" // the flag is the matcher's
	}
	return f.server.serve(cmd, config, func(ctx context.Context) (*curation.Subject, error) { return f.open(ctx, cmd) })
}

func (f *reviewFlags) checkFiles() (err error) {
	if f.decisions == "" && f.hasAlignment() {
		f.decisions, err = decisionsBeside(slices.Concat(f.alignments, f.ontologies)[0])
	} else if f.decisions == "" {
		f.decisions, err = decisionsOfMatch(f.ontologies[0], f.ontologies[1])
	}
	if err != nil {
		return err
	}
	if err := cmp.Or(checkDecisionsName(f.decisions), f.checkAlignmentNames(f.path)); err != nil {
		return err
	}
	f.destinations = []string{f.decisions, f.path}
	return checkDestinations(f.destinations, f.arguments(f.background...))
}

const decisionsSuffix = ".decisions.sssom.tsv"

func decisionsBeside(argument string) (string, error) {
	stem, err := stemOfFile(argument)
	return stem + decisionsSuffix, err
}

// stemOfFile returns the path of an input without its extensions.
func stemOfFile(argument string) (string, error) {
	path, err := source.PathOf(argument)
	if err != nil {
		return "", err
	}
	if path == source.StandardInput || isStream(path) {
		return "", fmt.Errorf("%s is no file that the decisions could go beside; give --decisions FILE", argument)
	}
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	for _, inner := range []string{".rdf", ".tsv", ".csv", ".sssom"} {
		stem = strings.TrimSuffix(stem, inner)
	}
	return stem, nil
}

func (f *reviewFlags) open(ctx context.Context, cmd *cobra.Command) (*curation.Subject, error) {
	progress := startProgress(cmd.ErrOrStderr())
	defer progress.stop()
	ctx = progress.withModel(ctx)
	if err := f.prepareUndecided(ctx, progress); err != nil {
		return nil, err
	}
	propose := f.proposeMatch
	if f.hasAlignment() {
		propose = f.proposeRepair
	}
	repair, summarize, err := propose(ctx, progress)
	if err != nil {
		return nil, err
	}
	repair.Input.Alignments = slices.Concat(repair.Input.Alignments, f.Options.Repair.Keep)
	repair.Summarize = func(r *coalign.Repaired, decided *decisions.File) page.Summary {
		f.decided = decided
		return summarize(r)
	}
	repair.FindMargins = func(ctx context.Context, r *coalign.Repaired) error {
		return f.FindMargins(ctx, r, time.Now(), timeForReviewedMargins)
	}
	return repair.Open(ctx)
}

func (f *reviewFlags) proposeRepair(context.Context, *progress) (curation.Repair, func(*coalign.Repaired) page.Summary, error) {
	summarize := func(r *coalign.Repaired) page.Summary {
		s := f.repairFlags.summarize(r)
		return s.pageSummary(s.searchSpace())
	}
	return curation.Repair{Engine: coalign.NewReview(f.Input, f.Options.Repair), Input: f.Input}, summarize, nil
}
