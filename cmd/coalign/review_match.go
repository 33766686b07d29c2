package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/app/page"
)

var (
	matcherFlags = []string{"threshold", "background", "wordnet", "individuals", "many-to-many", "cardinality"}
	// repairOnlyFlags are those that match lacks, and so could not replay.
	repairOnlyFlags = []string{"one-to-one", "at-most-one", "vocabulary", "weaken", "rescore", "min-confidence"}
)

func (f *reviewFlags) bindMatcher(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(frontend.Share(&f.Options.Threshold), "threshold", "the least confidence of an equivalence (default 0.6)")
	f.bindBackground(cmd)
	f.bindWordNet(cmd)
	f.BindScope(flags)
	for _, name := range matcherFlags {
		flags.Lookup(name).Usage = "with no alignment: " + flags.Lookup(name).Usage
	}
}

// checkKind refuses the flags of the other kind of review.
func (f *reviewFlags) checkKind(cmd *cobra.Command) error {
	if f.hasAlignment() {
		if at := slices.IndexFunc(matcherFlags, cmd.Flags().Changed); at >= 0 {
			return fmt.Errorf("--%s steers the matcher, which does not run when there is an alignment to review", matcherFlags[at])
		}
	} else if len(f.ontologies) != 2 {
		return fmt.Errorf("there is no alignment to review; give it with -a FILE, take the ontologies' own with --xrefs, or give two ontologies to match and not %d", len(f.ontologies))
	} else if at := slices.IndexFunc(repairOnlyFlags, cmd.Flags().Changed); at >= 0 {
		return fmt.Errorf("--%s is for the review of an alignment, given with -a FILE; a match does not take it", repairOnlyFlags[at])
	}
	return nil
}

// decisionsOfMatch is mouse-human.decisions.sssom.tsv beside mouse.owl.
func decisionsOfMatch(source, target string) (string, error) {
	first, err := stemOfFile(source)
	if err != nil {
		return "", err
	}
	second, err := stemOfFile(target)
	for _, stem := range []*string{&first, &second} {
		*stem = strings.TrimSuffix(*stem, ".owl") // of x.owl.gz
	}
	return first + "-" + filepath.Base(second) + decisionsSuffix, err
}

// proposeMatch runs the matcher on the loaded ontologies. It also returns how to word a choice among its candidates.
func (f *reviewFlags) proposeMatch(ctx context.Context, progress *progress) (curation.Repair, func(*coalign.Repaired) page.Summary, error) {
	if _, err := f.loadKnowledge(ctx); err != nil {
		return curation.Repair{}, nil, err
	}
	progress.set("matching")
	f.Options.Matcher = coalign.MatcherDefault
	proposal, err := coalign.Propose(ctx, f.Input, f.Options)
	if err != nil {
		return curation.Repair{}, nil, err
	}
	progress.set("reasoning")
	summarize := func(r *coalign.Repaired) page.Summary {
		s := f.summarize(proposal.Matched(r))
		summary := s.pageSummary(s.searchSpace())
		summary.Warnings = slices.Concat(summary.Warnings, proposal.Warnings, printed(s.printRemarks))
		return summary
	}
	return curation.Repair{Engine: coalign.NewReview(proposal.Input, proposal.Options), Input: proposal.Input, Dropped: proposal.Dropped}, summarize, nil
}
