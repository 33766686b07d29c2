package coalign

import (
	"errors"
	"fmt"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/unwrap"
	"github.com/coalign/coalign/ontology"
)

// Input is some ontologies and the alignments between them.
type Input struct {
	Ontologies []*ontology.Ontology
	Alignments []*alignment.Alignment
	Logic      Logic
}

// Logic says which axioms to reason with.
type Logic string

// The logics. The zero value is LogicFull.
const (
	// LogicFull uses all that the reasoner can.
	LogicFull Logic = "full"
	// LogicEL uses exactly the axioms that fit the OWL 2 EL profile.
	LogicEL Logic = "el"
)

// task is an Input made ready for reasoning.
type task struct {
	Input
	// merged has every axiom of every ontology, and model those within the logic.
	merged, model *owl.Ontology
	theory        *el.Theory
	*candidates
}

// newTask merges and normalizes the ontologies, and reads the correspondences, with any further ones.
func newTask(in Input, further ...*alignment.Alignment) (*task, error) {
	if len(in.Ontologies) == 0 {
		return nil, errors.New("no ontology was given")
	}
	documents := make([]*owl.Ontology, len(in.Ontologies))
	for i, o := range in.Ontologies {
		documents[i] = unwrap.Ontology(o)
	}
	t := &task{Input: in, merged: owl.Merge(documents...)}
	switch in.Logic {
	case LogicFull, "":
		t.model = t.merged
	case LogicEL:
		t.model = t.merged.Select(t.merged.ELProfile())
	default:
		return nil, fmt.Errorf("there is no logic %q; use %q or %q", in.Logic, LogicFull, LogicEL)
	}
	t.candidates = newCandidates(t.merged)
	if err := t.gather(in.Alignments, further); err != nil {
		return nil, err
	}
	t.theory = normalize(t.model)
	return t, nil
}

func normalize(model *owl.Ontology) *el.Theory {
	return el.Normalize(unwrap.NewOntology(model).(*ontology.Ontology))
}
