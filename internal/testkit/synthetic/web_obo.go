package synthetic

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
)

// The shares of an ontology's classes that depart from the tree of concepts, each ontology in its own way. So even
// the right rows are not all consistent with each other.
const (
	secondParent = 0.25 // is also under a sibling of its parent
	underSibling = 0.04 // is under a sibling, which another ontology may put under it
	skipsParent  = 0.08 // is directly under its grandparent
)

// definedEvery says how many concepts there are to one with a logical definition.
const definedEvery = 7

// WriteOntology writes a vocabulary of a merge in OBO format. Every third has disjoint branches. Every second has
// logical definitions, which use terms of the first as disease ontologies use those of an anatomy.
func (w *Web) WriteOntology(to io.Writer, vocabulary int) error {
	out, random := bufio.NewWriter(to), rand.New(rand.NewPCG(w.seed, uint64(100+vocabulary)))
	words := NewWords(random, 50_000)
	fmt.Fprintf(out, "format-version: 1.2\nontology: %s\n", strings.ToLower(idSpace(vocabulary)))
	for i, c := range w.concepts {
		t := term{vocabulary, int32(i)}
		if !w.has(t) {
			continue
		}
		fmt.Fprintf(out, "\n[Term]\nid: %s\nname: %s %s\n", w.id(t), words.Next(), words.Next())
		for _, parent := range w.parents(random, t) {
			fmt.Fprintf(out, "is_a: %s\n", w.id(parent))
		}
		if genus := (term{vocabulary, c.parent}); vocabulary%2 == 1 && i < w.shared && i%definedEvery == 0 && c.depth > 1 && w.has(genus) {
			fmt.Fprintf(out, "intersection_of: %s\nintersection_of: RO:0004026 %s\n", w.id(genus), w.id(w.site(t.concept)))
		}
		if vocabulary%3 == 0 && c.depth == 1 {
			for _, other := range w.concepts[c.parent].children {
				if other := (term{vocabulary, other}); other.concept < t.concept && w.has(other) {
					fmt.Fprintf(out, "disjoint_from: %s\n", w.id(other))
				}
			}
		}
	}
	fmt.Fprint(out, "\n[Typedef]\nid: RO:0004026\nname: disease has location\n")
	return out.Flush()
}

// parents stay in the term's branch, so an ontology alone is coherent. Each is nearer the root, or is a sibling with
// a lower number, so there is no cycle.
func (w *Web) parents(random *rand.Rand, t term) []term {
	c, v := w.concepts[t.concept], t.vocabulary
	if c.depth == 0 {
		return nil
	}
	first := w.above(term{v, c.parent})
	if c.depth <= 2 {
		return []term{first}
	}
	switch draw := random.Float64(); {
	case draw < underSibling:
		if sibling := (term{v, w.sibling(random, t.concept)}); w.has(sibling) && w.terms[v][sibling.concept] < w.terms[v][t.concept] {
			first = sibling
		}
	case draw < underSibling+skipsParent:
		first = w.above(term{v, w.concepts[c.parent].parent})
	}
	if random.Float64() < secondParent {
		return slices.Compact([]term{first, w.above(term{v, w.sibling(random, c.parent)})})
	}
	return []term{first}
}

// site returns the term that defines a concept. It is the same in all ontologies, and differs between concepts.
func (w *Web) site(concept int32) term {
	// Counting from the end gives the most specific terms, of which hardly any is under another.
	stride := int32((len(w.concepts) - w.shared) / w.shared)
	t := term{0, int32(len(w.concepts)) - 1 - concept*stride/2}
	for !w.has(t) {
		t.concept--
	}
	return t
}
