package alignxml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// node is an element of an EDOAL expression. Its namespace is not looked at, as files spell EDOAL's in several ways.
type node struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []*node    `xml:",any"`
	Text       string     `xml:",chardata"`
}

// parse reads what [reader.value] has copied, which is well-formed and within the limits.
func parse(content string) *node {
	var root node
	_ = xml.Unmarshal([]byte("<entity>"+content+"</entity>"), &root) // what it cannot read is no expression
	return root.only()
}

// These methods take a nil node for one that is missing.

func (n *node) is(names ...string) bool { return n != nil && slices.Contains(names, n.XMLName.Local) }

func (n *node) only() *node {
	if n == nil || len(n.Children) != 1 {
		return nil
	}
	return n.Children[0]
}

func (n *node) child(names ...string) *node {
	for i := 0; n != nil && i < len(n.Children); i++ {
		if n.Children[i].is(names...) {
			return n.Children[i]
		}
	}
	return nil
}

func (n *node) attribute(name string) string {
	for i := 0; n != nil && i < len(n.Attributes); i++ {
		if n.Attributes[i].Name.Local == name {
			return n.Attributes[i].Value
		}
	}
	return ""
}

// iri returns what an element, or else its one child, refers to.
func (n *node) iri() string {
	return strings.TrimSpace(cmp.Or(n.attribute("about"), n.attribute("resource"), n.only().attribute("about")))
}

var kindsOfElements = map[string]owl.Kind{"Class": owl.Class, "Relation": owl.ObjectProperty, "Property": owl.DataProperty, "Instance": owl.NamedIndividual}

// translator turns EDOAL into OWL. Its methods return None for what OWL 2 cannot say.
type translator struct{ *owl.Store }

// cell returns the expressions of a cell's two entities, if OWL 2 can say at least half of their relation.
func (t translator) cell(entities [2]described, relation string) (terms [2]owl.Term, isWhole, ok bool) {
	nodes := [2]*node{parse(entities[0].content), parse(entities[1].content)}
	for side, n := range nodes {
		terms[side] = cmp.Or(t.class(n), t.property(n))
	}
	for side, entity := range entities {
		if entity.content == "" && terms[1-side] != owl.None {
			terms[side] = t.Named(record.SortOf(t.Store, terms[1-side]), entity.iri)
		}
		// To be under a restriction of the domain or the range is to have that domain or range.
		if restriction := nodes[1-side]; relation == [...]string{"<", ">"}[side] && restriction.is(domainRestrictions...) {
			terms[side], terms[1-side] = t.some(nodes[side], owl.None), t.class(restriction.child("class").only())
		} else if relation == [...]string{"<", ">"}[side] && restriction.is("RelationCoDomainRestriction") {
			terms[side] = t.restrict(owl.ObjectSomeValuesFrom, t.inverse(terms[side]), owl.Thing)
			terms[1-side] = t.class(restriction.child("class").only())
		}
	}
	narrower, wider, bothWays := record.Inclusion(t.Store, terms, relation)
	return terms, bothWays || relation != "=", narrower != owl.None && record.SortOf(t.Store, narrower) == record.SortOf(t.Store, wider)
}

var domainRestrictions = []string{"RelationDomainRestriction", "PropertyDomainRestriction"}

func (t translator) build(kind owl.Kind, args ...owl.Term) owl.Term {
	if slices.Contains(args, owl.None) {
		return owl.None
	}
	return t.Make(kind, args...)
}

// join makes an intersection or a union, of which OWL wants at least two different operands.
func (t translator) join(kind owl.Kind, operands ...owl.Term) owl.Term {
	neutral := map[owl.Kind]owl.Term{owl.ObjectIntersectionOf: owl.Thing, owl.ObjectUnionOf: owl.Nothing}[kind]
	slices.Sort(operands)
	switch operands = slices.DeleteFunc(slices.Compact(operands), func(operand owl.Term) bool { return operand == neutral }); len(operands) {
	case 0:
		return neutral
	case 1:
		return operands[0]
	default:
		return t.build(kind, operands...)
	}
}

func each(nodes []*node, translate func(*node) owl.Term) (terms []owl.Term) {
	for _, n := range nodes {
		terms = append(terms, translate(n))
	}
	return terms
}

func (t translator) named(n *node) owl.Term {
	if n == nil || len(n.Children) > 0 || n.iri() == "" || kindsOfElements[n.XMLName.Local] == owl.Invalid {
		return owl.None
	}
	return t.Named(kindsOfElements[n.XMLName.Local], n.iri())
}

func (t translator) class(n *node) owl.Term {
	path, operator := n.child("onAttribute").only(), n.only()
	switch {
	case n.is("Class") && operator.is("and"):
		return t.join(owl.ObjectIntersectionOf, each(operator.Children, t.class)...)
	case n.is("Class") && operator.is("or"):
		return t.join(owl.ObjectUnionOf, each(operator.Children, t.class)...)
	case n.is("Class") && operator.is("not"):
		return t.build(owl.ObjectComplementOf, t.class(operator.only()))
	case n.is("Class"):
		return t.named(n)
	case n.is("AttributeDomainRestriction"):
		filler := t.class(n.child("exists", "all", "class").only())
		if filler != owl.None && n.child("exists") != nil {
			return t.some(path, filler)
		}
		return t.all(path, filler)
	case n.is("AttributeTypeRestriction") && isKnownDatatype(n.child("datatype").iri()):
		return t.all(path, t.Named(owl.Datatype, n.child("datatype").iri()))
	case n.is("AttributeValueRestriction"):
		if values := t.values(comparatorOf(n), n.child("value").only()); values != owl.None {
			return t.some(path, values)
		}
	case n.is("AttributeOccurenceRestriction", "AttributeOccurrenceRestriction"):
		return t.occurrences(path, comparatorOf(n), n.child("value"))
	}
	return owl.None
}

func isKnownDatatype(iri string) bool { return owl.IsReserved(iri) }

func comparatorOf(n *node) string { return owl.LocalName(n.child("comparator").iri()) }

// facets holds the comparators of order, which are strict unless they say otherwise.
var facets = map[string]string{
	"lower-than": "maxExclusive", "greater-than": "minExclusive", "lower-than-or-equal": "maxInclusive", "greater-than-or-equal": "minInclusive",
}

// values returns the individuals or the data values that compare so with a constant.
func (t translator) values(comparator string, value *node) owl.Term {
	text, datatype := value.attribute("string"), cmp.Or(value.attribute("type"), t.Text(owl.XSDString))
	switch {
	case value.is("Instance") && comparator == "equals":
		return t.build(owl.ObjectOneOf, t.named(value))
	case !value.is("Literal") || !isKnownDatatype(datatype):
	case comparator == "equals" && value.attribute("lang") != "":
		return t.Make(owl.DataOneOf, t.TaggedLiteral(text, value.attribute("lang")))
	case comparator == "equals":
		return t.Make(owl.DataOneOf, t.TypedLiteral(text, t.Named(owl.Datatype, datatype)))
	case facets[comparator] != "" && datatype != t.Text(owl.XSDString):
		base := t.Named(owl.Datatype, datatype)
		return t.Make(owl.DatatypeRestriction, base, t.Make(owl.FacetRestriction, t.Leaf(owl.IRI, owl.NamespaceXSD+facets[comparator]), t.TypedLiteral(text, base)))
	}
	return owl.None
}

// occurrences counts the values of a path. Of one that is no property or inverse, OWL can say only whether there is any.
func (t translator) occurrences(path *node, comparator string, value *node) owl.Term {
	if value == nil {
		return owl.None
	}
	count, err := strconv.ParseUint(strings.TrimSpace(cmp.Or(value.only().attribute("string"), value.Text)), 10, 30)
	kind := owl.ObjectExactCardinality
	switch facet := facets[comparator]; {
	case err != nil || facet == "" && comparator != "equals":
		return owl.None
	case facet == "maxExclusive" && count == 0:
		return owl.Nothing
	case facet == "maxExclusive":
		kind, count = owl.ObjectMaxCardinality, count-1
	case facet == "maxInclusive":
		kind = owl.ObjectMaxCardinality
	case facet == "minExclusive":
		kind, count = owl.ObjectMinCardinality, count+1
	case facet == "minInclusive":
		kind = owl.ObjectMinCardinality
	}
	switch property := t.property(path); {
	case kind == owl.ObjectMinCardinality && count == 1:
		return t.some(path, owl.None)
	case kind != owl.ObjectMinCardinality && count == 0:
		return t.build(owl.ObjectComplementOf, t.some(path, owl.None))
	case t.Kind(property) == owl.DataProperty:
		return t.Make(kind-owl.ObjectMinCardinality+owl.DataMinCardinality, t.Number(uint32(count)), property, owl.AnyLiteral)
	case t.Kind(property) == owl.ObjectPropertyChain:
		return owl.None
	default:
		return t.build(kind, t.Number(uint32(count)), property, owl.Thing)
	}
}
