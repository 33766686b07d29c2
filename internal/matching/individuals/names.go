package individuals

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/internal/prose"
)

// name is one way to call an individual.
type name struct {
	individual     lexicon.ID
	text, language string
	weight         float64
	// isTranslation says that the name is in a further language, beside a label in English or in none.
	isTranslation bool
	// isGloss says that it is a short description.
	isGloss bool
}

var nameWeights = [...]float64{
	lexicon.Label: 1, lexicon.LocalName: 0.95, lexicon.ExactSynonym: 0.92, lexicon.RelatedSynonym: 0.85, lexicon.LooseSynonym: 0.6,
}

const (
	// glossWeight is that of a description short enough to be a name. Code lists label by the code, and spell it out so.
	glossWeight = 0.95
	// mereCode is what is left of a label in capitals that has such a gloss. Each code list has its own use for "ARE".
	mereCode = 0.7
	// falseFriend is what is left when a translation equals a name in another language.
	falseFriend = 0.7
	// longestGloss is how many words that may have.
	longestGloss = 8
	// mostNamesakes is how many individuals of one ontology may share a name before it says nothing.
	mostNamesakes = 16
)

// directory lists the names of a side by their words, in any order, and their signs.
func (s *side) directory() map[string][]name {
	d := map[string][]name{}
	add := func(n name) {
		words := text.Words(n.text)
		if len(words) == 0 {
			return
		}
		if !slices.ContainsFunc(words, keepsItsPlace) {
			slices.Sort(words)
		}
		key := strings.Join(words, " ") + "/" + text.Signs(n.text)
		if listed := d[key]; len(listed) == 0 || listed[len(listed)-1].individual != n.individual {
			d[key] = append(listed, n)
		}
	}
	for i := range s.individuals.Entities {
		e := &s.individuals.Entities[i]
		glosses := slices.DeleteFunc(slices.Clone(e.Descriptions), func(description string) bool { return !isShort(description) })
		hasPlainName := slices.ContainsFunc(e.Names, func(n lexicon.Name) bool { return n.Kind == lexicon.Label && isPlain(n.Language) })
		for _, n := range e.Names {
			weight := nameWeights[n.Kind]
			if len(glosses) > 0 && isCode(n.Text) && !slices.ContainsFunc(glosses, func(gloss string) bool { return slices.Contains(text.Words(gloss), strings.ToLower(n.Text)) }) {
				weight *= mereCode
			}
			add(name{individual: lexicon.ID(i), text: n.Text, weight: weight, language: n.Language, isTranslation: hasPlainName && !isPlain(n.Language)})
		}
		for _, gloss := range glosses {
			add(name{individual: lexicon.ID(i), text: gloss, weight: glossWeight, isGloss: true})
		}
	}
	return d
}

// keepsItsPlace reports whether a word is a number, or a mere character of a script without spaces. "1-2" is not "2-1".
func keepsItsPlace(word string) bool {
	return text.IsNumber(word) || text.Token{Word: []byte(word)}.IsUnspaced()
}

// differInSign reports whether only signs tell the labels of two individuals apart. The linker does not read those.
func (m *matcher) differInSign(between ends) bool {
	a, b := m.source.individuals.Entities[between.source].Names, m.target.individuals.Entities[between.target].Names
	return len(a) > 0 && len(b) > 0 && a[0].Text != b[0].Text && a[0].Kind == lexicon.Label && b[0].Kind == lexicon.Label &&
		text.Signs(a[0].Text) != text.Signs(b[0].Text) && slices.Equal(text.Words(a[0].Text), text.Words(b[0].Text))
}

func isPlain(language string) bool { return language == "" || language == "en" }

func isShort(value string) bool {
	return len(value) < 32*longestGloss && len(text.Words(value)) <= longestGloss
}

func isCode(label string) bool {
	return !strings.ContainsFunc(label, func(r rune) bool { return !unicode.IsUpper(r) && !unicode.IsDigit(r) })
}

func (m *matcher) pairEqualNames() {
	var sources, targets map[string][]name
	parallel.Both(func() { sources = m.source.directory() }, func() { targets = m.target.directory() })
	for key, ofSource := range sources {
		if max(len(ofSource), len(targets[key])) > mostNamesakes {
			continue
		}
		for _, s := range ofSource {
			for _, t := range targets[key] {
				// Two descriptions may be one stock remark.
				if !s.isGloss || !t.isGloss {
					m.pairs.at(ends{s.individual, t.individual}).offerNames(s, t)
				}
			}
		}
	}
	slices.SortFunc(m.pairs.pairs, func(a, b pair) int { return a.compare(b.ends) }) // so that sums do not depend on the order of a map
	for place, p := range m.pairs.pairs {
		m.pairs.places[p.ends] = place
	}
	// Generated data may reuse an IRI for another thing, so the facts can still outweigh it.
	m.pairs.eachShared(func(p *pair) { p.named = 1 })
}

// offerNames keeps the strongest, whatever the order of the offers.
func (p *pair) offerNames(s, t name) {
	comment := prose.OneLine(fmt.Sprintf("name: '%s' and '%s'", lexicon.Excerpt(s.text), lexicon.Excerpt(t.text)))
	strength := s.weight * t.weight
	if s.language != t.language && (s.isTranslation || t.isTranslation) {
		strength *= falseFriend
	}
	if strength > p.named || strength == p.named && comment < p.comment {
		p.named, p.comment, p.justification = strength, comment, lexical
	}
}
