package abox

import (
	"context"
	"maps"
	"slices"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/triples"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/datatype"
	"github.com/coalign/coalign/internal/syntax/rdf"
	"github.com/coalign/coalign/internal/unionfind"
)

// box is what one data set entails under the terminology.
type box struct {
	*concepts
	data  *dataset.Dataset
	graph *graph

	nodes []node         // by term, or none
	terms []triples.Term // by node; None for a row or a blank instance
	// same joins the nodes that owl:sameAs does. They share a profile.
	same     unionfind.Sets
	profiles []*profile
	relations
	// values has the values of functional data properties: the label is a value's number, the node a property's label.
	values relations
	// differences has, by node, the sorted numbers of the axioms that say it differs from others.
	differences map[node][]int

	uncomposed bool // chains were left out
}

const none = -1

// assertions is what a data set states, in the terminology's numbers.
type assertions struct {
	facts []fact
	// seeds has a concept as its object, values a literal's term.
	seeds, values []fact
}

func (c *concepts) newBox(ctx context.Context, d *dataset.Dataset, g *graph, valueNumbers map[datatype.Value]label) (*box, error) {
	b := &box{concepts: c, data: d, graph: g, nodes: slices.Repeat([]node{none}, g.Terms()), terms: make([]triples.Term, d.Len())}
	for id, iri := range d.Identifiers {
		if term := g.FindIRI(iri); iri != "" && term != triples.None {
			b.nodes[term], b.terms[id] = node(id), term
		}
	}
	stated := b.readAssertions()
	b.readIndividuals(stated)
	var composed bool
	b.relations, composed = c.compose(ctx, len(b.terms), stated.facts)
	b.uncomposed = !composed
	b.readValues(stated.values, valueNumbers)
	if err := b.findProfiles(ctx, stated.seeds); err != nil {
		return nil, err
	}
	return b, ctx.Err()
}

func (b *box) nodeOf(t triples.Term) node {
	if b.nodes[t] == none {
		b.nodes[t], b.terms = node(len(b.terms)), append(b.terms, t)
	}
	return b.nodes[t]
}

// find returns the node that has an IRI, or none.
func (b *box) find(iri string) node {
	if term := b.graph.FindIRI(iri); term != triples.None {
		return b.nodes[term]
	}
	return none
}

func (b *box) readAssertions() *assertions {
	g, stated := b.graph, &assertions{}
	type named struct {
		term triples.Term
		use  use
	}
	meanings := map[named]label{}
	for _, t := range g.Triples() {
		name, u := g.assertion(t)
		if u == 0 {
			if g.isSameness(t) {
				b.nodeOf(t.Subject)
				b.nodeOf(t.Object)
			}
			continue
		}
		meaning, known := meanings[named{name, u}]
		if !known {
			meaning = b.meaningOf(g.Text(name), u)
			meanings[named{name, u}] = meaning
		}
		switch subject := b.nodeOf(t.Subject); {
		case meaning == none:
		case u == asClass:
			stated.seeds = append(stated.seeds, fact{subject: subject, object: node(meaning)})
		case u == asObjectProperty:
			stated.facts = append(stated.facts, fact{subject, b.nodeOf(t.Object), meaning})
		case b.having[meaning] != el.Bottom:
			stated.seeds = append(stated.seeds, fact{subject: subject, object: node(b.having[meaning])})
			for _, l := range b.implied(meaning) {
				if b.functional[l] {
					stated.values = append(stated.values, fact{subject, node(t.Object), l})
				}
			}
		}
	}
	return stated
}

// meaningOf returns a class's concept or a property's label, or none for an annotation.
func (b *box) meaningOf(iri string, u use) label {
	if u == asClass {
		concept, _ := b.theory.Class(iri)
		return label(concept)
	}
	name, kind := b.model.FindIRI(iri), owl.ObjectProperty
	if u == asDataProperty {
		kind = owl.DataProperty
	}
	role := b.labelOf(b.model.FindEntity(kind, name))
	if b.having[role] == el.Bottom && b.model.FindEntity(owl.AnnotationProperty, name) != owl.None {
		return none
	}
	return role
}

// readIndividuals takes in what the terminology says of this data set's individuals.
func (b *box) readIndividuals(stated *assertions) {
	o, mentioned := b.model, mentionedIn(b.model)
	find := func(individual owl.Term) node {
		if term := b.graph.FindIRI(o.Text(individual)); term != triples.None && o.Kind(individual) == owl.NamedIndividual {
			return b.nodeOf(term)
		}
		return none
	}
	for individual := range o.Entities(owl.NamedIndividual) {
		if n := find(individual); n != none && mentioned[individual] {
			concept, _ := b.theory.Individual(o.Text(individual))
			stated.seeds = append(stated.seeds, fact{subject: n, object: node(concept)})
		}
	}
	for _, axiom := range o.Logical {
		sign, isRelation := map[owl.Kind]label{owl.ObjectPropertyAssertion: 0, owl.NegativeObjectPropertyAssertion: denied}[o.Kind(axiom.Term)]
		if args := o.Args(axiom.Term); isRelation && find(args[1]) != none && find(args[2]) != none {
			stated.facts = append(stated.facts, fact{find(args[1]), find(args[2]), b.labelOf(args[0]) ^ sign})
		}
	}
	b.same = unionfind.New(len(b.terms))
	for _, t := range b.graph.Triples() {
		if b.graph.isSameness(t) {
			b.same.Join(b.nodes[t.Subject], b.nodes[t.Object])
		}
	}
}

func (b *box) readDifferences(terminology *owl.Ontology) {
	b.differences = map[node][]int{}
	for i, axiom := range terminology.Logical {
		if terminology.Kind(axiom.Term) != owl.DifferentIndividuals {
			continue
		}
		for _, individual := range terminology.Args(axiom.Term) {
			if n := b.find(terminology.Text(individual)); n != none && terminology.Kind(individual) == owl.NamedIndividual {
				b.differences[n] = append(b.differences[n], i)
			}
		}
	}
}

// readValues leaves out the literals whose values are not known, since those may equal any other.
func (b *box) readValues(stated []fact, numbers map[datatype.Value]label) {
	known := stated[:0]
	for _, f := range stated {
		literal := triples.Term(f.object)
		value, err := datatype.Parse(b.graph.Text(literal), b.graph.Datatype(literal), b.graph.Language(literal))
		if err != nil {
			continue
		}
		if _, numbered := numbers[value]; !numbered {
			numbers[value] = label(len(numbers))
		}
		known = append(known, fact{f.subject, node(f.label), numbers[value]})
	}
	b.values = collect(len(b.terms), func(add func(node, relation)) {
		for _, f := range known {
			add(f.subject, relate(f.object, f.label))
		}
	})
}

func (b *box) findProfiles(ctx context.Context, stated []fact) error {
	seeds := collect(len(b.terms), func(add func(node, relation)) {
		for _, f := range stated {
			add(b.same.Find(f.subject), relation(f.object))
		}
		for n := range node(len(b.terms)) {
			for _, r := range b.of(n) {
				if class := b.having[r.label()]; class != el.Bottom {
					add(b.same.Find(n), relation(class))
				}
			}
		}
	})
	b.profiles = make([]*profile, len(b.terms))
	var own []el.ConceptID
	for n := range node(len(b.terms)) {
		if n%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		own = own[:0]
		for _, seed := range seeds.of(n) {
			own = append(own, el.ConceptID(seed))
		}
		b.profiles[n] = b.profileOf(own)
	}
	b.spread(ctx)
	for n := range b.profiles {
		b.profiles[n] = b.profiles[b.same.Find(node(n))]
	}
	return nil
}

// spread lets concepts flow along the relations. It goes in rounds, so that the order of the nodes has no say.
func (b *box) spread(ctx context.Context) {
	if len(b.flows) == 0 {
		return
	}
	members, changed := map[node][]node{}, []node(nil)
	for n := range node(len(b.terms)) {
		if root := b.same.Find(n); root != n {
			members[root] = append(members[root], n)
		} else {
			changed = append(changed, n)
		}
	}
	for len(changed) > 0 && ctx.Err() == nil {
		gains := map[node][]el.ConceptID{}
		for _, root := range changed {
			b.pass(b.profiles[root], root, gains)
			for _, n := range members[root] {
				b.pass(b.profiles[root], n, gains)
			}
		}
		changed = slices.Collect(maps.Keys(gains))
		for _, root := range changed {
			b.profiles[root] = b.profileOf(append(gains[root], b.profiles[root].concepts...))
		}
	}
}

func (b *box) pass(p *profile, from node, gains map[node][]el.ConceptID) {
	for _, f := range p.flows {
		for _, r := range b.of(from) {
			if r.label() != f.role {
				continue
			}
			if to := b.same.Find(r.other()); !b.profiles[to].has(f.gives) {
				gains[to] = append(gains[to], f.gives)
			}
		}
	}
}

// iri returns "" for a node that has none.
func (b *box) iri(n node) string {
	if term := b.terms[n]; term != triples.None && b.graph.Kind(term) == rdf.IRI {
		return b.graph.Text(term)
	}
	return ""
}
