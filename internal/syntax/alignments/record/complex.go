package record

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// Complex holds the expressions of a complex correspondence. The record's relation is between those, and its source
// and target are their principal entities. If the record is turned round, or an end renamed, the expressions follow.
type Complex struct {
	store *owl.Store
	sides [2]side
	// predicate is what the file had, if the expressions are only a reading of that, and relation is that reading.
	predicate, relation string
	// Replaced lists the inner entities that Replace has taken out.
	Replaced []string
}

type side struct {
	term      owl.Term
	principal string
	kind      owl.Kind // of the principal
	// isGenus says that the expression is its principal, or an intersection with it.
	isGenus bool
	shape   uint64
}

// Terms returns a store for the expressions of the set's records.
func (s *Set) Terms() *owl.Store {
	if s.terms == nil {
		s.terms = &owl.New(owl.LogicAndLabels).Store
	}
	return s.terms
}

// Differentiate turns the target of a record between two classes into "target and property some filler".
func (s *Set) Differentiate(r *Record, property, filler string) {
	s.differentiate(r, 1, property, filler)
}

func (s *Set) differentiate(r *Record, end int, property, filler string) {
	store := s.Terms()
	terms := [2]owl.Term{store.Named(owl.Class, r.Source), store.Named(owl.Class, r.Target)}
	differentia := store.Make(owl.ObjectSomeValuesFrom, store.Named(owl.ObjectProperty, property), store.Named(owl.Class, filler))
	terms[end] = store.Make(owl.ObjectIntersectionOf, terms[end], differentia)
	r.Relate(store, terms[0], terms[1])
}

// Relate makes a record one between two expressions of a store, which must not change once the set is in use.
func (r *Record) Relate(store *owl.Store, source, target owl.Term) {
	x := &Complex{store: store, sides: [2]side{newSide(store, source), newSide(store, target)}}
	r.Source, r.Target, r.Complex = x.sides[0].principal, x.sides[1].principal, x
	if store.Kind(source).IsEntity() && store.Kind(target).IsEntity() {
		r.Complex = nil
	}
}

// newSide takes for the principal the entity nearest the top, a class before any other. It does not go by the order
// of the operands, which differs between stores.
func newSide(store *owl.Store, t owl.Term) side {
	principal := owl.Thing
	rank := func(entity owl.Term) int {
		if entity.IsBuiltIn() {
			return 2
		}
		return min(int(store.Kind(entity)-owl.Class), 1)
	}
	seen := map[owl.Term]bool{}
	for level := []owl.Term{t}; len(level) > 0 && rank(principal) > 0; {
		var next []owl.Term
		before := principal
		for _, term := range level {
			switch kind := store.Kind(term); {
			case seen[term] || kind == owl.Datatype:
			case !kind.IsEntity():
				seen[term], next = true, append(next, store.Args(term)...)
			case term == t || rank(term) < rank(principal),
				rank(term) == rank(principal) && principal != before && store.Text(term) < store.Text(principal):
				principal = term
			}
		}
		level = next
	}
	return side{
		term: t, principal: store.Text(principal), kind: store.Kind(principal), isGenus: slices.Contains(operands(store, t, owl.ObjectIntersectionOf), principal),
		shape: shapeOf(store, t, principal, map[owl.Term]uint64{}),
	}
}

// operands returns the named classes that a term of some kind joins, or the term itself if it is an entity.
func operands(store *owl.Store, t owl.Term, kind owl.Kind) []owl.Term {
	switch {
	case store.Kind(t).IsEntity():
		return []owl.Term{t}
	case store.Kind(t) != kind:
		return nil
	}
	return slices.DeleteFunc(slices.Clone(store.Args(t)), func(arg owl.Term) bool { return store.Kind(arg) != owl.Class || arg.IsBuiltIn() })
}

// shapeOf digests all of an expression but the name of its principal. A bare principal has the shape 0.
func shapeOf(store *owl.Store, t, principal owl.Term, known map[owl.Term]uint64) uint64 {
	if shape, found := known[t]; found || t == principal {
		return shape
	}
	kind, digest := store.Kind(t), fnv.New64a()
	switch kind {
	case owl.Number:
		fmt.Fprint(digest, store.Value(t))
	case owl.IRI, owl.Text, owl.AnonymousIndividual:
		fmt.Fprint(digest, store.Text(t))
	}
	var parts []uint64
	for _, arg := range store.Args(t) {
		parts = append(parts, shapeOf(store, arg, principal, known))
	}
	if from := kind.UnorderedFrom(); from >= 0 {
		slices.Sort(parts[from:])
	}
	fmt.Fprint(digest, kind, parts)
	known[t] = digest.Sum64()
	return known[t]
}

// IsTurned reports whether a record with these ends has been turned round since it was read.
func (x *Complex) IsTurned(source, target string) bool {
	first, second := x.sides[0].principal, x.sides[1].principal
	return source != first && target != second && (source == second || target == first)
}

func (x *Complex) along(source, target string) [2]side {
	if x.IsTurned(source, target) {
		return [2]side{x.sides[1], x.sides[0]}
	}
	return x.sides
}

// Shapes tells apart the correspondences that have the same ends and relation. Those of a nil x are 0.
func (x *Complex) Shapes(source, target string) [2]uint64 {
	if x == nil {
		return [2]uint64{}
	}
	sides := x.along(source, target)
	return [2]uint64{sides[0].shape, sides[1].shape}
}

// MatchesEnds reports whether the correspondence is one of its source with its target, if only within limits, as
// "A = U and in_taxon some T" is and "A < part_of some T" is not. That holds of a nil x.
func (x *Complex) MatchesEnds() bool { return x == nil || x.sides[0].isGenus && x.sides[1].isGenus }

// CopyTo makes the expressions of a record with these ends in another store. The entity function makes each entity,
// or returns None to refuse it, and then an expression that has it is None too.
func (x *Complex) CopyTo(into *owl.Store, source, target string, entity func(kind owl.Kind, identifier string) owl.Term) (terms [2]owl.Term) {
	for i, s := range x.along(source, target) {
		leaves, copies := into.SparseCopier(x.store), map[owl.Term]owl.Term{}
		var copyOf func(t owl.Term) owl.Term
		copyOf = func(t owl.Term) owl.Term {
			switch kind := x.store.Kind(t); {
			case kind <= owl.Literal || kind == owl.Datatype || t.IsBuiltIn():
				return leaves.Copy(t)
			case kind.IsEntity() && x.store.Text(t) == s.principal:
				return entity(kind, [...]string{source, target}[i])
			case kind.IsEntity():
				return entity(kind, x.store.Text(t))
			case copies[t] == owl.None:
				args := slices.Clone(x.store.Args(t))
				for j := range args {
					if args[j] = copyOf(args[j]); args[j] == owl.None {
						return owl.None
					}
				}
				copies[t] = into.Make(kind, args...)
			}
			return copies[t]
		}
		terms[i] = copyOf(s.term)
	}
	return terms
}

// Fits reports whether the expressions use each entity as a kind that it has, if it is declared.
func (x *Complex) Fits(source, target string, entityOf func(identifier string) Entity) bool {
	store := &owl.New(owl.LogicAndLabels).Store
	terms := x.CopyTo(store, source, target, func(kind owl.Kind, identifier string) owl.Term {
		if declared := entityOf(identifier).Declared; declared != nil && !slices.Contains(declared, kind) {
			return owl.None
		}
		return store.Named(kind, identifier)
	})
	return !slices.Contains(terms[:], owl.None)
}

// Plain returns what a syntax without expressions can say of a complex record, and whether that is all of it. It is
// the predicate that the record was read from, or else the subsumptions between named classes that follow.
func (r Record) Plain() (plain []Record, isWhole bool) {
	x := r.Complex
	r.Complex = nil
	if x.predicate != "" {
		if r.Relation == x.relation && !x.IsTurned(r.Source, r.Target) {
			r.Relation = x.predicate
		} else {
			r.Relation = cmp.Or(crossSpeciesPredicates[r.Relation], r.Relation)
		}
		return []Record{r}, true
	}
	sides, ends := x.along(r.Source, r.Target), [...]string{r.Source, r.Target}
	named := func(end int, kind owl.Kind) (iris []string) {
		for _, t := range operands(x.store, sides[end].term, kind) {
			if iri := x.store.Text(t); iri == sides[end].principal {
				iris = append(iris, ends[end])
			} else {
				iris = append(iris, iri)
			}
		}
		return iris
	}
	for relation, kinds := range orderedPairs {
		if r.Relation != "=" && r.Relation != relation {
			continue
		}
		for _, source := range named(0, kinds[0]) {
			for _, target := range named(1, kinds[1]) {
				follows := r
				follows.Source, follows.Relation, follows.Target, follows.Origin = source, relation, target, nil
				plain = append(plain, follows)
			}
		}
	}
	return plain, false
}

// orderedPairs yields each subsumption with the operators whose operands it also holds between.
func orderedPairs(yield func(relation string, kinds [2]owl.Kind) bool) {
	_ = yield("<", [2]owl.Kind{owl.ObjectUnionOf, owl.ObjectIntersectionOf}) && yield(">", [2]owl.Kind{owl.ObjectIntersectionOf, owl.ObjectUnionOf})
}

// Inclusion returns what OWL 2 can say of a relation between two expressions. It has no axiom that puts something
// under a chain, so of an equivalence with one only half is left, and of such a subsumption nothing: None.
func Inclusion(store *owl.Store, terms [2]owl.Term, relation string) (narrower, wider owl.Term, bothWays bool) {
	isChain := func(t owl.Term) bool { return store.Kind(t) == owl.ObjectPropertyChain }
	narrower, wider = terms[0], terms[1]
	if relation == ">" || relation == "=" && isChain(wider) {
		narrower, wider = wider, narrower
	}
	if _, isLogical := Mirror(relation); !isLogical || isChain(wider) || narrower == owl.None || wider == owl.None {
		return owl.None, owl.None, false
	}
	return narrower, wider, relation == "=" && !isChain(narrower)
}

// SortOf returns the kind of entity that an expression could stand for.
func SortOf(store *owl.Store, t owl.Term) owl.Kind {
	switch kind := store.Kind(t); {
	case kind == owl.ObjectInverseOf || kind == owl.ObjectPropertyChain:
		return owl.ObjectProperty
	case kind >= owl.ObjectIntersectionOf:
		return owl.Class
	default:
		return kind
	}
}

// Axiom states that one expression is under another of its sort, and perhaps the reverse too.
func Axiom(store *owl.Store, narrower, wider owl.Term, bothWays bool) owl.Term {
	kinds := axiomKinds[SortOf(store, narrower)]
	if bothWays {
		return store.Make(kinds[1], narrower, wider)
	}
	return store.Make(kinds[0], narrower, wider)
}

var axiomKinds = map[owl.Kind][2]owl.Kind{
	owl.Class:           {owl.SubClassOf, owl.EquivalentClasses},
	owl.ObjectProperty:  {owl.SubObjectPropertyOf, owl.EquivalentObjectProperties},
	owl.DataProperty:    {owl.SubDataPropertyOf, owl.EquivalentDataProperties},
	owl.NamedIndividual: {owl.SameIndividual, owl.SameIndividual},
}

// Sort returns the kind of what the two expressions stand for.
func (x *Complex) Sort() owl.Kind { return SortOf(x.store, x.sides[0].term) }
