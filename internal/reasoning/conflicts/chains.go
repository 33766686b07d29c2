package conflicts

import (
	"slices"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/paths"
)

// chains finds what is forbidden and follows by chaining subsumptions. Its graph has the entities that are mapped or
// denied, and all above them.
type chains struct {
	*paths.Graph
	*prohibitions
	entities []owl.Term   // by node
	nodes    []paths.Node // by term, plus one
	// axioms has the source of each fixed edge between properties, and denialAt the position of each of the graph's denials.
	axioms   map[int]int
	denialAt []int
}

func newChains(p *prohibitions) *chains {
	ch := &chains{prohibitions: p, nodes: make([]paths.Node, p.reasoner.Model.Len()), axioms: map[int]int{}}
	problem := paths.Problem{Conservative: p.Conservative, Forbids: func(e paths.Edge) bool { return p.forbids(ch.violationOf(e)) }}
	problem.Candidates = make([]paths.Edge, len(p.reasoner.Readings))
	for c, reading := range p.reasoner.Readings {
		problem.Candidates[c] = ch.edgeOf(reading)
	}
	problem.Fixed = ch.propertyEdges()
	for _, d := range p.denials {
		ch.edgeOf(d.Reading)
	}
	problem.Fixed = ch.appendHierarchy(problem.Fixed)
	problem.Vocabulary = slices.Repeat([]int32{-1}, len(ch.entities))
	for n, entity := range ch.entities {
		if p.keepsApart() && p.concepts[entity] != el.Bottom {
			problem.Vocabulary[n] = p.memberships[entity].Group
		}
	}
	ch.exemptProperties(problem)
	for i, d := range p.denials {
		if edge := ch.edgeOf(d.Reading); !p.moot[i] || d.Candidate != candidates.Always {
			if p.moot[i] && p.reasoner.IsConcept(d.Narrower) {
				edge.Upper = edge.Lower // it may hold by no path, as of an empty class, and a loop needs none
			}
			problem.Denials, ch.denialAt = append(problem.Denials, paths.Denial{Edge: edge, Candidate: d.Candidate}), append(ch.denialAt, i)
		}
	}
	ch.Graph = paths.New(problem)
	return ch
}

func (ch *chains) nodeOf(entity owl.Term) paths.Node {
	if ch.nodes[entity] == 0 {
		ch.entities = append(ch.entities, entity)
		ch.nodes[entity] = paths.Node(len(ch.entities))
	}
	return ch.nodes[entity] - 1
}

// edgeOf makes a node of a class expression too, which then has only the edges of correspondences.
func (ch *chains) edgeOf(r hybrid.Reading) paths.Edge {
	return paths.Edge{Lower: ch.nodeOf(r.Narrower), Upper: ch.nodeOf(r.Wider), BothWays: r.BothWays}
}

// appendHierarchy climbs from the nodes so far through the taxonomy of the ontologies alone.
func (ch *chains) appendHierarchy(edges []paths.Edge) []paths.Edge {
	r, taxonomy := ch.reasoner, ch.alone.Taxonomy()
	termOf := func(c el.ConceptID) owl.Term {
		if c >= r.Theory.ClassEnd {
			return r.Model.FindEntity(owl.NamedIndividual, r.Model.FindIRI(r.Theory.IRI(c)))
		} else if c == el.Top {
			return owl.Thing
		}
		return r.TermOf(c)
	}
	equivalents := map[el.ConceptID][]owl.Term{}
	for c := el.FirstClass; c < r.Theory.IndividualEnd; c++ {
		if same := taxonomy.Representative[c]; same != c && same != el.Bottom && termOf(c) != owl.None {
			equivalents[same] = append(equivalents[same], termOf(c))
		}
	}
	for n := paths.Node(0); int(n) < len(ch.entities); n++ {
		entity := ch.entities[n]
		if !r.IsConcept(entity) {
			continue
		}
		c := ch.conceptOf(entity)
		if same := taxonomy.Representative[c]; same != c && same != el.Bottom && termOf(same) != owl.None {
			ch.nodeOf(termOf(same))
		}
		for _, same := range equivalents[c] {
			edges = append(edges, paths.Edge{Lower: n, Upper: ch.nodeOf(same), BothWays: true})
		}
		for _, parent := range taxonomy.Parents[c] {
			if parent != el.Top && c < r.Theory.ClassEnd {
				edges = append(edges, paths.Edge{Lower: n, Upper: ch.nodeOf(termOf(parent))})
			}
		}
	}
	return edges
}

// propertyEdges returns the stated hierarchy of the properties.
func (ch *chains) propertyEdges() (edges []paths.Edge) {
	model := ch.reasoner.Model
	for i, axiom := range model.Logical {
		kind, args := model.Kind(axiom.Term), model.Args(axiom.Term)
		bothWays := kind == owl.EquivalentObjectProperties || kind == owl.EquivalentDataProperties
		if bothWays || kind == owl.SubObjectPropertyOf || kind == owl.SubDataPropertyOf {
			for _, other := range args[1:] {
				ch.axioms[len(edges)], edges = i, append(edges, ch.edgeOf(hybrid.Reading{Narrower: args[0], Wider: other, BothWays: bothWays}))
			}
		}
	}
	return edges
}

// exemptProperties finds the moot denials about properties, as those that clash by themselves.
func (ch *chains) exemptProperties(problem paths.Problem) {
	var positions []int
	for i, d := range ch.denials {
		if !ch.reasoner.IsConcept(d.Narrower) {
			problem.Denials, positions = append(problem.Denials, paths.Denial{Edge: ch.edgeOf(d.Reading), Candidate: len(positions)}), append(positions, i)
		}
	}
	if positions == nil {
		return
	}
	problem.Candidates = make([]paths.Edge, len(positions))
	g := paths.New(problem)
	for c, i := range positions {
		ch.moot[i] = !g.Assume(c)
		g.Undo()
	}
}

func (ch *chains) violationOf(e paths.Edge) hybrid.Violation {
	lower, upper := ch.entities[e.Lower], ch.entities[e.Upper]
	if e.BothWays {
		return hybrid.Violation{Entity: min(lower, upper), Other: max(lower, upper)}
	}
	return hybrid.Violation{Entity: lower, Other: upper, OneWay: true}
}

// conflict follows a failed Assume. Of a candidate for which halves gives any, it has only the directions that it needs.
func (ch *chains) conflict(halves func(candidate int) []int) hybrid.Conflict {
	clash := ch.Clash()
	c := hybrid.Conflict{Violation: ch.violationOf(clash.Edge)}
	if clash.Denial >= 0 {
		c.Violation = ch.denied(ch.denialAt[clash.Denial])
	}
	for _, step := range ch.Why() {
		switch {
		case step.Source < 0:
		case halves(step.Source) == nil:
			c.Candidates = append(c.Candidates, step.Source)
		case step.Backward:
			c.Candidates = append(c.Candidates, halves(step.Source)[1])
		default:
			c.Candidates = append(c.Candidates, halves(step.Source)[0])
		}
	}
	slices.Sort(c.Candidates)
	c.Candidates = slices.Compact(c.Candidates)
	return ch.withDenier(c)
}

// justify returns the axioms behind a conflict that needs none about classes.
func (ch *chains) justify(c hybrid.Conflict) *hybrid.Justification {
	p := &hybrid.Justification{Candidates: c.Candidates}
	defer ch.Undo()
	if ch.Assume(c.Candidates...) {
		return nil
	}
	for _, step := range ch.Why() {
		if axiom, stated := ch.axioms[^step.Source]; stated && !slices.Contains(p.Axioms, axiom) {
			p.Axioms = append(p.Axioms, axiom)
		}
	}
	slices.Sort(p.Axioms)
	return p
}

// missesNothing reports whether all that the rules can find is a chain in the graph. Without a definition, a domain or
// a nominal, a class comes under another only by stated subsumptions. An equivalence is then a cycle of those through a
// mapped class, but a new subsumption may start at a class that the graph lacks.
func (ch *chains) missesNothing(atoms [][]el.Atom) bool {
	theory := ch.reasoner.Theory
	infers := func(a el.Atom) bool {
		return (a.Predicate == el.RSub || a.Predicate == el.Int) && a.D != el.Bottom ||
			a.Predicate == el.Sub && (a.C == el.Top || a.C >= theory.ClassEnd || a.D >= theory.ClassEnd && a.D < theory.IndividualEnd)
	}
	return !ch.prohibitions.Conservative && !slices.ContainsFunc(theory.Atoms, infers) &&
		!slices.ContainsFunc(atoms, func(own []el.Atom) bool { return slices.ContainsFunc(own, infers) })
}
