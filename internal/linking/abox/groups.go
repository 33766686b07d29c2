package abox

import (
	"slices"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/unionfind"
)

// groups has the nodes of both data sets that are the same individual, the source's first, with the types of each
// group under its root.
type groups struct {
	*Boxes
	sets     unionfind.Sets
	profiles []*profile
}

// newGroups joins what owl:sameAs does.
func (b *Boxes) newGroups() *groups {
	g := &groups{b, slices.Concat(b.source.same, b.target.same), slices.Concat(b.source.profiles, b.target.profiles)}
	offset := node(len(b.source.terms))
	for n := range node(len(b.target.terms)) {
		g.sets[offset+n] += offset
	}
	return g
}

// joinNamesakes joins the nodes of the two data sets that have one IRI.
func (g *groups) joinNamesakes() {
	for n := range node(len(g.target.terms)) {
		if iri := g.target.iri(n); iri != "" && g.source.find(iri) != none {
			g.unite(g.sets.Find(g.source.find(iri)), g.sets.Find(node(len(g.source.terms))+n))
		}
	}
}

func (g *groups) roots(link assign.Pair) (source, target node) {
	return g.sets.Find(node(link.Source)), g.sets.Find(node(len(g.source.terms)) + node(link.Target))
}

func (g *groups) unite(a, b node) {
	g.sets.Join(a, b)
	g.profiles[min(a, b)] = g.join(g.profiles[a], g.profiles[b])
}

// Knots returns the positions of the links that bring disjoint types together or are chained to such links, and
// an ontology that says all that bears on them if the danger is DisjointTypes. It reports false if the merge is
// inconsistent without them.
func (b *Boxes) Knots(links []assign.Pair) (positions []int, o *owl.Ontology, consistent bool) {
	before := b.newGroups()
	before.joinNamesakes()
	if slices.ContainsFunc(before.profiles, func(p *profile) bool { return p.contradictory }) {
		return nil, nil, false
	}
	after := &groups{b, slices.Clone(before.sets), slices.Clone(before.profiles)}
	for _, link := range links {
		after.unite(after.roots(link))
	}
	terminology := b.merge.Terminology
	o = owl.Merge(owl.New(owl.LogicAndLabels), terminology.Select(func(t owl.Term) bool {
		kind := terminology.Kind(t)
		return kind == owl.SubClassOf || kind == owl.EquivalentClasses || kind == owl.DisjointClasses
	}))
	assertions, named := owl.New(owl.LogicAndLabels), map[node]owl.Term{}
	assert := func(name string, root node) {
		individual := assertions.Named(owl.NamedIndividual, name)
		if first, known := named[root]; known && first != individual {
			assertions.Add(assertions.Make(owl.SameIndividual, first, individual), 0)
			return
		}
		named[root] = individual
		for _, class := range before.profiles[root].types[el.FirstClass-el.Top:] {
			assertions.Add(assertions.Make(owl.ClassAssertion, assertions.Named(owl.Class, b.theory.IRI(class)), individual), 0)
		}
	}
	for i, link := range links {
		if root, _ := after.roots(link); after.profiles[root].contradictory {
			source, target := before.roots(link)
			assert(b.merge.Name(0, link.Source), source)
			assert(b.merge.Name(1, link.Target), target)
			positions = append(positions, i)
		}
	}
	return positions, owl.Merge(o, assertions), true
}

// Screen takes valid links in the given order, and says by position why it could not take some: with earlier ones
// they bring disjoint types together, or disagree on a relation. It serves merges that are inconsistent anyway, often
// because the files use one IRI for two things, so it does not take such an IRI for a link.
func (b *Boxes) Screen(links []assign.Pair) (clashes map[int]Clash) {
	g, taken, clashes := b.newGroups(), newLinkIndex(links), map[int]Clash{}
	for i, link := range links {
		source, target := g.roots(link)
		p, q := g.profiles[source], g.profiles[target]
		switch other := b.firstConflict(taken, link); {
		case other != none:
			clashes[i] = Clash{b.describeDisagreement(link, links[other]), []assign.Pair{links[other]}}
		case !p.contradictory && !q.contradictory && b.join(p, q).contradictory:
			clashes[i] = Clash{Reason: "it would give one individual types that exclude each other"}
		default:
			g.unite(source, target)
			if b.restricts {
				taken.add(int32(i))
			}
		}
	}
	return clashes
}
