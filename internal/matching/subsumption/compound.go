package subsumption

import (
	"context"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
)

// endocentricShare is the share of the compounds in ontologies that name a kind of their head, as the thesis gives it.
const endocentricShare = 0.78

// maxHeadWords bounds the work on a label that is a whole paragraph.
const maxHeadWords = 8

var (
	conjunctions = []string{"and", "or"}
	// What follows one of these is what the thing is not.
	privatives = []string{"non", "not", "no", "anti", "pseudo", "quasi", "ex", "former", "fake", "false"}
	// These too end a noun phrase, though they carry too much meaning to be function words.
	prepositions = []string{
		"above", "across", "after", "against", "along", "among", "around", "before", "behind", "below", "beneath", "between", "beyond",
		"during", "near", "per", "through", "toward", "towards", "under", "upon", "via", "within", "without",
	}
)

// matchHeads puts a class with a compound name under the classes that its head names: SportsEvent under Event.
func (t *task) matchHeads(ctx context.Context) []proposal {
	var proposals []proposal
	for n, e := range t.classes(ctx) {
		for _, name := range exactNames(e) {
			if !mayBeEnglish(name) {
				continue
			}
			for _, head := range heads(name.Text) {
				classes := t.named[t.side(n).other()].find(keyOf(head))
				for _, wider := range classes {
					reason := lexicon.Excerpt(strings.Join(head, " ")) + " is the head of " + lexicon.Excerpt(name.Text)
					proposals = append(proposals, proposal{inclusion{n, wider}, endocentricShare / float64(len(classes)), byCompound, reason})
				}
			}
		}
	}
	return proposals
}

// heads lists the shorter names that a name is a kind of. The head of an English compound is at its right, but before
// any preposition, bracket or number: "Left Lobe of Liver" gives "lobe of liver", "left lobe" and "lobe".
func heads(name string) [][]string {
	unqualified, _, _ := strings.Cut(name, "(")
	words := text.Words(unqualified)
	phrase := words
	if end := slices.IndexFunc(words, endsPhrase); end >= 0 {
		phrase = words[:end]
		if slices.Contains(conjunctions, words[end]) {
			return nil
		}
	}
	for len(phrase) > 0 && isDesignator(phrase[len(phrase)-1]) {
		phrase = phrase[:len(phrase)-1]
	}
	if strings.ContainsAny(unqualified, ",/&") {
		return nil // a list, or a name in inverted order
	}
	var found [][]string
	for start, word := range phrase {
		if start > 0 && len(words)-start <= maxHeadWords {
			found = append(found, words[start:])
		}
		if len(phrase) < len(words) && len(phrase)-start <= maxHeadWords {
			found = append(found, phrase[start:])
		}
		if slices.Contains(privatives, word) {
			// "Non Profit Organization" is still an organization, but "Former Student" is no student.
			if last := len(phrase) - 1; last > start+1 && (word == "non" || word == "anti") {
				found = append(found, phrase[last:])
			}
			break
		}
	}
	return found
}

func endsPhrase(word string) bool {
	return text.IsFunctionWord(word) || slices.Contains(prepositions, word)
}

// isDesignator tells the end of "Vitamin C" or "Terminal 5".
func isDesignator(word string) bool {
	return text.IsNumber(word) || len(word) == 1
}
