package main

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/files/source"
)

type repairFlags struct {
	searchFlags
	outputs
	removed, merged, report string
	proof                   proofFolder
	probabilities           probabilitiesFile
	// inPlace says that the output is the first alignment, whose header it has. Nothing else may replace an input.
	inPlace bool
	// start is when a repair began. It is zero in a match, which has no margins.
	start time.Time
}

func repairCommand() *cobra.Command {
	f := &repairFlags{}
	cmd := &cobra.Command{
		Use:   "repair [ONTOLOGY...] -a ALIGNMENT",
		Short: "Return the coherent subset of an alignment with the highest total confidence",
		Long: `Return the subset of the correspondences with the highest total confidence under which no class of the
ontologies becomes unsatisfiable. At the time limit, or on Ctrl-C, return the best coherent subset so far.

Of a probability table (.ptable.tsv), return the coherent reading of each pair with the greatest joint probability.`,
		Example: "  coalign repair mouse.owl human.owl -a matched.rdf -o repaired.rdf --removed removed.tsv",
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	f.inputs.bind(cmd)
	f.bindData(cmd, "the repaired alignment", alignmentExtensions)
	f.bindSideOutputs(cmd)
	f.proof.bind(cmd)
	f.probabilities.bind(cmd)
	flags.Var(frontend.Count(&f.Options.Repair.Alternatives), "alternatives", "find the N best maximal alignments; with -o x.rdf, the others go to x.2.rdf and so on")
	f.searchFlags.bind(cmd)
	f.reading.bind(cmd)
	return cmd
}

func (f *repairFlags) bindSideOutputs(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.removed, "removed", "", "write the removed correspondences, each with its reason, to `FILE`: .rdf, .sssom.tsv, .tsv or .csv")
	flags.StringVar(&f.merged, "merged", "", "write the classified merge to `FILE`: .ofn, .owl, .ttl or .tsv")
	bindReport(cmd, &f.report)
}

// mostAlternatives catches a slip of the finger, as each alternative takes a search and a file.
const mostAlternatives = 1000

func (f *repairFlags) run(cmd *cobra.Command) error {
	if f.start = time.Now(); !f.hasAlignment() {
		return errors.New("there is no alignment to repair; give it with -a FILE, or take the ontologies' own with --xrefs")
	}
	if f.Options.Repair.Alternatives > mostAlternatives {
		return errors.New("--alternatives is past the limit of " + strconv.Itoa(mostAlternatives))
	}
	if len(f.alignments) > 0 {
		first, err := source.PathOf(f.alignments[0])
		f.inPlace = err == nil && first != source.StandardInput && !isStream(f.path) && sameFile(f.path, first)
	}
	if err := cmp.Or(f.claimShare(), f.checkOutputs(), f.proof.check(f.files()...)); err != nil {
		return err
	}
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	cmd.SetContext(progress.withModel(cmd.Context()))
	if err := f.prepare(cmd.Context(), progress); err != nil {
		return err
	}
	// Only now are the imports known.
	if err := cmp.Or(f.proof.check(filesRead(f.readOntologies, nil, nil)...), f.probabilities.checkInput(f.Input.Alignments)); err != nil {
		return err
	}
	if f.inPlace && f.extension != "" && f.formatFor(f.path, nil) != f.Input.Alignments[0].Format {
		return errors.New(f.path + ": a repair in place keeps the file's format, so leave out --format")
	} else if f.inPlace {
		if err := f.Input.Alignments[0].CheckInPlace(); err != nil {
			return err
		}
	}
	repaired, err := coalign.Repair(cmd.Context(), f.Input, f.Options.Repair)
	if err != nil {
		return err
	}
	// A probability table implies it, and the warnings go by the options.
	f.Options.Repair.NoNewEquivalences = f.Options.Repair.NoNewEquivalences || repaired.Pairs != nil
	merge, err := f.write(cmd, progress, repaired)
	if err != nil {
		return err
	}
	summary := f.summarize(repaired)
	if err := summary.writeReport(cmd, summary.searchSpace()); err != nil {
		return err
	} else if err := f.finish(cmd, summary); err != nil {
		return err
	}
	summary.print(f.messages(cmd), merge)
	return nil
}

func (f *repairFlags) checkOutputs() error {
	others := []string{f.removed, f.merged, f.report, f.probabilities.path}
	for rank := 2; rank <= f.Options.Repair.Alternatives; rank++ {
		if path := f.alternativePath(rank); exists(path) {
			others = append(others, path)
		}
	}
	f.destinations = append([]string{f.path}, others...)
	errInputs := checkDestinations(f.destinations, slices.Concat(f.ontologies, f.alignments[min(1, len(f.alignments)):], f.keep, f.reject, []string{f.decisions}))
	errName := f.checkAlignmentNames(f.path)
	if f.inPlace {
		f.destinations, errName = others, nil
	}
	return cmp.Or(f.needRoomForJSON(), errInputs, checkDestinations(f.destinations, f.alignments),
		errName, f.checkAlignmentNames(f.removed), f.checkTaxonomyName(f.merged), checkReportName(f.report), f.probabilities.checkName())
}

// files returns every path on the command line.
func (f *repairFlags) files() []string {
	return slices.Concat(f.destinations, f.arguments(f.decisions), f.keep, f.reject)
}

// alternativePath returns the file for the alignment of a rank, or "" if the output is no file.
func (f *repairFlags) alternativePath(rank int) string {
	if isStream(f.path) {
		return ""
	}
	extension := filepath.Ext(f.path)
	if stem := strings.TrimSuffix(f.path, extension); strings.EqualFold(filepath.Ext(stem), ".sssom") {
		extension = filepath.Ext(stem) + extension
	}
	return strings.TrimSuffix(f.path, extension) + "." + strconv.Itoa(rank) + extension
}

// timeForListedMargins is the least that margins get where a file is to list them. It is too short to be waited for.
const timeForListedMargins = time.Second / 2

func (f *repairFlags) findMargins(ctx context.Context, progress *progress, repaired *coalign.Repaired) error {
	if f.start.IsZero() {
		return nil
	}
	progress.set("working out the margins")
	if f.removed != "" || f.report != "" {
		return f.FindMargins(ctx, repaired, f.start, timeForListedMargins)
	}
	return f.FindMargins(ctx, repaired, f.start, 0)
}

// write returns the classified merge if that is an output.
func (f *repairFlags) write(cmd *cobra.Command, progress *progress, repaired *coalign.Repaired) (merge *coalign.Taxonomy, err error) {
	if err := f.proof.write(cmd, progress, repaired); err != nil {
		return nil, err
	}
	if err := f.findMargins(cmd.Context(), progress, repaired); err != nil {
		return nil, err
	}
	if f.merged != "" {
		progress.countDown("classifying the merge", f.Input.TimeLimit)
		if merge, err = repaired.Classify(cmd.Context()); err != nil {
			return nil, err
		}
	}
	progress.stop()
	if f.removed != "" {
		if err := f.writeAlignment(cmd, f.removed, repaired.RemovedAlignment()); err != nil {
			return nil, err
		}
	}
	if err := f.probabilities.write(cmd, repaired.Pairs); err != nil {
		return nil, err
	}
	if merge != nil {
		if err := f.writeTaxonomy(cmd, f.merged, merge, merge.Merge); err != nil {
			return nil, err
		}
	}
	for i, alternative := range repaired.Alternatives {
		if path := f.alternativePath(i + 2); path != "" {
			if _, err := writeAlignmentAs(cmd, path, alternative.Alignment, f.formatFor(f.path, alternative.Alignment)); err != nil {
				return nil, err
			}
		}
	}
	if f.inPlace {
		batchOf(cmd).AddStep(repaired.Alignment.SaveInPlace)
		return merge, nil
	}
	return merge, f.writeAlignment(cmd, f.path, repaired.Alignment)
}
