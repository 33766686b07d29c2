package text

import (
	"cmp"
	"math"
	"slices"
)

// Index lists, for each term, the documents that have it.
type Index struct {
	documents int
	starts    []int // by term, into postings
	postings  []Hit
}

// Hit is a document, by its place in the collection, with a score.
type Hit struct {
	Document int32
	Score    float32
}

// NewIndex inverts a collection.
func NewIndex(documents []Vector) *Index {
	having := frequencies(documents)
	starts := make([]int, len(having)+1)
	for term, n := range having {
		starts[term+1] = starts[term] + int(n)
	}
	postings, next := make([]Hit, starts[len(having)]), slices.Clone(starts)
	for document, v := range documents {
		for _, e := range v {
			postings[next[e.Term]] = Hit{int32(document), e.Weight}
			next[e.Term]++
		}
	}
	return &Index{len(documents), starts, postings}
}

// Postings returns the documents that have a term, in order, each scored by the term's weight there.
func (x *Index) Postings(term Term) []Hit {
	if int(term)+1 >= len(x.starts) {
		return nil
	}
	return x.postings[x.starts[term]:x.starts[term+1]]
}

// Searcher holds what one goroutine needs to search an Index.
type Searcher struct {
	index  *Index
	scores []float32
	order  []uint64 // for each term of the query: its frequency, then its place
	hits   []Hit
}

// Searcher returns a new Searcher.
func (x *Index) Searcher() *Searcher {
	return &Searcher{index: x, scores: make([]float32, x.documents)}
}

// Nearest returns up to k documents with the highest inner product with a query, the highest first. It reads the
// query's terms from the rarest on, and stops before one that would take it past a budget of postings. So a frequent
// term costs nothing, and the scores leave it out. The result is valid until the next call.
func (s *Searcher) Nearest(query Vector, k, budget int) []Hit {
	return s.NearestAbove(query, k, budget, 0)
}

// NearestAbove is Nearest among documents of length one, less those that cannot reach a score even with the terms that
// were not read. The higher that floor, the sooner a document that has none of the terms so far is out of the running.
func (s *Searcher) NearestAbove(query Vector, k, budget int, floor float64) []Hit {
	s.order, s.hits = s.order[:0], s.hits[:0]
	unread := 0.0 // the square of the length of what is left of the query
	for at, e := range query {
		if n := len(s.index.Postings(e.Term)); n > 0 {
			s.order, unread = append(s.order, uint64(n)<<32|uint64(at)), unread+float64(e.Weight*e.Weight)
		}
	}
	slices.Sort(s.order)
	for _, next := range s.order {
		e := query[uint32(next)]
		postings, open := s.index.Postings(e.Term), floor == 0 || unread >= floor*floor
		if budget -= len(postings); budget < 0 || !open && len(s.hits) == 0 {
			break
		}
		s.add(postings, e.Weight, open)
		unread -= float64(e.Weight * e.Weight)
	}
	least := float32(floor - math.Sqrt(max(unread, 0)))
	best := s.hits[:0] // it grows no faster than the hits are read
	for _, hit := range s.hits {
		hit.Score, s.scores[hit.Document] = s.scores[hit.Document], 0
		if hit.Score == 0 || floor > 0 && hit.Score < least || len(best) == k && (hit.Score < best[k-1].Score || compareHits(hit, best[k-1]) > 0) {
			continue
		}
		at, _ := slices.BinarySearchFunc(best, hit, compareHits)
		best = slices.Insert(best[:min(len(best), k-1)], at, hit)
	}
	return best
}

// add scores the documents of one term. Unless the search is open, it scores only those that are hits already.
func (s *Searcher) add(postings []Hit, weight float32, open bool) {
	scores := s.scores
	for _, p := range postings {
		if score := scores[p.Document]; score != 0 {
			scores[p.Document] = score + weight*p.Score
		} else if open {
			scores[p.Document], s.hits = weight*p.Score, append(s.hits, p)
		}
	}
}

func compareHits(a, b Hit) int {
	return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Document, b.Document))
}
