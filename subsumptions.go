package coalign

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/tableau"
)

// missedSubsumptions has the tableau find what a saturation under every candidate lacks. A model for each class
// and individual bounds its subsumers, so only what that has and the saturation has not needs a test. If the
// merge is inconsistent, it returns the proof.
func (t *task) missedSubsumptions(ctx context.Context, saturation *completion.Reasoner) (found []el.Atom, inconsistent *proof, err error) {
	entities := append([]owl.Term{owl.Thing}, t.forTableau(saturation)...)
	entities = slices.AppendSeq(entities, t.model.Entities(owl.NamedIndividual))
	models, err := t.decide(ctx, t.everyCandidate(), goalsFor(entities)...)
	if err != nil {
		return nil, nil, err
	}
	if !models[0].Satisfiable {
		return nil, proofOfAll(models[:1]), nil
	}

	concepts := make([]el.ConceptID, t.model.Len())
	for i, class := range t.classes {
		concepts[class] = el.FirstClass + el.ConceptID(i)
	}
	for _, entity := range entities {
		if concepts[entity] == el.Bottom {
			concepts[entity] = t.conceptOf(entity)
		}
	}
	knownOf := make([]owl.Term, t.theory.IndividualEnd)
	var doubtful []tableau.Goal
	for i, entity := range entities {
		if !models[i].Satisfiable {
			found = append(found, t.foundAtom(entity, owl.Nothing))
			continue
		}
		for subsumer := range saturation.Subsumers(concepts[entity]) {
			knownOf[subsumer] = entity
		}
		certain, possible := t.cases.Types(&models[i])
		for _, subsumer := range certain {
			if knownOf[concepts[subsumer]] != entity {
				found = append(found, t.foundAtom(entity, subsumer))
			}
		}
		for _, subsumer := range possible {
			if knownOf[concepts[subsumer]] != entity && (t.model.Kind(subsumer) == owl.Class || t.model.Kind(entity) != owl.Class) {
				doubtful = append(doubtful, tableau.Goal{Member: entity, Outside: subsumer})
			}
		}
	}

	answers, err := t.decide(ctx, t.everyCandidate(), doubtful...)
	for i, answer := range answers {
		if !answer.Satisfiable {
			found = append(found, t.foundAtom(doubtful[i].Member, doubtful[i].Outside))
		}
	}
	return found, nil, err
}
