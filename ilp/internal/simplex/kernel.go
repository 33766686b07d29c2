package simplex

import (
	"math"
	"slices"
)

const (
	// outside is the slot of a nonbasic column, or of a row that is not tight.
	outside = -1
	// negligible is the size below which a computed entry is taken for rounding noise.
	negligible = 1e-11
)

// kernel is the square part of the basis where the tight rows meet the basic columns, with its inverse.
//
// In a packing problem most rows are slack and most columns sit at a bound, so the kernel is small. An
// explicit inverse, updated only where the pivot's row and column are nonzero, then does as well as a
// sparse factorization with far less code. The price is memory that grows with the square: see largestKernel.
type kernel struct {
	basic, tight []int32
	// slot is each variable's position in basic or tight.
	slot []int32
	// inverse[p][q] is how much column basic[p] moves when row tight[q] rises by one.
	inverse [][]float64
	// pivots counts the updates since the inverse was last rebuilt.
	pivots int
}

// scratch holds the vectors of one iteration.
type scratch struct {
	// inverseRow is the leaving variable's row of the inverse, by slot of the tight rows.
	inverseRow vector
	// pivotRow is how much the leaving variable moves with each nonbasic variable.
	pivotRow vector
	// change is how much each variable moves in a step, and push is that step's effect on the tight rows.
	change, push vector
	// overlap caches the product of inverseRow with each basic column's row of the inverse.
	overlap    vector
	sum        []float64
	moves      []move
	candidates []candidate
}

// move is a step by a nonbasic variable.
type move struct {
	variable int32
	by       float64
}

// loadInverseRow sets inverseRow for a basic variable, and returns its steepest-edge weight.
func (lp *LP) loadInverseRow(variable int32) float64 {
	size := len(lp.tight)
	var entries []float64
	norm := 0.0
	if lp.isRow(variable) {
		lp.sum = slices.Grow(lp.sum[:0], size)[:size]
		entries, norm = lp.sum, 1
		clear(entries)
		for _, column := range lp.row(variable) {
			if p := lp.slot[column]; p != outside {
				for q, entry := range lp.inverse[p] {
					entries[q] += entry
				}
				lp.Work += int64(size)
			}
		}
	} else {
		entries = lp.inverse[lp.slot[variable]]
	}
	lp.inverseRow.reset(size + 1)
	for q, entry := range entries {
		if math.Abs(entry) > negligible {
			lp.inverseRow.add(int32(q), entry)
			norm += entry * entry
		}
	}
	lp.Work += 2 * int64(size)
	return norm
}

// loadChange sets change to what the basic variables do when the given moves are made.
func (lp *LP) loadChange(moves ...move) {
	lp.change.reset(len(lp.value))
	lp.push.reset(len(lp.tight))
	for _, m := range moves {
		if lp.isRow(m.variable) {
			lp.push.add(lp.slot[m.variable], m.by)
			continue
		}
		for _, row := range lp.rowsOf[m.variable] {
			if q := lp.slot[row]; q != outside {
				lp.push.add(q, -m.by)
			} else {
				lp.change.add(row, m.by)
			}
		}
		lp.Work += 3 * int64(len(lp.rowsOf[m.variable]))
	}
	if len(lp.push.support) == 0 {
		return
	}
	for p, column := range lp.basic {
		by := lp.push.dot(lp.inverse[p])
		if math.Abs(by) <= negligible {
			continue
		}
		lp.change.add(column, by)
		for _, row := range lp.rowsOf[column] {
			if lp.slot[row] == outside {
				lp.change.add(row, by)
			}
		}
		lp.Work += 3 * int64(len(lp.rowsOf[column]))
	}
	lp.Work += int64(len(lp.basic)) * int64(4+len(lp.push.support))
}

// exchange updates the inverse for a pivot. It expects inverseRow for the leaving variable, and change for
// a unit move of the entering one.
func (lp *LP) exchange(leaving, entering int32) {
	pivot := lp.change.values[leaving]
	for _, variable := range lp.change.support {
		if !lp.isRow(variable) {
			lp.inverseRow.addTo(lp.inverse[lp.slot[variable]], -lp.change.values[variable]/pivot)
			lp.Work += int64(len(lp.inverseRow.support))
		}
	}
	if lp.isRow(leaving) {
		lp.slot[leaving] = int32(len(lp.tight))
		lp.tight = append(lp.tight, leaving)
		for p, column := range lp.basic {
			lp.inverse[p] = append(lp.inverse[p], lp.change.values[column]/pivot)
		}
	} else {
		lp.removeBasic(leaving)
	}
	if lp.isRow(entering) {
		lp.removeTight(entering)
	} else {
		entries := lp.appendBasic(entering)
		lp.inverseRow.addTo(entries, -1/pivot)
		if lp.isRow(leaving) {
			entries[lp.slot[leaving]] = 1 / pivot
		}
	}
	lp.pivots++
	lp.Work += 6 * int64(len(lp.basic))
}

// appendBasic gives a column a row of zeros in the inverse, reusing the storage of one that left.
func (k *kernel) appendBasic(column int32) []float64 {
	p := len(k.basic)
	k.slot[column] = int32(p)
	k.basic = append(k.basic, column)
	k.inverse = slices.Grow(k.inverse, 1)[:p+1]
	k.inverse[p] = slices.Grow(k.inverse[p][:0], len(k.tight))[:len(k.tight)]
	clear(k.inverse[p])
	return k.inverse[p]
}

func (k *kernel) removeBasic(column int32) {
	p, last := k.slot[column], len(k.basic)-1
	k.inverse[p], k.inverse[last] = k.inverse[last], k.inverse[p]
	k.basic[p] = k.basic[last]
	k.slot[k.basic[p]], k.slot[column] = p, outside
	k.basic, k.inverse = k.basic[:last], k.inverse[:last]
}

func (k *kernel) removeTight(row int32) {
	q, last := k.slot[row], len(k.tight)-1
	for p, entries := range k.inverse {
		entries[q] = entries[last]
		k.inverse[p] = entries[:last]
	}
	k.tight[q] = k.tight[last]
	k.slot[k.tight[q]], k.slot[row] = q, outside
	k.tight = k.tight[:last]
}

// rebuild computes the inverse afresh, to shed rounding errors, by pivoting the basic columns into an empty
// kernel. A column that finds no sound pivot becomes nonbasic.
func (lp *LP) rebuild() {
	columns := slices.Clone(lp.basic)
	slices.SortStableFunc(columns, func(a, b int32) int { return len(lp.rowsOf[a]) - len(lp.rowsOf[b]) })
	wasTight := make([]bool, len(lp.value))
	for _, row := range lp.tight {
		wasTight[row] = true
	}
	for variable := range lp.slot {
		lp.slot[variable] = outside
	}
	lp.basic, lp.tight, lp.inverse = lp.basic[:0], lp.tight[:0], lp.inverse[:0]
	for _, column := range columns {
		if lp.shouldStop() {
			break
		}
		lp.loadChange(move{column, 1})
		leaving, largest := int32(outside), smallestPivot
		for _, variable := range lp.change.support {
			if size := math.Abs(lp.change.values[variable]); wasTight[variable] && size > largest {
				leaving, largest = variable, size
			}
		}
		if leaving != outside {
			lp.loadInverseRow(leaving)
			lp.exchange(leaving, column)
		}
	}
	lp.pivots = 0
	lp.recomputeReducedCosts()
	lp.recomputeValues()
	lp.moveToBounds()
}

func (lp *LP) recomputeReducedCosts() {
	clear(lp.reduced)
	copy(lp.reduced, lp.costs)
	prices := make([]float64, len(lp.tight))
	for p, column := range lp.basic {
		for q, entry := range lp.inverse[p] {
			prices[q] += lp.costs[column] * entry
		}
	}
	for q, row := range lp.tight {
		lp.reduced[row] = prices[q]
		for _, column := range lp.row(row) {
			lp.reduced[column] -= prices[q]
		}
	}
	for _, column := range lp.basic {
		lp.reduced[column] = 0
	}
	lp.Work += int64(len(lp.basic)*len(lp.basic) + len(lp.reduced))
}

// recomputeValues derives the basic variables from the nonbasic ones.
func (lp *LP) recomputeValues() {
	lp.moves = lp.moves[:0]
	for variable, value := range lp.value {
		if value != 0 && !lp.isBasic(int32(variable)) {
			lp.moves = append(lp.moves, move{int32(variable), value})
		}
	}
	clear(lp.value)
	lp.makeMoves()
}

func (lp *LP) isBasic(variable int32) bool {
	return (lp.slot[variable] == outside) == lp.isRow(variable)
}

// makeMoves carries out the pending moves.
func (lp *LP) makeMoves() {
	if len(lp.moves) == 0 {
		return
	}
	lp.loadChange(lp.moves...)
	lp.change.addTo(lp.value, 1)
	for _, m := range lp.moves {
		lp.value[m.variable] += m.by
	}
}
