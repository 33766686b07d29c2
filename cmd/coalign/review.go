package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/loopback"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/app/review"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/prose"
)

type reviewFlags struct {
	repairFlags
	address string
}

const (
	// reviewAddress is fixed so that an open tab finds the review again after a restart.
	reviewAddress = "127.0.0.1:8642"
	reviewGrace   = 2 * time.Second // short, as Ctrl-C should end a review at once, and each decision is already saved
	// timeForReviewedMargins trades how many are exact against how soon the page shows any.
	timeForReviewedMargins = 2 * time.Second
)

func reviewCommand() *cobra.Command {
	f := &reviewFlags{}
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
	flags.StringVar(&f.address, "listen", reviewAddress, "the `ADDRESS`, as HOST:PORT or a port on loopback; port 0 is any free one")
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
	listener, err := loopback.Listen(f.address)
	if err != nil && !cmd.Flags().Changed("listen") {
		listener, err = loopback.Listen("0")
	}
	if err != nil {
		return err
	}
	defer listener.Close()
	r, err := f.open(cmd)
	if err != nil {
		return err
	}
	messages, exposedAs := cmd.ErrOrStderr(), ""
	if !listener.Local() {
		exposedAs, _, _ = net.SplitHostPort(f.address)
		fmt.Fprintf(messages, "warning: %s; whoever connects can change the decisions\n", listener.Warning())
	}
	decided, obstacle := r.Status()
	if obstacle != nil {
		fmt.Fprintf(messages, "warning: %v\nThe page shows why, and the ways out.\n", obstacle)
	}
	fmt.Fprintf(messages, "Decisions go to %s, which has %s so far. Open this address; Ctrl-C ends the review.\n", f.decisions, prose.Number(decided))
	if f.path == standardOutput {
		fmt.Fprintln(messages, listener.URL()+"/")
	} else {
		fmt.Fprintln(cmd.OutOrStdout(), listener.URL()+"/")
	}
	if err := listener.Serve(cmd.Context(), r.Handler(exposedAs), reviewGrace); err != nil {
		return err
	}
	return f.close(cmd, r)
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
	if isStream(f.decisions) || !strings.EqualFold(filepath.Ext(f.decisions), ".tsv") {
		return fmt.Errorf("%s: the decisions are saved as SSSOM, so name a file that ends in .sssom.tsv", f.decisions)
	}
	if err := f.checkAlignmentNames(f.path); err != nil {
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

func (f *reviewFlags) open(cmd *cobra.Command) (*review.Review, error) {
	progress := startProgress(cmd.ErrOrStderr())
	defer progress.stop()
	if err := f.prepareUndecided(cmd.Context(), progress); err != nil {
		return nil, err
	}
	output := f.path
	if output == standardOutput {
		output = "" // a stream can be written only once, so not from the page
	}
	return review.Open(cmd.Context(), review.Config{
		Input: f.Input, Options: f.Options.Repair, Decisions: f.decisions, Reading: f.alignmentOptions(), Output: output, Files: f.fileNames(),
		Write: func(a *alignment.Alignment) error {
			defer batchOf(cmd).Discard()
			if err := f.writeAlignment(cmd, f.path, a); err != nil {
				return err
			}
			return batchOf(cmd).Commit()
		},
		Summarize: func(r *coalign.Repaired, decided *decisions.File) page.Summary {
			f.decided = decided
			summary := f.summarize(r)
			return summary.pageSummary(summary.searchSpace())
		},
		FindMargins: func(ctx context.Context, r *coalign.Repaired) error {
			return f.FindMargins(ctx, r, time.Now(), timeForReviewedMargins)
		},
	})
}

func (f *reviewFlags) close(cmd *cobra.Command, r *review.Review) error {
	messages := cmd.ErrOrStderr()
	if decided, _ := r.Status(); decided > 0 {
		fmt.Fprintf(messages, "%s has %s; 'coalign repair --decisions' replays the file.\n", f.decisions, prose.Count(decided, "decision"))
	}
	if f.path == "" {
		return nil
	}
	err := r.Save()
	if err == nil && f.path != standardOutput {
		fmt.Fprintf(messages, "The repaired alignment is in %s.\n", f.path)
	}
	return err
}
