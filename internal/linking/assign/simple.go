package assign

import (
	"cmp"
	"math"
	"slices"

	"github.com/coalign/coalign/internal/linking/instances"
)

// AtLeast returns the pairs that reach a threshold, so an instance may be in several.
func AtLeast(pairs []Pair, threshold float32) []Pair {
	return filter(pairs, func(_ int, p Pair) bool { return p.Score >= threshold })
}

// NearMisses returns at most so many of the strongest pairs from floor up to the threshold. Each is the best that one of
// its instances has there.
func NearMisses(pairs []Pair, floor, threshold float32, most int) []Pair {
	sources, targets := Extent(pairs)
	ofSource, ofTarget := make([]float32, sources), make([]float32, targets)
	for _, p := range pairs {
		if p.Score < threshold {
			ofSource[p.Source], ofTarget[p.Target] = max(ofSource[p.Source], p.Score), max(ofTarget[p.Target], p.Score)
		}
	}
	missed := filter(pairs, func(_ int, p Pair) bool {
		return p.Score > floor && (p.Score == ofSource[p.Source] || p.Score == ofTarget[p.Target])
	})
	slices.SortStableFunc(missed, func(a, b Pair) int { return cmp.Compare(b.Score, a.Score) })
	return slices.SortedFunc(slices.Values(missed[:min(most, len(missed))]), ByEnds)
}

// Mutual returns the pairs of positive score in which each instance is the strictly best of the other. A tie gives
// no link, so the result does not depend on how the instances are numbered.
func Mutual(pairs []Pair) []Pair {
	sources, targets := Extent(pairs)
	ofSource, ofTarget := make([]Podium, sources), make([]Podium, targets)
	for _, p := range pairs {
		ofSource[p.Source].Offer(p.Score)
		ofTarget[p.Target].Offer(p.Score)
	}
	return filter(pairs, func(_ int, p Pair) bool {
		return ofSource[p.Source].IsWonBy(p.Score) && ofTarget[p.Target].IsWonBy(p.Score)
	})
}

// Podium holds the two highest scores of an instance.
type Podium struct{ first, second float32 }

// Offer takes in the score of one more pair.
func (p *Podium) Offer(score float32) {
	p.first, p.second = max(p.first, score), max(p.second, min(p.first, score))
}

// IsWonBy reports whether a score that was offered is positive and above all the others.
func (p *Podium) IsWonBy(score float32) bool { return score > p.second }

// Greedy takes the pairs of positive score strongest first, each if both its instances are still free. Of equal
// scores the earlier pair comes first.
func Greedy(pairs []Pair) []Pair {
	taken := make([]bool, len(pairs))
	fillGreedily(pairs, taken)
	return filter(pairs, func(i int, _ Pair) bool { return taken[i] })
}

// fillGreedily takes further pairs around those that are taken.
func fillGreedily(pairs []Pair, taken []bool) {
	sources, targets := Extent(pairs)
	sourceUsed, targetUsed := make([]bool, sources), make([]bool, targets)
	// Positive floats are ordered as their bits are, and plain integers sort several times faster than pairs.
	order := make([]uint64, 0, len(pairs))
	for i, p := range pairs {
		if taken[i] {
			sourceUsed[p.Source], targetUsed[p.Target] = true, true
		} else if p.Score > 0 {
			order = append(order, uint64(^math.Float32bits(p.Score))<<32|uint64(i))
		}
	}
	slices.Sort(order)
	for _, key := range order {
		if p := pairs[uint32(key)]; !sourceUsed[p.Source] && !targetUsed[p.Target] {
			taken[uint32(key)], sourceUsed[p.Source], targetUsed[p.Target] = true, true, true
		}
	}
}

// Extent returns one more than the highest source and the highest target.
func Extent(pairs []Pair) (sources, targets instances.ID) {
	for _, p := range pairs {
		sources, targets = max(sources, p.Source+1), max(targets, p.Target+1)
	}
	return sources, targets
}

func filter(pairs []Pair, test func(int, Pair) bool) (passed []Pair) {
	for i, p := range pairs {
		if test(i, p) {
			passed = append(passed, p)
		}
	}
	return passed
}
