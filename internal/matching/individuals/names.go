package individuals

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/internal/prose"
)

// name is one way to call an individual.
type name struct {
	individual lexicon.ID
	text       string
	weight     float64
	isGloss    bool
}

var nameWeights = [...]float64{
	lexicon.Label: 1, lexicon.LocalName: 0.95, lexicon.ExactSynonym: 0.92, lexicon.RelatedSynonym: 0.85, lexicon.LooseSynonym: 0.6,
}

const (
	// glossWeight is that of a description short enough to be a name. Code lists label by the code, and spell it out so.
	glossWeight = 0.95
	// longestGloss is how many words that may have.
	longestGloss = 8
	// mostNamesakes is how many individuals of one ontology may share a name before it says nothing.
	mostNamesakes = 16
)

// directory lists the names of a side by their words, in any order.
func (s *side) directory() map[string][]name {
	d := map[string][]name{}
	add := func(n name) {
		words := text.Words(n.text)
		if n.isGloss && len(words) > longestGloss || len(words) == 0 {
			return
		}
		if !slices.ContainsFunc(words, text.IsNumber) { // "1-2" is not "2-1"
			slices.Sort(words)
		}
		key := strings.Join(words, " ")
		if listed := d[key]; len(listed) == 0 || listed[len(listed)-1].individual != n.individual {
			d[key] = append(listed, n)
		}
	}
	for i := range s.individuals.Entities {
		e := &s.individuals.Entities[i]
		for _, n := range e.Names {
			add(name{lexicon.ID(i), n.Text, nameWeights[n.Kind], false})
		}
		for _, description := range e.Descriptions {
			add(name{lexicon.ID(i), description, glossWeight, true})
		}
	}
	return d
}

func (m *matcher) pairEqualNames() {
	var sources, targets map[string][]name
	parallel.Both(func() { sources = m.source.directory() }, func() { targets = m.target.directory() })
	for key, ofSource := range sources {
		if max(len(ofSource), len(targets[key])) > mostNamesakes {
			continue
		}
		for _, s := range ofSource {
			for _, t := range targets[key] {
				// Two descriptions may be one stock remark.
				if !s.isGloss || !t.isGloss {
					m.pairs.at(ends{s.individual, t.individual}).offerNames(s, t)
				}
			}
		}
	}
}

// offerNames keeps the strongest, whatever the order of the offers.
func (p *pair) offerNames(s, t name) {
	comment := prose.OneLine(fmt.Sprintf("name: '%s' and '%s'", lexicon.Excerpt(s.text), lexicon.Excerpt(t.text)))
	if strength := s.weight * t.weight; strength > p.named || strength == p.named && comment < p.comment {
		p.named, p.comment, p.justification = strength, comment, lexical
	}
}
