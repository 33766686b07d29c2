package candidates

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
)

// weighByCredence applies SSSOM's confidence model to the rows of the first given alignments. The others are to be
// kept, whatever they are worth.
func (cs *Set) weighByCredence(all []*alignment.Alignment, given int) {
	for i := range cs.All {
		cs.All[i].Weight, cs.All[i].Credence = cs.All[i].Confidence, cs.All[i].Confidence
	}
	m := credenceModel{combined: given > 1, reviews: map[int]mean{}, uses: map[use]tally{}}
	for _, r := range cs.rows {
		if a := r.assessment(); a != (sssom.Assessment{}) {
			m.take(r, a, int(r.alignment) >= given)
		}
	}
	if len(m.uses) == 0 {
		return
	}
	m.combined = m.combined || cs.mixesSets(given)
	cs.Notes = append(cs.Notes, m.notes(all)...)
	met := make([]bool, len(cs.All))
	for _, r := range cs.rows {
		if r.Negated || int(r.alignment) >= given {
			continue
		}
		if c, credence := &cs.All[r.candidate], m.credence(r); !met[r.candidate] || credence > c.Credence {
			c.Weight, c.Credence, met[r.candidate] = credence, credence, true
		}
	}
}

func (r row) assessment() sssom.Assessment {
	return sssom.AssessmentOf(private.Of(r.Correspondence).Origin)
}

// mixesSets reports whether the rows differ in the confidence of their sets, as in a file that was merged from several.
func (cs *Set) mixesSets(given int) bool {
	first := cs.rows[0].assessment()
	return slices.ContainsFunc(cs.rows, func(r row) bool {
		a := r.assessment()
		return int(r.alignment) < given && (a.Rated != first.Rated || a.SetConfidence != first.SetConfidence)
	})
}

type credenceModel struct {
	// combined says that there are several sets. To scale a lone one would change no choice.
	combined bool
	// reviews is by candidate. A review is of what a row says, so an unreviewed repeat does not undo it.
	reviews map[int]mean
	uses    map[use]tally
}

type mean struct{ sum, count float64 }

func (m *credenceModel) take(r row, a sssom.Assessment, isKept bool) {
	note := func(holds bool, kind useKind) {
		if key := (use{r.alignment, kind}); holds {
			m.uses[key] = tally{m.uses[key].rows + 1, cmp.Or(m.uses[key].line, r.Line)}
		}
	}
	switch {
	case r.Negated:
		note(a.Agreement < 0, disputedVeto)
	case isKept:
		note(a.Agreement < 0, disputedKeep)
	default:
		if a.Reviewed {
			held := m.reviews[r.candidate]
			m.reviews[r.candidate] = mean{held.sum + a.Agreement, held.count + 1}
		}
		note(a.Reviewed, reviewed)
		note(a.Agreement < 0, disputed)
		note(a.Rated, rated)
		note(a.OnlySimilarity, onlySimilarity)
	}
}

// credence is s × ((1 − |r|) × c + |r| × (r + 1) / 2), for the set's confidence s, the row's c and the reviewers' agreement r.
// The second factor is the one that SSSOM proposes.
func (m *credenceModel) credence(r row) float64 {
	credence := r.Confidence
	if review, isReviewed := m.reviews[r.candidate]; isReviewed {
		agreement := review.sum / review.count
		credence = (1-math.Abs(agreement))*credence + math.Abs(agreement)*(agreement+1)/2
	}
	if a := r.assessment(); a.Rated && m.combined {
		credence *= a.SetConfidence
	}
	if credence == r.Confidence || r.Confidence < 0 { // a negative one is never chosen, and must not become 0
		return r.Confidence
	}
	// Otherwise 0.7 × 0.1 would fall short of a threshold of 0.07, and the order of the reviews could break a tie.
	return math.Round(credence*1e12) / 1e12
}

// use is a kind of thing that the model met in one alignment.
type use struct {
	alignment int32
	kind      useKind
}

type useKind int

const (
	reviewed useKind = iota
	disputed
	disputedVeto
	disputedKeep
	rated
	onlySimilarity
)

// tally counts some rows, and has the line of the first.
type tally struct{ rows, line int }

func (m *credenceModel) notes(all []*alignment.Alignment) (notes []string) {
	words := [...]string{
		reviewed:       "reviewer_agreement adjusts the confidence of %s",
		disputed:       "a reviewer disagrees with %s; what fits stays even so, unless --min-confidence removes it",
		disputedVeto:   "a reviewer disagrees with the Not of %s, which is a veto even so",
		disputedKeep:   "a reviewer disagrees with %s, kept even so",
		rated:          "mapping_set_confidence scales the confidence of %s",
		onlySimilarity: "the similarity score is not used, as it is no confidence; that is missing from %s, and so counts as 1",
	}
	if !m.combined {
		words[rated] = "mapping_set_confidence is not used for its %s, as there is no other set to weigh this one against"
	}
	for _, u := range slices.SortedFunc(maps.Keys(m.uses), func(a, b use) int { return cmp.Or(cmp.Compare(a.alignment, b.alignment), cmp.Compare(a.kind, b.kind)) }) {
		t := m.uses[u]
		rows := prose.Count(t.rows, "row")
		if u.kind != rated {
			rows += fmt.Sprintf(" (%sline %d)", prose.Agree(t.rows, "", "the first on "), t.line)
		}
		notes = append(notes, prose.OneLine(cmp.Or(all[u.alignment].File, "the decisions")+": "+fmt.Sprintf(words[u.kind], rows)))
	}
	return notes
}
