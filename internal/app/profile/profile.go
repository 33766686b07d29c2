// Package profile describes the entities of some ontologies to a curator, and finds them by name.
package profile

import (
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/ontology"
)

// Index is safe for concurrent use.
type Index struct{ names page.Names }

// NewIndex indexes some ontologies.
func NewIndex(_ []*ontology.Ontology, names page.Names) *Index { return &Index{names} }

// Compare describes the ends of a correspondence.
func (x *Index) Compare(c alignment.Correspondence) page.Detail {
	mention := func(iri string) page.Entity {
		return page.Entity{Mention: page.Mention{IRI: iri, Label: x.names.Label(iri)}}
	}
	return page.Detail{Source: mention(c.Source), Target: mention(c.Target)}
}

// Search finds an entity by its name.
func (x *Index) Search(query, _ string, _ int) []page.Hit {
	if iri, found := x.names.Lookup(query); found {
		return []page.Hit{{Mention: page.Mention{IRI: iri, Label: x.names.Label(iri)}, Vocabulary: x.names.Vocabulary(iri)}}
	}
	return nil
}
