package el

import "github.com/coalign/coalign/internal/owl"

// ConceptID identifies a concept of a Theory: Bottom, Top, then the named classes, then the individuals,
// then the normalizer's fresh names.
type ConceptID int32

// The concepts that every theory has.
const (
	Bottom ConceptID = iota
	Top
)

// RoleID identifies an object property, a data property or a fresh role of a Theory.
type RoleID int32

// Predicate is the form of an Atom.
type Predicate uint8

// The predicates, named as in Noessner, Niepert and Stuckenschmidt's "Coherent Top-k Ontology Alignment for
// OWL EL". PRefl is an addition.
const (
	Sub   Predicate = iota // C ⊑ D
	Int                    // C ⊓ C2 ⊑ D
	RSup                   // C ⊑ ∃R.D
	RSub                   // ∃R.C ⊑ D
	PSub                   // R ⊑ S
	PCom                   // R ∘ R2 ⊑ S
	PRefl                  // R is reflexive
)

// Atom is an axiom in normal form. Its predicate says which fields count.
type Atom struct {
	Predicate Predicate
	// Defines marks an atom that only gives a fresh name its meaning, and so holds without its source.
	Defines  bool
	C, C2, D ConceptID
	R, R2, S RoleID
	// Source is the position of the atom's axiom among the ontology's logical axioms. In an atom that the
	// caller adds, it is the caller's to use.
	Source int32
}

// Gap is an axiom that the atoms do not capture in full.
type Gap struct {
	// Axiom is its position among the ontology's logical axioms.
	Axiom int
	// Partial says that some of it was used.
	Partial bool
}

// Theory is a normalized ontology.
type Theory struct {
	Atoms []Atom
	// Gaps is empty if the atoms entail the same subsumptions between named classes as the ontology, under any
	// correspondences that are added to both.
	Gaps []Gap

	// ClassEnd, IndividualEnd and ConceptEnd are one past the last named class, individual and concept.
	ClassEnd, IndividualEnd, ConceptEnd ConceptID
	// RoleEnd is one past the last role.
	RoleEnd RoleID

	model      *owl.Ontology
	ids        []int32     // by term: the concept or role of an entity
	terms      []owl.Term  // by concept, up to IndividualEnd
	ranges     []ConceptID // by role: the concept of its successors; nil if no property has a range
	universals []bool      // by role
	naming
}

// IsUniversal reports whether a role stands for universal restrictions. A link of it promises no successor, so its
// source may have a member though its target has none.
func (t *Theory) IsUniversal(r RoleID) bool { return int(r) < len(t.universals) && t.universals[r] }

// FirstClass is the first named class after Bottom and Top.
const FirstClass = Top + 1

// IRI returns the IRI of a class or a named individual, and "" for any other concept.
func (t *Theory) IRI(concept ConceptID) string {
	if concept >= t.IndividualEnd || t.model.Kind(t.terms[concept]) == owl.AnonymousIndividual {
		return ""
	}
	return t.model.Text(t.terms[concept])
}

// Class looks up a named class.
func (t *Theory) Class(iri string) (ConceptID, bool) {
	id, found := t.find(owl.Class, iri)
	return ConceptID(id), found
}

// Individual looks up a named individual.
func (t *Theory) Individual(iri string) (ConceptID, bool) {
	id, found := t.find(owl.NamedIndividual, iri)
	return ConceptID(id), found
}

// ObjectProperty looks up the role of an object property.
func (t *Theory) ObjectProperty(iri string) (RoleID, bool) {
	id, found := t.find(owl.ObjectProperty, iri)
	return RoleID(id), found
}

// DataProperty looks up the role of a data property.
func (t *Theory) DataProperty(iri string) (RoleID, bool) {
	id, found := t.find(owl.DataProperty, iri)
	return RoleID(id), found
}

func (t *Theory) find(kind owl.Kind, iri string) (int32, bool) {
	entity := t.model.FindEntity(kind, t.model.FindIRI(iri))
	return t.ids[entity], entity != owl.None
}

// AppendRoleInclusion appends the atoms that say r ⊑ s. A PSub atom alone would leave r's successors
// outside the range of s.
func (t *Theory) AppendRoleInclusion(atoms []Atom, r, s RoleID, source int32) []Atom {
	atoms = append(atoms, Atom{Predicate: PSub, R: r, S: s, Source: source})
	if t.ranges != nil {
		atoms = append(atoms, Atom{Predicate: Sub, C: t.ranges[r], D: t.ranges[s], Source: source})
	}
	return atoms
}
