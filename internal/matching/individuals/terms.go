package individuals

import (
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/lexicon"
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
	m.terms.eachShared(func(p *pair) { p.confidence = 1 })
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
	p.confidence, p.overlap, p.setback = 1-(1-p.confidence)*(1-strength), overlap, ""
}

// deferToNames sets back the pairs that rest on instances alone, where an end has a sure partner that the links do not
// speak against. Two classes may have the same known members and still mean different things.
func (m *matcher) deferToNames(named map[ends]bool) {
	sources, targets := map[lexicon.ID]bool{}, map[lexicon.ID]bool{}
	for between := range named {
		if m.terms.at(between).confidence >= equivalence.DefaultThreshold {
			sources[between.source], targets[between.target] = true, true
		}
	}
	for i := range m.terms.pairs {
		if p := &m.terms.pairs[i]; p.overlap > 0 && !named[p.ends] && (sources[p.source] || targets[p.target]) {
			p.setback = "rests on shared instances, and has a rival whose names agree"
		}
	}
}

// sureTerms returns the candidates that are about as confident as equal labels make two classes.
func (m *matcher) sureTerms() map[ends]bool {
	const sureConfidence = 0.7
	sure := map[ends]bool{}
	for _, p := range m.terms.pairs {
		if p.setback == "" && p.confidence >= sureConfidence {
			sure[p.ends] = true
		}
	}
	return sure
}
