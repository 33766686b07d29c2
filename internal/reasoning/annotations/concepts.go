package annotations

import (
	"maps"
	"slices"
	"sync"

	"github.com/coalign/coalign/internal/owl"
)

// Concepts returns the IRIs of the SKOS concepts of some documents, which Expand makes classes.
func Concepts(documents []*owl.Ontology) map[string]bool { return findConcepts(documents) }

// findConcepts takes what is typed as a concept, is a scheme's top concept or is labelled as one, the hierarchies that
// those are in, and the hierarchies of which nothing is typed at all. OWL ontologies borrow skos:broader for their classes
// and individuals, and mean no subsumption by it.
func findConcepts(documents []*owl.Ontology) concepts {
	cs, labelled := concepts{}, concepts{}
	typed := sync.OnceValue(func() map[string]bool {
		return membersOf(documents, func(_ *owl.Ontology, class owl.Term) bool { return class != owl.Thing })
	})
	mayBe := func(d *owl.Ontology, end owl.Term) bool {
		return d.Kind(end) == owl.IRI && (cs[d.Text(end)] || !isTerminology(documents, d.Text(end)))
	}
	eachNote(documents, func(d *owl.Ontology, n owl.Note) {
		switch {
		case n.Meaning == owl.Concept && d.Kind(n.Subject) == owl.IRI, n.Meaning == owl.TopConceptOf && mayBe(d, n.Subject):
			cs[d.Text(n.Subject)] = true
		case n.Meaning == owl.HasTopConcept && mayBe(d, n.Value):
			cs[d.Text(n.Value)] = true
		case n.Meaning == owl.PrefLabel && !cs.has(d, n.Subject) && mayBe(d, n.Subject):
			labelled[d.Text(n.Subject)] = true
		}
	})
	cs.addLabelled(documents, labelled, typed)
	neighbours := map[string][]string{}
	eachNote(documents, func(d *owl.Ontology, n owl.Note) {
		if (n.Meaning == owl.Broader || n.Meaning == owl.Narrower) && mayBe(d, n.Subject) && mayBe(d, n.Value) {
			a, b := d.Text(n.Subject), d.Text(n.Value)
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	})
	cs.addHierarchies(neighbours, typed)
	// Things of every sort are said to be related, so that alone makes no concept.
	var related []string
	eachNote(documents, func(d *owl.Ontology, n owl.Note) {
		if n.Meaning == owl.Related && (cs.has(d, n.Subject) || cs.has(d, n.Value)) && mayBe(d, n.Subject) && mayBe(d, n.Value) {
			related = append(related, d.Text(n.Subject), d.Text(n.Value))
		}
	})
	cs.add(related)
	return cs
}

func (cs concepts) add(iris []string) {
	for _, iri := range iris {
		cs[iri] = true
	}
}

// addLabelled takes what has a preferred label, if it is in a subclass of skos:Concept, or is in a scheme and has no type.
// Without that label, the members of such a subclass are the individuals of an ontology that only borrows from SKOS.
func (cs concepts) addLabelled(documents []*owl.Ontology, labelled concepts, typed func() map[string]bool) {
	if maps.DeleteFunc(labelled, func(iri string, _ bool) bool { return cs[iri] }); len(labelled) == 0 {
		return
	}
	kinds := subclassesOf(documents, owl.NamespaceSKOS+"Concept")
	for iri := range membersOf(documents, func(d *owl.Ontology, class owl.Term) bool { return d.Kind(class) == owl.Class && kinds[d.Text(class)] }) {
		if labelled[iri] {
			cs[iri] = true
		}
	}
	eachNote(documents, func(d *owl.Ontology, n owl.Note) {
		if n.Meaning == owl.InScheme && labelled.has(d, n.Subject) && !typed()[d.Text(n.Subject)] {
			cs[d.Text(n.Subject)] = true
		}
	})
}

// subclassesOf follows the stated hierarchy of named classes.
func subclassesOf(documents []*owl.Ontology, top string) map[string]bool {
	children, found := map[string][]string{}, map[string]bool{}
	for _, d := range documents {
		for _, axiom := range d.Logical {
			if args := d.Args(axiom.Term); d.Kind(axiom.Term) == owl.SubClassOf && d.Kind(args[0]) == owl.Class && d.Kind(args[1]) == owl.Class {
				children[d.Text(args[1])] = append(children[d.Text(args[1])], d.Text(args[0]))
			}
		}
	}
	for queue := []string{top}; len(queue) > 0; queue = queue[1:] {
		if class := queue[0]; !found[class] {
			found[class], queue = true, append(queue, children[class]...)
		}
	}
	return found
}

// addHierarchies takes each connected part of a graph that has a concept, or has no member of a class. It empties the graph.
func (cs concepts) addHierarchies(neighbours map[string][]string, typed func() map[string]bool) {
	for start := range neighbours {
		part := []string{start}
		for i := 0; i < len(part); i++ {
			part = append(part, neighbours[part[i]]...)
			delete(neighbours, part[i])
		}
		if slices.ContainsFunc(part, func(iri string) bool { return cs[iri] }) || !slices.ContainsFunc(part, func(iri string) bool { return typed()[iri] }) {
			cs.add(part)
		}
	}
}

func membersOf(documents []*owl.Ontology, counts func(d *owl.Ontology, class owl.Term) bool) map[string]bool {
	members := map[string]bool{}
	for _, d := range documents {
		for _, axiom := range d.Logical {
			if args := d.Args(axiom.Term); d.Kind(axiom.Term) == owl.ClassAssertion && counts(d, args[0]) {
				members[d.Text(args[1])] = true
			}
		}
	}
	return members
}

func isTerminology(documents []*owl.Ontology, iri string) bool {
	for _, d := range documents {
		for kind, t := owl.Class, d.FindIRI(iri); kind < owl.NamedIndividual; kind++ {
			if d.FindEntity(kind, t) != owl.None {
				return true
			}
		}
	}
	return false
}
