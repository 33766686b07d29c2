package equivalence

import (
	"maps"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// parallelWeight is what a parallel counts for, beside a swap between known synonyms.
const parallelWeight = 0.5

// mostUsesPerParallel keeps out the words that have far more names than parallels. A few metals have an "alloy" on one
// side, but every element has an "atom" on the other.
const mostUsesPerParallel = 10

// countParallels learns from the entities that are still without a partner. If one side has an accepted, a rejected
// and a submitted "paper" where the other has a "contribution", then those are their words for one thing. One parallel
// is chance, so it takes two.
func (m *matcher) countParallels(tallies map[swap]*tally) {
	ofSource, ofTarget, found := m.source.gaps(), m.target.gaps(), parallels{}
	for frame, a := range ofSource {
		if b, shared := ofTarget[frame]; shared && a.word != noWord && b.word != noWord && a.word != b.word {
			found.add(newSwap(a.word, b.word), a.entity)
		}
	}
	uses := make([]int, len(m.words.spelled))
	for _, gaps := range [...]map[uint64]gap{ofSource, ofTarget} {
		for _, g := range gaps {
			if g.word != noWord {
				uses[g.word]++
			}
		}
	}
	maps.DeleteFunc(found, func(s swap, parallel map[lexicon.ID]bool) bool {
		return len(parallel)*mostUsesPerParallel < max(uses[s[0]], uses[s[1]])
	})
	found.count(tallies, m.words)
}

// parallels has, for each swap, the entities that it would give a partner.
type parallels map[swap]map[lexicon.ID]bool

func (p parallels) add(s swap, e lexicon.ID) {
	if p[s] == nil {
		p[s] = map[lexicon.ID]bool{}
	}
	p[s][e] = true
}

func (p parallels) count(tallies map[swap]*tally, words *vocabulary) {
	for s, parallel := range p {
		if len(parallel) > 1 && !words.isMark(s[0]) && !words.isMark(s[1]) {
			if tallies[s] == nil {
				tallies[s] = &tally{}
			}
			tallies[s].same += parallelWeight * float64(len(parallel))
		}
	}
}

// gap is the word that a name has in a frame, which is the bag of its other words.
type gap struct {
	entity lexicon.ID
	word   text.Term
}

// gaps returns the frames of the main names without a partner. One that several words fill has noWord.
func (s *side) gaps() map[uint64]gap {
	gaps := map[uint64]gap{}
	for id, partner := range s.partner {
		names := s.namesOf(lexicon.ID(id))
		if partner != none || len(names) == 0 || len(names[0].words) < 2 {
			continue
		}
		for _, word := range names[0].words {
			frame := names[0].bag - scramble(word)
			if _, taken := gaps[frame]; taken {
				word = noWord
			}
			gaps[frame] = gap{lexicon.ID(id), word}
		}
	}
	return gaps
}
