package evidence

import (
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
)

const (
	// equalNames is for = between equal labels, which are seldom homonyms within one domain. Names with nothing in
	// common say less, as many right correspondences have such.
	equalNames, unlikeNames = 3.5, -2
	// equalPropertyNames is less: the "name" of a person is not that of a city. Agreeing domains and ranges make up for it.
	equalPropertyNames = equalNames - agreeing
	// extendedName is for < from "sports event" to "event", and against the reverse.
	extendedName = 2
	// alikeNames is for < or > between equal labels, which rather suggest =.
	alikeNames = 1.5
	// betterRival is for each end that has nothing in common with the other, and the very name of a third.
	betterRival = -2
	// leastRival is the strength at which names begin to speak for a pair.
	leastRival = 0.6
	// equalDefinitions counts by the square of the cosine, since the definitions of siblings differ by a word or two.
	equalDefinitions = 2.5
	// A cross-reference may be to what is only related.
	reference, sharedReference = 2, 1
)

// claim is what a candidate says of its ends.
type claim uint8

const (
	same claim = iota
	narrower
	wider
	// loose is any other relation, and any between expressions. Likeness speaks for it, and its lack not against.
	loose
)

func (l *Ledger) claim(candidate int) claim {
	switch c := &l.set.All[candidate].Correspondence; {
	case private.Of(c).Complex != nil:
		return loose
	case c.Relation == alignment.Equivalent:
		return same
	case c.Relation == alignment.Narrower:
		return narrower
	case c.Relation == alignment.Wider:
		return wider
	default:
		return loose
	}
}

// extension is 1 if the names put the ends in the order that a claim does, −1 if in the other, and else 0.
func (c claim) extension(j *equivalence.Judgement) float64 {
	switch {
	case c != narrower && c != wider || j.Extends[0] == j.Extends[1]:
		return 0
	case j.Extends[0] == (c == narrower):
		return 1
	default:
		return -1
	}
}

// namesOdds is what names that match with some strength say of a claim.
func (c claim) namesOdds(strength float64, entities *lexicon.Lexicon, pair [2]lexicon.ID) float64 {
	// Half the words in common is what siblings have, so only what is nearly equal counts in favour.
	likeness, best := strength*strength, equalNames
	if isProperty(&entities.Entities[pair[0]]) && isProperty(&entities.Entities[pair[1]]) {
		best = equalPropertyNames
	}
	switch odds := unlikeNames + (best-unlikeNames)*likeness; c {
	case same:
		return odds
	case loose:
		return max(odds, 0)
	default:
		return alikeNames * likeness
	}
}

func (l *Ledger) weighAnnotations(entities *lexicon.Lexicon, pairs [][2]lexicon.ID) {
	for i, pair := range pairs {
		if isNamedByComment(&entities.Entities[pair[0]]) || isNamedByComment(&entities.Entities[pair[1]]) {
			l.judgements[i].Comparable = false // it may be a definition, whose wording says nothing against a pair
		}
	}
	l.addGivenRivals(entities, pairs)
	for i := range l.entries {
		e, j, claim := &l.entries[i], &l.judgements[i], l.claim(i)
		switch names := claim.namesOdds(float64(j.Strength), entities, pairs[i]); {
		case claim == same && j.Comparable:
			e.set(byNames, names)
			e.set(byRivals, betterRival*(lead(j, 0)+lead(j, 1)))
		case claim.extension(j) != 0:
			e.set(byNames, extendedName*claim.extension(j))
		default:
			e.set(byNames, max(names, 0))
		}
		e.set(byDefinitions, equalDefinitions*float64(j.Descriptions)*float64(j.Descriptions))
		if j.Refer {
			e.set(byReferences, reference)
		} else if j.ShareReference {
			e.set(byReferences, sharedReference)
		}
	}
}

func isNamedByComment(e *lexicon.Entity) bool {
	return len(e.Names) > 0 && e.Names[0].Kind == lexicon.RelatedSynonym &&
		slices.ContainsFunc(e.Descriptions, func(text string) bool { return strings.TrimSuffix(text, ".") == e.Names[0].Text })
}

func isProperty(e *lexicon.Entity) bool {
	return e.Kind == owl.ObjectProperty || e.Kind == owl.DataProperty
}

// lead is how far the rival of an end is ahead, on the scale of the names' evidence.
func lead(j *equivalence.Judgement, end int) float64 {
	rival, own := float64(j.Rivals[end].Strength), float64(j.Strength)
	return max(rival*rival-own*own, 0)
}

// addGivenRivals makes rivals of the equivalences from one entity into one vocabulary, whose names need not be equal.
func (l *Ledger) addGivenRivals(entities *lexicon.Lexicon, pairs [][2]lexicon.ID) {
	type seat struct {
		entity     lexicon.ID
		vocabulary int32
	}
	best := map[seat]equivalence.Rival{}
	each := func(visit func(s seat, j *equivalence.Judgement, end int)) {
		for i, pair := range pairs {
			for end := 0; end < 2 && l.judgements[i].Comparable && l.claim(i) == same; end++ {
				visit(seat{pair[end], entities.Entities[pair[1-end]].Vocabulary}, &l.judgements[i], end)
			}
		}
	}
	each(func(s seat, j *equivalence.Judgement, end int) {
		if j.Strength > max(best[s].Strength, leastRival) {
			best[s] = equivalence.Rival{Name: j.Names[1-end], Strength: j.Strength}
		}
	})
	each(func(s seat, j *equivalence.Judgement, end int) {
		if rival := best[s]; rival.Strength > j.Rivals[end].Strength {
			j.Rivals[end] = rival
		}
	})
}
