package obo

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
)

// readIdentifiers splits a clause that carries logic into p.words and p.qualifiers, or fails.
func (p *parser) readIdentifiers(c *clause, least, most int, wanted string) bool {
	p.words = p.words[:0]
	word, rest := cutWord(c.value)
	for ; len(word) > 0; word, rest = cutWord(rest) {
		if last := word[len(word)-1]; word[0] == '"' || last == ':' || last == ',' || len(p.words) == most {
			p.malformed(c, wanted)
			return false
		}
		p.words = append(p.words, word)
	}
	var closed bool
	switch p.qualifiers, rest, closed = cutQualifiers(rest, p.qualifiers[:0]); {
	case !closed:
		p.fail(diag.Errorf(c.line, "the qualifiers of %s are malformed", c.name).WithHint(`write them as {name="value", name="value"}`))
	case len(p.words) < least || !atEnd(rest):
		p.malformed(c, wanted)
	}
	return p.err == nil
}

func (p *parser) malformed(c *clause, wanted string) {
	found := "nothing"
	if !atEnd(c.value) {
		found = strconv.Quote(string(c.value[:min(len(c.value), 100)]))
	}
	p.fail(diag.Errorf(c.line, "expected %s after %s, found %s", wanted, c.name, found))
}

// readLogic is readIdentifiers for a clause that makes an axiom, which its other qualifiers annotate.
func (p *parser) readLogic(c *clause, least, most int, wanted string) bool {
	ok := p.readIdentifiers(c, least, most, wanted)
	if ok {
		p.noteQualifiers()
	}
	return ok
}

func isLogicalQualifier(name []byte) bool {
	switch string(name) {
	case "cardinality", "minCardinality", "maxCardinality", "all_only", "all_some", "gci_relation", "gci_filler":
		return true
	}
	return false
}

func (p *parser) qualifier(name string) (value []byte, found bool) {
	for _, q := range p.qualifiers {
		if string(q.name) == name {
			return bytes.TrimSpace(q.value), true
		}
	}
	return nil, false
}

const noBound = -1

func (p *parser) bound(c *clause, name string) int {
	text, found := p.qualifier(name)
	if !found {
		return noBound
	}
	value, err := strconv.ParseUint(mem.View(text), 10, 31)
	if err != nil {
		p.fail(diag.Errorf(c.line, "expected a whole number as %s, found %.60q", name, text))
	}
	return int(value)
}

func (p *parser) flag(c *clause, name string) bool {
	text, found := p.qualifier(name)
	value, ok := parseBoolean(text)
	if found && !ok {
		p.fail(diag.Errorf(c.line, "expected true or false as %s, found %.60q", name, text))
	}
	return value
}

var classAxiomKinds = map[tag]owl.Kind{tagEquivalentTo: owl.EquivalentClasses, tagDisjointFrom: owl.DisjointClasses}

// classAxiom translates a logical clause of a Term, which is at a position in the backlog.
func (p *parser) classAxiom(c *clause, position int) {
	switch c.tag {
	case tagIsA:
		if p.readLogic(c, 1, 1, "one class") {
			p.state(c, owl.SubClassOf, p.conditioned(c), p.entity(owl.Class, p.words[0]))
		}
	case tagEquivalentTo, tagDisjointFrom:
		if p.readLogic(c, 1, 1, "one class") {
			p.state(c, classAxiomKinds[c.tag], p.conditioned(c), p.entity(owl.Class, p.words[0]))
		}
	case tagRelationship:
		if p.readLogic(c, 2, 2, "a relation and a class") && !p.assertIfMetadata(c) {
			p.state(c, owl.SubClassOf, p.conditioned(c), p.restriction(c))
		}
	case tagIntersectionOf, tagUnionOf:
		if !p.backlog.entries[position].isLaterOperand {
			p.definition(c, position)
		}
	default:
		p.misplaced(c)
	}
}

func (p *parser) misplaced(c *clause) {
	p.into.PassOver(c.line, "%s has no meaning in a [%s] frame", c.name, frameNames[c.frame.kind])
}

// conditioned returns the class of a frame, narrowed by the qualifiers gci_relation and gci_filler.
func (p *parser) conditioned(c *clause) owl.Term {
	relation, hasRelation := p.qualifier("gci_relation")
	filler, hasFiller := p.qualifier("gci_filler")
	if !hasRelation && !hasFiller {
		return c.frame.entity
	}
	if len(relation) == 0 || len(filler) == 0 {
		p.fail(diag.Errorf(c.line, "gci_relation and gci_filler need each other"))
		return c.frame.entity
	}
	condition := p.into.Make(owl.ObjectSomeValuesFrom, p.objectProperty(relation), p.entity(owl.Class, filler))
	return p.into.Make(owl.ObjectIntersectionOf, c.frame.entity, condition)
}

// restriction translates a relation, a class and their qualifiers. The first case that applies wins.
func (p *parser) restriction(c *clause) owl.Term {
	exactly, least, most := p.bound(c, "cardinality"), p.bound(c, "minCardinality"), p.bound(c, "maxCardinality")
	only, some := p.flag(c, "all_only"), p.flag(c, "all_some")
	s, property := p.into, p.objectProperty(p.words[0])
	if exactly == noBound && least == noBound && most == noBound && !only && p.relations[s.Args(property)[0]].isClassLevel {
		return s.Make(owl.ObjectHasValue, property, p.entity(owl.NamedIndividual, p.words[1]))
	}
	filler := p.entity(owl.Class, p.words[1])
	count := func(kind owl.Kind, n int) owl.Term { return s.Make(kind, s.Number(uint32(n)), property, filler) }
	switch {
	case exactly > 0:
		return count(owl.ObjectExactCardinality, exactly)
	case exactly == 0 || most == 0:
		return s.Make(owl.ObjectAllValuesFrom, property, s.Make(owl.ObjectComplementOf, filler))
	case least != noBound && most != noBound:
		return s.Make(owl.ObjectIntersectionOf, count(owl.ObjectMinCardinality, least), count(owl.ObjectMaxCardinality, most))
	case least != noBound:
		return count(owl.ObjectMinCardinality, least)
	case most != noBound:
		return count(owl.ObjectMaxCardinality, most)
	case only && some:
		return s.Make(owl.ObjectIntersectionOf,
			s.Make(owl.ObjectSomeValuesFrom, property, filler), s.Make(owl.ObjectAllValuesFrom, property, filler))
	case only:
		return s.Make(owl.ObjectAllValuesFrom, property, filler)
	default:
		return s.Make(owl.ObjectSomeValuesFrom, property, filler)
	}
}

// definition translates all the intersection_of clauses of a class, or all its union_of clauses.
func (p *parser) definition(first *clause, position int) {
	p.operands = p.operands[:0]
	for more := true; more; more = position != 0 {
		c := p.recall(position)
		if !p.readLogic(&c, 1, 2, "a class, or a relation and a class,") {
			return
		}
		if _, found := p.qualifier("gci_relation"); found {
			p.into.PassOver(c.line, "gci_relation does not apply to %s, which is read without it", c.name)
		}
		if len(p.words) == 1 {
			p.operands = append(p.operands, p.entity(owl.Class, p.words[0]))
		} else {
			p.operands = append(p.operands, p.restriction(&c))
		}
		position = int(p.backlog.entries[position].nextOperand)
	}
	kind := owl.ObjectIntersectionOf
	if first.tag == tagUnionOf {
		kind = owl.ObjectUnionOf
	}
	slices.Sort(p.operands)
	slices.Sort(p.annotations)
	p.annotations = slices.Compact(p.annotations)
	// OWL wants two operands or more, and one stands for itself.
	definition := p.operands[0]
	if p.operands = slices.Compact(p.operands); len(p.operands) > 1 {
		definition = p.into.Make(kind, p.operands...)
	}
	p.state(first, owl.EquivalentClasses, first.frame.entity, definition)
}

// individualAxiom translates a logical clause of an Instance.
func (p *parser) individualAxiom(c *clause) {
	switch c.tag {
	case tagInstanceOf:
		if p.readLogic(c, 1, 1, "one class") {
			p.state(c, owl.ClassAssertion, p.entity(owl.Class, p.words[0]), c.frame.entity)
		}
	case tagRelationship:
		if p.readLogic(c, 2, 2, "a relation and an instance") && !p.assertIfMetadata(c) {
			p.state(c, owl.ObjectPropertyAssertion, p.objectProperty(p.words[0]), c.frame.entity, p.entity(owl.NamedIndividual, p.words[1]))
		}
	default:
		p.misplaced(c)
	}
}
