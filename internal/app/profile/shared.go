package profile

import (
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// sharedWords returns each spelling, in the names and definitions of two entities, of the stems that the names of both have.
// Any two definitions share many words, so those alone make none shared.
func sharedWords(a, b *lexicon.Entity) []string {
	ofA, ofB := stemsOf(a), stemsOf(b)
	passages, shared := slices.Concat(a.Descriptions, b.Descriptions), map[string]bool{}
	for _, name := range slices.Concat(a.Names, b.Names) {
		passages = append(passages, name.Text)
	}
	for _, passage := range passages {
		for word, spelling := range spellings(passage) {
			if stem := text.Stem(word); ofA[stem] && ofB[stem] && !text.IsFunctionWord(word) {
				shared[strings.ToLower(spelling)] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(shared))
}

func stemsOf(e *lexicon.Entity) map[string]bool {
	stems := map[string]bool{}
	for _, name := range e.Names {
		for _, stem := range text.Stems(name.Text) {
			stems[stem] = true
		}
	}
	return stems
}

// spellings yields each folded word of a passage with the characters that it came from.
func spellings(passage string) iter.Seq2[string, string] {
	return func(yield func(word, spelling string) bool) {
		for run := range strings.FieldsFuncSeq(passage, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }) {
			for _, word := range text.Words(run) {
				end := foldedEnd(run, len(word))
				if end > 0 && !yield(word, run[:end]) {
					return
				}
				run = run[end:]
			}
		}
	}
}

// foldedEnd returns the length of the longest start of some letters that folds to at most so many bytes.
func foldedEnd(letters string, size int) int {
	for at, r := range letters {
		text.EachWord(string(r), func(folded []byte) { size -= len(folded) })
		if size < 0 {
			return at
		}
	}
	return len(letters)
}
