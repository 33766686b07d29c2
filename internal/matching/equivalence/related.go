package equivalence

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/language/wordnet"
)

// The chance that one word can stand for another, before the ontologies are asked.
const (
	sameStem   = 0.9
	misspelt   = 0.85
	sameRoot   = 0.75 // "thymus" and "thymic"
	agentOf    = 0.4  // "reviewer" and "review"
	firstSense = 0.85 // the commonest sense of both, in WordNet
	laterSense = 0.9  // what is left for each step down either word's list of senses
	mostSenses = 3    // WordNet lists the commonest first, and rare ones mislead
)

// eachRelatedPair visits the pairs of words that their spelling or WordNet relates. It may visit a pair twice.
func (v *vocabulary) eachRelatedPair(ctx context.Context, db *wordnet.Database, visit func(a, b text.Term, prior float64)) error {
	v.eachSimilarSpelling(ctx, visit)
	if db == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	type sense struct {
		word   text.Term
		weight float64
	}
	users := map[wordnet.SynsetID][]sense{}
	for word, spelling := range v.spelled[:len(v.weights)] {
		if len(spelling) < 3 || text.IsNumber(v.bases.Keys[word]) || text.IsFunctionWord(spelling) {
			continue
		}
		senses, err := db.Senses(spelling)
		if err != nil {
			return err
		}
		about, err := db.Pertainyms(spelling)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for _, synsets := range [...][]wordnet.SynsetID{senses, about} {
			weight := 1.0
			for _, synset := range synsets[:min(len(synsets), mostSenses)] {
				for _, other := range users[synset] {
					visit(text.Term(word), other.word, firstSense*weight*other.weight)
				}
				users[synset], weight = append(users[synset], sense{text.Term(word), weight}), weight*laterSense
			}
		}
	}
	return nil
}

// shortestRoot is how many letters two words must share at the start before that says anything.
const shortestRoot = 4

// longestWord, in bytes, keeps a sequence that was given as a label from taking quadratic time.
const longestWord = 256

// hasRoot reports whether the spelling of a word is worth comparing.
func hasRoot(word string) bool {
	return len(word) >= shortestRoot && len(word) <= longestWord && !text.IsNumber(word)
}

func (v *vocabulary) eachSimilarSpelling(ctx context.Context, visit func(a, b text.Term, prior float64)) {
	words := v.bases.Keys[:len(v.weights)]
	var trigrams text.Dictionary[[3]rune]
	vectors, stems := make([]text.Vector, len(words)), make([]string, len(words))
	for i, word := range words {
		if !hasRoot(word) {
			continue
		}
		text.EachTrigram(word, func(trigram [3]rune) {
			vectors[i] = append(vectors[i], text.Entry{Term: trigrams.Term(trigram), Weight: 1})
		})
		vectors[i], stems[i] = text.NewVector(vectors[i]), text.Stem(v.spelled[i])
		vectors[i].Normalize()
	}
	searcher := text.NewIndex(vectors).Searcher()
	for a, word := range words {
		if ctx.Err() != nil {
			return
		}
		for _, hit := range searcher.Nearest(vectors[a], 2*nearest, searchBudget) {
			if b := int(hit.Document); a != b {
				if prior := spellingPrior(word, words[b], stems[a] == stems[b]); prior > 0 {
					visit(text.Term(a), text.Term(b), prior)
				}
			}
		}
	}
}

func spellingPrior(a, b string, shareStem bool) float64 {
	x, y := []rune(a), []rune(b)
	root, shorter, longer := text.SharedPrefix(x, y), min(len(x), len(y)), max(len(x), len(y))
	sharesRoot := root >= shortestRoot && shorter-root <= 2 && longer-root <= shortestRoot
	switch {
	case (shareStem || sharesRoot) && namesAgent(a) != namesAgent(b):
		return agentOf
	case shareStem:
		return sameStem
	case root > 0 && shorter > shortestRoot+1 && longer-shorter <= 1 && text.Distance(x, y) == 1:
		return misspelt
	case sharesRoot:
		return sameRoot
	default:
		return 0
	}
}

func namesAgent(word string) bool {
	return slices.ContainsFunc([]string{"er", "or", "ee", "ist"}, func(suffix string) bool { return strings.HasSuffix(word, suffix) })
}
