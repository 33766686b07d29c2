package vocabulary

import (
	"fmt"
	"maps"
	"math"
	"math/bits"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Membership is where an entity belongs.
type Membership struct {
	// Group is a space or, after those that there may ever be, a vocabulary that the user has defined.
	Group int32
	// Where the given ontologies share a group, each has a vocabulary of its own in it, and an entity may be in several.
	sides uint64
}

// The last bit stands for no ontology. Any past the 63rd share the one before.
const allSides, noSide, mostSides = math.MaxUint64, 1 << 63, 63

// Overlaps reports whether two entities are of one vocabulary.
func (m Membership) Overlaps(other Membership) bool {
	return m.Group == other.Group && m.sides&other.sides != 0
}

// grouping is how vocabularies differ from spaces.
type grouping struct {
	defined []definition
	// byFile makes one group of everything.
	byFile bool
	shared map[int32]bool
}

type definition struct {
	name    string
	members []func(iri owl.Term) bool
}

// GoByFile makes each given ontology one vocabulary, whatever namespaces it uses.
func (x *Index) GoByFile() { x.byFile = true }

// Define makes one vocabulary of each list of members, once all IRIs are adopted. A member is a prefix, the start of
// some IRIs, or the file of a given ontology. An entity that several vocabularies claim goes to the first by name.
func (x *Index) Define(members map[string][]string) error {
	for _, name := range slices.Sorted(maps.Keys(members)) {
		d := definition{name: name}
		for _, member := range members[name] {
			test, err := x.Select(member)
			if err != nil {
				return err
			}
			d.members = append(d.members, test)
		}
		x.defined = append(x.defined, d)
	}
	return nil
}

func (d definition) has(iri owl.Term) bool {
	return slices.ContainsFunc(d.members, func(has func(owl.Term) bool) bool { return has(iri) })
}

// Select returns a test for the entities of a defined vocabulary, a given file, a prefix or a namespace. There must be some.
func (x *Index) Select(name string) (func(iri owl.Term) bool, error) {
	if at := slices.IndexFunc(x.defined, func(d definition) bool { return d.name == name }); at >= 0 {
		return x.defined[at].has, nil
	}
	if at := slices.IndexFunc(x.sides, func(s Side) bool { return filepath.Clean(s[0].File) == filepath.Clean(name) }); at >= 0 {
		return func(iri owl.Term) bool { return x.sides[at].Mentions(x.merged.Text(iri)) }, nil
	}
	prefix := strings.TrimSuffix(name, ":")
	tests := []func(iri owl.Term) bool{
		func(iri owl.Term) bool { return x.prefixOf(x.spaceOf[iri], x.merged.Text(iri)) == prefix },
		func(iri owl.Term) bool { return strings.EqualFold(x.spaceOf[iri].prefix, prefix) },
	}
	for _, start := range append(x.namespacesOf(prefix), strings.Trim(name, "<>")) {
		if strings.Contains(start, ":") {
			tests = append(tests, func(iri owl.Term) bool { return strings.HasPrefix(x.merged.Text(iri), start) })
		}
	}
	for _, test := range tests {
		for iri, s := range x.spaceOf {
			if s != nil && test(owl.Term(iri)) {
				return test, nil
			}
		}
	}
	known := slices.DeleteFunc(prose.Map(x.spaces[len(owl.StandardPrefixes):], func(s *space) string { return s.prefix }), func(prefix string) bool { return prefix == "" })
	return nil, fmt.Errorf("%q is no vocabulary, prefix, namespace or given ontology that any entity is in; there are %s", name, prose.List(known, 20))
}

func (x *Index) groupOf(iri owl.Term) int32 {
	if x.space(iri) == nil {
		return -1
	} else if at := slices.IndexFunc(x.defined, func(d definition) bool { return d.has(iri) }); at >= 0 {
		return math.MaxInt32 - int32(at)
	} else if x.byFile {
		return 0
	}
	return x.spaceOf[iri].id
}

// Relate learns from a correspondence. One within a namespace shows that two ontologies merely share it, if both
// are at home there, or if they have one end each.
func (x *Index) Relate(source, target owl.Term) {
	s := x.spaceOf[source]
	if s != x.spaceOf[target] || x.shared[s.id] || len(x.sides) < 2 {
		return
	}
	atHome := 0
	for _, side := range x.sides {
		if s.isHomeOf(side[0]) {
			atHome++
		}
	}
	if from, to := x.sidesOf(source), x.sidesOf(target); atHome > 1 || from&to == 0 && (from|to)&noSide == 0 {
		if x.shared == nil {
			x.shared = map[int32]bool{}
		}
		x.shared[s.id] = true
	}
}

func (x *Index) sidesOf(iri owl.Term) (sides uint64) {
	for i, side := range x.sides {
		if side.Mentions(x.merged.Text(iri)) {
			sides |= 1 << min(i, mostSides-1)
		}
	}
	if sides == 0 {
		return noSide
	}
	return sides
}

// Of returns where the entities of an IRI term belong.
func (x *Index) Of(iri owl.Term) Membership {
	group := x.groupOf(iri)
	if x.shared[group] || x.byFile && group == 0 {
		return Membership{group, x.sidesOf(iri)}
	}
	return Membership{group, allSides}
}

// Ends puts each end of a correspondence in one vocabulary, and in different ones if it can.
func (x *Index) Ends(source, target owl.Term) (from, to Membership) {
	from, to = x.Of(source), x.Of(target)
	if from.sides == allSides && to.sides == allSides {
		return from, to
	}
	firstBut := func(sides, other uint64) uint64 {
		if from.Group == to.Group && bits.OnesCount64(other) == 1 && sides != other {
			sides &^= other
		}
		if sides == allSides {
			return sides
		}
		return sides & -sides
	}
	from.sides = firstBut(from.sides, to.sides)
	to.sides = firstBut(to.sides, from.sides)
	return from, to
}

// Called returns the name of the vocabulary of an IRI, or "" if there is no such entity or it has no namespace.
func (x *Index) Called(identifier string) string {
	iri := x.merged.FindIRI(x.IRI(identifier))
	if s, group := x.space(iri), x.groupOf(iri); s == nil {
		return ""
	} else if at := math.MaxInt32 - int(group); at < len(x.defined) {
		return x.defined[at].name
	} else if sides := x.Of(iri).sides; sides != allSides && sides != noSide && (x.byFile || s.isIDSpace()) {
		return stemOf(x.sides[bits.TrailingZeros64(sides)][0])
	}
	return x.prefixOf(x.spaceOf[iri], x.merged.Text(iri))
}

// Namesakes returns the mapped namespaces that go by one prefix, whatever its case, and are in different vocabularies.
func (x *Index) Namesakes() (prefix string, namespaces []string) {
	first := map[string]owl.Term{}
	seen := map[*space]bool{}
	for iri, s := range x.spaceOf {
		if s == nil || !s.mapped || seen[s] || !x.isDeclaredOrOBO(s) {
			continue
		}
		seen[s] = true
		if other, taken := first[strings.ToLower(s.wanted)]; !taken {
			first[strings.ToLower(s.wanted)] = owl.Term(iri)
		} else if x.groupOf(other) != x.groupOf(owl.Term(iri)) {
			return s.wanted, []string{x.spaceOf[other].namespace, s.namespace}
		}
	}
	return "", nil
}

// isDeclaredOrOBO leaves out the spaces whose prefix is our own invention.
func (x *Index) isDeclaredOrOBO(s *space) bool {
	return s.wanted != "" && (s.namespace == s.wanted+":" || s.namespace == curie.OBO+s.wanted+"_" ||
		slices.Contains(x.declared, declaration{owl.Prefix{Name: s.wanted, Namespace: s.namespace}, true}))
}

// Spread returns a given ontology with mapped entities in several namespaces, none an ID space, that are not one vocabulary.
func (x *Index) Spread() (file string, namespaces []string) {
	for _, side := range x.sides {
		groups := map[int32]bool{}
		for iri, s := range x.spaceOf[:x.declaredEnd] {
			if s == nil || !s.mapped || s.isIDSpace() || len(s.homes) > 0 && !s.isHomeOf(side[0]) || slices.Contains(namespaces, s.namespace) {
				continue
			} else if group := x.groupOf(owl.Term(iri)); !groups[group] && !owl.IsReserved(s.namespace) && side[:1].Mentions(x.merged.Text(owl.Term(iri))) {
				groups[group], namespaces = true, append(namespaces, s.namespace)
			}
		}
		if len(namespaces) > 1 {
			return side[0].File, namespaces
		}
		namespaces = nil
	}
	return "", nil
}
