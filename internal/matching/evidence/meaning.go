package evidence

import (
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

const (
	// mostEncoded is how many of an entity's names the model reads, the strongest kinds first.
	mostEncoded = 3
	// besideSpelling is the share that a model has where the names could be compared without it. It finds siblings and
	// opposites alike too.
	besideSpelling = 0.5
)

// meaning is the two names of a candidate's ends that a model finds most alike. They are nil if either end has none.
type meaning struct {
	names  [2]*lexicon.Name
	cosine float32
}

// weighMeanings adds what a model sees in the names beyond what their spelling has shown.
func (l *Ledger) weighMeanings(ctx context.Context, model *embedding.Model, entities *lexicon.Lexicon, pairs [][2]lexicon.ID) error {
	vectors, err := encodeNames(ctx, model, entities, pairs)
	if err != nil {
		return err
	}
	l.meanings = make([]meaning, len(pairs))
	ordinary := ordinaryCosine(vectors)
	for i, pair := range pairs {
		m, e := &l.meanings[i], &l.entries[i]
		for a, v := range vectors[pair[0]] {
			for b, w := range vectors[pair[1]] {
				if cosine := v.Dot(w); m.names[0] == nil || cosine > m.cosine {
					*m = meaning{[2]*lexicon.Name{&entities.Entities[pair[0]].Names[a], &entities.Entities[pair[1]].Names[b]}, cosine}
				}
			}
		}
		j, claim := &l.judgements[i], l.claim(i)
		if m.names[0] == nil || claim.extension(j) != 0 {
			continue
		}
		strength := max(float64(m.cosine)-ordinary, 0) / (1 - ordinary)
		byModel, bySpelling := claim.namesOdds(strength, entities, pair), float64(e.parts[byNames])/steps
		switch {
		case j.Comparable:
			e.set(byMeaning, besideSpelling*max(byModel-bySpelling, 0))
		case bySpelling > 0:
			e.set(byMeaning, max(byModel-bySpelling, 0))
		default:
			e.set(byMeaning, byModel)
		}
	}
	return nil
}

// encodeNames returns by entity the vectors of its first names, if it is the end of some pair.
func encodeNames(ctx context.Context, model *embedding.Model, entities *lexicon.Lexicon, pairs [][2]lexicon.ID) ([][]embedding.Vector, error) {
	counts := make([]int, len(entities.Entities))
	for _, pair := range pairs {
		for _, end := range pair {
			counts[end] = min(len(entities.Entities[end].Names), mostEncoded)
		}
	}
	var texts []string
	for id, n := range counts {
		for _, name := range entities.Entities[id].Names[:n] {
			texts = append(texts, phraseOf(name))
		}
	}
	all, err := model.Encode(ctx, texts)
	if err != nil {
		return nil, err
	}
	vectors := make([][]embedding.Vector, len(counts))
	for id, n := range counts {
		vectors[id], all = all[:n], all[n:]
	}
	return vectors, nil
}

// phraseOf takes apart a name that is written as an identifier, since models are trained on prose.
func phraseOf(name lexicon.Name) string {
	if words := text.Words(name.Text); len(words) > 1 && !strings.Contains(name.Text, " ") && len(name.Text) == len([]rune(name.Text)) {
		return strings.Join(words, " ")
	}
	return name.Text
}

// ordinaryCosine is the mean over all pairs of entities, by their first names. It differs much between models and
// between domains. Imagined unrelated names keep it from being judged by a few rows.
func ordinaryCosine(vectors [][]embedding.Vector) float64 {
	const imagined = 4
	var firsts []embedding.Vector
	for _, own := range vectors {
		firsts = append(firsts, own[:min(len(own), 1)]...)
	}
	if len(firsts) == 0 {
		return 0
	}
	// In this order the sum does not depend on that of the rows.
	slices.SortFunc(firsts, slices.Compare)
	sum, n := make(embedding.Vector, len(firsts[0])), float64(len(firsts))
	for _, v := range firsts {
		sum.Add(v, 1)
	}
	return min((float64(sum.Dot(sum))-n)/(n*(n-1+imagined)), 0.99)
}
