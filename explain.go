package coalign

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/justify"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
	"github.com/coalign/coalign/internal/syntax/ontologies/manchester"
)

// Explanation is some correspondences and axioms that together do a harm.
type Explanation struct {
	Harm            Harm
	Correspondences []alignment.Correspondence
	// Axioms is in the order in which they are met going out from what is harmed.
	Axioms []Axiom
	// Minimal says that none of the correspondences or axioms can be spared. It is false only if the time ran
	// out, and then there may be no axioms at all.
	Minimal bool

	axiomTerms
}

// axiomTerms has the axioms as the model holds them, for the diagrams.
type axiomTerms = private.Part[owl.Terms]

// Axiom is an axiom of one of the ontologies.
type Axiom struct {
	// Text is in the Manchester syntax, with the names that Report.Name gives.
	Text string `json:"text"`
	// Functional is in the functional syntax, with full IRIs.
	Functional string `json:"functional"`
	File       string `json:"file"`
	Line       int    `json:"line"`
}

func (a Axiom) String() string { return a.Text + "  (" + a.Place() + ")" }

// Place returns the file, and the line if it is known.
func (a Axiom) Place() string {
	if a.Line == 0 {
		return a.File
	}
	return fmt.Sprintf("%s:%d", a.File, a.Line)
}

// InconsistentError says that the ontologies have no model at all, so that everything follows from them.
type InconsistentError struct {
	names
	// Explanation has correspondences only if it comes from Classify.
	Explanation

	// mended says that they still have none though axioms to set aside were looked for.
	mended bool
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
	advice := "\ncorrect one of them, or use --lenient to set aside as few axioms as it takes and go on"
	if len(e.Correspondences) > 0 {
		advice = ""
	} else if e.mended {
		advice = "\nthe search for axioms to set aside was stopped before it came to these; raise --time-limit or --max-memory"
	}
	return strings.Join(lines, "\n  ") + advice
}

// explained turns the reasoner's word that there is no model into an *InconsistentError. Other errors pass.
func (t *task) explained(ctx context.Context, err error) error {
	if inconsistent, ok := errors.AsType[*hybrid.InconsistentError](err); ok {
		return &InconsistentError{t.names(), t.explain(ctx, hybrid.Inconsistency, inconsistent.Justification), t.mended}
	}
	return err
}

// explain minimizes the justification of a violation, and words it. If ctx ends, it shrinks no further.
func (t *task) explain(ctx context.Context, v hybrid.Violation, p hybrid.Justification) Explanation {
	var err error
	if !t.reasoner.IsBetweenProperties(v) {
		p, err = justify.Minimize(ctx, t.reasoner, v, p)
	}
	if v.Denial > 0 {
		if own := t.candidates.Denials[v.Denial-1].Candidate; own != candidates.Always && !slices.Contains(p.Candidates, own) {
			p.Candidates = append(p.Candidates, own)
		}
	}
	e := Explanation{Harm: t.describeHarm(v), Correspondences: t.candidates.Correspondences(p.Candidates), Minimal: err == nil}
	drawn := private.Of(&e.axiomTerms)
	drawn.Model = t.reasoner.Model
	for _, i := range justify.InReadingOrder(t.reasoner, v, p) {
		drawn.List, e.Axioms = append(drawn.List, t.reasoner.Model.Logical[i].Term), append(e.Axioms, t.describeAxiom(i))
	}
	return e
}

// describeAxiom words the axiom at a position of the reasoner's ontology.
func (t *task) describeAxiom(i int) Axiom {
	model := t.reasoner.Model
	axiom := model.Logical[i]
	return Axiom{
		Text:       manchester.Render(&model.Store, axiom.Term, t.names().Name),
		Functional: functional.Format(&model.Store, axiom.Term),
		File:       model.DocumentOf(i).File,
		Line:       int(axiom.Line),
	}
}
