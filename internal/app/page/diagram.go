package page

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/manchester"
)

// graph is what a diagram shows besides the correspondences. The script lays it out, as it knows the width.
type graph struct {
	Nodes []graphNode `json:"nodes"`
	Edges []graphEdge `json:"edges"`
}

// graphNode is an entity, or else an expression or a whole axiom in words.
type graphNode struct {
	Label string `json:"label"`
	// Kind is "property", "individual", "expression", or empty for a class.
	Kind string `json:"kind,omitempty"`
	// Home is the vocabulary in whose column it stands.
	Home   string `json:"home"`
	Harmed bool   `json:"harmed,omitempty"`
	// Breaks marks a restriction that cannot be met, where no disjointness is to blame.
	Breaks bool `json:"breaks,omitempty"`
}

// graphEdge leads from the narrower to the wider, or from the subject of an axiom to its object.
type graphEdge struct {
	From  int      `json:"from"`
	To    int      `json:"to"`
	Kind  edgeKind `json:"kind"`
	Label string   `json:"label,omitempty"`
}

// edgeKind says how an edge is drawn.
type edgeKind string

// The kinds of edge. mentions joins an expression to an entity in it.
const (
	under    edgeKind = "under"
	mutual   edgeKind = "mutual"
	disjoint edgeKind = "disjoint"
	directed edgeKind = "directed"
	mentions edgeKind = "mentions"
)

type naming func(iri string) name

// drawAxioms returns the graph of some axioms of a model. It has a node for each anchor, which is an IRI, and returns those too.
func drawAxioms(model *owl.Ontology, axioms []owl.Term, anchors []string, name naming) (graph, []int) {
	b := &graphBuilder{graph: graph{Edges: []graphEdge{}}, model: model, name: name, nodes: map[nodeKey]int{}, uses: map[string]int{}}
	anchored := make([]int, len(anchors))
	for i, iri := range anchors {
		anchored[i] = b.named(iri)
		b.uses[iri]++
	}
	for _, axiom := range axioms {
		for _, entity := range b.entitiesIn(nil, axiom) {
			b.uses[model.Text(entity)]++
		}
	}
	for _, axiom := range axioms {
		b.home = ""
		if entities := b.entitiesIn(nil, axiom); len(entities) > 0 {
			b.home = name(model.Text(entities[0])).vocabulary
		}
		b.addAxiom(axiom)
	}
	if slices.ContainsFunc(b.Edges, func(e graphEdge) bool { return e.Kind == disjoint }) {
		for i := range b.Nodes {
			b.Nodes[i].Breaks = false
		}
	}
	b.foldChains(anchored)
	return b.graph, anchored
}

// nodeKey is an entity's IRI, or a term that each column has a node of its own for.
type nodeKey struct {
	iri  string
	term owl.Term
	home string
}

type graphBuilder struct {
	graph
	model *owl.Ontology
	name  naming
	nodes map[nodeKey]int
	uses  map[string]int // how many axioms and anchors have an IRI
	home  string         // of the axiom in hand
}

func (b *graphBuilder) addAxiom(axiom owl.Term) {
	switch kind, args := b.model.Kind(axiom), b.model.Args(axiom); kind {
	case owl.SubClassOf, owl.SubObjectPropertyOf, owl.SubDataPropertyOf:
		b.addUnder(args[0], args[1])
	case owl.EquivalentClasses, owl.EquivalentObjectProperties, owl.EquivalentDataProperties:
		b.addPairs(axiom, mutual, "equivalent")
	case owl.SameIndividual:
		b.addPairs(axiom, mutual, "same")
	case owl.InverseObjectProperties:
		b.addPairs(axiom, mutual, "inverse")
	case owl.DisjointClasses, owl.DisjointObjectProperties, owl.DisjointDataProperties:
		b.addPairs(axiom, disjoint, "disjoint")
	case owl.DifferentIndividuals:
		b.addPairs(axiom, disjoint, "different")
	case owl.ObjectPropertyDomain, owl.DataPropertyDomain:
		b.join(args[0], args[1], directed, "domain")
	case owl.ObjectPropertyRange, owl.DataPropertyRange:
		b.join(args[0], args[1], directed, "range")
	case owl.ClassAssertion:
		b.join(args[1], args[0], directed, "type")
	default:
		b.node(axiom)
	}
}

func (b *graphBuilder) addUnder(narrower, wider owl.Term) {
	switch args := b.model.Args(wider); b.model.Kind(wider) {
	case owl.ObjectComplementOf:
		b.join(narrower, args[0], disjoint, "disjoint")
	case owl.ObjectIntersectionOf:
		for _, part := range b.thoseThatMatter(args, 1) {
			b.addUnder(narrower, part)
		}
	default:
		b.join(narrower, wider, under, "")
	}
}

// mostPaired is how many operands can be joined each to each and still be read.
const mostPaired = 3

func (b *graphBuilder) addPairs(axiom owl.Term, kind edgeKind, label string) {
	operands := b.thoseThatMatter(b.model.Args(axiom), 2)
	if len(operands) > mostPaired || len(slices.Compact(slices.Clone(operands))) < 2 {
		b.node(axiom)
		return
	}
	for i, first := range operands {
		for _, second := range operands[i+1:] {
			b.join(first, second, kind, label)
		}
	}
}

// thoseThatMatter drops the operands that nothing else speaks of, if enough remain.
func (b *graphBuilder) thoseThatMatter(operands []owl.Term, least int) []owl.Term {
	rest := slices.DeleteFunc(slices.Clone(operands), func(operand owl.Term) bool {
		return !slices.ContainsFunc(b.entitiesIn(nil, operand), b.isShared)
	})
	if len(rest) < least {
		return operands
	}
	return rest
}

func (b *graphBuilder) isShared(entity owl.Term) bool { return b.uses[b.model.Text(entity)] > 1 }

func (b *graphBuilder) join(from, to owl.Term, kind edgeKind, label string) {
	b.addEdge(graphEdge{b.node(from), b.node(to), kind, label})
}

func (b *graphBuilder) addEdge(e graphEdge) {
	if e.From != e.To && !slices.Contains(b.Edges, e) {
		b.Edges = append(b.Edges, e)
	}
}

func (b *graphBuilder) isNamed(term owl.Term) bool {
	return b.model.Kind(term).IsEntity() && b.model.Kind(term) != owl.Datatype && !term.IsBuiltIn()
}

func (b *graphBuilder) entitiesIn(found []owl.Term, term owl.Term) []owl.Term {
	if b.isNamed(term) && !slices.Contains(found, term) {
		return append(found, term)
	}
	for _, arg := range b.model.Args(term) {
		found = b.entitiesIn(found, arg)
	}
	return found
}

func (b *graphBuilder) named(iri string) int {
	key := nodeKey{iri: iri}
	if _, known := b.nodes[key]; !known {
		n := b.name(iri)
		b.nodes[key], b.Nodes = len(b.Nodes), append(b.Nodes, graphNode{Label: n.within(n.vocabulary), Home: n.vocabulary, Kind: b.kindOf(iri)})
	}
	return b.nodes[key]
}

func (b *graphBuilder) kindOf(iri string) string {
	is := func(kind owl.Kind) bool {
		return b.model != nil && b.model.FindEntity(kind, b.model.FindIRI(iri)) != owl.None
	}
	switch {
	case is(owl.Class):
		return ""
	case is(owl.ObjectProperty) || is(owl.DataProperty):
		return "property"
	case is(owl.NamedIndividual):
		return "individual"
	default:
		return ""
	}
}

func (b *graphBuilder) node(term owl.Term) int {
	if b.isNamed(term) {
		return b.named(b.model.Text(term))
	}
	key := nodeKey{term: term, home: b.home}
	if node, known := b.nodes[key]; known {
		return node
	}
	node := len(b.Nodes)
	text := manchester.Render(&b.model.Store, term, func(iri string) string { return b.name(iri).within(b.home) })
	b.nodes[key], b.Nodes = node, append(b.Nodes, graphNode{Label: text, Kind: "expression", Home: b.home, Breaks: b.forbids(term)})
	for _, entity := range b.entitiesIn(nil, term) {
		if b.isShared(entity) {
			b.addEdge(graphEdge{From: node, To: b.node(entity), Kind: mentions})
		}
	}
	return node
}

// forbids reports whether a term rules something out. No contradiction can do without one that does.
func (b *graphBuilder) forbids(term owl.Term) bool {
	switch b.model.Kind(term) {
	case owl.ObjectComplementOf, owl.ObjectMaxCardinality, owl.ObjectExactCardinality, owl.DataMaxCardinality, owl.DataExactCardinality,
		owl.DataAllValuesFrom, owl.DataOneOf, owl.DataComplementOf, owl.DatatypeRestriction,
		owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty, owl.FunctionalDataProperty,
		owl.IrreflexiveObjectProperty, owl.AsymmetricObjectProperty, owl.NegativeObjectPropertyAssertion, owl.NegativeDataPropertyAssertion,
		owl.DisjointClasses, owl.DisjointUnion, owl.DisjointObjectProperties, owl.DisjointDataProperties, owl.DifferentIndividuals:
		return true
	case owl.Datatype:
		return term != owl.AnyLiteral
	case owl.Literal:
		return false
	default:
		return term == owl.Nothing || term == owl.BottomObjectProperty || term == owl.BottomDataProperty || slices.ContainsFunc(b.model.Args(term), b.forbids)
	}
}
