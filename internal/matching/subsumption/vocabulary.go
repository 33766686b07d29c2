package subsumption

import (
	"context"
	"slices"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
)

// sameName is the confidence that a class is the one of its name in a vocabulary, where its IRI does not show it.
const sameName = 0.9

// consultVocabularies is the global matcher. It puts one class under another where the vocabularies do so with the
// classes that they are, by IRI or by name.
func (t *task) consultVocabularies(ctx context.Context, vocabularies []*lexicon.Lexicon) []proposal {
	if len(vocabularies) == 0 {
		return nil
	}
	v := join(vocabularies)
	anchorsOf := make([][]anchor, len(t.entities))
	anchoredAt := [2]map[node][]anchor{{}, {}}
	for n, e := range t.classes(ctx) {
		anchorsOf[n] = v.anchors(n, e.IRI, t.keys[n], t.named[t.side(n)])
		for _, a := range anchorsOf[n] {
			anchoredAt[t.side(n)][a.term] = append(anchoredAt[t.side(n)][a.term], a)
		}
	}
	var proposals []proposal
	w := newWalker(len(v.iris))
	for n := range t.classes(ctx) {
		for _, below := range anchorsOf[n] {
			enough := len(proposals) + nearestAncestors
			w.walk(v.parents, below.term, func(s step) bool {
				for _, above := range anchoredAt[t.side(n).other()][s.node] {
					if s.distance > 0 {
						reason := lexicon.Excerpt(v.iris[below.term]) + " is under " + lexicon.Excerpt(v.iris[above.term])
						proposals = append(proposals, proposal{inclusion{n, above.class}, below.confidence * above.confidence, byVocabulary, reason})
					}
				}
				return len(proposals) < enough
			})
		}
	}
	return proposals
}

// nearestAncestors is how many classes are enough to find above a term. Those above them would seldom be direct.
const nearestAncestors = 4

// joined holds the classes of all vocabularies by IRI, so that a chain of subclasses may run through several.
type joined struct {
	iris    []string
	terms   map[string]node
	parents [][]node
	named   nameIndex
}

func join(vocabularies []*lexicon.Lexicon) *joined {
	v := &joined{terms: map[string]node{}, named: nameIndex{}}
	for _, l := range vocabularies {
		for id, end := l.Span(owl.Class); id < end; id++ {
			e := &l.Entities[id]
			term := v.term(e.IRI)
			v.named.add(term, nameKeys(e))
			for _, parent := range e.Parents {
				wider := v.term(l.Entities[parent].IRI)
				v.parents[term] = append(v.parents[term], wider)
			}
		}
	}
	return v
}

func (v *joined) term(iri string) node {
	term, known := v.terms[iri]
	if !known {
		term = node(len(v.iris))
		v.terms[iri], v.iris, v.parents = term, append(v.iris, iri), append(v.parents, nil)
	}
	return term
}

// anchor takes a class of the source or the target for a term of the vocabularies.
type anchor struct {
	class, term node
	confidence  float64
}

// anchors trusts a name the less, the more classes of its own ontology have it.
func (v *joined) anchors(class node, iri string, keys []string, own nameIndex) []anchor {
	var anchors []anchor
	if term, known := v.terms[iri]; known {
		anchors = append(anchors, anchor{class, term, 1})
	}
	for _, key := range keys {
		homonyms := len(own.find(key))
		for _, term := range v.named.find(key) {
			if homonyms > 0 && !slices.ContainsFunc(anchors, func(a anchor) bool { return a.term == term }) {
				anchors = append(anchors, anchor{class, term, sameName / float64(homonyms)})
			}
		}
	}
	return anchors
}
