package obo

import (
	"bytes"
	"math"

	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
)

// relation is what a Typedef says about how to translate its uses.
type relation struct{ isMetadata, isClassLevel bool }

// typedef gathers the frames of one relation.
type typedef struct {
	id, xref     []byte
	xrefRank     int
	isUnprefixed bool // only then does an xref stand in for the id
	relation
}

// readTypedefs gives each Typedef its IRI and its kind of property.
func (p *parser) readTypedefs() {
	byID, byFrame := map[string]*typedef{}, map[*frame]*typedef{}
	p.eachTypedefClause(func(c *clause) {
		if c.tag == tagID {
			id, _ := cutWord(c.value)
			if byID[string(id)] == nil {
				byID[string(id)] = &typedef{id: id, isUnprefixed: !bytes.ContainsRune(id, ':')}
			}
			byFrame[c.frame] = byID[string(id)]
		}
	})
	p.eachTypedefClause(func(c *clause) {
		switch t := byFrame[c.frame]; c.tag {
		case tagXref:
			x, _ := cutXref(c.value)
			if rank := p.xrefRank(x.id); t.isUnprefixed && rank > t.xrefRank && !bytes.Equal(x.id, t.id) {
				t.xref, t.xrefRank = x.id, rank
			}
		case tagIsMetadataTag:
			t.isMetadata = p.readBoolean(c) || t.isMetadata
		case tagIsClassLevel:
			t.isClassLevel = p.readBoolean(c) || t.isClassLevel
		}
	})
	p.eachTypedefClause(func(c *clause) {
		if c.tag == tagID {
			p.declareRelation(c, byFrame[c.frame])
		}
	})
}

func (p *parser) eachTypedefClause(visit func(*clause)) {
	for i, e := range p.backlog.entries {
		if p.err == nil && p.frames[e.frame].kind == typedefFrame {
			c := p.recall(i)
			visit(&c)
		}
	}
}

// xrefRank orders the xrefs that could name a relation. The first of the highest rank does, and none of rank 0.
func (p *parser) xrefRank(id []byte) int {
	switch prefix, _, _ := bytes.Cut(id, []byte(":")); {
	case len(id) == 0 || bytes.ContainsAny(id, " \t"):
		return 0
	case string(prefix) == "RO":
		return 4
	case string(prefix) == "BFO":
		return 3
	case p.identifiers.spaces[string(prefix)] != "":
		return 2
	default:
		return 1
	}
}

func (p *parser) declareRelation(c *clause, t *typedef) {
	name, kind := t.id, owl.ObjectProperty
	if t.xref != nil {
		name = t.xref
	}
	if t.isMetadata {
		kind = owl.AnnotationProperty
	}
	iri := p.iri(name)
	known := p.relations[iri]
	p.shorthands[string(t.id)] = iri
	p.relations[iri] = relation{known.isMetadata || t.isMetadata, known.isClassLevel || t.isClassLevel}
	p.declare(c, p.into.Entity(kind, iri), t.id)
	if t.xref != nil && p.everything {
		p.assert(c, p.property("shorthand"), p.text(t.id))
	}
}

func (p *parser) readBoolean(c *clause) bool {
	if !p.readIdentifiers(c, 1, 1, "true or false") {
		return false
	}
	value, ok := parseBoolean(p.words[0])
	if !ok {
		p.malformed(c, "true or false")
	}
	return value
}

// relationIRI is iri for an identifier that may be the shorthand of a relation.
func (p *parser) relationIRI(id []byte) owl.Term {
	if iri, found := p.shorthands[string(id)]; found {
		return iri
	}
	return p.iri(id)
}

// keepsRelation reports whether the ontology wants the annotations of a relation.
func (p *parser) keepsRelation(id []byte) bool {
	if iri, found := p.shorthands[string(id)]; found {
		return p.into.Keeps(p.into.Text(iri))
	}
	p.expanded = p.identifiers.AppendIRI(p.expanded[:0], p.unescaped(id))
	return p.into.Keeps(mem.View(p.expanded))
}

// mayKeepValue tells, before the Typedefs are read, whether a property_value could be wanted. Most lines of ChEBI are not.
func (p *parser) mayKeepValue(c *clause) bool {
	id := c.value
	if space := bytes.IndexByte(id, ' '); space >= 0 {
		id = id[:space]
	}
	may, found := p.mayKeep[string(id)]
	if !found {
		name, _ := cutWord(id)
		may = !bytes.ContainsRune(name, ':') || p.keepsRelation(name)
		p.mayKeep[string(id)] = may
	}
	return may
}

func (p *parser) objectProperty(id []byte) owl.Term {
	return p.into.Entity(owl.ObjectProperty, p.relationIRI(id))
}

func (p *parser) isObjectRelation(id []byte) bool {
	iri, found := p.shorthands[string(id)]
	return found && !p.relations[iri].isMetadata
}

// assertIfMetadata translates a relationship as an annotation if its relation calls for that.
func (p *parser) assertIfMetadata(c *clause) bool {
	iri := p.relationIRI(p.words[0])
	if !p.relations[iri].isMetadata {
		return false
	}
	if p.everything || p.keepsRelation(p.words[0]) {
		p.assert(c, p.into.Entity(owl.AnnotationProperty, iri), p.relationIRI(p.words[1]))
	}
	return true
}

var propertyAxiomKinds = map[tag]owl.Kind{
	tagIsA:                 owl.SubObjectPropertyOf,
	tagEquivalentTo:        owl.EquivalentObjectProperties,
	tagDisjointFrom:        owl.DisjointObjectProperties,
	tagInverseOf:           owl.InverseObjectProperties,
	tagDomain:              owl.ObjectPropertyDomain,
	tagRange:               owl.ObjectPropertyRange,
	tagIsTransitive:        owl.TransitiveObjectProperty,
	tagIsSymmetric:         owl.SymmetricObjectProperty,
	tagIsAsymmetric:        owl.AsymmetricObjectProperty,
	tagIsReflexive:         owl.ReflexiveObjectProperty,
	tagIsFunctional:        owl.FunctionalObjectProperty,
	tagIsInverseFunctional: owl.InverseFunctionalObjectProperty,
}

// propertyAxiom translates a logical clause of a Typedef.
func (p *parser) propertyAxiom(c *clause) {
	property, kind := c.frame.entity, propertyAxiomKinds[c.tag]
	if p.into.Kind(property) == owl.AnnotationProperty && c.tag != tagRelationship {
		p.metadataAxiom(c)
		return
	}
	switch c.tag {
	case tagIsA, tagEquivalentTo, tagDisjointFrom, tagInverseOf:
		if p.readLogic(c, 1, 1, "one relation") {
			p.state(c, kind, property, p.objectProperty(p.words[0]))
		}
	case tagDomain, tagRange:
		if p.readLogic(c, 1, 1, "one class") {
			p.state(c, kind, property, p.entity(owl.Class, p.words[0]))
		}
	case tagTransitiveOver:
		if p.readLogic(c, 1, 1, "one relation") {
			p.state(c, owl.SubObjectPropertyOf, p.into.Make(owl.ObjectPropertyChain, property, p.objectProperty(p.words[0])), property)
		}
	case tagHoldsOverChain, tagEquivalentToChain:
		p.chain(c)
	case tagRelationship:
		if p.readLogic(c, 2, 2, "two relations") && !p.assertIfMetadata(c) {
			p.annotations = p.annotations[:0]
			p.into.PassOver(c.line, "a relationship between relations makes no OWL axiom")
		}
	case tagIntersectionOf, tagUnionOf:
		if p.readIdentifiers(c, 1, 2, "one relation") {
			p.into.PassOver(c.line, "%s in a [Typedef] frame makes no OWL axiom", c.name)
		}
	case tagInstanceOf:
		p.misplaced(c)
	default:
		if kind != owl.Invalid && p.readBoolean(c) {
			p.noteQualifiers()
			p.state(c, kind, property)
		} else {
			p.assertText(c)
		}
	}
}

func (p *parser) chain(c *clause) {
	if !p.readLogic(c, 2, math.MaxInt, "two or more relations") {
		return
	}
	p.operands = p.operands[:0]
	for _, word := range p.words {
		p.operands = append(p.operands, p.objectProperty(word))
	}
	if c.tag == tagEquivalentToChain && p.everything {
		p.note(p.into.Named(owl.AnnotationProperty, Namespace+"IAO_isReversiblePropertyChain"), p.text([]byte("true")))
	}
	p.state(c, owl.SubObjectPropertyOf, p.into.Make(owl.ObjectPropertyChain, p.operands...), c.frame.entity)
}

// metadataAxiom translates a clause that would carry logic if its relation were not an annotation property.
func (p *parser) metadataAxiom(c *clause) {
	if parent, rest := cutWord(c.value); c.tag == tagIsA && len(parent) > 0 && p.everything {
		p.noteTrailingQualifiers(rest)
		p.state(c, owl.SubAnnotationPropertyOf, c.frame.entity, p.into.Entity(owl.AnnotationProperty, p.relationIRI(parent)))
		return
	}
	p.assertText(c)
}
