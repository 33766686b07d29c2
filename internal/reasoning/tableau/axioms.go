package tableau

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// clausifier turns axioms into clauses, by structural transformation and absorption.
type clausifier struct {
	knowledgeBase
	model       *owl.Ontology
	expressions []*expression         // by term
	definitions map[owl.Term]owl.Term // of datatypes
	defining    map[owl.Term]bool
	deferred    deferredHalves
}

func newClausifier(kb knowledgeBase, model *owl.Ontology) *clausifier {
	cl := &clausifier{kb, model, make([]*expression, model.Len()), map[owl.Term]owl.Term{}, map[owl.Term]bool{}, deferredHalves{}}
	if kb.onlySatisfiability {
		cl.deferred = deferredHalves{waiting: map[atom]deferredHalf{}, isUsed: map[atom]bool{}}
	}
	return cl
}

// readAxioms clausifies the ontology. Roles and datatypes come first, since class axioms depend on them.
func (cl *clausifier) readAxioms(switches [][]Inclusion) {
	var rest []int
	for i, axiom := range cl.model.Logical {
		cl.gaps.reading = i
		if !cl.readVocabularyAxiom(axiom.Term) {
			rest = append(rest, i)
		}
	}
	cl.readSwitches(switches, true)
	cl.noteUniversalRole()
	cl.rbox.close()
	cl.readSwitches(switches, false)
	for _, i := range rest {
		cl.gaps.reading = i
		cl.readAxiom(cl.model.Logical[i].Term)
	}
	cl.readDueHalves()
	cl.gaps.reading = noAxiom
	for _, empty := range []role{cl.role(owl.BottomObjectProperty), cl.role(owl.BottomObjectProperty).inverse(), cl.role(owl.BottomDataProperty)} {
		cl.solver.store([]atom{cl.rbox.domainAtom(empty)}, nil, origin{})
	}
}

// readSwitches reads the inclusions between properties, or the others.
func (cl *clausifier) readSwitches(switches [][]Inclusion, properties bool) {
	for i, inclusions := range switches {
		cl.gaps.reading = len(cl.model.Logical) + i
		why := origin{conditions: []condition{condition(i)}}
		for _, inclusion := range inclusions {
			switch kind := cl.model.Kind(inclusion.Narrower); {
			case properties != (kind == owl.ObjectProperty || kind == owl.DataProperty || kind == owl.ObjectInverseOf || kind == owl.ObjectPropertyChain):
			case properties:
				cl.includeProperty(inclusion.Narrower, inclusion.Wider, why)
			default:
				cl.note(not(cl.expression(inclusion.Narrower)))
				cl.note(cl.expression(inclusion.Wider))
				cl.require(nil, why, not(cl.expression(inclusion.Narrower)), cl.expression(inclusion.Wider))
			}
		}
	}
	cl.gaps.reading = noAxiom
}

// readVocabularyAxiom reads an axiom if it shapes the role hierarchy or defines a datatype.
func (cl *clausifier) readVocabularyAxiom(t owl.Term) bool {
	args, why := cl.model.Args(t), cl.gaps.thisAxiom()
	switch cl.model.Kind(t) {
	case owl.SubObjectPropertyOf, owl.SubDataPropertyOf:
		cl.includeProperty(args[0], args[1], why)
	case owl.EquivalentObjectProperties, owl.EquivalentDataProperties:
		for _, other := range args[1:] {
			cl.includeProperty(args[0], other, why)
			cl.includeProperty(other, args[0], why)
		}
	case owl.InverseObjectProperties:
		cl.rbox.addChain([]role{cl.role(args[0])}, cl.role(args[1]).inverse(), why)
		cl.rbox.addChain([]role{cl.role(args[1])}, cl.role(args[0]).inverse(), why)
	case owl.SymmetricObjectProperty:
		cl.rbox.addChain([]role{cl.role(args[0])}, cl.role(args[0]).inverse(), why)
	case owl.TransitiveObjectProperty:
		cl.rbox.addChain([]role{cl.role(args[0]), cl.role(args[0])}, cl.role(args[0]), why)
	case owl.DatatypeDefinition:
		cl.defineDatatype(args[0], args[1])
	default:
		return false
	}
	return true
}

func (cl *clausifier) includeProperty(narrower, wider owl.Term, why origin) {
	if wider == owl.TopObjectProperty || wider == owl.TopDataProperty {
		return
	}
	terms := []owl.Term{narrower}
	if cl.model.Kind(narrower) == owl.ObjectPropertyChain {
		terms = cl.model.Args(narrower)
	}
	cl.rbox.addChain(cl.rolesOf(terms), cl.role(wider), why)
}

func (cl *clausifier) readAxiom(t owl.Term) {
	args := cl.model.Args(t)
	switch cl.model.Kind(t) {
	case owl.SubClassOf:
		cl.include(cl.expression(args[0]), cl.expression(args[1]))
	case owl.ClassAssertion:
		cl.include(cl.expression(args[1]), cl.expression(args[0]))
	case owl.EquivalentClasses, owl.SameIndividual:
		if cl.define(args) {
			return
		}
		for _, other := range args[1:] {
			cl.equate(cl.expression(args[0]), cl.expression(other))
		}
	case owl.DisjointUnion:
		cl.equate(cl.expression(args[0]), either(cl.expressionsOf(args[1:])...))
		cl.separate(cl.expressionsOf(args[1:]), cl.gaps.thisAxiom())
	case owl.DifferentIndividuals:
		cl.individuals.setApart(cl.solver, cl.expressionsOf(args), cl.gaps.thisAxiom())
	case owl.DisjointClasses:
		cl.note(not(either(cl.expressionsOf(args)...)))
		cl.separate(cl.expressionsOf(args), cl.gaps.thisAxiom())
	case owl.ObjectPropertyAssertion, owl.DataPropertyAssertion:
		cl.include(cl.expression(args[1]), noFewer(1, cl.role(args[0]), cl.expression(args[2])))
	case owl.NegativeObjectPropertyAssertion, owl.NegativeDataPropertyAssertion:
		cl.include(cl.expression(args[1]), noMore(0, cl.role(args[0]), cl.expression(args[2])))
	case owl.DisjointObjectProperties, owl.DisjointDataProperties:
		cl.separateRoles(cl.rolesOf(args))
	case owl.HasKey:
		cl.addKey(cl.expression(args[0]), append(cl.rolesOf(cl.model.Args(args[1])), cl.rolesOf(cl.model.Args(args[2]))...))
	case owl.DLSafeRule:
		cl.gaps.fixed[cl.gaps.reading] = Gap{Axiom: cl.gaps.reading, Reason: "SWRL rules are not part of OWL 2"}
	default:
		cl.readCharacteristic(cl.model.Kind(t), cl.role(args[0]), args[1:])
	}
}

func (cl *clausifier) readCharacteristic(kind owl.Kind, along role, args []owl.Term) {
	anything := both()
	switch kind {
	case owl.ObjectPropertyDomain, owl.DataPropertyDomain:
		cl.include(noFewer(1, along, anything), cl.expression(args[0]))
	case owl.ObjectPropertyRange:
		cl.include(noFewer(1, along.inverse(), anything), cl.expression(args[0]))
	case owl.DataPropertyRange:
		cl.include(anything, noMore(0, along, not(cl.expression(args[0]))))
	case owl.FunctionalObjectProperty, owl.FunctionalDataProperty:
		cl.include(anything, noMore(1, along, anything))
	case owl.InverseFunctionalObjectProperty:
		cl.include(anything, noMore(1, along.inverse(), anything))
	case owl.ReflexiveObjectProperty:
		cl.include(anything, atomic(cl.rbox.loopAtom(along)))
	case owl.IrreflexiveObjectProperty:
		cl.include(anything, not(atomic(cl.rbox.loopAtom(along))))
	case owl.AsymmetricObjectProperty:
		cl.separateRoles([]role{along, along.inverse()})
	}
}

func (cl *clausifier) equate(a, b *expression) {
	cl.include(a, b)
	cl.include(b, a)
}

func (cl *clausifier) include(narrower, wider *expression) {
	cl.note(not(narrower))
	cl.note(wider)
	if narrower.form != disjunction {
		cl.require(nil, cl.gaps.thisAxiom(), not(narrower), wider)
		return
	}
	for _, part := range narrower.parts {
		cl.require(nil, cl.gaps.thisAxiom(), not(part), wider)
	}
}

func (cl *clausifier) separateRoles(roles []role) {
	rule := &clause{origin: cl.gaps.thisAxiom()}
	cl.rbox.hasDisjoint = true
	for i, along := range roles {
		cl.rbox.roles[along].needsEveryEdge = true
		cl.gaps.mustBeSimple = append(cl.gaps.mustBeSimple, roleUse{along, cl.gaps.reading})
		for j, other := range roles {
			if i != j {
				cl.rbox.roles[along].disjoint = append(cl.rbox.roles[along].disjoint, roleRule{other, rule})
				cl.rbox.roles[along.inverse()].disjoint = append(cl.rbox.roles[along.inverse()].disjoint, roleRule{other.inverse(), rule})
			}
		}
	}
}

func (cl *clausifier) membership(t owl.Term) *expression {
	if kind := cl.model.Kind(t); kind == owl.ObjectProperty || kind == owl.DataProperty {
		return noFewer(1, cl.role(t), both())
	}
	return cl.expression(t)
}

// noteUniversalRole makes owl:topObjectProperty link everything, if anything uses it: it is symmetric and
// transitive, and leads from every element to one individual.
func (cl *clausifier) noteUniversalRole() {
	universal, used := cl.rbox.ids[owl.TopObjectProperty], false
	for t := owl.Term(1); int(t) < cl.model.Len() && !used; t++ {
		args := cl.model.Args(t)
		if kind := cl.model.Kind(t); kind == owl.SubObjectPropertyOf {
			args = args[:1]
		} else if kind == owl.Declaration {
			continue
		}
		used = slices.Contains(args, owl.TopObjectProperty)
	}
	if used || len(cl.rbox.roles[universal].wider) > 0 {
		cl.rbox.addChain([]role{universal}, universal.inverse(), origin{})
		cl.rbox.addChain([]role{universal, universal}, universal, origin{})
		cl.solver.imply(cl.atoms.top, cl.rbox.atLeastAtom(1, universal, cl.individuals.add(owl.None)), origin{})
	}
}

func (cl *clausifier) addKey(class *expression, roles []role) {
	cl.note(not(class))
	for _, along := range roles {
		cl.rbox.roles[along].needsEveryEdge = true
		cl.gaps.mustBeSimple = append(cl.gaps.mustBeSimple, roleUse{along, cl.gaps.reading})
	}
	if len(roles) == 0 {
		cl.gaps.fixed[cl.gaps.reading] = Gap{Axiom: cl.gaps.reading, Reason: "it is a key without any property"}
		return
	}
	for named := range cl.model.Entities(owl.NamedIndividual) {
		cl.expression(named) // a key applies even to an individual that no axiom mentions
	}
	cl.individuals.keys = append(cl.individuals.keys, key{cl.above(class), roles, &clause{origin: cl.gaps.thisAxiom()}})
}
