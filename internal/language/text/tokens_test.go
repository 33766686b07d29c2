package text

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTokensAreTheWordsAndTheSigns(t *testing.T) {
	pieces := []string{"a", "Cl", "4", "é", "会", "+", "-", "−", "±", "'", "′", "#", "(", ")", "/", " ", "s", "\xff", "\u0301"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		var name string
		for range random.IntN(8) {
			name += pieces[random.IntN(len(pieces))]
		}
		var words []string
		EachToken(name, func(token Token) {
			if !token.IsSign() {
				words = append(words, string(token.Word))
			}
		})
		if !slices.Equal(words, Words(name)) {
			t.Fatalf("%q has the tokens %q and the words %q", name, words, Words(name))
		}
	}
}

func TestSigns(t *testing.T) {
	for name, want := range map[string][]string{
		"CD4+CD25+": {Positive, Positive}, "CD4+/-": {Positive, Negative}, "(+/-)-menthol": {Positive, Negative}, "(±)-menthol": {Positive, Negative},
		"sulfate(2-)": {Negative}, "-20 degrees": {Negative}, "N,N'-diethyl": {Prime}, "5'UTR": {Prime}, "F#": {Sharp},
		"T-cell": nil, "(R)-lactate": nil, "2- or 3-fold": nil, "Vor- und Frühgeschichte": nil, "benzene, 1-chloro-": nil, "salt + water": nil,
		"the 1990's": nil, "l'os": nil, "'type 1'": nil, "room #2": nil, "10 - 20": nil,
	} {
		var signs []string
		EachToken(name, func(token Token) {
			if token.IsSign() {
				signs = append(signs, string(token.Word))
			}
		})
		if !slices.Equal(signs, want) {
			t.Errorf("%q has the signs %q, want %q", name, signs, want)
		}
	}
}
