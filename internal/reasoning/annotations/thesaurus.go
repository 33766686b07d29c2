package annotations

import (
	"slices"
	"strings"
	"sync"

	"github.com/coalign/coalign/internal/owl"
)

// concepts holds the IRIs of the SKOS concepts.
type concepts map[string]bool

// findConcepts takes what is typed as a concept or is a scheme's top concept, the hierarchies that those are in, and the
// hierarchies of which nothing is typed at all. OWL ontologies borrow skos:broader for their classes and individuals,
// and mean no subsumption by it.
func findConcepts(documents []*owl.Ontology) concepts {
	cs := concepts{}
	mayBe := func(d *owl.Ontology, end owl.Term) bool {
		return d.Kind(end) == owl.IRI && (cs[d.Text(end)] || !isTerminology(documents, d.Text(end)))
	}
	eachNote(documents, func(d *owl.Ontology, n owl.Note) {
		if n.Meaning == owl.Concept && d.Kind(n.Subject) == owl.IRI || n.Meaning == owl.TopConceptOf && mayBe(d, n.Subject) {
			cs[d.Text(n.Subject)] = true
		} else if n.Meaning == owl.HasTopConcept && mayBe(d, n.Value) {
			cs[d.Text(n.Value)] = true
		}
	})
	neighbours := map[string][]string{}
	eachNote(documents, func(d *owl.Ontology, n owl.Note) {
		if (n.Meaning == owl.Broader || n.Meaning == owl.Narrower) && mayBe(d, n.Subject) && mayBe(d, n.Value) {
			a, b := d.Text(n.Subject), d.Text(n.Value)
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	})
	cs.addHierarchies(documents, neighbours)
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

// addHierarchies takes each connected part of a graph that has a concept, or has no member of a class. It empties the graph.
func (cs concepts) addHierarchies(documents []*owl.Ontology, neighbours map[string][]string) {
	typed := sync.OnceValue(func() map[string]bool { return classMembers(documents) })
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

func classMembers(documents []*owl.Ontology) map[string]bool {
	members := map[string]bool{}
	for _, d := range documents {
		for _, axiom := range d.Logical {
			if args := d.Args(axiom.Term); d.Kind(axiom.Term) == owl.ClassAssertion && args[0] != owl.Thing {
				members[d.Text(args[1])] = true
			}
		}
	}
	return members
}

func eachNote(documents []*owl.Ontology, visit func(*owl.Ontology, owl.Note)) {
	for _, d := range documents {
		for _, n := range d.Notes {
			visit(d, n)
		}
	}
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

// has reports whether a term is the IRI of a concept, or a concept as an individual.
func (cs concepts) has(d *owl.Ontology, t owl.Term) bool {
	return (d.Kind(t) == owl.IRI || d.Kind(t) == owl.NamedIndividual) && cs[d.Text(t)]
}

func (cs concepts) areIn(d *owl.Ontology) bool {
	return len(cs) > 0 && slices.ContainsFunc(d.Notes, func(n owl.Note) bool { return cs.has(d, n.Subject) || cs.has(d, n.Value) })
}

// replace reports whether an entity or an axiom has no place once the concepts are classes: a concept as an
// individual, and what SKOS's own vocabulary says of one.
func (cs concepts) replace(d *owl.Ontology, t owl.Term) bool {
	switch args := d.Args(t); d.Kind(t) {
	case owl.NamedIndividual:
		return cs.has(d, t)
	case owl.Class:
		return d.Text(t) == owl.NamespaceSKOS+"Concept"
	case owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion:
		return (args[0] == owl.Thing || d.Kind(args[0]).IsEntity() && inSKOS(d.Text(args[0]))) &&
			slices.ContainsFunc(args[1:], func(arg owl.Term) bool { return cs.has(d, arg) })
	default:
		return false
	}
}

func inSKOS(iri string) bool {
	return strings.HasPrefix(iri, owl.NamespaceSKOS) || strings.HasPrefix(iri, owl.NamespaceSKOSXL)
}

// state gives the copy of a document its concepts, with their hierarchy, associations and labels.
func (cs concepts) state(d, into *owl.Ontology, copier *owl.Copier) {
	class := func(iri owl.Term) owl.Term {
		if !cs.has(d, iri) {
			return owl.None
		}
		return into.AddConcept(copier.Copy(iri))
	}
	forms := map[owl.Term]owl.Term{}
	for _, n := range d.Notes {
		if n.Meaning == owl.LiteralForm {
			forms[n.Subject] = n.Value
		}
	}
	for _, n := range d.Notes {
		switch subject, value := class(n.Subject), class(n.Value); {
		case subject == owl.None:
		case n.Meaning == owl.PrefLabel:
			for _, label := range []owl.Term{n.Value, forms[n.Value]} {
				if d.Kind(label) == owl.Literal {
					into.OfferLabel(copier.Copy(n.Subject), copier.Copy(label))
				}
			}
		case value == owl.None:
		case n.Meaning == owl.Broader:
			into.Add(into.Make(owl.SubClassOf, subject, value), int(n.Line))
		case n.Meaning == owl.Narrower:
			into.Add(into.Make(owl.SubClassOf, value, subject), int(n.Line))
		case n.Meaning == owl.Related:
			into.Associate(subject, value, int(n.Line))
		}
	}
	// A thesaurus need not declare the properties of SKOS.
	into.Unread = slices.DeleteFunc(into.Unread, func(u owl.Unread) bool { return inSKOS(u.Property) })
}
