package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/linking/similarity"
	"github.com/coalign/coalign/link"
)

type linkFlags struct {
	outputs
	inputs // whose ontologies are the schemas
	endpointFlags
	server                           reviewServer
	linking                          coalign.LinkOptions
	data, idColumns, sheets          []string
	solver, weights, removed, scored string
	report, decisions                string
	selectOnly, isReview             bool
	threshold                        float64
}

func linkCommand() *cobra.Command {
	f := &linkFlags{}
	cmd := &cobra.Command{
		Use:   "link SOURCE TARGET",
		Short: "Find the instances of two data sets that denote the same thing",
		Long: `Find the instances of two data sets that denote the same thing. Each is RDF in any syntax, or a table: CSV, TSV,
a workbook, Parquet or JSON. It needs no configuration and no examples, and it removes the links that would make the
merge inconsistent.`,
		Example: `  coalign link shop.csv catalogue.csv -o links.csv
  coalign link films.ttl movies.nt.gz --schema cinema.owl -o sameas.nt
  coalign link shop.csv catalogue.csv --review -o links.csv`,
		RunE: func(cmd *cobra.Command, args []string) error {
			f.data = args
			if f.selectOnly {
				return f.selectAmongScored(cmd)
			} else if err := f.checkReviewFlags(cmd); err != nil {
				return err
			} else if f.isReview {
				return f.review(cmd)
			}
			return f.run(cmd)
		},
	}
	flags := cmd.Flags()
	f.bindData(cmd, "the links", alignmentExtensions)
	flags.StringArrayVar(&f.idColumns, "id-column", nil, "the `COLUMN` of a table that has the identifiers; give it twice for the source and the target (default: the first)")
	flags.StringArrayVar(&f.sheets, "sheet", nil, "the `SHEET` of a workbook, by name or number; give it twice for the source and the target (default: the first)")
	flags.StringArrayVar(&f.ontologies, "schema", nil, "an ontology `FILE` whose axioms hold for both; may be repeated")
	flags.StringArrayVarP(&f.alignments, "alignment", "a", nil, "an alignment `FILE` between their classes, properties or columns; may be repeated")
	flags.StringArrayVar(&f.keep, "keep", nil, "a `FILE` of links that must be returned")
	flags.StringArrayVar(&f.reject, "reject", nil, "a `FILE` of links that must not be returned")
	flags.StringVar(&f.linking.Properties, "properties", "", "a YAML `FILE` of names, and of properties on which a link must agree")
	frontend.ChoiceFunc(flags, "candidates", "how to find candidates; vmi if that is the score",
		func(method string) { f.linking.Candidates = link.Method(method) }, "default", "vmi", "all")
	frontend.ChoiceVar(flags, &f.linking.Score, "score", "how to score them", "default", "vmi", "label", "token", "statement", "combined", "softtfidf")
	frontend.ChoiceVar(flags, &f.linking.Select, "select", "how to choose among them; threshold is many-to-many", "optimal", "greedy", "mutual", "threshold", "abox", "spectral")
	flags.Float64Var(&f.threshold, "threshold", 0, "the least `SCORE` of a link (default: 0.4, or what suits --score)")
	flags.StringVar(&f.weights, "weights", "", "the `WEIGHTS` of --score combined, as in label=2,token=1,statement=1")
	flags.StringVar(&f.linking.WordNet, "wordnet", "", "the `FOLDER` of WordNet's database, for synonyms in --score token and combined")
	bindModel(cmd, &f.linking.Model)
	flags.StringVar(&f.removed, "removed", "", "write the links that were left out as ambiguous or inconsistent to `FILE`")
	flags.StringVar(&f.scored, "scored", "", "write every candidate that reaches the threshold to `FILE`")
	flags.StringVar(&f.report, "report", "", "also write a page with the two records of each pair side by side to `FILE`.html, which works offline")
	flags.StringVar(&f.decisions, "decisions", "", "the SSSOM `FILE` of decisions to replay, or for --review to add to (default there: a-b.decisions.sssom.tsv beside the source a)")
	flags.BoolVar(&f.isReview, "review", false, "serve a page on which to keep and reject links; -o is written on Save and on Ctrl-C")
	f.server.bind(cmd)
	flags.BoolVar(&f.selectOnly, "select-only", false, "take the arguments for files of scored pairs, as --scored and coalign-beam write them, and only select")
	bindSolver(cmd, &f.solver)
	f.bindTimeLimit(cmd, "bound the selection, and anew the proof of consistency")
	f.endpointFlags.bind(cmd)
	f.reading.bind(cmd)
	return cmd
}

// linkingHeadroom is how far the heap may grow past what is live. Large data sets are mostly flat arrays, which are
// cheap to collect, and the default would double the memory that they need.
const linkingHeadroom = 25

func (f *linkFlags) run(cmd *cobra.Command) error {
	source, target, err := f.sides(cmd)
	if err != nil {
		return err
	}
	f.destinations = []string{f.path, f.removed, f.scored, f.report}
	arguments := append(f.arguments(f.data...), f.linking.Properties, f.decisions)
	if err := cmp.Or(f.checkAlignmentNames(f.path, f.removed, f.scored), checkReportName(f.report), f.needRoomForJSON(), checkStandardInput(arguments), checkDestinations(f.destinations, arguments)); err != nil {
		return err
	}
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	cmd.SetContext(progress.withModel(cmd.Context()))
	if err := f.prepare(cmd, progress, arguments); err != nil {
		return err
	}
	linked, isDecided, err := f.link(cmd, source, target)
	if err != nil {
		return err
	}
	progress.stop()
	summary := f.summarize(linked, isDecided)
	if err := f.write(cmd, linked); err != nil {
		return err
	} else if err := f.finish(cmd, summary); err != nil {
		return err
	}
	printOntologyWarnings(f.messages(cmd), f.readOntologies)
	f.printAlignmentWarnings(f.messages(cmd), f.readAlignments...)
	summary.print(f.messages(cmd))
	return nil
}

func (f *linkFlags) write(cmd *cobra.Command, linked *coalign.Linked) error {
	err := f.writeAlignment(cmd, f.path, linked.Links)
	if err == nil && f.removed != "" {
		err = f.writeAlignment(cmd, f.removed, linked.Removed)
	}
	if err == nil && f.scored != "" {
		err = f.writeAlignment(cmd, f.scored, linked.Alignment())
	}
	return cmp.Or(err, cmd.Context().Err())
}

func (f *linkFlags) sides(cmd *cobra.Command) (source, target link.Data, err error) {
	if target.Endpoint, err = f.endpoint(cmd); err != nil {
		return source, target, err
	}
	switch {
	case target.Endpoint != nil && len(f.data) != 1:
		return source, target, errors.New("the endpoint is the target, so give only the source")
	case target.Endpoint == nil && len(f.data) != 2:
		return source, target, fmt.Errorf("linking takes two data sets, and %d were given; usage: %s", len(f.data), cmd.UseLine())
	case len(f.idColumns) > 2:
		return source, target, errors.New("--id-column can be given once for both tables, or once for each")
	case len(f.sheets) > 2:
		return source, target, errors.New("--sheet can be given once for both workbooks, or once for each")
	}
	source.Name, target.Name = forBothSides(f.data)
	source.IDColumn, target.IDColumn = forBothSides(f.idColumns)
	source.Sheet, target.Sheet = forBothSides(f.sheets)
	return source, target, nil
}

func forBothSides(values []string) (source, target string) {
	if len(values) == 0 {
		return "", ""
	}
	return values[0], values[len(values)-1]
}

// prepare completes the options, with the files that the flags name.
func (f *linkFlags) prepare(cmd *cobra.Command, progress *progress, arguments []string) (err error) {
	options := &f.linking
	options.Limits, options.TimeLimit = f.limits, f.Input.TimeLimit
	for _, path := range []string{f.path, f.removed, f.scored} {
		if format, err := alignment.FormatOf(f.nameOf(path)); err == nil {
			options.Formats = append(options.Formats, format)
		}
	}
	if cmd.Flags().Changed("threshold") {
		options.Threshold = &f.threshold
	}
	if f.weights != "" {
		weights, err := similarity.ParseWeights(f.weights)
		if err != nil {
			return fmt.Errorf("--weights: %w", err)
		}
		options.Weights = link.Weights(weights)
	}
	if options.Solver, err = chooseSolver(f.solver); err != nil {
		return err
	}
	err = f.load(cmd.Context(), progress, arguments...)
	options.Schemas, options.Alignments = f.Input.Ontologies, f.Input.Alignments
	options.Keep, options.Reject = f.Options.Repair.Keep, f.Options.Repair.Reject
	progress.set("linking")
	limitHeadroom(linkingHeadroom)
	return err
}
