package bridge

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// readComplex reads an inclusion or an equivalence that has expressions. Of several equivalent operands one, an entity
// if there is any, is joined to each of the others.
func (r *reader) readComplex(args []owl.Term, predicate string) (found bool) {
	relation := r.readings.Of(predicate)
	if _, isLogical := record.Mirror(relation); !isLogical || len(args) < 2 || slices.ContainsFunc(args, r.hasAnonymousIndividual) {
		return false
	}
	if at := slices.IndexFunc(args, func(t owl.Term) bool { return r.Kind(t).IsEntity() }); at > 0 && isEquivalence(predicate) {
		args = slices.Concat(args[at:at+1], args[:at], args[at+1:])
	}
	for _, other := range args[1:] {
		c := record.Record{Relation: relation}
		c.Relate(&r.Store, args[0], other)
		switch isCrossing := curie.Namespace(c.Source) != curie.Namespace(c.Target); {
		case c.Complex.MatchesEnds():
			r.count(&c, false)
		case isCrossing:
			r.restrictions++
		default:
			r.others++
		}
		r.state(c)
	}
	return true
}

// hasAnonymousIndividual finds what has no meaning outside its file.
func (r *reader) hasAnonymousIndividual(t owl.Term) bool {
	has, known := r.anonymous[t]
	if !known {
		has = r.Kind(t) == owl.AnonymousIndividual || slices.ContainsFunc(r.Args(t), r.hasAnonymousIndividual)
		r.anonymous[t] = has
	}
	return has
}
