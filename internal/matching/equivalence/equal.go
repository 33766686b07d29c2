package equivalence

import "github.com/coalign/coalign/internal/matching/lexicon"

// mostNamesakes is how many entities of one ontology may share a name or a reference before it says nothing.
const mostNamesakes = 16

// directory finds the names of a side that have the same words or the same letters as another.
type directory map[uint64][]*name

func newDirectory(s *side) directory {
	d := make(directory, 2*len(s.names))
	for i := range s.names {
		n := &s.names[i]
		bag, letters := n.bag+s.salt(n.entity), n.letters+s.salt(n.entity)
		d[bag], d[letters] = append(d[bag], n), append(d[letters], n)
	}
	return d
}

// eachEqual looks in the vocabulary that has a salt.
func (d directory) eachEqual(n *name, salt uint64, visit func(other *name, strength float64)) {
	for _, key := range [...]uint64{n.letters, n.bag} {
		if equal := d[key+salt]; len(equal) <= mostNamesakes {
			for _, other := range equal {
				visit(other, equality(n, other))
			}
		}
	}
}

const (
	// rephrased is what is left of equality when only the order or the endings of the words differ.
	rephrased = 0.98
	// otherHead is what is left when the names are of different things, as "paper review" and "review paper" are.
	otherHead = 0.88
	// otherLanguage is what is left when the names are in different languages, where a word may be a false friend.
	otherLanguage = 0.9
)

// equality is the strength of two names with the same words or the same letters.
func equality(a, b *name) float64 {
	switch strength := trust(a, b); {
	case a.letters == b.letters:
		return strength
	case a.head == b.head:
		return strength * rephrased
	default:
		return strength * otherHead
	}
}

// trust is the strength that two names would have if they were the same.
func trust(a, b *name) float64 {
	if a.Language != b.Language && a.Language != "" && b.Language != "" {
		return a.weight * b.weight * otherLanguage
	}
	return a.weight * b.weight
}

func (m *matcher) pairEqualNames() {
	for s := range m.source.Entities {
		if t, found := m.target.Find(m.source.Entities[s].Kind, m.source.Entities[s].IRI); found {
			m.offer(ends{lexicon.ID(s), t}, evidence{strength: 1, method: byIRI, via: "both ontologies have it"})
		}
	}
	targets := newDirectory(m.target)
	for i := range m.source.names {
		n := &m.source.names[i]
		targets.eachEqual(n, 0, func(other *name, strength float64) {
			m.offer(ends{n.entity, other.entity}, evidence{strength: strength, method: byName, ofSource: n, ofTarget: other})
		})
	}
}
