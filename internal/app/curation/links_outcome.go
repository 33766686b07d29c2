package curation

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/linkset"
	"github.com/coalign/coalign/internal/linking/selection"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
)

// The causes that only links have. A link that is removed as inconsistent has no axioms to draw, as a conflict would.
const (
	causeDuplicate  coalign.Cause = "duplicate"
	causePassedOver coalign.Cause = "passed-over"
	causeNoLink     coalign.Cause = "no-link"
)

// score adds up the rows' own scores, so that keeping a link that was chosen anyway changes nothing.
func (c *Choice) score() (total float64) {
	for _, p := range private.Of(c.Linked).Links {
		if row, isGiven := c.links.rows[p.Ends()]; isGiven {
			total += linkset.Confidence(c.links.pairs[row].Score)
		}
	}
	return total
}

func (c *Choice) outcome() page.Outcome {
	l := c.links
	o := page.Outcome{Summary: l.summarize(c.Linked, c.IsDecided), Unresolved: map[coalign.Unresolved][]int{}, Removals: c.removals()}
	if c.file != nil {
		o.Decisions = l.Table.Decided(c.file)
	}
	count, nearMisses := len(c.Links.Correspondences), 0
	for _, removal := range o.Removals {
		if removal.Cause == page.Dropped {
			nearMisses++
		}
	}
	o.Figures = []page.Figure{
		{Value: prose.Number(count), Caption: prose.Agree(count, "link", "links")},
		{Value: prose.Number(len(o.Removals) - nearMisses), Caption: "left out"},
		{Value: prose.Number(nearMisses), Caption: prose.Agree(nearMisses, "near miss", "near misses")},
		{Value: prose.Score(c.score()), Caption: "total score"},
	}
	return o
}

// byInstance has some pairs under each of their ends.
type byInstance struct{ source, target map[dataset.ID][]assign.Pair }

func indexPairs(pairs []assign.Pair) byInstance {
	x := byInstance{map[dataset.ID][]assign.Pair{}, map[dataset.ID][]assign.Pair{}}
	for _, p := range pairs {
		x.source[p.Source], x.target[p.Target] = append(x.source[p.Source], p), append(x.target[p.Target], p)
	}
	return x
}

// mostRivals bounds a list that would be quadratic among many duplicates.
const mostRivals = 10

func (x byInstance) rivals(p assign.Pair) []assign.Pair {
	first := func(pairs []assign.Pair) []assign.Pair { return pairs[:min(len(pairs), mostRivals)] }
	return slices.DeleteFunc(slices.Concat(first(x.source[p.Source]), first(x.target[p.Target])), func(q assign.Pair) bool { return q.Ends() == p.Ends() })
}

// removals says of each row that is no link why not.
func (c *Choice) removals() (removals []page.Removal) {
	l, record := c.links, private.Of(c.Linked)
	open := l.content.Under(nil, c.rejected).Pairs
	links, candidates := indexPairs(record.Links), sync.OnceValue(func() byInstance { return indexPairs(open) })
	inconsistent := map[assign.Pair]selection.Removed{}
	for _, removed := range record.Inconsistent {
		inconsistent[removed.Ends()] = removed
	}
	for row, p := range l.pairs {
		if has(record.Links, p) {
			continue
		}
		add := func(cause coalign.Cause, reason string, against ...assign.Pair) {
			removals = append(removals, page.Removal{Row: row, Cause: cause, Reason: reason, Against: l.rowsOf(against...)})
		}
		clash, isInconsistent := inconsistent[p.Ends()]
		isOneToOne := record.Method != selection.Threshold
		switch rivals := links.rivals(p); {
		case c.rejected[p.Ends()]:
			add(coalign.CauseRejected, "is rejected")
		case !has(open, p):
			add(page.Dropped, fmt.Sprintf("scores less than the threshold of %v", c.Threshold))
		case isInconsistent:
			add(page.Inconsistent, afterIt(clash.Reason), clash.Against...)
		case isOneToOne && len(rivals) > 0:
			add(coalign.CauseOneToOne, "shares an instance with a link that was chosen, and the links are one-to-one", rivals...)
		case isOneToOne && l.content.IsAmbiguous(p):
			add(causeDuplicate, "has an instance with an exact duplicate, so nothing says which of them is meant", candidates().rivals(p)...)
		default:
			add(causePassedOver, passedOver[record.Method], candidates().rivals(p)...)
		}
	}
	for _, void := range c.void {
		removals = append(removals, page.Removal{Row: l.Table.Add(void), Cause: causeNoLink, Reason: "is no = between an instance of each data set, and so no link"})
	}
	return removals
}

// passedOver says why a selection leaves out a pair although both its instances stay free.
var passedOver = map[string]string{
	selection.Optimal:  lostToRemoved,
	selection.Greedy:   lostToRemoved,
	selection.Mutual:   "is not strictly the best pair of both its instances",
	selection.ABox:     notInOverlap,
	selection.Spectral: notInOverlap,
}

const (
	lostToRemoved = "gave way to a rival that was then left out itself"
	notInOverlap  = "is not in the valid choice with the highest weighted overlap that was found"
)

func has(pairs []assign.Pair, p assign.Pair) bool {
	_, found := slices.BinarySearchFunc(pairs, p, assign.ByEnds)
	return found
}

func afterIt(sentence string) string {
	if rest, found := strings.CutPrefix(sentence, "it "); found {
		return rest
	}
	return "would make the merge inconsistent: " + sentence
}
