package tableau

import (
	"maps"
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// Gap is an axiom that a model may fail to satisfy. The positions after the axioms are those of the switches.
type Gap struct {
	Axiom   int
	Partial bool // some of it was used
	Reason  string
}

const topDataMisused = "owl:topDataProperty may only be a super-property in OWL 2 DL"

// gapLog records the axioms that are not enforced in full.
type gapLog struct {
	reading      int // the axiom being clausified
	mustBeSimple []roleUse
	largeMinima  []roleUse
	fixed        map[int]Gap // those that no switch changes
}

type roleUse struct {
	role  role
	axiom int
}

// Gaps lists, in the order of the axioms, those that the models found under the current switches may violate.
func (r *Reasoner) Gaps() []Gap {
	gaps, axioms := maps.Clone(r.gaps.fixed), len(r.clausifier.model.Logical)
	for _, use := range r.gaps.mustBeSimple {
		if r.rbox.roles[use.role].composite {
			gaps[use.axiom] = Gap{use.axiom, true, "it restricts a transitive or chained property, which OWL 2 DL forbids"}
		}
	}
	for _, c := range r.rbox.irregular {
		axiom := int(c.axiom - 1)
		if c.conditions != nil {
			axiom = axioms + int(c.conditions[0])
		}
		if axiom != noAxiom {
			gaps[axiom] = Gap{axiom, true, "property chains depend on each other in a cycle, which OWL 2 DL forbids"}
		}
	}
	maps.DeleteFunc(gaps, func(at int, _ Gap) bool { return at >= axioms && !r.solver.on[at-axioms] })
	return slices.SortedFunc(maps.Values(gaps), func(a, b Gap) int { return a.Axiom - b.Axiom })
}

func (g *gapLog) weakened(reason string) {
	if g.reading != noAxiom {
		g.fixed[g.reading] = Gap{g.reading, true, reason}
	}
}

// note notes what an expression that the current axiom requires asks of roles, datatypes and definitions.
func (cl *clausifier) note(e *expression) {
	if (e.form == minimum || e.form == maximum) && e.role == cl.rbox.ids[owl.TopDataProperty] {
		cl.gaps.weakened(topDataMisused)
	}
	switch {
	case e.form == isAtom && cl.atoms.of[e.atom].kind == value:
		if reason := cl.data.ranges[cl.atoms.of[e.atom].other].inexact; reason != "" {
			cl.gaps.weakened(reason)
		}
	case e.form == notAtom && cl.atoms.of[e.atom].kind == named:
		cl.deferred.use(e.atom)
	case e.form == notAtom && cl.atoms.of[e.atom].kind == loop:
		cl.gaps.mustBeSimple = append(cl.gaps.mustBeSimple, roleUse{cl.atoms.of[e.atom].role, cl.gaps.reading})
	case e.form == minimum && e.count > mostWitnesses:
		cl.gaps.largeMinima = append(cl.gaps.largeMinima, roleUse{e.role, cl.gaps.reading})
	case e.form == maximum:
		if e.count > 0 {
			cl.gaps.mustBeSimple = append(cl.gaps.mustBeSimple, roleUse{e.role, cl.gaps.reading})
		}
		cl.note(not(e.parts[0]))
		return
	}
	for _, part := range e.parts {
		cl.note(part)
	}
}

// weakenUses gives up on enforcing in full those of some restrictions that are on a role.
func (g *gapLog) weakenUses(uses []roleUse, along role, reason string) {
	for _, use := range uses {
		if use.role == along {
			g.fixed[use.axiom] = Gap{use.axiom, true, reason}
		}
	}
}

// weakenAll does that for the axioms that a clause rests on.
func (g *gapLog) weakenAll(c *clause, reason string) {
	for _, axiom := range axiomsBehind(c) {
		g.fixed[axiom] = Gap{axiom, true, reason}
	}
}

const noAxiom = -1

func (g *gapLog) thisAxiom() origin { return origin{axiom: int32(g.reading + 1)} }
