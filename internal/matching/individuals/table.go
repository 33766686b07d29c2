package individuals

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/curie"
)

type ends struct{ source, target lexicon.ID }

func (e ends) compare(other ends) int {
	return cmp.Or(cmp.Compare(e.source, other.source), cmp.Compare(e.target, other.target))
}

// pair is two entities of one kind, with the evidence that they are the same.
type pair struct {
	ends
	// named is the strength of the names of two individuals, linked the linker's chance, and typical the trust in that.
	named, linked, typical float64
	confidence             float64
	comment, justification string
	// overlap is how far two classes or properties agree on the links, if that supports them.
	overlap float64
	// setback says why the pair is no candidate, whatever its confidence.
	setback string
}

// table has the pairs between two lexicons.
type table struct {
	source, target *lexicon.Lexicon
	pairs          []pair
	places         map[ends]int
}

func newTable(source, target *lexicon.Lexicon) table {
	return table{source: source, target: target, places: map[ends]int{}}
}

// at adds the pair if it is new. The result is good until the next call.
func (t *table) at(between ends) *pair {
	place, known := t.places[between]
	if !known {
		place, t.places[between], t.pairs = len(t.pairs), len(t.pairs), append(t.pairs, pair{ends: between})
	}
	return &t.pairs[place]
}

// find returns the entities of the first kind that has both IRIs.
func (t *table) find(source, target string) (ends, bool) {
	for _, kind := range lexicon.Kinds {
		s, inSource := t.source.Find(kind, source)
		if o, inTarget := t.target.Find(kind, target); inSource && inTarget {
			return ends{s, o}, true
		}
	}
	return ends{}, false
}

// eachShared visits the pair of each entity that both sides have.
func (t *table) eachShared(visit func(*pair)) {
	for s := range t.source.Entities {
		if o, found := t.target.Find(t.source.Entities[s].Kind, t.source.Entities[s].IRI); found {
			p := t.at(ends{lexicon.ID(s), o})
			p.comment, p.justification, p.setback = "iri: both ontologies have it", lexical, ""
			visit(p)
		}
	}
}

// isBorrowed reports whether both sides have one entity from a third ontology, so that it needs no correspondence.
// Individuals seldom have the namespace of their terminology, so they are its own if that is the same on both sides.
func (t *table) isBorrowed(p *pair) bool {
	e := &t.source.Entities[p.source]
	return e.IRI == t.target.Entities[p.target].IRI &&
		(t.source.Namespace != t.target.Namespace || e.Kind != owl.NamedIndividual && curie.Namespace(e.IRI) != t.source.Namespace)
}

const (
	// rivalMargin is how far a pair may be behind a rival and still go to the optimizer, which would otherwise trade one
	// sure correspondence for two doubtful ones.
	rivalMargin = 0.03
	// mostTied is how many pairs of an individual may tie. With more, the one chosen is more likely wrong than right.
	mostTied = 2
)

// leaders returns a test for the pairs that have no clearly better rival, and one for how many of those share an end.
func (t *table) leaders() (leads func(*pair) bool, tied func(*pair) int) {
	bestOfSource, bestOfTarget := make([]float64, len(t.source.Entities)), make([]float64, len(t.target.Entities))
	for _, p := range t.pairs {
		if p.setback == "" {
			bestOfSource[p.source], bestOfTarget[p.target] = max(bestOfSource[p.source], p.confidence), max(bestOfTarget[p.target], p.confidence)
		}
	}
	leads = func(p *pair) bool {
		return p.setback == "" && p.confidence >= max(bestOfSource[p.source], bestOfTarget[p.target])-rivalMargin
	}
	ofSource, ofTarget := make([]int, len(bestOfSource)), make([]int, len(bestOfTarget))
	for i := range t.pairs {
		if p := &t.pairs[i]; leads(p) {
			ofSource[p.source]++
			ofTarget[p.target]++
		}
	}
	return leads, func(p *pair) int { return max(ofSource[p.source], ofTarget[p.target]) }
}

// anchors returns the pairs that are sure enough to be evidence for others, and have no rival.
func (t *table) anchors() (anchors []ends) {
	leads, tied := t.leaders()
	for i := range t.pairs {
		if p := &t.pairs[i]; p.confidence >= equivalence.DefaultThreshold && leads(p) && tied(p) == 1 {
			anchors = append(anchors, p.ends)
		}
	}
	return anchors
}

const (
	// plausibleShare is how much of the threshold a dropped pair must reach to be listed.
	plausibleShare = 0.75
	// mostDropped is how many are listed for one entity.
	mostDropped = 3
)

// addTo sorts the pairs into candidates and dropped ones.
func (t *table) addTo(proposal *equivalence.Proposal, threshold float64) {
	leads, tied := t.leaders()
	slices.SortFunc(t.pairs, func(a, b pair) int { return a.compare(b.ends) })
	var dropped []*pair
	for i := range t.pairs {
		switch p := &t.pairs[i]; {
		case t.isBorrowed(p) || p.confidence < plausibleShare*threshold:
		case !leads(p):
			p.setback, dropped = cmp.Or(p.setback, "has a clearly better rival"), append(dropped, p)
		case p.confidence < threshold:
			p.setback, dropped = fmt.Sprintf("is under the matcher's threshold of %v", threshold), append(dropped, p)
		case tied(p) > mostTied && t.source.Entities[p.source].Kind == owl.NamedIndividual:
			p.setback, dropped = "ties with several rivals that nothing tells apart", append(dropped, p)
		default:
			proposal.Candidates = append(proposal.Candidates, t.correspondence(p))
		}
	}
	slices.SortStableFunc(dropped, func(a, b *pair) int { return cmp.Compare(b.confidence, a.confidence) })
	ofSource, ofTarget := make([]uint8, len(t.source.Entities)), make([]uint8, len(t.target.Entities))
	for _, p := range dropped {
		if max(ofSource[p.source], ofTarget[p.target]) < mostDropped {
			ofSource[p.source]++
			ofTarget[p.target]++
			proposal.Dropped = append(proposal.Dropped, equivalence.Dropped{Correspondence: t.correspondence(p), Reason: p.setback})
		}
	}
}

// The justifications, as SSSOM has them.
const (
	lexical       = "semapv:LexicalMatching"
	composite     = "semapv:CompositeMatching"
	instanceBased = "semapv:InstanceBasedMatching"
)

func (t *table) correspondence(p *pair) alignment.Correspondence {
	return alignment.Correspondence{
		Source: t.source.Entities[p.source].IRI, Target: t.target.Entities[p.target].IRI, Relation: alignment.Equivalent,
		Confidence: math.Round(p.confidence*1e4) / 1e4, Justification: p.justification, Comment: p.comment,
	}
}
