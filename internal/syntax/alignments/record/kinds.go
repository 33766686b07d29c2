package record

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Concept is the kind of a SKOS concept, which a bridge mentions only by its IRI.
const Concept = owl.IRI

// Entity is what is known of an end of a record.
type Entity struct {
	IRI, Label string
	// Declared lists the kinds that the ontologies give it, the preferred first. Failing any, it may have a Likely one.
	Declared []owl.Kind
	Likely   owl.Kind
}

// EntityOf asks the ontologies if there are any, and else goes by the file.
func (p *Provenance) EntityOf(identifier string) Entity {
	if p.Entities != nil {
		return p.Entities(identifier)
	}
	return Entity{IRI: p.Readings.Expand(identifier), Likely: p.StatedKind(identifier)}
}

// StatedKind returns the kind that the file gives an identifier, or Invalid.
func (p *Provenance) StatedKind(identifier string) owl.Kind {
	if p.Links {
		return owl.NamedIndividual
	}
	return p.kinds[identifier]
}

// StateKind notes what the file says an identifier is. A class needs no note, as it is the default.
func (p *Provenance) StateKind(identifier string, kind owl.Kind) {
	if kind == owl.Invalid || kind == owl.Class || p.kinds[identifier] != owl.Invalid {
		return
	} else if p.kinds == nil {
		p.kinds = map[string]owl.Kind{}
	}
	p.kinds[identifier] = kind
}

// StateKindsBy notes what a record's predicate says its ends are.
func (p *Provenance) StateKindsBy(r *Record, predicate string) {
	kind, known := p.Readings.kinds[predicate]
	if !known {
		kind = kindsByPredicate[p.Readings.key(predicate)]
		p.Readings.kinds[predicate] = kind
	}
	p.StateKind(r.Source, kind)
	p.StateKind(r.Target, kind)
}

var kindsByPredicate = map[string]owl.Kind{
	strings.ToLower(curie.OWL + "sameAs"):             owl.NamedIndividual,
	strings.ToLower(curie.OWL + "equivalentProperty"): owl.ObjectProperty,
	strings.ToLower(curie.RDFS + "subPropertyOf"):     owl.ObjectProperty,
}

// SharedKind returns the kind as which two entities are related, or Invalid if they have none in common.
func SharedKind(source, target Entity, usual owl.Kind) owl.Kind {
	declared := slices.Concat(source.Declared, target.Declared)
	switch {
	case slices.Contains(declared, Concept):
		return Concept
	case len(declared) == 0 && source.Likely.IsEntity() && target.Likely.IsEntity() && source.Likely != target.Likely:
		return owl.Invalid
	case len(declared) == 0:
		return cmp.Or(source.Likely, target.Likely, usual)
	case len(source.Declared) == 0 || len(target.Declared) == 0:
		return declared[0]
	}
	if at := slices.IndexFunc(source.Declared, func(kind owl.Kind) bool { return slices.Contains(target.Declared, kind) }); at >= 0 {
		return source.Declared[at]
	}
	return owl.Invalid
}
