package lexicon

import "github.com/coalign/coalign/internal/owl"

// reader adds what one document says to a lexicon's entities.
type reader struct {
	*owl.Ontology
	entities []Entity
	ids      []ID // by the term of an entity or, for a concept or in a Merged lexicon, of its IRI; plus one
}

func (l *Lexicon) newReader(document *owl.Ontology) *reader {
	r := &reader{document, l.Entities, make([]ID, document.Len())}
	for i := range l.Entities {
		iri := document.FindIRI(l.Entities[i].IRI)
		if term := document.FindEntity(l.Entities[i].Kind, iri); term != owl.None {
			r.ids[term] = ID(i + 1)
		}
		if l.Entities[i].Concept && iri != owl.None {
			r.ids[iri] = ID(i + 1)
		}
	}
	return r
}

func (r *reader) id(entity owl.Term) (ID, bool) { return r.ids[entity] - 1, r.ids[entity] > 0 }

func (r *reader) readAxioms() {
	for _, axiom := range r.Logical {
		switch args := r.Args(axiom.Term); r.Kind(axiom.Term) {
		case owl.SubClassOf, owl.SubObjectPropertyOf, owl.SubDataPropertyOf:
			r.include(args[0], args[1])
		case owl.EquivalentClasses, owl.EquivalentObjectProperties, owl.EquivalentDataProperties:
			hub := r.firstEntity(args)
			for _, other := range args {
				if other != hub {
					r.include(hub, other)
					r.include(other, hub)
				}
			}
		case owl.ClassAssertion:
			r.include(args[1], args[0])
		case owl.ObjectPropertyAssertion:
			r.relate(args[1], args[2])
		case owl.DataPropertyAssertion:
			if id, found := r.id(args[1]); found {
				r.annotate(&r.entities[id], roleOf(r.Text(args[0])), args[2])
			}
		case owl.DisjointUnion:
			for _, part := range args[1:] {
				r.include(part, args[0])
			}
		case owl.ObjectPropertyDomain, owl.DataPropertyDomain:
			r.bound(args[0], args[1], func(e *Entity) *[]ID { return &e.Domains })
		case owl.ObjectPropertyRange:
			r.bound(args[0], args[1], func(e *Entity) *[]ID { return &e.Ranges })
		case owl.DataPropertyRange:
			if id, found := r.id(args[0]); found && r.Kind(args[1]) == owl.Datatype {
				r.entities[id].Datatypes = append(r.entities[id].Datatypes, r.Text(args[1]))
			}
		case owl.InverseObjectProperties:
			r.join(args[0], args[1], func(a, b *Entity) (*[]ID, *[]ID) { return &a.Inverses, &b.Inverses })
		}
	}
}

// firstEntity goes by IRI, since the order of an axiom's arguments is that of their first mention in the file.
func (r *reader) firstEntity(terms []owl.Term) owl.Term {
	first := terms[0]
	for _, t := range terms {
		if r.ids[t] > 0 && (r.ids[first] == 0 || r.ids[t] < r.ids[first]) {
			first = t
		}
	}
	return first
}

// join adds each of two entities to a list of the other. It passes over anything that is not an entity.
func (r *reader) join(first, second owl.Term, lists func(a, b *Entity) (ofFirst, ofSecond *[]ID)) {
	a, foundA := r.id(first)
	if b, foundB := r.id(second); foundA && foundB && a != b {
		ofFirst, ofSecond := lists(&r.entities[a], &r.entities[b])
		*ofFirst, *ofSecond = append(*ofFirst, b), append(*ofSecond, a)
	}
}

func (r *reader) include(narrower, wider owl.Term) {
	switch {
	case r.Kind(narrower) == owl.ObjectUnionOf:
		for _, part := range r.Args(narrower) {
			r.include(part, wider)
		}
	case r.Kind(wider) == owl.ObjectIntersectionOf:
		for _, part := range r.Args(wider) {
			r.include(narrower, part)
		}
	case r.Kind(wider) == owl.ObjectSomeValuesFrom:
		r.relate(narrower, r.Args(wider)[1])
	case r.Kind(wider) == owl.DataHasValue:
		r.takeSymbol(narrower, r.Args(wider)[0], r.Args(wider)[1])
	default:
		r.join(narrower, wider, func(a, b *Entity) (*[]ID, *[]ID) { return &a.Parents, &b.Children })
	}
}

// takeSymbol names a class by the symbol that all its members have, as those of iron have "Fe".
func (r *reader) takeSymbol(class, property, value owl.Term) {
	if id, found := r.id(class); found && r.Kind(class) == owl.Class {
		if role := roleOf(r.Text(property)); role.use == naming && role.kind == RelatedSynonym {
			r.annotate(&r.entities[id], role, value)
		}
	}
}

func (r *reader) relate(from, to owl.Term) {
	r.join(from, to, func(a, b *Entity) (*[]ID, *[]ID) { return &a.Related, &b.Relating })
}

// bound records a domain or a range.
func (r *reader) bound(property, class owl.Term, list func(*Entity) *[]ID) {
	if kind := r.Kind(class); kind == owl.ObjectUnionOf || kind == owl.ObjectIntersectionOf {
		for _, part := range r.Args(class) {
			r.bound(property, part, list)
		}
	}
	r.join(property, class, func(a, b *Entity) (*[]ID, *[]ID) { return list(a), &b.Properties })
}
