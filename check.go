package coalign

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/memlimit"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/justify"
)

// Checked is the verdict on some ontologies under their alignments.
type Checked struct {
	Report
	// Coherent says that the merge is consistent and Unsatisfiable is empty, as far as Coverage goes.
	Coherent bool
	// Inconsistent says that the alignments leave the merge without any model. Every class is then unsatisfiable.
	Inconsistent bool
	// Unsatisfiable lists the IRIs of the classes that the alignments make unsatisfiable or, if none was
	// given, of all the unsatisfiable classes.
	Unsatisfiable []string
	// Exempt lists, if there are alignments, the IRIs of the classes that are unsatisfiable without them.
	Exempt []string
	// Violations lists correspondences that break a constraint or a Not row, strongest first. Without them, and those
	// behind Unsatisfiable, none would be broken. Each is blamed as the weakest of those that share in a fault.
	Violations []Removal
	// Classes counts the named classes.
	Classes int
	// Stopped says why the reasoning is unfinished, if it is: context.DeadlineExceeded for the time limit.
	Stopped error

	task           *task
	alone, aligned *hybrid.Survey
	harmed         []owl.Term
}

// RootCause is one problem behind some unsatisfiable classes.
type RootCause struct {
	// Explanation is that of one class which does not merely inherit its emptiness.
	Explanation
	// Classes lists the sorted IRIs of all the classes put down to this cause. A class may have other causes too,
	// which show once this one is gone.
	Classes []string
	// Cycle counts the classes, the explained one among them, that all inherit from each other. Where it is
	// large, the correspondences have collapsed part of the hierarchy, and the explanation is one of many.
	Cycle int
}

// Check finds the unsatisfiable classes. Ontologies that are inconsistent by themselves give an
// *InconsistentError, unless the input is lenient.
func Check(ctx context.Context, in Input) (*Checked, error) { return check(ctx, in, CheckOptions{}) }

func check(ctx context.Context, in Input, options CheckOptions) (*Checked, error) {
	t, err := newTask(in, RepairOptions{OneToOne: options.OneToOne, AtMostOne: options.AtMostOne})
	if err != nil {
		return nil, err
	}
	t.reasoner.Screened = true
	tableauCtx, cancel := limited(ctx, in.TimeLimit)
	defer cancel()
	c := &Checked{task: t, Classes: len(t.reasoner.Classes)}
	err = t.leniently(tableauCtx, func() (_ []owl.Term, err error) {
		if c.alone, err = t.reasoner.SurveyAlone(ctx, tableauCtx); err == nil {
			c.harmed = t.reasoner.Unsatisfiable(c.alone)
		}
		return c.harmed, err
	})
	if err != nil {
		return nil, t.explained(tableauCtx, err)
	}
	c.aligned = c.alone
	if len(in.Alignments) > 0 {
		if c.aligned, err = t.reasoner.Survey(ctx, tableauCtx, t.reasoner.EveryCandidate()); err != nil {
			return nil, err
		}
		c.compareWithAlone()
	}
	finished := !c.alone.CutShort && !c.aligned.CutShort
	if !finished {
		t.stopped = memlimit.Err(tableauCtx)
	}
	c.Report, c.Stopped = t.report(finished, t.reasoner.EveryCandidate()), t.stopped
	c.Unsatisfiable, c.Coherent = t.sortedIRIs(c.harmed), !c.Inconsistent && len(c.harmed) == 0
	return c, nil
}

// CheckWith is Check that also finds the Violations. The time limit starts anew for those.
func CheckWith(ctx context.Context, in Input, options CheckOptions) (*Checked, error) {
	c, err := check(ctx, in, options)
	if err == nil {
		err = c.findViolations(ctx, options)
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Checked) compareWithAlone() {
	t, exempt := c.task, c.harmed
	c.Exempt, c.harmed = t.sortedIRIs(exempt), t.reasoner.Unsatisfiable(c.aligned)
	c.Inconsistent = t.reasoner.JustificationIn(c.aligned, hybrid.Inconsistency) != nil
	if c.Inconsistent {
		c.harmed = slices.Clone(t.reasoner.Classes)
	}
	c.harmed = slices.DeleteFunc(c.harmed, func(class owl.Term) bool {
		_, found := slices.BinarySearch(exempt, class)
		return found
	})
}

// RootCauses puts each class of Unsatisfiable down to one cause, and returns those with the most classes first.
func (c *Checked) RootCauses(ctx context.Context) (causes []RootCause) {
	t := c.task
	ctx, cancel := limited(ctx, t.input.TimeLimit)
	defer cancel()
	if c.Inconsistent {
		return []RootCause{{Explanation: t.explain(ctx, hybrid.Inconsistency, *t.reasoner.JustificationIn(c.aligned, hybrid.Inconsistency)), Classes: c.Unsatisfiable}}
	}
	// Roots that have the same correspondences to blame are one problem.
	byCulprits := map[string]int{}
	for _, root := range justify.Roots(t.reasoner, c.aligned, c.harmed) {
		explanation := t.explain(ctx, root.Violation, root.Justification)
		culprits := fmt.Sprint(explanation.Correspondences)
		if _, known := byCulprits[culprits]; !known || len(explanation.Correspondences) == 0 {
			byCulprits[culprits], causes = len(causes), append(causes, RootCause{Explanation: explanation, Cycle: root.Cycle})
		}
		cause := &causes[byCulprits[culprits]]
		cause.Classes = append(cause.Classes, root.Family...)
	}
	for _, cause := range causes {
		slices.Sort(cause.Classes)
	}
	slices.SortFunc(causes, func(a, b RootCause) int {
		return cmp.Or(len(b.Classes)-len(a.Classes), cmp.Compare(a.Classes[0], b.Classes[0]))
	})
	return causes
}

// Explain says why a class of Unsatisfiable or Exempt is unsatisfiable.
func (c *Checked) Explain(ctx context.Context, iri string) (*Explanation, error) {
	v, s := hybrid.Violation{Entity: c.task.reasoner.Model.FindEntity(owl.Class, c.task.reasoner.Model.FindIRI(iri))}, c.aligned
	switch {
	case slices.Contains(c.Exempt, iri):
		s = c.alone
	case !slices.Contains(c.Unsatisfiable, iri):
		return nil, fmt.Errorf("%s is not an unsatisfiable class", c.Name(iri))
	case c.Inconsistent:
		v = hybrid.Inconsistency
	}
	ctx, cancel := limited(ctx, c.task.input.TimeLimit)
	defer cancel()
	explanation := c.task.explain(ctx, v, *c.task.reasoner.JustificationIn(s, v))
	return &explanation, nil
}
