package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/review"
	"github.com/coalign/coalign/internal/files/source"
)

// checkReviewFlags refuses those that serve only a review, or only a run that ends by itself.
func (f *linkFlags) checkReviewFlags(cmd *cobra.Command) error {
	for _, name := range []string{"listen", "reviewer"} {
		if !f.isReview && cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s serves only --review", name)
		}
	}
	for _, name := range []string{"report", "removed", "scored", "json"} {
		if f.isReview && cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s does not go with --review; give it afterwards, with --decisions FILE", name)
		}
	}
	return nil
}

func (f *linkFlags) review(cmd *cobra.Command) error {
	sourceData, targetData, err := f.sides(cmd)
	if err != nil {
		return err
	}
	if f.decisions == "" {
		if f.decisions, err = decisionsBesideData(f.data); err != nil {
			return err
		}
	}
	f.destinations = []string{f.decisions, f.path}
	arguments := append(f.arguments(f.data...), f.linking.Properties)
	if err := cmp.Or(checkDecisionsName(f.decisions), f.checkAlignmentNames(f.path), checkStandardInput(arguments), checkDestinations(f.destinations, arguments)); err != nil {
		return err
	}
	config := review.Config{
		Kind: "link", Decisions: f.decisions, Reading: f.alignmentOptions(), Output: f.path, Files: f.dataNames(),
		Write: func(a *alignment.Alignment) error { return f.writeAlignment(cmd, f.path, a) },
	}
	if f.path == "" && cmd.Flags().Changed("output") {
		config.Output = standardOutput // which a review writes to only when asked
	}
	return f.server.serve(cmd, config, func(ctx context.Context) (*curation.Subject, error) {
		progress := startProgress(f.messages(cmd))
		defer progress.stop()
		if err := f.prepare(cmd, progress, arguments); err != nil {
			return nil, err
		}
		links, err := f.subject(sourceData, targetData).Open(progress.withModel(ctx))
		if err != nil {
			return nil, err
		}
		return &links.Subject, nil
	})
}

// decisionsBesideData gives a-b.decisions.sssom.tsv, beside a.csv, for that and b.nt.gz.
func decisionsBesideData(data []string) (string, error) {
	folder, stems := "", []string{"", "endpoint"}
	for i, argument := range data {
		path, err := source.PathOf(argument)
		if err != nil {
			return "", err
		} else if path == source.StandardInput || isStream(path) {
			return "", errors.New("a data set is no file that the decisions could be named after; give --decisions FILE")
		}
		folder, stems[i] = cmp.Or(folder, filepath.Dir(path)), withoutExtensions(filepath.Base(path))
	}
	return filepath.Join(folder, strings.Join(stems, "-")+".decisions.sssom.tsv"), nil
}

// withoutExtensions takes off that of a compression too, but no more, since shop.2024.csv is not shop.2025.csv.
func withoutExtensions(name string) string {
	for _, compression := range []string{".gz", ".bz2", ".xz", ".zst", ".zip"} {
		name = strings.TrimSuffix(name, compression)
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}
