package completion

import (
	"iter"

	"github.com/coalign/coalign/el"
)

// Concepts is Subsumers with the normalizer's fresh names too.
func (r *Reasoner) Concepts(c el.ConceptID) iter.Seq[el.ConceptID] {
	return func(yield func(el.ConceptID) bool) {
		for _, s := range r.contexts[c].subsumers {
			if !yield(s.concept) {
				return
			}
		}
	}
}
