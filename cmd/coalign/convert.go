package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

type convertFlags struct {
	reading
	outputs
	input string
	stdin []byte // kept, since the input may have to be read twice
}

func convertCommand() *cobra.Command {
	f := &convertFlags{}
	cmd := &cobra.Command{
		Use:   "convert FILE -o OUTPUT",
		Short: "Write an ontology or an alignment in another format",
		Long: `Write an ontology as .owl or .rdf (RDF/XML), .ttl or .ofn, or an alignment as .rdf (the Alignment format),
.sssom.tsv, .tsv, .csv, or as a bridge ontology in .owl, .ofn, .ttl or .nt.
An ontology keeps its annotations, and its imports stay imports.`,
		Example: "  coalign convert go.obo -o go.ttl\n  coalign convert matched.rdf -o matched.sssom.tsv",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			f.input = args[0]
			if len(args) == 2 {
				if f.path != "" {
					return fmt.Errorf("convert takes one file at a time; usage: %s", cmd.UseLine())
				}
				if args[1] != standardOutput {
					f.path = args[1]
				}
			}
			return f.run(cmd)
		},
	}
	f.bindData(cmd, "it", alignmentExtensions)
	f.bindFormat(cmd, "to", alignmentExtensions)
	cmd.Flags().Lookup("to").Usage = "the same as --format"
	f.reading.bind(cmd)
	return cmd
}

// convertSummary is the object that `convert --json` prints.
type convertSummary struct {
	Kind            string `json:"kind"`
	Axioms          int    `json:"axioms"`
	Unread          int    `json:"unread"`
	Correspondences int    `json:"correspondences"`
}

func (f *convertFlags) run(cmd *cobra.Command) (err error) {
	if err := cmp.Or(f.needRoomForJSON(), checkDestinations([]string{f.path}, []string{f.input})); err != nil {
		return err
	}
	name := f.nameOf(f.path)
	ontologyFormat, notOntology := ontologyFormatOf(name)
	alignmentFormat, notAlignment := alignment.FormatOf(name)
	if notOntology != nil && notAlignment != nil {
		if !isStream(name) {
			return fmt.Errorf("%s: the extension must say the format: .%s", name, strings.Join(alignmentExtensions, ", ."))
		}
		ontologyFormat, alignmentFormat, notOntology, notAlignment = ontology.Functional, alignment.TSV, nil, nil
	}
	if f.input == "-" {
		if f.stdin, err = io.ReadAll(io.LimitReader(cmd.InOrStdin(), f.limits.FileBytes+1)); err != nil {
			return err
		}
	}

	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	var o *ontology.Ontology
	if notOntology == nil {
		if o, err = f.readOntology(cmd); err == nil {
			progress.stop()
			return f.writeOntology(cmd, o, ontologyFormat)
		} else if notAlignment != nil || cmd.Context().Err() != nil {
			return err
		}
	}
	a, errAlignment := f.readAlignment()
	progress.stop()
	switch {
	case errAlignment == nil:
		return f.convertAlignment(cmd, a, alignmentFormat)
	case err != nil && err.Error() != errAlignment.Error():
		return fmt.Errorf("the file reads as neither kind\n  as an ontology: %w\n  as an alignment: %w", err, errAlignment)
	default:
		return errAlignment
	}
}

const stdinName = "standard input"

func (f *convertFlags) readOntology(cmd *cobra.Command) (*ontology.Ontology, error) {
	if f.input == "-" {
		return ontology.Read(stdinName, bytes.NewReader(f.stdin), f.ontologyOptions()...)
	}
	// The imports are not written, but they say which properties are of which kind.
	loaded, err := ontology.LoadAll(cmd.Context(), []string{f.input}, f.ontologyOptions()...)
	if err != nil {
		return nil, err
	}
	return loaded[0], nil
}

func (f *convertFlags) readAlignment() (*alignment.Alignment, error) {
	if f.input == "-" {
		return alignment.Read(stdinName, bytes.NewReader(f.stdin), f.alignmentOptions()...)
	}
	return f.loadAlignment(f.input)
}

func (f *convertFlags) writeOntology(cmd *cobra.Command, o *ontology.Ontology, format ontology.Format) error {
	if err := checkDestinations([]string{f.path}, filesRead([]*ontology.Ontology{o}, nil, []string{f.input})); err != nil {
		return err
	}
	if err := deliver(cmd, f.path, func(w io.Writer) error { return o.Write(w, format) }); err != nil {
		return err
	}
	model, messages := (*document.Document)(o).Model(), f.messages(cmd)
	if err := f.finish(cmd, convertSummary{Kind: "ontology", Axioms: len(model.Logical), Unread: len(model.Unread)}); err != nil {
		return err
	}
	printFileWarnings(messages, o.File(), o.Warnings())
	if len(model.Unread) > 0 {
		first := model.Unread[0]
		fmt.Fprintf(messages, "warning: %s could not be read as OWL 2; the first, at %s:%d: %s\n",
			prose.Count(len(model.Unread), "statement"), model.File, first.Line, prose.OneLine(first.Reason))
	}
	fmt.Fprintf(messages, "Wrote an ontology with %s.\n", prose.Count(len(model.Logical), "logical axiom"))
	return nil
}

func (f *convertFlags) convertAlignment(cmd *cobra.Command, a *alignment.Alignment, format alignment.Format) error {
	if err := checkDestinations([]string{f.path}, filesRead(nil, []*alignment.Alignment{a}, []string{f.input})); err != nil {
		return err
	}
	a, err := writeAlignmentAs(cmd, f.path, a, format)
	if err != nil {
		return err
	}
	messages := f.messages(cmd)
	f.printAlignmentWarnings(messages, a)
	written := len(a.Correspondences) - printLostVetoes(messages, a, format)
	if err := f.finish(cmd, convertSummary{Kind: "alignment", Correspondences: written}); err != nil {
		return err
	}
	fmt.Fprintf(messages, "Wrote an alignment with %s.\n", prose.Count(written, "correspondence"))
	return nil
}
