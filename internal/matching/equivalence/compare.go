package equivalence

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// compareNames returns the evidence of the two names of a pair that are most alike.
func (m *matcher) compareNames(between ends) evidence {
	best, shared := evidence{method: bySimilarName}, m.source.languagesOf(between.source)&m.target.languagesOf(between.target)
	for a := range m.source.phrasesIn(between.source, shared) {
		for b := range m.target.phrasesIn(between.target, shared) {
			m.compare(a, b, &best)
		}
	}
	return best
}

// compare makes a source name and a target name the best evidence, if they are more alike than that.
func (m *matcher) compare(a, b *name, best *evidence) {
	trust := trust(a, b)
	if strength := trust * m.likeness(a, b, best.strength/trust); strength > best.strength {
		best.strength, best.ofSource, best.ofTarget = strength, a, b
	}
}

const (
	// bothDiffer is what is left when each name has a word that the other lacks, as those of siblings have.
	bothDiffer = 0.8
	// otherMark is what is left when a number or a letter is not matched: it is all that tells "rib 1" from "rib".
	otherMark = 0.6
	// otherDirection is what is left when only one of two properties is named from its object.
	otherDirection = 0.75
	// implied is the share that a missing word costs if the other entity's ancestors have it: "deltoid", a muscle.
	implied = 0.4
	// onlyOne is the share that a modifier costs if its ontology has nothing that it could set apart.
	onlyOne = 0.35
	// acronym is the similarity of some words to their initials. It is bareAcronym where no other word is shared.
	acronym, bareAcronym = 0.9, 0.55
	// shortened is the similarity of a word to a part of it, such as "dept".
	shortened = 0.8
)

// remainder is a name with the set of its words that are not yet matched.
type remainder struct {
	*name
	left uint32
}

func newRemainder(n *name) remainder { return remainder{n, uint32(1<<len(n.words) - 1)} }

func (r *remainder) each(yield func(int, text.Term) bool) {
	for left := r.left; left != 0; left &= left - 1 {
		if at := bits.TrailingZeros32(left); r.left&(1<<at) != 0 && !yield(at, r.words[at]) {
			return
		}
	}
}

// index returns the first place at which a word is left, or -1.
func (r *remainder) index(word text.Term) int {
	for at, other := range r.words {
		if other == word && r.left&(1<<at) != 0 {
			return at
		}
	}
	return -1
}

// overlap is the matching of the words of two names.
type overlap struct {
	*matcher
	a, b        remainder
	shared, all float64
	headsMeet   bool
	// headDerived says that one head is made from the other, as "oxidation" is from "oxide".
	headDerived bool
}

// likeness is the weighted share of their words that a source name and a target name have in common. It may be 0 for
// anything under the least that is of interest.
func (m *matcher) likeness(a, b *name, least float64) float64 {
	if least >= m.unequal {
		return 0
	}
	o := overlap{matcher: m, a: newRemainder(a), b: newRemainder(b)}
	o.matchEqualWords()
	o.matchRuns(&o.a, &o.b)
	o.matchRuns(&o.b, &o.a)
	o.matchSimilarWords()
	o.matchShortenedWords(&o.a, &o.b)
	o.matchShortenedWords(&o.b, &o.a)
	if o.shared == 0 || o.bound() < least {
		return 0
	}
	ofA, markA := o.missing(&o.a, m.target, b.entity)
	ofB, markB := o.missing(&o.b, m.source, a.entity)
	if o.headsMeet && o.b.left == 0 && m.source.isOnlyOne(o.a) {
		ofA, markA = ofA*onlyOne, false
	} else if o.headsMeet && o.a.left == 0 && m.target.isOnlyOne(o.b) {
		ofB, markB = ofB*onlyOne, false
	}
	likeness := m.unequal * o.shared / (o.all + ofA + ofB)
	for _, penalty := range [...]struct {
		applies bool
		factor  float64
	}{{o.a.left != 0 && o.b.left != 0, bothDiffer}, {markA || markB, otherMark}, {!o.headsMeet, otherHead}, {o.headDerived, otherHead}, {a.backward != b.backward, otherDirection}} {
		if penalty.applies {
			likeness *= penalty.factor
		}
	}
	return likeness
}

// bound is the likeness if the ontologies excused each missing word as far as they can. It spares most looks at them.
func (o *overlap) bound() float64 {
	cost, left := 0.0, bothDiffer
	for _, r := range [...]*remainder{&o.a, &o.b} {
		for _, word := range r.each {
			cost += implied * o.thesaurus.needed(word) * o.words.weights[word]
		}
	}
	if o.a.left == 0 || o.b.left == 0 {
		cost, left = cost*onlyOne, 1
	}
	return o.unequal * left * o.shared / (o.all + cost)
}

// join matches a word of one name with a run of words of the other.
func (o *overlap) join(one *remainder, at int, other *remainder, from, to int, similarity float64) {
	weight := 0.0
	for _, word := range other.words[from:to] {
		weight += o.words.weights[word]
	}
	weight = (weight + o.words.weights[one.words[at]]) / 2
	o.shared, o.all = o.shared+similarity*weight, o.all+weight
	one.left, other.left = one.left&^(1<<at), other.left&^uint32(1<<to-1<<from)
	o.headsMeet = o.headsMeet || one.words[at] == one.head && slices.Contains(other.words[from:to], other.head)
}

func (o *overlap) matchEqualWords() {
	for i, word := range o.a.words {
		if j := o.b.index(word); j >= 0 {
			o.join(&o.a, i, &o.b, j, j+1, 1)
		}
	}
}

// matchRuns finds the words of one name that the other spaces out, as "fore limb", or spells out, as "PC".
func (o *overlap) matchRuns(one, other *remainder) {
	for i, word := range one.each {
		for j := range other.each {
			run := other.words[j : j+bits.TrailingZeros32(^(other.left>>j))]
			if len(run) > 1 && o.words.isCompound(word, run[0], run[1]) {
				o.join(one, i, other, j, j+2, 1)
				break
			} else if n := o.words.initials(word, run); n > 0 && strings.Contains(one.Text, strings.ToUpper(o.words.spelled[word])) {
				if o.shared > 0 {
					o.join(one, i, other, j, j+n, acronym)
				} else if n > 1 {
					o.join(one, i, other, j, j+n, bareAcronym)
				}
				break
			}
		}
	}
}

func (v *vocabulary) isCompound(word, first, second text.Term) bool {
	whole, start, end := v.bases.Keys[word], v.bases.Keys[first], v.bases.Keys[second]
	return len(whole) == len(start)+len(end) && whole[:len(start)] == start && whole[len(start):] == end && !text.IsNumber(end)
}

// initials returns how many words at the start of a run a word is the initials of, or 0.
func (v *vocabulary) initials(word text.Term, run []text.Term) int {
	letters := v.spelled[word]
	if len(letters) > len(run) || text.IsNumber(v.bases.Keys[word]) {
		return 0
	}
	for i := range len(letters) {
		if v.spelled[run[i]][0] != letters[i] {
			return 0
		}
	}
	return len(letters)
}

// matchSimilarWords takes the most similar first.
func (o *overlap) matchSimilarWords() {
	for {
		var best float64
		var inA, inB int
		for i, x := range o.a.each {
			for _, similar := range o.thesaurus.similar[x] {
				if similarity := float64(similar.Weight); similarity > best {
					if j := o.b.index(similar.Term); j >= 0 {
						best, inA, inB = similarity, i, j
					}
				}
			}
		}
		if best == 0 {
			return
		}
		o.join(&o.a, inA, &o.b, inB, inB+1, best)
		if x, y := o.a.words[inA], o.b.words[inB]; x == o.a.head && y == o.b.head && o.thesaurus.derived[newSwap(x, y)] {
			o.headDerived = true
		}
	}
}

// matchShortenedWords finds the words of one name that are cut short from the other's. It takes another shared word,
// as "comp" alone may be many things.
func (o *overlap) matchShortenedWords(one, other *remainder) {
	for i, short := range one.each {
		if o.shared == 0 || !o.thesaurus.mayBeShort[short] {
			continue
		}
		for j, long := range other.each {
			if shortens(o.words.bases.Keys[short], o.words.bases.Keys[long]) {
				o.join(one, i, other, j, j+1, shortened)
				break
			}
		}
	}
}

// missing returns the cost of the words that an entity on the other side lacks, and whether one is a number or a letter.
func (o *overlap) missing(r *remainder, other *side, lacking lexicon.ID) (cost float64, hasMark bool) {
	for _, word := range r.each {
		share := o.thesaurus.needed(word)
		if other.ancestorsHave(lacking, word, 2) {
			share *= implied
		}
		o.headsMeet = o.headsMeet || word == r.head && share < 0.5
		cost, hasMark = cost+share*o.words.weights[word], hasMark || o.words.isMark(word)
	}
	return cost, hasMark
}

// ancestorsHave reports whether the main name of a parent, or of a domain, has a word, looking up so many levels.
func (s *side) ancestorsHave(e lexicon.ID, word text.Term, levels int) bool {
	has := func(above lexicon.ID) bool {
		names := s.namesOf(above)
		return len(names) > 0 && slices.Contains(names[0].words, word) || levels > 1 && s.ancestorsHave(above, word, levels-1)
	}
	entity := &s.Entities[e]
	return slices.ContainsFunc(lexicon.Few(entity.Parents), has) || slices.ContainsFunc(lexicon.Few(entity.Domains), has) || slices.ContainsFunc(lexicon.Few(entity.Ranges), has)
}

// mostRivals is how many names may share the rarest matched word of one that is the only one of its kind.
const mostRivals = 200 // each is looked at for every comparison

// isOnlyOne reports whether no other entity, save those just below it, is named by the matched words of a name and
// with its head. Where the only tectum is the "midbrain tectum", the modifier is a courtesy to the reader.
func (s *side) isOnlyOne(r remainder) bool {
	rivals := s.byWord.Postings(r.head)
	for at, word := range r.words {
		if having := s.byWord.Postings(word); r.left&(1<<at) == 0 && len(having) < len(rivals) {
			rivals = having
		}
	}
	if r.left == 0 || len(rivals) > mostRivals {
		return false
	}
	return !slices.ContainsFunc(rivals, func(hit text.Hit) bool {
		rival := &s.names[hit.Document]
		for at, word := range r.words {
			if r.left&(1<<at) == 0 && !slices.Contains(rival.words, word) {
				return false
			}
		}
		return rival.head == r.head && rival.entity != r.entity && s.Entities[rival.entity].Kind == s.Entities[r.entity].Kind &&
			s.salt(rival.entity) == s.salt(r.entity) && !s.isBelow(rival.entity, r.entity, 3)
	})
}

func (s *side) isBelow(e, ancestor lexicon.ID, levels int) bool {
	return levels > 0 && slices.ContainsFunc(lexicon.Few(s.Entities[e].Parents), func(parent lexicon.ID) bool {
		return parent == ancestor || s.isBelow(parent, ancestor, levels-1)
	})
}
