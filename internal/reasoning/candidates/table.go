package candidates

import (
	"cmp"
	"math"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// Pair is a row of a probability table. Its likeliest reading is one of the Given candidates, and the whole of the others.
type Pair struct {
	File    string
	Chances record.Chances
	// Readings has the candidate for each of record.TableRelations. Until AddReadings, each is the likeliest.
	Readings [4]int
}

// Equivalence is the position of = among a pair's readings.
const Equivalence = 2

// Among returns the position of the reading that some sorted candidates have, or -1.
func (p *Pair) Among(chosen []int) int {
	return slices.IndexFunc(p.Readings[:], func(c int) bool {
		_, found := slices.BinarySearch(chosen, c)
		return found
	})
}

// IsRestricted reports whether some reading is ruled out.
func (p *Pair) IsRestricted(columns []cuttingplane.Candidate) bool {
	return slices.ContainsFunc(p.Readings[:], func(c int) bool { return columns[c].Reject })
}

// Likeliest returns the candidate of the likeliest reading.
func (p *Pair) Likeliest() int { return p.Readings[p.Chances.Likeliest()] }

// asPair returns the row of a probability table with its own relation for "none of these", and any other row as it is.
func asPair(c *alignment.Correspondence) (_ *alignment.Correspondence, isPair bool) {
	if isPair = private.Of(c).Chances != nil; isPair && c.Negated {
		c = new(*c)
		c.Relation, c.Negated = record.Unrelated, false
	}
	return c, isPair
}

func (c *Candidate) unordered() [2]owl.Term {
	return [2]owl.Term{min(c.Ends[0], c.Ends[1]), max(c.Ends[0], c.Ends[1])}
}

// notePair remembers the first row of each pair. It reports whether a row that is only to be kept names a reading of one.
func (cs *Set) notePair(c *Candidate) (namesReading bool) {
	_, known := cs.pairRows[c.unordered()]
	if c.isPair && !known {
		cs.pairRows[c.unordered()] = len(cs.rows)
	}
	return known && c.added && !c.Negated && complexOf(&c.Correspondence) == nil && slices.Contains(record.TableRelations[:], string(c.Relation))
}

// IsReading reports whether it is one of a pair's.
func (c *Candidate) IsReading() bool { return c.isPair }

func (c *Candidate) isUnrelated() bool { return c.isPair && c.Relation == record.Unrelated }

// findPairs refuses what has no probability: a pair with two rows or one end, and one that is not of two classes.
func (cs *Set) findPairs(alignments []*alignment.Alignment) error {
	for i, r := range cs.rows {
		if !r.isPair {
			continue
		}
		c := &cs.All[r.candidate]
		key := c.unordered()
		var problem *diag.Error
		if first := cs.pairRows[key]; first != i {
			earlier := cs.rows[first]
			problem = diag.Errorf(r.Line, "the pair of %s and %s is also at %s:%d", r.Source, r.Target, alignments[earlier.alignment].File, earlier.Line).
				WithHint("give each pair one row, either way round")
		} else if key[0] == key[1] {
			problem = diag.Errorf(r.Line, "the row pairs %s with itself", r.Source).WithHint("remove it")
		} else if cs.kindOf(key[0]) != owl.Class || cs.kindOf(key[1]) != owl.Class {
			problem = diag.Errorf(r.Line, "%s and %s are not both classes", r.Source, r.Target).WithHint("a probability table is about classes only")
		}
		if problem != nil {
			return diag.InFile(alignments[r.alignment].File, problem)
		}
		cs.Pairs = append(cs.Pairs, Pair{File: alignments[r.alignment].File, Chances: *private.Of(r.Correspondence).Chances, Readings: [4]int{r.candidate, r.candidate, r.candidate, r.candidate}})
		private.Of(&c.Correspondence).Chances = nil // a result is an alignment like any other
	}
	return nil
}

// strictly returns what a reading of a pair denies, so that just one of the four is true.
func (cs *Set) strictly(candidate int) []Denial {
	c := &cs.All[candidate]
	source, target := cs.signature.FindEntity(owl.Class, c.Ends[0]), cs.signature.FindEntity(owl.Class, c.Ends[1])
	switch c.Relation {
	case alignment.Equivalent:
		return nil
	case record.Unrelated:
		return apart(source, target, candidate, `"none" says that neither is under the other`)
	default:
		return []Denial{{hybrid.Reading{Narrower: source, Wider: target, BothWays: true}, candidate, "in a probability table < and > are strict"}}
	}
}

// AddReadings gives each pair its other three readings as further candidates, and weighs all four by how much likelier
// they are than the least likely that is possible. No weight is then negative, and the total differs from the logarithm
// of the joint probability by a constant. It refuses a table that comes with other correspondences.
func (cs *Set) AddReadings(alignments []*alignment.Alignment) error {
	for _, r := range cs.rows {
		if !r.isPair && !r.Negated && int(r.alignment) < len(alignments) {
			return diag.InFile(alignments[r.alignment].File, diag.Errorf(r.Line, "a confidence cannot be weighed against a probability table").
				WithHint("give these correspondences rows in the table, or if they are certain use --keep"))
		}
	}
	for i := range cs.All {
		cs.All[i].Weight = 0 // those that are only there to be kept have no probability
	}
	pairs := cs.PairsByStrength()
	for _, i := range record.ByCaution {
		for _, at := range pairs {
			p := &cs.Pairs[at]
			if i != p.Chances.Likeliest() {
				p.Readings[i] = cs.addReading(p.Likeliest(), alignment.Relation(record.TableRelations[i]))
			}
			c := &cs.All[p.Readings[i]]
			c.Confidence, c.Weight = p.Chances[i], max(math.Log(p.Chances[i])-p.Floor(), 0)
		}
	}
	return nil
}

// PairsByStrength returns the positions of the pairs in an order that does not depend on that of the rows.
func (cs *Set) PairsByStrength() []int {
	order := make([]int, len(cs.Pairs))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(cs.Pairs[a].Likeliest(), cs.Pairs[b].Likeliest()) })
	return order
}

// SetBonuses sees to it that an optimum has a reading for every pair, though the programme only packs.
//
// A pair that is left out can always be given the reading that follows from the others, unless that one is ruled out. So
// the readings of a restricted pair get a bonus that outweighs all else in its component.
func (cs *Set) SetBonuses(components [][]int) {
	for _, component := range components {
		most := 0.0
		for _, i := range component {
			most += cs.All[cs.Pairs[i].Likeliest()].Weight
		}
		for _, i := range component {
			cs.All[cs.Pairs[i].Likeliest()].bonus = 2*most + 1
		}
	}
}

func (cs *Set) addBonuses(columns []cuttingplane.Candidate) {
	for _, p := range cs.Pairs {
		if p.IsRestricted(columns) {
			for _, c := range p.Readings {
				columns[c].Weight += cs.All[p.Likeliest()].bonus
			}
		}
	}
}

// TrueMargin returns what it costs to force a Given candidate, from what it costs in the programme. That is infinite if it
// loses a bonus, since some pair is then left without a reading.
func (cs *Set) TrueMargin(candidate int, cost float64) float64 {
	if bonus := cs.All[candidate].bonus; bonus > 0 && cost > bonus/2 {
		return math.Inf(1)
	}
	return cost
}

// Floor is the logarithm of the least probability that is not 0.
func (p *Pair) Floor() float64 {
	return math.Log(slices.Min(slices.DeleteFunc(slices.Clone(p.Chances[:]), func(chance float64) bool { return chance == 0 })))
}

func (cs *Set) addReading(likeliest int, relation alignment.Relation) int {
	c := cs.All[likeliest]
	c.Relation = relation
	cs.resolve(&c)
	cs.index[identityOf(&c.Correspondence, c.Ends)], cs.All = len(cs.All), append(cs.All, c)
	cs.Denials = append(cs.Denials, cs.strictly(len(cs.All)-1)...)
	return len(cs.All) - 1
}

// ChosenReadings returns the one that some candidates have of each pair, by its likeliest.
func (cs *Set) ChosenReadings(chosen []int) map[int]*Candidate {
	readings := map[int]*Candidate{}
	for _, c := range chosen {
		if cs.All[c].isPair {
			readings[cs.All[c].whole] = &cs.All[c]
		}
	}
	return readings
}

// AreReadingsOfOnePair reports whether a conflict is only that a pair has one reading.
func (cs *Set) AreReadingsOfOnePair(conflict []int) bool {
	return len(conflict) == 2 && cs.All[conflict[0]].isPair && cs.All[conflict[0]].whole == cs.All[conflict[1]].whole
}
