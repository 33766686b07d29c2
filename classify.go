package coalign

import (
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
)

// Taxonomy is the class hierarchy of a merge.
type Taxonomy struct {
	Report
	// Classes lists the groups of equivalent satisfiable classes in order of their first IRI. That of
	// owl:Thing comes first, and starts with owl:Thing.
	Classes []Group
	// Unsatisfiable lists the IRIs of the other classes.
	Unsatisfiable []string
	// Individuals lists the groups of named individuals that are the same.
	Individuals []Group

	task *task
}

// Group is a set of equivalent classes, or of individuals that are the same.
type Group struct {
	// IRIs is sorted.
	IRIs []string
	// Parents lists the groups of Taxonomy.Classes directly above, in ascending order.
	Parents []int
}

// Classify computes the hierarchy of the ontologies merged under the alignments, if any. An inconsistent
// merge has none, and gives an *InconsistentError.
func Classify(ctx context.Context, in Input) (*Taxonomy, error) {
	t, err := newTask(in, nil)
	if err != nil {
		return nil, err
	}
	return t.classify(ctx, ctx)
}

// classify does without the tableau if casesCtx ends.
func (t *task) classify(ctx, casesCtx context.Context) (*Taxonomy, error) {
	casesCtx, cancel := limited(casesCtx, t.TimeLimit)
	defer cancel()
	saturation, err := t.saturate(ctx, t.everyCandidate())
	if err != nil {
		return nil, err
	}
	var found []el.Atom
	inconsistent, finished := t.proveByRules(saturation, inconsistency), true
	if inconsistent == nil && t.beyondEL() {
		found, inconsistent, err = t.missedSubsumptions(casesCtx, saturation)
		if finished = err == nil; !finished && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	if inconsistent != nil {
		if _, err := t.surveyAlone(ctx, casesCtx); err != nil {
			return nil, err
		}
		return nil, t.inconsistentError(casesCtx, *inconsistent)
	}
	if found != nil {
		if saturation, err = t.saturate(ctx, t.everyCandidate(), found...); err != nil {
			return nil, err
		}
	}
	taxonomy := &Taxonomy{Report: t.report(finished), task: t}
	taxonomy.Unsatisfiable = t.sortedIRIs(t.unsatisfiable(&survey{saturation: saturation}))
	taxonomy.Classes, taxonomy.Individuals = t.groups(saturation.Taxonomy())
	return taxonomy, nil
}

// groups puts a hierarchy in order of IRIs, so that it does not depend on the order of the axioms.
func (t *task) groups(hierarchy *completion.Taxonomy) (classes, individuals []Group) {
	type member struct {
		iri            string
		representative el.ConceptID
	}
	members := make([]member, 0, t.theory.IndividualEnd)
	for c := el.Top; c < t.theory.IndividualEnd; c++ {
		if iri := t.theory.IRI(c); iri != "" && hierarchy.Representative[c] != el.Bottom {
			members = append(members, member{iri, hierarchy.Representative[c]})
		}
	}
	slices.SortFunc(members[1:], func(a, b member) int { return strings.Compare(a.iri, b.iri) })

	position := slices.Repeat([]int{-1}, int(t.theory.IndividualEnd))
	listOf := func(representative el.ConceptID) *[]Group {
		if representative < t.theory.ClassEnd {
			return &classes
		}
		return &individuals
	}
	for _, m := range members {
		list := listOf(m.representative)
		if position[m.representative] < 0 {
			position[m.representative], *list = len(*list), append(*list, Group{})
		}
		group := &(*list)[position[m.representative]]
		group.IRIs = append(group.IRIs, m.iri)
	}
	for representative, at := range position {
		if at < 0 {
			continue
		}
		group := &(*listOf(el.ConceptID(representative)))[at]
		for _, parent := range hierarchy.Parents[representative] {
			group.Parents = append(group.Parents, position[parent])
		}
		slices.Sort(group.Parents)
	}
	return classes, individuals
}
