package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/prose"
)

func bindReport(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVar(path, "report", "", "also write a page with a diagram of each conflict to `FILE`.html, which works offline")
}

func checkReportName(path string) error {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" && !isStream(path) {
		return fmt.Errorf("%s: --report writes HTML, so end the name in .html", path)
	}
	return nil
}

func (in *inputs) fileNames() []string {
	return prose.Map(slices.Concat(in.ontologies, in.alignments), filepath.Base)
}

func (in *inputs) writePage(cmd *cobra.Command, path string, p *page.Page) error {
	p.Command, p.Files = cmd.Name(), in.fileNames()
	return deliver(cmd, path, p.Write)
}

// printed returns the lines of a message, so that a page says what the terminal does.
func printed(write func(io.Writer)) (lines []string) {
	var text strings.Builder
	write(&text)
	for line := range strings.Lines(text.String()) {
		lines = append(lines, strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(line), "warning: "), "note: "))
	}
	return lines
}

// pageSummary leaves it to the caller to add warnings of its own.
func (s *repairSummary) pageSummary(searchSpace string) page.Summary {
	r := s.repaired
	guarantee := printed(func(w io.Writer) { printGuarantee(w, "no class becomes unsatisfiable", r.Coverage) })
	summary := page.Summary{
		Verdict: "Coherent and optimal", Tone: page.Proved, Claims: []string{s.optimality(searchSpace), guarantee[0]}, Gaps: guarantee[1:],
		Warnings: printed(func(w io.Writer) { s.flags.printWarnings(w, &r.Report, r.Exempt) }),
	}
	if shortfall := s.flags.Shortfall(r); shortfall != "" {
		summary.Claims = slices.Insert(summary.Claims, 0, shortfall)
	}
	if r.Objective != coalign.TotalConfidence {
		summary.Claims = append(summary.Claims, "Scores and margins are in "+weights[r.Objective]+"; the confidences shown are as given.")
	}
	if ties := frontend.TiesLine(r); ties != "" {
		summary.Claims = append(summary.Claims, ties)
	}
	switch complete := r.Coverage.Complete; {
	case r.Optimal && !complete:
		summary.Verdict, summary.Tone = "Coherent and optimal under the axioms used", page.Qualified
	case !complete:
		summary.Verdict, summary.Tone = "Coherent under the axioms used, not proved optimal", page.Qualified
	case !r.Optimal:
		summary.Verdict, summary.Tone = "Coherent, not proved optimal", page.Qualified
	}
	return summary
}

// writeReport gives the explanations a time limit of their own.
func (s *repairSummary) writeReport(cmd *cobra.Command, searchSpace string, warnings ...string) error {
	f := s.flags
	if f.report == "" {
		return nil
	}
	summary := s.pageSummary(searchSpace)
	summary.Warnings = slices.Concat(summary.Warnings, warnings, printed(s.printUnmatchedChoices))
	ctx, cancel := frontend.WithLimit(cmd.Context(), f.Input.TimeLimit)
	defer cancel()
	progress := startProgress(f.messages(cmd))
	defer progress.stop()
	progress.set("explaining the conflicts for the report (Ctrl-C leaves out the rest)")
	p, warning, err := page.OfRepair(ctx, s.repaired, summary, f.decided)
	if err != nil {
		return err
	}
	progress.stop()
	if warning != "" {
		fmt.Fprintf(f.messages(cmd), "warning: %s: %s\n", f.report, warning)
	}
	return f.writePage(cmd, f.report, p)
}

func (f *checkFlags) writeCheckReport(cmd *cobra.Command, s *checkSummary) error {
	verdict := printed(func(w io.Writer) { f.printVerdict(w, s) })
	summary := page.Summary{
		Tone: page.Failed, Gaps: verdict[1:],
		Claims:   slices.Concat(printed(func(w io.Writer) { printConstraints(w, s.checked, s.Constraints) }), verdict[:1]),
		Warnings: printed(func(w io.Writer) { f.printWarnings(w, &s.checked.Report, s.Exempt) }),
	}
	switch {
	case !s.Consistent:
		summary.Verdict = "Inconsistent"
	case !s.Coherent:
		summary.Verdict = "Incoherent"
	case len(s.Violations) > 0:
		summary.Verdict = "Constraints violated"
	case len(s.Constraints) > 0 && !s.Passed:
		summary.Verdict, summary.Tone = "Constraints not proved", page.Qualified
	case len(s.Constraints) == 0 && len(f.Input.Ontologies) == 0:
		summary.Verdict, summary.Tone = "Nothing to check against", page.Qualified
	case len(f.Input.Ontologies) == 0:
		summary.Verdict, summary.Tone = "Constraints met", page.Proved
	case len(s.Constraints) > 0:
		summary.Verdict, summary.Tone = "Coherent, and constraints met", page.Proved
	default:
		summary.Verdict, summary.Tone = "Coherent", page.Proved
	}
	if summary.Tone == page.Proved && !s.Coverage.Complete {
		summary.Verdict, summary.Tone = summary.Verdict+" under the axioms used", page.Qualified
	}
	return f.writePage(cmd, f.report, page.OfCheck(f.Input.Alignments, s.checked, s.causes, s.explanations, summary))
}
