package vocabulary

import "github.com/coalign/coalign/internal/owl"

// IsDescribed reports whether an IRI term is declared, and of a space that the ontologies describe. Of one that they
// only point at, it is unknown which class is under which.
func (x *Index) IsDescribed(iri owl.Term) bool {
	return x.IsDeclared(iri) && x.described()[x.spaceOf[iri]]
}

// findDescribed returns the spaces that are a document's home, or have a class with a label or a superclass.
func (x *Index) findDescribed() map[*space]bool {
	described := map[*space]bool{}
	for _, axiom := range x.merged.Logical {
		if args := x.merged.Args(axiom.Term); x.merged.Kind(axiom.Term) == owl.SubClassOf && x.merged.Kind(args[0]) == owl.Class {
			described[x.spaceOf[x.merged.Args(args[0])[0]]] = true
		}
	}
	for class := range x.merged.Entities(owl.Class) {
		if s := x.space(x.merged.Args(class)[0]); s != nil && s.loaded && !described[s] {
			described[s] = len(s.homes) > 0 || x.merged.Label(x.merged.Text(class)) != ""
		}
	}
	return described
}
