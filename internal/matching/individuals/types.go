package individuals

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/coalign/coalign/internal/language/text"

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
		if p := &m.terms.pairs[i]; p.overlap > 0 || leads(p) && p.confidence >= equivalence.DefaultThreshold {
			partners[p.source], isPartner[p.target] = append(partners[p.source], p.target), true
		}
	}
	ofSource := m.source.ancestry(func(class lexicon.ID) bool { return partners[class] != nil })
	ofTarget := m.target.ancestry(func(class lexicon.ID) bool { return isPartner[class] })
	for i := range m.pairs.pairs {
		p := &m.pairs.pairs[i]
		sources, targets, support, linked := ofSource(p.source), ofTarget(p.target), unplaced, p.linked*p.typical
		if len(sources) > 0 && len(targets) > 0 {
			support = misplaced
		}
		for _, s := range sources {
			for _, t := range targets {
				if slices.Contains(partners[s.Entity], t.Entity) {
					support, linked = max(support, s.Closeness*t.Closeness), p.linked
				}
			}
		}
		evidence := 1 - (1-linked)*(1-namesAlone*p.named)
		p.confidence = (1-contextOfIndividual)*evidence + contextOfIndividual*support
	}
}

const (
	// typicalShare is how many of the individuals of two types must be linked for such links to be the rule.
	typicalShare = 0.25
	// stray is what is left of the linker's chance for a link like no other.
	stray = 0.5
)

// judgeTypicality finds how far each of the linker's chances can be trusted where types do not confirm it. The linker
// learns from the bulk of its links, and so overrates a likeness of text between things of unrelated sorts.
func (m *matcher) judgeTypicality() {
	sorts := func(p *pair) [2]int { return [2]int{m.source.sortOf[p.source], m.target.sortOf[p.target]} }
	links, ofSource, ofTarget := map[[2]int]float64{}, make([]float64, len(m.source.sorts)), make([]float64, len(m.target.sorts))
	all := 0.0
	for i := range m.pairs.pairs {
		links[sorts(&m.pairs.pairs[i])] += m.pairs.pairs[i].linked
		all += m.pairs.pairs[i].linked
	}
	// Where most individuals of both sides are linked, a link is the rule whatever its types.
	overall := all / float64(len(m.source.IRIs)) * all / float64(len(m.target.IRIs))
	for _, sort := range m.source.sortOf {
		ofSource[sort]++
	}
	for _, sort := range m.target.sortOf {
		ofTarget[sort]++
	}
	for i := range m.pairs.pairs {
		p := &m.pairs.pairs[i]
		between := sorts(p)
		share := (links[between] - p.linked) / math.Sqrt(ofSource[between[0]]*ofTarget[between[1]])
		p.typical = stray + (1-stray)*min(max(share, overall)/typicalShare, 1)
	}
}

// numberSorts gives the same number to the individuals that have the same types.
func (s *side) numberSorts() {
	var numbers text.Dictionary[string]
	var key []byte
	for _, types := range s.individuals.Types {
		key = key[:0]
		for _, class := range types {
			key = binary.AppendUvarint(key, uint64(class))
		}
		sort := int(numbers.Term(string(key)))
		if s.sortOf = append(s.sortOf, sort); sort == len(s.sorts) {
			s.sorts = append(s.sorts, types)
		}
	}
}

// ancestry returns a function that lists the wanted classes of an individual. The nearest of those have a closeness of
// 1, so that a deep hierarchy on one side costs nothing.
func (s *side) ancestry(wanted func(class lexicon.ID) bool) func(individual lexicon.ID) []lexicon.Relative {
	bySort := make([][]lexicon.Relative, len(s.sorts))
	for sort, types := range s.sorts {
		bySort[sort] = s.climb(types, wanted)
	}
	return func(individual lexicon.ID) []lexicon.Relative { return bySort[s.sortOf[individual]] }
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
