package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

var (
	alignmentExtensions = []string{"rdf", "sssom.tsv", "sssom.json", "sssom.ttl", "sssom.rdf", "sssom.owl", "tsv", "csv", "xlsx", "parquet", "owl", "ofn", "ttl", "nt"}
	// formatAliases are the service's names for the formats that it does not call by their extensions.
	formatAliases = map[string]string{"auto": "", "sssom": "sssom.tsv", "sameas": "nt"}
)

// bindData is bind for a result that is data, in a format with one of some extensions.
func (out *outputs) bindData(cmd *cobra.Command, what string, extensions []string) {
	out.bind(cmd, "write "+what+" to `FILE`: ."+strings.Join(extensions, ", ."))
	out.bindFormat(cmd, "format", extensions)
}

func (out *outputs) bindFormat(cmd *cobra.Command, name string, extensions []string) {
	cmd.Flags().Func(name, "the format, by its `EXTENSION`, whatever the output is called; also for other outputs that are streams", func(text string) error {
		extension := strings.TrimPrefix(strings.ToLower(text), ".")
		if alias, known := formatAliases[extension]; known {
			extension = alias
		}
		if out.extension = extension; extension != "" && !slices.Contains(extensions, extension) {
			return fmt.Errorf("use one of %s", strings.Join(extensions, ", "))
		}
		return nil
	})
	cmd.Flags().Lookup(name).Annotations = map[string][]string{frontend.Words: extensions}
}

// nameOf returns the name whose extension says the format of an output.
func (out *outputs) nameOf(path string) string {
	if out.extension != "" && (path == out.path || isStream(path)) {
		return "output." + out.extension
	}
	return path
}

// checkAlignmentNames makes sure, before any work, that each path says a format or is a stream.
func (out *outputs) checkAlignmentNames(paths ...string) error {
	for _, path := range paths {
		if _, err := alignment.FormatOf(out.nameOf(path)); err != nil && !isStream(path) {
			return err
		}
	}
	return nil
}

// formatFor returns the format that an output is to have, by default the one that the alignment was read in.
func (out *outputs) formatFor(path string, a *alignment.Alignment) alignment.Format {
	if format, err := alignment.FormatOf(out.nameOf(path)); err == nil {
		return format
	}
	return a.Format
}

func (out *outputs) writeAlignment(cmd *cobra.Command, path string, a *alignment.Alignment) error {
	_, err := writeAlignmentAs(cmd, path, a, out.formatFor(path, a))
	return err
}

// writeAlignmentAs warns of what the format cannot hold, and returns what it wrote.
func writeAlignmentAs(cmd *cobra.Command, path string, a *alignment.Alignment, format alignment.Format) (*alignment.Alignment, error) {
	a, cut := a.Reduced(format)
	err := deliver(cmd, path, func(w io.Writer) error { return a.Write(w, format) })
	if quiet, _ := cmd.Flags().GetBool("quiet"); err != nil || quiet {
		return a, err
	}
	if cut > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s cannot hold expressions, so of %s it has only the subsumptions between named classes that follow; "+
			"write .owl, .ofn or .ttl to keep all\n", cmp.Or(path, "the output"), prose.Count(cut, "complex correspondence"))
	}
	printFileWarnings(cmd.ErrOrStderr(), cmp.Or(path, "standard output"), a.Losses(format))
	return a, nil
}

// ontologyFormatOf is ontology.FormatOf for a name that may also be an alignment's. One such as x.sssom.ttl is only that.
func ontologyFormatOf(name string) (ontology.Format, error) {
	if format, err := alignment.FormatOf(name); err == nil && format.IsSSSOM() {
		return 0, errors.New("SSSOM is for alignments")
	}
	return ontology.FormatOf(name)
}

func (out *outputs) checkTaxonomyName(path string) error {
	if _, err := ontologyFormatOf(out.nameOf(path)); err != nil && out.checkAlignmentNames(path) != nil {
		return fmt.Errorf("%s: the extension must say the format: .ofn, .owl or .ttl for an ontology, or .tsv for a table", path)
	}
	return nil
}

// isTable reports whether a taxonomy goes to a path as correspondences, which leave out the individuals.
func (out *outputs) isTable(path string) bool {
	_, err := ontologyFormatOf(out.nameOf(path))
	return err != nil && !isStream(out.nameOf(path))
}

// writeTaxonomy writes a table or, if that is asked for or nothing is, the ontology that form gives.
func (out *outputs) writeTaxonomy(cmd *cobra.Command, path string, t *coalign.Taxonomy, form func() *ontology.Ontology) error {
	if out.isTable(path) {
		return out.writeAlignment(cmd, path, t.Alignment())
	}
	format, err := ontologyFormatOf(out.nameOf(path))
	if err != nil {
		format = ontology.Functional
	}
	return deliver(cmd, path, func(w io.Writer) error { return form().Write(w, format) })
}
