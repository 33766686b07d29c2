package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/app/incoherence"
	"github.com/coalign/coalign/internal/prose"
)

// evalReport lays scores out as text or Markdown.
type evalReport struct {
	strings.Builder
	markdown, all bool
}

func writeEvaluation(w io.Writer, format string, summary evalSummary, all bool) error {
	r := &evalReport{markdown: format == "markdown", all: all}
	summary.writeTo(r)
	_, err := io.WriteString(w, strings.TrimPrefix(r.String(), "\n"))
	return err
}

func (t *scoredTask) writeTo(r *evalReport) {
	r.table(append(relationRows(t.Relations), scoreRow("all", t.Score)))
	r.sentences(slices.Concat(fallOutSentences(t.FallOut), incoherenceSentences(t.Incoherence), adjustmentSentences(t.Adjustments)))
	r.sweep(t.Sweep, "F1")
	r.mistakes(t, "")
}

func (s *scoredFolder) writeTo(r *evalReport) {
	rows := [][]string{scoreHeader("task")}
	if len(s.Verdicts) > 0 {
		rows[0] = append(rows[0], "fall-out", "unsatisfiable", "must go", "verdict")
	}
	var notes []string
	for _, t := range s.Tasks {
		rows = append(rows, append(scoreRow(t.Task, t.Score), t.logicCells()...))
		for _, sentence := range adjustmentSentences(t.Adjustments) {
			notes = append(notes, t.Task+": "+sentence)
		}
	}
	r.table(append(rows, scoreRow("micro average", s.Micro), append([]string{"macro average", "", "", ""}, measureCells(s.Macro)...)))
	if len(s.Relations) > 1 {
		r.table(relationRows(s.Relations))
	}
	r.sentences(slices.Concat(s.sentences(), fallOutSentences(s.FallOut), notes))
	r.sweep(s.Sweep, "micro-averaged F1")
	if r.all {
		for _, t := range s.Tasks {
			r.mistakes(t, " in "+t.Task)
		}
	}
}

func (s *scoredFolder) sentences() (sentences []string) {
	if count := len(s.Unanswered); count > 0 {
		sentences = append(sentences, fmt.Sprintf("Without an answer, and scored as empty: %s (%s).", prose.Count(count, "task"), prose.List(s.Unanswered, shownFiles)))
	}
	if len(s.Verdicts) > 0 {
		sentences = append(sentences, fmt.Sprintf("Answers proved coherent: %d. Incoherent: %d. Unproved: %d.",
			s.Verdicts[incoherence.Coherent], s.Verdicts[incoherence.Incoherent], s.Verdicts[incoherence.Unproved]))
	}
	return sentences
}

func (t *scoredTask) logicCells() []string {
	if t.Incoherence == nil || t.Alignment == "" {
		return nil
	}
	fallOut := ""
	if t.FallOut != nil {
		fallOut = smallShare(t.FallOut.Share)
	}
	cell := func(s incoherence.Share) string {
		if s.Exact {
			return percentage(s.Share)
		}
		return "≥ " + percentage(s.Share)
	}
	return []string{fallOut, cell(t.Incoherence.Unsatisfiable), cell(t.Incoherence.MustGo), string(t.Incoherence.Verdict)}
}

func scoreHeader(first string) []string {
	return []string{first, "found", "expected", "correct", "precision", "recall", "F1"}
}

func scoreRow(name string, s evaluation.Score) []string {
	return append([]string{name, prose.Number(s.Found), prose.Number(s.Expected), prose.Number(s.Correct)}, measureCells(s.Measures)...)
}

func measureCells(m evaluation.Measures) []string {
	return prose.Map([]float64{m.Precision, m.Recall, m.F1}, func(measure float64) string { return strconv.FormatFloat(measure, 'f', 3, 64) })
}

func relationRows(scores map[alignment.Relation]evaluation.Score) [][]string {
	rows := [][]string{scoreHeader("relation")}
	for _, relation := range slices.Sorted(maps.Keys(scores)) {
		rows = append(rows, scoreRow(string(relation), scores[relation]))
	}
	return rows
}

// smallShare keeps three digits, since the fall-out among millions of pairs rounds to nothing.
func smallShare(share float64) string { return strconv.FormatFloat(share, 'g', 3, 64) }

func percentage(share float64) string {
	if 0 < share && share < 0.001 {
		return strconv.FormatFloat(100*share, 'g', 1, 64) + "%"
	}
	return strconv.FormatFloat(100*share, 'f', 1, 64) + "%"
}

func fallOutSentences(f *evaluation.FallOut) []string {
	if f == nil {
		return nil
	}
	return []string{fmt.Sprintf("Fall-out: %s, or %s of the %s that the reference leaves unrelated.",
		smallShare(f.Share), prose.Number(f.Related), prose.Count(f.Unrelated, "pair"))}
}

func incoherenceSentences(d *incoherence.Degree) []string {
	words := func(s incoherence.Share, noun string) string {
		text := fmt.Sprintf("%s of %s (%s)", prose.Number(s.Count), prose.Count(s.Of, noun), percentage(s.Share))
		if s.Exact {
			return text
		}
		return "at least " + text
	}
	switch {
	case d == nil:
		return nil
	case d.Verdict == incoherence.Coherent:
		return []string{"Coherent: no class becomes unsatisfiable."}
	case d.Verdict == incoherence.Unproved:
		return []string{"No conflict was found, but not every axiom was used, so coherence is unproved; 'coalign check' says which were not."}
	default:
		return []string{fmt.Sprintf("Incoherent: %s %s unsatisfiable, and %s must go.",
			words(d.Unsatisfiable, "class"), prose.Agree(d.Unsatisfiable.Count, "is", "are"), words(d.MustGo, "correspondence"))}
	}
}

func adjustmentSentences(a evaluation.Adjustments) (sentences []string) {
	if a.Swapped {
		sentences = append(sentences, "The alignment has source and target swapped, and was read the other way round.")
	} else if a.Mirrored > 0 {
		sentences = append(sentences, "Read the other way round, from target to source: "+prose.Count(a.Mirrored, "correspondence")+".")
	}
	var uncounted []string
	for _, kind := range []struct {
		count int
		words string
	}{
		{a.Duplicates, "repeated"}, {a.Negated, "negated"}, {a.BelowThreshold, "below the threshold"},
		{a.Undecided, "that the reference marks with ?"}, {a.Uncovered, "with neither end in the reference"},
	} {
		if kind.count > 0 {
			uncounted = append(uncounted, prose.Number(kind.count)+" "+kind.words)
		}
	}
	if len(uncounted) > 0 {
		sentences = append(sentences, "Not counted: "+prose.List(uncounted, len(uncounted))+".")
	}
	return sentences
}

// escape keeps users' text as text.
func (r *evalReport) escape(text string) string {
	if r.markdown {
		return escapeMarkdown(prose.OneLine(text))
	}
	return prose.OneLine(text)
}

// table writes rows under a header, the first column to the left and the others to the right.
func (r *evalReport) table(rows [][]string) {
	r.WriteByte('\n')
	widths := make([]int, len(rows[0]))
	for i, row := range rows {
		rows[i] = append(prose.Map(row, r.escape), make([]string, len(widths)-len(row))...)
		for column, cell := range rows[i] {
			widths[column] = max(widths[column], utf8.RuneCountInString(cell))
		}
	}
	widths[0] = -widths[0]
	for i, row := range rows {
		for column, cell := range row {
			row[column] = fmt.Sprintf("%*s", widths[column], cell)
		}
		if !r.markdown {
			fmt.Fprintln(r, strings.TrimRight(strings.Join(row, "  "), " "))
			continue
		}
		fmt.Fprintln(r, "|", strings.Join(row, " | "), "|")
		if i == 0 {
			fmt.Fprintln(r, "|---|"+strings.Repeat("--:|", len(row)-1))
		}
	}
}

func (r *evalReport) sentences(sentences []string) {
	for i, sentence := range sentences {
		if i == 0 || r.markdown {
			r.WriteByte('\n')
		}
		fmt.Fprintln(r, r.escape(sentence))
	}
}

func (r *evalReport) mistakes(t *scoredTask, where string) {
	r.list("False"+where, prose.Map(t.False, frontend.Correspondence.String))
	r.list("Missing"+where, prose.Map(t.Missing, func(c frontend.Correspondence) string { return c.Text }))
}

func (r *evalReport) list(title string, items []string) {
	if len(items) == 0 {
		return
	}
	heading, line := "\n%s (%s):\n", "  %s\n"
	if r.markdown {
		heading, line = "\n## %s (%s)\n\n", "- %s\n"
	}
	fmt.Fprintf(r, heading, r.escape(title), prose.Number(len(items)))
	if !r.all && len(items) > shownMistakes {
		items = append(items[:shownMistakes], "and "+prose.Number(len(items)-shownMistakes)+" more; --all shows them")
	}
	for _, item := range items {
		fmt.Fprintf(r, line, r.escape(item))
	}
}
