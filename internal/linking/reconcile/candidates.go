package reconcile

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/parallel"
)

// ends is a source and a target in one number, which sorts by source.
type ends uint64

func join(source, target dataset.ID) ends { return ends(source)<<32 | ends(target) }
func (e ends) split() (source, target dataset.ID) {
	return dataset.ID(e >> 32), dataset.ID(e & (1<<32 - 1))
}

// pair is a candidate.
type pair struct {
	source, target dataset.ID
	features       features
	hasFields      bool
	odds           float32 // the logarithm of the odds that it is a link, by its own features
	chance         float32 // that it is a link, given its rivals too
}

func (p *pair) ends() ends { return join(p.source, p.target) }

// findCandidates gives each instance, on either side, those most like it in words, trigrams or context, and of those
// that are near it in meaning.
func (l *linker) findCandidates(near []ends) {
	var found []ends
	if l.Candidates != nil {
		for _, p := range l.Candidates {
			found = append(found, join(p.Source, p.Target))
		}
	} else {
		found = l.search(near, l.source.words, l.target.words, l.effort.nearest)
		if l.effort.thorough {
			found = l.search(found, l.source.trigrams, l.target.trigrams, l.effort.nearest)
			found = l.search(found, l.source.context, l.target.context, l.effort.nearest/2)
		} else {
			found = l.search(found, l.source.contextsOfSparse(), l.target.contextsOfSparse(), l.effort.nearest)
		}
	}
	l.keepBest(l.allowed(found))
	var missing []ends
	for _, p := range l.Known {
		if _, known := l.find(join(p.Source, p.Target)); !known {
			missing = append(missing, join(p.Source, p.Target))
		}
	}
	l.addPairs(missing)
}

// contextsOfSparse leaves empty the context of each instance that its own words can find.
func (s *side) contextsOfSparse() []text.Vector {
	const enoughTerms = 4 // with fewer, a search by words has little to go on
	contexts := make([]text.Vector, s.Len())
	for id, words := range s.words {
		if len(words) < enoughTerms {
			contexts[id] = s.context[id]
		}
	}
	return contexts
}

// allowed sorts pairs, and drops the repeats and those that are ruled out.
func (l *linker) allowed(found []ends) []ends {
	const ruledOut = ^ends(0)
	slices.Sort(found)
	found = slices.Compact(found)
	if l.Allowed == nil {
		return found
	}
	l.each(len(found), func(_, from, to int) {
		for i := from; i < to; i++ {
			if !l.Allowed(found[i].split()) {
				found[i] = ruledOut
			}
		}
	})
	return slices.DeleteFunc(found, func(e ends) bool { return e == ruledOut })
}

func (l *linker) search(found []ends, sources, targets []text.Vector, nearest int) []ends {
	var ofSources, ofTargets *text.Index
	parallel.Both(func() { ofSources = text.NewIndex(sources) }, func() { ofTargets = text.NewIndex(targets) })
	ask := func(queries []text.Vector, index *text.Index, pairOf func(asking, hit dataset.ID) ends) {
		searchers, hits := make([]*text.Searcher, parallel.Workers()), make([][]ends, parallel.Workers())
		l.each(len(queries), func(worker, from, to int) {
			if searchers[worker] == nil {
				searchers[worker] = index.Searcher()
			}
			for id := from; id < to; id++ {
				for _, hit := range searchers[worker].Nearest(queries[id], nearest, l.effort.budget) {
					hits[worker] = append(hits[worker], pairOf(dataset.ID(id), dataset.ID(hit.Document)))
				}
			}
		})
		found = slices.Concat(append(hits, found)...)
	}
	ask(sources, ofTargets, join)
	ask(targets, ofSources, func(target, source dataset.ID) ends { return join(source, target) })
	return found
}

// keepBest makes candidates of the pairs that are among the best of either end, and notes how crowded each instance is.
func (l *linker) keepBest(found []ends) {
	likeness := make([]textual, len(found))
	l.each(len(found), func(_, from, to int) {
		for i := from; i < to; i++ {
			likeness[i] = l.compareText(found[i].split())
		}
	})
	ofSources, ofTargets := newRanking(l.source.Len(), l.effort.kept), newRanking(l.target.Len(), l.effort.kept)
	for i, e := range found {
		source, target := e.split()
		ofSources.offer(source, likeness[i].mean())
		ofTargets.offer(target, likeness[i].mean())
	}
	l.source.crowding, l.target.crowding = ofSources.crowding(), ofTargets.crowding()
	kept := 0
	for i, e := range found {
		if source, target := e.split(); l.Candidates != nil || ofSources.admits(source, likeness[i].mean()) || ofTargets.admits(target, likeness[i].mean()) {
			found[kept], likeness[kept], kept = e, likeness[i], kept+1
		}
	}
	l.pairs = make([]pair, kept, kept+kept/8)
	l.each(kept, func(_, from, to int) {
		for i := from; i < to; i++ {
			l.pairs[i] = l.newPair(found[i], likeness[i])
		}
	})
}

func (l *linker) newPair(e ends, likeness textual) (p pair) {
	p.source, p.target = e.split()
	copy(p.features[:], likeness[:])
	p.features.set(crowding, float64(l.source.crowding[p.source]+l.target.crowding[p.target])/2)
	p.features.set(sameKind, l.kindAgreement(&p))
	p.odds = float32(p.features.dot(&priorWeights))
	return p
}

// ranking has each instance's best scores, the highest first.
type ranking struct {
	size   int
	scores []float32
}

func newRanking(instances, size int) ranking { return ranking{size, make([]float32, instances*size)} }

func (r ranking) of(id dataset.ID) []float32 { return r.scores[int(id)*r.size:][:r.size] }

func (r ranking) admits(id dataset.ID, score float32) bool { return score >= r.of(id)[r.size-1] }

func (r ranking) offer(id dataset.ID, score float32) {
	best := r.of(id)
	for i := range best {
		if score > best[i] {
			score, best[i] = best[i], score
		}
	}
}

// crowding is the mean of each instance's second and third scores.
func (r ranking) crowding() []float32 {
	crowding := make([]float32, len(r.scores)/r.size)
	for id := range crowding {
		best := r.of(dataset.ID(id))
		crowding[id] = (best[1] + best[2]) / 2
	}
	return crowding
}

// addPairs merges sorted pairs that are new into the candidates.
func (l *linker) addPairs(found []ends) {
	added := make([]pair, len(found))
	l.each(len(found), func(_, from, to int) {
		for i := from; i < to; i++ {
			added[i] = l.newPair(found[i], l.compareText(found[i].split()))
		}
	})
	old := len(l.pairs) - 1
	l.pairs = append(l.pairs, added...)
	for at, next := len(l.pairs)-1, len(added)-1; next >= 0; at-- {
		if old >= 0 && l.pairs[old].ends() > added[next].ends() {
			l.pairs[at], old = l.pairs[old], old-1
		} else {
			l.pairs[at], next = added[next], next-1
		}
	}
}

func (l *linker) find(e ends) (int, bool) {
	return slices.BinarySearchFunc(l.pairs, e, func(p pair, e ends) int { return cmp.Compare(p.ends(), e) })
}
