package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

type classifyFlags struct {
	inputs
	outputs
}

func classifyCommand() *cobra.Command {
	f := &classifyFlags{}
	cmd := &cobra.Command{
		Use:     "classify ONTOLOGY... [-a ALIGNMENT]",
		Short:   "Compute the class hierarchy of an ontology, or of several merged under an alignment",
		Example: "  coalign classify mouse.owl human.owl -a repaired.rdf -o taxonomy.tsv",
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.inputs.bind(cmd)
	f.bindData(cmd, "the hierarchy", []string{"ofn", "owl", "ttl", "rdf", "tsv", "csv", "xlsx", "parquet"})
	f.reading.bind(cmd)
	return cmd
}

// classifySummary is the object that `classify --json` prints.
type classifySummary struct {
	Classes int `json:"classes"`
	// Groups counts the sets of equivalent satisfiable classes, and Subsumptions the direct ones between them.
	Groups        int      `json:"groups"`
	Subsumptions  int      `json:"subsumptions"`
	Unsatisfiable []string `json:"unsatisfiable"`
	Stopped       string   `json:"stopped,omitempty"`
	inputSummary
}

func (f *classifyFlags) run(cmd *cobra.Command) error {
	f.destinations = []string{f.path}
	if err := cmp.Or(f.needRoomForJSON(), checkDestinations(f.destinations, f.arguments()), f.checkTaxonomyName(f.path)); err != nil {
		return err
	}
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	if err := f.load(cmd.Context(), progress); err != nil {
		return err
	}
	progress.countDown("reasoning", f.Input.TimeLimit)
	f.Input.ClassesOnly = f.isTable(f.path)
	taxonomy, err := coalign.Classify(cmd.Context(), f.Input)
	if err != nil {
		return err
	}
	progress.stop()
	if err := f.writeTaxonomy(cmd, f.path, taxonomy, taxonomy.Ontology); err != nil {
		return err
	}

	s, messages := summarizeTaxonomy(taxonomy), f.messages(cmd)
	if err := f.finish(cmd, s); err != nil {
		return err
	}
	printLine(messages, f.Unfinished(taxonomy.Stopped, "the hierarchy may lack subsumptions"))
	f.printWarnings(messages, &taxonomy.Report, nil)
	if count := len(s.Unsatisfiable); count > 0 {
		hint := ""
		if !f.hasAlignment() {
			hint = f.lenientHint()
		}
		fmt.Fprintf(messages, "warning: %s unsatisfiable; 'coalign check' says why%s\n", prose.Count(count, "class")+prose.Agree(count, " is", " are"), hint)
	}
	fmt.Fprintf(messages, "Classified %s into %s with %s. ", prose.Count(s.Classes, "class"), prose.Count(s.Groups, "group"), prose.Count(s.Subsumptions, "direct subsumption"))
	printCoverage(messages, taxonomy.Coverage)
	return nil
}

// summarizeTaxonomy leaves owl:Thing out of the counts.
func summarizeTaxonomy(t *coalign.Taxonomy) classifySummary {
	s := classifySummary{Classes: len(t.Unsatisfiable) - 1, Groups: len(t.Classes) - 1, Unsatisfiable: frontend.OrEmpty(t.Unsatisfiable), inputSummary: summarizeInput(&t.Report)}
	s.Stopped = frontend.Stopped(t.Stopped)
	for _, group := range t.Classes {
		s.Classes += len(group.IRIs)
		if !slices.Equal(group.Parents, []int{0}) {
			s.Subsumptions += len(group.Parents)
		}
	}
	return s
}
