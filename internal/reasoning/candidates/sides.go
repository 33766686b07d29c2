package candidates

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
)

// CountSwapped counts the correspondences that lead from the second of two ontologies to the first.
func (cs *Set) CountSwapped() (swapped int) {
	sides := cs.Vocabularies.Sides()
	if len(sides) != 2 {
		return 0
	}
	only := func(iri owl.Term, side int) bool {
		return sides[side].Mentions(cs.signature.Text(iri)) && !sides[1-side].Mentions(cs.signature.Text(iri))
	}
	for i := range cs.All[:cs.Given] {
		// Most are not, which one look-up shows.
		if c := &cs.All[i]; c.Undeclared == 0 && !sides[0].Mentions(cs.signature.Text(c.Ends[0])) && !only(c.Ends[1], 1) {
			swapped++
		}
	}
	return swapped
}

// Merge joins the documents of all sides, the given files first.
func Merge(sides []vocabulary.Side) *owl.Ontology {
	var documents []*owl.Ontology
	for _, side := range sides {
		documents = append(documents, side[0])
	}
	for _, document := range slices.Concat(sides...) {
		if !slices.Contains(documents, document) {
			documents = append(documents, document)
		}
	}
	return owl.MergeAnew(documents...)
}
