package coalign

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/matching/evidence"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
)

// rescore weighs the candidates by all the evidence for them. If ctx ends first they keep their weights, and the
// objective says so: a repair that is stopped still has an answer.
func (t *task) rescore(ctx context.Context, model *embedding.Model) error {
	ledger, err := t.gatherEvidence(ctx, model)
	if err != nil && ctx.Err() != nil {
		return nil
	} else if err != nil {
		return err
	}
	weights := make([]float64, t.candidates.Given)
	for c := range weights {
		weights[c] = ledger.Weight(c)
	}
	t.candidates.Weigh(weights)
	t.objective = TotalEvidence
	return nil
}

// openModel comes before the time limit starts, as the reading of any other file does.
func (s *session) openModel(ctx context.Context, options RepairOptions) (err error) {
	s.inUse.Lock()
	defer s.inUse.Unlock()
	switch {
	case options.Model != "" && !options.Rescore:
		return errors.New("a model serves only rescoring; set Rescore too")
	case options.Model != "" && s.model == nil:
		s.model, err = embedding.Open(ctx, options.Model)
	}
	return err
}

func (t *task) gatherEvidence(ctx context.Context, model *embedding.Model) (*evidence.Ledger, error) {
	var documents []*owl.Ontology
	for _, document := range slices.Concat(sidesOf(t.input.Ontologies)...) {
		if !slices.Contains(documents, document) {
			documents = append(documents, document)
		}
	}
	return evidence.Gather(ctx, t.candidates, t.merged, documents, model)
}

// Evidence says what speaks for and against each correspondence of a repair's input. It is safe for concurrent use.
type Evidence struct {
	candidates *candidates.Set
	ledger     *evidence.Ledger
	byEnds     map[[2]string][]int
}

// Weighing is the weight that RepairOptions.Rescore gives a correspondence, and why.
type Weighing struct {
	// Weight is the sum of the parts if that is positive, plus a fiftieth of the chance that those give. A negative confidence is its own weight.
	Weight float64        `json:"weight"`
	Parts  []EvidencePart `json:"parts"`
}

// EvidencePart is what one source of evidence says about a correspondence.
type EvidencePart struct {
	// Source is one of justification, names, meaning, rivals, definitions, references, neighbours, agreement, alignment,
	// confidence and credence.
	Source string `json:"source"`
	// LogOdds is above 0 if it speaks for the correspondence, and below 0 if against.
	LogOdds float64 `json:"logOdds"`
	Text    string  `json:"text"`
}

func (p EvidencePart) String() string { return fmt.Sprintf("%+.3f %s", p.LogOdds, p.Text) }

// Evidence weighs r's input as RepairOptions.Rescore does, whether or not that was set. A repair keeps only the weights,
// so this does the work again: call it once, and ask the result about each correspondence.
func (r *Repaired) Evidence(ctx context.Context) (*Evidence, error) {
	r.session.inUse.Lock()
	defer r.session.inUse.Unlock()
	t := r.session.task
	ledger, err := t.gatherEvidence(ctx, r.session.model)
	if err != nil {
		return nil, err
	}
	e := &Evidence{t.candidates, ledger, make(map[[2]string][]int, t.candidates.Given)}
	for c := range t.candidates.Given {
		ends := e.endsOf(t.candidates.All[c].Correspondence)
		e.byEnds[ends] = append(e.byEnds[ends], c)
	}
	return e, nil
}

func (e *Evidence) endsOf(c alignment.Correspondence) [2]string {
	source, target := e.candidates.IRIOf(c.Source), e.candidates.IRIOf(c.Target)
	return [2]string{min(source, target), max(source, target)}
}

// For returns the weighing of a correspondence, written either way round, and whether the input has it.
func (e *Evidence) For(c alignment.Correspondence) (Weighing, bool) {
	for _, at := range e.byEnds[e.endsOf(c)] {
		if !c.Negated && e.candidates.Same(c, e.candidates.All[at].Correspondence) {
			weighing := Weighing{e.ledger.Weight(at), []EvidencePart{}}
			for part := range e.ledger.Parts(at) {
				weighing.Parts = append(weighing.Parts, EvidencePart(part))
			}
			return weighing, true
		}
	}
	return Weighing{}, false
}
