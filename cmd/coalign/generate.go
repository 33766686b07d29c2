package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/app/generate"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/ontology"
)

type generateFlags struct {
	reading
	outputs
	input, reference, idColumn string
	schemas, transformations   []string
	options                    generate.Options
}

func generateCommand() *cobra.Command {
	f := &generateFlags{}
	cmd := &cobra.Command{
		Use:   "generate ABOX -o COPY --reference FILE",
		Short: "Make a benchmark for linking: a modified copy of a data set, and the true links",
		Long: `Copy a data set under new identifiers, with typos, other formats, another structure and other classes, and write
the alignment between the original and the copy. The same data and seed give the same bytes.

The transformations, of which --transform takes names, kinds or all:
  value       insert-character, modify-character, delete-character, swap-characters,
              name-format, date-format, number-format
  structural  nest-value, split-value, drop-values, drop-property
  logical     sibling-class, disjoint-class, explicit-hierarchy, implicit-hierarchy, implicit-value`,
		Example: "  coalign generate films.ttl --schema cinema.owl -o copy.ttl --reference true.tsv\n" +
			"  coalign generate products.csv -o copy.csv --reference true.tsv --transform value,split-value --severity high",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("generate takes one data set; usage: %s", cmd.UseLine())
			}
			f.input = args[0]
			return f.run(cmd)
		},
	}
	flags := cmd.Flags()
	f.bindData(cmd, "the copy", []string{"ttl", "owl", "rdf", "ofn", "csv", "tsv", "xlsx", "parquet"})
	flags.StringVar(&f.reference, "reference", "", "write the true links to `FILE`, in the format of its extension")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "the `N` that decides every choice")
	frontend.ChoiceVar(flags, &f.options.Severity, "severity", "how much to change", generate.Medium, generate.Low, generate.High)
	flags.StringSliceVar(&f.transformations, "transform", []string{"all"}, "the transformations, by `NAME` or by kind, with commas between")
	_ = cmd.RegisterFlagCompletionFunc("transform", cobra.FixedCompletions(generate.Names(), cobra.ShellCompDirectiveNoFileComp)) // fails only for an unknown flag
	frontend.ChoiceVar(flags, &f.options.TyposIn, "typos-in", "the properties that get typos", generate.Everywhere, generate.Identifying, generate.NonIdentifying)
	flags.StringArrayVar(&f.schemas, "schema", nil, "an ontology `FILE` with the T-Box; may be repeated")
	flags.StringVar(&f.idColumn, "id-column", "", "the `NAME` of a table's column of identifiers (default: the first)")
	f.reading.bind(cmd)
	_ = flags.MarkHidden("predicate") // no alignment is read
	return cmd
}

// generateSummary is the object that `generate --json` prints.
type generateSummary struct {
	Instances       int                `json:"instances"`
	Correspondences int                `json:"correspondences"`
	Seed            uint64             `json:"seed"`
	Severity        generate.Severity  `json:"severity"`
	Transformations []generate.Outcome `json:"transformations"`
}

// modifiedCopy is a result that is ready to be written.
type modifiedCopy struct {
	*generate.Report
	write    func(io.Writer) error
	warnings strings.Builder
}

var tableFormats = map[string]tables.Format{".csv": tables.CSV, ".tsv": tables.TSV, ".xlsx": tables.Workbook, ".parquet": tables.Parquet}

func (f *generateFlags) run(cmd *cobra.Command) error {
	if f.reference == "" {
		return errors.New("the true links need a file; add --reference FILE")
	}
	var errNames error
	f.options.Transformations, errNames = generate.Select(f.transformations)
	if err := cmp.Or(errNames, f.checkAlignmentNames(f.reference), f.needRoomForJSON(), f.checkDestinations(nil)); err != nil {
		return err
	}

	progress := startProgress(f.messages(cmd))
	modified, err := f.modify(cmd)
	progress.stop()
	if err != nil {
		return err
	}
	if err := cmp.Or(deliver(cmd, f.path, modified.write), f.writeAlignment(cmd, f.reference, modified.Reference), cmd.Context().Err()); err != nil {
		return err
	}
	summary := generateSummary{modified.Instances, len(modified.Reference.Correspondences), f.options.Seed, f.options.Severity, frontend.OrEmpty(modified.Outcomes)}
	if err := f.finish(cmd, summary); err != nil {
		return err
	}
	fmt.Fprint(f.messages(cmd), modified.warnings.String())
	summary.print(f.messages(cmd))
	return nil
}

func (f *generateFlags) checkDestinations(loaded []*ontology.Ontology) error {
	given := append([]string{f.input}, f.schemas...)
	return checkDestinations([]string{f.path, f.reference}, append(given, filesRead(loaded, nil, given)...))
}

// modify reads the input as link does, so that the two agree on what an instance is.
func (f *generateFlags) modify(cmd *cobra.Command) (*modifiedCopy, error) {
	if info, err := os.Stat(f.input); f.input == source.StandardInput || err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		return nil, fmt.Errorf("%s: generate reads its input twice, so it needs a file and not a pipe", f.input)
	}
	original, err := dataset.Load(cmd.Context(), f.input, dataset.Options{Limits: f.limits, IDColumn: f.idColumn, Sheet: f.sheet})
	switch {
	case err != nil:
		return nil, err
	case f.sheet != "" && !original.IsWorkbook:
		return nil, fmt.Errorf("%s: this is not a workbook, so leave out --sheet", f.input)
	case original.IsTable:
		return f.copyOfTable(cmd, original)
	default:
		return f.copyOfOntology(cmd, original.Identifiers)
	}
}

func (f *generateFlags) copyOfTable(cmd *cobra.Command, original *dataset.Dataset) (*modifiedCopy, error) {
	format, isTable := tableFormats[strings.ToLower(filepath.Ext(f.nameOf(f.path)))]
	switch {
	case !isTable && !isStream(f.nameOf(f.path)):
		return nil, fmt.Errorf("%s: the copy of a table is a table, so name it .csv, .tsv, .xlsx or .parquet", f.path)
	case len(f.schemas) > 0:
		return nil, fmt.Errorf("%s: a table has no classes, so leave out --schema", f.input)
	case !isTable:
		format = tables.CSV
	}
	rows, report, err := generate.Table(cmd.Context(), original, f.options)
	modified := &modifiedCopy{Report: report, write: func(w io.Writer) error { return rows.Write(w, format) }}
	printFileWarnings(&modified.warnings, original.File, original.Warnings)
	return modified, err
}

func (f *generateFlags) copyOfOntology(cmd *cobra.Command, instances []string) (*modifiedCopy, error) {
	format, err := ontology.FormatOf(f.nameOf(f.path))
	if err != nil && !isStream(f.nameOf(f.path)) {
		return nil, fmt.Errorf("%s: the input is not a table, so name the copy .ttl, .owl, .rdf or .ofn", f.path)
	} else if err != nil {
		format = ontology.Turtle
	}
	if f.idColumn != "" {
		return nil, fmt.Errorf("%s: this is not a table, so leave out --id-column", f.input)
	}
	loaded, err := ontology.LoadAll(cmd.Context(), append([]string{f.input}, f.schemas...), f.ontologyOptions()...)
	if err != nil {
		return nil, err
	}
	if err := f.checkDestinations(loaded); err != nil {
		return nil, err
	}
	var documents []*owl.Ontology
	for _, o := range withImported(loaded) {
		documents = append(documents, (*document.Document)(o).Model())
	}
	model, report, err := generate.Ontology(cmd.Context(), documents[0], instances, documents[1:], f.options)
	modified := &modifiedCopy{Report: report, write: func(w io.Writer) error { return (*ontology.Ontology)(document.New(model)).Write(w, format) }}
	printOntologyWarnings(&modified.warnings, loaded)
	for _, o := range loaded {
		for _, missing := range o.MissingImports() {
			printFileWarnings(&modified.warnings, o.File(), []string{"the import " + missing + " was not found; name its file with --schema"})
		}
	}
	// What an undeclared property says has no logical reading, but it is copied.
	unread := slices.DeleteFunc(slices.Clone(documents[0].Unread), func(u owl.Unread) bool { return strings.HasSuffix(u.Reason, "read as an annotation property") })
	if len(unread) > 0 {
		fmt.Fprintf(&modified.warnings, "warning: the copy lacks %s that could not be read as OWL 2; the first, at %s:%d: %s\n",
			prose.Count(len(unread), "statement"), documents[0].File, unread[0].Line, prose.OneLine(unread[0].Reason))
	}
	return modified, err
}

func (s generateSummary) print(w io.Writer) {
	fmt.Fprintf(w, "Copied %s at %s severity, with seed %d. The reference has %s", prose.Count(s.Instances, "instance"), s.Severity, s.Seed, prose.Count(s.Correspondences, "link"))
	if others := s.Instances - s.Correspondences; others > 0 {
		fmt.Fprintf(w, ", and leaves out the %s moved into a disjoint class", prose.Count(others, "instance"))
	}
	fmt.Fprintln(w, ".")
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, outcome := range s.Transformations {
		result := prose.Count(outcome.Applied, outcome.Unit)
		if outcome.Applied == 0 {
			result = "not applied: " + outcome.Obstacle
		}
		fmt.Fprintf(table, "  %s\t%s\n", outcome.Transformation, result)
	}
	table.Flush()
}
