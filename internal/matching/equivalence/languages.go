package equivalence

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// languageSet has a bit for each language tag. All after the 63rd that is met share the last.
type languageSet uint64

func (s languageSet) size() int { return bits.OnesCount64(uint64(s)) }

func (v *vocabulary) languageBit(tag string) languageSet {
	if tag == "" {
		return 0
	}
	return 1 << min(v.tags.Term(tag), 63)
}

func (s *side) languagesOf(e lexicon.ID) languageSet {
	if names := s.namesOf(e); len(names) > 0 {
		return names[0].languages
	}
	return 0
}

// survey is what the names of a lexicon say of its languages.
type survey struct {
	*lexicon.Lexicon
	// entities counts, for each tag, those that have a name with it.
	entities map[string]int
	// untagged is the language of the names that have no tag.
	untagged *text.Language
}

// newSurvey takes untagged labels to be in the commonest language if they are the exception, and else goes by their
// function words. An ontology in which all have a translation does not have them in the language of that.
func newSurvey(l *lexicon.Lexicon) survey {
	const sampleSize = 1000
	s, untagged, step := survey{Lexicon: l, entities: map[string]int{}}, 0, len(l.Entities)/sampleSize+1
	var sample, tags []string
	for id := range l.Entities {
		tags = tags[:0]
		for _, n := range l.Entities[id].Names {
			if n.Language != "" && !slices.Contains(tags, n.Language) {
				tags = append(tags, n.Language)
				s.entities[n.Language]++
			} else if n.Language == "" && n.Kind == lexicon.Label {
				if untagged++; id%step == 0 {
					sample = append(sample, n.Text)
				}
			}
		}
	}
	var commonest string
	for tag, n := range s.entities {
		if n > s.entities[commonest] || n == s.entities[commonest] && commonest != "en" && (tag == "en" || tag < commonest) {
			commonest = tag
		}
	}
	if s.untagged = text.LanguageOf(commonest); s.entities[commonest] < 2*untagged {
		s.untagged = text.GuessLanguage(sample)
	}
	return s
}

// languageOf reads the end of an IRI as English, which it mostly is whatever the labels are in.
func (s survey) languageOf(n *lexicon.Name) *text.Language {
	switch {
	case n.Language != "":
		return text.LanguageOf(n.Language)
	case n.Kind == lexicon.LocalName:
		return text.English
	default:
		return s.untagged
	}
}

// wordForms has the terms of the words of a language other than English.
type wordForms struct {
	morphology *text.Morphology
	terms      map[string][]text.Term
}

// languages returns those of the names, other than English.
func (s survey) languages() map[*text.Language]bool {
	languages := map[*text.Language]bool{s.untagged: true}
	for tag := range s.entities {
		languages[text.LanguageOf(tag)] = true
	}
	delete(languages, text.English)
	return languages
}

// learnForms looks at all words before any is numbered, so that it does not matter which form of one comes first. The
// words of a language that only one side has stay as they are, since all that they can meet is their cognates.
func (v *vocabulary) learnForms(surveys ...survey) {
	for _, s := range surveys {
		for language := range s.languages() {
			if v.inflected[language] != nil {
				continue
			}
			v.inflected[language] = &wordForms{terms: map[string][]text.Term{}}
			if !slices.ContainsFunc(surveys, func(other survey) bool { return !other.languages()[language] }) {
				v.inflected[language].morphology = text.NewMorphology(language)
			}
		}
	}
	if len(v.inflected) == 0 {
		return
	}
	for _, s := range surveys {
		for id := range s.Entities {
			for _, n := range s.Entities[id].Names {
				if forms := v.inflected[s.languageOf(&n)]; forms != nil && forms.morphology != nil {
					forms.morphology.Show(n.Text)
				}
			}
		}
	}
	for _, forms := range v.inflected {
		if forms.morphology != nil {
			forms.morphology.Settle()
		}
	}
}

// termsIn returns one term for a word, or one for each part of a compound.
func (v *vocabulary) termsIn(d *wordForms, word []byte) []text.Term {
	terms, known := d.terms[string(word)]
	if !known {
		for _, part := range d.morphology.Parts(string(word)) {
			terms = append(terms, v.term([]byte(part)))
		}
		d.terms[string(word)] = terms
	}
	return terms
}

// putSharedLanguagesFirst orders the names of each entity so that the few that are compared word by word are in the
// languages that both sides have, and among many of those in the same ones.
func (s *side) putSharedLanguagesFirst(own, other survey) {
	if len(own.entities) < 2 {
		return
	}
	shared := func(n name) int {
		if n.Language == "" {
			return len(own.Entities)
		} else if other.entities[n.Language] == 0 && n.Language == other.untagged.Tag {
			return 1
		}
		return min(own.entities[n.Language], other.entities[n.Language])
	}
	for id := range s.Entities {
		slices.SortStableFunc(s.namesOf(lexicon.ID(id)), func(a, b name) int {
			ofA, ofB := shared(a), shared(b)
			return cmp.Or(min(ofB, 1)-min(ofA, 1), cmp.Compare(a.Kind, b.Kind), ofB-ofA)
		})
	}
}
