package annotations

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/internal/syntax/ontologies/obo"
)

// Obsolete knows which terms are no longer in use, and what the documents offer in their place.
type Obsolete struct {
	// replacedBy has a key for each obsolete term.
	replacedBy, consider map[string][]string
}

// FindObsolete takes a term to be obsolete if it is deprecated, has a replacement, or is another's alternative identifier.
func FindObsolete(sides []vocabulary.Side) Obsolete {
	o := Obsolete{map[string][]string{}, map[string][]string{}}
	for _, d := range distinct(sides) {
		ids := obo.IdentifiersOf(d)
		for _, n := range d.Notes {
			if n.Meaning < owl.Deprecated || d.Kind(n.Subject) != owl.IRI {
				continue
			}
			subject := d.Text(n.Subject)
			if n.Meaning == owl.Deprecated {
				if d.IsDeprecation(n) && !o.Has(subject) {
					o.replacedBy[subject] = nil
				}
				continue
			}
			switch value := referent(d, ids, n.Value); {
			case value == "" || value == subject:
			case n.Meaning == owl.ReplacedBy:
				o.replacedBy[subject] = append(o.replacedBy[subject], value)
			case n.Meaning == owl.AlternativeID:
				o.replacedBy[value] = append(o.replacedBy[value], subject)
			case n.Meaning == owl.Consider:
				o.consider[subject] = append(o.consider[subject], value)
			}
		}
	}
	return o
}

// IsEmpty reports whether no term is obsolete.
func (o Obsolete) IsEmpty() bool { return len(o.replacedBy) == 0 }

// Has reports whether the term of an IRI is obsolete.
func (o Obsolete) Has(iri string) bool {
	_, found := o.replacedBy[iri]
	return found
}

// Successors follows the replacements of an obsolete term to those that are in use. If some chain just ends, the
// others lead to only part of what the term meant, and so are merely to be considered. Both lists are sorted.
func (o Obsolete) Successors(iri string) (replacements, consider []string) {
	isWhole := true
	follow := func(queue ...string) (current []string) {
		for seen := map[string]bool{}; len(queue) > 0; queue = queue[1:] {
			switch term := queue[0]; {
			case seen[term]:
			case !o.Has(term):
				seen[term], current = true, append(current, term)
			default:
				seen[term], queue = true, append(queue, o.replacedBy[term]...)
				consider, isWhole = append(consider, o.consider[term]...), isWhole && len(o.replacedBy[term]) > 0
			}
		}
		slices.Sort(current)
		return current
	}
	if replacements = follow(iri); !isWhole {
		replacements, consider = nil, append(consider, replacements...)
	}
	return replacements, slices.DeleteFunc(follow(slices.Clone(consider)...), func(term string) bool { return slices.Contains(replacements, term) })
}
