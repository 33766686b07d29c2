// Package annotations gives the notes of some documents their meaning: the hierarchy of a SKOS thesaurus, the
// disjointness that never_in_taxon stands for, and what has become of an obsolete term.
package annotations

import (
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/internal/syntax/ontologies/obo"
)

// Expand returns the sides as they are reasoned with. A document whose notes stand for axioms is replaced by a copy
// that has those, each at the line of its note. The documents themselves stay as they are, to be linked or written.
// The macros of the files whose cross-references are among the correspondences no longer count as unread.
func Expand(sides []vocabulary.Side, xrefFiles []string) []vocabulary.Side {
	documents := distinct(sides)
	concepts := findConcepts(documents)
	expanded := map[*owl.Ontology]*owl.Ontology{}
	for _, d := range documents {
		expanded[d] = d
		isThesaurus, hasConstraints := concepts.areIn(d), slices.ContainsFunc(d.Notes, isTaxonConstraint)
		hasMacros := slices.Contains(xrefFiles, d.File) && slices.ContainsFunc(d.Unread, isMacro)
		if !isThesaurus && !hasConstraints && !hasMacros {
			continue
		}
		into, copier := d.Reread(func(t owl.Term) bool { return !isThesaurus || !concepts.replace(d, t) })
		if isThesaurus {
			concepts.state(d, into, copier)
		}
		if hasConstraints {
			stateTaxonConstraints(d, into, taxonProperties(documents))
		}
		if hasMacros {
			into.Unread = slices.DeleteFunc(into.Unread, isMacro)
		}
		expanded[d] = into
	}
	result := make([]vocabulary.Side, len(sides))
	for i, side := range sides {
		for _, d := range side {
			result[i] = append(result[i], expanded[d])
		}
	}
	return result
}

func isMacro(u owl.Unread) bool { return strings.HasPrefix(u.Property, obo.XrefMacros) }

func distinct(sides []vocabulary.Side) (documents []*owl.Ontology) {
	for _, d := range slices.Concat(sides...) {
		if !slices.Contains(documents, d) {
			documents = append(documents, d)
		}
	}
	return documents
}

// referent returns the IRI that a value refers to, as itself or as an identifier in a string, or else "".
func referent(d *owl.Ontology, ids *obo.Identifiers, value owl.Term) string {
	switch text := strings.TrimSpace(d.Text(value)); {
	case d.Kind(value) == owl.IRI:
		return text
	case d.Kind(value) != owl.Literal || text == "" || strings.ContainsAny(text, " \t\r\n"):
		return ""
	default:
		return ids.IRI(text)
	}
}
