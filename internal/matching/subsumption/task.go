package subsumption

import (
	"context"
	"iter"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
)

// task numbers the entities of both ontologies as nodes, the source's first.
type task struct {
	lexicons    [2]*lexicon.Lexicon
	entities    []*lexicon.Entity
	firstTarget node
	told        hierarchy  // what each ontology states or entails by itself
	shared      []bool     // the other ontology has the same entity
	keys        [][]string // of the names of each class
	named       [2]nameIndex
}

type side int

const (
	sourceSide side = iota
	targetSide
)

func (s side) other() side { return 1 - s }

func newTask(source, target *lexicon.Lexicon) *task {
	size := len(source.Entities) + len(target.Entities)
	t := &task{
		lexicons: [2]*lexicon.Lexicon{source, target}, firstTarget: node(len(source.Entities)), told: newHierarchy(size),
		shared: make([]bool, size), keys: make([][]string, size), named: [2]nameIndex{{}, {}},
	}
	for _, s := range []side{sourceSide, targetSide} {
		for i := range t.lexicons[s].Entities {
			e, n := &t.lexicons[s].Entities[i], t.node(s, lexicon.ID(i))
			t.entities = append(t.entities, e)
			_, t.shared[n] = t.find(s.other(), e.Kind, e.IRI)
			for _, parent := range e.Parents {
				t.told.add(inclusion{n, t.node(s, parent)})
			}
			if e.Kind == owl.Class {
				t.keys[n] = nameKeys(e)
				t.named[s].add(n, t.keys[n])
			}
		}
	}
	return t
}

func (t *task) node(s side, id lexicon.ID) node { return node(s)*t.firstTarget + node(id) }

// name is for comments.
func (t *task) name(n node) string { return lexicon.Excerpt(t.entities[n].MainName()) }

func (t *task) side(n node) side {
	if n < t.firstTarget {
		return sourceSide
	}
	return targetSide
}

func (t *task) find(s side, kind owl.Kind, iri string) (node, bool) {
	id, found := t.lexicons[s].Find(kind, iri)
	return t.node(s, id), found
}

// classes visits the classes of both ontologies until ctx is done.
func (t *task) classes(ctx context.Context) iter.Seq2[node, *lexicon.Entity] {
	return func(yield func(node, *lexicon.Entity) bool) {
		for n, e := range t.entities {
			if ctx.Err() != nil || e.Kind == owl.Class && !yield(node(n), e) {
				return
			}
		}
	}
}

// extendHierarchies adds the = and < between two classes of one ontology.
func (t *task) extendHierarchies(known []alignment.Correspondence) {
	add := func(narrower, wider node) {
		if !slices.Contains(t.told.parents[narrower], wider) {
			t.told.add(inclusion{narrower, wider})
		}
	}
	for _, c := range known {
		for _, s := range []side{sourceSide, targetSide} {
			a, hasSource := t.find(s, owl.Class, c.Source)
			b, hasTarget := t.find(s, owl.Class, c.Target)
			if !hasSource || !hasTarget || a == b {
				continue
			}
			if c.Relation == alignment.Narrower || c.Relation == alignment.Equivalent {
				add(a, b)
			}
			if c.Relation == alignment.Equivalent {
				add(b, a)
			}
		}
	}
}

// equalities gives both directions of each equivalence, and of each entity that the two ontologies share.
func (t *task) equalities(known []alignment.Correspondence) []proposal {
	var equal []proposal
	add := func(kind owl.Kind, source, target string, confidence float64) {
		a, inSource := t.find(sourceSide, kind, source)
		if b, inTarget := t.find(targetSide, kind, target); inSource && inTarget {
			reason := "follows from " + t.name(a) + " = " + t.name(b)
			equal = append(equal, proposal{inclusion{a, b}, confidence, byExpansion, reason}, proposal{inclusion{b, a}, confidence, byExpansion, reason})
		}
	}
	for n, e := range t.entities[:t.firstTarget] {
		if t.shared[n] {
			add(e.Kind, e.IRI, e.IRI, 1)
		}
	}
	for _, c := range known {
		for _, kind := range lexicon.Kinds {
			if c.Relation == alignment.Equivalent {
				add(kind, c.Source, c.Target, c.Confidence)
			}
		}
	}
	return equal
}
