package lexicon

import (
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/annotations"
)

func inSKOS(iri string) bool {
	return strings.HasPrefix(iri, owl.NamespaceSKOS) || strings.HasPrefix(iri, owl.NamespaceSKOSXL)
}

var containers = []string{owl.NamespaceSKOS + "ConceptScheme", owl.NamespaceSKOS + "Collection", owl.NamespaceSKOS + "OrderedCollection"}

// conceptsOf returns the concepts that a repair takes for classes, less the schemes and collections that a thesaurus
// has put in its hierarchy.
func conceptsOf(documents []*owl.Ontology) map[string]bool {
	concepts := annotations.Concepts(documents)
	if len(concepts) == 0 {
		return nil
	}
	for _, d := range documents {
		for _, axiom := range d.Logical {
			if args := d.Args(axiom.Term); d.Kind(axiom.Term) == owl.ClassAssertion && d.Kind(args[0]) == owl.Class && slices.Contains(containers, d.Text(args[0])) {
				delete(concepts, d.Text(args[1]))
			}
		}
	}
	return concepts
}

// readHierarchy gives the concepts their broader ones, whichever end states that.
func (r *reader) readHierarchy() {
	for _, n := range r.Notes {
		switch n.Meaning {
		case owl.Broader:
			r.include(n.Subject, n.Value)
		case owl.Narrower:
			r.include(n.Value, n.Subject)
		}
	}
}

// eachSKOSAssertion visits what would be annotations, had the document not declared the properties of SKOS as SKOS does.
func eachSKOSAssertion(d *owl.Ontology, visit func(r role, subject, value owl.Term)) {
	byProperty := map[owl.Term]role{}
	for _, kind := range []owl.Kind{owl.ObjectProperty, owl.DataProperty} {
		for property := range d.Entities(kind) {
			if r := roleOf(d.Text(property)); r.use != unused && inSKOS(d.Text(property)) {
				byProperty[property] = r
			}
		}
	}
	if len(byProperty) == 0 {
		return
	}
	bare := func(t owl.Term) owl.Term {
		if d.Kind(t) == owl.NamedIndividual {
			return d.Args(t)[0]
		}
		return t
	}
	for _, axiom := range d.Logical {
		if kind, args := d.Kind(axiom.Term), d.Args(axiom.Term); kind == owl.ObjectPropertyAssertion || kind == owl.DataPropertyAssertion {
			if r, found := byProperty[args[0]]; found {
				visit(r, bare(args[1]), bare(args[2]))
			}
		}
	}
}

func (r *reader) hasOwnDatatype(literal owl.Term) bool {
	datatype := r.Args(literal)[1]
	return r.Kind(datatype) == owl.Datatype && !owl.IsReserved(r.Text(datatype))
}
