package equivalence

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
)

const (
	// mostEncoded is how many of an entity's names the model reads.
	mostEncoded = 4
	// nearestInMeaning is how many names each is compared with.
	nearestInMeaning = 3
	// sameLanguage is what is left of the model's evidence where words can be compared. What only the model then finds is
	// more often a sibling than a synonym.
	sameLanguage = 0.8
	// byChance is the strength of two names that are as near as chance brings them.
	byChance = 0.3
	// These bound the estimate of chance, for ontologies that are very small or repeat their names.
	leastChanceCosine, mostChanceCosine = 0.4, 0.9
)

// meanings has the vectors of a side's names, by entity.
type meanings struct {
	*side
	given   []*lexicon.Name
	owners  []lexicon.ID
	vectors []embedding.Vector
}

// pairByMeaning pairs the names that the model puts near each other.
func (m *matcher) pairByMeaning(ctx context.Context) error {
	if m.Model == nil {
		return nil
	}
	source, err := m.encode(ctx, m.source)
	if err != nil {
		return err
	}
	target, err := m.encode(ctx, m.target)
	if err != nil {
		return err
	}
	found, areForeign := map[ends]evidence{}, m.shareFewWords()
	for _, kind := range lexicon.Kinds {
		near, chance, err := nearestBothWays(ctx, source, target, kind)
		if err != nil {
			return err
		}
		for _, n := range near {
			between, strength := ends{source.owners[n.from], target.owners[n.to]}, 1-(1-byChance)*(1-n.cosine)/(1-chance)
			if a, b := source.given[n.from].Text, target.given[n.to].Text; strength > max(found[between].strength, byChance) && !notationsDiffer(a, b) {
				via := fmt.Sprintf("'%s' and '%s' have a cosine of %.2f", lexicon.Excerpt(a), lexicon.Excerpt(b), n.cosine)
				found[between] = evidence{strength: min(strength, 1), method: byMeaning, via: via}
			}
		}
	}
	for _, between := range slices.SortedFunc(maps.Keys(found), ends.compare) {
		shared, known := shareLanguage(&m.source.Entities[between.source], &m.target.Entities[between.target])
		m.offerMeaning(between, found[between], !shared && (known || areForeign))
	}
	return nil
}

func (m *matcher) offerMeaning(between ends, e evidence, isTranslation bool) {
	if at, isKnown := m.places[between]; !isTranslation {
		e.strength *= sameLanguage
	} else if isKnown && m.pairs[at].method == bySimilarName {
		// Words that are spelled alike and mean the same are cognates.
		e.strength = max(e.strength, otherLanguage*(1-(1-e.strength)*(1-m.pairs[at].strength)))
	}
	m.offer(between, e)
	m.pairs[m.places[between]].isTranslation = isTranslation
}

// nearNames is two names, by their places, with their cosine.
type nearNames struct {
	from, to int
	cosine   float64
}

// nearestBothWays also returns how near a name comes to an unrelated one by chance: the median cosine of the last of its
// nearest. That grows with the number of names, and where the model knows few of the words.
func nearestBothWays(ctx context.Context, source, target *meanings, kind owl.Kind) (near []nearNames, chance float64, err error) {
	for _, x := range [][2]*meanings{{source, target}, {target, source}} {
		places, queries := x[0].unmatched(kind)
		from, to := x[1].span(kind)
		found, err := embedding.Nearest(ctx, queries, x[1].vectors[from:to], nearestInMeaning)
		if err != nil {
			return nil, 0, err
		}
		var last []float64
		for i, neighbours := range found {
			for rank, n := range neighbours {
				names := nearNames{places[i], from + int(n.Index), float64(n.Cosine)}
				if x[0] == target {
					names.from, names.to = names.to, names.from
				}
				if near = append(near, names); rank == nearestInMeaning-1 {
					last = append(last, names.cosine)
				}
			}
		}
		if slices.Sort(last); len(last) > 0 {
			chance = max(chance, last[len(last)/2])
		}
	}
	return near, min(max(chance, leastChanceCosine), mostChanceCosine), nil
}

func normalized(v embedding.Vector) embedding.Vector {
	length := float32(math.Sqrt(float64(v.Dot(v))))
	for i := range v {
		v[i] /= length
	}
	return v
}

func (m *matcher) encode(ctx context.Context, s *side) (*meanings, error) {
	x := &meanings{side: s}
	var texts []string
	for id := range s.Entities {
		e, first := &s.Entities[id], len(texts)
		for i := range e.Names {
			n := &e.Names[i]
			isMere := n.Kind == lexicon.LocalName && (i > 0 || e.Concept) // an identifier, as likely as not
			if text := asSentence(n.Text); !isMere && n.Kind <= lexicon.ExactSynonym && len(texts) < first+mostEncoded && !slices.Contains(texts[first:], text) {
				texts, x.given, x.owners = append(texts, text), append(x.given, n), append(x.owners, lexicon.ID(id))
			}
		}
	}
	vectors, err := m.Model.Encode(ctx, texts)
	x.vectors = centred(vectors)
	return x, err
}

// asSentence spells a name as the model has seen text: with spaces and accents, and without the capitals of a title.
func asSentence(name string) string {
	var sentence strings.Builder
	previous := ' '
	for _, r := range strings.ReplaceAll(name, "_", " ") {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			sentence.WriteByte(' ')
		}
		sentence.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return sentence.String()
}

// centred takes away what all the names of a side have in common: its language, its field, and the model's own bias. A
// few names say little about that, so their mean counts for less.
func centred(vectors []embedding.Vector) []embedding.Vector {
	const few = 10
	if len(vectors) == 0 {
		return nil
	}
	mean := make(embedding.Vector, len(vectors[0]))
	for _, v := range vectors {
		for i, x := range v {
			mean[i] += x / float32(len(vectors)+few)
		}
	}
	result := make([]embedding.Vector, len(vectors))
	for at, v := range vectors {
		v = slices.Clone(v)
		for i := range v {
			v[i] -= mean[i]
		}
		result[at] = normalized(v)
	}
	return result
}

// span returns the places of the names of one kind of entity.
func (x *meanings) span(kind owl.Kind) (from, to int) {
	first, end := x.Span(kind)
	from, _ = slices.BinarySearch(x.owners, first)
	to, _ = slices.BinarySearch(x.owners, end)
	return from, to
}

// unmatched returns the names of the entities that have no partner.
func (x *meanings) unmatched(kind owl.Kind) (places []int, vectors []embedding.Vector) {
	for at, end := x.span(kind); at < end; at++ {
		if x.partner[x.owners[at]] == none {
			places, vectors = append(places, at), append(vectors, x.vectors[at])
		}
	}
	return places, vectors
}

// shareLanguage knows only if both entities have a name with a language tag.
func shareLanguage(a, b *lexicon.Entity) (shared, known bool) {
	for _, x := range strongestGiven(a) {
		for _, y := range strongestGiven(b) {
			if x.Language != "" && y.Language != "" {
				shared, known = shared || x.Language == y.Language, true
			}
		}
	}
	return shared, known
}

func strongestGiven(e *lexicon.Entity) []lexicon.Name { return e.Names[:min(len(e.Names), 64)] }

// shareFewWords tells, without tags, that the sides are in different languages: under a tenth of the words in the
// smaller one's names occur in the other.
func (m *matcher) shareFewWords() bool {
	smaller, larger := m.source, m.target
	if len(smaller.names) > len(larger.names) {
		smaller, larger = larger, smaller
	}
	occurs, shared, all := make([]bool, len(m.words.spelled)), 0, 0
	for i := range larger.names {
		for _, word := range larger.names[i].words {
			occurs[word] = true
		}
	}
	for i := range smaller.names {
		for _, word := range smaller.names[i].words {
			if all++; occurs[word] {
				shared++
			}
		}
	}
	return 10*shared < all
}
