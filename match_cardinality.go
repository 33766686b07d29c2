package coalign

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/candidates"
)

// Cardinality says to how many entities a match lets one be equivalent.
type Cardinality string

// The cardinalities. The zero value leaves it to MatchOptions.ManyToMany.
const (
	CardinalityOneToOne   Cardinality = "one-to-one"
	CardinalityManyToMany Cardinality = "many-to-many"
	// CardinalityAuto is many-to-many if one ontology often has several entities for one of the other, going by the sure
	// candidates. Otherwise it is one-to-one.
	CardinalityAuto Cardinality = "auto"
)

const (
	// sureConfidence is about that of equal labels with nothing else for or against them.
	sureConfidence = 0.7
	// Any two ontologies have a few homonyms. Past one pair and this share of the sure ones, rivals show a difference in how
	// finely the ontologies divide their domain.
	homonymShare = 0.02
)

func (options *MatchOptions) cardinality() (Cardinality, error) {
	switch c := options.Cardinality; {
	case !slices.Contains([]Cardinality{"", CardinalityOneToOne, CardinalityManyToMany, CardinalityAuto}, c):
		return "", fmt.Errorf("there is no cardinality %q; use %q, %q or %q", c, CardinalityOneToOne, CardinalityManyToMany, CardinalityAuto)
	case !options.ManyToMany:
		return cmp.Or(c, CardinalityOneToOne), nil
	case c != "" && c != CardinalityManyToMany:
		return "", fmt.Errorf("the cardinality cannot be both many-to-many and %s", c)
	default:
		return CardinalityManyToMany, nil
	}
}

// chooseCardinality returns its choice, and a note with the reason.
func chooseCardinality(proposed []alignment.Correspondence) (Cardinality, string) {
	sure := slices.DeleteFunc(slices.Clone(proposed), func(c alignment.Correspondence) bool { return c.Confidence < sureConfidence })
	slices.SortFunc(sure, candidates.CompareStrength)
	sources, targets := map[string]bool{}, map[string]bool{}
	for _, c := range sure {
		if !sources[c.Source] && !targets[c.Target] {
			sources[c.Source], targets[c.Target] = true, true
		}
	}
	surplus := len(sure) - len(sources)
	rivals := fmt.Sprintf("%s of %s %s a rival at least as strong", prose.Number(surplus), prose.Count(len(sure), "sure pair"), prose.Agree(surplus, "has", "have"))
	if float64(surplus) > 1+homonymShare*float64(len(sure)) {
		return CardinalityManyToMany, "chose many-to-many: " + rivals + ", so the ontologies often have several entities for one of the other's"
	}
	return CardinalityOneToOne, "chose one-to-one: " + rivals + ", which is no more than homonyms explain"
}

// surePairsLeftOut counts those that gave way to one-to-one.
func surePairsLeftOut(r *Repaired) (n int) {
	for _, removal := range r.Removed {
		if removal.Cause == CauseOneToOne && removal.Confidence >= sureConfidence {
			n++
		}
	}
	return n
}
