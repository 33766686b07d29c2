package posterior

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/coalign/coalign/internal/reasoning/paths"
)

// drawClique pairs each of some classes with each other. The first two are of one vocabulary.
func drawClique(random *rand.Rand, classes paths.Node) *Problem {
	graph := paths.Problem{Vocabulary: []int32{0, 0, 1, 2, 3}, Forbids: func(paths.Edge) bool { return true }}
	p := &Problem{Components: [][]int{nil}}
	for a := range classes {
		for b := range a {
			c, under, over, same := len(graph.Candidates), paths.Edge{Lower: a, Upper: b}, paths.Edge{Lower: b, Upper: a}, paths.Edge{Lower: a, Upper: b, BothWays: true}
			graph.Candidates = append(graph.Candidates, under, over, same, paths.Edge{})
			for i, edge := range []paths.Edge{same, same, under, over} {
				graph.Denials = append(graph.Denials, paths.Denial{Edge: edge, Candidate: c + []int{0, 1, 3, 3}[i]})
			}
			chances := [4]float64{float64(random.IntN(3)), random.Float64(), 6 * random.Float64(), 0.1 + random.Float64()}
			p.Components[0] = append(p.Components[0], len(p.Pairs))
			p.Pairs = append(p.Pairs, Pair{[2]int{int(a), int(b)}, [4]int{c, c + 1, c + 2, c + 3}, chances, 3})
		}
	}
	p.Reasoner = paths.New(graph)
	return p
}

func TestSamplingComesCloseToEnumeration(t *testing.T) {
	for seed := range uint64(8) {
		p := drawClique(rand.New(rand.NewPCG(seed, 0)), 3+paths.Node(seed%3))
		exact, sampled := p.Marginals(t.Context()), make([]Marginal, len(p.Pairs))
		p.sample(t.Context(), p.Components, sampled)
		for i, m := range sampled {
			for reading, sum := range m.Of {
				got, want := sum/(m.Of[0]+m.Of[1]+m.Of[2]+m.Of[3]), exact[i].Of[reading]
				if math.Abs(got-want) > 0.05 || want == 0 && got != 0 || m.Basis != Estimated || exact[i].Basis != Exact {
					t.Errorf("seed %d, pair %d, reading %d: sampled %v, want %v", seed, i, reading, got, exact[i])
				}
			}
		}
	}
}
