package equivalence

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/curie"
)

type ends struct{ source, target lexicon.ID }

func (e ends) compare(other ends) int {
	return cmp.Or(cmp.Compare(e.source, other.source), cmp.Compare(e.target, other.target))
}

// pair is two entities of one kind, with the best evidence that they are the same.
type pair struct {
	ends
	evidence
	// isTranslation says that the model has paired names in different languages.
	isTranslation bool
	confidence    float64
}

type evidence struct {
	strength float64
	method   method
	// ofSource and ofTarget are the names that agree, if names do. Via says what else does.
	ofSource, ofTarget *name
	via                string
}

// method is the matcher that found some evidence.
type method uint8

const (
	byIRI method = iota
	byName
	byReference
	byMediator
	bySynonym
	bySimilarName
	byDescription
	byMeaning
	byStructure
)

var methods = [...]struct{ name, justification string }{
	byIRI:         {"iri", "semapv:LexicalMatching"},
	byName:        {"name", "semapv:LexicalMatching"},
	byReference:   {"xref", "semapv:MappingChaining"},
	byMediator:    {"background", "semapv:BackgroundKnowledgeBasedMatching"},
	bySynonym:     {"wordnet", "semapv:BackgroundKnowledgeBasedMatching"},
	bySimilarName: {"words", "semapv:LexicalSimilarityThresholdMatching"},
	byDescription: {"description", "semapv:SemanticSimilarityThresholdMatching"},
	byMeaning:     {"model", "semapv:SemanticSimilarityThresholdMatching"},
	byStructure:   {"structure", "semapv:StructuralMatching"},
}

// offer records evidence, unless the pair has some as strong.
func (m *matcher) offer(between ends, e evidence) {
	if m.source.Entities[between.source].Kind != m.target.Entities[between.target].Kind || e.method != byIRI && e.method != byReference && m.differInSign(between) {
		return
	}
	if at, known := m.places[between]; !known {
		m.places[between], m.pairs = len(m.pairs), append(m.pairs, pair{ends: between, evidence: e})
	} else if e.strength > m.pairs[at].strength {
		m.pairs[at].evidence = e
	}
}

// best returns the highest score of each entity's pairs.
func (m *matcher) best(score func(*pair) float64) (ofSource, ofTarget []float64) {
	ofSource, ofTarget = make([]float64, len(m.source.Entities)), make([]float64, len(m.target.Entities))
	for i := range m.pairs {
		p := &m.pairs[i]
		ofSource[p.source], ofTarget[p.target] = max(ofSource[p.source], score(p)), max(ofTarget[p.target], score(p))
	}
	return ofSource, ofTarget
}

// anchorStrength is the evidence that makes a pair sure enough to be context for others.
const anchorStrength = 0.8

func (m *matcher) anchorByNames() {
	m.anchor(func(p *pair) float64 { return p.strength }, anchorStrength)
}

// anchor makes partners of the entities that are each other's best, if they score enough.
func (m *matcher) anchor(score func(*pair) float64, least float64) {
	ofSource, ofTarget := m.best(score)
	for _, s := range []*side{m.source, m.target} {
		s.partner = slices.Repeat([]lexicon.ID{none}, len(s.Entities))
	}
	for i := range m.pairs {
		p := &m.pairs[i]
		if score(p) >= max(least, ofSource[p.source], ofTarget[p.target]) && m.source.partner[p.source] == none && m.target.partner[p.target] == none {
			m.source.partner[p.source], m.target.partner[p.target] = p.target, p.source
		}
	}
}

// rivalMargin is how far a pair may be behind a rival and still go to the optimizer. That maximizes a sum, and given
// all pairs it would trade one sure correspondence for two doubtful ones.
const rivalMargin = 0.03

func (m *matcher) candidates() (candidates []alignment.Correspondence) {
	m.deferToLabels()
	ofSource, ofTarget := m.best(func(p *pair) float64 { return p.confidence })
	m.drop("has a clearly better rival", func(p *pair) bool { return p.confidence < max(ofSource[p.source], ofTarget[p.target])-rivalMargin })
	m.dropUndecided()
	m.dropWeak()
	slices.SortFunc(m.pairs, func(a, b pair) int { return a.compare(b.ends) })
	for i := range m.pairs {
		if p := &m.pairs[i]; !m.isBorrowed(p) {
			candidates = append(candidates, m.correspondence(p))
		}
	}
	return candidates
}

// isBorrowed reports whether both sides have one entity from a third ontology, so that it needs no correspondence.
func (m *matcher) isBorrowed(p *pair) bool {
	iri := m.source.Entities[p.source].IRI
	return iri == m.target.Entities[p.target].IRI && (curie.Namespace(iri) != m.source.Namespace || m.source.Namespace != m.target.Namespace)
}

func (m *matcher) correspondence(p *pair) alignment.Correspondence {
	return alignment.Correspondence{
		Source: m.source.Entities[p.source].IRI, Target: m.target.Entities[p.target].IRI, Relation: alignment.Equivalent,
		Confidence: math.Round(p.confidence*1e4) / 1e4, Justification: methods[p.method].justification, Comment: p.String(),
	}
}

// dropUndecided drops the weak pairs that tie with another. What is as like "upper jaw" as "lower jaw" is neither.
func (m *matcher) dropUndecided() {
	ofSource, ofTarget := make([]int, len(m.source.Entities)), make([]int, len(m.target.Entities))
	for _, p := range m.pairs {
		ofSource[p.source]++
		ofTarget[p.target]++
	}
	m.drop("rests on names that are only similar, and ties with a rival", func(p *pair) bool {
		return p.method == bySimilarName && p.strength < anchorStrength && max(ofSource[p.source], ofTarget[p.target]) > 1
	})
}

// String starts with the name of the method.
func (e evidence) String() string {
	reason := e.via
	if e.ofSource != nil {
		reason = fmt.Sprintf("'%s' and '%s'", lexicon.Excerpt(e.ofSource.Text), lexicon.Excerpt(e.ofTarget.Text))
	}
	return methods[e.method].name + ": " + prose.OneLine(reason)
}
