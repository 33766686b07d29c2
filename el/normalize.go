package el

import (
	"slices"

	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/ontology"
)

// Normalize maps the logical axioms of an ontology to atoms, in time and space linear in their size.
func Normalize(o *ontology.Ontology) *Theory { return normalize(o, false) }

// NormalizeWithUniversals also keeps of universal restrictions that they grow with their fillers, which is most of
// what definitions need of them. It writes ∀r.C as ∃r′.C, over a role for which [Theory.IsUniversal] holds.
func NormalizeWithUniversals(o *ontology.Ontology) *Theory { return normalize(o, true) }

func normalize(o *ontology.Ontology, withUniversals bool) *Theory {
	n := newNormalizer((*document.Document)(o).Model())
	if withUniversals {
		n.universalOf, *private.Of(&n.naming) = map[RoleID]RoleID{}, n.nameEnds
	}
	n.numberEntities()
	for i, axiom := range n.model.Logical {
		n.source, n.used, n.lossy = int32(i), false, false
		n.axiom(axiom.Term)
		if n.lossy {
			n.Gaps = append(n.Gaps, Gap{Axiom: i, Partial: n.used})
		}
	}
	return n.Theory
}

type normalizer struct {
	*Theory

	// By term, the fresh names below and above a class expression. Two names, not one, so that an expression
	// that the reasoner has just put together is not taken apart again.
	below, above []name
	successors   map[successor]ConceptID
	rangeGaps    map[owl.Term]bool
	universalOf  map[RoleID]RoleID // nil if universal restrictions are left out

	// The state of the axiom at hand.
	source   int32
	used     bool // it gave an atom
	lossy    bool // its atoms say less than it does
	defining int  // how many definitions of fresh names are open
}

type name struct {
	concept ConceptID // Bottom until it is given
	lossy   bool
}

type successor struct {
	role   RoleID
	filler ConceptID
}

func newNormalizer(model *owl.Ontology) *normalizer {
	return &normalizer{
		Theory: &Theory{
			Atoms: make([]Atom, 0, len(model.Logical)+len(model.Logical)/4),
			model: model,
			ids:   make([]int32, model.Len()),
		},
		below:      make([]name, model.Len()),
		above:      make([]name, model.Len()),
		successors: map[successor]ConceptID{},
		rangeGaps:  chainsThatAddRanges(model),
	}
}

func (n *normalizer) numberEntities() {
	n.terms = slices.AppendSeq([]owl.Term{Bottom: owl.Nothing, Top: owl.Thing}, n.model.Entities(owl.Class))
	n.ClassEnd = ConceptID(len(n.terms))
	n.terms = slices.AppendSeq(n.terms, n.model.Entities(owl.NamedIndividual))
	n.terms = slices.AppendSeq(n.terms, n.model.Entities(owl.AnonymousIndividual))
	n.IndividualEnd = ConceptID(len(n.terms))
	n.ConceptEnd = n.IndividualEnd
	for concept, term := range n.terms {
		n.ids[term] = int32(concept)
	}

	properties := []owl.Term{owl.TopObjectProperty, owl.BottomObjectProperty, owl.TopDataProperty, owl.BottomDataProperty}
	properties = slices.AppendSeq(properties, n.model.Entities(owl.ObjectProperty))
	properties = slices.AppendSeq(properties, n.model.Entities(owl.DataProperty))
	for role, term := range properties {
		n.ids[term] = int32(role)
	}
	n.RoleEnd = RoleID(len(properties))
	if slices.ContainsFunc(n.model.Logical, n.givesRange) {
		for range properties {
			n.ranges = append(n.ranges, n.fresh())
		}
	}
	for _, empty := range []owl.Term{owl.BottomObjectProperty, owl.BottomDataProperty} {
		n.Atoms = append(n.Atoms, Atom{Predicate: RSub, Defines: true, R: RoleID(n.ids[empty]), C: Top, D: Bottom})
	}
}

func (n *normalizer) givesRange(axiom owl.Axiom) bool {
	return n.model.Kind(axiom.Term) == owl.ObjectPropertyRange
}

func (n *normalizer) fresh() ConceptID {
	n.ConceptEnd++
	return n.ConceptEnd - 1
}

func (n *normalizer) emit(atom Atom) {
	atom.Source, atom.Defines = n.source, n.defining > 0
	n.used = n.used || !atom.Defines
	n.Atoms = append(n.Atoms, atom)
}

func (n *normalizer) sub(c, d ConceptID) {
	if c != d && c != Bottom && d != Top {
		n.emit(Atom{Predicate: Sub, C: c, D: d})
	}
}

// axiom emits the atoms of one logical axiom.
func (n *normalizer) axiom(t owl.Term) {
	args := n.model.Args(t)
	switch n.model.Kind(t) {
	case owl.SubClassOf:
		n.include(args[0], args[1])
	case owl.EquivalentClasses, owl.SameIndividual:
		// A star, not a ring: what is lost of one operand then costs the others nothing.
		for _, other := range args[1:] {
			n.include(args[0], other)
			n.include(other, args[0])
		}
	case owl.DisjointClasses, owl.DifferentIndividuals:
		n.disjoint(args)
	case owl.DisjointUnion:
		for _, part := range args[1:] {
			n.include(part, args[0])
		}
		n.disjoint(args[1:])
		n.lossy = true
	case owl.ClassAssertion:
		n.include(args[1], args[0])
	case owl.ObjectPropertyAssertion:
		n.assertLink(args[0], args[1], args[2])
	case owl.DataPropertyAssertion:
		n.exists(n.concept(args[1]), args[0], Top)
		n.lossy = true
	default:
		n.propertyAxiom(t)
	}
}

// concept returns the concept of a named class or an individual.
func (n *normalizer) concept(t owl.Term) ConceptID { return ConceptID(n.ids[t]) }

func (n *normalizer) include(narrower, wider owl.Term) {
	n.under(n.nameAbove(narrower), wider)
}

// pairwiseLimit is the most classes whose disjointness is stated pair by pair.
const pairwiseLimit = 6 // pairs are quadratic, and pay only while they are few

func (n *normalizer) disjoint(terms []owl.Term) {
	concepts := make([]ConceptID, len(terms))
	for i, t := range terms {
		concepts[i] = n.nameAbove(t)
	}
	n.separate(concepts)
}

// separate makes concepts pairwise disjoint. Many are halved, and the halves made disjoint, which takes a
// linear number of atoms.
func (n *normalizer) separate(concepts []ConceptID) {
	if len(concepts) > pairwiseLimit {
		half := len(concepts) / 2
		n.emit(Atom{Predicate: Int, C: n.cover(concepts[:half]), C2: n.cover(concepts[half:]), D: Bottom})
		return
	}
	for i, c := range concepts {
		for _, other := range concepts[:i] {
			n.emit(Atom{Predicate: Int, C: other, C2: c, D: Bottom})
		}
	}
}

// cover makes concepts pairwise disjoint and returns a concept above them all.
func (n *normalizer) cover(concepts []ConceptID) ConceptID {
	if len(concepts) == 1 {
		return concepts[0]
	}
	half := len(concepts) / 2
	left, right, both := n.cover(concepts[:half]), n.cover(concepts[half:]), n.fresh()
	n.emit(Atom{Predicate: Int, C: left, C2: right, D: Bottom})
	n.sub(left, both)
	n.sub(right, both)
	return both
}

func (n *normalizer) assertLink(property, subject, object owl.Term) {
	if n.model.Kind(property) == owl.ObjectInverseOf {
		property, subject, object = n.model.Args(property)[0], object, subject
	}
	role, ok := n.role(property)
	if !ok {
		return
	}
	// The object is known to exist, so the range falls on the object itself and not on a successor like it.
	n.emit(Atom{Predicate: RSup, C: n.concept(subject), R: role, D: n.concept(object)})
	if n.ranges != nil {
		n.sub(n.concept(object), n.ranges[role])
	}
}
