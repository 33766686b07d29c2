package subsumption

import (
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// statedGenus is the confidence that a definition's genus is the class of that name. It is under endocentricShare, as
// the end of a noun phrase is harder to find in a sentence than in a name.
const statedGenus = 0.7

var (
	indefinites = []string{"a", "an", "any"}
	relatives   = []string{"whose", "where", "when"}
	// "A kind of boat" is a boat.
	classifiers = []string{"kind", "type", "sort", "form"}
)

// matchDefinitions puts a class under the one that its definition starts with: "A small boat that tows ships" under
// Boat, or under SmallBoat if there is one.
func (t *task) matchDefinitions(ctx context.Context) []proposal {
	var proposals []proposal
	for n, e := range t.classes(ctx) {
		for _, description := range e.Descriptions {
			phrase := genus(description, t.keys[n])
			for start := range phrase {
				classes := t.named[t.side(n).other()].find(keyOf(phrase[start:]))
				for _, wider := range classes {
					reason := t.name(n) + " is defined as " + lexicon.Excerpt(strings.Join(phrase, " "))
					proposals = append(proposals, proposal{inclusion{n, wider}, statedGenus / float64(len(classes)), byDefinition, reason})
				}
				if len(classes) > 0 || slices.Contains(privatives, phrase[start]) {
					break
				}
			}
		}
	}
	return proposals
}

// genus returns the noun phrase of "A small boat that …" or "A tug is a small boat that …", given the keys of the
// names of what is defined. Other shapes of sentence have none.
func genus(definition string, keys []string) []string {
	isList := false
	if end := strings.IndexAny(definition, ".,;:(/"); end >= 0 {
		definition, isList = definition[:end], definition[end] == ',' || definition[end] == '/'
	}
	words := text.Words(definition)
	if verb := slices.Index(words, "is"); verb > 0 && slices.Contains(keys, keyOf(withoutArticle(words[:verb]))) {
		words = words[verb+1:]
	}
	if len(words) == 0 || !slices.Contains(indefinites, words[0]) {
		return nil
	}
	if words = words[1:]; len(words) > 2 && slices.Contains(classifiers, words[0]) && words[1] == "of" {
		words = withoutArticle(words[2:])
	}
	end := slices.IndexFunc(words, func(word string) bool { return endsPhrase(word) || slices.Contains(relatives, word) })
	if end >= 0 {
		words, isList = words[:end], slices.Contains(conjunctions, words[end])
	}
	if last := len(words) - 1; last > 0 && strings.HasSuffix(words[last], "ed") {
		words = words[:last] // "a boat used for"
	}
	// In "a boat towing ships" the last word is not the head, and only a parser could tell it from "a small fishing boat".
	if isList || len(words) > maxHeadWords || len(words) > 2 && slices.ContainsFunc(words[1:len(words)-1], mayBeParticiple) {
		return nil
	}
	return words
}

func mayBeParticiple(word string) bool {
	return strings.HasSuffix(word, "ing") || strings.HasSuffix(word, "ed")
}

func withoutArticle(words []string) []string {
	if len(words) > 0 && (words[0] == "the" || slices.Contains(indefinites, words[0])) {
		return words[1:]
	}
	return words
}
