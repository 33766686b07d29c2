package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Token is a word of a name, or a sign that is part of the name.
type Token struct {
	// Word is folded, and valid only during the visit. For a sign it is the English word, such as Positive.
	Word []byte
	// Spelling has the word's case and accents, which are decomposed. It is empty for a sign.
	Spelling string
	// Attached says that a sign belongs to the word before it, as in "Na+" and not in "camphor, (+)-".
	Attached bool
	Last     bool
}

// The words for signs.
const (
	Positive = "positive"
	Negative = "negative"
	Prime    = "prime"
	Sharp    = "sharp"
)

// IsSign reports whether a token was written as a sign.
func (t Token) IsSign() bool { return t.Spelling == "" }

// IsUnspaced reports whether a token is one character of a script that has no spaces.
func (t Token) IsUnspaced() bool {
	r, _ := utf8.DecodeRune(t.Word)
	return classOf(r) == ideograph
}

// EachToken visits what EachWord does, and the charges, primes and other signs that tell "CD4+" from "CD4-", "3'" from
// "3" and "C#" from "C". A hyphen, an apostrophe or a plus that only joins words is no sign.
func EachToken(s string, visit func(Token)) {
	s = decompose(s)
	signs := signReader{name: s, visit: visit}
	eachSpan(s, func(word []byte, from, to int) {
		signs.readUpTo(from)
		visit(Token{Word: word, Spelling: s[from:to], Last: to == len(s)})
		signs.word, signs.end = s[from:to], to
	})
	signs.readUpTo(len(s))
}

// Signs returns the words for the signs in a name, run together.
func Signs(s string) (signs string) {
	EachToken(s, func(t Token) {
		if t.IsSign() {
			signs += string(t.Word)
		}
	})
	return signs
}

// signReader looks at what is between the words of a name.
type signReader struct {
	name  string
	visit func(Token)
	// word is the last one read, and end is where it ends.
	word   string
	end    int
	quoted bool
}

var wordsOfSigns = map[string][]byte{Positive: []byte(Positive), Negative: []byte(Negative), Prime: []byte(Prime), Sharp: []byte(Sharp)}

func (s *signReader) readUpTo(next int) {
	gap := s.name[s.end:next]
	for i, r := range gap {
		if r == ' ' || r == '_' || r == utf8.RuneError {
			continue
		}
		attached := s.word != "" && !strings.ContainsAny(gap[:i], " _,")
		before, after := s.name[:s.end+i], s.name[s.end+i+utf8.RuneLen(r):]
		if r == '±' {
			s.visit(Token{Word: wordsOfSigns[Positive], Attached: attached})
			s.visit(Token{Word: wordsOfSigns[Negative], Attached: attached})
		} else if sign := s.signOf(r, before, after, attached); sign != "" {
			s.visit(Token{Word: wordsOfSigns[sign], Attached: attached})
		}
	}
}

func (s *signReader) signOf(r rune, before, after string, attached bool) string {
	switch r {
	case '+':
		if isFreeSign(before, after) || attached && (!startsAlphanumeric(after) || isSymbol(s.word)) {
			return Positive
		}
	case '-', '−', '–':
		if isFreeSign(before, after) || attached && s.isCharge(before, after) {
			return Negative
		}
	case '\'', '’', '′':
		if r != '′' && (s.quoted || !attached) {
			s.quoted = !s.quoted
		} else if attached && (r == '′' || s.isPrime(after)) {
			return Prime
		}
	case '#', '♯':
		if attached && len(s.word) == 1 && !startsAlphanumeric(after) {
			return Sharp
		}
	}
	return ""
}

// isFreeSign is for "(-)", "(+/-)" and "-20".
func isFreeSign(before, after string) bool {
	if strings.HasSuffix(before, "(") && (strings.HasPrefix(after, ")") || strings.HasPrefix(after, "/")) {
		return true
	}
	return strings.HasSuffix(before, "+/") || IsNumber(after) && (before == "" || strings.HasSuffix(before, " ") || strings.HasSuffix(before, "("))
}

// isCharge tells the minus of "Cl-" and "CD4- cell" from the hyphens of "T-cell", "(R)-" and "pre- and postnatal".
func (s *signReader) isCharge(before, after string) bool {
	if len(before) > s.end && !strings.HasSuffix(before, "-/") || startsAlphanumeric(after) || !isSymbol(s.word) {
		return false
	}
	if rest, isSpaced := strings.CutPrefix(after, " "); isSpaced {
		next, _, _ := strings.Cut(rest, " ")
		return !conjunctions[next]
	}
	return after == "" || strings.ContainsAny(after[:1], ")],/;_")
}

var conjunctions = setOf("and or to und oder bis en of och og eller ja")

// isPrime tells "5'-end" and "N'" from "1990's", "l'os" and "Graves' disease".
func (s *signReader) isPrime(after string) bool {
	if IsNumber(s.word) {
		return !strings.HasPrefix(after, "s") || startsAlphanumeric(after[1:])
	}
	return utf8.RuneCountInString(s.word) == 1 && !startsAlphanumeric(strings.TrimPrefix(after, " "))
}

// isSymbol reports whether a word looks like the end of a code or a formula: "4", "OH", "Cl", "Lin" or "e".
func isSymbol(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	last, _ := utf8.DecodeLastRuneInString(word)
	return unicode.IsDigit(last) || unicode.IsUpper(last) || len(word) == 1 || len(word) <= 4 && unicode.IsUpper(first)
}

func startsAlphanumeric(s string) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return classOf(r) != separator
}
