package coalign

import (
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/owl"
)

// constrain states the problem, and notes in the result what of the options matched no correspondence.
func (t *task) constrain(options RepairOptions, repaired *Repaired) cuttingplane.Problem {
	candidates := make([]cuttingplane.Candidate, len(t.all))
	for i, c := range t.all {
		candidates[i] = cuttingplane.Candidate{Weight: c.Confidence, Inert: c.unresolved != "", Halves: c.halves, Reject: c.redundant}
	}
	repaired.Added = t.given + t.duplicates
	for _, a := range t.Alignments {
		repaired.Added -= len(a.Correspondences)
	}
	for _, a := range options.Keep {
		for _, c := range a.Correspondences {
			candidates[t.index[identify(c)]].Keep = true
		}
	}
	for _, a := range options.Reject {
		for _, c := range a.Correspondences {
			i, known := t.index[identify(c)]
			if !known {
				repaired.IdleRejections++
				continue
			}
			for _, rejected := range t.withHalves([]int{i}) {
				candidates[rejected].Reject = true
			}
		}
	}
	if options.OneToOne {
		t.claimEnds(candidates)
	} else {
		for i, c := range t.all {
			if c.halves != nil || c.whole != i {
				candidates[i].Claims = []int{c.whole}
			}
		}
	}
	return cuttingplane.Problem{Candidates: candidates, TopK: options.TopK}
}

// claimEnds has each candidate claim its two ends, as far as the other end's ontology is concerned.
func (t *task) claimEnds(candidates []cuttingplane.Candidate) {
	type end struct {
		iri      string
		isTarget bool // tells apart the two uses of an IRI that both ontologies have
		towards  int
	}
	claims := map[end]int{}
	claim := func(e end) int {
		if _, known := claims[e]; !known {
			claims[e] = len(claims)
		}
		return claims[e]
	}
	documents := t.merged.Documents()
	for i, c := range t.all {
		source, target := c.Source, c.Target
		from, to := sidesOf(documents, source, target)
		if from > to {
			source, target, from, to = target, source, to, from
		}
		candidates[i].Claims = []int{claim(end{source, false, to}), claim(end{target, true, from})}
	}
}

// sidesOf assigns the ends of a correspondence to documents, though either may be in several or in none.
func sidesOf(documents []*owl.Ontology, source, target string) (from, to int) {
	switch len(documents) {
	case 1:
		return 0, 0
	case 2:
		only := func(iri string, side int) bool {
			return mentions(documents[side], iri) && !mentions(documents[1-side], iri)
		}
		if (only(source, 1) || only(target, 0)) && !only(source, 0) && !only(target, 1) {
			return 1, 0
		}
		return 0, 1
	default:
		return homeOf(documents, source), homeOf(documents, target)
	}
}

// addHalves gives each = between classes or properties its two directions as further candidates.
func (cs *candidates) addHalves(share float64) {
	for whole := range cs.given {
		c := cs.all[whole]
		if !c.bothWays || c.Confidence < 0 || c.narrower == c.wider || cs.signature.Kind(c.narrower) == owl.NamedIndividual {
			continue
		}
		for _, relation := range []alignment.Relation{alignment.Narrower, alignment.Wider} {
			half := c.Correspondence
			half.Relation, half.Confidence = relation, share*c.Confidence
			_, redundant := cs.index[identify(half)]
			if !redundant {
				cs.index[identify(half)] = len(cs.all)
			}
			cs.all[whole].halves = append(cs.all[whole].halves, len(cs.all))
			added := cs.add(half)
			added.arrival, added.whole, added.redundant = c.arrival, whole, redundant
		}
	}
}

// withHalves returns some sorted candidates and their halves, sorted.
func (cs *candidates) withHalves(wholes []int) []int {
	all := slices.Clone(wholes)
	for _, c := range wholes {
		all = append(all, cs.all[c].halves...)
	}
	slices.Sort(all)
	return all
}

func (t *task) hasProperties() bool {
	for _, kind := range []owl.Kind{owl.ObjectProperty, owl.DataProperty} {
		for range t.model.Entities(kind) {
			return true
		}
	}
	return false
}
