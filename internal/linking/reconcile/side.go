package reconcile

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
)

const none dataset.ID = -1

// side is a data set with what the linker has worked out about each instance.
type side struct {
	*dataset.Dataset
	// words and trigrams are those of an instance's own values, and context has its neighbours' words.
	words, trigrams, context []text.Vector
	// meanings is empty without a model.
	meanings meanings
	// categorical has a hash of each property whose values count only together with it, and 0 for the others.
	categorical []uint64
	// crowding is how like the instance its runners-up are. Where it is high, likeness says less.
	crowding []float32

	kind       []int32 // the same for the same set of types
	kindTypes  [][]dataset.Class
	neighbours []neighbour
	starts     []int

	// partner is the instance on the other side that is more likely than not the same, and belief is that chance.
	partner []dataset.ID
	belief  []float32
	// linkedMass weighs the neighbours that have partners.
	linkedMass []float32
}

// neighbour is the other end of a statement. Its relation is the property, doubled, plus one if it leads here.
type neighbour struct {
	other    dataset.ID
	relation int32
}

func newSide(d *dataset.Dataset) *side {
	n := d.Len()
	s := &side{Dataset: d, starts: make([]int, 1, n+1), partner: slices.Repeat([]dataset.ID{none}, n), belief: make([]float32, n), linkedMass: make([]float32, n)}
	s.kind, s.kindTypes = d.TypeSets()
	for id := range dataset.ID(n) {
		for direction, edges := range [...][]dataset.Edge{d.Out(id), d.In(id)} {
			for _, e := range edges {
				s.neighbours = append(s.neighbours, neighbour{e.Other, 2*int32(e.Property) + int32(direction)})
			}
		}
		slices.SortFunc(s.neighbours[s.starts[id]:], func(a, b neighbour) int { return cmp.Or(int(a.other-b.other), int(a.relation-b.relation)) })
		s.starts = append(s.starts, len(s.neighbours))
	}
	return s
}

// around is sorted by instance.
func (s *side) around(id dataset.ID) []neighbour { return s.neighbours[s.starts[id]:s.starts[id+1]] }

func (s *side) degree(id dataset.ID) int { return s.starts[id+1] - s.starts[id] }

// mostNeighbours bounds the work on a hub. The first neighbours are as good a sample as any, since IDs follow a hash.
const mostNeighbours = 128

func (s *side) someAround(id dataset.ID) []neighbour {
	return s.around(id)[:min(s.degree(id), mostNeighbours)]
}

// between returns the statements that join two instances.
func (s *side) between(id, other dataset.ID) []neighbour {
	all := s.around(id)
	from, _ := slices.BinarySearchFunc(all, other, func(n neighbour, other dataset.ID) int { return int(n.other - other) })
	to := from
	for to < len(all) && all[to].other == other {
		to++
	}
	return all[from:to]
}

func (s *side) propertyNames(properties []dataset.Property) []string {
	names := make([]string, len(properties))
	for i, p := range properties {
		names[i] = s.Properties[p]
	}
	return names
}
