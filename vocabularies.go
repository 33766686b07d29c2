package coalign

import (
	"fmt"

	"github.com/coalign/coalign/internal/prose"
)

// vocabularyNotes says where the vocabularies may not be those that the user means. That an ontology has several matters
// only to a constraint.
func (t *task) vocabularyNotes(constrained bool) (notes []string) {
	bracketed := func(namespaces []string) string {
		return prose.OneLine(prose.List(prose.Map(namespaces, func(namespace string) string { return "<" + namespace + ">" }), 3))
	}
	if prefix, namespaces := t.candidates.Vocabularies.Namesakes(); prefix != "" {
		notes = append(notes, fmt.Sprintf("the prefix %s stands for %s, which share no entity; if they are one, use --prefix", prose.OneLine(prefix), bracketed(namespaces)))
	}
	if !constrained {
		return notes
	}
	if file, namespaces := t.candidates.Vocabularies.Spread(); file != "" {
		notes = append(notes, fmt.Sprintf("%s has the vocabularies %s; --vocabulary NAME=%[1]s makes them one", prose.OneLine(file), bracketed(namespaces)))
	}
	return notes
}

func (o RepairOptions) goesByVocabulary() bool {
	return o.OneToOne || o.NoNewEquivalences || o.Conservative || len(o.AtMostOne) > 0
}
