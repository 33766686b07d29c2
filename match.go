package coalign

import (
	"context"
	"fmt"

	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/match"
)

// Matcher says how Match finds its candidates.
type Matcher string

// The matchers. The zero value is MatcherDefault.
const (
	// MatcherDefault weighs names, synonyms, descriptions and neighbours.
	MatcherDefault Matcher = "default"
	// MatcherLevenshtein compares each entity's label with every other, by edit distance scaled to [-1, 1].
	MatcherLevenshtein Matcher = "levenshtein"
)

// AutoTopK is a TopK for Match that asks for k = P + 0.2 (kmax − P). P counts the pairs with identical labels, and
// kmax the one-to-one pairs whose labels are at all alike.
const AutoTopK = -1

// MatchOptions says how to find candidates and how to choose among them. The zero value is ready to use.
type MatchOptions struct {
	Matcher Matcher
	match.Options
	// Subsumptions adds < and > to the equivalences.
	Subsumptions bool
	// ManyToMany lets an entity be equivalent to several that are about as likely.
	ManyToMany bool
	// Cardinality says the same, or leaves the choice to the match.
	Cardinality Cardinality
	// Repair steers the choice. A match is one-to-one unless one of those is set, so its OneToOne adds nothing, and
	// to set both gives a warning. Its TopK may be AutoTopK.
	Repair RepairOptions
}

// Matched is a coherent alignment of two ontologies. Its proof of optimality is over the matcher's candidates. Under
// Subsumptions it is in two parts: the equivalences are optimal, and so are the subsumptions given those.
type Matched struct {
	*Repaired
	// TopK is the limit that applied, or 0.
	TopK int
	// WordNet is where WordNet was found, or empty if it was not used.
	WordNet string
	// Warnings has a line for each thing about the ontologies that limits what can be found.
	Warnings []string
	// Remarks has a line for each thing that another option would change, or that an option chose.
	Remarks []string
	// Cardinality is the one that applied. SurePairsLeftOut counts the confident candidates that gave way to one-to-one.
	Cardinality      Cardinality
	SurePairsLeftOut int
	// IndividualsPassedOver counts the named individuals of both ontologies, unless they were matched.
	IndividualsPassedOver int
	// SearchStopped says that the time limit ended the search for candidates. The match is then not Optimal, and its
	// Bound is for the candidates that were found.
	SearchStopped bool
}

// Match aligns the first of two ontologies with the second. They should have their annotations, which
// ontology.LogicOnly drops. The correspondences of any alignments in the input are further candidates. The search
// for candidates gets two thirds of the time limit, and the choice among those found gets the rest. Equal names and a
// first coherent choice take as long as they need. It is an error if ctx ends before the choice begins. If either ends
// the search for subsumptions before it has an answer, the equivalences are returned alone. Ontologies that are
// inconsistent are taken as under Input.Lenient, with a warning.
func Match(ctx context.Context, in Input, options MatchOptions) (*Matched, error) {
	p, matcher, err := newProposal(in, options)
	if err != nil {
		return nil, err
	}
	var m *Matched
	in, options.Repair = p.Input, p.Options
	switch options.Matcher {
	case MatcherDefault, "":
		m, err = p.matchByEvidence(ctx, matcher)
	case MatcherLevenshtein:
		m, err = p.matchByLevenshtein(ctx, options.Options)
	default:
		err = fmt.Errorf("there is no matcher %q; use %q or %q", options.Matcher, MatcherDefault, MatcherLevenshtein)
	}
	if err == nil && options.Subsumptions {
		err = m.addSubsumptions(ctx, in, matcher, options.Repair)
	}
	if err != nil {
		return nil, err
	}
	if aside := m.Coverage.SetAside; len(aside) > 0 && !in.Lenient {
		m.Warnings = append(m.Warnings, fmt.Sprintf("the ontologies are inconsistent by themselves, so %s set aside, as under --lenient; the first is %v",
			prose.Count(len(aside), "axiom")+prose.Agree(len(aside), " was", " were"), aside[0]))
	}
	return m, nil
}

func (p *Proposal) matchByEvidence(ctx context.Context, matcher *match.Matcher) (*Matched, error) {
	if err := p.search(ctx, matcher, false); err != nil {
		return nil, err
	}
	r, err := p.choose(ctx)
	if err != nil {
		return nil, err
	}
	return p.Matched(r), nil
}

func (p *Proposal) matchByLevenshtein(ctx context.Context, options match.Options) (*Matched, error) {
	if options.NoClasses || options.NoObjectProperties || options.NoDataProperties {
		p.Warnings = append(p.Warnings, "the matcher levenshtein cannot leave out a kind of entity, so it matched classes and properties")
	}
	if options.Individuals {
		p.Warnings = append(p.Warnings, "the matcher levenshtein matches no individuals")
	}
	if options.Model != "" {
		p.Warnings = append(p.Warnings, "the matcher levenshtein uses no model")
	}
	r, topK, err := matchLazily(ctx, p.Input, p.Options)
	if err != nil {
		return nil, err
	}
	// All pairs are its candidates, so nothing is to be learned from those that share an end.
	p.Options.TopK, p.byDefault = topK, false
	if p.cardinality == CardinalityAuto {
		p.cardinality = CardinalityOneToOne
	}
	return p.Matched(r), nil
}
