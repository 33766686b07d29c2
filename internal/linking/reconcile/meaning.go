package reconcile

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/linking/dataset"
)

const (
	// mostPhrases is how many of an instance's texts the model reads, and longestPhrase how many bytes one may have.
	mostPhrases, longestPhrase = 3, 240 // each token costs as much as all else that is done for an instance
	// runnersUp is how many of an instance's next nearest show what cosine is ordinary for it.
	runnersUp = 4
	// leastOrdinary stands in where there are too few to show it.
	leastOrdinary = 0.3
)

// meanings has a model's vectors for those instances of a side that have a short text.
type meanings struct {
	ids     []dataset.ID
	vectors []embedding.Vector
	place   []int32 // by instance, or −1
	// ordinary is, by place, the mean cosine of the runners-up on the other side.
	ordinary []float32
}

// searchMeanings encodes both sides, and returns the pairs of each instance with those nearest to it.
func (l *linker) searchMeanings() (found []ends, err error) {
	if l.Model == nil {
		return nil, nil
	}
	for _, s := range []*side{l.source, l.target} {
		if s.meanings, err = l.encode(s); err != nil {
			return nil, err
		}
	}
	ask := func(own, other *meanings, pairOf func(asking, hit dataset.ID) ends) error {
		nearest, err := embedding.Nearest(l.ctx, own.vectors, other.vectors, 1+runnersUp)
		for i, hits := range nearest {
			for rank, hit := range hits {
				if found = append(found, pairOf(own.ids[i], other.ids[hit.Index])); rank > 0 {
					own.ordinary[i] += hit.Cosine / float32(len(hits)-1)
				}
			}
		}
		return err
	}
	err = cmp.Or(ask(&l.source.meanings, &l.target.meanings, join),
		ask(&l.target.meanings, &l.source.meanings, func(target, source dataset.ID) ends { return join(source, target) }))
	l.judgeSpelling(found)
	return found, err
}

// encode gives each instance the sum of the vectors of its most telling texts.
func (l *linker) encode(s *side) (meanings, error) {
	m := meanings{place: slices.Repeat([]int32{-1}, s.Len())}
	telling := s.tellingProperties()
	var phrases [][]dataset.Value
	var texts []string
	for id := range dataset.ID(s.Len()) {
		if own := phrasesOf(s.Values(id), telling); len(own) > 0 {
			m.place[id], m.ids, phrases = int32(len(m.ids)), append(m.ids, id), append(phrases, own)
			for _, v := range own {
				texts = append(texts, v.Text)
			}
		}
	}
	vectors, err := l.Model.Encode(l.ctx, texts)
	if err != nil {
		return m, err
	}
	for _, own := range phrases {
		sum := make(embedding.Vector, len(vectors[0]))
		for i, v := range own {
			sum.Add(vectors[i], float32(telling[v.Property]))
		}
		m.vectors, vectors = append(m.vectors, sum.Normalize()), vectors[len(own):]
	}
	centre(m.vectors)
	m.ordinary = make([]float32, len(m.ids))
	return m, nil
}

// isPhrase reports whether a value is a short text in words, and no code, number or address.
func isPhrase(v dataset.Value) bool {
	if v.Kind != dataset.Plain || len(v.Text) > longestPhrase || strings.Contains(v.Text, "://") {
		return false
	}
	lead := 0
	for _, r := range v.Text {
		if unicode.IsLetter(r) {
			lead++
		} else if unicode.IsDigit(r) {
			lead--
		}
	}
	return lead > 0
}

// tellingProperties has for each property how well its phrases name instances: the share of them that are distinct,
// times that of its values that are phrases. What a property is called would say nothing in an unknown language.
func (s *side) tellingProperties() []float64 {
	telling, values, seen := make([]float64, len(s.Properties)), make([]int, len(s.Properties)), map[dataset.Value]bool{}
	for id := range dataset.ID(s.Len()) {
		for _, v := range s.Values(id) {
			if values[v.Property]++; !seen[v] && isPhrase(v) {
				seen[v] = true
				telling[v.Property]++
			}
		}
	}
	for p, n := range values {
		telling[p] /= float64(n + 1)
	}
	return telling
}

// phrasesOf returns an instance's most telling phrases, less those that tell under half as much as the first.
func phrasesOf(values []dataset.Value, telling []float64) []dataset.Value {
	phrases := slices.DeleteFunc(slices.Clone(values), func(v dataset.Value) bool { return !isPhrase(v) })
	slices.SortStableFunc(phrases, func(a, b dataset.Value) int { return cmp.Compare(telling[b.Property], telling[a.Property]) })
	n := min(len(phrases), mostPhrases)
	for n > 0 && telling[phrases[n-1].Property] < telling[phrases[0].Property]/2 {
		n--
	}
	return slices.Clone(phrases[:n])
}

// centre takes out what all of a side's vectors share, such as their language, so that unrelated ones have a cosine of
// about 0 under any model.
func centre(vectors []embedding.Vector) {
	const imagined = 20 // vectors with a mean of 0, so that a few instances are not taken for their side's mean
	if len(vectors) == 0 {
		return
	}
	mean := make(embedding.Vector, len(vectors[0]))
	for _, v := range vectors {
		mean.Add(v, 1/float32(len(vectors)+imagined))
	}
	for _, v := range vectors {
		v.Add(mean, -1)
		v.Normalize()
	}
}

// compareMeanings places a pair's cosine on two scales from 0 to 1. Nearness goes from unrelated to what is ordinary for
// the runners-up of its ends, and lead from there to equal. So vague texts, which are near everything, gain little.
func (l *linker) compareMeanings(source, target dataset.ID) (nearness, lead float64) {
	s, t := &l.source.meanings, &l.target.meanings
	if l.Model == nil || s.place[source] < 0 || t.place[target] < 0 {
		return 0, 0
	}
	a, b := s.place[source], t.place[target]
	cosine, ordinary := float64(s.vectors[a].Dot(t.vectors[b])), min(max(float64(s.ordinary[a]+t.ordinary[b])/2, leastOrdinary), 0.99)
	return min(max(cosine/ordinary, 0), 1), max(cosine-ordinary, 0) / (1 - ordinary)
}

// judgeSpelling finds how much the spelling misses, from the pairs that stand out for the model. Within one language
// most of those are spelled alike, and what is only near in meaning is more likely a sibling than the same.
func (l *linker) judgeSpelling(near []ends) {
	var missed, all float64
	for _, e := range near {
		_, lead := l.compareMeanings(e.split())
		words, trigrams := l.compareSpelling(e.split())
		missed, all = missed+lead*lead*(1-max(words, trigrams)), all+lead*lead
	}
	l.foreignness = missed / max(all, 1e-9)
}
