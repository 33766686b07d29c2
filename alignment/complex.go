package alignment

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/alignxml"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
)

// Expressions returns, in the functional syntax, what the relation of a complex correspondence holds between. For
// any other both are empty.
func (c Correspondence) Expressions() (source, target string) {
	x := private.Of(&c).Complex
	if x == nil {
		return "", ""
	}
	store := &owl.New(owl.LogicAndLabels).Store
	terms := x.CopyTo(store, c.Source, c.Target, store.Named)
	return functional.Format(store, terms[0]), functional.Format(store, terms[1])
}

// Reduced returns a as a format can hold it, and counts the complex correspondences that the format cannot hold whole.
// In place of each there are the subsumptions between named classes that follow from it, if any.
func (a *Alignment) Reduced(f Format) (reduced *Alignment, cut int) {
	if !slices.ContainsFunc(a.Correspondences, func(c Correspondence) bool { return private.Of(&c).Complex != nil }) {
		return a, 0
	}
	set := a.toSet()
	cut = reduce(set, f)
	return a.With(correspondencesOf(set.Records)), cut
}

func reduce(set *record.Set, f Format) (cut int) {
	var reduced []record.Record
	for i, r := range set.Records {
		if r.Complex == nil || f.isBridge() || f == RDF && alignxml.Holds(&r) {
			if reduced != nil {
				reduced = append(reduced, r)
			}
			continue
		}
		if reduced == nil {
			reduced = append(make([]record.Record, 0, len(set.Records)), set.Records[:i]...)
		}
		plain, isWhole := r.Plain()
		if !isWhole {
			cut++
		}
		// To deny the whole is not to deny what follows from it.
		if isWhole || !r.Negated {
			reduced = append(reduced, plain...)
		}
	}
	if reduced != nil {
		set.Records = reduced
	}
	return cut
}
