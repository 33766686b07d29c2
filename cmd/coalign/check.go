package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
)

type checkFlags struct {
	inputs
	outputs
}

func checkCommand() *cobra.Command {
	f := &checkFlags{}
	cmd := &cobra.Command{
		Use:     "check ONTOLOGY... [-a ALIGNMENT]",
		Short:   "List the classes that an alignment makes unsatisfiable",
		Long:    "List the classes that an alignment makes unsatisfiable or, without one, all that are. Exit with 1 if there are any.",
		Example: "  coalign check mouse.owl human.owl -a matched.rdf",
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	cmd.Flags().SortFlags = false
	f.inputs.bind(cmd)
	f.outputs.bind(cmd, "write the list to `FILE`")
	return cmd
}

// checkSummary is the object that `check --json` prints.
type checkSummary struct {
	Coherent      bool     `json:"coherent"`
	Consistent    bool     `json:"consistent"`
	Classes       int      `json:"classes"`
	Unsatisfiable []string `json:"unsatisfiable"`
	Exempt        []string `json:"exempt"`
	inputSummary
}

func (f *checkFlags) run(cmd *cobra.Command) error {
	if err := checkDestinations([]string{f.path}, slices.Concat(f.ontologies, f.alignments)); err != nil {
		return err
	}
	progress := startProgress(f.messages(cmd), "loading")
	defer progress.stop()
	input, _, err := f.load(cmd.Context())
	if err != nil {
		return err
	}
	progress.set("reasoning")
	checked, err := coalign.Check(cmd.Context(), input)
	if err != nil {
		return err
	}
	progress.stop()

	if !f.json || f.path != "" {
		if err := deliver(cmd, f.path, func(w io.Writer) error { return listUnsatisfiable(w, checked) }); err != nil {
			return err
		}
	}
	printVerdict(f.messages(cmd), checked)
	summary := checkSummary{checked.Coherent, !checked.Inconsistent, checked.Classes, orEmpty(checked.Unsatisfiable), orEmpty(checked.Exempt), summarizeInput(&checked.Report)}
	if err := f.printJSON(cmd, summary); err != nil || checked.Coherent {
		return err
	}
	return errIncoherent
}

func listUnsatisfiable(w io.Writer, checked *coalign.Checked) error {
	for _, iri := range checked.Unsatisfiable {
		if _, err := fmt.Fprintf(w, "%s\t%s\n", prose.OneLine(iri), checked.Name(iri)); err != nil {
			return err
		}
	}
	return nil
}

func printVerdict(w io.Writer, checked *coalign.Checked) {
	printWarnings(w, &checked.Report, checked.Exempt)
	switch count := len(checked.Unsatisfiable); {
	case checked.Coherent && checked.Correspondences > 0:
		printGuarantee(w, "no class becomes unsatisfiable under "+prose.Count(checked.Correspondences, "correspondence"), checked.Coverage)
		return
	case checked.Coherent:
		printGuarantee(w, "no class is unsatisfiable", checked.Coverage)
		return
	case checked.Inconsistent:
		fmt.Fprint(w, "Inconsistent: the alignment leaves the merge without any model. ")
	default:
		fmt.Fprintf(w, "Incoherent: %s of %s %s unsatisfiable. ", prose.Number(count), prose.Count(checked.Classes, "class"), prose.Agree(count, "is", "are"))
	}
	printCoverage(w, checked.Coverage)
}
