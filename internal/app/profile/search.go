package profile

import (
	"math/bits"
	"slices"
	"sort"
	"strings"

	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// Search returns at most so many entities, the best first: that which the query identifies, and those with a name that
// has all its words or their starts, or failing that the most of them. Unless counterpart is empty, they are those to
// which that entity could be mapped.
func (x *Index) Search(query, counterpart string, most int) (hits []page.Hit) {
	all, d := x.entities(), x.directory()
	if query = strings.TrimSpace(query); query == "" || most <= 0 {
		return nil
	}
	fits := x.fitting(counterpart)
	iri, _ := x.names.Lookup(query)
	named, isNamed := all.find(iri)
	if isNamed && fits(named) {
		hits = append(hits, x.hit(&all.Entities[named], identifier))
	}
	isUnspaced := !strings.Contains(query, " ") // so perhaps an identifier, of which some parts mean nothing
	isIdentifier := isUnspaced && strings.Contains(query, ":")
	if isNamed && isIdentifier {
		return hits
	}
	for _, m := range d.best(wordsOf(query), isUnspaced, most, fits) {
		if n := d.names[m.name]; n.entity != named && len(hits) < most {
			hits = append(hits, x.hit(&all.Entities[n.entity], n.place))
		}
	}
	if len(hits) == 0 && len(all.sides) == 0 && isIdentifier && strings.Contains(iri, "://") {
		// With no ontology, nothing says that there is no such term.
		return []page.Hit{{Mention: x.mention(x.entity(iri)), Note: "No row has this identifier yet."}}
	}
	return hits
}

func (x *Index) fitting(counterpart string) func(lexicon.ID) bool {
	homes := x.directory().homes
	iri, _ := x.names.Lookup(counterpart)
	if own, found := x.entities().find(iri); found && counterpart != "" {
		return func(id lexicon.ID) bool { return id != own && homes[own].admits(homes[id]) }
	}
	return func(lexicon.ID) bool { return true }
}

// hit describes an entity that was found by the name at some place.
func (x *Index) hit(e *lexicon.Entity, place int32) page.Hit {
	all := x.entities()
	hit := page.Hit{Mention: x.mention(e), Kind: all.kindOf(e), Vocabulary: x.names.Vocabulary(e.IRI), Obsolete: all.obsolete.Has(e.IRI)}
	if place != identifier && text.Normalize(e.Names[place].Text) != text.Normalize(hit.Label) {
		hit.Note = lexicon.Excerpt(e.Names[place].Text)
	} else if len(e.Descriptions) > 0 {
		hit.Note = lexicon.Excerpt(e.Descriptions[0])
	}
	return hit
}

// mostWords is the size of answer.words.
const mostWords = 16

// wordsOf leaves out the function words, unless there are no others.
func wordsOf(query string) []string {
	words := text.Words(query)
	if telling := slices.DeleteFunc(slices.Clone(words), text.IsFunctionWord); len(telling) > 0 {
		words = telling
	}
	slices.Sort(words)
	words = slices.Compact(words)
	return words[:min(len(words), mostWords)]
}

// answer is how one name answers a query.
type answer struct {
	words uint16 // a bit for each word of the query that it has
	score float32
}

// answers scores every name by the rarity of the words that it has.
func (d *directory) answers(words []string) []answer {
	answers := make([]answer, len(d.names))
	for i, asked := range words {
		having := 0
		d.eachAnswer(asked, func(names []int32, _ float32) { having += len(names) })
		rarity, bit := float32(text.Rarity(min(having, len(d.names)), len(d.names))), uint16(1)<<i
		d.eachAnswer(asked, func(names []int32, quality float32) {
			for _, n := range names {
				if a := &answers[n]; a.words&bit == 0 {
					a.words, a.score = a.words|bit, a.score+quality*rarity
				}
			}
		})
	}
	return answers
}

type match struct {
	name  int
	score float32
}

// best returns the best name of each of the best entities, among the names that have the most of some words.
func (d *directory) best(words []string, needsAll bool, most int, fits func(lexicon.ID) bool) (matches []match) {
	needed := 1
	if needsAll {
		needed = max(len(words), 1)
	}
	for at, a := range d.answers(words) {
		n, count := &d.names[at], bits.OnesCount16(a.words)
		if count < needed || n.place == identifier && count < len(words) || !fits(n.entity) {
			continue
		} else if count > needed {
			needed, matches = count, matches[:0]
		}
		// A name counts for less by the share of its words that were not asked for.
		m := match{at, a.score * n.trust * (1 + float32(count)/max(float32(n.length), float32(count)))}
		if len(matches) == most && m.score <= matches[most-1].score {
			continue
		}
		if held := slices.IndexFunc(matches, func(other match) bool { return d.names[other.name].entity == n.entity }); held >= 0 {
			if matches[held].score >= m.score {
				continue
			}
			matches = slices.Delete(matches, held, held+1)
		}
		matches = slices.Insert(matches, sort.Search(len(matches), func(i int) bool { return matches[i].score < m.score }), m)
		matches = matches[:min(len(matches), most)]
	}
	return matches
}
