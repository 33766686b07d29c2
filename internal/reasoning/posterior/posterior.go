// Package posterior finds how probable each reading of some pairs is, given that the readings of all are coherent together.
// The pairs are independent but for that. It knows no logic.
package posterior

import (
	"context"
	"slices"
)

// Reasoner is that of the cutting-plane loop, without reasons.
type Reasoner interface {
	Assume(candidates ...int) bool
	Undo()
}

// Pair has exactly one of four readings.
type Pair struct {
	// Ends numbers its two entities.
	Ends       [2]int
	Candidates [4]int
	// Chances is 0 for a reading that is ruled out. It need not add up to 1.
	Chances [4]float64
	// Chosen is a reading that is coherent with those of all other pairs.
	Chosen int
}

// Problem is some pairs, and what decides their coherence.
type Problem struct {
	Pairs []Pair
	// Components divides the pairs so that no conflict spans two.
	Components [][]int
	Reasoner   Reasoner
	// Verify, if set, reports whether a choice for one component is free of the conflicts that the reasoner misses.
	// MostVerified is how often that can be afforded.
	Verify       func(ctx context.Context, choice []int) (coherent bool, err error)
	MostVerified int
}

// Basis says how probabilities were found.
type Basis uint8

// The bases.
const (
	Unknown Basis = iota // the context ended first
	Estimated
	Exact
)

// Marginal is the probability of each reading of a pair.
type Marginal struct {
	Of    [4]float64
	Basis Basis
}

// Marginals enumerates the small components and samples the others. If ctx ends, it returns what it has.
func (p *Problem) Marginals(ctx context.Context) []Marginal {
	marginals := make([]Marginal, len(p.Pairs))
	var large [][]int
	for _, component := range p.Components {
		if !p.enumerate(ctx, component, marginals) {
			large = append(large, component)
		}
	}
	p.sample(ctx, large, marginals)
	for i := range marginals {
		m := &marginals[i]
		for reading, total := 0, m.Of[0]+m.Of[1]+m.Of[2]+m.Of[3]; reading < len(m.Of) && total > 0; reading++ {
			m.Of[reading] /= total
		}
	}
	return marginals
}

// An enumeration may try mostSteps readings, which takes some tens of milliseconds and is enough for any 8 pairs. More than
// mostEnumerated are seldom bound tightly enough to be worth the try.
const mostSteps, mostEnumerated = 1 << 17, 12

// enumeration walks through the coherent choices for a component.
type enumeration struct {
	*Problem
	pairs, choice []int
	verifying     bool
	sums          [][4]float64 // by position in pairs
	steps, leaves int
}

func (p *Problem) enumerate(ctx context.Context, component []int, marginals []Marginal) (finished bool) {
	if len(component) > mostEnumerated {
		return false
	}
	try := func(verifying bool, basis Basis) (leaves int) {
		e := enumeration{Problem: p, pairs: component, verifying: verifying, sums: make([][4]float64, len(component))}
		// The total is 0 only if the chances are so small that it underflows.
		if total := e.extend(ctx, 1); e.steps > mostSteps || ctx.Err() != nil || total == 0 {
			return 0
		}
		for at, i := range component {
			marginals[i] = Marginal{e.sums[at], basis}
		}
		return e.leaves
	}
	if p.Verify == nil {
		return try(false, Exact) > 0
	}
	leaves := try(false, Estimated)
	if 0 < leaves && leaves <= p.MostVerified {
		try(true, Exact)
	}
	return leaves > 0
}

// extend returns the total probability of the coherent choices that start with the current one, which has the given one.
func (e *enumeration) extend(ctx context.Context, probability float64) (total float64) {
	at := len(e.choice)
	if at == len(e.pairs) {
		if e.leaves++; !e.verifying {
			return probability
		} else if coherent, err := e.Verify(ctx, slices.Clone(e.choice)); err != nil {
			e.steps += mostSteps
		} else if coherent {
			return probability
		}
		return 0
	}
	pair := &e.Pairs[e.pairs[at]]
	for reading, c := range pair.Candidates {
		if pair.Chances[reading] == 0 || e.steps > mostSteps || ctx.Err() != nil {
			continue
		}
		if e.steps++; e.Reasoner.Assume(c) {
			e.choice = append(e.choice, c)
			sum := e.extend(ctx, probability*pair.Chances[reading])
			e.choice, total = e.choice[:at], total+sum
			e.sums[at][reading] += sum
		}
		e.Reasoner.Undo()
	}
	return total
}
