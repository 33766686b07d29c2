// Package bridge finds the correspondences in an ontology: bridge axioms, owl:sameAs links and SKOS mappings.
// It also writes them.
package bridge

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Read returns the correspondences that o, which was read from text, states, in the order of their lines.
// It refuses an ordinary ontology.
func Read(o *owl.Ontology, text string, l limits.Limits, overrides []record.Override, prefixes curie.Map) (*record.Set, error) {
	r := reader{Ontology: o, prefixes: curie.Map{}, anonymous: map[owl.Term]bool{}}
	r.set.Header, r.isMappingSet = header{o.IRI}, r.isAnnotated(owl.None, typeOf, mappingSet)
	for _, prefix := range o.Prefixes {
		r.prefixes[prefix.Name] = prefix.Namespace
	}
	declared := r.prefixes
	r.prefixes = record.Overridden(declared, prefixes)
	r.readings = record.NewReadings(overrides, r.prefixes)
	r.set.Readings, r.set.Irreplaceable = r.readings, "it is an ontology, of which only the correspondences can be written"
	r.ofSet = r.assess(owl.None, 0)
	r.readUndeclared(betweenUndeclared(o, text, l))
	axioms := slices.Concat(o.Logical, o.NonLogical)
	slices.SortStableFunc(axioms, func(a, b owl.Axiom) int { return cmp.Compare(a.Line, b.Line) })
	for _, r.axiom = range axioms {
		r.readAxiom()
	}
	if r.err != nil {
		return nil, r.err
	}
	if r.isOrdinary() {
		return nil, diag.Errorf(0, "this is an ontology, not an alignment").WithHint("the arguments may be swapped")
	}
	for _, iri := range o.Imports {
		r.set.Warnings.Add("imports, which are not searched for correspondences", 0, iri)
	}
	slices.SortStableFunc(r.set.Records, func(a, b record.Record) int { return cmp.Compare(a.Line, b.Line) })
	r.noteUnread()
	if len(prefixes) > 0 {
		r.set.Rename(func(iri string) string { return reexpand(iri, declared, prefixes) })
	}
	orient(r.set.Records)
	return &r.set, r.confidences.Err()
}

// reexpand moves an IRI from the namespace that a prefix has in the file, or by the customs of OBO, to the one given.
func reexpand(iri string, declared, given curie.Map) string {
	moved, longest := iri, 0
	for _, name := range slices.Sorted(maps.Keys(given)) {
		old := cmp.Or(declared[name], curie.OBO+name+"_")
		isThere := len(given[name]) > len(old) && strings.HasPrefix(iri, given[name])
		if len(old) > longest && strings.HasPrefix(iri, old) && !isThere {
			moved, longest = given[name]+iri[len(old):], len(old)
		}
	}
	return moved
}

type reader struct {
	*owl.Ontology
	set         record.Set
	prefixes    curie.Map
	readings    *record.Readings
	confidences record.Confidences
	ofSet       sssom.Assessment
	axiom       owl.Axiom
	rescued     map[int]bool // the lines of triples between undeclared properties
	anonymous   map[owl.Term]bool
	err         error

	// What tells a bridge from an ontology: how many axioms map one namespace to another, how many are
	// the hierarchy of one, how many restrict a class by another namespace, and how many say something else.
	crossing, hierarchy, restrictions, others int
	isMappingSet                              bool
}

// isOrdinary allows that an ontology has a few parents elsewhere, and that a file of nothing but links
// keeps to one namespace.
func (r *reader) isOrdinary() bool {
	return !r.isMappingSet && (len(r.set.Records) == 0 || r.hierarchy > r.crossing || r.crossing == 0 && r.others > r.restrictions)
}

// predicates holds the property that states each kind of axiom between two entities.
var predicates = map[owl.Kind]string{
	owl.EquivalentClasses: "owl:equivalentClass", owl.SubClassOf: "rdfs:subClassOf", owl.DisjointClasses: "owl:disjointWith",
	owl.EquivalentObjectProperties: "owl:equivalentProperty", owl.EquivalentDataProperties: "owl:equivalentProperty",
	owl.SubObjectPropertyOf: "rdfs:subPropertyOf", owl.SubDataPropertyOf: "rdfs:subPropertyOf",
	owl.DisjointObjectProperties: "owl:propertyDisjointWith", owl.DisjointDataProperties: "owl:propertyDisjointWith",
	owl.InverseObjectProperties: "owl:inverseOf", owl.SameIndividual: "owl:sameAs", owl.DifferentIndividuals: "owl:differentFrom",
}

func (r *reader) readAxiom() {
	kind, args := r.Kind(r.axiom.Term), r.Args(r.axiom.Term)
	isAnonymous := func(t owl.Term) bool { return !r.Kind(t).IsEntity() }
	predicate, joinsEntities := predicates[kind]
	switch {
	case kind == owl.AnnotationAssertion || kind == owl.ObjectPropertyAssertion:
		if !r.readAssertion(args[0], args[1], args[2]) && kind.IsLogicalAxiom() {
			r.leaveOut()
		}
	case kind == owl.SubAnnotationPropertyOf && !r.rescued[int(r.axiom.Line)]:
		r.set.Warnings.Add("axioms between annotation properties, left out", int(r.axiom.Line), "")
	case !kind.IsLogicalAxiom(), kind == owl.SubClassOf && args[1] == owl.Thing,
		kind == owl.SubObjectPropertyOf && args[1] == owl.TopObjectProperty,
		kind == owl.SubDataPropertyOf && args[1] == owl.TopDataProperty,
		kind == owl.ClassAssertion && args[0] == owl.Thing:
	case joinsEntities && !slices.ContainsFunc(args, isAnonymous) && (len(args) == 2 || isEquivalence(predicate)):
		r.readPairs(args, predicate)
		if _, isLogical := record.Mirror(r.readings.Of(predicate)); !isLogical {
			r.set.Unchecked = append(r.set.Unchecked, record.Unchecked{Kind: kind.String(), Reason: "in an alignment, where it has no reading", Line: int(r.axiom.Line)})
		}
	case (isEquivalence(predicate) || strings.HasPrefix(predicate, "rdfs:sub")) && r.readComplex(args, predicate):
	default:
		r.leaveOut()
	}
}

func isEquivalence(predicate string) bool {
	return predicate == "owl:sameAs" || strings.HasPrefix(predicate, "owl:equivalent")
}

func (r *reader) leaveOut() {
	r.others++
	left := record.Unchecked{Kind: r.Kind(r.axiom.Term).String(), Line: int(r.axiom.Line)}
	r.set.Warnings.Add("axioms that are no inclusion, equivalence or mapping, which are neither checked nor written", left.Line, left.Kind)
	r.set.Unchecked = append(r.set.Unchecked, left)
}

// noteUnread lists the statements that gave neither an axiom nor a record. The records must be in order.
func (r *reader) noteUnread() {
	for _, unread := range r.Unread {
		if _, read := slices.BinarySearchFunc(r.set.Records, unread.Line, func(c record.Record, line int) int { return c.Line - line }); !read {
			r.set.Warnings.Add("statements that make no OWL 2 axiom, left out", unread.Line, unread.Reason)
			r.set.Unchecked = append(r.set.Unchecked, record.Unchecked{Kind: "statement", Line: unread.Line})
		}
	}
}

// readPairs joins the first entity to each of the others. All pairs would say no more, in quadratic space.
func (r *reader) readPairs(entities []owl.Term, predicate string) {
	for _, entity := range entities {
		r.set.StateKind(r.Text(entity), r.Kind(entity))
	}
	for _, other := range entities[1:] {
		r.add(r.Text(entities[0]), predicate, r.Text(other), predicate == "owl:sameAs")
	}
}

// readAssertion reads a triple that has a confidence, or whose predicate has a reading or is one of SSSOM's for mappings.
func (r *reader) readAssertion(property, subject, object owl.Term) (found bool) {
	if !r.Kind(property).IsEntity() {
		return false
	}
	predicate := r.Text(property)
	isMapping := isMatch(predicate) || r.isAnnotated(r.axiom.Term, curie.SSSOM+"confidence", "")
	if !isMapping && r.readings.Of(predicate) == predicate {
		return false
	}
	source, target := r.iri(subject), r.iri(object)
	if source == "" || target == "" {
		r.set.Warnings.Add("mappings of something that has no IRI, left out", int(r.axiom.Line), "")
		return true
	}
	if isMapping {
		predicate = abbreviate(record.PlainText(predicate))
	}
	r.add(source, predicate, target, isMapping)
	return true
}

func isMatch(predicate string) bool {
	return strings.HasSuffix(predicate, "Match") && (strings.HasPrefix(predicate, curie.SKOS) || strings.HasPrefix(predicate, curie.SEMAPV))
}

var abbreviate = strings.NewReplacer(curie.SKOS, "skos:", curie.SEMAPV, "semapv:").Replace

// iri returns the IRI that a term names, or "". OBO files give the other end of a mapping as a CURIE in a string.
func (r *reader) iri(t owl.Term) string {
	switch r.Kind(t) {
	case owl.AnonymousIndividual:
		return ""
	case owl.Literal:
		iri, known := r.prefixes.Expand(r.Text(t))
		if !known {
			iri, known = curie.Guess(iri)
		}
		if !known && !strings.Contains(iri, "://") {
			return ""
		}
		return iri
	}
	return r.Text(t)
}

// add states a record between two entities. A link is one whose predicate exists for mappings, and not for an ontology's own hierarchy.
func (r *reader) add(source, predicate, target string, isLink bool) {
	source, target = strings.TrimSpace(source), strings.TrimSpace(target) // as in every other syntax
	c := record.Record{Source: source, Target: target, Relation: r.readings.Of(predicate)}
	r.set.StateKindsBy(&c, predicate)
	r.count(&c, isLink)
	r.state(c)
}

// count weighs a record as evidence that the file is a bridge.
func (r *reader) count(c *record.Record, isLink bool) {
	switch _, hasReading := record.Mirror(c.Relation); {
	case !isLink && !hasReading:
		r.others++
	case curie.Namespace(c.Source) != curie.Namespace(c.Target):
		r.crossing++
	case !isLink && !r.isMappingSet:
		r.hierarchy++
		r.set.Warnings.Add("axioms within one namespace, which are read as correspondences too", int(r.axiom.Line), "")
	}
}

func (r *reader) state(c record.Record) {
	c.Confidence, c.Line = 1, int(r.axiom.Line)
	if c.Source == sssom.NoTerm || c.Target == sssom.NoTerm {
		r.set.Warnings.Add("axioms that say sssom:NoTermFound, left out", c.Line, "")
		return
	}
	assessment := r.ofSet
	if r.axiom.Term != owl.None {
		r.err = cmp.Or(r.err, r.annotate(&c))
		assessment = r.assess(r.axiom.Term, c.Line)
	}
	if assessment != (sssom.Assessment{}) {
		c.Origin = assessment
	}
	r.err = cmp.Or(r.err, r.set.Add(c))
}

// assess adds what is said of an axiom, or with None of the ontology, to what is said of the whole set.
func (r *reader) assess(t owl.Term, line int) sssom.Assessment {
	a := r.ofSet
	for _, annotation := range r.Annotations[t] {
		if slot, ok := strings.CutPrefix(r.Text(r.Args(annotation)[0]), curie.SSSOM); ok {
			a.Take(slot, r.Text(r.Args(annotation)[1]), line, &r.set.Warnings)
		}
	}
	a.OnlySimilarity = a.OnlySimilarity && !r.isAnnotated(t, curie.SSSOM+"confidence", "")
	return a
}

// isAnnotated reports whether an axiom, or with None the ontology, has an annotation by a property, with a value unless that is "".
func (r *reader) isAnnotated(t owl.Term, property, value string) bool {
	return slices.ContainsFunc(r.Annotations[t], func(annotation owl.Term) bool {
		return r.Text(r.Args(annotation)[0]) == property && (value == "" || r.Text(r.Args(annotation)[1]) == value)
	})
}

// annotate takes what SSSOM's terms, and matchers such as LogMap, say about an axiom. One that is stated several times
// has its highest confidence.
func (r *reader) annotate(c *record.Record) error {
	isRated := false
	for _, annotation := range r.Annotations[r.axiom.Term] {
		property, value := r.Text(r.Args(annotation)[0]), r.Text(r.Args(annotation)[1])
		_, isNumber := record.ParseNumber(value)
		switch name := strings.ToLower(owl.LocalName(property)); {
		case property == curie.SSSOM+"confidence" || isNumber && (name == "confidence" || name == "measure"):
			confidence, err := r.confidences.Parse(value, c.Line)
			if err != nil {
				return err
			} else if !isRated || confidence > c.Confidence {
				c.Confidence, isRated = confidence, true
			}
		case name == "mapping_justification":
			c.Justification = abbreviate(value)
		case name == "predicate_modifier":
			c.Negated = value == "Not" || value == curie.SSSOM+"NegatedPredicate"
		case strings.HasPrefix(property, curie.SSSOM):
			r.set.Warnings.Add("slots of SSSOM in a bridge that is no plain mapping set, which no output keeps", c.Line, name)
		}
	}
	return nil
}
