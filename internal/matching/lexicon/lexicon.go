// Package lexicon is an ontology as a matcher sees it: classes, SKOS concepts and properties with their names,
// descriptions and told neighbours.
package lexicon

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/ontology"
)

// ID is an entity's place in Lexicon.Entities.
type ID int32

// Kinds lists the kinds of entity that a Lexicon has, in its order.
var Kinds = []owl.Kind{owl.Class, owl.ObjectProperty, owl.DataProperty}

// Lexicon holds the entities of an ontology and of its imports, less the deprecated ones and OWL's own vocabulary.
type Lexicon struct {
	File, IRI string
	// Namespace is the one that most classes and properties of the ontology's own document are in.
	Namespace string
	// Entities is sorted by kind and then by IRI, so nothing depends on the order of a file.
	Entities []Entity
	// Deprecated counts the entities that were left out as such.
	Deprecated int
}

// Entity is a class or a property. Each of its lists of IDs is sorted.
type Entity struct {
	IRI  string
	Kind owl.Kind
	// Concept says that a class stands for a SKOS concept. Its parents are the broader ones.
	Concept bool
	// Vocabulary tells apart the entities of a Merged lexicon that do not belong together. Elsewhere it is 0.
	Vocabulary int32
	// Names has the strongest kind first. It is empty if there is no label or short comment, and the IRI ends in a mere identifier.
	Names []Name
	// Descriptions holds definitions and comments.
	Descriptions []string
	// References holds the cross-references to entities elsewhere, as IRIs or CURIEs.
	References []string
	// Parents and Children are those that an axiom states. Equivalent entities are each other's parents.
	Parents, Children []ID
	// Related has the classes in a class's existential restrictions, and Relating is the reverse.
	Related, Relating []ID
	// Domains and Ranges are the classes of a property's domain and range, with unions taken apart.
	Domains, Ranges []ID
	// Properties has the properties of which a class is a domain or a range.
	Properties []ID
	// Inverses has the inverses of an object property.
	Inverses []ID
	// Datatypes has the IRIs of a data property's ranges.
	Datatypes []string
}

// Name is a way to call an entity, as the ontology spells it.
type Name struct {
	Text string
	Kind NameKind
	// Language is the primary subtag, such as "en", or empty.
	Language string
}

// NameKind says how surely a name means its entity. Lower is surer.
type NameKind uint8

// The kinds of name.
const (
	Label          NameKind = iota
	LocalName               // the end of the IRI
	ExactSynonym            // or an alternative label
	RelatedSynonym          // or one of no stated scope
	LooseSynonym            // broader or narrower
)

// MainName returns the entity's label, one in English if there is one, or else the end of its IRI.
func (e *Entity) MainName() string {
	if len(e.Names) == 0 || e.Names[0].Kind > LocalName {
		return owl.LocalName(e.IRI)
	}
	return e.Names[0].Text
}

// Of returns the lexicon of an ontology and its imports, with SKOS concepts as classes and without SKOS's own vocabulary.
// One that was read with LogicOnly has no synonyms.
func Of(o *ontology.Ontology) *Lexicon {
	documents := (*document.Document)(o).Models()
	return read(documents, conceptsOf(documents), func(iri string) bool { return isReserved(iri) || inSKOS(iri) })
}

// New returns the lexicon of the classes and properties of some documents, which goes by the name of the first.
func New(documents ...*owl.Ontology) *Lexicon { return read(documents, nil, isReserved) }

func read(documents []*owl.Ontology, concepts map[string]bool, isLeftOut func(iri string) bool) *Lexicon {
	l := &Lexicon{File: documents[0].File, IRI: documents[0].IRI, Namespace: mainNamespace(documents[0], concepts)}
	l.listEntities(documents, concepts, isLeftOut)
	for _, document := range documents {
		r := l.newReader(document)
		r.readAnnotations()
		r.readAxioms()
		r.readHierarchy()
	}
	for i := range l.Entities {
		l.Entities[i].tidy()
	}
	l.nameByComments()
	return l
}

// Find returns the entity of a kind that has an IRI.
func (l *Lexicon) Find(kind owl.Kind, iri string) (ID, bool) {
	at, found := l.search(kind, iri)
	return ID(at), found
}

// Span returns the first entity of a kind, and the one after its last.
func (l *Lexicon) Span(kind owl.Kind) (from, to ID) {
	first, _ := l.search(kind, "")
	end, _ := l.search(kind+1, "")
	return ID(first), ID(end)
}

func (l *Lexicon) search(kind owl.Kind, iri string) (at int, found bool) {
	for end := len(l.Entities); at < end; { // slices.BinarySearchFunc would copy an Entity at each step
		middle := (at + end) / 2
		if e := &l.Entities[middle]; e.Kind < kind || e.Kind == kind && e.IRI < iri {
			at = middle + 1
		} else {
			end = middle
		}
	}
	return at, at < len(l.Entities) && l.Entities[at].Kind == kind && l.Entities[at].IRI == iri
}

func (l *Lexicon) listEntities(documents []*owl.Ontology, concepts map[string]bool, isLeftOut func(iri string) bool) {
	deprecated := deprecatedIRIs(documents)
	for _, kind := range Kinds {
		var iris []string
		if kind == owl.Class {
			iris = slices.Collect(maps.Keys(concepts))
		}
		for _, document := range documents {
			for entity := range document.Entities(kind) {
				iris = append(iris, document.Text(entity))
			}
		}
		slices.Sort(iris)
		l.Entities = slices.Grow(l.Entities, len(iris))
		for _, iri := range slices.Compact(iris) {
			if deprecated[iri] {
				l.Deprecated++
			} else if !isLeftOut(iri) {
				l.Entities = append(l.Entities, Entity{IRI: iri, Kind: kind, Concept: kind == owl.Class && concepts[iri]})
			}
		}
	}
}

func mainNamespace(document *owl.Ontology, concepts map[string]bool) (main string) {
	counts := map[string]int{}
	for iri := range concepts {
		if document.FindIRI(iri) != owl.None {
			counts[curie.Namespace(iri)]++
		}
	}
	for _, kind := range Kinds {
		for entity := range document.Entities(kind) {
			counts[curie.Namespace(document.Text(entity))]++
		}
	}
	for namespace, n := range counts {
		if n > counts[main] || n == counts[main] && namespace < main {
			main = namespace
		}
	}
	return main
}

const oboInOwl = "http://www.geneontology.org/formats/oboInOwl#"

// isReserved reports whether an IRI belongs to the language in which ontologies are written, and so to no domain.
func isReserved(iri string) bool { return owl.IsReserved(iri) || strings.HasPrefix(iri, oboInOwl) }

func (e *Entity) tidy() {
	// A thesaurus names by labels. Its IRIs tend to end in random letters, which no rule tells from a word.
	if name, meaningful := localName(e.IRI); meaningful && (!e.Concept || len(e.Names) == 0) {
		e.Names = append(e.Names, Name{Text: name, Kind: LocalName})
	}
	slices.SortFunc(e.Names, func(a, b Name) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.foreignness(), b.foreignness()),
			strings.Compare(a.Text, b.Text), strings.Compare(a.Language, b.Language))
	})
	e.Names = slices.Compact(e.Names)
	for _, list := range []*[]string{&e.Descriptions, &e.References, &e.Datatypes} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
	for _, list := range []*[]ID{&e.Parents, &e.Children, &e.Related, &e.Relating, &e.Domains, &e.Ranges, &e.Properties, &e.Inverses} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
}

func (n Name) foreignness() int {
	if n.Language == "" || n.Language == "en" {
		return 0
	}
	return 1
}
