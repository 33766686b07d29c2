package equivalence

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/language/wordnet"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

const (
	// ambiguous is the chance that a name has its commonest sense, if it has several.
	ambiguous = 0.92
	// longestLemma is the most words of a name that is looked up.
	longestLemma = 3
)

// sense is one of WordNet's, for one kind of entity.
type sense struct {
	synset wordnet.SynsetID
	kind   owl.Kind
}

// reading is a name in one of its senses, with the chance that this is meant.
type reading struct {
	*name
	synset wordnet.SynsetID
	chance float64
}

// pairSynonymousNames pairs the classes and data properties whose whole names have a sense in common, as "voice box" and "larynx" have. Where
// an ontology has two entities for a sense, it draws a finer line than WordNet, which then cannot say which is meant.
func (m *matcher) pairSynonymousNames(ctx context.Context) error {
	if m.WordNet == nil {
		return nil
	}
	ofSource, err := m.readingsOf(ctx, m.source)
	if err != nil {
		return err
	}
	ofTarget, err := m.readingsOf(ctx, m.target)
	if err != nil {
		return err
	}
	inOrder := func(a, b sense) int { return cmp.Or(cmp.Compare(a.synset, b.synset), cmp.Compare(a.kind, b.kind)) }
	for _, shared := range slices.SortedFunc(maps.Keys(ofSource), inOrder) {
		a, b := ofSource[shared], ofTarget[shared]
		if a.name != nil && b.name != nil && m.source.partner[a.entity] == none && m.target.partner[b.entity] == none {
			strength := m.unequal * trust(a.name, b.name) * a.chance * b.chance
			m.offer(ends{a.entity, b.entity}, evidence{strength: strength, method: bySynonym, ofSource: a.name, ofTarget: b.name})
		}
	}
	return nil
}

// readingsOf returns the likeliest reading for each sense. It has no name if several entities have the sense.
func (m *matcher) readingsOf(ctx context.Context, s *side) (map[sense]reading, error) {
	found, errs := make([][]reading, len(s.Entities)), make([]error, parallel.Workers())
	inParallel(ctx, len(s.Entities), func(worker, id int) {
		for n := range s.phrasesOf(lexicon.ID(id)) {
			if errs[worker] == nil && s.Entities[id].Kind != owl.ObjectProperty && n.Kind <= lexicon.ExactSynonym && len(n.words) <= longestLemma && (n.Language == "" || n.Language == "en") {
				found[id], errs[worker] = appendReadings(found[id], m.WordNet, n, lemmaOf(n, s.Entities[id].Kind))
			}
		}
	})
	bySense := map[sense]reading{}
	for _, r := range slices.Concat(found...) {
		key := sense{r.synset, s.Entities[r.entity].Kind}
		switch best, taken := bySense[key]; {
		case taken && (best.name == nil || best.entity != r.entity):
			bySense[key] = reading{}
		case !taken || r.chance*r.weight > best.chance*best.weight:
			bySense[key] = r
		}
	}
	return bySense, cmp.Or(cmp.Or(errs...), ctx.Err())
}

// lemmaOf takes the noun out of a property's name, as "last name" out of "has the last name".
func lemmaOf(n *name, kind owl.Kind) string {
	if kind == owl.Class {
		return n.Text
	}
	return strings.Join(slices.DeleteFunc(text.Words(n.Text), func(word string) bool { return word == "a" || text.IsFunctionWord(word) }), " ")
}

func appendReadings(readings []reading, db *wordnet.Database, n *name, lemma string) ([]reading, error) {
	senses, err := sensesOf(db, lemma)
	chance := 1.0
	if len(senses) > 1 {
		chance = ambiguous
	}
	for _, synset := range senses[:min(len(senses), mostSenses)] {
		readings, chance = append(readings, reading{n, synset, chance}), chance*laterSense
	}
	return readings, err
}

// sensesOf goes by case for a name as short as a symbol: "Co" is cobalt, and "CO" is not.
func sensesOf(db *wordnet.Database, name string) (senses []wordnet.SynsetID, err error) {
	if len(name) > 2 && strings.ContainsFunc(name, unicode.IsLower) {
		return db.Senses(text.Normalize(name))
	}
	all, err := db.Senses(name)
	for _, id := range all {
		synset, err := db.Synset(id)
		if err != nil {
			return nil, err
		} else if slices.Contains(synset.Words, name) {
			senses = append(senses, id)
		}
	}
	return senses, err
}
