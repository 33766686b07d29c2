package annotations

import (
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
)

// concepts holds the IRIs of the SKOS concepts.
type concepts map[string]bool

func eachNote(documents []*owl.Ontology, visit func(*owl.Ontology, owl.Note)) {
	for _, d := range documents {
		for _, n := range d.Notes {
			visit(d, n)
		}
	}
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
