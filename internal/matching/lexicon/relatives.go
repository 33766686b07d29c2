package lexicon

import "slices"

// mostNeighbours bounds the work on an entity with thousands of children.
const mostNeighbours = 32

// Few returns as many of some neighbours as are worth the work.
func Few(entities []ID) []ID { return entities[:min(len(entities), mostNeighbours)] }

// Relative is an entity near another, with a closeness that is 1 for the nearest.
type Relative struct {
	Entity    ID
	Closeness float64
}

// farther is what each further step leaves of closeness.
const farther = 0.7

// Climb returns some entities and those up to two steps above them, as kinds or as parts.
func (l *Lexicon) Climb(start ...[]ID) []Relative {
	relatives := make([]Relative, 0, mostNeighbours)
	add := func(closeness float64, lists ...[]ID) {
		for _, list := range lists {
			for _, e := range Few(list) {
				if len(relatives) < 2*mostNeighbours && !slices.ContainsFunc(relatives, func(r Relative) bool { return r.Entity == e }) {
					relatives = append(relatives, Relative{e, closeness})
				}
			}
		}
	}
	add(1, start...)
	for i := 0; i < len(relatives) && relatives[i].Closeness >= farther; i++ {
		e := &l.Entities[relatives[i].Entity]
		add(relatives[i].Closeness*farther, e.Parents, e.Related)
	}
	return relatives
}
