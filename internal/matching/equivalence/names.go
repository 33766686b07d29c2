package equivalence

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/internal/hashing"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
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
	// hasNamesake says that the other side has an equal name.
	hasNamesake bool
	// hasSign says that it has one as "CD4+" does. Signs is a hash of those and of the words for them, as in "CD4-positive".
	hasSign bool
	symbol  [2]byte
	signs   uint32
	// language is its own, and languages has those of all the entity's names.
	language, languages languageSet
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
	// withoutAcronym is what remains of it when the remark only abbreviates the rest.
	withoutAcronym = 0.99
	// ofAnotherEntity is what remains of it when the name is another entity's by its IRI.
	ofAnotherEntity = 0.85
)

// vocabulary numbers the words of all names by their base forms.
type vocabulary struct {
	bases     text.Dictionary[string]
	spellings map[string]text.Term
	spelled   []string  // by word: how it was first written
	weights   []float64 // by word: its rarity
	inflected map[*text.Language]*wordForms
	tags      text.Dictionary[string]
}

func newVocabulary() *vocabulary {
	return &vocabulary{spellings: map[string]text.Term{}, inflected: map[*text.Language]*wordForms{}}
}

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

// read returns the names of a lexicon as words.
func (v *vocabulary) read(l *lexicon.Lexicon) *side {
	s := newSurvey(l)
	v.learnForms(s)
	return v.readSurveyed(s)
}

// readBoth is read for two lexicons that are to be compared.
func (v *vocabulary) readBoth(source, target *lexicon.Lexicon) (*side, *side) {
	ofSource, ofTarget := newSurvey(source), newSurvey(target)
	v.learnForms(ofSource, ofTarget)
	s, t := v.readSurveyed(ofSource), v.readSurveyed(ofTarget)
	s.putSharedLanguagesFirst(ofSource, ofTarget)
	t.putSharedLanguagesFirst(ofTarget, ofSource)
	return s, t
}

func (v *vocabulary) readSurveyed(l survey) *side {
	s := &side{Lexicon: l.Lexicon, starts: make([]int32, 1, len(l.Entities)+1), partner: slices.Repeat([]lexicon.ID{none}, len(l.Entities))}
	p, count := &parser{vocabulary: v}, 0
	for id := range l.Entities {
		count += len(l.Entities[id].Names)
	}
	s.names = make([]name, 0, count)
	for id := range l.Entities {
		e := &l.Entities[id]
		var languages languageSet
		for i := range e.Names {
			languages |= v.languageBit(e.Names[i].Language)
		}
		for i := range e.Names {
			given := &e.Names[i]
			eachReading(given, func(spelling string, weight float64) {
				n := p.parse(spelling, l.languageOf(given), e.Kind)
				n.Name, n.entity, n.weight, n.inIRI, n.languages = given, lexicon.ID(id), weight, given.Kind == lexicon.LocalName, languages
				n.language = v.languageBit(given.Language)
				s.add(n)
			})
		}
		s.starts = append(s.starts, int32(len(s.names)))
	}
	s.weakenBorrowedNames()
	return s
}

// eachReading visits a name as it is given and, if it ends in brackets, the names that it holds.
func eachReading(given *lexicon.Name, visit func(spelling string, weight float64)) {
	weight := nameWeights[given.Kind]
	visit(given.Text, weight)
	switch rest, remark, found := splitRemark(given.Text); {
	case !found:
	case isAcronymOf(remark, rest):
		visit(rest, weight*withoutAcronym)
		visit(remark, weight*withoutBrackets)
	case isAcronymOf(rest, remark):
		visit(remark, weight*withoutAcronym)
		visit(rest, weight*withoutBrackets)
	default:
		visit(rest, weight*withoutBrackets)
	}
}

// add gives the last entity a name, unless that says nothing new.
func (s *side) add(n name) {
	recent := s.names[max(int(s.starts[n.entity]), len(s.names)-mostNames):]
	if len(n.words) == 0 || n.inIRI && len(recent) > 0 && recent[0].hasSign && signsDiffer(&recent[0], &n) {
		return // an IRI has no room for a sign, and without it names something else
	}
	for i := range recent {
		other := &recent[i]
		if other.bag == n.bag && other.letters == n.letters && other.weight >= n.weight && !casesDiffer(other, &n) && !inOtherLanguages(other, &n) {
			other.inIRI, other.symbol = other.inIRI || n.inIRI, cmp.Or(other.symbol, n.symbol)
			return
		}
	}
	s.names = append(s.names, n)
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
