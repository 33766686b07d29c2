package record

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// Inner lists the entities of the expressions other than the principal ones. A nil x has none.
func (x *Complex) Inner() (identifiers []string) {
	if x == nil {
		return nil
	}
	store, ends := &owl.New(owl.LogicAndLabels).Store, []string{x.sides[0].principal, x.sides[1].principal}
	x.CopyTo(store, ends[0], ends[1], func(kind owl.Kind, identifier string) owl.Term {
		if !slices.Contains(ends, identifier) && !slices.Contains(identifiers, identifier) {
			identifiers = append(identifiers, identifier)
		}
		return store.Named(kind, identifier)
	})
	return identifiers
}

// Replace returns x with each inner entity replaced by what a function gives, unless that is empty.
func (x *Complex) Replace(replacement func(identifier string) string) *Complex {
	replaced := slices.DeleteFunc(x.Inner(), func(identifier string) bool { return replacement(identifier) == "" })
	if len(replaced) == 0 {
		return x
	}
	y := *x
	y.store, y.Replaced = &owl.New(owl.LogicAndLabels).Store, slices.Concat(x.Replaced, replaced)
	terms := x.CopyTo(y.store, x.sides[0].principal, x.sides[1].principal, func(kind owl.Kind, identifier string) owl.Term {
		if slices.Contains(replaced, identifier) {
			identifier = replacement(identifier)
		}
		return y.store.Named(kind, identifier)
	})
	// The principals stay, whatever the new names, as the record's ends are those.
	for i := range y.sides {
		s := &y.sides[i]
		s.term, s.shape = terms[i], shapeOf(y.store, terms[i], y.store.Named(s.kind, s.principal), map[owl.Term]uint64{})
	}
	return &y
}
