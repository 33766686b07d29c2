package posterior

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// The sweeps over all sampled pairs share a budget of visits, so that a large table costs seconds and a small one is
// estimated more closely. The error falls with the root of their number.
const visits, fewestSweeps, mostSweeps = 500_000, 100, 4000

// chain is a Markov chain over the coherent choices, which starts at the chosen one.
//
// To redraw one pair at a time would not do: in a triangle of equivalences each follows from the other two. So a step
// redraws all the pairs of an entity, one after another among the readings that fit, and Metropolis's rule corrects for
// the bias of that order (configurational-bias Monte Carlo).
type chain struct {
	*Problem
	state     []int // by pair: its reading
	marginals []Marginal
	random    *rand.Rand
	// rank numbers the entities so that those of a component are neighbours.
	rank map[int]int
}

func (p *Problem) sample(ctx context.Context, components [][]int, marginals []Marginal) {
	ch := &chain{p, make([]int, len(p.Pairs)), marginals, rand.New(rand.NewPCG(1, 2)), map[int]int{}}
	starts, size := []int{0}, 0
	for _, component := range components {
		for _, i := range component {
			// The start counts as a sample, so that no chosen reading is called impossible.
			ch.state[i], marginals[i].Of[p.Pairs[i].Chosen] = p.Pairs[i].Chosen, 1
			for _, end := range p.Pairs[i].Ends {
				if _, known := ch.rank[end]; !known {
					ch.rank[end] = len(ch.rank)
				}
			}
		}
		starts, size = append(starts, len(ch.rank)), size+len(component)
	}
	sweeps := min(max(visits/max(size, 1), fewestSweeps), mostSweeps)
	for sweep := 0; sweep < sweeps && size > 0; sweep++ {
		for k, component := range components {
			ch.sweep(ctx, component, starts[k], starts[k+1])
		}
		if ctx.Err() != nil {
			return
		}
		// Fewer would say little more than where the chain started.
		for i := 0; sweep == fewestSweeps/10 && i < len(marginals); i++ {
			marginals[i].Basis = max(marginals[i].Basis, Estimated)
		}
	}
}

// sweep takes a step for each entity in a range of ranks. All but their pairs, which are open, are assumed. As a reasoner
// undoes only its latest assumption, halving the range spares assuming all the others anew for each.
func (ch *chain) sweep(ctx context.Context, open []int, from, to int) {
	if ctx.Err() != nil {
		return
	} else if to-from == 1 {
		ch.step(open)
		return
	}
	for _, half := range [][2]int{{from, (from + to) / 2}, {(from + to) / 2, to}} {
		var inside, settled []int
		for _, i := range open {
			if slices.ContainsFunc(ch.Pairs[i].Ends[:], func(end int) bool { return half[0] <= ch.rank[end] && ch.rank[end] < half[1] }) {
				inside = append(inside, i)
			} else {
				settled = append(settled, ch.Pairs[i].Candidates[ch.state[i]])
			}
		}
		if ch.Reasoner.Assume(settled...) {
			ch.sweep(ctx, inside, half[0], half[1])
		}
		ch.Reasoner.Undo()
	}
}

func (ch *chain) step(pairs []int) {
	ch.random.Shuffle(len(pairs), func(a, b int) { pairs[a], pairs[b] = pairs[b], pairs[a] })
	drawn := make([]int, len(pairs))
	before := ch.grow(pairs, func(at int, _ [4]float64, _ float64) int { return ch.state[pairs[at]] })
	after := ch.grow(pairs, func(at int, fitting [4]float64, total float64) int {
		left := ch.random.Float64() * total
		for reading, chance := range fitting {
			if chance > 0 && left >= 0 {
				drawn[at], left = reading, left-chance
			}
		}
		return drawn[at]
	})
	acceptance := min(math.Exp(after-before), 1)
	accepted := ch.random.Float64() < acceptance
	for at, i := range pairs {
		// To count both outcomes by their odds is less noisy than to count the one that came.
		ch.marginals[i].Of[ch.state[i]] += 1 - acceptance
		if ch.marginals[i].Of[drawn[at]] += acceptance; accepted {
			ch.state[i] = drawn[at]
		}
	}
}

// grow gives some pairs a reading each, and takes them back. It returns the logarithm of the product, over the pairs, of
// the total chance of the readings that fitted.
func (ch *chain) grow(pairs []int, pick func(at int, fitting [4]float64, total float64) int) (weight float64) {
	for at, i := range pairs {
		pair, fitting, total := &ch.Pairs[i], [4]float64{}, 0.0
		for reading, chance := range pair.Chances {
			if chance > 0 {
				if ch.Reasoner.Assume(pair.Candidates[reading]) {
					fitting[reading], total = chance, total+chance
				}
				ch.Reasoner.Undo()
			}
		}
		if weight += math.Log(total); total == 0 {
			break
		}
		ch.Reasoner.Assume(pair.Candidates[pick(at, fitting, total)])
		defer ch.Reasoner.Undo()
	}
	return weight
}
