package subsumption

import (
	"cmp"
	"maps"
	"slices"
)

type method struct{ name, justification string }

var (
	byExpansion  = &method{"expansion", "semapv:MappingChaining"}
	byCompound   = &method{"compound", "semapv:LexicalMatching"}
	byDefinition = &method{"definition", "semapv:LexicalMatching"}
	byWordNet    = &method{"wordnet", "semapv:BackgroundKnowledgeBasedMatching"}
	byVocabulary = &method{"vocabulary", "semapv:BackgroundKnowledgeBasedMatching"}
)

// inclusion puts an entity under one of the other ontology.
type inclusion struct{ narrower, wider node }

func (i inclusion) reversed() inclusion { return inclusion{i.wider, i.narrower} }

type proposal struct {
	inclusion
	confidence float64
	method     *method
	reason     string
}

// strongest keeps the first of the surest proposals for each inclusion.
func strongest(proposals []proposal) map[inclusion]proposal {
	best := make(map[inclusion]proposal, len(proposals))
	for _, p := range proposals {
		if p.confidence > best[p.inclusion].confidence {
			best[p.inclusion] = p
		}
	}
	return best
}

// weigh makes one guess for each pair from those of several methods, and returns the surest first. Methods that agree
// count as independent witnesses, and the first of them gives its name. Of opposite guesses the stronger is left,
// less the doubt that the other casts.
func (t *task) weigh(methods ...[]proposal) []proposal {
	agreed := map[inclusion]proposal{}
	for _, proposals := range methods {
		for p := range maps.Values(strongest(proposals)) {
			if earlier, found := agreed[p.inclusion]; found {
				earlier.confidence = 1 - (1-earlier.confidence)*(1-p.confidence)
				earlier.reason += "; also " + p.method.name
				p = earlier
			}
			agreed[p.inclusion] = p
		}
	}
	var guesses []proposal
	for p := range maps.Values(agreed) {
		opposite := agreed[p.reversed()].confidence
		if p.confidence > opposite && !t.namesakes(p.narrower, p.wider) {
			p.confidence *= 1 - opposite
			guesses = append(guesses, p)
		}
	}
	slices.SortFunc(guesses, surestFirst)
	return guesses
}

func surestFirst(a, b proposal) int {
	return cmp.Or(cmp.Compare(b.confidence, a.confidence), cmp.Compare(a.narrower, b.narrower), cmp.Compare(a.wider, b.wider))
}
