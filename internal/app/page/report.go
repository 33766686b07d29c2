package page

import (
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/prose"
)

// OfRepair returns the report of a repair or a match. It explains the conflicts, strongest first, until ctx ends,
// and returns a warning if that left some out. The decisions may be nil.
func OfRepair(ctx context.Context, r *coalign.Repaired, summary Summary, decided *decisions.File) (p *Page, warning string, err error) {
	removals := slices.Concat(r.Removed, r.Weakened)
	t := NewTable(&r.Report, keptWhole(r))
	for _, removal := range removals {
		t.Add(removal.Correspondence)
	}
	o := t.OutcomeOf(r, summary)
	if o.Margins = t.MarginsOf(r); decided != nil {
		o.Decisions, o.Notes = t.Decided(decided), t.Notes(decided)
	}
	conflicts, explained := 0, 0
	for i, removal := range removals {
		if removal.Cause != coalign.CauseConflict {
			continue
		}
		conflicts++
		if ctx.Err() != nil {
			continue
		}
		explanation, err := r.Explain(ctx, removal)
		if err != nil {
			return nil, "", err
		}
		o.Removals[i].Explanation = t.Draw(explanation)
		if explanation.Minimal {
			explained++
		}
	}
	warning = o.admitShortfall(explained, conflicts)
	return &Page{Table: t, State: o}, warning, nil
}

// keptWhole leaves out what remains of the weakened correspondences, which are listed as they were given.
func keptWhole(r *coalign.Repaired) *alignment.Alignment {
	remains := map[Key]bool{}
	for _, weakened := range r.Weakened {
		weakened.Relation = weakened.Remains
		remains[KeyOf(weakened.Correspondence)] = true
	}
	return r.Alignment.With(slices.DeleteFunc(slices.Clone(r.Alignment.Correspondences), func(c alignment.Correspondence) bool {
		return len(remains) > 0 && remains[KeyOf(c)]
	}))
}

// OfCheck returns the report of a check. The explanations are by violation, and nil where there is none.
func OfCheck(alignments []*alignment.Alignment, c *coalign.Checked, causes []coalign.RootCause, explanations []*coalign.Explanation, summary Summary) *Page {
	t := NewTable(&c.Report, alignments...)
	o := Outcome{Summary: summary, Unresolved: t.unresolved(&c.Report), Figures: []Figure{
		{prose.Number(len(c.Unsatisfiable)), "unsatisfiable of " + prose.Count(c.Classes, "class")},
		{prose.Number(len(causes)), prose.Agree(len(causes), "root cause", "root causes")},
		{prose.Number(c.Correspondences), prose.Agree(c.Correspondences, "correspondence", "correspondences")},
	}}
	if c.Coverage.Axioms == 0 {
		o.Figures = o.Figures[2:]
	}
	if count := len(c.Violations); count > 0 {
		o.Figures = slices.Insert(o.Figures, len(o.Figures)-1, Figure{prose.Number(count), prose.Agree(count, "violation", "violations")})
	}
	conflicts, explained := len(causes), 0
	for i, violation := range c.Violations {
		listed := t.list(violation)
		if violation.Cause == coalign.CauseConflict {
			conflicts++
		}
		if e := explanations[i]; e != nil {
			if listed.Explanation = t.Draw(e); e.Minimal {
				explained++
			}
		}
		o.Removals = append(o.Removals, listed)
	}
	for _, cause := range causes {
		o.Causes = append(o.Causes, rootCause{t.Draw(&cause.Explanation), prose.Map(cause.Classes, c.Name), cause.Cycle})
		if cause.Minimal {
			explained++
		}
	}
	o.admitShortfall(explained, conflicts)
	return &Page{Table: t, State: o}
}

func (o *Outcome) admitShortfall(explained, conflicts int) (warning string) {
	if explained < conflicts {
		warning = fmt.Sprintf("The report explains only %s of %s in full, as the time limit or an interrupt ended the work.",
			prose.Number(explained), prose.Count(conflicts, "conflict"))
		o.Claims = append(o.Claims, warning)
	}
	return warning
}
