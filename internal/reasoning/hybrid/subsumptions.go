package hybrid

import (
	"cmp"
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/internal/reasoning/tableau"
)

// A tableau works on one processor, so many classes are shared among several. Each repeats the work on common
// successors and needs its own memory, which bounds their number. Below the least share, clausifying again costs more
// than it saves.
const leastPerTableau, mostTableaux = 5000, 4

// missedSubsumptions has the tableau find what a saturation under every candidate lacks. If the merge is
// inconsistent, it returns the justification.
func (r *Reasoner) missedSubsumptions(ctx context.Context, saturation *completion.Reasoner, withIndividuals bool) (found []el.Atom, inconsistent *Justification, err error) {
	classes, shares := r.ForTableau(saturation), 1
	// Each tableau has to settle all the individuals.
	if int(r.Theory.IndividualEnd-r.Theory.ClassEnd) < leastPerTableau {
		shares = max(min(len(classes)/leastPerTableau, parallel.Workers(), mostTableaux), 1)
	}
	reasoners, atoms, justifications, failures := make([]Reasoner, shares), make([][]el.Atom, shares), make([]*Justification, shares), make([]error, shares)
	parallel.Each(shares, shares, 1, func(_, i, _ int) {
		entities := append([]owl.Term{owl.Thing}, classes[i*len(classes)/shares:(i+1)*len(classes)/shares]...)
		if i == 0 && withIndividuals {
			entities = slices.AppendSeq(entities, r.Model.Entities(owl.NamedIndividual))
		}
		reasoners[i] = *r
		atoms[i], justifications[i], failures[i] = reasoners[i].subsumersBeyond(ctx, saturation, entities)
	})
	r.tableau = reasoners[0].tableau
	return slices.Concat(atoms...), justifications[0], cmp.Or(failures...)
}

// subsumersBeyond does that for some entities, the first of which is owl:Thing. A model for each bounds its
// subsumers, so only what that has and the saturation has not needs a test.
func (r *Reasoner) subsumersBeyond(ctx context.Context, saturation *completion.Reasoner, entities []owl.Term) (found []el.Atom, inconsistent *Justification, err error) {
	models, err := r.Decide(ctx, r.EveryCandidate(), GoalsFor(entities)...)
	if err != nil {
		return nil, nil, err
	}
	if !models[0].Satisfiable {
		return nil, JustificationOfAll(models[:1]), nil
	}

	concepts := make([]el.ConceptID, r.Model.Len())
	for i, class := range r.Classes {
		concepts[class] = el.FirstClass + el.ConceptID(i)
	}
	for _, entity := range entities {
		if concepts[entity] == el.Bottom {
			concepts[entity] = r.ConceptOf(entity)
		}
	}
	knownOf := make([]owl.Term, r.Theory.IndividualEnd)
	var doubtful []tableau.Goal
	for i, entity := range entities {
		if !models[i].Satisfiable {
			found = append(found, r.FoundAtom(entity, owl.Nothing))
			continue
		}
		for subsumer := range saturation.Subsumers(concepts[entity]) {
			knownOf[subsumer] = entity
		}
		certain, possible := r.tableau.Types(&models[i])
		for _, subsumer := range certain {
			if knownOf[concepts[subsumer]] != entity {
				found = append(found, r.FoundAtom(entity, subsumer))
			}
		}
		for _, subsumer := range possible {
			if knownOf[concepts[subsumer]] != entity && (r.Model.Kind(subsumer) == owl.Class || r.Model.Kind(entity) != owl.Class) {
				doubtful = append(doubtful, tableau.Goal{Member: entity, Outside: subsumer})
			}
		}
	}

	answers, err := r.Decide(ctx, r.EveryCandidate(), doubtful...)
	for i, answer := range answers {
		if !answer.Satisfiable {
			found = append(found, r.FoundAtom(doubtful[i].Member, doubtful[i].Outside))
		}
	}
	return found, nil, err
}

// Suspects returns the equivalences, and if asked the subsumptions, between classes that pass a test and may hold. It goes by
// the answers that the tableau has just given: a class can be under another only if its model has it there.
func (r *Reasoner) Suspects(entities []owl.Term, models []tableau.Answer, oneWay bool, test func(Violation) bool) (suspects []Violation) {
	types := make([][]owl.Term, r.Model.Len())
	for i, a := range entities {
		if a == owl.Thing || r.Model.Kind(a) != owl.Class || !models[i].Satisfiable {
			continue
		}
		types[a] = slices.DeleteFunc(slices.Concat(r.tableau.Types(&models[i])), func(b owl.Term) bool {
			return b == a || b == owl.Thing || r.Model.Kind(b) != owl.Class
		})
		for _, b := range types[a] {
			if pair := (Violation{Entity: min(a, b), Other: max(a, b)}); slices.Contains(types[b], a) && test(pair) {
				suspects = append(suspects, pair)
			}
			if under := (Violation{Entity: a, Other: b, OneWay: true}); oneWay && test(under) {
				suspects = append(suspects, under)
			}
		}
	}
	return suspects
}

// Confirm returns those violations that some candidates bring about.
func (r *Reasoner) Confirm(ctx context.Context, candidates []int, suspects []Violation) (confirmed []Conflict, err error) {
	var goals []tableau.Goal
	for _, v := range suspects {
		goals = append(goals, v.Goals()...)
	}
	answers, err := r.Decide(ctx, candidates, goals...)
	if err != nil {
		return nil, err
	}
	for _, v := range suspects {
		count := len(v.Goals())
		if p := JustificationOfAll(answers[:count]); p != nil {
			confirmed = append(confirmed, Conflict{p.Candidates, v})
		}
		answers = answers[count:]
	}
	return confirmed, nil
}
