package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

type explainFlags struct {
	searchFlags
	reportFlags
	entity string
}

func explainCommand() *cobra.Command {
	f := &explainFlags{}
	cmd := &cobra.Command{
		Use:   "explain [ONTOLOGY...] [-a ALIGNMENT] [ENTITY]",
		Short: "Show the axioms behind a removed correspondence, an unsatisfiable class or a subsumption",
		Long: `Show, for each correspondence that a repair removes, the kept ones that it conflicts with, the class that
would be unsatisfiable, and the axioms. The flags of repair choose the repair.

ENTITY narrows that down. It is an IRI, an identifier, a name that coalign has printed, a label or a local name.
For a class that the alignment makes unsatisfiable, that is explained too. "A < B", or with = or >, asks why that
correspondence was removed or else why it holds in the repaired merge.`,
		Example: `  coalign explain mouse.owl human.owl -a matched.rdf -o removals.md
  coalign explain mouse.owl human.owl -a matched.rdf "tooth substance"
  coalign explain mouse.owl human.owl -a matched.rdf "pelvis organ = Reproductive_System_Part"
  coalign explain uberon.obo "UBERON:0000948 < organ"`,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.inputs.bind(cmd)
	f.reportFlags.bind(cmd)
	cmd.Flags().StringVar(&f.entity, "entity", "", "the `ENTITY`, where a file has the same name")
	f.searchFlags.bind(cmd)
	f.reading.bind(cmd)
	return cmd
}

func (f *explainFlags) run(cmd *cobra.Command) error {
	if err := f.claimShare(); err != nil {
		return err
	}
	if last := len(f.ontologies) - 1; f.entity == "" && last >= 0 && last+len(f.alignments) > 0 && !exists(f.ontologies[last]) && !looksLikeFile(f.ontologies[last]) {
		f.entity, f.ontologies = f.ontologies[last], f.ontologies[:last]
	}
	f.destinations = []string{f.path}
	if err := checkDestinations(f.destinations, f.arguments(f.decisions)); err != nil {
		return err
	}
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	cmd.SetContext(progress.withModel(cmd.Context()))
	if err := f.prepare(cmd.Context(), progress); err != nil {
		return err
	}
	if len(f.Input.Alignments) == 0 && f.entity == "" {
		return errors.New("there is nothing to explain; give an alignment with -a FILE, or name a class")
	}
	subject, err := parseSubject(f.Input, f.entity)
	if err != nil {
		return err
	}
	progress.countDown("reasoning", f.Input.TimeLimit)
	e := &explainer{settings: &f.Settings, subject: subject}
	if err := cmp.Or(e.explainClasses(cmd.Context()), e.explainCorrespondences(cmd.Context(), f.Options.Repair), cmd.Context().Err()); err != nil {
		return err
	}
	progress.stop()

	if e.findings == nil && subject != nil {
		return fmt.Errorf("%q is neither a class nor in any correspondence", f.entity)
	}
	summary := explainSummary{e.weighedFindings(), summarizeInput(e.report), e.summary}
	if err := f.deliverReport(cmd, summary, summary.write); err != nil {
		return err
	} else if err := f.finish(cmd, summary); err != nil {
		return err
	}
	messages := f.messages(cmd)
	printLine(messages, e.shortfall)
	f.printWarnings(messages, e.report, nil)
	fmt.Fprint(messages, e.summary)
	printCoverage(messages, e.report.Coverage)
	printLine(messages, e.ties)
	return nil
}

// explainSummary is the object that `explain --json` prints.
type explainSummary struct {
	Explanations []weighedFinding `json:"explanations"`
	inputSummary
	// kept says how much the repair keeps.
	kept string
}

// weighedFinding has, under --rescore, the evidence for each correspondence that a finding names.
type weighedFinding struct {
	finding
	Evidence []evidenceJSON `json:"evidence,omitempty"`
}

type evidenceJSON struct {
	Correspondence frontend.Correspondence `json:"correspondence"`
	coalign.Weighing
}

func (s explainSummary) write(w io.Writer, format string) error {
	style, out := styles[format], bufio.NewWriter(w)
	if len(s.Explanations) == 0 {
		fmt.Fprintf(out, style.title, "There is nothing to explain.")
		fmt.Fprintf(out, style.note, s.kept+"None is removed or weakened.")
	}
	for i, f := range s.Explanations {
		if i > 0 {
			fmt.Fprintln(out)
		}
		if err := writeFindings(out, format, []finding{f.finding}, 0); err != nil {
			return err
		}
		for _, e := range f.Evidence {
			fmt.Fprintf(out, style.section, style.escape(e.Correspondence.Text)+" weighs "+prose.Score(e.Weight)+", by these log-odds")
			for _, part := range e.Parts {
				fmt.Fprintf(out, style.item, style.escape(part.String()))
			}
			if len(e.Parts) == 0 {
				fmt.Fprintf(out, style.item, "nothing speaks for it or against it")
			}
		}
	}
	return out.Flush()
}

type explainer struct {
	settings                 *frontend.Settings
	subject                  *subject // nil for every removal
	findings                 []finding
	report                   *coalign.Report
	evidence                 *coalign.Evidence // nil unless the repair was rescored
	summary, shortfall, ties string
}

func (e *explainer) weighedFindings() []weighedFinding {
	all := make([]weighedFinding, len(e.findings))
	for i, f := range e.findings {
		if all[i].finding = f; e.evidence == nil || f.Correspondence == nil {
			continue
		}
		for _, c := range append([]alignment.Correspondence{f.row}, f.rows...) {
			if weighing, found := e.evidence.For(c); found {
				all[i].Evidence = append(all[i].Evidence, evidenceJSON{frontend.ToJSON(e.report, c)[0], weighing})
			}
		}
	}
	return all
}

func (e *explainer) explainClasses(ctx context.Context) error {
	if e.subject == nil || len(e.subject.classes) == 0 {
		return nil
	}
	checked, err := coalign.Check(ctx, e.settings.Input)
	if err != nil {
		return err
	}
	e.report, e.shortfall = &checked.Report, e.settings.Unfinished(checked.Stopped, "more classes may be unsatisfiable")
	for _, iri := range e.subject.classes {
		title := checked.Name(iri) + " is satisfiable."
		var explanation *coalign.Explanation
		if slices.Contains(checked.Unsatisfiable, iri) || slices.Contains(checked.Exempt, iri) {
			if explanation, err = checked.Explain(ctx, iri); err != nil {
				return err
			}
			title = checked.Name(iri) + " is unsatisfiable."
			if explanation.Harm.Kind == coalign.Inconsistency {
				title = checked.Name(iri) + " is unsatisfiable, because the merge is inconsistent."
			}
		} else if !checked.Coverage.Complete {
			title = checked.Name(iri) + " is satisfiable under the axioms used."
		}
		e.findings = append(e.findings, newFinding(e.report, title, explanation))
	}
	return nil
}

// timeForExplainedMargins is the least that margins get here, where they are part of what is asked for.
const timeForExplainedMargins = 2 * time.Second

func (e *explainer) explainCorrespondences(ctx context.Context, options coalign.RepairOptions) error {
	asksRelation := e.subject != nil && e.subject.targets != nil
	if e.subject != nil && !asksRelation && !slices.ContainsFunc(e.settings.Input.Alignments, func(a *alignment.Alignment) bool {
		return slices.ContainsFunc(a.Correspondences, e.subject.covers)
	}) {
		return nil
	}
	start := time.Now()
	repaired, err := coalign.Repair(ctx, e.settings.Input, options)
	if err != nil {
		return err
	}
	e.report, e.shortfall = &repaired.Report, e.settings.Shortfall(repaired)
	if repaired.Objective == coalign.TotalEvidence {
		if e.evidence, err = repaired.Evidence(ctx); err != nil {
			return err
		}
	}
	if len(e.settings.Input.Alignments) > 0 {
		e.summary = fmt.Sprintf("The repair keeps %s of %s. ", prose.Number(repaired.Kept), prose.Count(repaired.Correspondences, "correspondence"))
		if !repaired.Optimal {
			e.summary += "It is not proved optimal. "
		}
	}
	isAsked := func(removal coalign.Removal) bool {
		return e.subject == nil || e.subject.covers(removal.Correspondence)
	}
	if slices.ContainsFunc(repaired.ClosestFirst(), isAsked) {
		if err := e.settings.FindMargins(ctx, repaired, start, timeForExplainedMargins); err != nil {
			return err
		}
	}
	e.ties = frontend.TiesLine(repaired)
	for _, removal := range repaired.ClosestFirst() {
		if isAsked(removal) {
			if err := e.explainRemoval(ctx, repaired, removal); err != nil {
				return err
			}
			f := &e.findings[len(e.findings)-1]
			f.Margin, f.margin = frontend.MarginToJSON(e.report, removal.Margin), repaired.DescribeMargin(removal.Margin)
		}
	}
	for _, c := range repaired.Alignment.Correspondences {
		if e.subject != nil && e.subject.covers(c) && !c.Negated {
			e.addCorrespondence(c, "kept", newFinding(e.report, weighed(e.report, c)+" is kept.", nil))
		}
	}
	if asksRelation {
		return e.explainRelation(ctx, repaired)
	}
	return nil
}

func (e *explainer) explainRemoval(ctx context.Context, repaired *coalign.Repaired, removal coalign.Removal) error {
	title := weighed(e.report, removal.Correspondence) + " is removed: it "
	if removal.Cause != coalign.CauseConflict {
		if removal.Remains != "" {
			title = weighed(e.report, removal.Correspondence) + " " // the reason says that it is weakened
		}
		f := newFinding(e.report, title+removal.Reason+".", nil)
		f.rows = removal.Against
		e.addCorrespondence(removal.Correspondence, string(removal.Cause), f)
		return nil
	}
	if removal.Remains != "" {
		title = fmt.Sprintf("%s is weakened to %s: as = it ", weighed(e.report, removal.Correspondence), removal.Remains)
	}
	explanation, err := repaired.Explain(ctx, removal)
	if err != nil {
		return err
	}
	explanation.Correspondences = slices.DeleteFunc(explanation.Correspondences, func(c alignment.Correspondence) bool { return c == removal.Correspondence })
	e.addCorrespondence(removal.Correspondence, string(removal.Cause), newFinding(e.report, title+"makes "+explanation.Harm.Text+".", explanation))
	return nil
}

func (e *explainer) addCorrespondence(c alignment.Correspondence, cause string, f finding) {
	e.findings = append(e.findings, f.about(e.report, c, cause))
}
