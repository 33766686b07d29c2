package equivalence

import (
	"hash/fnv"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/hashing"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
)

// side is a lexicon with its names as words.
type side struct {
	*lexicon.Lexicon
	names  []name // by entity, the strongest first
	starts []int32

	// partner is, for each entity, the one that it is anchored to on the other side, or none.
	partner []lexicon.ID
	// byWord lists the names that have a word.
	byWord                  *text.Index
	documents, descriptions []text.Vector
}

const none lexicon.ID = -1

func (s *side) namesOf(e lexicon.ID) []name { return s.names[s.starts[e]:s.starts[e+1]] }

// salt, added to the hash of a name, keeps apart the vocabularies of a side that has several.
func (s *side) salt(e lexicon.ID) uint64 { return uint64(s.Entities[e].Vocabulary) }

// name is one way to call an entity.
type name struct {
	*lexicon.Name
	entity lexicon.ID
	weight float64
	words  []text.Term // in order, less the function words
	head   text.Term   // the word that says what kind of thing it is
	// backward says that a property is named from its object, as "author of" and "written by" are.
	backward bool
	inIRI    bool
	formula  bool
	// bag is the same for the same words in any order, and letters for the same letters however they are spaced.
	// Both differ by the kind of entity.
	bag, letters uint64
}

var nameWeights = [...]float64{
	lexicon.Label: 1, lexicon.LocalName: 0.99, lexicon.ExactSynonym: 0.96, lexicon.RelatedSynonym: 0.92, lexicon.LooseSynonym: 0.7,
}

const (
	// withoutBrackets is what remains of a name's weight when a remark such as "(disorder)" is dropped.
	withoutBrackets = 0.92
	// ofAnotherEntity is what remains of it when the name is another entity's by its IRI.
	ofAnotherEntity = 0.85
	// mostWords keeps a sentence that was given as a label from taking quadratic time.
	mostWords = 32
)

// vocabulary numbers the words of all names by their base forms.
type vocabulary struct {
	bases     text.Dictionary[string]
	spellings map[string]text.Term
	spelled   []string  // by word: how it was first written
	weights   []float64 // by word: its rarity
}

func newVocabulary() *vocabulary { return &vocabulary{spellings: map[string]text.Term{}} }

func (v *vocabulary) term(word []byte) text.Term {
	term, known := v.spellings[string(word)]
	if !known {
		spelling := string(word)
		term = v.bases.Term(text.Base(spelling))
		v.spellings[spelling] = term
		if int(term) == len(v.spelled) {
			v.spelled = append(v.spelled, spelling)
		}
	}
	return term
}

// isMark reports whether a word is a number or a letter.
func (v *vocabulary) isMark(word text.Term) bool {
	return len(v.bases.Keys[word]) == 1 || text.IsNumber(v.bases.Keys[word])
}

func (v *vocabulary) read(l *lexicon.Lexicon) *side {
	s := &side{Lexicon: l, starts: make([]int32, 1, len(l.Entities)+1), partner: slices.Repeat([]lexicon.ID{none}, len(l.Entities))}
	for id := range l.Entities {
		e := &l.Entities[id]
		add := func(given *lexicon.Name, spelling string, weight float64) {
			n := v.parse(spelling, e.Kind)
			n.Name, n.entity, n.weight, n.inIRI = given, lexicon.ID(id), weight, given.Kind == lexicon.LocalName
			recent := s.names[max(int(s.starts[id]), len(s.names)-mostNames):]
			repeats := func(other name) bool {
				return other.bag == n.bag && other.letters == n.letters && other.weight >= weight
			}
			if at := slices.IndexFunc(recent, repeats); at >= 0 {
				recent[at].inIRI = recent[at].inIRI || n.inIRI
			} else if len(n.words) > 0 {
				s.names = append(s.names, n)
			}
		}
		for i := range e.Names {
			given := &e.Names[i]
			add(given, given.Text, nameWeights[given.Kind])
			if open := strings.LastIndex(given.Text, " ("); open > 0 && strings.HasSuffix(given.Text, ")") {
				add(given, given.Text[:open], nameWeights[given.Kind]*withoutBrackets)
			}
		}
		s.starts = append(s.starts, int32(len(s.names)))
	}
	s.weakenBorrowedNames()
	return s
}

// weakenBorrowedNames weakens the names that are in the IRI of another entity of the ontology. Whoever chose that IRI meant
// that entity by the name.
func (s *side) weakenBorrowedNames() {
	owned := map[uint64]bool{}
	for _, n := range s.names {
		if n.inIRI {
			owned[n.letters+s.salt(n.entity)] = true
		}
	}
	for i, n := range s.names {
		if owned[n.letters+s.salt(n.entity)] && !n.inIRI {
			s.names[i].weight *= ofAnotherEntity
		}
	}
}

func (v *vocabulary) parse(spelling string, kind owl.Kind) name {
	var n name
	var functionWords []text.Term
	letters, headed := fnv.New64a(), false
	text.EachWord(spelling, func(word []byte) {
		term := v.term(word)
		letters.Write(word)
		if text.IsNumber(string(word[:1])) {
			letters.Write([]byte{' '}) // "1, 23" is not "12, 3"
		}
		isFunctionWord := text.IsFunctionWord(string(word))
		if len(n.words) == 0 && kind == owl.Class {
			isFunctionWord = string(word) == "the" // an InProceedings is no Proceedings
		} else if len(n.words) == 0 && len(functionWords) > 0 && string(word) == "a" {
			isFunctionWord = true
		}
		n.backward = isFunctionWord
		if isFunctionWord {
			functionWords, headed = append(functionWords, term), len(n.words) > 0
			return
		}
		if len(n.words) == 0 || !headed && !v.isMark(term) {
			n.head = term
		}
		n.words = append(n.words, term)
	})
	n.backward = n.backward && kind == owl.ObjectProperty
	if len(n.words) == 0 && len(functionWords) > 0 {
		n.words, n.head = functionWords, functionWords[0]
	}
	n.bag, n.letters = scramble(-text.Term(kind)), letters.Sum64()+uint64(kind)
	for _, word := range n.words {
		n.bag += scramble(word)
	}
	n.words = n.words[:min(len(n.words), mostWords)]
	n.formula = v.isFormula(n.words)
	if n.backward {
		n.bag++
	}
	return n
}

// scramble spreads terms over 64 bits, so that a sum stands for a bag and subtracting takes a word out of it.
func scramble(term text.Term) uint64 { return hashing.Scramble(uint64(term)) }

// weigh gives each word its rarity among the entities of the side where it is commonest. A word that one ontology
// puts in every other name says little there, whether or not the other has it.
func (v *vocabulary) weigh(sides ...*side) {
	largest := 0
	for _, s := range sides {
		largest = max(largest, len(s.Entities))
	}
	v.weights = slices.Repeat([]float64{text.Rarity(1, largest)}, len(v.spelled))
	for _, s := range sides {
		having, last := make([]int, len(v.spelled)), slices.Repeat([]lexicon.ID{none}, len(v.spelled))
		for _, n := range s.names {
			for _, word := range n.words {
				if last[word] != n.entity {
					having[word], last[word] = having[word]+1, n.entity
				}
			}
		}
		for word, n := range having {
			if n > 1 {
				v.weights[word] = min(v.weights[word], text.Rarity(n, len(s.Entities)))
			}
		}
	}
}
