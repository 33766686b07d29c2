package cuttingplane

import "slices"

// cuts holds the minimal conflicts found so far.
type cuts struct {
	all [][]int
	of  [][]int32 // by candidate: the conflicts that it is in
}

func newCuts(candidates int) *cuts { return &cuts{of: make([][]int32, candidates)} }

func (k *cuts) add(conflict []int) {
	slices.Sort(conflict)
	if slices.ContainsFunc(k.of[conflict[0]], func(i int32) bool { return slices.Equal(k.all[i], conflict) }) {
		return
	}
	for _, c := range conflict {
		k.of[c] = append(k.of[c], int32(len(k.all)))
	}
	k.all = append(k.all, conflict)
}

// blocking returns the smallest known conflict that adding c to a choice would complete, or nil.
func (k *cuts) blocking(c int, ch *choice) []int {
	var smallest []int
	for _, i := range k.of[c] {
		conflict := k.all[i]
		if (smallest == nil || len(conflict) < len(smallest)) &&
			!slices.ContainsFunc(conflict, func(other int) bool { return other != c && !ch.has[other] }) {
			smallest = conflict
		}
	}
	return smallest
}
