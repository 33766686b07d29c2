package equivalence

import (
	"context"
	"fmt"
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
func (m *matcher) writeDocuments() {
	stems := &stems{ofSpelling: map[string]text.Term{}}
	ofWord := make([]text.Term, len(m.words.spelled))
	for word, spelling := range m.words.spelled {
		ofWord[word] = stems.Term(text.Stem(spelling))
	}
	for _, s := range []*side{m.source, m.target} {
		s.documents, s.descriptions = make([]text.Vector, len(s.Entities)), make([]text.Vector, len(s.Entities))
		for id := range s.Entities {
			s.descriptions[id] = describe(&s.Entities[id], stems)
			s.documents[id] = s.document(lexicon.ID(id), ofWord)
		}
	}
	text.Weigh(m.source.documents, m.target.documents)
	text.Weigh(m.source.descriptions, m.target.descriptions)
}

func describe(e *lexicon.Entity, stems *stems) text.Vector {
	var entries []text.Entry
	for _, description := range e.Descriptions {
		text.EachWord(description, func(word []byte) {
			if term := stems.term(word); term != noWord {
				entries = append(entries, text.Entry{Term: term, Weight: 1})
			}
		})
	}
	return text.NewVector(entries)
}

func (s *side) document(id lexicon.ID, stemOf []text.Term) text.Vector {
	entries := make([]text.Entry, 0, 64)
	add := func(names []name, weight float32) {
		for _, n := range names {
			for _, word := range n.words {
				entries = append(entries, text.Entry{Term: stemOf[word], Weight: weight})
			}
		}
	}
	add(strongest(s.namesOf(id)), 1)
	for _, entry := range s.descriptions[id] {
		entries = append(entries, text.Entry{Term: entry.Term, Weight: inDescription * text.Damped(entry.Weight)})
	}
	e := &s.Entities[id]
	for _, neighbours := range [...][]lexicon.ID{e.Parents, e.Children, e.Related, e.Domains, e.Ranges, e.Properties, e.Inverses} {
		for _, neighbour := range lexicon.Few(neighbours) {
			names := s.namesOf(neighbour)
			add(names[:min(len(names), 1)], inNeighbour)
		}
	}
	return slices.Clone(text.NewVector(entries))
}

const (
	// described is the strength of two descriptions that are the same. It takes context to make a candidate of them.
	described = 0.8
	// leastDescription is how many distinct words a description needs to identify anything.
	leastDescription = 3
)

// pairSimilarDescriptions finds the entities whose names say nothing, or not the same, but whose definitions do.
func (m *matcher) pairSimilarDescriptions(ctx context.Context) {
	judge := func(between ends) evidence {
		cosine := m.source.descriptions[between.source].Dot(m.target.descriptions[between.target])
		// Siblings' definitions differ by a word or two, so only what is nearly the same counts.
		if strength := described * cosine * cosine; strength >= leastStrength {
			return evidence{strength: strength, method: byDescription, via: fmt.Sprintf("the descriptions have a cosine of %.2f", cosine)}
		}
		return evidence{}
	}
	m.searchBothWays(ctx, judge, func(from, to *side) search {
		return search{text.NewIndex(to.descriptions), func(s *text.Searcher, e lexicon.ID) []lexicon.ID {
			if len(from.descriptions[e]) < leastDescription {
				return nil
			}
			// A stock remark that many entities carry ties, and identifies none of them.
			if hits := s.Nearest(from.descriptions[e], 2, searchBudget); len(hits) == 1 || len(hits) == 2 && hits[0].Score > hits[1].Score {
				return []lexicon.ID{lexicon.ID(hits[0].Document)}
			}
			return nil
		}}
	})
}
