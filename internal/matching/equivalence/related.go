package equivalence

import (
	"cmp"
	"context"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/language/wordnet"
)

// The chance that one word can stand for another that WordNet relates, before the ontologies are asked.
const (
	firstSense = 0.85 // the commonest sense of both, in WordNet
	laterSense = 0.9  // what is left for each step down either word's list of senses
	mostSenses = 3    // WordNet lists the commonest first, and rare ones mislead
)

// eachRelatedPair visits the pairs of words that their spelling or WordNet relates. It may visit a pair twice.
func (v *vocabulary) eachRelatedPair(ctx context.Context, db *wordnet.Database, used usage, visit func(a, b text.Term, prior float64)) error {
	v.eachSimilarSpelling(ctx, used, visit)
	if db == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	type sense struct {
		word   text.Term
		weight float64
	}
	users := map[wordnet.SynsetID][]sense{}
	for word, spelling := range v.spelled {
		if used[word] == 0 || len(spelling) < 3 || text.IsNumber(v.bases.Keys[word]) || text.IsFunctionWord(spelling) {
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
					if used.canMeet(text.Term(word), other.word) {
						visit(text.Term(word), other.word, firstSense*weight*other.weight)
					}
				}
				users[synset], weight = append(users[synset], sense{text.Term(word), weight}), weight*laterSense
			}
		}
	}
	return nil
}
