package text

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// Morphology finds the plain forms of a language's words among the words that it is shown. A stem would not do for a plain
// form: it is no word, so it loses the cognates in other languages, and it makes one of "organizer" and "organization".
type Morphology struct {
	language *Language
	stems    map[string]string   // by folded word
	plain    map[string]string   // by folded word, once that is settled
	byRoot   map[string][]string // the plain forms
}

// NewMorphology returns nil for a language that has no stemmer. That leaves every word as it is.
func NewMorphology(l *Language) *Morphology {
	if l.stem == nil {
		return nil
	}
	return &Morphology{l, map[string]string{}, map[string]string{}, map[string][]string{}}
}

const (
	// shortestStem and shortestPart are in letters. Shorter ones agree by chance.
	shortestStem, shortestPart = 3, 4
	// longestForm, in bytes, passes over a sequence that was given as a label.
	longestForm = 128
)

// Show adds the words of a name. They count from the next call of Settle.
func (m *Morphology) Show(name string) {
	EachToken(name, func(t Token) {
		if t.IsSign() || len(t.Word) > longestForm || IsNumber(t.Spelling) || m.language.IsFunctionWord(t) {
			return
		}
		if _, settled := m.plain[string(t.Word)]; !settled && m.stems[string(t.Word)] == "" {
			m.stems[string(t.Word)] = m.language.stemOf(t.Spelling)
		}
	})
}

// Settle gives each new word the shortest form that has its stem and differs only as an inflection does.
func (m *Morphology) Settle() {
	words := slices.SortedFunc(maps.Keys(m.stems), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	for _, word := range words {
		if m.plain[word] = m.find(word, m.stems[word]); m.plain[word] == "" {
			m.plain[word] = word
			for _, root := range m.language.roots(word, m.stems[word]) {
				m.byRoot[root] = append(m.byRoot[root], word)
			}
		}
	}
	clear(m.stems)
}

// find returns the plain form that a word is an inflection of, or "".
func (m *Morphology) find(word, stem string) string {
	for _, root := range m.language.roots(word, stem) {
		for _, form := range m.byRoot[root] {
			if utf8.RuneCountInString(root) >= shortestStem && m.language.inflects(form, word) {
				return form
			}
		}
	}
	return ""
}

// roots adds to a stem the word without its last vowel, where that inflects. Snowball takes "romano" for a verb, but not "romani".
func (l *Language) roots(word, stem string) []string {
	if root := strings.TrimRight(strings.TrimSuffix(word, "s"), "aeio"); l.genders != nil && root != stem {
		return []string{stem, root}
	}
	return []string{stem}
}

// inflects reports whether two words of one stem differ by no more than the ending of a number or a case, or by an
// article that is written with the word.
func (l *Language) inflects(a, b string) bool {
	const longestEnding = 3
	x, y := []rune(a), []rune(b)
	shorter, longer, root := min(len(x), len(y)), max(len(x), len(y)), SharedPrefix(x, y)
	if strings.HasSuffix(a, b) || strings.HasSuffix(b, a) {
		return longer-shorter <= longestEnding
	}
	a, b = strings.TrimSuffix(a, "s"), strings.TrimSuffix(b, "s")
	if a != "" && len(a) == len(b) {
		if p, q := a[len(a)-1], b[len(b)-1]; slices.Contains(l.genders, string([]byte{min(p, q), max(p, q)})) {
			return false
		}
	}
	return shorter-root < longestEnding && longer-root <= longestEnding
}

// Parts returns the plain form of a folded word or, for a compound of words that were shown, the forms of those.
func (m *Morphology) Parts(word string) []string {
	if m == nil || m.plain[word] == "" {
		return []string{word}
	}
	word = m.plain[word]
	for at := shortestPart; at <= len(word)-shortestPart && m.language.joints != nil; at++ { // the longest head first
		for _, joint := range m.language.joints {
			modifier, found := strings.CutSuffix(word[:at], joint)
			if !found || len(modifier) < shortestPart || m.plain[modifier] == "" {
				continue
			}
			if head := m.find(word[at:], m.language.stemOf(word[at:])); head != "" {
				return append(m.Parts(modifier), m.Parts(head)...)
			}
		}
	}
	return []string{word}
}
