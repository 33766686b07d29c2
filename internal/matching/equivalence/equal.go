package equivalence

import (
	"cmp"

	"github.com/coalign/coalign/internal/matching/lexicon"
)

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
				if strength := equality(n, other); strength > 0 {
					visit(other, strength)
				}
			}
		}
	}
}

const (
	// rephrased is what is left of equality when only the order or the endings of the words differ.
	rephrased = 0.98
	// otherHead is what is left when the names are of different things, as "paper review" and "review paper" are.
	otherHead = 0.88
	// abbreviated is what is left when both are abbreviations, as each of those stands for many things.
	abbreviated = 0.75
	// otherLanguage is what is left when the names are in different languages, where a word may be a false friend.
	otherLanguage = 0.9
	// despiteOwnLanguage takes its place if the entities have a language in common, which is the one to go by.
	despiteOwnLanguage = 0.6
)

// equality is the strength of two names with the same words or the same letters.
func equality(a, b *name) float64 {
	switch strength := credit(a, b); {
	case isAbbreviation(a) && isAbbreviation(b):
		return strength * abbreviated
	case a.letters == b.letters:
		return strength
	case a.head == b.head:
		return strength * rephrased
	default:
		return strength * otherHead
	}
}

// trust is the most strength that two names can have by being alike. It is 0 for equal names that have been weighed as such,
// which would otherwise win back what they lost there.
func trust(a, b *name) float64 {
	if a.hasNamesake && b.hasNamesake && (a.bag == b.bag || a.letters == b.letters) {
		return 0
	}
	return credit(a, b)
}

// credit is the strength that two names would have if they had the same words. It is 0 if a sign or a capital tells them apart.
func credit(a, b *name) float64 {
	switch weight := a.weight * b.weight; {
	case signsDiffer(a, b) || casesDiffer(a, b):
		return 0
	case !inOtherLanguages(a, b):
		return weight
	case a.languages&b.languages != 0 && a.Language != latin && b.Language != latin:
		return weight * despiteOwnLanguage
	default:
		return weight * otherLanguage
	}
}

// latin is the tag of the scientific names that every language borrows.
const latin = "la"

func inOtherLanguages(a, b *name) bool {
	return a.Language != b.Language && a.Language != "" && b.Language != ""
}

func (m *matcher) pairEqualNames() {
	for s := range m.source.Entities {
		if t, found := m.target.Find(m.source.Entities[s].Kind, m.source.Entities[s].IRI); found {
			m.offer(ends{lexicon.ID(s), t}, evidence{strength: 1, method: byIRI, via: "both ontologies have it"})
		}
	}
	for _, p := range m.findNamesakes() {
		m.offer(p.ends, p.evidence)
	}
}

// findNamesakes returns each pair that has equal names, with the strongest of those.
func (m *matcher) findNamesakes() (found []pair) {
	targets := newDirectory(m.target)
	var agreeing []languageSet     // by pair
	places := map[lexicon.ID]int{} // of the pairs of one source
	for id := range m.source.Entities {
		names := m.source.namesOf(lexicon.ID(id))
		for i := range names {
			targets.eachEqual(&names[i], 0, func(other *name, strength float64) {
				names[i].hasNamesake, other.hasNamesake = true, true
				at, known := places[other.entity]
				if !known || found[at].source != lexicon.ID(id) {
					at, places[other.entity] = len(found), len(found)
					found, agreeing = append(found, pair{ends: ends{lexicon.ID(id), other.entity}}), append(agreeing, 0)
				}
				if strength > found[at].strength {
					found[at].evidence = evidence{strength: strength, method: byName, ofSource: &names[i], ofTarget: other}
				}
				if !inOtherLanguages(&names[i], other) {
					agreeing[at] |= m.words.languageBit(cmp.Or(names[i].Language, other.Language))
				}
			})
		}
	}
	for i := range found {
		p := &found[i]
		if shared := p.ofSource.languages & p.ofTarget.languages; shared.size() > 1 {
			p.strength *= 1 - disagreement*float64((shared&^agreeing[i]).size())/float64(shared.size())
		}
	}
	return found
}

const (
	// disagreement is what equal names lose if they differ in all the other languages of both entities, as homonyms do.
	disagreement = 0.15
)

// deferToLabels keeps a rephrased name just behind a rival that has the very label. An ontology with both "phenol" and
// "phenols" means two things by them, and a context that happens to agree should not outweigh that.
func (m *matcher) deferToLabels() {
	const behind = rivalMargin / 3
	ofSource, ofTarget := m.best(func(p *pair) float64 {
		if p.method == byName && max(p.ofSource.Kind, p.ofTarget.Kind) <= lexicon.LocalName && p.ofSource.letters == p.ofTarget.letters && p.confidence >= m.Threshold {
			return p.confidence
		}
		return 0
	})
	for i := range m.pairs {
		p := &m.pairs[i]
		if rival := max(ofSource[p.source], ofTarget[p.target]); rival > 0 && p.method == byName && p.ofSource.letters != p.ofTarget.letters {
			p.confidence = min(p.confidence, rival-behind)
		}
	}
}
