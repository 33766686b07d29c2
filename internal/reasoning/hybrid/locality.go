package hybrid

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
func (r *Reasoner) withinReach() func(el.ConceptID) bool {
	if r.reach == nil {
		r.reach = r.findReach()
	}
	return r.reach
}

func (r *Reasoner) findReach() func(el.ConceptID) bool {
	everywhere := func(el.ConceptID) bool { return true }
	if r.linksEverything() {
		return everywhere
	}
	var triggers []owl.Term
	for _, g := range r.Theory.Gaps {
		entities, local := triggersOf(r.Model, r.Model.Logical[g.Axiom].Term)
		if !local {
			return everywhere
		}
		triggers = append(triggers, entities...)
	}
	for _, half := range r.lossyHalves() {
		entities, local := emptying(r.Model, half.Narrower)
		if !local {
			return everywhere
		}
		triggers = append(triggers, entities...)
	}
	// Pretend that the triggers must be empty, and see which classes could then be.
	var atoms []el.Atom
	for _, entity := range slices.Compact(slices.Sorted(slices.Values(triggers))) {
		if r.Model.Kind(entity) == owl.Class {
			atoms = append(atoms, r.FoundAtom(entity, owl.Nothing))
		} else {
			atoms = append(atoms, el.Atom{Predicate: el.RSub, R: r.roleOf(entity), C: el.Top, D: el.Bottom})
		}
	}
	for c := range r.Readings {
		atoms = r.AppendAtoms(atoms, c)
	}
	return completion.MayReachBottom(r.Theory, atoms)
}

// linksEverything reports whether owl:topObjectProperty is in use, by which any element bears on any other.
func (r *Reasoner) linksEverything() bool {
	var uses func(owl.Term) bool
	uses = func(t owl.Term) bool { return t == owl.TopObjectProperty || slices.ContainsFunc(r.Model.Args(t), uses) }
	return slices.ContainsFunc(r.Theory.Gaps, func(g el.Gap) bool { return uses(r.Model.Logical[g.Axiom].Term) }) ||
		slices.ContainsFunc(r.lossyHalves(), func(half Reading) bool { return uses(half.Narrower) || uses(half.Wider) })
}

// lossyHalves returns the inclusions of the readings that are beyond EL++.
func (r *Reasoner) lossyHalves() (halves []Reading) {
	for _, reading := range r.Readings {
		if r.isLossy(reading) {
			halves = append(halves, reading.Halves()...)
		}
	}
	return slices.DeleteFunc(halves, func(half Reading) bool { return !r.isLossy(half) })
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
			entities, possible = emptying(o, conjunct)
			if possible {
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

// ForTableau returns the classes that are satisfiable by the rules, and of which the tableau may know more. Siblings
// come together, and before their superclasses, since the tableau shares work among neighbours.
func (r *Reasoner) ForTableau(saturation *completion.Reasoner) (classes []owl.Term) {
	if !r.BeyondEL() {
		return nil
	}
	reaches := r.withinReach()
	for _, c := range r.bottomUp() {
		if saturation.Satisfiable(c) && reaches(c) {
			classes = append(classes, r.TermOf(c))
		}
	}
	return classes
}

// bottomUp returns the classes in the post-order of a tree that has each under its first told superclass.
func (r *Reasoner) bottomUp() (order []el.ConceptID) {
	end := r.Theory.ClassEnd
	children, hasParent, seen := make([][]el.ConceptID, end), make([]bool, end), make([]bool, end)
	for _, a := range r.Theory.Atoms {
		if a.Predicate == el.Sub && a.C < end && a.D < end && a.D >= el.FirstClass && !hasParent[a.C] {
			children[a.D], hasParent[a.C] = append(children[a.D], a.C), true
		}
	}
	// The second round takes up the cycles.
	for _, rootsOnly := range []bool{true, false} {
		for root := el.FirstClass; root < end; root++ {
			if rootsOnly && hasParent[root] {
				continue
			}
			for stack := []el.ConceptID{root}; len(stack) > 0; {
				c := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				if c >= el.FirstClass && !seen[c] {
					seen[c], order, stack = true, append(order, c), append(stack, children[c]...)
				}
			}
		}
	}
	slices.Reverse(order)
	return order
}
