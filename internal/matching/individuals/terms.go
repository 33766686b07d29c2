package individuals

import (
	"hash/fnv"
	"maps"
	"math/bits"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/hashing"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

func (m *matcher) readTerms(terms equivalence.Proposal) {
	read := func(c alignment.Correspondence, setback string) {
		if between, found := m.terms.find(c.Source, c.Target); found {
			*m.terms.at(between) = pair{ends: between, confidence: c.Confidence, comment: c.Comment, justification: c.Justification, setback: setback}
		}
	}
	for _, d := range terms.Dropped {
		read(d.Correspondence, d.Reason)
	}
	for _, c := range terms.Candidates {
		read(c, "")
	}
	m.terms.pairSharedIRIs()
}

const (
	// instancesAlone is the confidence of two classes or properties that agree on very many links, whatever their names.
	instancesAlone = 0.85
	// leastOverlap is the overlap below which two are merely related.
	leastOverlap = 0.5
	// chanceAgreements is how many agreements may be luck, which matters where there are few.
	chanceAgreements = 1
	// unlinkedWeight is what an individual without a link counts against its class. The other side may just lack it.
	unlinkedWeight = 0.1
)

// support takes the overlap of two classes or properties, from 0 to 1, as a witness independent of their names.
func (m *matcher) support(between ends, overlap float64, why string) {
	if overlap < leastOverlap {
		return
	}
	p, strength := m.terms.at(between), instancesAlone*overlap
	if strength > p.confidence {
		p.comment, p.justification = "instances: "+why, instanceBased
	}
	p.confidence, p.setback = 1-(1-p.confidence)*(1-strength), ""
}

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
	for _, between := range slices.SortedFunc(maps.Keys(shared), ends.compare) {
		n := float64(shared[between])
		overlap := n / (sources[between.source] + targets[between.target] - n + chanceAgreements)
		if _, named := m.terms.places[between]; named || overlap >= leastOverlap && !m.source.onlyInherits(between.source, sources) && !m.target.onlyInherits(between.target, targets) {
			m.support(between, overlap, "they share "+prose.Count(shared[between], "individual"))
		}
	}
}

// mostTypes bounds the work on an individual, whose nearest classes come first.
const mostTypes = 16

// sizes weighs the individuals of each class.
func (s *side) sizes(classesOf func(lexicon.ID) []lexicon.Relative, isLinked []bool) []float64 {
	sizes := make([]float64, len(s.Terminology.Entities))
	for individual, linked := range isLinked {
		weight := unlinkedWeight
		if linked {
			weight = 1
		}
		for _, class := range classesOf(lexicon.ID(individual)) {
			sizes[class.Entity] += weight
		}
	}
	return sizes
}

// onlyInherits reports whether one strict subclass has all the individuals of a class.
func (s *side) onlyInherits(class lexicon.ID, sizes []float64) bool {
	e := &s.Terminology.Entities[class]
	return slices.ContainsFunc(e.Children, func(child lexicon.ID) bool { return sizes[child] == sizes[class] && !slices.Contains(e.Parents, child) })
}

// statement is a property of the terminology with a hash of its value, or of the link at its other end.
type statement struct {
	property lexicon.ID
	value    uint64
}

// mostStatements bounds the work on an individual with thousands.
const mostStatements = 64

// agreement counts the links on which two properties have a value in common. Values has a bit for each of those, as
// two properties that only ever say "yes" agree by chance.
type agreement struct {
	links  int
	values uint64
}

// supportProperties supports the properties whose assertions agree on the links.
func (m *matcher) supportProperties(links []ends) {
	if m.source.data == nil {
		return
	}
	ofSource := m.source.statements(links, func(link ends) lexicon.ID { return link.source })
	ofTarget := m.target.statements(links, func(link ends) lexicon.ID { return link.target })
	agreements, sources, targets := map[ends]agreement{}, map[lexicon.ID]int{}, map[lexicon.ID]int{}
	var agreeing []ends
	for _, link := range links {
		fromSource, fromTarget := ofSource(link.source, sources), ofTarget(link.target, targets)
		agreeing = agreeing[:0]
		for _, s := range fromSource {
			for _, t := range fromTarget {
				if between := (ends{s.property, t.property}); s.value == t.value && !slices.Contains(agreeing, between) {
					a := agreements[between]
					agreements[between], agreeing = agreement{a.links + 1, a.values | 1<<(s.value%64)}, append(agreeing, between)
				}
			}
		}
	}
	for _, between := range slices.SortedFunc(maps.Keys(agreements), ends.compare) {
		if a := agreements[between]; m.terms.source.Entities[between.source].Kind == m.terms.target.Entities[between.target].Kind {
			distinct := float64(bits.OnesCount64(a.values))
			dice := 2 * float64(a.links) / float64(sources[between.source]+targets[between.target])
			m.support(between, dice*distinct/(distinct+chanceAgreements), "their values agree for "+prose.Count(a.links, "individual"))
		}
	}
}

// statements returns a function that lists what is said of a linked individual, and counts a use of each property in that.
func (s *side) statements(links []ends, end func(ends) lexicon.ID) func(individual lexicon.ID, uses map[lexicon.ID]int) []statement {
	linkOf := map[dataset.ID]uint64{}
	for i, link := range links {
		linkOf[s.instances[end(link)]] = hashing.Scramble(uint64(i))
	}
	properties := slices.Repeat([]lexicon.ID{absent}, len(s.data.Properties))
	for p, iri := range s.data.Properties {
		for _, kind := range []owl.Kind{owl.DataProperty, owl.ObjectProperty} {
			if id, found := s.Terminology.Find(kind, iri); found {
				properties[p] = id
			}
		}
	}
	var statements []statement
	return func(individual lexicon.ID, uses map[lexicon.ID]int) []statement {
		statements = statements[:0]
		add := func(p dataset.Property, value uint64) {
			if property := properties[p]; property != absent && len(statements) < mostStatements {
				if !slices.ContainsFunc(statements, func(other statement) bool { return other.property == property }) {
					uses[property]++
				}
				statements = append(statements, statement{property, value})
			}
		}
		if instance := s.instances[individual]; instance != absent {
			for _, v := range s.data.Values(instance) {
				add(v.Property, hashWords(v.Text))
			}
			for _, e := range s.data.Out(instance) {
				if link, isLinked := linkOf[e.Other]; isLinked {
					add(e.Property, link)
				}
			}
		}
		return statements
	}
}

func hashWords(value string) uint64 {
	h := fnv.New64a()
	text.EachWord(value, func(word []byte) { h.Write(word) })
	return hashing.Scramble(h.Sum64())
}
