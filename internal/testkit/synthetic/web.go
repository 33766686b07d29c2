package synthetic

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
)

// Web is a number of vocabularies that each have terms for some of the same concepts, and a mapping set among them.
type Web struct {
	seed     uint64
	concepts []concept
	// terms has, by vocabulary and concept, the number of the term, or 0 if there is none.
	terms [][]int32
	// shared counts the concepts, the first ones, that rows are about.
	shared int
	rows   int
	wrong  float64
}

// concept is what the terms of several vocabularies stand for. Concepts form a tree, in which parents come first.
type concept struct {
	parent, depth int32 // a root is its own parent
	children      []int32
	// renown is how likely a vocabulary is to have a term for it. It makes a few concepts known to nearly all.
	renown float64
}

// branches counts the concepts just below a root, which exclude each other.
const branches = 6

// NewWeb returns vocabularies that are known only by so many rows, of which 3% are wrong. The first are hubs, as
// UMLS and MeSH are: they have terms for most concepts, and most rows point at them.
func NewWeb(seed uint64, vocabularies, rows int) *Web {
	w := &Web{seed: seed, shared: rows / 4, rows: rows, wrong: 0.03}
	random := rand.New(rand.NewPCG(seed, 5))
	w.growTree(random, w.shared)
	for v := range vocabularies {
		w.addVocabulary(random, w.sample(random, 0, w.shared, int(coverage(v)*float64(w.shared))))
	}
	return w
}

// NewMerge returns ontologies with so many classes in all, and rows of which 5% are wrong. As in a merge of disease
// ontologies, the rows crowd in one field that all of them cover, and the large ones cover much else too.
func NewMerge(seed uint64, ontologies, classes, rows int) *Web {
	w := &Web{seed: seed, shared: rows / 3, rows: rows, wrong: 0.05}
	random := rand.New(rand.NewPCG(seed, 5))
	w.growTree(random, w.shared)
	w.growTree(random, classes/2)
	inField := make([]int, ontologies)
	for v := range inField {
		inField[v] = int(coverage(v) * float64(w.shared))
		classes -= inField[v]
	}
	for v, size := range inField {
		beyond := classes
		if v < ontologies-1 {
			beyond = classes / 3
		}
		classes -= beyond
		w.addVocabulary(random, append(w.sample(random, 0, w.shared, size), w.sample(random, w.shared, len(w.concepts), beyond)...))
	}
	return w
}

// coverage is the share of the concepts for which a vocabulary has terms.
func coverage(vocabulary int) float64 { return 0.8 / math.Pow(float64(vocabulary+1), 0.65) }

// growTree adds concepts under random earlier ones, which gives a depth near the logarithm of their number.
func (w *Web) growTree(random *rand.Rand, size int) {
	root := int32(len(w.concepts))
	w.concepts = append(w.concepts, concept{parent: root, renown: math.Inf(1)})
	for i := int32(1); int(i) < size; i++ {
		c := concept{parent: root, renown: math.Inf(1)}
		if i > branches {
			c.parent += 1 + random.Int32N(i-1)
			// Early concepts are the general ones, which more vocabularies have.
			c.renown = math.Exp(random.NormFloat64()) * math.Pow(float64(size)/float64(i), 0.3)
		}
		parent := &w.concepts[c.parent]
		c.depth, parent.children = parent.depth+1, append(parent.children, root+i)
		w.concepts = append(w.concepts, c)
	}
}

// sample draws so many concepts of a range, by their renown.
func (w *Web) sample(random *rand.Rand, from, to, size int) []int32 {
	drawn, wait := make([]int32, 0, to-from), make([]float64, to)
	for c := from; c < to; c++ {
		drawn, wait[c] = append(drawn, int32(c)), random.ExpFloat64()/w.concepts[c].renown
	}
	slices.SortFunc(drawn, func(a, b int32) int { return cmp.Or(cmp.Compare(wait[a], wait[b]), cmp.Compare(a, b)) })
	return drawn[:size]
}

// addVocabulary numbers the terms at random, so that their order tells nothing.
func (w *Web) addVocabulary(random *rand.Rand, concepts []int32) {
	terms := make([]int32, len(w.concepts))
	for i, number := range random.Perm(len(concepts)) {
		terms[concepts[i]] = int32(number + 1)
	}
	w.terms = append(w.terms, terms)
}

// Vocabularies returns the ID spaces.
func (w *Web) Vocabularies() []string {
	names := make([]string, len(w.terms))
	for v := range names {
		names[v] = idSpace(v)
	}
	return names
}

func idSpace(vocabulary int) string { return "V" + string(rune('A'+vocabulary)) }

// term is a concept in a vocabulary.
type term struct {
	vocabulary int
	concept    int32
}

func (w *Web) has(t term) bool { return w.terms[t.vocabulary][t.concept] != 0 }

func (w *Web) id(t term) string {
	return fmt.Sprintf("%s:%07d", idSpace(t.vocabulary), w.terms[t.vocabulary][t.concept])
}

// above returns the vocabulary's term for the concept, or else for its nearest ancestor that has one.
func (w *Web) above(t term) term {
	for !w.has(t) && w.concepts[t.concept].depth > 0 {
		t.concept = w.concepts[t.concept].parent
	}
	return t
}

// sibling may return the concept itself.
func (w *Web) sibling(random *rand.Rand, c int32) int32 {
	all := w.concepts[w.concepts[c].parent].children
	return all[random.IntN(len(all))]
}

// WriteMappings writes the rows as SSSOM. No two are about the same pair of terms. Right ones have confidences from
// 0.5 to 1 and wrong ones from 0.3 to 0.9, so no threshold parts them.
func (w *Web) WriteMappings(to io.Writer) error {
	out, random := bufio.NewWriter(to), rand.New(rand.NewPCG(w.seed, 6))
	fmt.Fprintln(out, "#curie_map:")
	for _, name := range w.Vocabularies() {
		fmt.Fprintf(out, "#  %s: http://purl.obolibrary.org/obo/%[1]s_\n", name)
	}
	fmt.Fprint(out, "#mapping_set_id: http://example.org/web\n#license: https://creativecommons.org/publicdomain/zero/1.0/\n"+
		"subject_id\tpredicate_id\tobject_id\tmapping_justification\tconfidence\n")
	for written := map[[2]term]bool{}; len(written) < w.rows; {
		kind, least, most := w.drawKind(random)
		var subject, object term
		for fresh := false; !fresh; {
			subject, object = w.drawPair(random, kind)
			fresh = subject.vocabulary != object.vocabulary && w.has(subject) && w.has(object) &&
				(subject.concept == object.concept) == (kind == exactRow) &&
				!written[[2]term{subject, object}] && !written[[2]term{object, subject}]
		}
		written[[2]term{subject, object}] = true
		predicate := "exactMatch"
		switch kind {
		case broadRow:
			predicate = "broadMatch"
		case narrowRow:
			predicate, subject, object = "narrowMatch", object, subject
		}
		fmt.Fprintf(out, "%s\tskos:%s\t%s\tsemapv:LexicalMatching\t%.3f\n", w.id(subject), predicate, w.id(object), least+(most-least)*random.Float64())
	}
	return out.Flush()
}

type rowKind int

const (
	exactRow rowKind = iota
	broadRow
	narrowRow
	similarRow // wrong: an exact match to the term of a parent, a child or a sibling
	strayRow   // wrong: an exact match to any term, as homonyms give
)

// drawKind also returns the range of the row's confidence.
func (w *Web) drawKind(random *rand.Rand) (kind rowKind, least, most float64) {
	switch draw := random.Float64(); {
	case draw < 0.8*w.wrong:
		return similarRow, 0.3, 0.9
	case draw < w.wrong:
		return strayRow, 0.3, 0.9
	case draw < w.wrong+0.03:
		return broadRow, 0.5, 1
	case draw < w.wrong+0.05:
		return narrowRow, 0.5, 1
	}
	return exactRow, 0.5, 1
}

// drawPair may return terms that do not exist.
func (w *Web) drawPair(random *rand.Rand, kind rowKind) (subject, object term) {
	c := int32(random.IntN(w.shared))
	subject = term{random.IntN(len(w.terms)), c}
	object = term{int(float64(len(w.terms)) * math.Pow(random.Float64(), 1.5)), c}
	switch kind {
	case broadRow, narrowRow:
		object = w.above(term{object.vocabulary, w.concepts[c].parent})
	case strayRow:
		object.concept = int32(random.IntN(w.shared))
	case similarRow:
		switch random.IntN(4) {
		case 0:
			object.concept = w.concepts[c].parent
		case 1:
			subject.concept = w.concepts[c].parent
		default:
			object.concept = w.sibling(random, c)
		}
	}
	return subject, object
}
