package record

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const noMatch = "no match"

// phrases lists what people type for a relation. Those of one entry are spellings of its key, and so are overridden
// together. Letter case, spaces and punctuation do not count.
var phrases = []struct{ key, relation, spellings string }{
	{curie.SKOS + "exactmatch", "=", "exact, exact match, has exact match, exactly"},
	{"equivalent", "=", "equivalent, equivalent to, is equivalent to, equiv, equal, equals, equal to, is equal to"},
	// Not owl:sameAs, which would make individuals of the ends.
	{"same as", "=", "same, same as, is same as, is the same as, identical, identical to"},

	// SKOS names the target: the broad match of a source is wider than it.
	{curie.SKOS + "broadmatch", "<", "broad, broad match, broader match, has broad match, has broader match"},
	{curie.SKOS + "narrowmatch", ">", "narrow, narrow match, narrower match, has narrow match, has narrower match"},
	{"has broader", "<", "has broader, has parent, has superclass"},
	{"has narrower", ">", "has narrower, has child, has subclass"},
	{"broader", "<", "broader"},
	{"wider", "<", "wider"},
	{"narrower", ">", "narrower"},

	// These make a sentence of the row, whose subject is the source.
	{"is a", "<", "is a, is an, kind of, is a kind of, subtype of, is subclass of, is a subclass of, child of, is child of, specializes"},
	{"superclass of", ">", "superclass of, is superclass of, is a superclass of, supertype of, parent of, is parent of, generalizes"},
	{"subsumedby", "<", "subsumed by, is subsumed by"},
	{"narrower than", "<", "narrower than, is narrower than, more specific than, source is narrower than target"},
	{"broader than", ">", "broader than, is broader than, wider than, is wider than, more general than, source is broader than target"},

	{curie.SKOS + "closematch", "", "close, close match, has close match"},
	{curie.SKOS + "relatedmatch", "", "related, related match, related to, is related to, has related match"},
	{"partial", "", "partial, partial match, inexact, approximate, similar, similar to, overlap, overlaps"},
	{"part of", "", "part of, is part of"},
	{"has part", "", "has part"},
	{"disjoint", "", "disjoint, disjoint with, different, different from, not equivalent, not related to"},
	{noMatch, "", "no match, non-match, not a match, unmatched, not matched, unmapped, not mapped, no mapping, no term found"},
}

// phraseKeys holds the key of each folded spelling.
var phraseKeys = func() map[string]string {
	keys := map[string]string{}
	for _, p := range phrases {
		for spelling := range strings.SplitSeq(p.spellings, ",") {
			keys[tsv.Fold(spelling)] = p.key
		}
	}
	return keys
}()

// phraseKey returns the key of a relation in words, or "". A sign such as "?" or "!" may change what they mean.
func phraseKey(text string) string {
	isSign := func(c rune) bool { return (c < 'a' || c > 'z') && !strings.ContainsRune(" _-\u00a0", c) }
	if strings.ContainsFunc(text, isSign) || strings.HasPrefix(text, "-") {
		return ""
	}
	folded := tsv.Fold(text)
	if key, ok := phraseKeys[folded]; ok {
		return key
	}
	return bareNames[folded]
}

// Knows reports whether text is some relation, with or without a logical reading.
func (r *Readings) Knows(text string) bool {
	key := r.key(text)
	_, isDefault := defaults[key]
	_, isOverridden := r.overrides[key]
	return isDefault || isOverridden || strings.HasPrefix(key, curie.SKOS) && strings.HasSuffix(key, "match")
}

// SaysNoMatch reports whether text is a way to say that nothing was found.
func SaysNoMatch(text string) bool { return phraseKey(strings.ToLower(text)) == noMatch }

// Guesses returns a warning for each word of the file that could be said of either end.
func (r *Readings) Guesses() (warnings []string) {
	met := map[string]bool{}
	for text := range r.seen {
		key := r.key(text)
		if _, overridden := r.overrides[key]; !overridden && (key == "broader" || key == "wider" || key == "narrower") {
			met[key] = true
		}
	}
	for _, word := range slices.Sorted(maps.Keys(met)) {
		other, _ := Mirror(defaults[word])
		warnings = append(warnings, fmt.Sprintf("the relation %q could be said of either end, and is read as in SKOS, that the target is the %[1]s (%s); "+
			"if the source is, use --predicate '%[1]s=%[3]s'", word, defaults[word], other))
	}
	return warnings
}
