// Package candidates reads the correspondences of some alignments as the columns of a repair: each once, with its
// logical reading and the constraints that the options put on it. It also turns a choice back into rows.
package candidates

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// The ways to have no logical reading.
const (
	UnknownEntity   = "unknown-entity"
	DifferentKinds  = "different-kinds"
	UnknownRelation = "unknown-relation"
)

// Candidate is a distinct correspondence with its logical reading.
type Candidate struct {
	alignment.Correspondence
	// Ends has the IRIs of its source and target, and Undeclared counts those that are in no ontology.
	Ends       [2]owl.Term
	Undeclared int
	// Weight is what choosing it adds to the score. Credence is its confidence under SSSOM's model, and its weight by default.
	Weight, Credence float64
	Reading          hybrid.Reading
	Unresolved       string  // why it has none, if so
	alignment        int32   // the position of a veto's own
	added            bool    // it is to be kept, and the alignments lack it
	isPair           bool    // it is a reading of a Pair
	bonus            float64 // see SetBonuses

	// An = that may be weakened has two halves, which have it for their whole. Any other candidate is its own
	// whole. A half is redundant if the input has the same correspondence by itself.
	redundant bool
	Halves    []int
	whole     int
}

// identity is the same for a correspondence and its mirror image, however their ends are spelt.
type identity struct {
	first, second owl.Term
	relation      alignment.Relation
	// shape stands for the expressions around the ends, if there are any.
	shape uint64
}

func identityOf(c *alignment.Correspondence, ends [2]owl.Term) identity {
	shapes := shapesOf(c)
	forth, back := shapes[0]+3*shapes[1], shapes[1]+3*shapes[0]
	switch {
	case c.Relation == alignment.Wider:
		return identity{ends[1], ends[0], alignment.Narrower, back}
	case (c.Relation == alignment.Equivalent || c.Relation == record.Unrelated) && (ends[1] < ends[0] || ends[1] == ends[0] && back < forth):
		return identity{ends[1], ends[0], c.Relation, back}
	default:
		return identity{ends[0], ends[1], c.Relation, forth}
	}
}

// mirrored swaps the ends if the relation is one of the matches that say the same either way round, and have no reading.
func (key identity) mirrored() identity {
	for _, symmetric := range []string{"closematch", "relatedmatch", "exactmatch"} {
		if strings.HasSuffix(strings.ToLower(string(key.relation)), symmetric) {
			key.first, key.second = key.second, key.first
		}
	}
	return key
}

// identify gives None for an end that the set has not met.
func (cs *Set) identify(c alignment.Correspondence) identity {
	return identityOf(&c, [2]owl.Term{cs.signature.FindIRI(cs.IRIOf(c.Source)), cs.signature.FindIRI(cs.IRIOf(c.Target))})
}

// IRIOf returns the IRI that an alignment means by an identifier.
func (cs *Set) IRIOf(identifier string) string { return cs.Vocabularies.IRI(identifier) }

// Set holds each correspondence once, strongest first, in an order that does not depend on the order of the input.
type Set struct {
	All []Candidate
	// Given is how many of All are not halves, Added how many are only there to be kept.
	Given, Added, Duplicates int
	// Vetoes holds the negated correspondences.
	Vetoes  []Candidate
	Denials []Denial
	// Pairs holds the rows of probability tables, in their order.
	Pairs        []Pair
	Vocabularies *vocabulary.Index
	// Notes has a line for each thing beside the confidences that was used for the credences, or passed over.
	Notes []string

	signature *owl.Ontology
	index     map[identity]int
	vetoed    map[identity]bool
	pairRows  map[[2]owl.Term]int
	// rows holds the input in its order: every correspondence, repeat and veto.
	rows []row
	// share is what a half has of its whole's weight.
	share float64
}

// Gather reads some alignments, and adds from further ones what those lack. Entities that they relate and the merged
// ontologies lack are made there. Counted says that matches are to be counted, for which they need no logical reading.
func Gather(merged *owl.Ontology, sides []vocabulary.Side, alignments, further []*alignment.Alignment, counted bool) (*Set, error) {
	size, all := 0, slices.Concat(alignments, further)
	prefixes := make([]curie.Map, len(all))
	for i, a := range all {
		size, prefixes[i] = size+len(a.Correspondences), private.Of(a).Readings.Declared()
	}
	cs := &Set{
		All: make([]Candidate, 0, size), Vocabularies: vocabulary.New(merged, sides, prefixes),
		signature: merged, index: make(map[identity]int, size), vetoed: map[identity]bool{}, pairRows: map[[2]owl.Term]int{}, rows: make([]row, 0, size),
	}
	for i, a := range all {
		for j := range a.Correspondences {
			c, isPair := &a.Correspondences[j], false
			if i < len(alignments) {
				c, isPair = asPair(c)
			}
			if err := checkConfidence(c); err != nil {
				return nil, diag.InFile(a.File, err)
			}
			cs.take(row{Correspondence: c, isPair: isPair, verbatim: a.Format.IsSSSOM(), alignment: int32(i)}, i >= len(alignments))
		}
	}
	cs.declareEnds()
	for _, list := range [][]Candidate{cs.All, cs.Vetoes} {
		for i := range list {
			cs.resolve(&list[i])
		}
	}
	if err := cs.checkBearing(all, counted); err != nil {
		return nil, err
	}
	cs.sortByStrength()
	if err := cs.findPairs(all); err != nil {
		return nil, err
	}
	cs.weighByCredence(all, len(alignments))
	cs.Denials, cs.Vocabularies.LabelOfUndeclared = cs.denials(all), cs.rowLabels()
	return cs, nil
}

func (cs *Set) take(r row, isFurther bool) {
	c := Candidate{Correspondence: *r.Correspondence, Ends: [2]owl.Term{cs.Vocabularies.Adopt(r.Source), cs.Vocabularies.Adopt(r.Target)}, added: isFurther, isPair: r.isPair}
	if cs.notePair(&c) {
		return
	}
	key := identityOf(r.Correspondence, c.Ends)
	held, repeated := cs.index[key]
	switch {
	case r.Negated:
		c.alignment = r.alignment
		cs.Vetoes, cs.vetoed[key] = append(cs.Vetoes, c), true
	case !repeated:
		held, cs.index[key], cs.All = len(cs.All), len(cs.All), append(cs.All, c)
		cs.Vocabularies.Relate(c.Ends[0], c.Ends[1])
		if isFurther {
			cs.Added++
		}
	case !isFurther:
		cs.Duplicates++
		confidence := max(cs.All[held].Confidence, r.Confidence)
		if r.Source < cs.All[held].Source {
			// Which way round it stands has a part in breaking ties, so that must not go by which row came first.
			cs.All[held] = c
		}
		cs.All[held].Confidence = confidence
	}
	if r.candidate = held; !isFurther || !repeated && !r.Negated {
		cs.rows = append(cs.rows, r)
	}
}

// sortByStrength sorts positions, as a candidate is too large to be moved often.
func (cs *Set) sortByStrength() {
	type ranked struct {
		confidence float64
		at         int
	}
	order, position := make([]ranked, len(cs.All)), make([]int, len(cs.All)+1)
	for i := range order {
		order[i] = ranked{cs.All[i].Confidence, i}
	}
	slices.SortFunc(order, func(a, b ranked) int {
		if a.confidence != b.confidence {
			return cmp.Compare(b.confidence, a.confidence)
		}
		return cmp.Or(CompareStrength(cs.All[a.at].Correspondence, cs.All[b.at].Correspondence), a.at-b.at)
	})
	sorted := make([]Candidate, len(order))
	for i, r := range order {
		sorted[i], position[r.at] = cs.All[r.at], i
		sorted[i].whole = i
	}
	for key, at := range cs.index {
		cs.index[key] = position[at]
	}
	for i := range cs.rows {
		cs.rows[i].candidate = position[cs.rows[i].candidate]
	}
	cs.All, cs.Given = sorted, len(sorted)
}

// Only returns a set of just some candidates, to reason under.
func (cs *Set) Only(chosen []int) *Set {
	other := &Set{Given: len(chosen), Vetoes: cs.Vetoes, Vocabularies: cs.Vocabularies, signature: cs.signature}
	for _, c := range chosen {
		other.All = append(other.All, cs.All[c])
	}
	return other
}

// IsVetoed reports whether a negated correspondence rules one out.
func (cs *Set) IsVetoed(c alignment.Correspondence) bool {
	key := cs.identify(c)
	return cs.vetoed[key] || cs.vetoed[key.mirrored()]
}

// Same reports whether two correspondences say the same, perhaps from opposite ends.
func (cs *Set) Same(a, b alignment.Correspondence) bool { return cs.identify(a) == cs.identify(b) }

// mostConfidence keeps the solvers' tolerance, which is relative to the heaviest weight, below a thousandth.
const mostConfidence = 1e6

func checkConfidence(c *alignment.Correspondence) error {
	switch {
	case math.IsNaN(c.Confidence) || math.IsInf(c.Confidence, 0):
		return diag.Errorf(c.Line, "the confidence %v is not a finite number", c.Confidence)
	case math.Abs(c.Confidence) > mostConfidence:
		return diag.Errorf(c.Line, "the confidence %v is beyond the limit of a million", c.Confidence).
			WithHint("scale the confidences down, or use --keep for what must stay")
	default:
		return nil
	}
}

func isLogical(r alignment.Relation) bool {
	return r == alignment.Equivalent || r == alignment.Narrower || r == alignment.Wider
}

// CompareStrength is the order that breaks ties: by confidence, then by source, target, relation and expressions.
func CompareStrength(a, b alignment.Correspondence) int {
	if a.Confidence != b.Confidence {
		return cmp.Compare(b.Confidence, a.Confidence)
	}
	if order := cmp.Or(strings.Compare(a.Source, b.Source), strings.Compare(a.Target, b.Target), cmp.Compare(a.Relation, b.Relation)); order != 0 {
		return order
	}
	first, second := shapesOf(&a), shapesOf(&b)
	return slices.Compare(first[:], second[:])
}

// Readings lists the logical reading of each candidate.
func (cs *Set) Readings() []hybrid.Reading {
	readings := make([]hybrid.Reading, len(cs.All))
	for i, c := range cs.All {
		readings[i] = c.Reading
	}
	return readings
}

// Correspondences looks up some candidates.
func (cs *Set) Correspondences(indices []int) []alignment.Correspondence {
	list := make([]alignment.Correspondence, len(indices))
	for i, index := range indices {
		list[i] = cs.All[index].Correspondence
	}
	return list
}
