package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/files/atomicfile"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

// outputs are the flags that say where the result and its summary go.
type outputs struct {
	path  string
	json  bool
	quiet bool
}

func (out *outputs) bind(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVarP(&out.path, "output", "o", "", usage+" (default: standard output)")
	cmd.Flags().BoolVar(&out.json, "json", false, "print the summary as one JSON object on standard output")
	cmd.Flags().BoolVarP(&out.quiet, "quiet", "q", false, "print no summary, warnings or progress on standard error")
}

// reportFlags are the outputs of a command whose result is a report.
type reportFlags struct {
	outputs
	format string
}

func (r *reportFlags) bind(cmd *cobra.Command) {
	r.outputs.bind(cmd, "write the report to `FILE`; .md is Markdown and .json is JSON")
	frontend.ChoiceVar(cmd.Flags(), &r.format, "format", "the format of the report; auto goes by the extension", "auto", "text", "markdown", "json")
}

func (r *reportFlags) chosenFormat() string {
	switch extension := strings.ToLower(filepath.Ext(r.path)); {
	case r.json && r.path == "":
		return "json"
	case r.format != "auto":
		return r.format
	case extension == ".md" || extension == ".markdown":
		return "markdown"
	case extension == ".json":
		return "json"
	default:
		return "text"
	}
}

// deliverReport writes the summary if the format is JSON, and otherwise what inWords does.
func (r *reportFlags) deliverReport(cmd *cobra.Command, summary any, inWords func(w io.Writer, format string) error) error {
	return deliver(cmd, r.path, func(w io.Writer) error {
		if format := r.chosenFormat(); format != "json" {
			return inWords(w, format)
		}
		return frontend.WriteJSON(w, summary)
	})
}

// needRoomForJSON refuses to send the result and the JSON summary to one stream.
func (out *outputs) needRoomForJSON() error {
	if out.json && out.path == "" {
		return errors.New("--json takes standard output, so the result needs a file; add -o FILE")
	}
	return nil
}

// messages is where the words for people go.
func (out *outputs) messages(cmd *cobra.Command) io.Writer {
	if out.quiet {
		return io.Discard
	}
	return cmd.ErrOrStderr()
}

// printJSON prints nothing if the result went to standard output, as that is then a report in JSON.
func (out *outputs) printJSON(cmd *cobra.Command, summary any) error {
	if !out.json || out.path == "" {
		return nil
	}
	return frontend.WriteJSON(cmd.OutOrStdout(), summary)
}

// deliver writes a file atomically or, for the empty path, standard output.
func deliver(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	if path != "" {
		return atomicfile.Write(path, write)
	}
	buffered := bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// checkDestinations makes sure, before any work, that each path can be written and would overwrite neither
// another output nor a file that must survive. Empty paths are passed over.
func checkDestinations(paths, protected []string) error {
	for i, path := range paths {
		if path == "" {
			continue
		}
		if err := atomicfile.CheckWritable(path); err != nil {
			return err
		}
		for _, other := range paths[:i] {
			if sameFile(path, other) {
				return fmt.Errorf("%s: two outputs would go to this one file", path)
			}
		}
		for _, input := range protected {
			if input != "" && sameFile(path, input) {
				return fmt.Errorf("%s: this is an input, and the output would replace it; choose another file", path)
			}
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	absoluteA, _ := filepath.Abs(a)
	absoluteB, _ := filepath.Abs(b)
	return absoluteA == absoluteB
}

// isStream reports whether a path is standard output, a device or a pipe, which have no extension to go by.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return path == "" || strings.HasPrefix(path, "/dev/") || err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// checkAlignmentNames makes sure, before any work, that each path says a format or is a stream.
func checkAlignmentNames(paths ...string) error {
	for _, path := range paths {
		if _, err := alignment.FormatOf(path); err != nil && !isStream(path) {
			return err
		}
	}
	return nil
}

func writeAlignment(cmd *cobra.Command, path string, a *alignment.Alignment) error {
	_, err := writeAlignmentAs(cmd, path, a, formatFor(path, a))
	return err
}

// writeAlignmentAs warns of the expressions that the format cannot hold, and returns what it wrote.
func writeAlignmentAs(cmd *cobra.Command, path string, a *alignment.Alignment, format alignment.Format) (*alignment.Alignment, error) {
	a, cut := a.Reduced(format)
	err := deliver(cmd, path, func(w io.Writer) error { return a.Write(w, format) })
	if quiet, _ := cmd.Flags().GetBool("quiet"); err == nil && cut > 0 && !quiet {
		fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s cannot hold expressions, so of %s it has only the subsumptions between named classes that follow; "+
			"write .owl, .ofn or .ttl to keep all\n", cmp.Or(path, "the output"), prose.Count(cut, "complex correspondence"))
	}
	return a, err
}

// formatFor returns the format that a path asks for, or else the one that the alignment was read in.
func formatFor(path string, a *alignment.Alignment) alignment.Format {
	if format, err := alignment.FormatOf(path); err == nil {
		return format
	}
	return a.Format
}

func checkTaxonomyName(path string) error {
	if _, err := ontology.FormatOf(path); err != nil && checkAlignmentNames(path) != nil {
		return fmt.Errorf("%s: the extension must say the format: .ofn, .owl or .ttl for an ontology, or .tsv for a table", path)
	}
	return nil
}

// isTable reports whether a taxonomy goes to a path as correspondences, which leave out the individuals.
func isTable(path string) bool {
	_, err := ontology.FormatOf(path)
	return err != nil && !isStream(path)
}

// writeTaxonomy writes a table or, if the path asks for one or is a stream, the ontology that form gives.
func writeTaxonomy(cmd *cobra.Command, path string, t *coalign.Taxonomy, form func() *ontology.Ontology) error {
	if isTable(path) {
		return writeAlignment(cmd, path, t.Alignment())
	}
	format, err := ontology.FormatOf(path)
	if err != nil {
		format = ontology.Functional
	}
	return deliver(cmd, path, func(w io.Writer) error { return form().Write(w, format) })
}
