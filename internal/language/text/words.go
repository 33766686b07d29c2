// Package text turns names and descriptions into words, and measures how alike words and documents are.
//
// Splitting and folding serve every script. Base, Stem and IsFunctionWord are for English, and other languages pass
// through them nearly unchanged. Language and Morphology are for those.
package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Words splits a name at punctuation, at camelCase humps and between letters and digits, and folds case and accents.
// A script that has no spaces gives a word for each character.
func Words(s string) []string {
	var words []string
	EachWord(s, func(word []byte) { words = append(words, string(word)) })
	return words
}

// Normalize returns the words of s with single spaces between them.
func Normalize(s string) string { return strings.Join(Words(s), " ") }

type class uint8

const (
	separator class = iota
	lower           // and letters that have no case
	upper
	digit
	ideograph
	accent
)

// EachWord is Words without the allocations. The word is valid only during the call.
func EachWord(s string, visit func(word []byte)) {
	eachSpan(decompose(s), func(word []byte, _, _ int) { visit(word) })
}

func decompose(s string) string {
	if isASCII(s) {
		return s
	}
	return norm.NFKD.String(s)
}

// eachSpan visits the words of a decomposed string, each with its place.
func eachSpan(s string, visit func(word []byte, from, to int)) {
	word, previous, from := make([]byte, 0, 32), separator, 0
	for i, r := range s {
		current := classOf(r)
		if current == accent {
			continue
		}
		if len(word) > 0 && startsWord(previous, current, s[i:]) {
			visit(word, from, i)
			word = word[:0]
		}
		if isPossessive(s, i) {
			current = separator
		}
		if previous = current; len(word) == 0 {
			from = i
		}
		if current != separator {
			word = appendFolded(word, r)
		}
	}
	if len(word) > 0 {
		visit(word, from, len(s))
	}
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func classOf(r rune) class {
	switch {
	case 'a' <= r && r <= 'z':
		return lower
	case 'A' <= r && r <= 'Z':
		return upper
	case '0' <= r && r <= '9':
		return digit
	case r < utf8.RuneSelf:
		return separator
	case 0x300 <= r && r <= 0x36f: // the marks of other scripts are vowels, and stay
		return accent
	case unicode.IsUpper(r):
		return upper
	case unicode.IsDigit(r):
		return digit
	case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar):
		return ideograph
	case unicode.IsLetter(r) || unicode.IsMark(r):
		return lower
	default:
		return separator
	}
}

// startsWord reports whether a word ends before rest, whose first character is of the current class.
func startsWord(previous, current class, rest string) bool {
	switch {
	case previous == upper && current == upper: // XMLFile, but not URLs
		_, size := utf8.DecodeRuneInString(rest)
		next, nextSize := utf8.DecodeRuneInString(rest[size:])
		after, _ := utf8.DecodeRuneInString(rest[size+nextSize:])
		return unicode.IsLower(next) && (next != 's' || unicode.IsLower(after))
	case previous == upper && current == lower:
		return false
	case previous == digit && current == lower:
		return !hasOrdinalSuffix(rest)
	default:
		return previous != current || current == ideograph
	}
}

func hasOrdinalSuffix(s string) bool {
	if len(s) < 2 || len(s) > 2 && classOf(rune(s[2])) == lower {
		return false
	}
	return s[:2] == "st" || s[:2] == "nd" || s[:2] == "rd" || s[:2] == "th"
}

// isPossessive reports whether s[i] is the s of 's.
func isPossessive(s string, i int) bool {
	return s[i] == 's' && (strings.HasSuffix(s[:i], "'") || strings.HasSuffix(s[:i], "’")) &&
		(i+1 == len(s) || classOf(rune(s[i+1])) != lower)
}

// plainLetters has the letters that no decomposition takes to their plain form.
var plainLetters = map[rune]string{'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ı': "i", 'ς': "σ"}

func appendFolded(word []byte, r rune) []byte {
	if r = unicode.ToLower(r); r < utf8.RuneSelf {
		return append(word, byte(r))
	} else if plain, found := plainLetters[r]; found {
		return append(word, plain...)
	}
	return utf8.AppendRune(word, r)
}
