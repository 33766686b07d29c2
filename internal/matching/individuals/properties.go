package individuals

import (
	"hash/fnv"
	"maps"
	"math/bits"
	"slices"

	"github.com/coalign/coalign/internal/hashing"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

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
