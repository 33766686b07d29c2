package equivalence

import (
	"cmp"
	"maps"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
)

// A property's name says less than a class's: the "name" of a person is not that of a city. Equivalent properties apply to
// the same things, so these are what is left of the agreement of two domains, or two ranges, that are not the same.
const (
	// unstated is for one that a side does not state, or where no class of either has a partner.
	unstated = 0.75
	// narrower is for one that lies within the other. If both domain and range do, that is a subproperty.
	narrower = 0.55
	// partial is for a union with a class that has nothing to do with the other's.
	partial = 0.3
	// nameAlone is the share of its strength that a pair keeps if the domains or the ranges have nothing in common.
	nameAlone = 0.35
)

func (m *matcher) propertyConfidence(p *pair) float64 {
	strength := p.strength
	if a, b := p.ofSource, p.ofTarget; p.method == bySimilarName && (m.source.onlyRestates(a, b) || m.target.onlyRestates(b, a)) {
		strength = max(strength, restated*trust(a, b))
	}
	return strength * (nameAlone + (1-nameAlone)*m.signatureAgreement(p.ends))
}

// restated is what is left of equality when one name also says what the property's domain or range is.
const restated = 0.9

// onlyRestates reports whether a property's name is another with words of its domain or range, as "submits paper" is "submits".
func (s *side) onlyRestates(longer, shorter *name) bool {
	return longer.backward == shorter.backward &&
		!slices.ContainsFunc(shorter.words, func(word text.Term) bool { return !slices.Contains(longer.words, word) }) &&
		!slices.ContainsFunc(longer.words, func(word text.Term) bool {
			return !slices.Contains(shorter.words, word) && !s.ancestorsHave(longer.entity, word, 1)
		})
}

func (m *matcher) signatureAgreement(between ends) float64 {
	s, t := &m.source.Entities[between.source], &m.target.Entities[between.target]
	ranges := 1.0
	if s.Kind != owl.DataProperty {
		ranges = m.agreement(s.Ranges, t.Ranges)
	} else if len(s.Datatypes) > 0 && len(t.Datatypes) > 0 && !slices.Equal(s.Datatypes, t.Datatypes) {
		ranges = narrower
	}
	return m.agreement(s.Domains, t.Domains) * ranges
}

// agreement takes some classes of each side as a union.
func (m *matcher) agreement(ofSource, ofTarget []lexicon.ID) float64 {
	ofSource, ofTarget = lexicon.Few(ofSource), lexicon.Few(ofTarget)
	sourcesWithin, targetsWithin := m.source.within(ofSource, m.target, ofTarget), m.target.within(ofTarget, m.source, ofSource)
	switch allOfSource, allOfTarget := sourcesWithin == len(ofSource), targetsWithin == len(ofTarget); {
	case len(ofSource) == 0 || len(ofTarget) == 0:
		return unstated
	case allOfSource && allOfTarget:
		return 1
	case allOfSource && (targetsWithin == 0 || m.target.areAkin(ofTarget)) || allOfTarget && (sourcesWithin == 0 || m.source.areAkin(ofSource)):
		return narrower
	case sourcesWithin+targetsWithin > 0:
		return partial
	case !m.source.anyPartner(ofSource) && !m.target.anyPartner(ofTarget):
		return narrower
	default:
		return 0
	}
}

// within counts the classes that are, by way of a partner, one of some of the other side's or just below one.
func (s *side) within(classes []lexicon.ID, other *side, others []lexicon.ID) (count int) {
	for _, class := range classes {
		if slices.ContainsFunc(s.Climb([]lexicon.ID{class}), func(r lexicon.Relative) bool {
			partner := s.partner[r.Entity]
			return partner != none && slices.ContainsFunc(others, func(e lexicon.ID) bool { return e == partner || other.isBelow(partner, e, 2) })
		}) {
			count++
		}
	}
	return count
}

// areAkin reports whether some classes have a parent in common.
func (s *side) areAkin(classes []lexicon.ID) bool {
	return slices.ContainsFunc(lexicon.Few(s.Entities[classes[0]].Parents), func(parent lexicon.ID) bool {
		return !slices.ContainsFunc(classes, func(e lexicon.ID) bool { return !s.isBelow(e, parent, 2) })
	})
}

func (s *side) anyPartner(entities []lexicon.ID) bool {
	return slices.ContainsFunc(entities, func(e lexicon.ID) bool { return s.partner[e] != none })
}

// signature is a property's one domain and one range, as classes of the target. A data property has none for a range.
type signature struct{ domain, target lexicon.ID }

func (s *side) bySignature(inTarget func(lexicon.ID) lexicon.ID) map[signature][]lexicon.ID {
	properties := map[signature][]lexicon.ID{}
	for id := range s.Entities {
		switch e := &s.Entities[id]; {
		case len(e.Domains) != 1 || inTarget(e.Domains[0]) == none:
		case e.Kind == owl.DataProperty:
			key := signature{inTarget(e.Domains[0]), none}
			properties[key] = append(properties[key], lexicon.ID(id))
		case len(e.Ranges) == 1 && inTarget(e.Ranges[0]) != none:
			key := signature{inTarget(e.Domains[0]), inTarget(e.Ranges[0])}
			properties[key] = append(properties[key], lexicon.ID(id))
		}
	}
	return properties
}

// pairBySignatures compares the names of the properties between the same classes, which need share no word.
func (m *matcher) pairBySignatures() {
	if m.source.byWord == nil {
		return // the deadline has come first
	}
	ofSource := m.source.bySignature(func(e lexicon.ID) lexicon.ID { return m.source.partner[e] })
	ofTarget := m.target.bySignature(func(e lexicon.ID) lexicon.ID { return e })
	for _, key := range slices.SortedFunc(maps.Keys(ofSource), func(a, b signature) int { return cmp.Compare(ofSource[a][0], ofSource[b][0]) }) {
		sources, targets := ofSource[key], ofTarget[key]
		for _, s := range lexicon.Few(sources) {
			for _, t := range lexicon.Few(targets) {
				if e := m.compareNames(ends{s, t}); e.strength >= leastStrength {
					m.offer(ends{s, t}, e)
				}
			}
		}
	}
}
