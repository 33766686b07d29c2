package curation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/prose"
)

// valuesInNote is how many values a hit shows.
const valuesInNote = 6

type foundRecord struct {
	side *side
	id   dataset.ID
	// rank is 0 for the identifier itself, and grows with the words that are only begun or are not in the name.
	rank, length int
}

// Search finds the record that has an identifier, and those with a word that starts with each word of the query.
func (r *records) Search(query, counterpart string, most int) (hits []page.Hit) {
	var found []foundRecord
	taken, _ := r.find(counterpart)
	for _, s := range []*side{r.source, r.target} {
		if s != taken {
			found = append(found, s.search(strings.TrimSpace(query))...)
		}
	}
	slices.SortStableFunc(found, func(a, b foundRecord) int { return cmp.Or(a.rank-b.rank, a.length-b.length) })
	for _, f := range found[:max(0, min(len(found), most))] {
		note := f.side.shortIdentifier(f.id) + ": " + f.side.firstValues(f.id, valuesInNote)
		hits = append(hits, page.Hit{
			Mention: page.Mention{IRI: f.side.iri(f.id), Label: f.side.label(f.id)}, Kind: f.side.kind(), Vocabulary: f.side.title,
			Note: abridge(prose.OneLine(note), longestLabel),
		})
	}
	return hits
}

func (s *side) search(query string) (found []foundRecord) {
	exact, isIdentifier := s.Find(query)
	if !isIdentifier {
		exact, isIdentifier = s.find(query)
	}
	if isIdentifier {
		found = append(found, foundRecord{side: s, id: exact})
	}
	starts := prose.Map(text.Words(query), func(word string) string { return " " + word })
	if len(starts) == 0 {
		return found
	}
	for id, words := range s.words() {
		if isIdentifier && dataset.ID(id) == exact || slices.ContainsFunc(starts, func(start string) bool { return !strings.Contains(words, start) }) {
			continue
		}
		name, _, _ := strings.Cut(words, "\n")
		f := foundRecord{s, dataset.ID(id), 1, len(name)}
		for _, start := range starts {
			if !strings.Contains(name, start) {
				f.rank++
			}
			if !strings.Contains(words, start+" ") {
				f.rank++
			}
		}
		found = append(found, f)
	}
	return found
}

// listWords puts those of the name on a first line. A blank node gets none, as it cannot be linked.
func (s *side) listWords() []string {
	all := make([]string, s.Len())
	var line []byte
	add := func(word []byte) { line = append(append(line, ' '), word...) }
	for id := range dataset.ID(s.Len()) {
		if s.Identifiers[id] == "" {
			continue
		}
		line = line[:0]
		text.EachWord(s.label(id), add)
		line = append(line, " \n"...)
		text.EachWord(s.shortIdentifier(id), add)
		for _, value := range s.Values(id) {
			text.EachWord(value.Text, add)
		}
		all[id] = string(line) + " "
	}
	return all
}
