package equivalence

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coalign/coalign/alignment"
)

// Dropped is a pair that is no candidate, but may be worth a person's look.
type Dropped struct {
	alignment.Correspondence
	// Reason follows "it".
	Reason string
}

const (
	// plausibleShare is how much of the threshold a dropped pair must reach to be listed.
	plausibleShare = 0.75
	// mostDropped is how many are listed for one entity.
	mostDropped = 3
)

type droppedPair struct {
	pair
	reason string
}

// drop takes the pairs that pass a test out of the running.
func (m *matcher) drop(reason string, test func(*pair) bool) {
	kept := m.pairs[:0]
	for i := range m.pairs {
		if p := &m.pairs[i]; !test(p) {
			kept = append(kept, *p)
		} else if m.ListDropped && p.confidence >= plausibleShare*m.Threshold && !m.isBorrowed(p) {
			m.dropped = append(m.dropped, droppedPair{*p, reason})
		}
	}
	m.pairs = kept
}

func (m *matcher) dropWeak() {
	m.drop(fmt.Sprintf("is under the matcher's threshold of %v", m.Threshold), func(p *pair) bool { return !(p.confidence >= m.Threshold) })
}

// listDropped returns the strongest few of each entity, strongest first.
func (m *matcher) listDropped() (dropped []Dropped) {
	slices.SortFunc(m.dropped, func(a, b droppedPair) int { return cmp.Or(cmp.Compare(b.confidence, a.confidence), a.compare(b.ends)) })
	ofSource, ofTarget := make([]uint8, len(m.source.Entities)), make([]uint8, len(m.target.Entities))
	for _, p := range m.dropped {
		if max(ofSource[p.source], ofTarget[p.target]) < mostDropped {
			ofSource[p.source]++
			ofTarget[p.target]++
			dropped = append(dropped, Dropped{m.correspondence(&p.pair), p.reason})
		}
	}
	return dropped
}
