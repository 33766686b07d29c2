package evaluation

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/alignment"
)

// Options says which correspondences of the alignment count. The zero value counts all.
type Options struct {
	// Threshold, if set, is the least confidence that counts.
	Threshold *float64
	// Partial counts a correspondence only if the reference has its source as a source or its target as a target.
	Partial bool
}

// Comparison is how an alignment stands to a reference.
type Comparison struct {
	Score
	// Relations scores each relation by itself, as seen from the reference's sources.
	Relations map[alignment.Relation]Score
	Adjustments
	// Asserted lists each correspondence that reaches the threshold once, whether or not the reference can judge it.
	Asserted []alignment.Correspondence
	// False is strongest first, and Missing in the order of the reference. Both are as their files have them.
	False, Missing []alignment.Correspondence
	// Disjoint says that the two have no source or no target in common, which is seldom the matcher's fault.
	Disjoint bool
	Marks    Marks

	reference  *reference
	partial    bool
	falsePairs []pair
}

// Adjustments counts the correspondences of the alignment that were not scored as they stood.
type Adjustments struct {
	Duplicates int `json:"duplicates"`
	// Negated counts the rows that say Not, and those that they rule out.
	Negated        int `json:"negated"`
	BelowThreshold int `json:"belowThreshold"`
	// Undecided counts those whose pair the reference marks with ?.
	Undecided int `json:"undecided"`
	// Uncovered counts those of which a partial reference has neither end.
	Uncovered int `json:"uncovered"`
	// Mirrored counts those that were read from their other end. Swapped says that the alignment as a whole was.
	Mirrored int  `json:"mirrored"`
	Swapped  bool `json:"swapped"`
}

// Compare scores an alignment. A correspondence is correct if the reference has the same ends and relation.
func Compare(answer, gold *alignment.Alignment, options Options) *Comparison {
	c := &Comparison{Relations: map[alignment.Relation]Score{}, reference: newReference(gold), partial: options.Partial}
	found := map[statement]bool{}
	for _, offered := range c.admit(claimsOf(answer), options.Threshold) {
		if c.reference.expects[offered.identity()] {
			found[offered.identity()] = true
			continue
		}
		c.tally(offered.relation, NewScore(1, 0, 0))
		c.False, c.falsePairs = append(c.False, offered.original), append(c.falsePairs, offered.pair)
	}
	for _, expected := range c.reference.expected {
		if found[expected.identity()] {
			c.tally(expected.relation, NewScore(1, 1, 1))
			continue
		}
		c.tally(expected.relation, NewScore(0, 1, 0))
		c.Missing = append(c.Missing, expected.original)
	}
	c.Score = NewScore(len(found)+len(c.False), len(c.reference.expected), len(found))
	c.Marks.expected = c.Expected
	slices.SortStableFunc(c.False, func(a, b alignment.Correspondence) int { return cmp.Compare(b.Confidence, a.Confidence) })
	return c
}

// admit returns the claims that are to be judged, and accounts for the others.
func (c *Comparison) admit(claims []claim, threshold *float64) (judged []claim) {
	c.Mirrored, c.Swapped = c.reference.orient(claims)
	asserted, _, duplicates := distill(claims)
	c.Disjoint = c.reference.isDisjointFrom(asserted)
	c.Duplicates, c.Negated = duplicates, len(claims)-len(asserted)-duplicates
	for _, offered := range asserted {
		isUndecided, isUncovered := c.reference.undecided[offered.pair.identity()], c.partial && !c.reference.covers(offered.statement)
		if !isUndecided && !isUncovered {
			c.Marks.list = append(c.Marks.list, mark{offered.original.Confidence, c.reference.expects[offered.identity()]})
		}
		switch {
		case threshold != nil && offered.original.Confidence < *threshold:
			c.BelowThreshold++
			continue
		case isUndecided:
			c.Undecided++
		case isUncovered:
			c.Uncovered++
		default:
			judged = append(judged, offered)
		}
		c.Asserted = append(c.Asserted, offered.original)
	}
	return judged
}

func (c *Comparison) tally(relation alignment.Relation, s Score) {
	c.Relations[relation] = c.Relations[relation].Plus(s)
}
