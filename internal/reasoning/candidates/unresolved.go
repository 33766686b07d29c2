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
	undeclared := cs.undeclaredByNamespace()
	nearest := cs.nearestBy(looseIRI, undeclared, cs.signature.Documents(), 0)
	for namespace, iris := range undeclared {
		namespaces = append(namespaces, UnknownNamespace{namespace, len(iris), nearest[namespace]})
	}
	slices.SortFunc(namespaces, func(a, b UnknownNamespace) int { return cmp.Or(b.IRIs-a.IRIs, cmp.Compare(a.Namespace, b.Namespace)) })
	return namespaces
}

// nearestBy returns, for each unknown namespace, another in which some documents have more than a share of its IRIs, if
// those are compared by a key. The empty key is like no other.
func (cs *Set) nearestBy(key func(iri string) string, undeclared map[string][]owl.Term, documents []*owl.Ontology, share float64) map[string]string {
	nearest := map[string]string{}
	if len(undeclared) == 0 || len(documents) == 0 {
		return nearest
	}
	known := map[string]string{}
	for _, document := range documents {
		for _, kind := range AlignableKinds {
			for entity := range document.Entities(kind) {
				known[key(document.Text(entity))] = document.Text(entity)
			}
		}
	}
	delete(known, "")
	for namespace, iris := range undeclared {
		var twins []string
		for _, iri := range iris {
			if twin, found := known[key(cs.signature.Text(iri))]; found {
				twins = append(twins, twin)
			}
		}
		if float64(len(twins)) > share*float64(len(iris)) {
			if other := cs.Vocabularies.Namespace(cs.signature.FindIRI(twins[0])); other != namespace {
				nearest[namespace] = other
			}
		}
	}
	return nearest
}

// looseIRI drops what people get wrong in a namespace: letter case, the scheme, and # or /.
func looseIRI(iri string) string {
	_, rest, _ := strings.Cut(iri, ":")
	return separators.Replace(strings.ToLower(rest))
}

// looseName is the end of an IRI, less its case and underscores. Numbers alone coincide by chance, so they have none.
func looseName(iri string) string {
	if name := iri[strings.LastIndexAny(iri, "#/:")+1:]; strings.ContainsFunc(name, unicode.IsLetter) {
		return strings.ToLower(strings.ReplaceAll(name, "_", ""))
	}
	return ""
}

func (cs *Set) undeclaredByNamespace() map[string][]owl.Term {
	undeclared, seen := map[string][]owl.Term{}, make([]bool, cs.signature.Len())
	for i := range cs.All {
		if c := &cs.All[i]; c.Undeclared > 0 && c.isMatch() && (isLogical(c.Relation) || c.isUnrelated()) {
			for _, iri := range c.Ends {
				if namespace := cs.Vocabularies.Namespace(iri); !seen[iri] && !cs.Vocabularies.IsDeclared(iri) {
					undeclared[namespace], seen[iri] = append(undeclared[namespace], iri), true
				}
			}
		}
	}
	return undeclared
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
// of an untouched ontology, if it has most of the names, or most of the numbers under a namespace that is one letter off.
func (cs *Set) misspelt() []UnknownNamespace {
	namespaces, undeclared := cs.UnknownNamespaces(), cs.undeclaredByNamespace()
	number := func(iri string) string { return iri[len(strings.TrimRight(iri, "0123456789")):] }
	for _, side := range cs.Untouched() {
		documents := cs.Vocabularies.Sides()[side][:1]
		byName, byNumber := cs.nearestBy(looseName, undeclared, documents, 0.5), cs.nearestBy(number, undeclared, documents, 0.5)
		for i, u := range namespaces {
			namespaces[i].Nearest = cmp.Or(u.Nearest, byName[u.Namespace])
			if other := byNumber[u.Namespace]; text.Distance([]rune(other), []rune(u.Namespace)) == 1 {
				namespaces[i].Nearest = cmp.Or(namespaces[i].Nearest, other)
			}
		}
	}
	return namespaces
}

var separators = strings.NewReplacer("#", "", "/", "")

func (u UnknownNamespace) String() string {
	words := fmt.Sprintf("%s in <%s>", prose.Count(u.IRIs, "IRI"), prose.OneLine(u.Namespace))
	if u.Nearest != "" {
		words += fmt.Sprintf(", where the ontologies have <%s>", prose.OneLine(u.Nearest))
	}
	return words
}

// checkBearing refuses an alignment that says nothing, or nothing about the ontologies, and gives the likely cause. To
// call it coherent would be true and useless.
func (cs *Set) checkBearing(alignments []*alignment.Alignment, counted bool) error {
	fewestUndeclared, first := 3, -1
	for i := range cs.All[:len(cs.All)-cs.Added] {
		if c := &cs.All[i]; c.Unresolved == "" || c.isUnrelated() || counted && c.isExact() || len(cs.Vetoes) > 0 && cs.IsVetoed(c.Correspondence) {
			fewestUndeclared = min(fewestUndeclared, c.Undeclared)
		}
		if first < 0 && cs.All[i].isMatch() {
			first = i
		}
	}
	if fewestUndeclared == 2 && slices.ContainsFunc(cs.Vetoes, func(veto Candidate) bool { return slices.ContainsFunc(veto.Ends[:], cs.Vocabularies.IsDeclared) }) {
		fewestUndeclared = 1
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
		if strings.Contains(string(c.Relation), "crossSpecies") {
			problem.Hint = "give the taxon of one of its ends, as in --taxon ZFA=NCBITaxon:7955, with the prefix as the file spells it"
		}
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
