package profile

import (
	"context"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/annotations"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/ontology"
)

// entities has every entity of the ontologies and the rows. One that no ontology declares is of the kind owl.Invalid.
type entities struct {
	*lexicon.Lexicon
	// sides has the ontologies with their SKOS concepts as classes.
	sides []vocabulary.Side
	// merge is not the repair's, to which a repair may add terms at any time.
	merge    *owl.Ontology
	idOf     func(iri owl.Term) lexicon.ID
	obsolete annotations.Obsolete
	// mapped says of each entity that it is an end of some row.
	mapped []bool
}

// kinds is in the order of preference for an IRI that has several.
var kinds = []owl.Kind{owl.Class, owl.ObjectProperty, owl.DataProperty, owl.NamedIndividual, owl.AnnotationProperty}

func readEntities(ontologies []*ontology.Ontology, names page.Names, rows []alignment.Correspondence) *entities {
	given := make([]vocabulary.Side, len(ontologies))
	for i, o := range ontologies {
		given[i] = (*document.Document)(o).Models()
	}
	all := &entities{sides: annotations.Expand(given, nil), obsolete: annotations.FindObsolete(given)}
	all.merge = owl.MergeAnew(documentsOf(all.sides)...)
	var ends []owl.Term
	for _, c := range rows {
		for _, identifier := range [...]string{c.Source, c.Target} {
			iri, _ := names.Lookup(identifier)
			ends = append(ends, all.merge.Leaf(owl.IRI, iri))
		}
	}
	all.Lexicon, all.idOf = lexicon.Merged(context.Background(), all.merge, all.members(ends), documentsOf(given), func(iri owl.Term) string {
		return names.Label(all.merge.Text(iri))
	})
	all.mapped = make([]bool, len(all.Entities))
	for _, iri := range ends {
		all.mapped[all.idOf(iri)] = true
	}
	return all
}

func documentsOf(sides []vocabulary.Side) (documents []*owl.Ontology) {
	for _, d := range slices.Concat(sides...) {
		if !slices.Contains(documents, d) {
			documents = append(documents, d)
		}
	}
	return documents
}

func (all *entities) members(ends []owl.Term) (members []lexicon.Member) {
	taken := make([]bool, all.merge.Len())
	take := func(iri owl.Term, kind owl.Kind) {
		if !taken[iri] {
			taken[iri], members = true, append(members, lexicon.Member{IRI: iri, Kind: kind})
		}
	}
	for _, kind := range kinds {
		for entity := range all.merge.Entities(kind) {
			if !owl.IsReserved(all.merge.Text(entity)) {
				take(all.merge.Args(entity)[0], kind)
			}
		}
	}
	for _, iri := range ends {
		take(iri, owl.Invalid)
	}
	return members
}

func (all *entities) find(iri string) (id lexicon.ID, found bool) {
	id = all.idOf(all.merge.FindIRI(iri))
	return id, id >= 0
}

var kindNames = map[owl.Kind]string{
	owl.Class: "class", owl.ObjectProperty: "object property", owl.DataProperty: "data property",
	owl.NamedIndividual: "individual", owl.AnnotationProperty: "annotation property",
}

func (all *entities) kindOf(e *lexicon.Entity) string {
	if e.Kind == owl.Class && all.merge.IsConcept(all.merge.FindEntity(owl.Class, all.merge.FindIRI(e.IRI))) {
		return "concept"
	}
	return kindNames[e.Kind]
}
