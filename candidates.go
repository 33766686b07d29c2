package coalign

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// Unresolved is why a correspondence has no logical reading.
type Unresolved string

// The ways to have no logical reading.
const (
	UnknownEntity   Unresolved = "unknown-entity"   // an end is in none of the ontologies
	DifferentKinds  Unresolved = "different-kinds"  // such as a class and a property
	UnknownRelation Unresolved = "unknown-relation" // not =, < or >, or not = between individuals
)

// candidate is a distinct correspondence with its logical reading.
type candidate struct {
	alignment.Correspondence
	reading
	unresolved Unresolved
	arrival    int // its position in the input

	// An = that may be weakened has two halves, which have it for their whole. Any other candidate is its own
	// whole. A half is redundant if the input has the same correspondence by itself.
	halves    []int
	whole     int
	redundant bool
}

// reading says that an entity is included in another of its kind, and perhaps the reverse too. Two
// individuals that include each other are the same. The zero value says nothing.
type reading struct {
	narrower, wider owl.Term
	bothWays        bool
}

// halves returns the one-way readings that make up r.
func (r reading) halves() []reading {
	switch {
	case r.narrower == owl.None:
		return nil
	case r.bothWays:
		return []reading{{narrower: r.narrower, wider: r.wider}, {narrower: r.wider, wider: r.narrower}}
	default:
		return []reading{r}
	}
}

// identity is the same for a correspondence and its mirror image.
type identity struct {
	first, second string
	relation      alignment.Relation
}

func identify(c alignment.Correspondence) identity {
	switch {
	case c.Relation == alignment.Wider:
		return identity{c.Target, c.Source, alignment.Narrower}
	case c.Relation == alignment.Equivalent && c.Target < c.Source:
		return identity{c.Target, c.Source, c.Relation}
	default:
		return identity{c.Source, c.Target, c.Relation}
	}
}

// candidates holds each correspondence once, in an order that does not depend on the order of the input.
type candidates struct {
	signature  *owl.Ontology
	all        []candidate
	given      int // how many of all are not halves
	index      map[identity]int
	duplicates int
}

func newCandidates(signature *owl.Ontology) *candidates {
	return &candidates{signature: signature, index: map[identity]int{}}
}

// gather reads the alignments, then adds from the further ones what those lack.
func (cs *candidates) gather(alignments, further []*alignment.Alignment) error {
	for i, a := range slices.Concat(alignments, further) {
		for _, c := range a.Correspondences {
			if math.IsNaN(c.Confidence) || math.IsInf(c.Confidence, 0) {
				return diag.InFile(a.File, diag.Errorf(c.Line, "the confidence %v is not a finite number", c.Confidence))
			}
			held, repeated := cs.index[identify(c)]
			if !repeated {
				cs.index[identify(c)] = len(cs.all)
				cs.add(c)
			} else if i < len(alignments) {
				cs.duplicates++
				cs.all[held].Confidence = max(cs.all[held].Confidence, c.Confidence)
			}
		}
	}
	if len(cs.all) > 0 && !slices.ContainsFunc(cs.all, func(c candidate) bool { return c.unresolved == "" }) {
		return cs.nothingResolves(slices.Concat(alignments, further))
	}
	slices.SortFunc(cs.all, func(a, b candidate) int { return compareStrength(a.Correspondence, b.Correspondence) })
	for i, c := range cs.all {
		cs.index[identify(c.Correspondence)], cs.all[i].whole = i, i
	}
	cs.given = len(cs.all)
	return nil
}

// compareStrength is the order that breaks ties: by confidence, then by source, target and relation.
func compareStrength(a, b alignment.Correspondence) int {
	if a.Confidence != b.Confidence {
		return cmp.Compare(b.Confidence, a.Confidence)
	}
	return cmp.Or(strings.Compare(a.Source, b.Source), strings.Compare(a.Target, b.Target), cmp.Compare(a.Relation, b.Relation))
}

func (cs *candidates) add(c alignment.Correspondence) *candidate {
	cs.all = append(cs.all, cs.resolve(c))
	return &cs.all[len(cs.all)-1]
}

func (cs *candidates) allReadings() []reading {
	readings := make([]reading, len(cs.all))
	for i, c := range cs.all {
		readings[i] = c.reading
	}
	return readings
}

func (cs *candidates) inArrivalOrder(indices []int) []int {
	return slices.SortedFunc(slices.Values(indices), func(a, b int) int { return cs.all[a].arrival - cs.all[b].arrival })
}

func (cs *candidates) correspondences(indices []int) []alignment.Correspondence {
	list := make([]alignment.Correspondence, len(indices))
	for i, index := range indices {
		list[i] = cs.all[index].Correspondence
	}
	return list
}

// alignableKinds is in order of preference, for an IRI that names entities of several kinds.
var alignableKinds = []owl.Kind{owl.Class, owl.ObjectProperty, owl.DataProperty, owl.NamedIndividual}

func (cs *candidates) resolve(c alignment.Correspondence) candidate {
	resolved := candidate{Correspondence: c, arrival: len(cs.all)}
	sourceIRI, targetIRI := cs.signature.FindIRI(c.Source), cs.signature.FindIRI(c.Target)
	for _, kind := range alignableKinds {
		source, target := cs.signature.FindEntity(kind, sourceIRI), cs.signature.FindEntity(kind, targetIRI)
		switch {
		case source == owl.None || target == owl.None:
			continue
		case c.Relation == alignment.Equivalent:
			resolved.reading = reading{source, target, true}
		case c.Relation == alignment.Narrower && kind != owl.NamedIndividual:
			resolved.reading = reading{source, target, false}
		case c.Relation == alignment.Wider && kind != owl.NamedIndividual:
			resolved.reading = reading{target, source, false}
		default:
			resolved.unresolved = UnknownRelation
		}
		return resolved
	}
	resolved.unresolved = DifferentKinds
	if !mentions(cs.signature, c.Source) || !mentions(cs.signature, c.Target) {
		resolved.unresolved = UnknownEntity
	}
	return resolved
}

// mentions reports whether an IRI names an entity of an ontology.
func mentions(o *owl.Ontology, iri string) bool {
	term := o.FindIRI(iri)
	for kind := owl.Class; kind.IsEntity(); kind++ {
		if o.FindEntity(kind, term) != owl.None {
			return true
		}
	}
	return false
}

// nothingResolves gives the likely cause. To call such an alignment coherent would be true and useless.
func (cs *candidates) nothingResolves(alignments []*alignment.Alignment) error {
	first := cs.all[0]
	problem := diag.Errorf(first.Line, "no correspondence has a logical reading, so there is nothing to reason about: ")
	switch first.unresolved {
	case UnknownRelation:
		problem.Message += fmt.Sprintf("the first has the relation %q", first.Relation)
		problem.Hint = "only =, < and > have one, and between individuals only ="
	case DifferentKinds:
		problem.Message += fmt.Sprintf("the first joins entities of different kinds, %q and %q", first.Source, first.Target)
	case UnknownEntity:
		missing := first.Source
		if mentions(cs.signature, missing) {
			missing = first.Target
		}
		problem.Message += fmt.Sprintf("%q is in none of the ontologies", missing)
		problem.Hint = cs.hintFor(missing)
	}
	holder := slices.IndexFunc(alignments, func(a *alignment.Alignment) bool { return len(a.Correspondences) > 0 })
	return diag.InFile(alignments[holder].File, problem)
}

func (cs *candidates) hintFor(missing string) string {
	for _, kind := range alignableKinds {
		for entity := range cs.signature.Entities(kind) {
			if iri := cs.signature.Text(entity); looseIRI(iri) == looseIRI(missing) {
				return fmt.Sprintf("they have %q, so correct the namespace in the alignment", iri)
			}
		}
	}
	files := prose.Map(cs.signature.Documents(), func(o *owl.Ontology) string { return o.File })
	return "give every ontology that the alignment refers to (given: " + prose.List(files, 5) + ")"
}

// looseIRI drops what people get wrong in a namespace: letter case, the scheme, and # for /.
func looseIRI(iri string) string {
	_, rest, _ := strings.Cut(iri, ":")
	return strings.ReplaceAll(strings.ToLower(rest), "#", "/")
}
