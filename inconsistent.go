package coalign

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/manchester"
	"github.com/coalign/coalign/internal/owl"
)

// Axiom is an axiom of one of the ontologies.
type Axiom struct {
	// Text is in the Manchester syntax, with the names that Report.Name gives.
	Text string `json:"text"`
	File string `json:"file"`
	Line int    `json:"line"`
}

func (a Axiom) String() string {
	if a.Line == 0 {
		return fmt.Sprintf("%s  (%s)", a.Text, a.File)
	}
	return fmt.Sprintf("%s  (%s:%d)", a.Text, a.File, a.Line)
}

// InconsistentError says that the ontologies have no model at all, so that everything follows from them.
type InconsistentError struct {
	names
	// Axioms and Correspondences contradict each other. There are correspondences only from Classify.
	Axioms          []Axiom
	Correspondences []alignment.Correspondence
}

func (e *InconsistentError) Error() string {
	lines := []string{"the ontologies are inconsistent without any correspondence; these axioms contradict each other:"}
	if len(e.Correspondences) > 0 {
		lines[0] = "the alignment makes the merge inconsistent, so repair it first; these contradict each other:"
	}
	for _, c := range e.Correspondences {
		lines = append(lines, e.Describe(c))
	}
	for _, axiom := range e.Axioms {
		lines = append(lines, axiom.String())
	}
	return strings.Join(lines, "\n  ")
}

func (t *task) inconsistency(ctx context.Context, reasoner *completion.Reasoner, witness el.ConceptID) error {
	axioms, candidates := sourcesOf(reasoner.Derivation(nil, witness, el.Bottom))
	if len(candidates) == 0 {
		axioms = t.minimalInconsistency(ctx, axioms)
	}
	failure := &InconsistentError{names: names{t.merged}, Correspondences: t.correspondences(candidates)}
	for _, i := range axioms {
		axiom := t.model.Logical[i]
		text := manchester.Render(&t.model.Store, axiom.Term, failure.Name)
		failure.Axioms = append(failure.Axioms, Axiom{text, t.model.DocumentOf(i).File, int(axiom.Line)})
	}
	return failure
}

func (t *task) minimalInconsistency(ctx context.Context, axioms []int) []int {
	for i := len(axioms) - 1; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(axioms), i, i+1)
		small := owl.New(owl.LogicAndLabels)
		copier := small.Copier(&t.model.Store)
		for _, axiom := range rest {
			small.Add(copier.Copy(t.model.Logical[axiom].Term), 0)
		}
		reasoner, err := completion.New(ctx, normalize(small))
		if err != nil {
			break
		}
		if _, inconsistent := reasoner.Inconsistency(); inconsistent {
			axioms = rest
		}
	}
	return axioms
}
