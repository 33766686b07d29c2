// Package profile describes the entities of some ontologies to a curator, and finds them by name.
package profile

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

// Index is safe for concurrent use. It does no work until it is first asked.
type Index struct {
	names     page.Names
	entities  func() *entities
	directory func() *directory
	warming   sync.Once
}

// NewIndex indexes some ontologies, and the ends of some rows whether or not the ontologies have those.
func NewIndex(ontologies []*ontology.Ontology, names page.Names, rows ...alignment.Correspondence) *Index {
	x := &Index{names: names}
	x.entities = sync.OnceValue(func() *entities { return readEntities(ontologies, names, rows) })
	x.directory = sync.OnceValue(func() *directory { return newDirectory(x.entities(), names) })
	return x
}

// Compare describes the ends of a correspondence, or of a complex one the principal entities.
func (x *Index) Compare(c alignment.Correspondence) page.Detail {
	source, target := x.entity(c.Source), x.entity(c.Target)
	x.warming.Do(func() { go x.directory() }) // a curator reads before searching
	detail := page.Detail{Source: x.describe(source), Target: x.describe(target), Columns: columnsOf(c)}
	detail.Shared = sharedWords(source, target)
	ofSource, ofTarget := x.restrictions(source), x.restrictions(target)
	for i := range ofSource {
		if len(ofSource[i].Values)+len(ofTarget[i].Values) > 0 {
			detail.Fields = append(detail.Fields, page.Field{Source: ofSource[i], Target: ofTarget[i]})
		}
	}
	return detail
}

// entity returns one with just an IRI if nothing is known of it.
func (x *Index) entity(identifier string) *lexicon.Entity {
	iri, _ := x.names.Lookup(identifier)
	if id, found := x.entities().find(iri); found {
		return &x.entities().Entities[id]
	}
	return &lexicon.Entity{IRI: iri}
}

// mostNeighbours is how many parents, and how many children, are listed.
const mostNeighbours = 24

var scopes = map[lexicon.NameKind]string{
	lexicon.Label: "label", lexicon.ExactSynonym: "exact", lexicon.RelatedSynonym: "related", lexicon.LooseSynonym: "broad or narrow",
}

func (x *Index) describe(e *lexicon.Entity) page.Entity {
	all := x.entities()
	described := page.Entity{
		Mention: x.mention(e), Kind: all.kindOf(e), Definitions: e.Descriptions, References: e.References,
		Parents: x.neighbours(e.Parents), Children: x.neighbours(e.Children), MoreChildren: max(len(e.Children)-mostNeighbours, 0),
	}
	listed := map[string]bool{described.Label: true}
	for _, name := range e.Names {
		if name.Kind != lexicon.LocalName && !listed[name.Text] {
			listed[name.Text] = true
			described.Synonyms = append(described.Synonyms, page.Synonym{Text: name.Text, Scope: scopes[name.Kind], Language: name.Language})
		}
	}
	if described.Obsolete = all.obsolete.Has(e.IRI); described.Obsolete {
		replacements, consider := all.obsolete.Successors(e.IRI)
		described.ReplacedBy, described.Consider = x.mentions(replacements), x.mentions(consider)
	}
	return described
}

// mention prefers the label that the rest of the page shows.
func (x *Index) mention(e *lexicon.Entity) page.Mention {
	return page.Mention{IRI: e.IRI, Label: cmp.Or(strings.TrimSpace(prose.OneLine(x.names.Label(e.IRI))), prose.OneLine(e.MainName()))}
}

func (x *Index) mentions(iris []string) (mentions []page.Mention) {
	for _, iri := range iris {
		mentions = append(mentions, x.mention(x.entity(iri)))
	}
	return mentions
}

// neighbours lists some entities by label. Of too many it prefers those in a row, as what they are mapped to is evidence.
func (x *Index) neighbours(ids []lexicon.ID) (mentions []page.Mention) {
	all := x.entities()
	for _, mapped := range []bool{true, false} {
		for _, id := range ids {
			if all.mapped[id] == mapped && len(mentions) < mostNeighbours {
				mentions = append(mentions, x.mention(&all.Entities[id]))
			}
		}
	}
	slices.SortStableFunc(mentions, func(a, b page.Mention) int {
		return strings.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label))
	})
	return mentions
}

// restrictions has what places an entity apart from its parents: a property's ends, or the whole that a class is part of.
func (x *Index) restrictions(e *lexicon.Entity) [4]page.Values {
	labels := func(ids []lexicon.ID) []string {
		return prose.Map(x.neighbours(ids), func(m page.Mention) string { return m.Label })
	}
	return [...]page.Values{
		{Name: "domain", Values: labels(e.Domains)},
		{Name: "range", Values: append(labels(e.Ranges), prose.Map(e.Datatypes, owl.LocalName)...)},
		{Name: "inverse of", Values: labels(e.Inverses)},
		{Name: "related to", Values: labels(e.Related)},
	}
}
