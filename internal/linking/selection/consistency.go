package selection

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/linking/abox"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// The claims about the merge under the links. The root package documents them.
const (
	Proved    = "proved"
	Preserved = "preserved"
	Unknown   = "unknown"
)

// Repair finds the best subset of the offered links, with all the kept ones, under which an ontology is consistent.
// isWhole says that the ontology is the whole merge, and not an excerpt.
type Repair func(ctx context.Context, o *owl.Ontology, isWhole bool, offered, kept *alignment.Alignment) (Verdict, error)

// Verdict is what a Repair found.
type Verdict struct {
	// Contradiction, if set, words the axioms that are inconsistent without any link.
	Contradiction string
	// Conflicts holds the links that must go.
	Conflicts []Conflict
	// Unkeepable comes with an error, if that is about kept links which cannot go together.
	Unkeepable []alignment.Correspondence
	// Unfinished says that the others were not all shown to be consistent.
	Unfinished, Optimal bool
}

// Conflict is a link that a Repair removed, for the sake of some others.
type Conflict struct {
	Link    alignment.Correspondence
	Reason  string
	Against []alignment.Correspondence
}

// Checked is links without those that would make the merge inconsistent.
type Checked struct {
	// Links and Removed are in the order of assign.ByEnds.
	Links       []assign.Pair
	Removed     []Removed
	Consistency string
	Unfinished  bool
	Warnings    []string
}

// Removed is a link that was selected and then left out.
type Removed struct {
	assign.Pair
	abox.Clash
}

// Consistent returns the links to keep, and those of the others with the highest total score that leave the
// merge consistent.
func Consistent(ctx context.Context, merge *abox.Merge, links, keep []assign.Pair, repair Repair) (*Checked, error) {
	c := &linkCheck{merge: merge, findRepair: repair, kept: map[linkEnds]bool{}}
	for _, link := range keep {
		c.kept[endsOf(link)] = true
	}
	c.Links, c.Consistency = slices.Concat(links, keep), Preserved
	slices.SortStableFunc(c.Links, assign.ByEnds)
	c.Links = slices.CompactFunc(c.Links, func(a, b assign.Pair) bool { return assign.ByEnds(a, b) == 0 })
	if danger := merge.Danger(); danger != abox.NoDanger && len(c.Links) > 0 {
		if err := c.check(ctx, danger); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(c.Links, assign.ByEnds)
	slices.SortFunc(c.Removed, func(a, b Removed) int { return assign.ByEnds(a.Pair, b.Pair) })
	return &c.Checked, nil
}

// mostAssertions keeps a repair of the whole merge within about 5 GB.
const mostAssertions = 2_000_000

type linkCheck struct {
	Checked
	merge      *abox.Merge
	boxes      *abox.Boxes
	kept       map[linkEnds]bool
	findRepair Repair
}

type linkEnds struct{ source, target int32 }

func endsOf(link assign.Pair) linkEnds { return linkEnds{int32(link.Source), int32(link.Target)} }

func (c *linkCheck) check(ctx context.Context, danger abox.Danger) (err error) {
	if c.boxes, err = c.merge.Entail(ctx); err != nil {
		return err
	}
	invalid := map[int]abox.Clash{}
	for i, link := range c.Links {
		if !c.boxes.Valid(link.Source, link.Target) {
			invalid[i] = abox.Clash{Reason: c.boxes.Objection(link.Source, link.Target)}
		}
	}
	if err := c.remove(invalid); err != nil {
		return err
	}
	if c.boxes.Contradictory {
		return c.fallBack("a data set contradicts the schema even without them")
	}
	if danger == abox.DisjointTypes {
		return c.repairKnots(ctx)
	}
	whole, err := c.merge.Whole(mostAssertions)
	if errors.Is(err, abox.ErrTooLarge) {
		return c.fallBack("more than " + prose.Number(mostAssertions) + " assertions bear on them, which is too many for the tableau")
	} else if err != nil {
		return err
	}
	all := make([]int, len(c.Links))
	for i := range all {
		all[i] = i
	}
	c.Consistency = Proved
	return c.repair(ctx, whole, all, true)
}

func (c *linkCheck) repairKnots(ctx context.Context) error {
	knotted, excerpt, consistent := c.boxes.Knots(c.Links)
	switch {
	case !consistent:
		return c.fallBack("even without them, the data sets give one individual types that exclude each other")
	case len(knotted) == 0:
		return nil
	default:
		return c.repair(ctx, excerpt, knotted, false)
	}
}

// repair repairs the links at some positions, over an ontology.
func (c *linkCheck) repair(ctx context.Context, o *owl.Ontology, positions []int, isWhole bool) error {
	ends, offered, kept := owl.New(owl.LogicAndLabels), &alignment.Alignment{}, &alignment.Alignment{}
	for rank, i := range positions {
		link := c.Links[i]
		// Repair breaks ties by IRI, which must have no say here. So the earlier link is the stronger, by far less
		// than the solvers' tolerance.
		each := alignment.Correspondence{
			Source: c.merge.Name(0, link.Source), Target: c.merge.Name(1, link.Target), Relation: alignment.Equivalent,
			Confidence: float64(link.Score) + float64(len(positions)-rank)*0x1p-52,
		}
		ends.Named(owl.NamedIndividual, each.Source)
		ends.Named(owl.NamedIndividual, each.Target)
		offered.Correspondences = append(offered.Correspondences, each)
		if c.kept[endsOf(link)] {
			kept.Correspondences = append(kept.Correspondences, each)
		}
	}
	verdict, err := c.findRepair(ctx, owl.Merge(o, ends), isWhole, offered, kept)
	index := sync.OnceValue(func() offerIndex { return indexOf(offered, positions) }) // most repairs remove nothing
	if len(verdict.Unkeepable) > 0 {
		return &abox.KeepError{Links: c.linksOf(verdict.Unkeepable, index()), Err: err}
	} else if err != nil {
		return err
	}
	if verdict.Contradiction != "" {
		return c.fallBack("the merge is inconsistent even without them, by " + verdict.Contradiction)
	}
	return c.apply(verdict, index)
}

// offerIndex has the positions of the links that each offered correspondence stands for. A link and its mirror image
// are one correspondence.
type offerIndex map[[2]string][]int

func unordered(c alignment.Correspondence) [2]string {
	return [2]string{min(c.Source, c.Target), max(c.Source, c.Target)}
}

func indexOf(offered *alignment.Alignment, positions []int) offerIndex {
	index := offerIndex{}
	for rank, each := range offered.Correspondences {
		index[unordered(each)] = append(index[unordered(each)], positions[rank])
	}
	return index
}

func (c *linkCheck) linksOf(list []alignment.Correspondence, index offerIndex) (links []assign.Pair) {
	for _, each := range list {
		for _, position := range index[unordered(each)] {
			links = append(links, c.Links[position])
		}
	}
	return links
}

// apply removes what a repair found in conflict. What it had no time for stays, and then nothing is claimed.
func (c *linkCheck) apply(verdict Verdict, index func() offerIndex) error {
	clashes := map[int]abox.Clash{}
	for _, conflict := range verdict.Conflicts {
		for _, position := range index()[unordered(conflict.Link)] {
			clashes[position] = abox.Clash{Reason: conflict.Reason, Against: c.linksOf(conflict.Against, index())}
		}
	}
	if err := c.remove(clashes); err != nil {
		return err
	}
	if verdict.Unfinished {
		c.Unfinished = true
		return c.fallBack("the time ran out; raise the time limit")
	}
	if !verdict.Optimal {
		c.Warnings = append(c.Warnings, "the time ran out, so more links may have been removed than consistency requires")
	}
	return nil
}

// fallBack removes, weakest first, the links that clash with others in the types and relations of the A-Boxes.
func (c *linkCheck) fallBack(cause string) error {
	c.Consistency = Unknown
	c.Warnings = append(c.Warnings, "the links are not proved consistent, and only those with clashing types, values or relations were removed: "+cause)
	strength := func(link assign.Pair) float32 {
		if c.kept[endsOf(link)] {
			return 2
		}
		return link.Score
	}
	slices.SortStableFunc(c.Links, func(a, b assign.Pair) int { return cmp.Compare(strength(b), strength(a)) })
	return c.remove(c.boxes.Screen(c.Links))
}

// remove takes out the links at some positions, unless one is to be kept.
func (c *linkCheck) remove(clashes map[int]abox.Clash) error {
	left := c.Links[:0]
	for i, link := range c.Links {
		switch clash, removed := clashes[i]; {
		case !removed:
			left = append(left, link)
		case c.kept[endsOf(link)]:
			return c.merge.CannotKeep(link, clash.Reason, clash.Against...)
		default:
			c.Removed = append(c.Removed, Removed{link, clash})
		}
	}
	c.Links = left
	return nil
}
