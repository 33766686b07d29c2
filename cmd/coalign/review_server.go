package main

import (
	"context"
	"fmt"
	"net"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/loopback"
	"github.com/coalign/coalign/internal/app/review"
	"github.com/coalign/coalign/internal/prose"
)

// reviewServer has the flags that every kind of review takes.
type reviewServer struct{ address, reviewer string }

const (
	// reviewAddress is fixed so that an open tab finds the review again after a restart.
	reviewAddress = "127.0.0.1:8642"
	reviewGrace   = 2 * time.Second // short, as Ctrl-C should end a review at once, and each decision is already saved
)

func (s *reviewServer) bind(cmd *cobra.Command) {
	cmd.Flags().StringVar(&s.address, "listen", reviewAddress, "the review's `ADDRESS`, as HOST:PORT or a port on loopback; port 0 is any free one")
	cmd.Flags().StringVar(&s.reviewer, "reviewer", "", "sign and date each decision with this `NAME`, ORCID or IRI")
}

func checkDecisionsName(path string) error {
	if isStream(path) || !strings.EqualFold(filepath.Ext(path), ".tsv") {
		return fmt.Errorf("%s: the decisions are saved as SSSOM, so name a file that ends in .sssom.tsv", path)
	}
	return nil
}

// serve runs a review until it is interrupted, and then writes its output, which may be standard output. The config's
// Write need only add that to the command's batch.
func (s *reviewServer) serve(cmd *cobra.Command, config review.Config, open func(context.Context) (*curation.Subject, error)) error {
	listener, err := loopback.Listen(s.address)
	if err != nil && !cmd.Flags().Changed("listen") {
		listener, err = loopback.Listen("0")
	}
	if err != nil {
		return err
	}
	defer listener.Close()
	messages, announcements, output, write := cmd.ErrOrStderr(), cmd.OutOrStdout(), config.Output, config.Write
	if output == standardOutput {
		announcements, config.Output = messages, "" // a stream can be written only once, so not from the page
	}
	config.Reviewer, config.Write = s.reviewer, func(a *alignment.Alignment) error {
		defer batchOf(cmd).Discard()
		if err := write(a); err != nil {
			return err
		}
		return batchOf(cmd).Commit()
	}
	r, err := review.Open(cmd.Context(), config, open)
	if err != nil {
		return err
	}
	defer r.Close()
	var exposedAs string
	if !listener.Local() {
		exposedAs, _, _ = net.SplitHostPort(s.address)
		fmt.Fprintf(messages, "warning: %s; whoever connects can change the decisions\n", listener.Warning())
	}
	decided, _, obstacle := r.Status()
	if obstacle != nil {
		fmt.Fprintf(messages, "warning: %v\nThe page shows why, and the ways out.\n", obstacle)
	}
	fmt.Fprintf(messages, "Decisions go to %s, which has %s so far. Open this address; Ctrl-C ends the review.\n", config.Decisions, prose.Number(decided))
	fmt.Fprintln(announcements, listener.URL()+"/")
	if err := listener.Serve(cmd.Context(), r.Handler(exposedAs), reviewGrace); err != nil {
		return err
	}
	return endReview(cmd, r, config, output)
}

func endReview(cmd *cobra.Command, r *review.Review, config review.Config, output string) error {
	messages := cmd.ErrOrStderr()
	decided, isSolving, _ := r.Status()
	if decided > 0 {
		fmt.Fprintf(messages, "%s has %s; 'coalign %s --decisions' replays the file.\n", config.Decisions, prose.Count(decided, "decision"), config.Kind)
	}
	if output == "" {
		return nil
	} else if isSolving {
		fmt.Fprintln(messages, "Working out the latest decisions for the output. Another Ctrl-C gives that up; the decisions are safe.")
	}
	err := r.Save(context.WithoutCancel(cmd.Context()))
	if err == nil && output != standardOutput {
		fmt.Fprintf(messages, "The result is in %s.\n", output)
	}
	return err
}
