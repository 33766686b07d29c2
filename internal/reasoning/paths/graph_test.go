package paths

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const size = 9

type closure [size][size]bool

func closureOf(edges []Edge) (under closure) {
	for n := range size {
		under[n][n] = true
	}
	for _, e := range edges {
		under[e.Lower][e.Upper], under[e.Upper][e.Lower] = true, under[e.Upper][e.Lower] || e.BothWays
	}
	for via := range size {
		for a := range size {
			for b := range size {
				under[a][b] = under[a][b] || under[a][via] && under[via][b]
			}
		}
	}
	return under
}

func (under *closure) has(e Edge) bool {
	return under[e.Lower][e.Upper] && (!e.BothWays || under[e.Upper][e.Lower])
}

func drawProblem(random *rand.Rand) Problem {
	edges := func(count, bothWaysIn int) (list []Edge) {
		for range count {
			list = append(list, Edge{random.Int32N(size), random.Int32N(size), random.IntN(bothWaysIn) == 0})
		}
		return list
	}
	p := Problem{Fixed: edges(random.IntN(7), 8), Candidates: edges(10, 2), Conservative: random.IntN(3) == 0}
	for range size {
		p.Vocabulary = append(p.Vocabulary, 63*random.Int32N(2)+random.Int32N(5)-2)
	}
	alone := closureOf(p.Fixed)
	p.Forbids = func(e Edge) bool { return !alone.has(e) }
	for _, e := range edges(random.IntN(4), 2) {
		if own := max(random.IntN(20)-10, Always); own != Always || !alone.has(e) {
			p.Denials = append(p.Denials, Denial{e, own})
		}
	}
	return p
}

func (p *Problem) allows(assumed []int) bool {
	edges := slices.Clone(p.Fixed)
	for _, c := range assumed {
		edges = append(edges, p.Candidates[c])
	}
	under := closureOf(edges)
	for a := range Node(size) {
		for b := range Node(size) {
			if e := (Edge{a, b, !p.Conservative}); p.Vocabulary[a] >= 0 && p.Vocabulary[a] == p.Vocabulary[b] && under.has(e) && p.Forbids(e) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(p.Denials, func(d Denial) bool {
		return under.has(d.Edge) && (d.Candidate == Always || slices.Contains(assumed, d.Candidate))
	})
}

func TestAssumeAndUndoAgreeWithTheClosure(t *testing.T) {
	clashes := 0
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := drawProblem(random)
		g, assumed := New(p), []int(nil)
		for range 30 {
			if len(assumed) > 0 && random.IntN(4) == 0 {
				g.Undo()
				assumed = assumed[:len(assumed)-1]
				continue
			}
			c := random.IntN(len(p.Candidates))
			fits := g.Assume(c)
			if fits != p.allows(append(assumed, c)) {
				t.Fatalf("seed %d: after %v, %d fits is %v in %+v", seed, assumed, c, fits, p)
			} else if fits {
				assumed = append(assumed, c)
				continue
			}
			var used []Edge
			for _, step := range g.Why() {
				e := p.Candidates[max(step.Source, 0)]
				if step.Source < 0 {
					e = p.Fixed[^step.Source]
				}
				if step.Backward {
					e.Lower, e.Upper = e.Upper, e.Lower
				}
				used = append(used, Edge{e.Lower, e.Upper, false})
			}
			if under := closureOf(used); !under.has(g.Clash().Edge) {
				t.Fatalf("seed %d: %v does not follow from %v", seed, g.Clash(), used)
			}
			clashes++
			g.Undo()
		}
	}
	if clashes < 10_000 {
		t.Errorf("only %d assumptions clashed, which tests too little", clashes)
	}
}
