package individuals

import (
	"encoding/binary"
	"slices"

	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

const (
	// namesAlone is the evidence of two equal labels. Individuals have namesakes far more often than classes do.
	namesAlone = 0.75
	// contextOfIndividual is the share of a pair's confidence that comes from its types.
	contextOfIndividual = 0.2
	// unplaced is the support of types of which, on either side, nothing has a partner.
	unplaced = 0.5
	// misplaced is that of types which have partners, and none in common.
	misplaced = -0.5
	// farther is what each step up the hierarchy leaves of a type's closeness.
	farther = 0.85
)

// weighByTypes gives the pairs of individuals their confidences, under the pairs of classes as they stand.
func (m *matcher) weighByTypes() {
	partners, isPartner := map[lexicon.ID][]lexicon.ID{}, map[lexicon.ID]bool{}
	leads, _ := m.terms.leaders()
	for i := range m.terms.pairs {
		if p := &m.terms.pairs[i]; leads(p) && p.confidence >= equivalence.DefaultThreshold {
			partners[p.source], isPartner[p.target] = append(partners[p.source], p.target), true
		}
	}
	ofSource := m.source.ancestry(func(class lexicon.ID) bool { return partners[class] != nil })
	ofTarget := m.target.ancestry(func(class lexicon.ID) bool { return isPartner[class] })
	for i := range m.pairs.pairs {
		p := &m.pairs.pairs[i]
		sources, targets, support := ofSource(p.source), ofTarget(p.target), unplaced
		if len(sources) > 0 && len(targets) > 0 {
			support = misplaced
		}
		for _, s := range sources {
			for _, t := range targets {
				if slices.Contains(partners[s.Entity], t.Entity) {
					support = max(support, s.Closeness*t.Closeness)
				}
			}
		}
		evidence := 1 - (1-p.linked)*(1-namesAlone*p.named)
		p.confidence = (1-contextOfIndividual)*evidence + contextOfIndividual*support
	}
}

// ancestry returns a function that lists the wanted classes of an individual. The nearest of those have a closeness of
// 1, so that a deep hierarchy on one side costs nothing.
func (s *side) ancestry(wanted func(class lexicon.ID) bool) func(individual lexicon.ID) []lexicon.Relative {
	known := map[string][]lexicon.Relative{}
	var key []byte
	return func(individual lexicon.ID) []lexicon.Relative {
		key = key[:0]
		for _, class := range s.individuals.Types[individual] {
			key = binary.AppendUvarint(key, uint64(class))
		}
		relatives, found := known[string(key)]
		if !found {
			relatives = s.climb(s.individuals.Types[individual], wanted)
			known[string(key)] = relatives
		}
		return relatives
	}
}

func (s *side) climb(level []lexicon.ID, wanted func(class lexicon.ID) bool) (relatives []lexicon.Relative) {
	seen := map[lexicon.ID]bool{}
	for closeness := 1.0; len(level) > 0; {
		var next []lexicon.ID
		before := len(relatives)
		for _, class := range level {
			if !seen[class] {
				seen[class], next = true, append(next, s.Terminology.Entities[class].Parents...)
				if wanted(class) {
					relatives = append(relatives, lexicon.Relative{Entity: class, Closeness: closeness})
				}
			}
		}
		if level = next; len(relatives) > before {
			closeness *= farther
		}
	}
	return relatives
}
