package equivalence

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// thesaurus says what it means when two names differ by a word.
type thesaurus struct {
	// similar has, for each word, the chance that each other word can stand for it.
	similar []text.Vector
	// omissible has, for each word, the chance that a name means the same without it.
	omissible []float64
	// derived has the words that are spelled alike but differ in meaning, as "engine" and "engineering" do. One may stand
	// for the other as a modifier.
	derived map[swap]bool
	// mayBeShort says, for each word, that it may be an abbreviation.
	mayBeShort []bool
}

// needed is what it costs to drop a word, where 1 is the cost for one of which nothing is known.
func (t *thesaurus) needed(word text.Term) float64 {
	return (1 - t.omissible[word]) / (1 - omissiblePrior)
}

// swap is two words, the lower first. The first is noWord where a word is dropped.
type swap [2]text.Term

const noWord text.Term = -1

func newSwap(a, b text.Term) swap { return swap{min(a, b), max(a, b)} }

// tally has what is expected of a swap from its words alone, and how often it led to another name of the same
// entity or to the name of another.
type tally struct{ prior, same, different float64 }

// priorWeight is how many observations the prior counts for.
const priorWeight = 1

func (t tally) chance() float64 {
	return (priorWeight*t.prior + t.same) / (priorWeight + t.same + t.different)
}

// omissiblePrior is the chance that a name means the same without a word of which nothing is known.
const omissiblePrior = 0.25

// leastChance is the chance below which two words count as unrelated.
const leastChance = 0.3

func (m *matcher) learnWords(ctx context.Context) error {
	tallies, derived, used := map[swap]*tally{}, map[swap]bool{}, m.usage()
	entries, err := m.words.lookUp(ctx, m.WordNet, used)
	if err != nil {
		return err
	}
	expect := func(a, b text.Term, prior float64) {
		if t := tallies[newSwap(a, b)]; t == nil || t.prior < prior {
			tallies[newSwap(a, b)] = &tally{prior: prior}
		}
	}
	m.words.eachSimilarSpelling(ctx, used, entries, func(a, b text.Term, prior float64) {
		if entries.areDistinct(a, b) {
			derived[newSwap(a, b)] = true
		}
		expect(a, b, prior)
	})
	entries.eachSharedSense(used, expect)
	m.countParallels(tallies)
	m.learnFrom(ctx, tallies, used, append([]*side{m.source, m.target}, m.mediators...)...)
	maps.DeleteFunc(derived, func(s swap, _ bool) bool { return tallies[s].same > tallies[s].different })
	m.thesaurus.derived = derived
	m.findAbbreviations(entries)
	return ctx.Err()
}

// learnFrom makes the thesaurus of what is expected and what the names of some sides show.
func (m *matcher) learnFrom(ctx context.Context, tallies map[swap]*tally, used usage, sides ...*side) {
	for word := range used {
		if used[word] != 0 {
			tallies[newSwap(noWord, text.Term(word))] = &tally{prior: omissiblePrior}
		}
	}
	var names []*name
	for _, s := range sides {
		for id := 0; id < len(s.Entities) && ctx.Err() == nil; id++ {
			names = m.appendPooledNames(names[:0], s, lexicon.ID(id))
			countSynonyms(tallies, used, names)
		}
	}
	for _, s := range sides {
		countDistinctions(ctx, tallies, s, len(used))
	}
	m.thesaurus = newThesaurus(tallies, len(used))
}

// appendPooledNames adds an entity's names with those of its partner, and nothing the second time that a pair is met.
func (m *matcher) appendPooledNames(names []*name, s *side, e lexicon.ID) []*name {
	switch partner := s.partner[e]; {
	case partner == none:
		return slices.AppendSeq(names, s.phrasesOf(e))
	case s == m.source:
		return slices.AppendSeq(slices.AppendSeq(names, s.phrasesOf(e)), m.target.phrasesOf(partner))
	default:
		return names
	}
}

// countSynonyms counts, once each, the swaps between the names of one thing.
func countSynonyms(tallies map[swap]*tally, used usage, names []*name) {
	var seen []swap
	for i := range names {
		for j := range i {
			if s, found := swapBetween(names[i], names[j]); found && (s[0] == noWord || used.canMeet(s[0], s[1])) && !slices.Contains(seen, s) {
				seen = append(seen, s)
				if tallies[s] == nil {
					tallies[s] = &tally{}
				}
				tallies[s].same++
			}
		}
	}
}

func swapBetween(a, b *name) (swap, bool) {
	if len(a.words) < len(b.words) {
		a, b = b, a
	}
	if len(a.words)-len(b.words) > 1 || a.bag == b.bag || max(a.Kind, b.Kind) == lexicon.LooseSynonym || a.Language != b.Language && a.Language != "" && b.Language != "" {
		return swap{}, false
	}
	for _, x := range a.words {
		if a.bag-scramble(x) == b.bag {
			return newSwap(noWord, x), true
		}
		for _, y := range b.words {
			if a.bag-scramble(x) == b.bag-scramble(y) {
				return newSwap(x, y), true
			}
		}
	}
	return swap{}, false
}

// countDistinctions counts how often each swap that has a tally leads from one entity of a side to another.
func countDistinctions(ctx context.Context, tallies map[swap]*tally, s *side, words int) {
	const several = none - 1
	owners, occurrences := make(map[uint64]lexicon.ID, len(s.names)), make([]int32, words)
	for i := 0; i < len(s.names) && ctx.Err() == nil; i++ {
		n := &s.names[i]
		if n.formula {
			continue
		}
		bag := n.bag + s.salt(n.entity)
		if owner, taken := owners[bag]; taken && owner != n.entity {
			owners[bag] = several
		} else {
			owners[bag] = n.entity
		}
		for _, word := range n.words {
			occurrences[word]++
		}
	}
	type option struct {
		change uint64
		*tally
	}
	options := make([][]option, words)
	for between, t := range tallies {
		// A swap is tried from its rarer word, as "acid" is in thousands of names and has hundreds of swaps.
		switch rare, common := between[1], between[0]; {
		case common == noWord:
			options[rare] = append(options[rare], option{-scramble(rare), t})
		case occurrences[common] < occurrences[rare]:
			options[common] = append(options[common], option{scramble(rare) - scramble(common), t})
		default:
			options[rare] = append(options[rare], option{scramble(common) - scramble(rare), t})
		}
	}
	var counted []*tally
	for id := 0; id < len(s.Entities) && ctx.Err() == nil; id++ {
		counted = counted[:0]
		for n := range s.phrasesOf(lexicon.ID(id)) {
			for _, word := range n.words {
				for _, o := range options[word] {
					if owner, found := owners[n.bag+s.salt(n.entity)+o.change]; found && owner != several && owner != n.entity && !slices.Contains(counted, o.tally) {
						o.different, counted = o.different+1, append(counted, o.tally)
					}
				}
			}
		}
	}
}

// mostSimilar is how many other words may stand for one.
const mostSimilar = 16

func newThesaurus(tallies map[swap]*tally, words int) *thesaurus {
	t := &thesaurus{similar: make([]text.Vector, words), omissible: make([]float64, words)}
	for s, tally := range tallies {
		if chance := tally.chance(); s[0] == noWord {
			t.omissible[s[1]] = chance
		} else if chance >= leastChance {
			t.similar[s[0]] = append(t.similar[s[0]], text.Entry{Term: s[1], Weight: float32(chance)})
			t.similar[s[1]] = append(t.similar[s[1]], text.Entry{Term: s[0], Weight: float32(chance)})
		}
	}
	for word, similar := range t.similar {
		slices.SortFunc(similar, func(a, b text.Entry) int { return cmp.Or(cmp.Compare(b.Weight, a.Weight), cmp.Compare(a.Term, b.Term)) })
		t.similar[word] = text.NewVector(similar[:min(len(similar), mostSimilar)])
	}
	return t
}
