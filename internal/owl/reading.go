package owl

import (
	"iter"
	"slices"
)

// Reread returns a stand-in for a document, to which the caller adds the axioms that its notes stand for. It has the
// entities and the logical axioms that pass a test, and the entities that those axioms use.
func (o *Ontology) Reread(keeps func(entityOrAxiom Term) bool) (*Ontology, *Copier) {
	r := New(LogicAndLabels)
	r.File, r.IRI, r.VersionIRI, r.Imports, r.Prefixes = o.File, o.IRI, o.VersionIRI, o.Imports, o.Prefixes
	r.Unread, r.original = slices.Clone(o.Unread), o
	copier := r.Copier(&o.Store)
	for t := lastBuiltIn + 1; int(t) < o.Len(); t++ {
		if o.Kind(t).IsEntity() && keeps(t) {
			copier.Copy(t)
		}
	}
	for _, axiom := range o.Logical {
		if keeps(axiom.Term) {
			r.Add(copier.Copy(axiom.Term), int(axiom.Line))
		}
	}
	return r, copier
}

// AddConcept makes the class that stands for the SKOS concept of an IRI term.
func (o *Ontology) AddConcept(iri Term) Term {
	if o.concepts == nil {
		o.concepts = map[Term]bool{}
	}
	o.concepts[iri] = true
	return o.Entity(Class, iri)
}

// IsConcept reports whether a class stands for a SKOS concept.
func (o *Ontology) IsConcept(class Term) bool {
	return o.Kind(class) == Class && slices.ContainsFunc(o.Documents(), func(d *Ontology) bool {
		return d.concepts != nil && d.concepts[d.FindIRI(o.Text(class))]
	})
}

// Association is a statement that two concepts are skos:related.
type Association struct {
	Classes  [2]Term
	Document *Ontology
	Line     int
}

// Associate records that the classes of two concepts are skos:related.
func (o *Ontology) Associate(a, b Term, line int) {
	o.associations = append(o.associations, Association{[2]Term{a, b}, o, line})
}

// Related yields each pair of concepts in skos:related once, whichever way round and however often it is stated.
func (o *Ontology) Related() iter.Seq[Association] {
	return func(yield func(Association) bool) {
		seen := map[[2]Term]bool{}
		for _, d := range o.Documents() {
			for _, a := range d.associations {
				for i, class := range a.Classes {
					a.Classes[i] = o.FindEntity(Class, o.FindIRI(d.Text(class)))
				}
				if pair := [2]Term{slices.Min(a.Classes[:]), slices.Max(a.Classes[:])}; !seen[pair] {
					if seen[pair] = true; !yield(a) {
						return
					}
				}
			}
		}
	}
}
