package text

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAFloorLosesNoDocumentThatReachesIt(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	documents := make([]Vector, 300)
	for i := range documents {
		for range 1 + r.IntN(5) {
			documents[i] = append(documents[i], Entry{Term(r.IntN(1 + r.IntN(30))), 0.1 + r.Float32()})
		}
		documents[i] = NewVector(documents[i])
		documents[i].Normalize()
	}
	searcher := NewIndex(documents).Searcher()
	for _, query := range documents {
		floor := r.Float64()
		hits := searcher.NearestAbove(query, len(documents), 1e6, floor)
		for i, document := range documents {
			found := slices.ContainsFunc(hits, func(h Hit) bool { return int(h.Document) == i })
			if score := query.Dot(document); found && score < floor-1e-3 || !found && score > floor+1e-3 {
				t.Fatalf("%v and %v score %v; found above %v: %v", query, document, score, floor, found)
			}
		}
	}
}
