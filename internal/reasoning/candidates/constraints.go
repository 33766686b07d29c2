package candidates

import (
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
)

// Constraints are those of a repair that need no reasoning.
type Constraints struct {
	Keep, Reject []*alignment.Alignment
	OneToOne     bool
	// MinConfidence, if above 0, rejects the candidates of less credence that are not to be kept.
	MinConfidence float64
	// AtMostOne selects the vocabularies in each of which an entity may have only one exact match.
	AtMostOne []func(iri owl.Term) bool
}

// Columns returns the candidates as the cutting-plane loop takes them, and how many rejections matched none.
func (cs *Set) Columns(constraints Constraints) (columns []cuttingplane.Candidate, idleRejections int) {
	columns, deniers := make([]cuttingplane.Candidate, len(cs.All)), cs.Deniers()
	for i := range cs.All {
		c := &cs.All[i]
		columns[i] = cuttingplane.Candidate{Weight: c.Weight, Inert: c.Unresolved != "" && !deniers[i], Halves: c.Halves, Reject: c.isBarred()}
		if constraints.MinConfidence > 0 && cs.All[c.whole].Credence < constraints.MinConfidence {
			columns[i].Reject = true
		}
	}
	for _, c := range Of(constraints.Keep) {
		if !c.Negated {
			kept := cs.index[cs.identify(c)]
			columns[kept].Keep, columns[kept].Reject = true, cs.All[kept].isBarred()
		}
	}
	reject := func(key identity) (known bool) {
		i, known := cs.index[key]
		if known {
			for _, rejected := range cs.WithHalves([]int{i}) {
				columns[rejected].Reject = true
			}
		}
		return known
	}
	for _, c := range Of(constraints.Reject) {
		if !reject(cs.identify(c)) {
			idleRejections++
		}
	}
	for key := range cs.vetoed {
		reject(key)
		reject(key.mirrored())
	}
	cs.addClaims(columns, constraints)
	cs.addBonuses(columns)
	return columns, idleRejections
}

// isBarred reports whether it cannot be chosen, even if it is to be kept.
func (c *Candidate) isBarred() bool { return c.redundant || c.isPair && c.Confidence == 0 }

// IsGatheredFrom reports whether Gather would give just this set's candidates and vetoes for its own alignments and
// other further ones.
func (cs *Set) IsGatheredFrom(alignments, further []*alignment.Alignment) bool {
	added, vetoed := map[identity]bool{}, map[identity]bool{}
	for _, c := range Of(further) {
		if i, known := cs.index[cs.identify(c)]; !c.Negated && (!known || i >= cs.Given || cs.All[i].added) {
			added[cs.identify(c)] = true
		}
	}
	for _, c := range Of(slices.Concat(alignments, further)) {
		if c.Negated {
			vetoed[cs.identify(c)] = true
		}
	}
	return maps.Equal(vetoed, cs.vetoed) && len(added) == cs.Added &&
		!slices.ContainsFunc(cs.All[:cs.Given], func(c Candidate) bool { return c.added && !added[cs.identify(c.Correspondence)] })
}

// Of lists the correspondences of some alignments.
func Of(alignments []*alignment.Alignment) (all []alignment.Correspondence) {
	for _, a := range alignments {
		all = append(all, a.Correspondences...)
	}
	return all
}

// isMatch leaves out what --one-to-one has no say in: a relation such as skos:closeMatch, SSSOM's
// record that an entity has no match, and a restriction such as "A < part_of some T".
func (c *Candidate) isMatch() bool {
	const noTermFound = "https://w3id.org/sssom/NoTermFound"
	return (isLogical(c.Relation) || c.isExact() || c.isUnrelated()) && c.Source != noTermFound && c.Target != noTermFound && complexOf(&c.Correspondence).MatchesEnds()
}

// isExact counts a match across species, which it is even where no taxon gives it a reading.
func (c *Candidate) isExact() bool {
	return c.Relation == alignment.Equivalent || strings.HasSuffix(string(c.Relation), "crossSpeciesExactMatch")
}

// claim is an end, as far as one other vocabulary is concerned. An IRI that two ontologies share is an end in each.
type claim struct {
	iri          owl.Term
	own, towards vocabulary.Membership
	// rule is 0 for one-to-one, and then counts through AtMostOne. Below 0, it stands for a whole and its halves.
	rule int32
}

func (cs *Set) addClaims(columns []cuttingplane.Candidate, constraints Constraints) {
	numbers := map[claim]int{}
	for i := range cs.All {
		c := &cs.All[i]
		add := func(key claim) {
			number, known := numbers[key]
			if !known {
				number, numbers[key] = len(numbers), len(numbers)
			}
			if !slices.Contains(columns[i].Claims, number) {
				columns[i].Claims = append(columns[i].Claims, number)
			}
		}
		if constraints.OneToOne && c.isMatch() {
			from, to := cs.Vocabularies.Ends(c.Ends[0], c.Ends[1])
			add(claim{c.Ends[0], from, to, 0})
			add(claim{c.Ends[1], to, from, 0})
		} else if c.Halves != nil || c.whole != i || c.isPair {
			add(claim{rule: ^int32(c.whole)})
		}
		for rule, within := range constraints.AtMostOne {
			for end, iri := range c.Ends {
				if c.isExact() && c.isMatch() && within(c.Ends[1-end]) && !within(iri) {
					add(claim{iri: iri, rule: int32(rule + 1)})
				}
			}
		}
	}
}

// AddHalves gives each = between classes or properties its two directions as further candidates.
func (cs *Set) AddHalves(share float64) {
	cs.share = share
	for whole := range cs.Given {
		c := cs.All[whole]
		if !c.Reading.BothWays || c.Confidence < 0 || c.Reading.Narrower == c.Reading.Wider || cs.signature.Kind(c.Reading.Narrower) == owl.NamedIndividual {
			continue
		}
		for _, relation := range []alignment.Relation{alignment.Narrower, alignment.Wider} {
			half := c
			half.Relation, half.Confidence, half.Weight, half.added = relation, share*c.Confidence, share*c.Weight, false
			key := identityOf(&half.Correspondence, half.Ends)
			if _, half.redundant = cs.index[key]; !half.redundant {
				cs.index[key] = len(cs.All)
			}
			cs.resolve(&half)
			cs.All[whole].Halves = append(cs.All[whole].Halves, len(cs.All))
			cs.All = append(cs.All, half)
		}
	}
}

// Parts returns some candidates, sorted, with each that has halves replaced by those.
func (cs *Set) Parts(wholes []int) []int {
	return slices.Compact(slices.DeleteFunc(cs.WithHalves(wholes), func(c int) bool { return cs.All[c].Halves != nil }))
}

// WithHalves returns some sorted candidates and their halves, sorted.
func (cs *Set) WithHalves(wholes []int) []int {
	all := slices.Clone(wholes)
	for _, c := range wholes {
		all = append(all, cs.All[c].Halves...)
	}
	slices.Sort(all)
	return all
}
