package individuals

import (
	"maps"
	"slices"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/prose"
)

const (
	// disproved is what is left of the confidence of two classes with very many links, and none in common.
	disproved = 0.6
	// leastDisproof is how many links each class needs for that.
	leastDisproof = 3
)

// supportClasses supports the classes that hold the same links. A class that has no individual but those of one
// subclass is no better known by them than any class above it, so it gains only if names have paired it.
func (m *matcher) supportClasses(links []ends) {
	everything := func(lexicon.ID) bool { return true }
	ofSource, ofTarget := m.source.ancestry(everything), m.target.ancestry(everything)
	shared := map[ends]int{}
	isLinkedSource, isLinkedTarget := make([]bool, len(m.source.IRIs)), make([]bool, len(m.target.IRIs))
	for _, link := range links {
		isLinkedSource[link.source], isLinkedTarget[link.target] = true, true
		sources, targets := ofSource(link.source), ofTarget(link.target)
		for _, s := range sources[:min(len(sources), mostTypes)] {
			for _, t := range targets[:min(len(targets), mostTypes)] {
				shared[ends{s.Entity, t.Entity}]++
			}
		}
	}
	sources, targets := m.source.sizes(ofSource, isLinkedSource), m.target.sizes(ofTarget, isLinkedTarget)
	for i := range m.terms.pairs {
		p := &m.terms.pairs[i]
		if n := min(sources[p.source].linked, targets[p.target].linked); n >= leastDisproof && shared[p.ends] == 0 && p.confidence < 1 {
			p.confidence *= 1 - (1-disproved)*float64(n)/float64(n+chanceAgreements)
		}
	}
	for _, between := range slices.SortedFunc(maps.Keys(shared), ends.compare) {
		n := float64(shared[between])
		overlap := n / (sources[between.source].weight() + targets[between.target].weight() - n + chanceAgreements)
		if _, named := m.terms.places[between]; named || overlap >= leastOverlap && !m.source.onlyInherits(between.source, sources) && !m.target.onlyInherits(between.target, targets) {
			m.support(between, overlap, "they share "+prose.Count(shared[between], "individual"))
		}
	}
}

// mostTypes bounds the work on an individual, whose nearest classes come first.
const mostTypes = 16

// size counts the individuals of a class.
type size struct{ linked, unlinked int }

func (s size) weight() float64 { return float64(s.linked) + unlinkedWeight*float64(s.unlinked) }

func (s *side) sizes(classesOf func(lexicon.ID) []lexicon.Relative, isLinked []bool) []size {
	sizes := make([]size, len(s.Terminology.Entities))
	for individual, linked := range isLinked {
		for _, class := range classesOf(lexicon.ID(individual)) {
			if linked {
				sizes[class.Entity].linked++
			} else {
				sizes[class.Entity].unlinked++
			}
		}
	}
	return sizes
}

// onlyInherits reports whether one strict subclass has all the individuals of a class.
func (s *side) onlyInherits(class lexicon.ID, sizes []size) bool {
	e := &s.Terminology.Entities[class]
	return slices.ContainsFunc(e.Children, func(child lexicon.ID) bool { return sizes[child] == sizes[class] && !slices.Contains(e.Parents, child) })
}
