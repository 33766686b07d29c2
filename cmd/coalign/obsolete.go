package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
)

// shownObsolete is enough to mend a few rows by hand. The JSON summary has them all.
const shownObsolete = 10

// printObsolete names the obsolete terms that were replaced, and then those that rows still have.
func printObsolete(w io.Writer, r *coalign.Report) {
	replaced := slices.DeleteFunc(slices.Clone(r.Obsolete), func(t coalign.ObsoleteTerm) bool { return !t.Replaced })
	left := slices.DeleteFunc(slices.Clone(r.Obsolete), func(t coalign.ObsoleteTerm) bool { return t.Replaced })
	if len(replaced) > 0 {
		fmt.Fprintf(w, "note: replaced %s, in %s\n", prose.Count(len(replaced), "obsolete term"), countMentions(replaced))
		printTerms(w, r, replaced)
	}
	if len(left) > 0 {
		hint := ""
		if slices.ContainsFunc(left, func(t coalign.ObsoleteTerm) bool { return len(t.Replacements) == 1 }) {
			hint = "; --replace-obsolete rewrites those with one replacement"
		}
		fmt.Fprintf(w, "warning: the rows name %s, in %s%s\n", prose.Count(len(left), "obsolete term"), countMentions(left), hint)
		printTerms(w, r, left)
	}
}

func countMentions(terms []coalign.ObsoleteTerm) string {
	mentions := 0
	for _, t := range terms {
		mentions += t.Rows
	}
	return prose.Count(mentions, "place")
}

func printTerms(w io.Writer, r *coalign.Report, terms []coalign.ObsoleteTerm) {
	for _, t := range terms[:min(len(terms), shownObsolete)] {
		fate := "has no replacement"
		if len(t.Replacements) > 0 {
			fate = "is replaced by " + prose.List(prose.Map(t.Replacements, r.Name), shownClasses)
		}
		if len(t.Consider) > 0 && !t.Replaced {
			fate += "; consider " + prose.List(prose.Map(t.Consider, r.Name), shownClasses)
		}
		fmt.Fprintf(w, "  %s:%d: %s %s\n", prose.OneLine(t.File), t.Line, r.Name(t.IRI), fate)
	}
	if more := len(terms) - shownObsolete; more > 0 {
		fmt.Fprintf(w, "  and %s more, which --json lists\n", prose.Number(more))
	}
}
