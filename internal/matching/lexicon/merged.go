package lexicon

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

// Member is an entity of a merge, which may be an individual, or one that no document has.
type Member struct {
	IRI        owl.Term
	Kind       owl.Kind
	Vocabulary int32
}

// Merged returns the lexicon of some members of a merge, each with an IRI of its own, and a look-up by that. The merge
// gives their neighbours, and the documents their annotations. Label names those to which no annotation gives a label.
// An individual has its types for parents. If ctx ends, some names are missing.
func Merged(ctx context.Context, merge *owl.Ontology, members []Member, documents []*owl.Ontology, label func(iri owl.Term) string) (*Lexicon, func(iri owl.Term) ID) {
	slices.SortFunc(members, func(a, b Member) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), strings.Compare(merge.Text(a.IRI), merge.Text(b.IRI)))
	})
	l := &Lexicon{Entities: make([]Entity, len(members))}
	logic := &reader{merge, l.Entities, make([]ID, merge.Len())}
	for i, m := range members {
		l.Entities[i], logic.ids[m.IRI] = Entity{IRI: merge.Text(m.IRI), Kind: m.Kind, Vocabulary: m.Vocabulary}, ID(i+1)
		if entity := merge.FindEntity(m.Kind, m.IRI); entity != owl.None {
			logic.ids[entity] = ID(i + 1)
		}
	}
	logic.readAxioms()
	for _, document := range documents {
		// It goes by IRIs, as a SKOS concept is a class only in the merge.
		r := &reader{document, l.Entities, make([]ID, document.Len())}
		for t := range owl.Term(document.Len()) {
			if document.Kind(t) == owl.IRI {
				r.ids[t] = logic.ids[merge.FindIRI(document.Text(t))]
			}
		}
		r.readAssertions()
	}
	parallel.EachWithin(ctx, len(members), 256, func(_, from, to int) {
		for i := from; i < to; i++ {
			e := &l.Entities[i]
			if !slices.ContainsFunc(e.Names, func(n Name) bool { return n.Kind == Label }) {
				e.addName(Name{Text: strings.TrimSpace(label(members[i].IRI))})
			}
			e.tidy()
		}
	})
	l.nameByComments()
	return l, func(iri owl.Term) ID { return logic.ids[iri] - 1 }
}
