package coalign

import (
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/private"
)

// Alternative is a coherent alignment to which no correspondence can be added.
type Alternative struct {
	Alignment *alignment.Alignment
	Score     float64
	// Adds and Drops are how it differs from the best alignment, strongest first.
	Adds, Drops []alignment.Correspondence
}

func (t *task) alternative(other cuttingplane.Alternative, best []int) Alternative {
	onlyIn := func(these, those []int) []alignment.Correspondence {
		return t.candidates.Correspondences(slices.DeleteFunc(slices.Clone(these), func(c int) bool {
			_, found := slices.BinarySearch(those, c)
			return found
		}))
	}
	return Alternative{t.alignmentOf(other.Chosen), other.Score, onlyIn(other.Chosen, best), onlyIn(best, other.Chosen)}
}

// alignmentOf returns some candidates in the order of the input, under the header of its first alignment.
func (t *task) alignmentOf(chosen []int) *alignment.Alignment {
	header := &alignment.Alignment{}
	if len(t.input.Alignments) > 0 {
		header = t.input.Alignments[0].Carrying(t.input.Alignments[1:]...)
	}
	a := header.With(t.candidates.RowsFor(chosen))
	private.Of(a).Entities = t.entities()
	return a
}
