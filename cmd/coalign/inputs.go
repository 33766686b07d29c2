package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/ontology"
)

// inputs are the arguments and flags that say what to reason about.
type inputs struct {
	reading
	frontend.Settings
	ontologies, alignments, keep, reject []string
	withAnnotations                      bool
	maxMemory                            memoryLimit
	xrefs                                []string
	replaceObsolete                      bool

	// What load has read, for the warnings.
	readAlignments []*alignment.Alignment
	readOntologies []*ontology.Ontology
	// destinations are the outputs, which load refuses to let replace any file that it has read.
	destinations []string
}

func (in *inputs) bind(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&in.alignments, "alignment", "a", nil, "an alignment `FILE`; may be repeated")
	cmd.Flags().StringSliceVar(&in.xrefs, "xrefs", nil, "take the ontologies' own cross-references and SKOS mappings as an alignment; --xrefs=CL,MESH takes only those to some `PREFIXES`")
	cmd.Flags().Lookup("xrefs").NoOptDefVal = everyPrefix
	cmd.Flags().BoolVar(&in.replaceObsolete, "replace-obsolete", false, "rewrite the rows that name an obsolete term with exactly one replacement")
	cmd.Flags().AddFlagSet(in.InputFlags())
	in.bindTimeLimit(cmd, "stop searching this long after the files are loaded")
	in.maxMemory.guard(cmd)
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return in.withLikelyCause(run(cmd, args)) }
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		in.ontologies = args
		if len(args) == 0 && (len(in.alignments) == 0 || in.xrefs != nil) {
			return fmt.Errorf("no ontology was given; usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// everyPrefix is what --xrefs stands for by itself.
const everyPrefix = "all"

func (in *inputs) hasAlignment() bool { return len(in.alignments) > 0 || in.xrefs != nil }

// defaultTimeLimit is about as long as a person waits at a terminal. What it cuts short is still sound.
const defaultTimeLimit = time.Minute

func (in *inputs) bindTimeLimit(cmd *cobra.Command, whatIsTimed string) {
	in.Input.TimeLimit = defaultTimeLimit
	cmd.Flags().Var(frontend.Limit(&in.Input.TimeLimit), "time-limit", whatIsTimed+"; 0 for no limit")
}

// arguments returns the paths of the inputs, and then some more.
func (in *inputs) arguments(more ...string) []string {
	return slices.Concat(in.ontologies, in.alignments, in.keep, in.reject, more)
}

// load reads the inputs into the settings, all at once. No output may replace one of those, or of the others.
func (in *inputs) load(ctx context.Context, progress *progress, others ...string) (err error) {
	if err := checkStandardInput(in.arguments()); err != nil {
		return err
	}
	if at := slices.IndexFunc(in.ontologies, func(path string) bool { return !exists(path) && !looksLikeFile(path) }); at >= 0 && in.xrefs != nil {
		return fmt.Errorf("there is no file %s; if that is a prefix, write --xrefs=%[1]s", in.ontologies[at])
	}
	wait := in.startLoading(slices.Concat(in.alignments, in.keep, in.reject))
	options := in.ontologyOptions()
	if !in.withAnnotations && !in.Options.Repair.Rescore && in.xrefs == nil {
		options = append(options, ontology.LogicOnly())
	}
	if len(in.ontologies) > 0 {
		if in.readOntologies, err = ontology.LoadAll(ctx, in.ontologies, options...); err != nil {
			return err
		}
	}
	read, err := wait(ctx)
	if err != nil {
		return err
	}
	if in.xrefs != nil {
		prefixes := slices.DeleteFunc(slices.Clone(in.xrefs), func(prefix string) bool { return prefix == everyPrefix })
		own, err := alignment.FromXrefs(in.readOntologies, prefixes, in.alignmentOptions()...)
		if err != nil {
			return err
		}
		read = slices.Insert(read, len(in.alignments), own...)
	}
	if in.replaceObsolete {
		// Not by Input.ReplaceObsolete, as pages, decisions and annotations must have the rows that the result has.
		read = coalign.ReplaceObsolete(in.readOntologies, read)
	}
	rejectFrom := len(read) - len(in.reject)
	keepFrom := rejectFrom - len(in.keep)
	in.readAlignments, in.Input.Ontologies, in.Input.Alignments = read, in.readOntologies, slices.Clone(read[:keepFrom])
	in.Options.Repair.Keep, in.Options.Repair.Reject = slices.Clone(read[keepFrom:rejectFrom]), slices.Clone(read[rejectFrom:])
	progress.set("reasoning")
	return checkDestinations(in.destinations, filesRead(in.readOntologies, read, in.arguments(others...)))
}

func checkStandardInput(paths []string) error {
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return errors.New("standard input (-) can stand for only one file")
	}
	return nil
}

// filesRead returns the paths behind some inputs, among them those that no argument names.
func filesRead(ontologies []*ontology.Ontology, alignments []*alignment.Alignment, arguments []string) (paths []string) {
	for _, o := range ontologies {
		paths = append(paths, o.FilesRead()...)
	}
	for _, a := range alignments {
		paths = append(paths, a.File, private.Of(a).MetadataFile)
	}
	if slices.Contains(arguments, "-") {
		paths = append(paths, "/dev/stdin") // the shell may have opened a file for it
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// withLikelyCause blames an error about an alignment that did load on its missing prefixes, if it has none.
func (in *inputs) withLikelyCause(err error) error {
	if located, ok := errors.AsType[*diag.Error](err); ok {
		for _, a := range in.readAlignments {
			if cause := private.Of(a).MissingPrefixes; cause != "" && a.File == located.File && located.Hint != "" {
				return diag.InFile(a.File, diag.Errorf(located.Line, "%s", located.Message).WithHint("%s; otherwise %s", cause, located.Hint))
			}
		}
	}
	return err
}
