package equivalence

import (
	"context"
	"math"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

const (
	// nearest is how many names or descriptions each one is compared with.
	nearest = 8 // with the budget, trades recall for time
	// searchBudget is how many postings one search may read.
	searchBudget = 3000
	// leastStrength is the evidence below which no context can bring a pair near any useful threshold.
	leastStrength = 0.3
)

// pairSimilarNames compares each entity that has no partner with those whose names share its rarest words. They may
// have partners: an entity that is most like one of those is unlikely to be the same as its second choice.
func (m *matcher) pairSimilarNames(ctx context.Context) {
	parallel.Both(func() { m.indexNames(ctx, m.source) }, func() { m.indexNames(ctx, m.target) })
	m.pairByParts(ctx)
	m.searchBothWays(ctx, func(from, to *side) search {
		return search{to.byWord, func(s *text.Searcher, e lexicon.ID) []pair { return m.findSimilar(s, from, to, e) }}
	})
}

// findSimilar compares each phrase of an entity with the names that it finds, and not with all their synonyms: those
// that are like it are found as well.
func (m *matcher) findSimilar(s *text.Searcher, from, to *side, e lexicon.ID) (found []pair) {
	var buffer [4 * mostWords]text.Entry
	share := func(whole float64) int { return int(math.Ceil(m.effort * whole)) }
	least, phrases := m.least(from, e), share(mostNames)
	for n := range from.phrasesOf(e) {
		if phrases--; phrases < 0 {
			break
		}
		// The cosine of two names is seldom under their likeness, so it tells which are not worth comparing. It is blind
		// to initials within a name, so a small ontology does without it.
		floor := 0.0
		if len(to.names) > searchBudget {
			floor = min(least/(m.unequal*n.weight), 1) * m.length(n)
		}
		for _, hit := range s.NearestAbove(m.query(buffer[:0], n), share(nearest), share(searchBudget), floor) {
			a, b, best := n, &to.names[hit.Document], evidence{method: bySimilarName, strength: least}
			if from == m.target {
				a, b = b, a
			}
			if m.compare(a, b, &best); best.ofSource != nil {
				found = append(found, pair{ends: ends{a.entity, b.entity}, evidence: best})
			}
		}
	}
	return found
}

// least is the evidence that is worth keeping for an entity. A class's context lifts less than a property's.
func (m *matcher) least(s *side, e lexicon.ID) float64 {
	if s.Entities[e].Kind != owl.Class {
		return leastStrength
	}
	return max(leastStrength, min(m.Threshold, DefaultThreshold)*2/3)
}

// length is that of a name's vector, in which a word counts for less if it is often left out.
func (m *matcher) length(n *name) float64 {
	sum := 0.0
	for _, word := range n.words {
		weight := m.words.weights[word] * min(m.thesaurus.needed(word), 1)
		sum += weight * weight
	}
	return math.Sqrt(sum)
}

// search finds in an index what an entity of the other side may be.
type search struct {
	index *text.Index
	find  func(*text.Searcher, lexicon.ID) []pair
}

// searchBothWays lets each side search the other.
func (m *matcher) searchBothWays(ctx context.Context, prepare func(from, to *side) search) {
	for _, sides := range [][2]*side{{m.source, m.target}, {m.target, m.source}} {
		if ctx.Err() != nil {
			return
		}
		search, searchers := prepare(sides[0], sides[1]), make([]*text.Searcher, parallel.Workers())
		m.offerEach(ctx, sides[0], func(worker int, e lexicon.ID) []pair {
			if searchers[worker] == nil {
				searchers[worker] = search.index.Searcher()
			}
			return search.find(searchers[worker], e)
		})
	}
}

// offerEach offers what the entities without partners find, in an order that no thread count changes.
func (m *matcher) offerEach(ctx context.Context, from *side, find func(worker int, e lexicon.ID) []pair) {
	found := make([][]pair, len(from.Entities))
	inParallel(ctx, len(found), func(worker, id int) {
		if from.partner[id] == none {
			found[id] = find(worker, lexicon.ID(id))
		}
	})
	for _, pairs := range found {
		for _, p := range pairs {
			m.offer(p.ends, p.evidence)
		}
	}
}

func (m *matcher) indexNames(ctx context.Context, s *side) {
	vectors, size := make([]text.Vector, len(s.names)), 0
	for i := range s.names {
		if !s.names[i].formula {
			size += len(s.names[i].words) + 1
		}
	}
	free := make([]text.Entry, size)
	for i := 0; i < len(s.names) && ctx.Err() == nil; i++ {
		if !s.names[i].formula {
			vectors[i] = text.NewVector(m.appendEntries(free[:0], &s.names[i]))
			vectors[i].Normalize()
			free = free[len(vectors[i]):]
		}
	}
	s.byWord = text.NewIndex(vectors)
}

// appendEntries adds a name's words, and its initials if those are a word somewhere.
func (m *matcher) appendEntries(entries []text.Entry, n *name) []text.Entry {
	initials := make([]byte, 0, mostWords)
	for _, word := range n.words {
		entries, initials = append(entries, text.Entry{Term: word, Weight: float32(m.words.weights[word])}), append(initials, m.words.spelled[word][0])
	}
	if word, found := m.words.spellings[string(initials)]; found && len(initials) > 1 && int(word) < len(m.words.weights) {
		entries = append(entries, text.Entry{Term: word, Weight: float32(m.words.weights[word]) / 2})
	}
	return entries
}

// query adds to a name the words that can stand for its own, or for two of them, as "forelimb" can.
func (m *matcher) query(buffer []text.Entry, n *name) text.Vector {
	entries := m.appendEntries(buffer, n)
	for i, word := range n.words {
		if i > 0 {
			if compound, found := m.words.spellings[m.words.spelled[n.words[i-1]]+m.words.spelled[word]]; found && !m.words.isMark(compound) {
				entries = append(entries, text.Entry{Term: compound, Weight: float32(m.words.weights[n.words[i-1]]+m.words.weights[word]) / 2})
			}
		}
		for _, similar := range m.thesaurus.similar[word] {
			entries = append(entries, text.Entry{Term: similar.Term, Weight: similar.Weight * float32(m.words.weights[word])})
		}
	}
	return text.NewVector(entries)
}
