package simplex

import "math"

// candidate is a nonbasic variable whose move would bring the leaving one toward its bound.
type candidate struct {
	variable int32
	// size is the magnitude of its entry in the pivot row, and ratio is its loss for each unit of relief.
	size, ratio float64
	// span is the signed distance to its other bound.
	span float64
}

// chooseEntering is the ratio test with bound flips. The cheapest candidates go to their other bounds, as
// pending moves, for as long as that is not enough. Among near ties for the next, the largest pivot enters.
func (lp *LP) chooseEntering(excess float64) int32 {
	lp.moves = lp.moves[:0]
	candidates := lp.findCandidates(excess)
	for needed := math.Abs(excess); len(candidates) > 0; {
		reach := math.Inf(1)
		for _, c := range candidates {
			if c.ratio < reach {
				reach = min(reach, c.ratio+dualTolerance/c.size)
			}
		}
		lp.Work += 4 * int64(len(candidates))
		flipped := len(lp.moves)
		var largest candidate
		for i := len(candidates) - 1; i >= 0; i-- {
			c := candidates[i]
			if c.ratio > reach {
				continue
			}
			if c.size > largest.size {
				largest = c
			}
			needed -= c.size * math.Abs(c.span)
			lp.moves = append(lp.moves, move{c.variable, c.span})
			candidates[i] = candidates[len(candidates)-1]
			candidates = candidates[:len(candidates)-1]
		}
		if needed <= primalTolerance || len(candidates) == 0 {
			lp.moves = lp.moves[:flipped]
			return largest.variable
		}
	}
	return outside
}

func (lp *LP) findCandidates(excess float64) []candidate {
	lp.candidates = lp.candidates[:0]
	for _, variable := range lp.pivotRow.support {
		entry := lp.pivotRow.values[variable]
		span := lp.upper[variable] - lp.lower[variable]
		if span == 0 || math.Abs(entry) < smallestPivot {
			continue
		}
		loss := -lp.reduced[variable]
		if lp.value[variable] > lp.lower[variable]+span/2 {
			span, loss = -span, -loss
		}
		if entry*span*excess < 0 {
			size := math.Abs(entry)
			lp.candidates = append(lp.candidates, candidate{variable, size, max(loss, 0) / size, span})
		}
	}
	lp.Work += 8 * int64(len(lp.pivotRow.support))
	return lp.candidates
}
