package coalign

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/ontology"
)

// Names gives the names that a Report of some input would, before any reasoning.
type Names struct{ names }

// NamesOf reads the entities of the ontologies and the alignments.
func NamesOf(in Input) (Names, error) {
	t, err := newTask(in, RepairOptions{})
	if err != nil {
		return Names{}, err
	}
	return Names{t.names()}, nil
}

// Label returns what an ontology calls an entity or, if none has it, what a row does. It may be empty.
func (n names) Label(iri string) string {
	if term := n.merged.FindIRI(iri); term != owl.None && !n.vocabularies.IsDeclared(term) && n.vocabularies.LabelOfUndeclared != nil {
		return n.vocabularies.LabelOfUndeclared(term)
	}
	return n.merged.Label(iri)
}

// Search returns the entities that a person may mean by a name. That is what Lookup finds or, failing that, all that
// have it for their label or local name, perhaps after the name of their vocabulary and a colon. Case and
// underscores are overlooked only if nothing matches exactly.
func (n Names) Search(name string) (found []ontology.Entity) {
	name = strings.TrimSpace(name)
	exact, known := n.Lookup(name)
	goesBy := func(matches func(a, b string) bool) func(string) bool {
		prefix, rest, _ := strings.Cut(name, ":")
		whole, rest, identifier := strings.Trim(name, "'"), strings.Trim(rest, "'"), strings.Replace(name, ":", "_", 1)
		return func(iri string) bool {
			local, label := owl.LocalName(iri), n.Label(iri)
			is := func(text string) bool { return text != "" && (matches(local, text) || matches(label, text)) }
			return is(whole) || local == identifier || is(rest) && (matches(n.Vocabulary(iri), prefix) || n.isInFile(prefix, iri))
		}
	}
	tests := []func(iri string) bool{
		func(iri string) bool { return known && iri == exact },
		goesBy(func(a, b string) bool { return a == b }),
		goesBy(func(a, b string) bool {
			return strings.EqualFold(strings.ReplaceAll(a, "_", " "), strings.ReplaceAll(b, "_", " "))
		}),
	}
	for _, test := range tests {
		for kind := owl.Class; kind.IsEntity(); kind++ {
			for entity := range n.merged.Entities(kind) {
				if iri := n.merged.Text(entity); test(iri) {
					found = append(found, ontology.Entity{IRI: iri, Kind: ontology.EntityKind(kind.String())})
				}
			}
		}
		if found == nil && known {
			// A built-in, or an end of correspondences without a logical reading.
			return []ontology.Entity{{IRI: exact}}
		} else if found != nil {
			break
		}
	}
	return found
}

func (n Names) isInFile(stem, iri string) bool {
	return slices.ContainsFunc(n.merged.Documents(), func(document *owl.Ontology) bool {
		return strings.HasPrefix(filepath.Base(document.File), stem+".") && document.FindIRI(iri) != owl.None
	})
}
