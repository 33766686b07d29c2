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

// reading is a name in one of its senses, with the chance that this is meant.
type reading struct {
	*name
	synset wordnet.SynsetID
	chance float64
}

// pairSynonymousNames pairs the classes whose whole names have a sense in common, as "voice box" and "larynx" have. Where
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
	for _, synset := range slices.Sorted(maps.Keys(ofSource)) {
		a, b := ofSource[synset], ofTarget[synset]
		if a.name != nil && b.name != nil && m.source.partner[a.entity] == none && m.target.partner[b.entity] == none {
			strength := m.unequal * trust(a.name, b.name) * a.chance * b.chance
			m.offer(ends{a.entity, b.entity}, evidence{strength: strength, method: bySynonym, ofSource: a.name, ofTarget: b.name})
		}
	}
	return nil
}

// readingsOf returns the likeliest reading for each sense. It has no name if several entities have the sense.
func (m *matcher) readingsOf(ctx context.Context, s *side) (map[wordnet.SynsetID]reading, error) {
	found, errs := make([][]reading, len(s.Entities)), make([]error, parallel.Workers())
	inParallel(ctx, len(s.Entities), func(worker, id int) {
		for n := range s.phrasesOf(lexicon.ID(id)) {
			if errs[worker] == nil && s.Entities[id].Kind == owl.Class && n.Kind <= lexicon.ExactSynonym && len(n.words) <= longestLemma && (n.Language == "" || n.Language == "en") {
				found[id], errs[worker] = appendReadings(found[id], m.WordNet, n)
			}
		}
	})
	bySense := map[wordnet.SynsetID]reading{}
	for _, r := range slices.Concat(found...) {
		switch best, taken := bySense[r.synset]; {
		case taken && (best.name == nil || best.entity != r.entity):
			bySense[r.synset] = reading{}
		case !taken || r.chance*r.weight > best.chance*best.weight:
			bySense[r.synset] = r
		}
	}
	return bySense, cmp.Or(cmp.Or(errs...), ctx.Err())
}

func appendReadings(readings []reading, db *wordnet.Database, n *name) ([]reading, error) {
	senses, err := sensesOf(db, n.Text)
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
