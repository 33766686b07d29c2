package equivalence

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// What a word counts for in an entity's virtual document, beside one in its own names.
const (
	inDescription = 0.4
	inNeighbour   = 0.4
)

// stems numbers words by their stems.
type stems struct {
	text.Dictionary[string]
	ofSpelling map[string]text.Term
}

// term returns noWord for a function word.
func (s *stems) term(spelling []byte) text.Term {
	term, known := s.ofSpelling[string(spelling)]
	if !known {
		term = noWord
		if !text.IsFunctionWord(string(spelling)) {
			term = s.Term(text.Stem(string(spelling)))
		}
		s.ofSpelling[string(spelling)] = term
	}
	return term
}

// writeDocuments gives each entity a vector of its descriptions, and a virtual document that adds its names and
// those of its neighbours.
func (m *matcher) writeDocuments(ctx context.Context) {
	stems := &stems{ofSpelling: map[string]text.Term{}}
	ofWord := slices.Repeat([]text.Term{noWord}, len(m.words.spelled))
	stemOf := func(word text.Term) text.Term {
		if ofWord[word] == noWord {
			ofWord[word] = stems.Term(text.Stem(m.words.spelled[word]))
		}
		return ofWord[word]
	}
	var documents, descriptions [2][]text.Vector
	for i, s := range []*side{m.source, m.target} {
		documents[i], descriptions[i] = make([]text.Vector, len(s.Entities)), make([]text.Vector, len(s.Entities))
		for id := range s.Entities {
			if ctx.Err() != nil {
				return
			}
			descriptions[i][id] = describe(&s.Entities[id], stems)
			documents[i][id] = s.document(lexicon.ID(id), descriptions[i][id], stemOf)
		}
	}
	text.Weigh(documents[:]...)
	text.Weigh(descriptions[:]...)
	m.source.documents, m.target.documents = documents[0], documents[1]
	m.source.descriptions, m.target.descriptions = descriptions[0], descriptions[1]
}

func describe(e *lexicon.Entity, stems *stems) text.Vector {
	entries := make([]text.Entry, 0, 128)
	for _, description := range e.Descriptions {
		text.EachWord(description, func(word []byte) {
			if term := stems.term(word); term != noWord {
				entries = append(entries, text.Entry{Term: term, Weight: 1})
			}
		})
	}
	return slices.Clone(text.NewVector(entries))
}

func (s *side) document(id lexicon.ID, description text.Vector, stemOf func(text.Term) text.Term) text.Vector {
	entries := make([]text.Entry, 0, 256)
	add := func(n *name, weight float32) {
		for _, word := range n.words {
			entries = append(entries, text.Entry{Term: stemOf(word), Weight: weight})
		}
	}
	for n := range s.phrasesOf(id) {
		add(n, 1)
	}
	for _, entry := range description {
		entries = append(entries, text.Entry{Term: entry.Term, Weight: inDescription * text.Damped(entry.Weight)})
	}
	e := &s.Entities[id]
	for _, neighbours := range [...][]lexicon.ID{e.Parents, e.Children, e.Related, e.Domains, e.Ranges, e.Properties, e.Inverses} {
		for _, neighbour := range lexicon.Few(neighbours) {
			if names := s.namesOf(neighbour); len(names) > 0 {
				add(&names[0], inNeighbour)
			}
		}
	}
	return slices.Clone(text.NewVector(entries))
}

const (
	// described is the strength of two descriptions that are the same. It takes context to make a candidate of them.
	described = 0.8
	// leastDescription is how many distinct words a description needs to identify anything.
	leastDescription = 3
	// descriptionBudget is how many postings one search may read. Texts that are nearly the same share their rarest words.
	descriptionBudget = 1000
)

// pairSimilarDescriptions finds the entities whose names say nothing, or not the same, but whose definitions do.
func (m *matcher) pairSimilarDescriptions(ctx context.Context) {
	m.searchBothWays(ctx, func(from, to *side) search {
		return search{text.NewIndex(to.descriptions), func(s *text.Searcher, e lexicon.ID) []pair {
			if len(from.descriptions[e]) < leastDescription {
				return nil
			}
			// A stock remark that many entities carry ties, and identifies none of them.
			hits := s.NearestAbove(from.descriptions[e], 2, descriptionBudget, math.Sqrt(m.least(from, e)/described))
			if len(hits) == 0 || len(hits) == 2 && hits[0].Score == hits[1].Score {
				return nil
			}
			between := ends{e, lexicon.ID(hits[0].Document)}
			if from == m.target {
				between = ends{between.target, between.source}
			}
			cosine := m.source.descriptions[between.source].Dot(m.target.descriptions[between.target])
			// Siblings' definitions differ by a word or two, so only what is nearly the same counts.
			if strength := min(described, m.unequal) * cosine * cosine; strength >= m.least(from, e) {
				return []pair{{ends: between, evidence: evidence{strength: strength, method: byDescription, via: fmt.Sprintf("the descriptions have a cosine of %.2f", cosine)}}}
			}
			return nil
		}}
	})
}
