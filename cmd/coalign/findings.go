package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

// finding is one thing explained. It is written as text, Markdown or JSON.
type finding struct {
	Title string `json:"title"`
	// Correspondence and Cause are set for a correspondence. The cause is "kept" if it was not removed.
	Correspondence *frontend.Correspondence `json:"correspondence,omitempty"`
	Cause          string                   `json:"cause,omitempty"`
	Harm           *coalign.Harm            `json:"harm,omitempty"`
	// Correspondences and Axioms do the harm, together with Correspondence if that is set.
	Correspondences []frontend.Correspondence `json:"correspondences"`
	Axioms          []coalign.Axiom           `json:"axioms"`
	Minimal         bool                      `json:"minimal"`
	// Classes lists the IRIs of the unsatisfiable classes that are put down to a root cause.
	Classes []string `json:"classes,omitempty"`
	Cycle   int      `json:"cycle,omitempty"`
	// Constraint names what the correspondence breaks, in a check.
	Constraint string `json:"constraint,omitempty"`
	// Holds answers a question about a relation: "yes", "with-removed", "no" or "unknown".
	Holds string `json:"holds,omitempty"`
	// Margin is set for a removal that has one, and margin words it.
	*frontend.Margin

	margin     string
	classNames []string
	// row and rows are Correspondence and Correspondences as they were read.
	row  alignment.Correspondence
	rows []alignment.Correspondence
}

func (f finding) about(r *coalign.Report, c alignment.Correspondence, cause string) finding {
	f.Correspondence, f.row, f.Cause = &frontend.ToJSON(r, c)[0], c, cause
	return f
}

// weighed words a correspondence with its confidence.
func weighed(r *coalign.Report, c alignment.Correspondence) string {
	return frontend.ToJSON(r, c)[0].String()
}

func newFinding(r *coalign.Report, title string, e *coalign.Explanation) finding {
	if e == nil {
		return finding{Title: title, Correspondences: frontend.ToJSON(r), Axioms: []coalign.Axiom{}, Minimal: true}
	}
	return finding{Title: title, Harm: &e.Harm, Correspondences: frontend.ToJSON(r, e.Correspondences...), Axioms: frontend.OrEmpty(e.Axioms), Minimal: e.Minimal, rows: e.Correspondences}
}

// style is how a format lays a finding out.
type style struct {
	title, section, item, note string // each a format with one %s
	escape                     func(string) string
}

var styles = map[string]style{
	"text":     {"%s\n", "  %s:\n", "    %s\n", "  %s\n", func(text string) string { return text }},
	"markdown": {"## %s\n", "\n%s:\n\n", "- %s\n", "\n%s\n", escapeMarkdown},
}

// escapeMarkdown keeps users' text from becoming markup, HTML or a link.
func escapeMarkdown(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		if strings.ContainsRune("\\`*_[]<>&|~#$!@", r) || r == ':' && strings.HasPrefix(text[i:], "://") || r == '.' && strings.HasSuffix(text[:i], "www") ||
			i == 0 && strings.ContainsRune("+-", r) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return escaped.String()
}

// notableCycle is more classes than a few correspondences make equivalent in the ordinary way.
const notableCycle = 10

// writeFindings names at most so many classes of a root cause.
func writeFindings(w io.Writer, format string, findings []finding, mostClasses int) error {
	s, out := styles[format], bufio.NewWriter(w)
	section := func(heading string, items []string) {
		if len(items) > 0 {
			fmt.Fprintf(out, s.section, heading)
		}
		for _, item := range items {
			fmt.Fprintf(out, s.item, s.escape(item))
		}
	}
	for i, f := range findings {
		if i > 0 {
			fmt.Fprintln(out)
		}
		fmt.Fprintf(out, s.title, s.escape(f.Title))
		heading := "correspondences"
		if f.Constraint != "" {
			heading = "together with"
		} else if f.Correspondence != nil {
			heading = "together with the kept " + prose.Agree(len(f.Correspondences), "correspondence", heading)
		}
		section(heading, prose.Map(f.Correspondences, frontend.Correspondence.String))
		section("axioms", prose.Map(f.Axioms, coalign.Axiom.String))
		if len(f.classNames) > mostClasses {
			section("unsatisfiable", []string{prose.List(f.classNames, mostClasses)})
		} else {
			section("unsatisfiable", f.classNames)
		}
		if f.margin != "" {
			fmt.Fprintf(out, s.note, s.escape(f.margin))
		}
		if f.Cycle > notableCycle {
			fmt.Fprintf(out, s.note, "That class is one of "+prose.Number(f.Cycle)+" that all inherit from each other, so they may share more conflicts than this one.")
		}
		if !f.Minimal {
			fmt.Fprintf(out, s.note, "The time ran out before this was worked out in full.")
		}
	}
	return out.Flush()
}
