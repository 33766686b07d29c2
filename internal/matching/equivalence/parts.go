package equivalence

import (
	"context"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

// longestPart is the most words of a name within another.
const longestPart = 3

// pairByParts pairs the names that are equal but for a part that names two partners. If the "oviduct" is the
// "fallopian tube", then the "left oviduct" is the "left fallopian tube", though no one word stands for another.
func (m *matcher) pairByParts(ctx context.Context) {
	var sources, targets map[uint64]*name
	parallel.Both(func() { sources = m.source.byBag(ctx) }, func() { targets = m.target.byBag(ctx) })
	parts := m.rewordings(ctx)
	m.offerEach(ctx, m.source, func(_ int, e lexicon.ID) (found []pair) {
		for n := range m.source.phrasesOf(e) {
			n.eachPart(func(part uint64) {
				for _, r := range parts[part] {
					// If the source has the other wording too, it means something else by it.
					if bag := n.bag + r.change; targets[bag] != nil && (sources[bag] == nil || sources[bag].entity == e) {
						other := targets[bag]
						found = append(found, pair{ends: ends{e, other.entity},
							evidence: evidence{strength: m.unequal * r.trust * trust(n, other), method: bySimilarName, ofSource: n, ofTarget: other}})
					}
				}
			})
		}
		return found
	})
}

// rewording is what to add to a bag to exchange one name in it for another.
type rewording struct {
	change uint64
	trust  float64
}

// rewordings lists the ways to reword each short name of two partners, by the sum of its words.
func (m *matcher) rewordings(ctx context.Context) map[uint64][]rewording {
	parts := map[uint64][]rewording{}
	var names []*name
	for id, partner := range m.source.partner {
		if partner == none || ctx.Err() != nil || m.source.Entities[id].Kind != owl.Class {
			continue
		}
		names = m.appendPooledNames(names[:0], m.source, lexicon.ID(id))
		for _, a := range names {
			for _, b := range names {
				if a.bag != b.bag && max(len(a.words), len(b.words)) <= longestPart && len(a.words)+len(b.words) > 2 {
					part := sumOf(a.words)
					parts[part] = append(parts[part], rewording{sumOf(b.words) - part, trust(a, b)})
				}
			}
		}
	}
	return parts
}

func sumOf(words []text.Term) (sum uint64) {
	for _, word := range words {
		sum += scramble(word)
	}
	return sum
}

// eachPart visits the sum of each short run of words that is not the whole name.
func (n *name) eachPart(visit func(sum uint64)) {
	for from := range n.words {
		for to := from + 1; to <= min(from+longestPart, len(n.words)) && to-from < len(n.words); to++ {
			visit(sumOf(n.words[from:to]))
		}
	}
}

// byBag returns the strongest phrase with each bag.
func (s *side) byBag(ctx context.Context) map[uint64]*name {
	names := make(map[uint64]*name, len(s.names))
	for i := 0; i < len(s.names) && ctx.Err() == nil; i++ {
		if n := &s.names[i]; !n.formula {
			if other := names[n.bag]; other == nil || n.weight > other.weight {
				names[n.bag] = n
			}
		}
	}
	return names
}
