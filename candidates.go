package coalign

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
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
	added      bool // it is to be kept, and the alignments lack it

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

func (r reading) isUniversal() bool {
	return r.narrower == owl.TopObjectProperty || r.wider == owl.TopObjectProperty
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
	// rows holds the input in its order: every correspondence, repeat and veto.
	rows   []row
	vetoes []alignment.Correspondence
	vetoed map[identity]bool
}

func newCandidates(signature *owl.Ontology) *candidates {
	return &candidates{signature: signature, index: map[identity]int{}, vetoed: map[identity]bool{}}
}

// gather reads the alignments, then adds from the further ones what those lack.
func (cs *candidates) gather(alignments, further []*alignment.Alignment) error {
	size := 0
	for _, a := range alignments {
		size += len(a.Correspondences)
	}
	cs.all, cs.rows, cs.index = make([]candidate, 0, size), make([]row, 0, size), make(map[identity]int, size)
	for i, a := range slices.Concat(alignments, further) {
		for j := range a.Correspondences {
			c := &a.Correspondences[j]
			if err := checkConfidence(c); err != nil {
				return diag.InFile(a.File, err)
			}
			cs.take(row{c, a.Format == alignment.SSSOM}, i >= len(alignments))
		}
	}
	if len(cs.all) > 0 && !cs.all[0].added && !slices.ContainsFunc(cs.all, func(c candidate) bool { return c.unresolved == "" && !c.added }) {
		return cs.nothingResolves(slices.Concat(alignments, further))
	}
	slices.SortFunc(cs.all, func(a, b candidate) int { return compareStrength(a.Correspondence, b.Correspondence) })
	for i, c := range cs.all {
		cs.index[identify(c.Correspondence)], cs.all[i].whole = i, i
	}
	cs.given = len(cs.all)
	return nil
}

// mostConfidence keeps the solvers' tolerance, which is relative to the heaviest weight, below a thousandth.
const mostConfidence = 1e6

func checkConfidence(c *alignment.Correspondence) error {
	switch {
	case math.IsNaN(c.Confidence) || math.IsInf(c.Confidence, 0):
		return diag.Errorf(c.Line, "the confidence %v is not a finite number", c.Confidence)
	case math.Abs(c.Confidence) > mostConfidence:
		return diag.Errorf(c.Line, "the confidence %v is beyond the limit of a million", c.Confidence).
			WithHint("scale the confidences down, or use --keep for what must stay")
	default:
		return nil
	}
}

func (cs *candidates) take(r row, isFurther bool) {
	held, repeated := cs.index[identify(*r.Correspondence)]
	switch {
	case r.Negated:
		cs.vetoes, cs.vetoed[identify(*r.Correspondence)] = append(cs.vetoes, *r.Correspondence), true
	case !repeated:
		cs.index[identify(*r.Correspondence)] = len(cs.all)
		cs.add(*r.Correspondence).added = isFurther
	case !isFurther:
		cs.duplicates++
		confidence := max(cs.all[held].Confidence, r.Confidence)
		if r.Source < cs.all[held].Source {
			// Which way round it stands has a part in breaking ties, so that must not go by which row came first.
			cs.all[held] = cs.resolve(*r.Correspondence)
		}
		cs.all[held].Confidence = confidence
	}
	if !isFurther || !repeated && !r.Negated {
		cs.rows = append(cs.rows, r)
	}
}

func isLogical(r alignment.Relation) bool {
	return r == alignment.Equivalent || r == alignment.Narrower || r == alignment.Wider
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
	resolved := candidate{Correspondence: c}
	if !isLogical(c.Relation) {
		resolved.unresolved = UnknownRelation
		return resolved
	}
	sourceIRI, targetIRI := findIRI(cs.signature, c.Source), findIRI(cs.signature, c.Target)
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
		if slices.ContainsFunc(resolved.reading.halves(), func(r reading) bool { return r.narrower == owl.TopDataProperty }) {
			// OWL 2 DL lets nothing be above it.
			resolved.reading, resolved.unresolved = reading{}, UnknownRelation
		}
		return resolved
	}
	resolved.unresolved = DifferentKinds
	if !mentions(cs.signature, c.Source) || !mentions(cs.signature, c.Target) {
		resolved.unresolved = UnknownEntity
	}
	return resolved
}
