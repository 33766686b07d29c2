package embedding

import (
	"context"
	"math"
	"slices"

	"github.com/coalign/coalign/internal/language/embedding/kernel"
	"github.com/coalign/coalign/internal/parallel"
)

// Neighbour is a vector, by its place, with its cosine.
type Neighbour struct {
	Index  int32
	Cosine float32
}

// mostExactPairs is some seconds of work, and less than it took to encode the texts.
const mostExactPairs = 1 << 30

// Nearest returns for each query its k nearest among some vectors, the nearest first, and of equals the earliest.
// Where both sets are large it may miss some, but always the same.
func Nearest(ctx context.Context, queries, among []Vector, k int) ([][]Neighbour, error) {
	// An index costs about as much as two exact queries for each of its cells, and helps only if a query skips most.
	if cells := cellsFor(len(among)); k <= 0 || len(queries)*len(among) <= mostExactPairs || len(queries) < 4*cells || cells < 3*probes {
		return exactNearest(ctx, queries, among, k)
	}
	x, err := newIndex(ctx, among)
	if err != nil {
		return nil, err
	}
	return x.nearest(ctx, queries, min(k, len(among)))
}

func exactNearest(ctx context.Context, queries, among []Vector, k int) ([][]Neighbour, error) {
	found := emptyLists(len(queries), min(k, len(among)))
	if k > 0 && len(among) > 0 {
		newGroup(among, upTo(len(among))).offerTo(ctx, queries, upTo(len(queries)), found)
	}
	return found, ctx.Err()
}

// emptyLists returns n lists, each with a capacity of k.
func emptyLists(n, k int) [][]Neighbour {
	k = max(k, 0)
	lists, all := make([][]Neighbour, n), make([]Neighbour, n*k)
	for i := range lists {
		lists[i] = all[i*k : i*k : (i+1)*k]
	}
	return lists
}

func upTo(n int) []int32 {
	places := make([]int32, n)
	for i := range places {
		places[i] = int32(i)
	}
	return places
}

// group is some vectors as the rows of a matrix.
type group struct {
	places []int32
	width  int
	rows   []float32
}

func newGroup(vectors []Vector, places []int32) group {
	width := len(vectors[0])
	g := group{places, width, make([]float32, kernel.Pad(len(places))*width)}
	for i, place := range places {
		copy(g.rows[i*width:], vectors[place])
	}
	return g
}

// offerTo compares the queries at some places with the whole group, and improves their lists.
func (g group) offerTo(ctx context.Context, queries []Vector, places []int32, found [][]Neighbour) {
	parallel.EachWithin(ctx, len(places), 4*kernel.Lanes, func(_, from, to int) {
		panel := make([]kernel.Row, g.width)
		for part := range slices.Chunk(places[from:to], kernel.Lanes) {
			for lane, place := range part {
				for i, x := range queries[place] {
					panel[i][lane] = x
				}
			}
			g.scan(panel, part, found)
		}
	})
}

func (g group) scan(panel []kernel.Row, queries []int32, found [][]Neighbour) {
	var least kernel.Row // what a cosine must reach to enter each list
	for lane, query := range queries {
		least[lane] = threshold(found[query])
	}
	cosines := make([]kernel.Row, 4*kernel.Block)
	for first := 0; first < len(g.places); first += len(cosines) {
		places := g.places[first:min(first+len(cosines), len(g.places))]
		kernel.Multiply(cosines[:kernel.Pad(len(places))], kernel.Matrix{Data: g.rows[first*g.width:], RowStep: g.width, ColumnStep: 1}, panel, nil)
		for i, place := range places {
			for lane, cosine := range cosines[i][:len(queries)] {
				if cosine >= least[lane] {
					list := &found[queries[lane]]
					*list = insert(*list, Neighbour{place, cosine})
					least[lane] = threshold(*list)
				}
			}
		}
	}
}

func threshold(list []Neighbour) float32 {
	if len(list) < cap(list) {
		return -math.MaxFloat32
	}
	return list[len(list)-1].Cosine
}

// insert keeps a list in order and within its capacity.
func insert(list []Neighbour, n Neighbour) []Neighbour {
	at := len(list)
	for at > 0 && (n.Cosine > list[at-1].Cosine || n.Cosine == list[at-1].Cosine && n.Index < list[at-1].Index) {
		at--
	}
	if at < cap(list) {
		list = list[:min(len(list)+1, cap(list))]
		copy(list[at+1:], list[at:])
		list[at] = n
	}
	return list
}
