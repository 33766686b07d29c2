package equivalence

import (
	"cmp"
	"context"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/parallel"
)

// Judgement is what the annotations of two entities say about their being the same.
type Judgement struct {
	// Strength, from 0 to 1, is that of the two Names that are most alike. Those are nil if no two have anything in common.
	Strength float32
	Names    [2]*lexicon.Name
	// Comparable says that both have names, and not only in different languages.
	Comparable bool
	// Extends says of each end that it has a name of the other with more words, as "sports event" has "event".
	Extends [2]bool
	// Rivals has for each end the equal name of an entity other than the second end, in that one's vocabulary.
	Rivals [2]Rival
	// Descriptions is the cosine of their descriptions.
	Descriptions float32
	// Refer says that one has a cross-reference to the other, and ShareReference that both have one to a third.
	Refer, ShareReference bool
}

// Rival is the name of a third entity, and the strength with which it matches.
type Rival struct {
	Name     *lexicon.Name
	Strength float32
}

// Judge compares given pairs of entities of a lexicon that may hold many vocabularies. It searches for no others, and does
// without WordNet, so its work is linear and its answer does not depend on what is installed.
func Judge(ctx context.Context, l *lexicon.Lexicon, pairs [][2]lexicon.ID) ([]Judgement, error) {
	m := &matcher{words: newVocabulary(), unequal: unequalAmong(largestVocabulary(l))}
	judgements := make([]Judgement, len(pairs))
	var descriptions []text.Vector
	parallel.Both(func() { m.source = m.words.read(l) }, func() { descriptions = describeAll(ctx, l) })
	if m.target = m.source; ctx.Err() != nil {
		return nil, ctx.Err()
	}
	m.words.weigh(m.source)
	parallel.Both(func() { m.indexNames(ctx, m.source) }, func() {
		names := newDirectory(m.source)
		inParallel(ctx, len(pairs), func(_, i int) { m.findEqualNames(names, pairs[i], &judgements[i]) })
	})
	if m.learnFromPairs(ctx, pairs, judgements); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	inParallel(ctx, len(pairs), func(_, i int) {
		j, a, b := &judgements[i], pairs[i][0], pairs[i][1]
		m.findSimilarNames(pairs[i], j)
		j.Refer, j.ShareReference = referenceBetween(&l.Entities[a], &l.Entities[b])
		if min(len(descriptions[a]), len(descriptions[b])) >= leastDescription {
			j.Descriptions = float32(min(descriptions[a].Dot(descriptions[b]), 1))
		}
	})
	return judgements, ctx.Err()
}

func largestVocabulary(l *lexicon.Lexicon) (largest int) {
	sizes := map[int32]int{}
	for i := range l.Entities {
		sizes[l.Entities[i].Vocabulary]++
		largest = max(largest, sizes[l.Entities[i].Vocabulary])
	}
	return largest
}

func describeAll(ctx context.Context, l *lexicon.Lexicon) []text.Vector {
	stems, descriptions := &stems{ofSpelling: map[string]text.Term{}}, make([]text.Vector, len(l.Entities))
	for id := 0; id < len(l.Entities) && ctx.Err() == nil; id++ {
		descriptions[id] = describe(&l.Entities[id], stems)
	}
	text.Weigh(descriptions)
	return descriptions
}

func (m *matcher) findEqualNames(d directory, pair [2]lexicon.ID, j *Judgement) {
	for end, e := range pair {
		names := m.source.namesOf(e)
		for i := range names[:min(len(names), mostEqualNames)] {
			d.eachEqual(&names[i], m.source.salt(pair[1-end]), func(other *name, strength float64) {
				switch strength := float32(strength); {
				case other.entity == pair[1-end] && strength > j.Strength:
					j.Strength, j.Names[end], j.Names[1-end] = strength, names[i].Name, other.Name
				case other.entity != pair[1-end] && other.entity != e && strength > j.Rivals[end].Strength:
					j.Rivals[end] = Rival{other.Name, strength}
				}
			})
		}
	}
}

// mostEqualNames bounds the work on an entity with thousands of names and of correspondences.
const mostEqualNames = 256

// learnFromPairs pools the names of the pairs that have an equal one. In the others it looks for words that are spelled alike,
// and for parallels.
func (m *matcher) learnFromPairs(ctx context.Context, pairs [][2]lexicon.ID, judgements []Judgement) {
	tallies, tried, found, s := map[swap]*tally{}, map[swap]bool{}, parallels{}, m.source
	relate := func(a, b text.Term) {
		x, y := m.words.bases.Keys[a], m.words.bases.Keys[b]
		if a == b || !hasRoot(x) || !hasRoot(y) || x[0] != y[0] || tried[newSwap(a, b)] {
			return
		}
		tried[newSwap(a, b)] = true
		if prior := spellingPrior(x, y, text.Stem(m.words.spelled[a]) == text.Stem(m.words.spelled[b]), false); prior > 0 {
			tallies[newSwap(a, b)] = &tally{prior: prior}
		}
	}
	for i := 0; i < len(pairs) && ctx.Err() == nil; i++ {
		first, second := min(pairs[i][0], pairs[i][1]), max(pairs[i][0], pairs[i][1])
		if judgements[i].Strength >= anchorStrength {
			s.partner[first] = max(s.partner[first], second)
			continue
		}
		if a, b := s.namesOf(first), s.namesOf(second); len(a) > 0 && len(b) > 0 && len(a[0].words) > 1 {
			if between, differ := swapBetween(&a[0], &b[0]); differ && between[0] != noWord {
				found.add(between, first)
			}
		}
		others := s.wordsOf(second)
		for _, a := range s.wordsOf(first) {
			for _, b := range others {
				relate(a, b)
			}
		}
	}
	found.count(tallies, m.words)
	m.learnFrom(ctx, tallies, m.usage(), s)
	m.findAbbreviations(nil)
}

func (s *side) wordsOf(e lexicon.ID) (words []text.Term) {
	for _, n := range strongest(s.namesOf(e)) {
		words = append(words, n.words...)
	}
	slices.Sort(words)
	return slices.Compact(words)
}

func (m *matcher) findSimilarNames(pair [2]lexicon.ID, j *Judgement) {
	if j.Strength < float32(m.unequal) {
		// Words are matched greedily, so which way round a row stands could otherwise matter.
		first := 0
		if pair[1] < pair[0] {
			first = 1
		}
		if e := m.compareNames(ends{pair[first], pair[1-first]}); float32(e.strength) > j.Strength {
			j.Strength, j.Names[first], j.Names[1-first] = float32(e.strength), e.ofSource.Name, e.ofTarget.Name
		}
	}
	sources, targets := strongest(m.source.namesOf(pair[0])), strongest(m.source.namesOf(pair[1]))
	for i := range sources {
		for k := range targets {
			a, b := &sources[i], &targets[k]
			// The end of an IRI has no tag, and is in the language of the label if in any.
			first, second := cmp.Or(a.Language, sources[0].Language), cmp.Or(b.Language, targets[0].Language)
			j.Comparable = j.Comparable || first == second || first == "" || second == ""
			if strength := float32(bareAcronym * trust(a, b)); strength > j.Strength && (m.words.abbreviates(a, b) || m.words.abbreviates(b, a)) {
				j.Strength, j.Names = strength, [2]*lexicon.Name{a.Name, b.Name}
			}
			j.Extends = [2]bool{j.Extends[0] || a.extends(b), j.Extends[1] || b.extends(a)}
		}
	}
}

// longestCode is the most letters of a symbol or a code. A longer word whose letters another has is just another word.
const longestCode = 3

// abbreviates reports whether a name is the first letter of another and some later ones, as "Mn" is of "manganese". That is
// too little to propose a pair, but it bears one out.
func (v *vocabulary) abbreviates(short, long *name) bool {
	code := v.spelled[short.words[0]]
	if len(short.words) > 1 || len(code) > longestCode || text.IsNumber(code) || code[0] != v.spelled[long.words[0]][0] {
		return false
	}
	for _, word := range long.words {
		code = cutLetters(code, v.spelled[word])
	}
	return code == ""
}

func (n *name) extends(other *name) bool {
	return n.head == other.head && len(n.words) > len(other.words) && max(n.Kind, other.Kind) <= lexicon.ExactSynonym &&
		!slices.ContainsFunc(other.words, func(word text.Term) bool { return !slices.Contains(n.words, word) })
}

// mostReferences bounds the work as mostEqualNames does.
const mostReferences = 256

func referenceBetween(a, b *lexicon.Entity) (direct, shared bool) {
	for _, pair := range [...][2]*lexicon.Entity{{a, b}, {b, a}} {
		references, other := pair[0].References, pair[1]
		if len(references) == 0 {
			continue
		}
		key := identifierKey(other.IRI)
		for _, reference := range references[:min(len(references), mostReferences)] {
			if identifierKey(reference) == key {
				return true, false
			} else if _, found := slices.BinarySearch(other.References, reference); found {
				shared = true
			}
		}
	}
	return false, shared
}
