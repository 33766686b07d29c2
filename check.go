package coalign

import (
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/owl"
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
	// Classes counts the named classes.
	Classes int

	task           *task
	alone, aligned *survey
	harmed         []owl.Term
}

// Check finds the unsatisfiable classes. Ontologies that are inconsistent by themselves give an
// *InconsistentError.
func Check(ctx context.Context, in Input) (*Checked, error) {
	t, err := newTask(in, nil)
	if err != nil {
		return nil, err
	}
	t.screened = true
	casesCtx, cancel := limited(ctx, in.TimeLimit)
	defer cancel()
	c := &Checked{task: t, Classes: len(t.classes)}
	if c.alone, err = t.surveyAlone(ctx, casesCtx); err != nil {
		return nil, err
	}
	c.aligned, c.harmed = c.alone, t.unsatisfiable(c.alone)
	if len(in.Alignments) > 0 {
		if c.aligned, err = t.survey(ctx, casesCtx, t.everyCandidate()); err != nil {
			return nil, err
		}
		c.compareWithAlone()
	}
	c.Report = t.report(!c.alone.cutShort && !c.aligned.cutShort)
	c.Unsatisfiable, c.Coherent = t.sortedIRIs(c.harmed), !c.Inconsistent && len(c.harmed) == 0
	return c, nil
}

func (c *Checked) compareWithAlone() {
	t, exempt := c.task, c.harmed
	c.Exempt, c.harmed = t.sortedIRIs(exempt), t.unsatisfiable(c.aligned)
	if c.Inconsistent = t.proofIn(c.aligned, inconsistency) != nil; c.Inconsistent {
		c.harmed = slices.Clone(t.classes)
	}
	c.harmed = slices.DeleteFunc(c.harmed, func(class owl.Term) bool {
		_, found := slices.BinarySearch(exempt, class)
		return found
	})
}

// RootCauses puts each class of Unsatisfiable down to one cause, and returns those with the most classes first.
func (c *Checked) RootCauses(ctx context.Context) []RootCause {
	ctx, cancel := limited(ctx, c.task.TimeLimit)
	defer cancel()
	if c.Inconsistent {
		return []RootCause{{Explanation: c.task.explain(ctx, inconsistency, *c.task.proofIn(c.aligned, inconsistency)), Classes: c.Unsatisfiable}}
	}
	return c.task.rootCauses(ctx, c.aligned, c.harmed)
}

// Explain says why a class of Unsatisfiable or Exempt is unsatisfiable.
func (c *Checked) Explain(ctx context.Context, iri string) (*Explanation, error) {
	h, s := harm{entity: c.task.model.FindEntity(owl.Class, c.task.model.FindIRI(iri))}, c.aligned
	switch {
	case slices.Contains(c.Exempt, iri):
		s = c.alone
	case !slices.Contains(c.Unsatisfiable, iri):
		return nil, fmt.Errorf("%s is not an unsatisfiable class", c.Name(iri))
	case c.Inconsistent:
		h = inconsistency
	}
	ctx, cancel := limited(ctx, c.task.TimeLimit)
	defer cancel()
	explanation := c.task.explain(ctx, h, *c.task.proofIn(s, h))
	return &explanation, nil
}
