// Package unionfind keeps disjoint sets of small integers.
package unionfind

// Sets holds the parent of each element.
type Sets []int32

// New puts each of so many elements in a set of its own.
func New(size int) Sets {
	s := make(Sets, size)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the lowest element of the set that holds an element.
func (s Sets) Find(element int32) int32 {
	for s[element] != element {
		s[element] = s[s[element]]
		element = s[element]
	}
	return element
}

// Join unites the sets of two elements.
func (s Sets) Join(a, b int32) {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
}
