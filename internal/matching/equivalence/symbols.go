package equivalence

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coalign/coalign/internal/hashing"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// signOf returns the sign that a word stands for, or "".
func signOf(word []byte) string {
	switch string(word) {
	case text.Positive, "plus":
		return text.Positive
	case text.Negative, "minus":
		return text.Negative
	case text.Prime:
		return text.Prime
	case text.Sharp:
		return text.Sharp
	default:
		return ""
	}
}

// takeSign ties a sign to the word before it, since "CD4+ CD8-" and "CD4- CD8+" have the same words.
func (p *parser) takeSign(t text.Token) {
	bearer := noWord
	if len(p.content) > 0 && (t.Attached || !t.IsSign()) {
		bearer = p.content[len(p.content)-1]
	} else if !t.IsSign() {
		return // an adjective like any other: "positive regulation"
	}
	p.signs += uint32(hashing.Scramble(scramble(bearer) + uint64(p.term(t.Word))))
	p.hasSign = p.hasSign || t.IsSign()
}

// signsDiffer reports whether signs tell two names apart. The lack of one does too, unless the other only has a word for it.
func signsDiffer(a, b *name) bool {
	return a.signs != b.signs && a.letters != b.letters && (a.hasSign || b.hasSign || a.signs != 0 && b.signs != 0)
}

// differInSign reports whether the main names of two entities have opposite signs. No shared synonym, description or
// neighbour makes up for that.
func (m *matcher) differInSign(between ends) bool {
	a, b := m.source.namesOf(between.source), m.target.namesOf(between.target)
	if len(a) == 0 || len(b) == 0 || a[0].signs == 0 || b[0].signs == 0 || !signsDiffer(&a[0], &b[0]) {
		return false
	}
	isSign := func(word text.Term) bool { return signOf([]byte(m.words.spelled[word])) != "" }
	return slices.Equal(slices.DeleteFunc(slices.Clone(a[0].words), isSign), slices.DeleteFunc(slices.Clone(b[0].words), isSign))
}

// notationsDiffer reports whether signs or numbers tell two names apart, whatever their languages. A model barely sees
// those. Only one name may have numbers, since the other may spell them out.
func notationsDiffer(a, b string) bool {
	ofA, ofB := numbersIn(a), numbersIn(b)
	return len(ofA) > 0 && len(ofB) > 0 && !slices.Equal(ofA, ofB) || text.Signs(a) != text.Signs(b)
}

func numbersIn(spelling string) []string {
	numbers := strings.FieldsFunc(spelling, func(r rune) bool { return r < '0' || r > '9' })
	slices.Sort(numbers)
	return numbers
}

// symbolOf returns a name of two letters that has a capital, as "Co" and "CO" have, or else zeros. In a longer name, or
// in "co", the case may only be its ontology's style. So may that of the first letter.
func symbolOf(spelling string) (symbol [2]byte) {
	if len(spelling) == len(symbol) && spelling != strings.ToLower(spelling) {
		symbol = [2]byte{byte(unicode.ToUpper(rune(spelling[0]))), spelling[1]}
	}
	return symbol
}

func casesDiffer(a, b *name) bool {
	return a.symbol != b.symbol && a.symbol[0] != 0 && b.symbol[0] != 0 && a.letters == b.letters
}

// splitRemark takes apart a name that ends in brackets. Those that hold a sign are no remark.
func splitRemark(spelling string) (rest, remark string, found bool) {
	open := strings.LastIndex(spelling, " (")
	if open <= 0 || !strings.HasSuffix(spelling, ")") {
		return "", "", false
	}
	found = true
	text.EachToken(spelling[open:], func(t text.Token) { found = found && !t.IsSign() })
	return spelling[:open], spelling[open+2 : len(spelling)-1], found
}

// isAcronymOf reports whether a word has several capitals, starts as a longer name does, and has only letters of that, in order.
func isAcronymOf(short, long string) bool {
	const longestAcronym = 10
	if len(short) > longestAcronym || 2*len(short) > len(long) || strings.Contains(short, " ") {
		return false
	}
	capitals, left := 0, strings.ToLower(long)
	for i, r := range short {
		if !unicode.IsLetter(r) {
			continue
		}
		at := strings.IndexRune(left, unicode.ToLower(r))
		if at < 0 || i == 0 && at > 0 {
			return false
		}
		if left = left[at+utf8.RuneLen(unicode.ToLower(r)):]; unicode.IsUpper(r) {
			capitals++
		}
	}
	return capitals > 1
}

// isAbbreviation reports whether a synonym is a few letters with capitals.
func isAbbreviation(n *name) bool {
	const longest = 5
	return n.Kind >= lexicon.ExactSynonym && len(n.Text) <= longest && n.Text != strings.ToLower(n.Text) &&
		(len(n.Text) < 4 || n.Text[1:] != strings.ToLower(n.Text[1:])) && !strings.ContainsFunc(n.Text, unicode.IsDigit)
}
