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
	for _, c := range t.all[:t.given] {
		if c.added {
			repaired.Added++
		}
	}
	reject := func(c alignment.Correspondence) bool {
		i, known := t.index[identify(c)]
		if known {
			for _, rejected := range t.withHalves([]int{i}) {
				candidates[rejected].Reject = true
			}
		}
		return known
	}
	for _, c := range correspondencesOf(options.Keep) {
		if !c.Negated {
			candidates[t.index[identify(c)]].Keep = true
		}
	}
	for _, c := range correspondencesOf(options.Reject) {
		if !reject(c) {
			repaired.IdleRejections++
		}
	}
	for _, veto := range t.vetoes {
		reject(veto)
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

func correspondencesOf(alignments []*alignment.Alignment) (all []alignment.Correspondence) {
	for _, a := range alignments {
		all = append(all, a.Correspondences...)
	}
	return all
}

// isMatch leaves out what --one-to-one has no say in: a relation such as skos:closeMatch, and SSSOM's
// record that an entity has no match.
func (c candidate) isMatch() bool {
	const noTermFound = "https://w3id.org/sssom/NoTermFound"
	return isLogical(c.Relation) && c.Source != noTermFound && c.Target != noTermFound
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
	for i, c := range t.all {
		if !c.isMatch() {
			continue
		}
		source, target := c.Source, c.Target
		from, to := t.sidesOf(source, target)
		if from > to {
			source, target, from, to = target, source, to, from
		}
		candidates[i].Claims = slices.Compact([]int{claim(end{source, false, to}), claim(end{target, from != to, from})})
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
			added.whole, added.redundant = whole, redundant
		}
	}
}

// parts returns some candidates, sorted, with each that has halves replaced by those.
func (cs *candidates) parts(wholes []int) []int {
	return slices.Compact(slices.DeleteFunc(cs.withHalves(wholes), func(c int) bool { return cs.all[c].halves != nil }))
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

// looseBound is the total confidence of the strongest candidates, conflicts aside.
func (cs *candidates) looseBound(topK int) (bound float64) {
	for i, c := range cs.all[:cs.given] {
		if topK == 0 || i < topK {
			bound += max(c.Confidence, 0)
		}
	}
	return bound
}
