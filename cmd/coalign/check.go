package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

type checkFlags struct {
	inputs
	reportFlags
	all    bool
	report string
}

func checkCommand() *cobra.Command {
	f := &checkFlags{}
	cmd := &cobra.Command{
		Use:   "check [ONTOLOGY...] [-a ALIGNMENT]",
		Short: "Find the classes that an alignment makes unsatisfiable, and the rows that break a constraint",
		Long: `Find the classes that an alignment makes unsatisfiable or, without one, all that are, and group them under
their root causes, worst first. Also find the correspondences that break a constraint or a row that says Not.
Exit with 1 if there are any of either.`,
		Example: `  coalign check mouse.owl human.owl -a matched.rdf
  coalign check -a mappings.sssom.tsv --no-new-equivalences --format github`,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.inputs.bind(cmd)
	cmd.Flags().AddFlagSet(f.ConstraintFlags())
	f.outputs.bind(cmd, "write the report to `FILE`; .md is Markdown, .json is JSON and .sarif is SARIF")
	frontend.ChoiceVar(cmd.Flags(), &f.format, "format", "the format of the report; auto goes by the extension, and github is for workflow annotations",
		"auto", "text", "markdown", "json", "sarif", "github")
	cmd.Flags().BoolVar(&f.all, "all", false, "show every cause, class and violation, as a report in a file does")
	bindReport(cmd, &f.report)
	f.reading.bind(cmd)
	return cmd
}

// checkSummary is the object that `check --json` prints.
type checkSummary struct {
	// Passed says that it is coherent and meets every constraint, as far as the coverage goes.
	Passed        bool         `json:"passed"`
	Coherent      bool         `json:"coherent"`
	Consistent    bool         `json:"consistent"`
	Classes       int          `json:"classes"`
	Unsatisfiable []string     `json:"unsatisfiable"`
	Exempt        []string     `json:"exempt"`
	Causes        []finding    `json:"causes"`
	Constraints   []constraint `json:"constraints"`
	Violations    []finding    `json:"violations"`
	Stopped       string       `json:"stopped,omitempty"`
	inputSummary

	checked      *coalign.Checked
	causes       []coalign.RootCause
	explanations []*coalign.Explanation // by violation
}

func (f *checkFlags) run(cmd *cobra.Command) error {
	f.destinations = []string{f.path, f.report}
	if err := cmp.Or(checkDestinations(f.destinations, f.arguments()), checkReportName(f.report)); err != nil {
		return err
	}
	if name := strings.TrimSuffix(strings.ToLower(f.path), ".json"); f.format == "auto" && strings.HasSuffix(name, ".sarif") {
		f.format = "sarif"
	}
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	s, err := f.check(cmd.Context(), progress)
	if err != nil {
		return err
	}
	progress.stop()

	err = f.deliverReport(cmd, s, func(w io.Writer, format string) error { return f.writeFaults(w, format, s) })
	if err == nil && f.report != "" {
		err = f.writeCheckReport(cmd, s)
	}
	if err == nil {
		err = f.finish(cmd, s)
	}
	if err != nil {
		return err
	}
	messages := f.messages(cmd)
	printLine(messages, f.unfinished(s))
	f.printWarnings(messages, &s.checked.Report, s.Exempt)
	if len(f.Input.Alignments) == 0 && !s.Coherent && !f.Input.Lenient {
		fmt.Fprintf(messages, "note: the ontologies themselves are incoherent%s\n", f.lenientHint())
	}
	f.printVerdict(messages, s)
	printConstraints(messages, s.checked, s.Constraints)
	switch {
	case !s.Coherent || len(s.Violations) > 0:
		return errIncoherent
	case !s.Passed && s.isGate():
		return errors.New("the constraints were not checked to the end")
	default:
		return nil
	}
}

// isGate reports whether a flag asked for a constraint.
func (s *checkSummary) isGate() bool {
	return slices.ContainsFunc(s.Constraints, func(c constraint) bool { return c.Name != denials })
}

func (f *checkFlags) check(ctx context.Context, progress *progress) (*checkSummary, error) {
	if err := f.load(ctx, progress); err != nil {
		return nil, err
	}
	options := f.CheckOptions()
	if asked := judgeConstraints(&coalign.Checked{}, options); len(asked) > 0 && len(f.Input.Alignments) == 0 {
		return nil, fmt.Errorf("there is no alignment to check against %v; give it with -a FILE", asked[0])
	}
	progress.countDown("reasoning", f.Input.TimeLimit)
	checked, err := coalign.CheckWith(ctx, f.Input, options)
	if err != nil {
		return nil, err
	}
	progress.countDown("looking for root causes", f.Input.TimeLimit)
	s := &checkSummary{
		Passed:   checked.Coherent && len(checked.Violations) == 0 && checked.Stopped == nil,
		Coherent: checked.Coherent, Consistent: !checked.Inconsistent, Classes: checked.Classes, Unsatisfiable: frontend.OrEmpty(checked.Unsatisfiable),
		Exempt: frontend.OrEmpty(checked.Exempt), Constraints: judgeConstraints(checked, options), inputSummary: summarizeInput(&checked.Report),
		Stopped: frontend.Stopped(checked.Stopped), checked: checked, causes: checked.RootCauses(ctx),
	}
	progress.countDown("explaining the violations", f.Input.TimeLimit)
	ctx, cancel := frontend.WithLimit(ctx, f.Input.TimeLimit)
	defer cancel()
	explained := len(checked.Violations)
	if f.isAbridged() && f.report == "" {
		explained = shownCauses
	}
	if s.explanations, err = explainViolations(ctx, checked, explained); err != nil {
		return nil, err
	}
	s.Causes, s.Violations = describeCauses(checked, s.causes), describeViolations(checked, options, s.explanations)
	return s, nil
}

func (f *checkFlags) unfinished(s *checkSummary) string {
	if len(s.Constraints) > 0 {
		return f.Unfinished(s.checked.Stopped, "there may be more faults")
	}
	return f.Unfinished(s.checked.Stopped, "more classes may be unsatisfiable")
}

func describeCauses(checked *coalign.Checked, causes []coalign.RootCause) []finding {
	findings := []finding{}
	for i, cause := range causes {
		title := fmt.Sprintf("Cause %d, behind %s: this makes %s.", i+1, prose.Count(len(cause.Classes), "class"), cause.Harm.Text)
		f := newFinding(&checked.Report, title, &cause.Explanation)
		f.Cycle, f.Classes, f.classNames = cause.Cycle, cause.Classes, prose.Map(cause.Classes, checked.Name)
		findings = append(findings, f)
	}
	return findings
}

// isAbridged reports whether the report is for a terminal.
func (f *checkFlags) isAbridged() bool {
	_, inWords := styles[f.chosenFormat()]
	return inWords && !f.all && f.path == ""
}

func (f *checkFlags) writeFaults(w io.Writer, format string, s *checkSummary) error {
	if write, annotates := map[string]func(io.Writer, []annotation, []string) error{"sarif": writeSARIF, "github": writeWorkflowCommands}[format]; annotates {
		caveats := printed(func(w io.Writer) {
			if printLine(w, f.unfinished(s)); !s.Coverage.Complete {
				printCoverage(w, s.Coverage)
			}
		})
		return write(w, annotate(&s.checked.Report, f.Input.Alignments, slices.Concat(s.Causes, s.Violations)), caveats)
	}
	if !f.isAbridged() {
		return writeFindings(w, format, slices.Concat(s.Causes, s.Violations), s.Classes)
	}
	causes, violations := s.Causes[:min(len(s.Causes), shownCauses)], s.Violations[:min(len(s.Violations), shownCauses)]
	var more []string
	if rest := s.Causes[len(causes):]; len(rest) > 0 {
		more = append(more, fmt.Sprintf("%s more, each behind at most %s", prose.Number(len(rest)), prose.Count(len(rest[0].Classes), "class")))
		if len(violations) > 0 {
			more[0] = prose.Count(len(rest), "more root cause")
		}
	}
	if rest := len(s.Violations) - len(violations); rest > 0 {
		more = append(more, prose.Count(rest, "more violation"))
	}
	if err := writeFindings(w, format, slices.Concat(causes, violations), shownClasses); err != nil || more == nil {
		return err
	}
	_, err := fmt.Fprintf(w, "\n%s; --all shows them.\n", prose.List(more, len(more)))
	return err
}

// printVerdict speaks only of coherence.
func (f *checkFlags) printVerdict(w io.Writer, s *checkSummary) {
	switch count := len(s.Unsatisfiable); {
	case !s.Consistent:
		fmt.Fprint(w, "Inconsistent: the alignment leaves the merge without any model. ")
	case !s.Coherent:
		fmt.Fprintf(w, "Incoherent: %s of %s %s unsatisfiable, from %s. ",
			prose.Number(count), prose.Count(s.Classes, "class"), prose.Agree(count, "is", "are"), prose.Count(len(s.Causes), "root cause"))
	case len(s.Constraints) > 0 && s.Constraints[0].Name == coherence:
		fmt.Fprint(w, "Incoherent: that showed only in the search for violations. ")
	case len(f.Input.Ontologies) == 0:
		fmt.Fprintln(w, "No ontology was given, so nothing is known of coherence.")
		return
	case s.Correspondences > 0:
		printGuarantee(w, "no class becomes unsatisfiable under "+prose.Count(s.Correspondences, "correspondence"), s.Coverage)
		return
	default:
		printGuarantee(w, "no class is unsatisfiable", s.Coverage)
		return
	}
	printCoverage(w, s.Coverage)
}
