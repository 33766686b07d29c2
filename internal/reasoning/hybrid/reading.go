package hybrid

import (
	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// Reading says that an entity or an expression is included in another of its sort, and perhaps the reverse too. Two
// individuals that include each other are the same. The zero value says nothing.
type Reading struct {
	Narrower, Wider owl.Term
	BothWays        bool
}

// Halves returns the one-way readings that make up r.
func (r Reading) Halves() []Reading {
	switch {
	case r.Narrower == owl.None:
		return nil
	case r.BothWays:
		return []Reading{{Narrower: r.Narrower, Wider: r.Wider}, {Narrower: r.Wider, Wider: r.Narrower}}
	default:
		return []Reading{r}
	}
}

// AxiomIn states a reading as an axiom in another store.
func (r Reading) AxiomIn(store *owl.Store, copier *owl.Copier) owl.Term {
	return record.Axiom(store, copier.Copy(r.Narrower), copier.Copy(r.Wider), r.BothWays)
}

// normalForm is what the rules know of a complex half: that one concept is under another, unless the first is Bottom.
// The concepts are fresh names, which need not stay satisfiable.
type normalForm struct {
	narrower, wider el.ConceptID
	lossy           bool
}

// normalizeReadings names the class expressions. Inverses and chains cannot be assumed, and are left to the tableau.
func (r *Reasoner) normalizeReadings() {
	name := private.Of(r.Theory)
	r.complex = map[Reading]normalForm{}
	for _, reading := range r.Readings {
		if r.IsSimple(reading) {
			continue
		}
		for _, half := range reading.Halves() {
			form := normalForm{lossy: true}
			if record.SortOf(&r.Model.Store, half.Narrower) == owl.Class {
				form.narrower, form.wider, form.lossy = (*name)(half.Narrower, half.Wider)
			}
			r.complex[half] = form
		}
	}
	*name = nil
}

// isLossy reports whether the atoms of a reading say less than it does.
func (r *Reasoner) isLossy(reading Reading) bool {
	if r.IsSimple(reading) {
		return reading.Narrower == owl.TopObjectProperty || reading.Wider == owl.TopObjectProperty
	}
	return r.complex[Reading{Narrower: reading.Narrower, Wider: reading.Wider}].lossy ||
		reading.BothWays && r.complex[Reading{Narrower: reading.Wider, Wider: reading.Narrower}].lossy
}
