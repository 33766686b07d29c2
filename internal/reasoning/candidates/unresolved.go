package candidates

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// UnknownNamespaces returns those with the most IRIs first.
func (cs *Set) UnknownNamespaces() (namespaces []UnknownNamespace) {
	for namespace, iris := range cs.undeclaredByNamespace() {
		namespaces = append(namespaces, UnknownNamespace{namespace, len(iris), cs.nearest(namespace, iris)})
	}
	slices.SortFunc(namespaces, func(a, b UnknownNamespace) int { return cmp.Or(b.IRIs-a.IRIs, cmp.Compare(a.Namespace, b.Namespace)) })
	return namespaces
}

func (cs *Set) undeclaredByNamespace() map[string][]owl.Term {
	undeclared, seen := map[string][]owl.Term{}, make([]bool, cs.signature.Len())
	for i := range cs.All {
		if c := &cs.All[i]; c.Undeclared > 0 && c.isMatch() {
			for _, iri := range c.Ends {
				if namespace := cs.Vocabularies.Namespace(iri); !seen[iri] && !cs.Vocabularies.IsDeclared(iri) {
					undeclared[namespace], seen[iri] = append(undeclared[namespace], iri), true
				}
			}
		}
	}
	return undeclared
}

// nearest returns a namespace that is spelt nearly as another, and in which the ontologies have some of that one's IRIs.
func (cs *Set) nearest(namespace string, iris []owl.Term) string {
	for _, other := range cs.Vocabularies.LoadedNamespaces() {
		if other != namespace && loosely(other) == loosely(namespace) && cs.countIn(other, namespace, iris) > 0 {
			return other
		}
	}
	return ""
}

// countIn counts the IRIs of a namespace that would be declared, were they in another.
func (cs *Set) countIn(other, namespace string, iris []owl.Term) (count int) {
	for _, iri := range iris {
		if cs.Vocabularies.IsDeclared(cs.signature.FindIRI(other + cs.signature.Text(iri)[len(namespace):])) {
			count++
		}
	}
	return count
}

// Untouched returns the given ontologies that have no end of any correspondence.
func (cs *Set) Untouched() (sides []int) {
	for i, side := range cs.Vocabularies.Sides() {
		if len(cs.All) > 0 && !slices.ContainsFunc(cs.All, func(c Candidate) bool {
			return c.Undeclared < 2 && (side.Mentions(cs.signature.Text(c.Ends[0])) || side.Mentions(cs.signature.Text(c.Ends[1])))
		}) {
			sides = append(sides, i)
		}
	}
	return sides
}

// misspelt returns the unknown namespaces, each with the one that was likely meant if there is any. That may also be
// the namespace of an untouched ontology that has most of its names. Numbers coincide by chance, so where the names
// are numbers, the namespaces must be alike too.
func (cs *Set) misspelt() []UnknownNamespace {
	namespaces, undeclared := cs.UnknownNamespaces(), cs.undeclaredByNamespace()
	for _, side := range cs.Untouched() {
		other := cs.Vocabularies.NamespaceOfSide(side)
		for i, u := range namespaces {
			iris := undeclared[u.Namespace]
			isWorded := slices.ContainsFunc(iris, func(iri owl.Term) bool {
				return strings.ContainsFunc(cs.signature.Text(iri)[len(u.Namespace):], unicode.IsLetter)
			})
			if (isWorded || text.Distance([]rune(other), []rune(u.Namespace)) == 1) && 2*cs.countIn(other, u.Namespace, iris) > len(iris) {
				namespaces[i].Nearest = cmp.Or(u.Nearest, other)
			}
		}
	}
	return namespaces
}

var separators = strings.NewReplacer("#", "", "/", "")

// loosely drops what people get wrong in a namespace: letter case, the scheme, and # or /.
func loosely(namespace string) string {
	_, rest, _ := strings.Cut(namespace, ":")
	return separators.Replace(strings.ToLower(rest))
}

func (u UnknownNamespace) String() string {
	words := fmt.Sprintf("%s in <%s>", prose.Count(u.IRIs, "IRI"), prose.OneLine(u.Namespace))
	if u.Nearest != "" {
		words += fmt.Sprintf(", where the ontologies have <%s>", prose.OneLine(u.Nearest))
	}
	return words
}

// checkBearing refuses an alignment that says nothing, or nothing about the ontologies, and gives the likely cause. To
// call it coherent would be true and useless.
func (cs *Set) checkBearing(alignments []*alignment.Alignment) error {
	fewestUndeclared, first := 3, -1
	for i := range cs.All[:len(cs.All)-cs.Added] {
		if c := &cs.All[i]; c.Unresolved == "" {
			fewestUndeclared = min(fewestUndeclared, c.Undeclared)
		}
		if first < 0 && cs.All[i].isMatch() {
			first = i
		}
	}
	hasOntologies := len(cs.Vocabularies.Sides()) > 0
	if len(cs.All) == cs.Added || fewestUndeclared == 0 || fewestUndeclared == 2 && !hasOntologies {
		return nil
	}
	c, namespaces := cs.All[max(first, 0)], cs.misspelt()
	isMisspelt := func(u UnknownNamespace) bool { return u.Nearest != "" }
	problem := diag.Errorf(c.Line, "no correspondence has a logical reading, so there is nothing to reason about: ")
	switch {
	case slices.ContainsFunc(namespaces, isMisspelt):
		namespaces = slices.DeleteFunc(namespaces, func(u UnknownNamespace) bool { return !isMisspelt(u) })
		problem.Message = "no correspondence is between the ontologies: they lack " + prose.List(prose.Map(namespaces, UnknownNamespace.String), 3)
		problem.Hint = "correct the namespace in the alignment"
	case fewestUndeclared == 1:
		return nil
	case fewestUndeclared == 2:
		files := prose.Map(cs.signature.Documents(), func(o *owl.Ontology) string { return o.File })
		problem.Message = "no correspondence touches the ontologies: they lack " + prose.List(prose.Map(namespaces, UnknownNamespace.String), 3)
		problem.Hint = "give the ontologies that the alignment refers to, or none (given: " + prose.List(files, 5) + ")"
	case c.Unresolved == UnknownEntity:
		problem.Message += "the ontologies lack " + prose.List(prose.Map(namespaces, UnknownNamespace.String), 3)
	case c.Unresolved == UnknownRelation:
		problem.Message += fmt.Sprintf("the first has the relation %q", c.Relation)
		problem.Hint = "only =, < and > have one, and between individuals only =; to read another as one of them, use --predicate, as in --predicate '" +
			prose.OneLine(string(c.Relation)) + "=='"
	default:
		problem.Message += fmt.Sprintf("the first is between %q and %q, which are not entities of one kind", c.Source, c.Target)
	}
	holder := slices.IndexFunc(alignments, func(a *alignment.Alignment) bool { return slices.Contains(a.Correspondences, c.Correspondence) })
	return diag.InFile(alignments[max(holder, 0)].File, problem)
}

// UnknownNamespace counts the IRIs of one namespace that correspondences use and no ontology has. Nearest, if set, is
// the namespace that was likely meant.
type UnknownNamespace struct {
	Namespace string
	IRIs      int
	Nearest   string
}
