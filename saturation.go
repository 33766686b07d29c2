package coalign

import (
	"context"
	"slices"

	"github.com/coalign/coalign/completion"
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
)

// appendAtoms appends the atoms of a reading. Their source is the complement of a candidate's index, which
// sets them apart from the atoms of axioms.
func appendAtoms(atoms []el.Atom, theory *el.Theory, model *owl.Ontology, r reading, candidate int) []el.Atom {
	if r.narrower == owl.None {
		return atoms
	}
	if r.bothWays {
		atoms = appendAtoms(atoms, theory, model, reading{narrower: r.wider, wider: r.narrower}, candidate)
	}
	narrower, wider, source := model.Text(r.narrower), model.Text(r.wider), ^int32(candidate)
	switch kind := model.Kind(r.narrower); kind {
	case owl.Class, owl.NamedIndividual:
		return append(atoms, el.Atom{Predicate: el.Sub, C: conceptOf(theory, kind, narrower), D: conceptOf(theory, kind, wider), Source: source})
	default:
		return theory.AppendRoleInclusion(atoms, roleOf(theory, kind, narrower), roleOf(theory, kind, wider), source)
	}
}

func conceptOf(theory *el.Theory, kind owl.Kind, iri string) el.ConceptID {
	lookUp := theory.Class
	if kind == owl.NamedIndividual {
		lookUp = theory.Individual
	}
	concept, _ := lookUp(iri)
	return concept
}

func roleOf(theory *el.Theory, kind owl.Kind, iri string) el.RoleID {
	lookUp := theory.ObjectProperty
	if kind == owl.DataProperty {
		lookUp = theory.DataProperty
	}
	role, _ := lookUp(iri)
	return role
}

// sourcesOf splits the sources of a derivation into axioms and candidates, each sorted and without repeats.
func sourcesOf(derivation []el.Atom) (axioms, candidates []int) {
	for _, atom := range derivation {
		switch {
		case atom.Source < 0:
			candidates = append(candidates, int(^atom.Source))
		case !atom.Defines:
			axioms = append(axioms, int(atom.Source))
		}
	}
	slices.Sort(axioms)
	slices.Sort(candidates)
	return slices.Compact(axioms), slices.Compact(candidates)
}

// saturateAlone saturates the ontologies without any correspondence. They must be consistent.
func (t *task) saturateAlone(ctx context.Context) (*completion.Reasoner, error) {
	reasoner, err := completion.New(ctx, t.theory)
	if err != nil {
		return nil, err
	}
	if witness, inconsistent := reasoner.Inconsistency(); inconsistent {
		return nil, t.inconsistency(ctx, reasoner, witness)
	}
	return reasoner, nil
}

// saturateUnderAll saturates the ontologies under every correspondence.
func (t *task) saturateUnderAll(ctx context.Context) (*completion.Reasoner, error) {
	var atoms []el.Atom
	for i, c := range t.all {
		atoms = appendAtoms(atoms, t.theory, t.model, c.reading, i)
	}
	return completion.New(ctx, t.theory, atoms...)
}

// unsatisfiable returns the sorted IRIs of the classes that cannot have a member.
func (t *task) unsatisfiable(reasoner *completion.Reasoner) []string {
	var iris []string
	for c := el.FirstClass; c < t.theory.ClassEnd; c++ {
		if !reasoner.Satisfiable(c) {
			iris = append(iris, t.theory.IRI(c))
		}
	}
	slices.Sort(iris)
	return iris
}

func (t *task) gaps() []gap {
	gaps := make([]gap, len(t.theory.Gaps))
	for i, g := range t.theory.Gaps {
		gaps[i] = gap{g.Axiom, g.Partial, "beyond EL++"}
	}
	return gaps
}

// candidateReasoner lets package cuttingplane speak of candidates where package completion speaks of atoms.
type candidateReasoner struct {
	*completion.Reasoner
	atoms  [][]el.Atom // by candidate
	buffer []el.Atom
}

func (t *task) newCandidateReasoner(reasoner *completion.Reasoner) *candidateReasoner {
	r := &candidateReasoner{Reasoner: reasoner, atoms: make([][]el.Atom, len(t.all))}
	for i, c := range t.all {
		r.atoms[i] = appendAtoms(nil, t.theory, t.model, c.reading, i)
	}
	return r
}

func (r *candidateReasoner) Assume(candidates ...int) bool {
	r.buffer = r.buffer[:0]
	for _, c := range candidates {
		r.buffer = append(r.buffer, r.atoms[c]...)
	}
	return r.Reasoner.Assume(r.buffer...)
}

func (r *candidateReasoner) Why(buffer []int) []int {
	r.buffer = r.Reasoner.Why(r.buffer[:0])
	_, candidates := sourcesOf(r.buffer)
	return append(buffer, candidates...)
}

// unreasoned serves when the time ran out before the ontologies were saturated, and only candidates
// without a logical reading are still offered.
type unreasoned struct{}

func (unreasoned) Assume(...int) bool     { return true }
func (unreasoned) Undo()                  {}
func (unreasoned) Why(buffer []int) []int { return buffer }
