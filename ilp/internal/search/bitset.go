package search

import (
	"iter"
	"math/bits"
	"slices"
)

// bitset is a set of small numbers.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (n+63)/64) }

func (b bitset) has(i int32) bool { return b[i>>6]&(1<<(i&63)) != 0 }
func (b bitset) add(i int32)      { b[i>>6] |= 1 << (i & 63) }
func (b bitset) flip(i int32)     { b[i>>6] ^= 1 << (i & 63) }
func (b bitset) remove(i int32)   { b[i>>6] &^= 1 << (i & 63) }

// fill makes the set hold all of the n numbers that it was made for.
func (b bitset) fill(n int) {
	for i := range b {
		b[i] = ^uint64(0)
	}
	b[len(b)-1] >>= 64*len(b) - n
}

func (b bitset) unite(other bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

func (b bitset) intersect(other bitset) {
	for i, word := range other {
		b[i] &= word
	}
}

func (b bitset) covers(other bitset) bool {
	for i, word := range other {
		if word&^b[i] != 0 {
			return false
		}
	}
	return true
}

func (b bitset) isEmpty() bool {
	return !slices.ContainsFunc(b, func(word uint64) bool { return word != 0 })
}

func (b bitset) flipAll(other bitset) {
	for i, word := range other {
		b[i] ^= word
	}
}

func (b bitset) members() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// best returns the member of highest merit.
func (b bitset) best(merit []float64) int32 {
	best := int32(-1)
	for member := range b.members() {
		if best < 0 || merit[member] > merit[best] {
			best = member
		}
	}
	return best
}

func (b bitset) count() int {
	count := 0
	for _, word := range b {
		count += bits.OnesCount64(word)
	}
	return count
}
