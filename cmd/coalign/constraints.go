package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
)

// constraint is what a check was asked to test beside coherence, and how that came out.
type constraint struct {
	// Name is that of its flag, or denials.
	Name string `json:"name"`
	// Status is "met", "violated" or "unproved". One fault can hide another, so none is met unless all are.
	Status     string `json:"status"`
	Violations int    `json:"violations"`
}

const denials, coherence = "denials", "coherence"

func (c constraint) String() string {
	switch c.Name {
	case denials:
		return "the denials"
	case coherence:
		return c.Name
	default:
		return "--" + c.Name
	}
}

// ruleMeanings describes what a fault may be reported under.
var ruleMeanings = map[string]string{
	coherence:             "The merge must be consistent, and no class may become unsatisfiable.",
	"one-to-one":          "An entity may correspond to at most one entity of each vocabulary.",
	"at-most-one":         "An entity may have at most one exact match in the vocabulary.",
	"no-new-equivalences": "No two classes of one vocabulary may become equivalent.",
	"conservative":        "No class may come under another of its vocabulary.",
	"coherent-properties": "No property may become empty.",
	denials:               "What a row that says Not denies, or an integrity condition of SKOS, may be neither stated nor entailed.",
}

// constraintOf names what a violation breaks.
func constraintOf(v coalign.Removal, o coalign.CheckOptions) string {
	switch kind := v.Harm.Kind; {
	case v.Cause == coalign.CauseOneToOne || v.Cause == coalign.CauseAtMostOne:
		return string(v.Cause)
	case kind == coalign.UnsatisfiableClass || kind == coalign.Inconsistency:
		return coherence
	case kind == coalign.EmptyProperty:
		return "coherent-properties"
	case kind == coalign.NewEquivalence && o.NoNewEquivalences:
		return "no-new-equivalences"
	case kind == coalign.NewEquivalence || kind == coalign.NewSubsumption:
		return "conservative"
	default:
		return denials
	}
}

func judgeConstraints(checked *coalign.Checked, o coalign.CheckOptions) []constraint {
	violations := map[string]int{}
	for _, v := range checked.Violations {
		violations[constraintOf(v, o)]++
	}
	otherwise := "unproved"
	if checked.Coherent && len(violations) == 0 && checked.Stopped == nil {
		otherwise = "met"
	}
	constraints := []constraint{}
	add := func(name string, asked bool) {
		if count := violations[name]; count > 0 {
			constraints = append(constraints, constraint{name, "violated", count})
		} else if asked {
			constraints = append(constraints, constraint{name, otherwise, 0})
		}
	}
	add(coherence, false) // the search for violations may find what the check of the classes had no time for
	add("one-to-one", o.OneToOne)
	add("at-most-one", len(o.AtMostOne) > 0)
	add("no-new-equivalences", o.NoNewEquivalences)
	add("conservative", o.Conservative)
	add("coherent-properties", o.CoherentProperties)
	add(denials, checked.Vetoes > 0)
	return constraints
}

// explainViolations finds the axioms of at most so many, until ctx ends. It returns nil for the others.
func explainViolations(ctx context.Context, checked *coalign.Checked, most int) ([]*coalign.Explanation, error) {
	explanations := make([]*coalign.Explanation, len(checked.Violations))
	for i, v := range checked.Violations[:min(most, len(explanations))] {
		if v.Cause == coalign.CauseConflict && ctx.Err() == nil {
			var err error
			if explanations[i], err = checked.ExplainViolation(ctx, v); err != nil {
				return nil, err
			}
		}
	}
	return explanations, nil
}

func describeViolations(checked *coalign.Checked, o coalign.CheckOptions, explanations []*coalign.Explanation) []finding {
	findings := make([]finding, len(checked.Violations))
	for i, v := range checked.Violations {
		name, e := constraintOf(v, o), coalign.Explanation{Harm: v.Harm, Minimal: v.Cause != coalign.CauseConflict}
		if explanations[i] != nil {
			e = *explanations[i]
		}
		e.Correspondences = v.Against
		if v.Cause == coalign.CauseConflict {
			v.Reason = "makes " + v.Harm.Text // the others are listed beneath
		}
		f := newFinding(&checked.Report, fmt.Sprintf("%s breaks %v: it %s.", weighed(&checked.Report, v.Correspondence), constraint{Name: name}, v.Reason), &e)
		if v.Cause != coalign.CauseConflict {
			f.Harm = nil
		}
		f.Constraint = name
		findings[i] = f.about(&checked.Report, v.Correspondence, string(v.Cause))
	}
	return findings
}

// printConstraints follows the verdict on coherence.
func printConstraints(w io.Writer, checked *coalign.Checked, constraints []constraint) {
	with := func(status string) []constraint {
		return slices.DeleteFunc(slices.Clone(constraints), func(c constraint) bool { return c.Status != status })
	}
	names := func(list []constraint) string { return prose.List(prose.Map(list, constraint.String), len(list)) }
	if violated := with("violated"); len(violated) > 0 {
		fmt.Fprintf(w, "Failed: %s.\n", strings.Join(prose.Map(violated, func(c constraint) string {
			return fmt.Sprint(prose.Count(c.Violations, "correspondence"), prose.Agree(c.Violations, " breaks ", " break "), c)
		}), "; "))
	}
	switch met, unproved := with("met"), with("unproved"); {
	case len(met) > 0 && checked.Coverage.Complete:
		fmt.Fprintf(w, "Passed: no correspondence breaks %s.\n", strings.Replace(names(met), " and ", " or ", 1))
	case len(met) > 0:
		fmt.Fprintf(w, "Passed under the axioms used: no correspondence breaks %s.\n", strings.Replace(names(met), " and ", " or ", 1))
	case len(unproved) > 0 && checked.Stopped != nil:
		fmt.Fprintf(w, "Not proved: %s, as the reasoning was stopped.\n", names(unproved))
	case len(unproved) > 0:
		fmt.Fprintf(w, "Not proved: %s. No violation was found, but the faults above may hide some.\n", names(unproved))
	}
}
