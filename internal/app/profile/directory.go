package profile

import (
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
)

// directory lists the names that have each word, and where each entity belongs.
type directory struct {
	names []name
	// words is sorted, so that those with a prefix are adjacent.
	words []word
	// byBase has the places in words of those that differ from their text.Base.
	byBase map[string][]int
	homes  []home // by entity
}

type name struct {
	entity lexicon.ID
	// place is that in the entity's Names, or identifier.
	place  int32
	length int32 // in words, less the function words
	// trust is 1 for the label of a term in use, and less for any other name.
	trust float32
}

// identifier is the place of the end of an IRI that is no name, such as GO_0008150.
const identifier = -1

type word struct {
	text  string
	names []int32
}

// home is what decides whether two entities could correspond.
type home struct {
	kind       owl.Kind
	vocabulary string
	// ontology counts from 1. It is 0 unless just one of several has the entity.
	ontology int
}

// admits reports whether an entity from here could be mapped to one from another home.
func (h home) admits(other home) bool {
	switch {
	case h.kind != other.kind && h.kind != owl.Invalid && other.kind != owl.Invalid:
		return false
	case h.ontology > 0 && other.ontology > 0:
		return h.ontology != other.ontology
	default:
		return h.vocabulary == "" || h.vocabulary != other.vocabulary
	}
}

// trusts orders equally good matches by the kind of their name.
var trusts = [...]float32{lexicon.Label: 1, lexicon.LocalName: 0.98, lexicon.ExactSynonym: 0.95, lexicon.RelatedSynonym: 0.9, lexicon.LooseSynonym: 0.85}

const trustOfIdentifier, trustOfObsolete = 0.5, 0.6

func newDirectory(all *entities, names page.Names) *directory {
	d := &directory{byBase: map[string][]int{}, homes: make([]home, len(all.Entities))}
	places := make(map[string]int, len(all.Entities))
	for id := range all.Entities {
		e, standing := &all.Entities[id], float32(1)
		d.homes[id] = home{e.Kind, names.Vocabulary(e.IRI), all.soleOntology(e.IRI)}
		if all.obsolete.Has(e.IRI) {
			standing = trustOfObsolete
		}
		for place, n := range e.Names {
			d.add(places, n.Text, name{entity: lexicon.ID(id), place: int32(place), trust: standing * trusts[n.Kind]})
		}
		if !slices.ContainsFunc(e.Names, func(n lexicon.Name) bool { return n.Kind == lexicon.LocalName }) {
			d.add(places, owl.LocalName(e.IRI), name{entity: lexicon.ID(id), place: identifier, trust: standing * trustOfIdentifier})
		}
	}
	slices.SortFunc(d.words, func(a, b word) int { return strings.Compare(a.text, b.text) })
	for place, w := range d.words {
		if base := text.Base(w.text); base != w.text {
			d.byBase[base] = append(d.byBase[base], place)
		}
	}
	return d
}

func (d *directory) add(places map[string]int, spelling string, n name) {
	text.EachWord(spelling, func(folded []byte) {
		place, known := places[string(folded)]
		if !known {
			place, d.words = len(d.words), append(d.words, word{text: string(folded)})
			places[d.words[place].text] = place
		}
		w := &d.words[place]
		if w.names = append(w.names, int32(len(d.names))); !text.IsFunctionWord(w.text) {
			n.length++
		}
	})
	d.names = append(d.names, n)
}

func (all *entities) soleOntology(iri string) (sole int) {
	for i := 0; len(all.sides) > 1 && i < len(all.sides); i++ {
		if all.sides[i].Mentions(iri) {
			if sole > 0 {
				return 0
			}
			sole = i + 1
		}
	}
	return sole
}

// How well a word of a name answers one of a query.
const sameWord, sameBase, samePrefix = 1, 0.95, 0.7

// eachAnswer visits the names of the words that answer one of a query, the best words first.
func (d *directory) eachAnswer(asked string, visit func(names []int32, quality float32)) {
	search := func(sought string) (int, bool) {
		return slices.BinarySearchFunc(d.words, sought, func(w word, sought string) int { return strings.Compare(w.text, sought) })
	}
	next, found := search(asked)
	if found {
		visit(d.words[next].names, sameWord)
		next++
	}
	base := text.Base(asked)
	if at, found := search(base); found && base != asked {
		visit(d.words[at].names, sameBase)
	}
	for _, at := range d.byBase[base] {
		visit(d.words[at].names, sameBase)
	}
	for ; next < len(d.words) && strings.HasPrefix(d.words[next].text, asked); next++ {
		visit(d.words[next].names, samePrefix)
	}
}
