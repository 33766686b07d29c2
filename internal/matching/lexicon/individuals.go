package lexicon

import (
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/owl"
)

// Individuals is the named individuals of an ontology, with their names, descriptions and references.
type Individuals struct {
	*Lexicon
	// Types has for each the classes that it is stated to be in or that enumerate it, as sorted IDs of the terminology.
	Types [][]ID
}

// IndividualsIn returns the sorted IRIs of the named individuals in the documents of which l is the terminology. It leaves
// out the deprecated ones, those that are also a class, a concept or a property, and the nodes that hold a synonym or
// arrange a thesaurus.
func (l *Lexicon) IndividualsIn(documents []*owl.Ontology) (iris []string) {
	for _, d := range documents {
		for individual := range d.Entities(owl.NamedIndividual) {
			iri := d.Text(individual)
			if !slices.ContainsFunc(Kinds, func(kind owl.Kind) bool { _, found := l.Find(kind, iri); return found }) {
				iris = append(iris, iri)
			}
		}
	}
	if iris == nil {
		return nil
	}
	leftOut := deprecatedIRIs(documents)
	for _, d := range documents {
		leftOut[d.IRI] = true
		eachMembership(d, func(individual, class owl.Term) {
			if iri := d.Text(class); inSKOS(iri) || strings.HasPrefix(iri, oboInOwl) {
				leftOut[d.Text(individual)] = true
			}
		})
	}
	slices.Sort(iris)
	return slices.DeleteFunc(slices.Compact(iris), func(iri string) bool { return leftOut[iri] || isReserved(iri) })
}

// ReadIndividuals describes some of what IndividualsIn returns.
func (l *Lexicon) ReadIndividuals(documents []*owl.Ontology, iris []string) Individuals {
	all := Individuals{&Lexicon{File: l.File, IRI: l.IRI, Namespace: l.Namespace, Entities: make([]Entity, len(iris))}, make([][]ID, len(iris))}
	for i, iri := range iris {
		all.Entities[i] = Entity{IRI: iri, Kind: owl.NamedIndividual}
	}
	for _, d := range documents {
		r, classes := all.newReader(d), l.newReader(d)
		for individual := range d.Entities(owl.NamedIndividual) {
			r.ids[d.Args(individual)[0]] = r.ids[individual] // annotations are about the IRI
		}
		r.readAnnotations()
		r.readValues()
		eachMembership(d, func(individual, class owl.Term) {
			id, isListed := r.id(individual)
			if class, isClass := classes.id(class); isListed && isClass {
				all.Types[id] = append(all.Types[id], class)
			}
		})
	}
	for i := range all.Entities {
		e := &all.Entities[i]
		e.tidy()
		// Individuals are numbered far more often than classes are, and "person12" of one data set is not that of another.
		e.Names = slices.DeleteFunc(e.Names, func(n Name) bool { return n.Kind == LocalName && strings.ContainsFunc(n.Text, unicode.IsDigit) })
		slices.Sort(all.Types[i])
		all.Types[i] = slices.Compact(all.Types[i])
	}
	return all
}

// readValues takes the data properties that name or describe as it takes annotations.
func (r *reader) readValues() {
	byProperty := map[owl.Term]role{}
	for property := range r.Entities(owl.DataProperty) {
		byProperty[property] = roleOf(r.Text(property))
	}
	for _, axiom := range r.Logical {
		if args := r.Args(axiom.Term); r.Kind(axiom.Term) == owl.DataPropertyAssertion {
			if id, found := r.id(args[1]); found {
				r.annotate(&r.entities[id], byProperty[args[0]], args[2])
			}
		}
	}
}

// eachMembership visits the assertions of named classes, and the members of the enumerations that define one.
func eachMembership(d *owl.Ontology, visit func(individual, class owl.Term)) {
	for _, axiom := range d.Logical {
		switch args := d.Args(axiom.Term); d.Kind(axiom.Term) {
		case owl.ClassAssertion:
			if d.Kind(args[0]) == owl.Class {
				visit(args[1], args[0])
			}
		case owl.EquivalentClasses, owl.SubClassOf:
			for _, list := range args {
				for _, class := range args {
					if d.Kind(list) == owl.ObjectOneOf && d.Kind(class) == owl.Class {
						for _, member := range d.Args(list) {
							visit(member, class)
						}
					}
				}
			}
		}
	}
}
