package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/prose"
)

// explainRelation says whether the subject's relation holds in the repaired merge, for each pair that its names may
// mean, unless that is a removed correspondence.
func (e *explainer) explainRelation(ctx context.Context, repaired *coalign.Repaired) (refusal error) {
	s, explained := e.subject, slices.Clone(e.findings)
	for _, source := range s.entities {
		for _, target := range s.targets {
			pair := subject{names: s.names, entities: []string{source}, targets: []string{target}, relation: s.relation}
			if slices.ContainsFunc(explained, func(f finding) bool { return f.Cause != "kept" && pair.covers(f.row) }) {
				continue
			}
			entailment, err := repaired.Entails(ctx, source, s.relation, target)
			if refusal = cmp.Or(refusal, err); err != nil {
				continue
			}
			relation := repaired.Describe(alignment.Correspondence{Source: source, Relation: s.relation, Target: target})
			f := newFinding(e.report, relation+" "+describeEntailment(repaired, entailment)+".", entailment.Explanation)
			f.Harm, f.Holds = nil, standingOf(entailment)
			e.findings = append(e.findings, f)
			e.shortfall = cmp.Or(e.settings.Unfinished(entailment.Stopped, "the relation may hold though it was not found to"), e.shortfall)
		}
	}
	if e.findings != nil {
		return nil // a label may also belong to an entity that cannot be asked about
	}
	return refusal
}

func standingOf(e *coalign.Entailment) string {
	switch {
	case e.Holds:
		return "yes"
	case e.Stopped != nil:
		return "unknown"
	case e.Explanation != nil:
		return "with-removed"
	default:
		return "no"
	}
}

func describeEntailment(r *coalign.Repaired, e *coalign.Entailment) string {
	denial := "does not hold"
	if !r.Coverage.Complete {
		denial += " under the axioms used"
	}
	removed := prose.List(prose.Map(e.Removed, r.Describe), len(e.Removed))
	switch {
	case e.Holds && e.Vacuous:
		return "holds, but only as " + r.Name(e.Explanation.Harm.IRIs[0]) + " is unsatisfiable"
	case e.Holds:
		return "holds"
	case e.Stopped != nil:
		return "had not been shown to hold when the reasoning stopped"
	case e.Vacuous:
		return denial + ". It would with the removed " + removed + ", but only as " + r.Name(e.Explanation.Harm.IRIs[0]) + " could then have no member"
	case e.Explanation != nil:
		return denial + " after the repair. It would with the removed " + removed
	case len(r.Removed)+len(r.Weakened) > 0:
		return denial + ", not even with the removed correspondences"
	default:
		return denial
	}
}
