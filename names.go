package coalign

import (
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
)

// names words entities and correspondences for people.
type names struct {
	merged       *owl.Ontology
	vocabularies *vocabulary.Index
}

func (t *task) names() names { return names{t.merged, t.candidates.Vocabularies} }

// Name returns how messages refer to an entity, which is like no other's name. In the namespace of an ontology that is
// the name of its file and the label, as in mouse:'spinal cord', and with a single ontology just the label. Otherwise,
// or if the label is not unique, it is the identifier and the label, as in UBERON:0002240 'spinal cord'.
func (n names) Name(iri string) string { return n.vocabularies.Name(iri) }

// Lookup returns the IRI of the entity that goes by a name: an IRI, a CURIE with a prefix of any of the files, an OBO
// identifier, or what Name gives. It finds only what an ontology or a correspondence has.
func (n names) Lookup(name string) (iri string, found bool) { return n.vocabularies.Lookup(name) }

// Vocabulary returns the name of the vocabulary that an entity belongs to, or "" if it is unknown or has no namespace.
func (n names) Vocabulary(iri string) string { return n.vocabularies.Called(iri) }

func (n names) describeAll(list []alignment.Correspondence) string {
	return prose.List(prose.Map(list, n.Describe), len(list))
}
