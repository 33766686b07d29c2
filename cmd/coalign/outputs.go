package main

import (
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/internal/app/frontend"
)

// outputs are the flags that say where the result and its summary go.
type outputs struct {
	path  string
	json  bool
	quiet bool
	// extension is what --format says, where the result is data and no report.
	extension string
}

func (out *outputs) bind(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVarP(&out.path, "output", "o", "", usage+" (default, or -: standard output)")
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
			return inWords(&escaper{Writer: w}, format)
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

// finish writes all the command's outputs or none. The summary is among them, unless the result is on standard output, as
// that is then a report in JSON.
func (out *outputs) finish(cmd *cobra.Command, summary any) error {
	if out.json && out.path != "" {
		if err := deliver(cmd, "", func(w io.Writer) error { return frontend.WriteJSON(w, summary) }); err != nil {
			return err
		}
	}
	return batchOf(cmd).Commit()
}
