package equivalence

import (
	"slices"
	"unicode"

	"github.com/coalign/coalign/internal/hashing"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/owl"
)

// mostWords keeps a sentence that was given as a label from taking quadratic time.
const mostWords = 32

// parser turns the spelling of a name into words. It keeps its buffers from one name to the next.
type parser struct {
	*vocabulary
	language *text.Language
	forms    *wordForms // nil for English
	kind     owl.Kind

	name
	content, functionWords []text.Term
	headed                 bool
	// character is the last word, if that is one of a script without spaces.
	character []byte
}

func (p *parser) parse(spelling string, language *text.Language, kind owl.Kind) name {
	*p = parser{vocabulary: p.vocabulary, language: language, forms: p.inflected[language], kind: kind,
		content: p.content[:0], functionWords: p.functionWords[:0], character: p.character[:0]}
	text.EachToken(spelling, p.take)
	n, words := p.name, p.content
	if len(words) == 0 && len(p.functionWords) > 0 {
		words, n.head = p.functionWords, p.functionWords[0]
	}
	n.bag, n.letters = scramble(-text.Term(kind)), hashing.Scramble(n.letters)+uint64(kind)
	for _, word := range words {
		n.bag += scramble(word)
	}
	n.words = slices.Clone(words[:min(len(words), mostWords)])
	n.formula = p.isFormula(n.words)
	if n.backward = n.backward && kind == owl.ObjectProperty; n.backward {
		n.bag++
	}
	if kind == owl.Class {
		n.symbol = symbolOf(spelling)
	}
	return n
}

func (p *parser) take(t text.Token) {
	sign := signOf(t.Word)
	if sign != "" {
		t.Word = []byte(sign)
	}
	p.spell(t.Word)
	if p.backward = p.isFunctionWord(t); p.backward {
		p.functionWords, p.headed = append(p.functionWords, p.term(t.Word)), len(p.content) > 0
		return
	}
	if sign != "" {
		p.takeSign(t)
	}
	p.pairCharacters(t)
	if p.forms == nil {
		p.add(p.term(t.Word), t.IsSign())
	} else {
		for _, term := range p.termsIn(p.forms, t.Word) {
			p.add(term, t.IsSign())
		}
	}
	p.headed = p.headed || p.language.HeadFirst && p.kind == owl.Class && !t.IsSign()
}

func (p *parser) add(word text.Term, isSign bool) {
	if len(p.content) == 0 || !p.headed && !isSign && !p.isMark(word) {
		p.head = word
	}
	p.content = append(p.content, word)
}

// spell adds a word to the hash of the letters, which is FNV-1a.
func (p *parser) spell(word []byte) {
	const prime = 1099511628211
	for _, letter := range word {
		p.letters = (p.letters ^ uint64(letter)) * prime
	}
	if unicode.IsDigit(rune(word[0])) {
		p.letters = (p.letters ^ ' ') * prime // "1, 23" is not "12, 3"
	}
}

func (p *parser) isFunctionWord(t text.Token) bool {
	switch first := len(p.content) == 0; {
	case first && p.kind == owl.Class:
		return string(t.Word) == "the" // an InProceedings is no Proceedings
	case first && len(p.functionWords) > 0 && string(t.Word) == "a":
		return true
	default:
		return p.language.IsFunctionWord(t)
	}
}

// pairCharacters makes a further word of each two neighbours in a script without spaces. A bag of single characters
// would make one of 会议, a meeting, and 议会, a parliament.
func (p *parser) pairCharacters(t text.Token) {
	if !t.IsUnspaced() {
		p.character = p.character[:0]
		return
	}
	if len(p.character) > 0 {
		p.content = append(p.content, p.term(append(p.character, t.Word...)))
	}
	p.character = append(p.character[:0], t.Word...)
}
