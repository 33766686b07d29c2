package coalign

import (
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
)

// A few axioms beyond EL++ should not send a whole terminology to the tableau. Most axioms hold in any model in
// which some entity of theirs is empty. A class whose model under the rules has none of those entities has
// no more subsumers than the rules found, and is satisfiable if they say so.

// withinReach returns a test for whether the axioms beyond EL++ may bear on a class, under any candidates.
func (l *logic) withinReach() func(el.ConceptID) bool {
	if l.reach == nil {
		l.reach = l.findReach()
	}
	return l.reach
}

func (l *logic) findReach() func(el.ConceptID) bool {
	everywhere := func(el.ConceptID) bool { return true }
	if l.linksEverything() {
		return everywhere
	}
	var triggers []owl.Term
	for _, g := range l.theory.Gaps {
		entities, local := triggersOf(l.model, l.model.Logical[g.Axiom].Term)
		if !local {
			return everywhere
		}
		triggers = append(triggers, entities...)
	}
	// Pretend that the triggers must be empty, and see which classes could then be.
	var atoms []el.Atom
	for _, entity := range slices.Compact(slices.Sorted(slices.Values(triggers))) {
		if l.model.Kind(entity) == owl.Class {
			atoms = append(atoms, l.foundAtom(entity, owl.Nothing))
		} else {
			atoms = append(atoms, el.Atom{Predicate: el.RSub, R: l.roleOf(entity), C: el.Top, D: el.Bottom})
		}
	}
	for c := range l.readings {
		atoms = l.appendAtoms(atoms, c)
	}
	return completion.MayReachBottom(l.theory, atoms)
}

// linksEverything reports whether owl:topObjectProperty is in use, by which any element bears on any other.
func (l *logic) linksEverything() bool {
	var uses func(owl.Term) bool
	uses = func(t owl.Term) bool { return t == owl.TopObjectProperty || slices.ContainsFunc(l.model.Args(t), uses) }
	return slices.ContainsFunc(l.theory.Gaps, func(g el.Gap) bool { return uses(l.model.Logical[g.Axiom].Term) }) ||
		slices.ContainsFunc(l.readings, reading.isUniversal)
}

// triggersOf returns classes and properties such that an axiom holds of any elements among which those are all
// empty, or reports that there are none. Those elements are no individuals, so an assertion needs no trigger.
func triggersOf(o *owl.Ontology, axiom owl.Term) (triggers []owl.Term, local bool) {
	args := o.Args(axiom)
	switch o.Kind(axiom) {
	case owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.NegativeObjectPropertyAssertion, owl.DataPropertyAssertion,
		owl.NegativeDataPropertyAssertion, owl.HasKey, owl.DatatypeDefinition, owl.DLSafeRule:
		return nil, true
	case owl.EquivalentClasses, owl.DisjointClasses, owl.DisjointUnion, owl.EquivalentObjectProperties, owl.DisjointObjectProperties,
		owl.InverseObjectProperties, owl.EquivalentDataProperties, owl.DisjointDataProperties:
		return emptyingAll(o, args)
	case owl.ReflexiveObjectProperty:
		return nil, false
	default:
		return emptying(o, args[0])
	}
}

// emptying returns entities such that a class or property expression is empty where they all are.
func emptying(o *owl.Ontology, t owl.Term) (entities []owl.Term, possible bool) {
	args := o.Args(t)
	switch o.Kind(t) {
	case owl.Class, owl.ObjectProperty, owl.DataProperty:
		return []owl.Term{t}, t != owl.Thing && t != owl.TopDataProperty
	case owl.ObjectOneOf:
		return nil, true
	case owl.ObjectInverseOf, owl.ObjectPropertyChain, owl.ObjectSomeValuesFrom, owl.ObjectHasValue, owl.ObjectHasSelf, owl.DataSomeValuesFrom, owl.DataHasValue:
		return emptying(o, args[0])
	case owl.ObjectMinCardinality, owl.ObjectExactCardinality, owl.DataMinCardinality, owl.DataExactCardinality:
		entities, possible = emptying(o, args[1])
		return entities, possible && o.Value(args[0]) > 0
	case owl.ObjectUnionOf:
		return emptyingAll(o, args)
	case owl.ObjectIntersectionOf:
		// The last was mentioned latest, and so is likely the most specific.
		for _, conjunct := range slices.Backward(args) {
			if entities, possible = emptying(o, conjunct); possible {
				break
			}
		}
	}
	return entities, possible
}

func emptyingAll(o *owl.Ontology, terms []owl.Term) (all []owl.Term, possible bool) {
	for _, t := range terms {
		entities, possible := emptying(o, t)
		if !possible {
			return nil, false
		}
		all = append(all, entities...)
	}
	return all, true
}

// forTableau returns the classes that are satisfiable by the rules, and of which the tableau may know more.
func (t *task) forTableau(saturation *completion.Reasoner) []owl.Term {
	if !t.beyondEL() {
		return nil
	}
	reaches := t.withinReach()
	return t.classesWhere(func(c el.ConceptID) bool { return saturation.Satisfiable(c) && reaches(c) })
}
