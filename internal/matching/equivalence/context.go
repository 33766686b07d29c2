package equivalence

import (
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
)

// contextOfClass is the share of a pair's confidence that comes from its context.
const contextOfClass = 0.25

// weighContexts gives the classes their confidences, and then the properties, whose context the classes are.
func (m *matcher) weighContexts(ctx context.Context) {
	m.weigh(ctx, true, func(p *pair) float64 { return (1-contextOfClass)*p.strength + contextOfClass*m.classSupport(p) })
	m.anchorByConfidence()
	m.pairBySignatures()
	m.weigh(ctx, false, m.propertyConfidence)
}

func (m *matcher) weigh(ctx context.Context, classes bool, confidence func(*pair) float64) {
	inParallel(ctx, len(m.pairs), func(_, i int) {
		if p := &m.pairs[i]; p.method == byIRI {
			p.confidence = 1
		} else if classes == (m.source.Entities[p.source].Kind == owl.Class) {
			p.confidence = confidence(p)
		}
	})
}

func (m *matcher) anchorByConfidence() {
	m.anchor(func(p *pair) float64 { return p.confidence }, DefaultThreshold)
}

// hierarchyAlone is the support that either end of the hierarchy gives by itself when it agrees in full.
const hierarchyAlone = 0.5

// misplaced is the support of two classes whose names differ, and whose known relatives have nothing in common.
const misplaced = -0.3

// incomparable stands for the cosine of virtual documents in different languages, whose lack of shared words says nothing.
const incomparable = 0.25

// classSupport takes what is above, what is below and the virtual documents as independent witnesses.
func (m *matcher) classSupport(p *pair) float64 {
	ofSource, ofTarget := m.source.above(p.source), m.target.above(p.target)
	above := m.nearestAgreement(ofSource, ofTarget)
	below, _ := m.agreementBelow(p.ends)
	if above+below == 0 && p.strength < anchorStrength*m.unequal && (m.source.isPlaced(ofSource) || m.target.isPlaced(ofTarget)) {
		return misplaced
	}
	var documents float64
	if p.isTranslation {
		documents = incomparable
	}
	if m.source.documents != nil { // the deadline may have come first
		documents = max(documents, min(m.source.documents[p.source].Dot(m.target.documents[p.target]), 1))
	}
	return 1 - (1-hierarchyAlone*above)*(1-hierarchyAlone*below)*(1-documents)
}

func (s *side) above(e lexicon.ID) []lexicon.Relative {
	return s.Climb(s.Entities[e].Parents, s.Entities[e].Related)
}

// isPlaced reports whether any of an entity's relatives has a partner.
func (s *side) isPlaced(relatives []lexicon.Relative) bool {
	return slices.ContainsFunc(relatives, func(r lexicon.Relative) bool { return s.partner[r.Entity] != none })
}

// nearestAgreement is the closeness of the nearest two relatives that are partners.
func (m *matcher) nearestAgreement(ofSource, ofTarget []lexicon.Relative) (best float64) {
	for _, s := range ofSource {
		for _, t := range ofTarget {
			if m.source.partner[s.Entity] == t.Entity {
				best = max(best, s.Closeness*t.Closeness)
			}
		}
	}
	return best
}

// agreementBelow returns how many children and parts, on either side, have partners directly below the other end,
// as a share of them all and as a count.
func (m *matcher) agreementBelow(p ends) (share float64, agreeing int) {
	all := 0
	count := func(s, other *side, e, end lexicon.ID) {
		for _, below := range [...][]lexicon.ID{s.Entities[e].Children, s.Entities[e].Relating} {
			for _, child := range lexicon.Few(below) {
				all++
				if partner := s.partner[child]; partner != none &&
					(slices.Contains(other.Entities[partner].Parents, end) || slices.Contains(other.Entities[partner].Related, end)) {
					agreeing++
				}
			}
		}
	}
	count(m.source, m.target, p.source, p.target)
	count(m.target, m.source, p.target, p.source)
	return float64(agreeing) / float64(max(all, 1)), agreeing
}

const (
	// structural is the strength of two classes whose children are all partners.
	structural = 0.7
	// leastAgreeing is two children, counted on both sides.
	leastAgreeing = 4
)

// pairNeighbours pairs the parents of partners, where those have no partners themselves and share their children.
func (m *matcher) pairNeighbours() {
	tried := map[ends]bool{}
	for id, partner := range m.source.partner {
		if partner == none {
			continue
		}
		for _, s := range lexicon.Few(m.source.Entities[id].Parents) {
			for _, t := range lexicon.Few(m.target.Entities[partner].Parents) {
				p := ends{s, t}
				if m.source.partner[s] != none || m.target.partner[t] != none || tried[p] {
					continue
				}
				tried[p] = true
				if e := m.compareNames(p); e.strength >= leastStrength {
					m.offer(p, e)
				}
				if share, agreeing := m.agreementBelow(p); agreeing >= leastAgreeing {
					m.offer(p, evidence{strength: structural * share, method: byStructure, via: fmt.Sprintf("%.0f%% of what is below them corresponds", 100*share)})
				}
			}
		}
	}
}
