package equivalence

import (
	"iter"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

const (
	// mostNames is how many of an entity's names are compared word by word. Equal names are found among all.
	mostNames = 16 // the work is its square
	// mostMarks is how many numbers and single letters a phrase has at most.
	mostMarks = 4
)

func strongest(names []name) []name { return names[:min(len(names), mostNames)] }

// isFormula reports whether a name is a notation, such as "C5H9N2O4" or "1,1,2,2,3-pentachloropropane", and no phrase. Its
// meaning is in the order of its parts, so to share most of them says nothing, and it counts only where it is equal.
func (v *vocabulary) isFormula(words []text.Term) bool {
	marks := 0
	for i := 0; marks <= mostMarks && marks+len(words)-i > mostMarks; i++ {
		if v.isMark(words[i]) {
			marks++
		}
	}
	return marks > mostMarks
}

// phrasesOf visits the strongest names of an entity that are no formulas.
func (s *side) phrasesOf(e lexicon.ID) iter.Seq[*name] { return s.phrasesIn(e, 0) }

// phrasesIn is phrasesOf, but keeps to some languages, if any are given, for an entity that has too many names.
func (s *side) phrasesIn(e lexicon.ID, languages languageSet) iter.Seq[*name] {
	anyLanguage := languages == 0 || len(s.namesOf(e)) <= mostNames
	return func(yield func(*name) bool) {
		for i, left := s.starts[e], mostNames; i < s.starts[e+1] && left > 0; i++ {
			if n := &s.names[i]; !n.formula && (anyLanguage || n.language&^languages == 0) {
				if left--; !yield(n) {
					return
				}
			}
		}
	}
}

// usage says, for each word, which sides have it in a phrase.
type usage []uint8

const inSource, inTarget = 1, 2

func (m *matcher) usage() usage {
	u := make(usage, len(m.words.spelled))
	for i, s := range [...]*side{m.source, m.target} {
		for at := range s.names {
			if n := &s.names[at]; !n.formula {
				for _, word := range n.words {
					u[word] |= inSource << i
				}
			}
		}
	}
	return u
}

// canMeet reports whether two words can be in a source name and a target name that are compared.
func (u usage) canMeet(a, b text.Term) bool {
	return u[a] != 0 && u[b] != 0 && u[a]|u[b] == inSource|inTarget
}
