package equivalence

import "math"

// usualCoverage is the share of the smaller ontology that has equal names in another of the same domain.
const usualCoverage = 0.25

// smallOntology is the size up to which chance resemblances are few, and the coverage is too unsteady to go by.
const smallOntology = 250

// unequalAmong is the most that is left of the strength of names that are not equal. The more entities there are, the
// more of them resemble one by chance.
func unequalAmong(entities int) float64 {
	const perDoubling = 0.02
	return max(0.95-perDoubling*max(math.Log2(float64(entities)/smallOntology), 0), 0.85)
}

// weighCoverage trusts similar names less, and searches less for them, where few names are equal. Most entities then
// have no counterpart at all, and what is nearest to "citrate" is "citrate transport".
func (m *matcher) weighCoverage() {
	const perHalving, leastUnequal, leastEffort = 0.08, 0.6, 0.25
	anchors := 0
	for _, partner := range m.source.partner {
		if partner != none {
			anchors++
		}
	}
	smaller := min(len(m.source.Entities), len(m.target.Entities))
	coverage := (float64(anchors) + usualCoverage*smallOntology) / float64(smaller+smallOntology)
	ofUsual := min(coverage/usualCoverage, 1)
	m.unequal = max(m.unequal+perHalving*math.Log2(ofUsual), leastUnequal)
	m.effort = max(ofUsual, leastEffort)
}
