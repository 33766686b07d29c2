package equivalence

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

const (
	// referenceStrength is below that of equal labels, as curators also refer to what is only related.
	referenceStrength = 0.95
	// sharedReferenceStrength is for two entities that alone refer to the same third.
	sharedReferenceStrength = 0.8
	// mediated is what is left of the weaker of two links to a background entity.
	mediated = 0.95
)

// identifierKey is the same for an IRI and its CURIE, where both have the customary PREFIX_123 or PREFIX:123.
func identifierKey(reference string) string {
	if strings.Contains(reference, "/") {
		local := owl.LocalName(reference)
		if !strings.ContainsAny(local, "_:") || !strings.ContainsAny(local, "0123456789") {
			return reference
		}
		reference = local
	}
	return strings.ToLower(strings.Replace(reference, ":", "_", 1))
}

// register lists a side's entities by identifier.
type register map[string][]lexicon.ID

func newRegister(ctx context.Context, s *side, identifiers func(*lexicon.Entity) []string) register {
	r := register{}
	for id := 0; id < len(s.Entities) && ctx.Err() == nil; id++ {
		for _, identifier := range identifiers(&s.Entities[id]) {
			key := identifierKey(identifier)
			r[key] = append(r[key], lexicon.ID(id))
		}
	}
	return r
}

func ownIRI(e *lexicon.Entity) []string     { return []string{e.IRI} }
func references(e *lexicon.Entity) []string { return e.References }

func (r register) find(identifier string) []lexicon.ID {
	if found := r[identifierKey(identifier)]; len(found) <= mostNamesakes {
		return found
	}
	return nil
}

// pairByReferences follows the ontologies' own cross-references.
func (m *matcher) pairByReferences(ctx context.Context) {
	var fromSource, fromTarget register
	parallel.Both(func() { fromSource = newRegister(ctx, m.source, references) }, func() { fromTarget = newRegister(ctx, m.target, references) })
	if len(fromSource)+len(fromTarget) == 0 {
		return
	}
	toTarget := evidence{strength: referenceStrength, method: byReference, via: "the source refers to the target"}
	toSource := evidence{strength: referenceStrength, method: byReference, via: "the target refers to the source"}
	eachByLocalName(m.source, m.target, func(s, t lexicon.ID) { m.offer(ends{s, t}, toTarget) })
	eachByLocalName(m.target, m.source, func(t, s lexicon.ID) { m.offer(ends{s, t}, toSource) })
	targets := newRegister(ctx, m.target, ownIRI)
	for id := 0; id < len(m.source.Entities) && ctx.Err() == nil; id++ {
		s, e := lexicon.ID(id), &m.source.Entities[id]
		for _, t := range fromTarget.find(e.IRI) {
			m.offer(ends{s, t}, toSource)
		}
		for _, reference := range e.References {
			for _, t := range targets.find(reference) {
				m.offer(ends{s, t}, toTarget)
			}
			if sharing := fromTarget.find(reference); len(sharing) == 1 && len(fromSource.find(reference)) == 1 {
				m.offer(ends{s, sharing[0]}, evidence{strength: sharedReferenceStrength, method: byReference, via: "both refer to " + reference})
			}
		}
	}
}

// link joins an entity to one of a background ontology.
type link struct {
	entity   lexicon.ID
	strength float64
}

// pairThroughMediators pairs the entities that one background entity names or refers to.
func (m *matcher) pairThroughMediators(ctx context.Context) {
	for _, mediator := range m.mediators {
		toSource, toTarget := linksOf(ctx, mediator, m.source), linksOf(ctx, mediator, m.target)
		for id := range mediator.Entities {
			for _, s := range toSource[id] {
				for _, t := range toTarget[id] {
					via := fmt.Sprintf("both are '%s' in %s", lexicon.Excerpt(mediator.Entities[id].MainName()), filepath.Base(mediator.File))
					m.offer(ends{s.entity, t.entity}, evidence{strength: mediated * min(s.strength, t.strength), method: byMediator, via: via})
				}
			}
		}
	}
}

// linksOf returns, for each entity of a mediator, those of a side that have no better link elsewhere.
func linksOf(ctx context.Context, mediator, s *side) [][]link {
	links, best := make([][]link, len(mediator.Entities)), make([]float64, len(s.Entities))
	names, iris, referring := newDirectory(s), newRegister(ctx, s, ownIRI), newRegister(ctx, s, references)
	for id := 0; id < len(mediator.Entities) && ctx.Err() == nil; id++ {
		add := func(strength float64, entities ...lexicon.ID) {
			for _, entity := range entities {
				links[id], best[entity] = append(links[id], link{entity, strength}), max(best[entity], strength)
			}
		}
		e := &mediator.Entities[id]
		add(referenceStrength, slices.Concat(iris.find(e.IRI), referring.find(e.IRI))...)
		for _, reference := range e.References {
			add(referenceStrength, iris.find(reference)...)
		}
		for _, n := range mediator.namesOf(lexicon.ID(id)) {
			names.eachEqual(&n, 0, func(other *name, strength float64) { add(strength, other.entity) })
		}
	}
	for id := range links {
		links[id] = slices.Compact(slices.DeleteFunc(links[id], func(l link) bool { return l.strength < best[l.entity] }))
	}
	return links
}

// eachByLocalName follows references such as "galen:Femur", whose prefix no file declares. A prefix stands for the other
// ontology if most of what follows it is the end of an IRI there. Numbers do not count, as any two series of those overlap.
func eachByLocalName(from, to *side, offer func(own, other lexicon.ID)) {
	const fewest = 5
	type hit struct{ own, other lexicon.ID }
	var byLocalName map[string][]lexicon.ID
	uses, hits := map[string]int{}, map[string][]hit{}
	for id := range from.Entities {
		for _, reference := range from.Entities[id].References {
			prefix, local, _ := strings.Cut(reference, ":")
			if first, _ := utf8.DecodeRuneInString(local); !unicode.IsLetter(first) {
				continue
			} else if byLocalName == nil {
				byLocalName = to.byLocalName()
			}
			if uses[prefix]++; len(byLocalName[local]) == 1 {
				hits[prefix] = append(hits[prefix], hit{lexicon.ID(id), byLocalName[local][0]})
			}
		}
	}
	for _, prefix := range slices.Sorted(maps.Keys(hits)) {
		if len(hits[prefix]) >= max(fewest, uses[prefix]*3/4) {
			for _, h := range hits[prefix] {
				offer(h.own, h.other)
			}
		}
	}
}

func (s *side) byLocalName() map[string][]lexicon.ID {
	entities := make(map[string][]lexicon.ID, len(s.Entities))
	for id := range s.Entities {
		local := owl.LocalName(s.Entities[id].IRI)
		entities[local] = append(entities[local], lexicon.ID(id))
	}
	return entities
}
