package embedding

import (
	"cmp"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

// scattered returns vectors around the given ones, or anywhere if there are none.
func scattered(random *rand.Rand, n, width int, around []Vector) []Vector {
	vectors := make([]Vector, n)
	for i := range vectors {
		v := make(Vector, width)
		for j := range v {
			v[j] = float32(random.NormFloat64())
		}
		if v.Normalize(); len(around) > 0 {
			v.Add(around[random.IntN(len(around))], 1)
		}
		vectors[i] = v.Normalize()
	}
	return vectors
}

func TestNearestAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		width, k := 2+random.IntN(40), random.IntN(9)
		queries, among := scattered(random, random.IntN(250), width, nil), scattered(random, random.IntN(1+random.IntN(90)), width, nil)
		among = append(among, among[:len(among)/2]...) // ties
		found, err := Nearest(t.Context(), queries, among, k)
		if err != nil || len(found) != len(queries) {
			t.Fatal(len(found), err)
		}
		for i, query := range queries {
			want := slices.Clone(among)
			slices.SortFunc(want, func(a, b Vector) int { return cmp.Compare(query.Dot(b), query.Dot(a)) })
			inOrder := slices.IsSortedFunc(found[i], func(a, b Neighbour) int { return cmp.Or(cmp.Compare(b.Cosine, a.Cosine), int(a.Index-b.Index)) })
			if len(found[i]) != min(k, len(among)) || !inOrder {
				t.Fatalf("%d of %d: got %v", k, len(among), found[i])
			}
			for rank, n := range found[i] {
				if math.Abs(float64(n.Cosine-query.Dot(want[rank])))+math.Abs(float64(n.Cosine-query.Dot(among[n.Index]))) > 1e-5 {
					t.Fatalf("neighbour %d is %v, want a cosine of %v", rank, n, query.Dot(want[rank]))
				}
			}
		}
	}
}

// recall is the share of the exact neighbours that were found.
func recall(found, exact [][]Neighbour) float64 {
	hits, all := 0, 0
	for i, list := range exact {
		for _, n := range list {
			if all++; slices.Contains(found[i], n) {
				hits++
			}
		}
	}
	return float64(hits) / float64(all)
}

func TestIndexFindsNearlyAllOnAnyNumberOfThreads(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	topics := scattered(random, 300, 32, nil)
	queries, among := scattered(random, 500, 32, topics), scattered(random, 12_000, 32, topics)
	search := func(threads int) [][]Neighbour {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		x, err := newIndex(t.Context(), among)
		if err != nil {
			t.Fatal(err)
		}
		found, _ := x.nearest(t.Context(), queries, 5)
		return found
	}
	exact, _ := exactNearest(t.Context(), queries, among, 5)
	if found := search(1); recall(found, exact) < 0.95 || !reflect.DeepEqual(found, search(3)) {
		t.Errorf("the recall is %v, or depends on the threads", recall(found, exact))
	}
}
