package equivalence

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

// lexiconOfNames makes a class under "Top" of each entry, whose names are parted by "|" with the label first.
func lexiconOfNames(t *testing.T, side string, entries ...string) *lexicon.Lexicon {
	t.Helper()
	var axioms strings.Builder
	for i, entry := range entries {
		fmt.Fprintf(&axioms, "SubClassOf(:C%d :Top)\n", i)
		property := "rdfs:label"
		for name := range strings.SplitSeq(entry, "|") {
			fmt.Fprintf(&axioms, "AnnotationAssertion(%s :C%d %q)\n", property, i, name)
			property = "<http://www.w3.org/2004/02/skos/core#altLabel>"
		}
	}
	return lexiconOfAxioms(t, side, axioms.String())
}

// methodOfFirst returns how the first entries of two lists were paired, or nothing.
func methodOfFirst(t *testing.T, sources, targets []string, options Options) string {
	t.Helper()
	options.Threshold = DefaultThreshold
	found, err := Propose(t.Context(), lexiconOfNames(t, "s", sources...), lexiconOfNames(t, "t", targets...), options)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range found.Candidates {
		if owl.LocalName(c.Source) == "C0" && owl.LocalName(c.Target) == "C0" {
			method, _, _ := strings.Cut(c.Comment, ":")
			return method
		}
	}
	return ""
}

func TestNamesThatAreNotEqual(t *testing.T) {
	options := Options{WordNet: openWordNet(t)}
	for _, c := range []struct{ why, sources, targets, want string }{
		{"a lemma of two words", "voice box", "larynx", "wordnet"},
		{"a symbol", "Zn", "zinc", "wordnet"},
		{"a symbol in another case", "CO", "cobalt", ""},
		{"a rare sense", "head", "drumhead", ""},
		{"synonyms that the source tells apart", "voice box;larynx", "larynx", ""},
		{"a truncated word", "sales dept;sales tax", "sales department;sales tax", "words"},
		{"consonants", "error msg;error code", "error message;error code", "words"},
		{"a word of its own", "blue car;blue sky", "blue carpet;blue sky", ""},
		{"two words that are spelled alike", "hip abductor", "hip adductor", ""},
		{"a reworded part", "left quux;quux|wibble wobble", "left wibble wobble;wibble wobble", "words"},
		{"formulas", "C5H9N2O4S", "C5H9N2O4S2", ""},
		{"equal formulas", "C5H9N2O4S", "C5H9N2O4S", "name"},
	} {
		if got := methodOfFirst(t, strings.Split(c.sources, ";"), strings.Split(c.targets, ";"), options); got != c.want {
			t.Errorf("%s: %q and %q are paired by %q, want %q", c.why, c.sources, c.targets, got, c.want)
		}
	}
}

func randomWord(r *rand.Rand, letters []rune, length int) string {
	word := make([]rune, length)
	for i := range word {
		word[i] = letters[r.IntN(len(letters))]
	}
	return string(word)
}

func TestSimilarNamesCountForLessWhereFewAreEqual(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	words := func() (words []string) {
		for range 2000 {
			words = append(words, randomWord(r, []rune("bcdfgklmnpqrtvwz"), 12))
		}
		return words
	}
	some, others := words(), words()
	sources := append([]string{"citrate"}, some...)
	if methodOfFirst(t, sources, append([]string{"sodium citrate"}, some...), Options{}) != "words" {
		t.Error("no pair among ontologies of one domain")
	}
	if methodOfFirst(t, sources, append([]string{"sodium citrate"}, others...), Options{}) != "" {
		t.Error("a pair among ontologies that share nothing")
	}
}

func TestWordsThatAreSpelledAlikeShareAKey(t *testing.T) {
	r, alike := rand.New(rand.NewPCG(3, 4)), 0
	for range 20000 {
		a, b := randomWord(r, []rune("aж"), 4+r.IntN(6)), randomWord(r, []rune("aж"), 4+r.IntN(6))
		if spellingPrior(a, b, text.Stem(a) == text.Stem(b), false) == 0 {
			continue
		}
		var keys []string
		shared := false
		eachSpellingKey(a, text.Stem(a), func(key []byte) { keys = append(keys, string(key)) })
		eachSpellingKey(b, text.Stem(b), func(key []byte) { shared = shared || slices.Contains(keys, string(key)) })
		if alike++; !shared {
			t.Fatalf("%s and %s share no key", a, b)
		}
	}
	if alike < 100 {
		t.Errorf("only %d pairs were alike", alike)
	}
}

func TestTheSearchCanEndAtAnyPoint(t *testing.T) {
	source, target := lexiconOfNames(t, "s", "voice box", "sales dept", "quux|wibble wobble"), lexiconOfNames(t, "t", "larynx", "sales department", "quux")
	options := Options{Threshold: DefaultThreshold, WordNet: openWordNet(t), Background: []*lexicon.Lexicon{source}}
	whole, err := Propose(t.Context(), source, target, options)
	for asked := int64(0); err == nil; asked++ {
		ctx := testenv.Countdown(t.Context(), asked)
		var found Proposal
		if found, err = Propose(ctx, source, target, options); errors.Is(err, context.Canceled) {
			err = nil
		} else if err == nil {
			if !reflect.DeepEqual(found.Candidates, whole.Candidates) {
				t.Errorf("ended after %d: got %v without an error", asked, found)
			}
			return
		}
	}
	t.Fatal(err)
}
