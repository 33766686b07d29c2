package record

import (
	"cmp"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Override gives a predicate a reading. The relation "" takes its default one away.
type Override struct{ Predicate, Relation string }

// Readings says what the predicates of one file mean.
type Readings struct {
	prefixes  curie.Map
	overrides map[string]string   // by key
	seen      map[string]string   // by text, since a file has few predicates and many rows
	taxaMet   map[string]bool     // by prefix
	kinds     map[string]owl.Kind // by text
}

// NewReadings returns the default readings with some overridden, for a file that declares the given prefixes.
func NewReadings(overrides []Override, prefixes curie.Map) *Readings {
	r := &Readings{prefixes: prefixes, overrides: map[string]string{}, seen: map[string]string{}, taxaMet: map[string]bool{}, kinds: map[string]owl.Kind{}}
	for _, override := range overrides {
		r.overrides[r.key(override.Predicate)] = override.Relation
	}
	for key, relation := range crossSpeciesSiblings {
		if _, own := r.overrides[key]; !own && r.overrides[crossSpeciesExact] == "=" {
			r.overrides[key] = relation
		}
	}
	return r
}

// Who reads the exact match across species as "=" means its siblings to be read as those of SKOS are.
var (
	crossSpeciesExact    = curie.SEMAPV + "crossspeciesexactmatch"
	crossSpeciesSiblings = map[string]string{curie.SEMAPV + "crossspeciesbroadmatch": "<", curie.SEMAPV + "crossspeciesnarrowmatch": ">"}
)

// Met reports whether the file had a predicate, in any spelling, or one that takes its reading from that.
func (r *Readings) Met(predicate string) bool {
	wanted := r.key(predicate)
	for text := range r.seen {
		key := r.key(cmp.Or(text, "="))
		if key == wanted || wanted == crossSpeciesExact && r.overrides[wanted] == "=" && crossSpeciesSiblings[key] != "" {
			return true
		}
	}
	return false
}

// Of returns the reading of a predicate, or its text if it has none. No predicate at all is "=".
func (r *Readings) Of(predicate string) string {
	relation, ok := r.seen[predicate]
	if !ok {
		text := cmp.Or(predicate, "=")
		// A sign without a reading cannot keep its text, which is the reading.
		relation = cmp.Or(r.Find(text), wordFor[text], text)
		r.seen[predicate] = relation
	}
	return relation
}

// Find returns the reading of a predicate, or "" if it has none.
func (r *Readings) Find(predicate string) string {
	key := r.key(predicate)
	if relation, overridden := r.overrides[key]; overridden {
		return relation
	}
	return defaults[key]
}

// key is the same for all spellings of a predicate.
func (r *Readings) key(predicate string) string {
	if len(predicate) > 2 && predicate[0] == '<' && strings.HasSuffix(predicate, ">") {
		predicate = predicate[1 : len(predicate)-1]
	}
	iri, declared := r.prefixes.Expand(predicate)
	if !declared {
		iri, declared = curie.Guess(predicate)
	}
	if !declared {
		iri, _ = r.prefixes.Expand(strings.ToLower(predicate))
	}
	key := strings.ToLower(iri)
	return cmp.Or(bareNames[key], phraseKey(key), key)
}

// Mirror returns a relation as seen from its target, if it knows how.
func Mirror(relation string) (mirrored string, ok bool) {
	switch relation {
	case "<":
		return ">", true
	case ">":
		return "<", true
	}
	return relation, relation == "="
}

var wordFor = map[string]string{"=": "Equivalence", "<": "SubsumedBy", ">": "Subsumes"}

// defaults holds the readings by key, and bareNames the key of each property that is known without its prefix.
var defaults, bareNames = func() (defaults, bareNames map[string]string) {
	const java = "fr.inrialpes.exmo.align.impl.rel."
	defaults, bareNames = map[string]string{}, map[string]string{}
	add := func(relation string, predicates ...string) {
		for _, predicate := range predicates {
			defaults[strings.ToLower(predicate)] = relation
		}
	}
	addWithBareNames := func(relation, namespace string, names ...string) {
		for _, name := range names {
			add(relation, namespace+name)
			bareNames[strings.ToLower(name)] = strings.ToLower(namespace + name)
		}
	}

	add("=", "=", "≡", "Equivalence", "Equivalent")
	addWithBareNames("=", java, "EquivRelation")
	addWithBareNames("=", curie.OWL, "equivalentClass", "equivalentProperty", "sameAs")
	addWithBareNames("=", curie.SKOS, "exactMatch")

	add("<", "<", "⊑", "⊆", "≤", "SubsumedBy", curie.SKOS+"broader")
	addWithBareNames("<", java, "SubsumedRelation")
	addWithBareNames("<", curie.RDFS, "subClassOf", "subPropertyOf")
	addWithBareNames("<", curie.SKOS, "broadMatch")

	add(">", ">", "⊒", "⊇", "≥", "Subsumes", curie.SKOS+"narrower", curie.SSSOM+"superClassOf")
	addWithBareNames(">", java, "SubsumeRelation")
	addWithBareNames(">", curie.SKOS, "narrowMatch")

	addWithBareNames("", curie.SKOS, "closeMatch", "relatedMatch")
	for _, p := range phrases {
		add(p.relation, p.key)
	}
	return defaults, bareNames
}()
