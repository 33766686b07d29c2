package equivalence

import (
	"context"
	"hash/maphash"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coalign/coalign/internal/language/text"
)

// The chance that one word can stand for another that is spelled like it, before the ontologies are asked.
const (
	sameStem = 0.9
	misspelt = 0.85
	sameRoot = 0.75 // "thymus" and "thymic"
	agentOf  = 0.4  // "reviewer" and "review"
)

const (
	// shortestRoot is how many letters two words must share at the start before that says anything.
	shortestRoot = 4
	// longestWord, in bytes, keeps a sequence that was given as a label from taking quadratic time.
	longestWord = 256
	// mostAlike is how many words of one side may have a key before it is too common to relate any.
	mostAlike = 64
)

// hasRoot reports whether the spelling of a word is worth comparing.
func hasRoot(word string) bool {
	return len(word) >= shortestRoot && len(word) <= longestWord && !text.IsNumber(word)
}

// eachSimilarSpelling visits the words of the source and of the target that are spelled alike. Those share a key, so
// the words of one side are filed under their keys, and those of the other are looked up.
func (v *vocabulary) eachSimilarSpelling(ctx context.Context, used usage, entries entries, visit func(a, b text.Term, prior float64)) {
	words, seed := v.bases.Keys, maphash.MakeSeed()
	stems, bySide := make([]string, len(words)), [2][]text.Term{}
	for word := 0; word < len(words) && ctx.Err() == nil; word++ {
		if used[word] == 0 || !hasRoot(words[word]) {
			continue
		}
		stems[word] = text.Stem(v.spelled[word])
		for i := range bySide {
			if used[word]&(inSource<<i) != 0 {
				bySide[i] = append(bySide[i], text.Term(word))
			}
		}
	}
	slices.SortFunc(bySide[:], func(a, b []text.Term) int { return len(a) - len(b) })
	filed := map[uint64][]text.Term{}
	for i := 0; i < len(bySide[0]) && ctx.Err() == nil; i++ {
		a := bySide[0][i]
		eachSpellingKey(words[a], stems[a], func(key []byte) {
			hash := maphash.Bytes(seed, key)
			if alike := filed[hash]; len(alike) == 0 || alike[len(alike)-1] != a {
				filed[hash] = append(alike, a)
			}
		})
	}
	var found []text.Term
	for i := 0; i < len(bySide[1]) && ctx.Err() == nil; i++ {
		b := bySide[1][i]
		found = found[:0]
		eachSpellingKey(words[b], stems[b], func(key []byte) {
			if alike := filed[maphash.Bytes(seed, key)]; len(alike) <= mostAlike {
				found = append(found, alike...)
			}
		})
		slices.Sort(found)
		for _, a := range slices.Compact(found) {
			if prior := spellingPrior(words[a], words[b], stems[a] == stems[b], entries.areDistinct(a, b)); prior > 0 && a != b {
				visit(a, b, prior)
			}
		}
	}
}

// eachSpellingKey visits a word's stem, the word less its last few letters, and the word less any one letter. Two words
// that have a spellingPrior have one of those in common.
func eachSpellingKey(word, stem string, visit func(key []byte)) {
	key := append(make([]byte, 0, len(word)), stem...)
	visit(key)
	visit(append(key[:0], word...))
	letters, at := utf8.RuneCountInString(word), 0
	for i, letter := range word {
		if at >= max(shortestRoot, letters-shortestRoot) {
			visit(append(key[:0], word[:i]...))
		}
		if at > 0 && letters > shortestRoot+1 {
			visit(append(append(key[:0], word[:i]...), word[min(i+utf8.RuneLen(letter), len(word)):]...))
		}
		at++
	}
}

// spellingPrior takes no word for a slip of the other if they are known to be distinct, as "abductor" and "adductor" are.
func spellingPrior(a, b string, shareStem, distinct bool) float64 {
	x, y := []rune(a), []rune(b)
	root, shorter, longer := text.SharedPrefix(x, y), min(len(x), len(y)), max(len(x), len(y))
	sharesRoot := root >= shortestRoot && shorter-root <= 2 && longer-root <= shortestRoot
	switch {
	case (shareStem || sharesRoot) && namesAgent(a) != namesAgent(b):
		return agentOf
	case shareStem:
		return sameStem
	case !distinct && root > 0 && shorter > shortestRoot+1 && longer-shorter <= 1 && text.Distance(x, y) == 1:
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

const (
	vowels = "aeiou"
	// An abbreviation has so many letters, and saves at least leastSaved.
	shortestAbbreviation, longestAbbreviation, leastSaved = 3, 6, 3
)

// shortens reports whether a word is the start of another ("conf"), with or without its last letter ("dept"), or
// some of its consonants ("msg").
func shortens(short, long string) bool {
	last := len(short) - 1
	switch {
	case len(long) < len(short)+leastSaved || short[0] != long[0]:
		return false
	case strings.HasPrefix(long, short), last >= shortestAbbreviation && strings.HasPrefix(long, short[:last]) && short[last] == long[len(long)-1]:
		return true
	default:
		return !strings.ContainsAny(short[1:], vowels) && cutLetters(short, long) == ""
	}
}

// cutLetters takes from the start of a code the letters that a word has in that order.
func cutLetters(code, word string) string {
	for i := 0; i < len(word) && code != ""; i++ {
		if code[0] == word[i] {
			code = code[1:]
		}
	}
	return code
}
