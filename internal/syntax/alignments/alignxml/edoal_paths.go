package alignxml

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// property returns a property, an inverse or a chain.
func (t translator) property(n *node) owl.Term {
	switch operator := n.only(); {
	case !n.is("Relation", "Property"):
		return owl.None
	case operator.is("inverse"):
		return t.inverse(t.property(operator.only()))
	case operator.is("and", "or", "compose") && len(operator.Children) == 1:
		return t.property(operator.only())
	case operator.is("compose"):
		return t.chain(each(operator.Children, t.property))
	default:
		return t.named(n)
	}
}

func (t translator) chain(parts []owl.Term) owl.Term {
	var steps []owl.Term
	for _, part := range parts {
		switch t.Kind(part) {
		case owl.ObjectPropertyChain:
			steps = append(steps, t.Args(part)...)
		case owl.ObjectProperty, owl.ObjectInverseOf:
			steps = append(steps, part)
		default:
			return owl.None
		}
	}
	if steps == nil {
		return owl.None
	}
	return t.Make(owl.ObjectPropertyChain, steps...)
}

func (t translator) inverse(property owl.Term) owl.Term {
	switch t.Kind(property) {
	case owl.ObjectProperty:
		return t.Make(owl.ObjectInverseOf, property)
	case owl.ObjectInverseOf:
		return t.Args(property)[0]
	case owl.ObjectPropertyChain:
		var steps []owl.Term
		for _, step := range slices.Backward(t.Args(property)) {
			steps = append(steps, t.inverse(step))
		}
		return t.chain(steps)
	default:
		return owl.None
	}
}

// some returns the class of what has a path to a filler, or with None to anything. Within a restriction OWL can say
// far more of paths than it can of properties: their unions, their chains with a data property, and their restrictions.
func (t translator) some(path *node, filler owl.Term) owl.Term {
	switch operator := path.only(); {
	case !path.is("Relation", "Property"):
		return owl.None
	case operator.is("or"):
		return t.join(owl.ObjectUnionOf, each(operator.Children, func(n *node) owl.Term { return t.some(n, filler) })...)
	case operator.is("compose") && len(operator.Children) > 0:
		for _, step := range slices.Backward(operator.Children) {
			if filler = t.some(step, filler); filler == owl.None {
				break
			}
		}
		return filler
	case operator.is("and"):
		return t.someWithin(operator.Children, filler)
	default:
		return t.restrict(owl.ObjectSomeValuesFrom, t.property(path), filler)
	}
}

// someWithin is some for one path and any restrictions of its domain and range.
func (t translator) someWithin(parts []*node, filler owl.Term) owl.Term {
	var paths []*node
	var domains []owl.Term
	for _, part := range parts {
		switch class := t.class(part.child("class").only()); {
		case class != owl.None && part.is(domainRestrictions...):
			domains = append(domains, class)
		case class != owl.None && part.is("RelationCoDomainRestriction") && !t.isDataRange(filler):
			filler = t.join(owl.ObjectIntersectionOf, class, cmp.Or(filler, owl.Thing))
		default:
			paths = append(paths, part)
		}
	}
	if len(paths) != 1 {
		return owl.None
	}
	return t.join(owl.ObjectIntersectionOf, append(domains, t.some(paths[0], filler))...)
}

// all returns the class of what has paths only to a filler.
func (t translator) all(path *node, filler owl.Term) owl.Term {
	switch property := t.property(path); {
	case filler == owl.None:
		return owl.None
	case property != owl.None:
		return t.restrict(owl.ObjectAllValuesFrom, property, filler)
	case t.isDataRange(filler):
		return t.build(owl.ObjectComplementOf, t.some(path, t.Make(owl.DataComplementOf, filler)))
	default:
		return t.build(owl.ObjectComplementOf, t.some(path, t.Make(owl.ObjectComplementOf, filler)))
	}
}

// restrict makes an existential or a universal restriction, in the form that the property and the filler call for.
func (t translator) restrict(kind owl.Kind, property, filler owl.Term) owl.Term {
	isData := t.Kind(property) == owl.DataProperty
	switch {
	case filler == owl.None && isData:
		filler = owl.AnyLiteral
	case filler == owl.None:
		filler = owl.Thing
	case isData != t.isDataRange(filler):
		return owl.None
	}
	if t.Kind(property) == owl.ObjectPropertyChain {
		for _, step := range slices.Backward(t.Args(property)) {
			filler = t.restrict(kind, step, filler)
		}
		return filler
	}
	if kind == owl.ObjectSomeValuesFrom && (t.Kind(filler) == owl.ObjectOneOf || t.Kind(filler) == owl.DataOneOf) {
		kind, filler = owl.ObjectHasValue, t.Args(filler)[0]
	}
	if isData {
		kind += owl.DataSomeValuesFrom - owl.ObjectSomeValuesFrom
	}
	return t.build(kind, property, filler)
}

func (t translator) isDataRange(filler owl.Term) bool {
	kind := t.Kind(filler)
	return kind == owl.Datatype || owl.DataIntersectionOf <= kind && kind <= owl.DatatypeRestriction
}
