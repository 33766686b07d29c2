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
	// Repair steers the choice. A match is one-to-one unless ManyToMany is set, so its OneToOne adds nothing, and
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
}

// Match aligns the first of two ontologies with the second. They should have their annotations, which
// ontology.LogicOnly drops. The correspondences of any alignments in the input are further candidates. The time
// limit starts once the candidates are found, and ctx ending before then is an error. If either ends the search for
// subsumptions before it has an answer, the equivalences are returned alone. Ontologies that are inconsistent are
// taken as under Input.Lenient, with a warning.
func Match(ctx context.Context, in Input, options MatchOptions) (*Matched, error) {
	p, matcher, err := newProposal(in, options)
	if err != nil {
		return nil, err
	}
	m := &Matched{WordNet: p.WordNet, Warnings: p.Warnings}
	in, options.Repair = p.Input, p.Options
	switch options.Matcher {
	case MatcherDefault, "":
		err = m.chooseEquivalences(ctx, p, matcher)
	case MatcherLevenshtein:
		if options.NoClasses || options.NoObjectProperties || options.NoDataProperties {
			m.Warnings = append(m.Warnings, "the matcher levenshtein cannot leave out a kind of entity, so it matched classes and properties")
		}
		m.Repaired, m.TopK, err = matchLazily(ctx, in, options.Repair)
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

func (m *Matched) chooseEquivalences(ctx context.Context, p *Proposal, matcher *match.Matcher) error {
	proposed, err := matcher.Equivalences(ctx)
	if err != nil {
		return err
	} else if err := p.offer(ctx, matcher, proposed); err != nil {
		return err
	}
	m.TopK = p.Options.TopK
	m.Repaired, err = Repair(ctx, p.Input, p.Options)
	return err
}
