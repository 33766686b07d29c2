package equivalence

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/language/wordnet"
)

// The chance that one word can stand for another that WordNet relates, before the ontologies are asked.
const (
	firstSense = 0.85 // the commonest sense of both, in WordNet
	laterSense = 0.9  // what is left for each step down either word's list of senses
	mostSenses = 3    // WordNet lists the commonest first, and rare ones mislead
)

// entry is what WordNet has under a word.
type entry struct {
	// senses has the word's as a noun, and about the nouns that it pertains to as an adjective.
	senses, about []wordnet.SynsetID
	listed        bool
}

// entries has one for each word. It is nil without WordNet.
type entries []entry

func (v *vocabulary) lookUp(ctx context.Context, db *wordnet.Database, used usage) (entries, error) {
	if db == nil {
		return nil, nil
	}
	entries := make(entries, len(used))
	for word, spelling := range v.spelled {
		if used[word] == 0 || len(spelling) < 3 || text.IsNumber(v.bases.Keys[word]) || text.IsFunctionWord(spelling) {
			continue
		}
		senses, errOfNoun := db.Senses(spelling)
		about, errOfAdjective := db.Pertainyms(spelling)
		isAdjective, err := db.IsAdjective(spelling)
		if err := cmp.Or(errOfNoun, errOfAdjective, err, ctx.Err()); err != nil {
			return nil, err
		}
		entries[word] = entry{senses, about, len(senses) > 0 || isAdjective}
	}
	return entries, nil
}

// areDistinct reports whether WordNet lists two words, and with no sense in common.
func (e entries) areDistinct(a, b text.Term) bool {
	return e != nil && e[a].listed && e[b].listed &&
		!slices.ContainsFunc(e[a].senses, func(sense wordnet.SynsetID) bool { return slices.Contains(e[b].senses, sense) })
}

// eachSharedSense visits the pairs of words that WordNet relates. It may visit a pair twice.
func (e entries) eachSharedSense(used usage, visit func(a, b text.Term, prior float64)) {
	type sense struct {
		word   text.Term
		weight float64
	}
	users := map[wordnet.SynsetID][]sense{}
	for word, entry := range e {
		for _, synsets := range [...][]wordnet.SynsetID{entry.senses, entry.about} {
			weight := 1.0
			for _, synset := range synsets[:min(len(synsets), mostSenses)] {
				for _, other := range users[synset] {
					if used.canMeet(text.Term(word), other.word) {
						visit(text.Term(word), other.word, firstSense*weight*other.weight)
					}
				}
				users[synset], weight = append(users[synset], sense{text.Term(word), weight}), weight*laterSense
			}
		}
	}
}

// findAbbreviations marks the short words that WordNet lacks. Without it, only the lack of vowels shows one.
func (m *matcher) findAbbreviations(entries entries) {
	m.thesaurus.mayBeShort = make([]bool, len(m.words.spelled))
	for word, base := range m.words.bases.Keys {
		if len(base) >= shortestAbbreviation && len(base) <= longestAbbreviation && !strings.ContainsFunc(base, func(r rune) bool { return r < 'a' || r > 'z' }) {
			m.thesaurus.mayBeShort[word] = !strings.ContainsAny(base, vowels+"y") || entries != nil && !entries[word].listed
		}
	}
}
