package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/ontology"
)

// matchFlags has those of a repair, with which a match ends.
type matchFlags struct {
	repairFlags
	vocabularies string
	background   []string
}

func matchCommand() *cobra.Command {
	f := &matchFlags{}
	f.withAnnotations = true
	cmd := &cobra.Command{
		Use:   "match SOURCE TARGET",
		Short: "Align the classes and properties of two ontologies, coherently",
		Long: `Propose correspondences between two ontologies, from their labels, synonyms, definitions and structure, and return
the coherent subset of those with the highest total confidence.`,
		Example: `  coalign match mouse.owl human.owl -o matched.sssom.tsv
  coalign match mouse.owl human.owl --background uberon.obo --subsumptions -o matched.rdf`,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags, shared := cmd.Flags(), f.MatchFlags()
	f.bindData(cmd, "the alignment", alignmentExtensions)
	listNext(cmd, shared, "matcher", "threshold")
	f.bindBackground(cmd)
	listNext(cmd, shared, "individuals", "subsumptions", "direct")
	flags.StringVar(&f.vocabularies, "vocabularies", "", "a `FOLDER` of ontologies in which --subsumptions looks up borrowed classes")
	f.bindWordNet(cmd)
	bindModel(cmd, &f.Options.Model)
	listNext(cmd, shared, "many-to-many", "cardinality", "top-k")
	f.bindChoices(cmd, shared)
	f.bindSideOutputs(cmd)
	f.inputs.bind(cmd)
	flags.Lookup("alignment").Usage = "an alignment `FILE` of further candidates, such as another matcher's; may be repeated"
	flags.Lookup("time-limit").Usage = "how long to search for candidates and choose among them, and again for subsumptions; 0 for no limit"
	f.reading.bind(cmd)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		f.ontologies = args
		if len(args) != 2 {
			return fmt.Errorf("matching takes two ontologies, and %d were given; usage: %s", len(args), cmd.UseLine())
		}
		return nil
	}
	return cmd
}

func (f *matchFlags) bindBackground(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.background, "background", nil, "an ontology `FILE` that names or refers to the entities of both; may be repeated")
}

func (f *matchFlags) bindWordNet(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.Options.WordNet, "wordnet", "", "the `FOLDER` of WordNet's database, or none (default: where it is installed)")
}

func (f *matchFlags) run(cmd *cobra.Command) error {
	if err := cmp.Or(f.checkCombination(), f.checkOutputs()); err != nil {
		return err
	}
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	cmd.SetContext(progress.withModel(cmd.Context()))
	if err := f.prepare(cmd.Context(), progress); err != nil {
		return err
	}
	skipped, err := f.loadKnowledge(cmd.Context())
	if err != nil {
		return err
	}
	progress.countDown("matching", f.Input.TimeLimit)
	*private.Of(&f.Options.Repair) = func() { progress.update("reasoning", "") }
	matched, err := coalign.Match(cmd.Context(), f.Input, f.Options)
	if err != nil {
		return err
	}
	merge, err := f.write(cmd, progress, matched.Repaired)
	if err != nil {
		return err
	}
	summary := f.summarize(matched)
	if err := summary.writeReport(cmd, summary.searchSpace(), slices.Concat(summary.Warnings, printed(summary.printRemarks))...); err != nil {
		return err
	} else if err := f.finish(cmd, summary); err != nil {
		return err
	}
	summary.print(f.messages(cmd), skipped, merge)
	return nil
}

// checkCombination refuses the flags that would have no effect.
func (f *matchFlags) checkCombination() error {
	switch {
	case f.Options.Direct && !f.Options.Subsumptions:
		return errors.New("--direct serves only --subsumptions")
	case f.vocabularies != "" && !f.Options.Subsumptions:
		return errors.New("--vocabularies serves only --subsumptions; for equivalences use --background")
	case f.Options.Matcher == coalign.MatcherLevenshtein && (len(f.background) > 0 || f.Options.Threshold > 0 || f.Options.ManyToMany || f.Options.Model != ""):
		return errors.New("--matcher levenshtein takes no --background, --model, --threshold or --many-to-many; --top-k sets its size")
	case f.Options.Matcher == coalign.MatcherLevenshtein && (f.Options.Individuals || f.Options.Cardinality != "" && f.Options.Cardinality != coalign.CardinalityOneToOne):
		return errors.New("--matcher levenshtein matches no individuals, and only one-to-one")
	case f.Options.ManyToMany && f.Options.Cardinality != "" && f.Options.Cardinality != coalign.CardinalityManyToMany:
		return fmt.Errorf("--many-to-many contradicts --cardinality %s; give one of them", f.Options.Cardinality)
	default:
		return nil
	}
}

// loadKnowledge passes over the files in the folder of vocabularies that are no ontologies, and says why.
func (f *matchFlags) loadKnowledge(ctx context.Context) (skipped []error, err error) {
	options := &f.Options
	if len(f.background) > 0 {
		if options.Background, err = ontology.LoadAll(ctx, f.background, f.ontologyOptions()...); err != nil {
			return nil, err
		}
	}
	protected := filesRead(options.Background, nil, f.background)
	if f.vocabularies != "" {
		entries, err := os.ReadDir(f.vocabularies)
		if err != nil {
			return nil, fmt.Errorf("--vocabularies takes a folder: %w", err)
		}
		for _, entry := range entries {
			path := filepath.Join(f.vocabularies, entry.Name())
			if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "catalog-v001.xml" {
				continue
			} else if o, err := ontology.Load(path, f.ontologyOptions()...); err != nil {
				skipped = append(skipped, err)
			} else {
				options.Vocabularies, protected = append(options.Vocabularies, o), append(protected, path)
			}
		}
		if len(options.Vocabularies) == 0 {
			return nil, errors.Join(slices.Insert(skipped, 0, fmt.Errorf("%s: this folder has no ontology", f.vocabularies))...)
		}
	}
	f.readOntologies = slices.Concat(f.readOntologies, options.Background)
	return skipped, checkDestinations(f.destinations, protected)
}
