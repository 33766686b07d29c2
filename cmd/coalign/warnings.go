package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

// withImported returns each ontology once, the given ones first.
func withImported(given []*ontology.Ontology) (all []*ontology.Ontology) {
	found := slices.Clone(given)
	for _, o := range given {
		found = append(found, o.Imported()...)
	}
	for _, o := range found {
		if !slices.Contains(all, o) {
			all = append(all, o)
		}
	}
	return all
}

// printLine prints nothing for an empty line.
func printLine(w io.Writer, line string) {
	if line != "" {
		fmt.Fprintln(w, line)
	}
}

func printEachWarning(w io.Writer, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintf(w, "warning: %s\n", warning)
	}
}

func printFileWarnings(w io.Writer, file string, warnings []string) {
	printEachWarning(w, prose.Map(warnings, func(warning string) string { return prose.OneLine(file + ": " + warning) }))
}

func printOntologyWarnings(w io.Writer, given []*ontology.Ontology) {
	for _, o := range withImported(given) {
		printFileWarnings(w, o.File(), o.Warnings())
	}
}

func (r *reading) printAlignmentWarnings(w io.Writer, alignments ...*alignment.Alignment) {
	for _, a := range alignments {
		printFileWarnings(w, a.File, a.Warnings)
	}
	for _, p := range r.predicates {
		if !slices.ContainsFunc(alignments, func(a *alignment.Alignment) bool { return private.Of(a).Readings.Met(p.name) }) {
			fmt.Fprintf(w, "warning: no alignment has the predicate %q, which --predicate names\n", p.name)
		}
	}
	for _, t := range r.taxa {
		if !slices.ContainsFunc(alignments, func(a *alignment.Alignment) bool { return private.Of(a).Readings.MetTaxon(t.name) }) {
			fmt.Fprintf(w, "warning: --taxon names %q, but is applied to no cross-species match with that prefix\n", t.name)
		}
	}
}

func printImports(w io.Writer, given []*ontology.Ontology, missing []string) {
	var found, files []string
	for _, o := range withImported(given) {
		for _, iri := range o.Imports() {
			if imported := o.Resolved(iri); imported != nil && !slices.Contains(files, imported.File()) {
				found, files = append(found, iri), append(files, imported.File())
			}
		}
	}
	if len(files) > shownImports {
		fmt.Fprintf(w, "note: %s were read from %s\n", prose.Count(len(files), "import"), prose.OneLine(prose.List(files, shownImports)))
	} else {
		for i, iri := range found {
			fmt.Fprintf(w, "note: the import <%s> was read from %s\n", prose.OneLine(iri), prose.OneLine(files[i]))
		}
	}
	for _, iri := range missing {
		state, advice := "was not found", "give its file too, or use --catalog or --fetch"
		for _, o := range given {
			if cause := o.WhyMissing(iri); cause != nil {
				state, advice = "is missing", cause.Error()
			}
		}
		fmt.Fprintf(w, "warning: the import <%s> %s, so the guarantee excludes it; %s\n", prose.OneLine(iri), state, prose.OneLine(advice))
	}
}
