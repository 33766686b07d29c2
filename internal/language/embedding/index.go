package embedding

import (
	"context"
	"math"
)

const (
	// probes is how many cells a query is compared with.
	probes = 64 // trades recall for time
	// The centres are found in so many rounds of k-means, on a sample with so many vectors for each.
	rounds, samplePerCell = 5, 32
	// queriesAtOnce bounds the memory for the cells that they probe.
	queriesAtOnce = 1 << 16
)

func cellsFor(n int) int { return min(n, int(2*math.Sqrt(float64(n)))) }

// index is an inverted file: each vector lies in the cell of its nearest centre. Unlike a graph such as HNSW it is
// built and searched by products of matrices, and comes out the same on any number of threads.
type index struct {
	centres []Vector
	cells   []group
}

func newIndex(ctx context.Context, vectors []Vector) (*index, error) {
	x := &index{centres: spread(vectors, cellsFor(len(vectors)))}
	sample := spread(vectors, samplePerCell*len(x.centres))
	for range rounds {
		members, err := x.assign(ctx, sample, 1)
		if err != nil {
			return nil, err
		}
		for cell, places := range members {
			sum := make(Vector, len(sample[0]))
			for _, place := range places {
				sum.Add(sample[place], 1)
			}
			if sum.Dot(sum) > 0 {
				x.centres[cell] = sum.Normalize()
			}
		}
	}
	members, err := x.assign(ctx, vectors, 1)
	for _, places := range members {
		x.cells = append(x.cells, newGroup(vectors, places))
	}
	return x, err
}

// spread takes up to n vectors at even steps.
func spread(vectors []Vector, n int) []Vector {
	taken := make([]Vector, min(n, len(vectors)))
	for i := range taken {
		taken[i] = vectors[i*len(vectors)/len(taken)]
	}
	return taken
}

// assign returns for each cell the vectors that have it among their n nearest.
func (x *index) assign(ctx context.Context, vectors []Vector, n int) ([][]int32, error) {
	nearest, err := exactNearest(ctx, vectors, x.centres, n)
	members := make([][]int32, len(x.centres))
	for place, cells := range nearest {
		for _, cell := range cells {
			members[cell.Index] = append(members[cell.Index], int32(place))
		}
	}
	return members, err
}

func (x *index) nearest(ctx context.Context, queries []Vector, k int) ([][]Neighbour, error) {
	found := emptyLists(len(queries), k)
	for from := 0; from < len(queries); from += queriesAtOnce {
		part := queries[from:min(from+queriesAtOnce, len(queries))]
		askers, err := x.assign(ctx, part, probes)
		if err != nil {
			return nil, err
		}
		for cell, places := range askers {
			x.cells[cell].offerTo(ctx, part, places, found[from:])
		}
	}
	return found, ctx.Err()
}
