package coalign

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/linking/abox"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/selection"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

// Consistency is what is known of two data sets merged under some links.
type Consistency string

// The claims, each for the axioms that a Coverage covers.
const (
	// ConsistencyProved says that the merge has a model.
	ConsistencyProved Consistency = selection.Proved
	// ConsistencyPreserved says that it has one if it has one without the links, which was not examined in full.
	ConsistencyPreserved Consistency = selection.Preserved
	// ConsistencyUnknown makes no claim. A warning says why.
	ConsistencyUnknown Consistency = selection.Unknown
)

// consistentLinks removes the links that would make the merge inconsistent, and says what that claim covers. The time
// limit, unless it is 0, bounds the repair. The solver may be nil.
func consistentLinks(ctx context.Context, merge *abox.Merge, links, keep []assign.Pair, limit time.Duration, solver ilp.Solver) (*selection.Checked, Coverage, error) {
	// Short of a repair of the whole, the argument is from the form of the axioms, and misses only what makes no axiom.
	coverage := Coverage{Logic: LogicFull, Axioms: len(merge.Terminology.Logical), LeftOut: []LeftOut{}}
	coverage.tallyUnread(merge.Terminology)
	coverage.Complete = len(coverage.LeftOut) == 0
	checked, err := selection.Consistent(ctx, merge, links, keep, func(ctx context.Context, o *owl.Ontology, isWhole bool, offered, kept *alignment.Alignment) (selection.Verdict, error) {
		in := Input{Ontologies: []*ontology.Ontology{(*ontology.Ontology)(document.New(o))}, Alignments: []*alignment.Alignment{offered}, TimeLimit: limit}
		repaired, err := Repair(ctx, in, RepairOptions{Keep: []*alignment.Alignment{kept}, Solver: solver})
		if inconsistent, ok := errors.AsType[*InconsistentError](err); ok {
			return selection.Verdict{Contradiction: prose.List(prose.Map(inconsistent.Axioms, Axiom.String), mostNamed)}, nil
		} else if unkeepable, ok := errors.AsType[*KeepError](err); ok && ctx.Err() == nil {
			return selection.Verdict{Unkeepable: unkeepable.Correspondences}, err
		} else if err = cmp.Or(ctx.Err(), err); err != nil {
			return selection.Verdict{}, err
		}
		if isWhole {
			coverage = repaired.Coverage
		}
		return verdictOf(repaired), nil
	})
	if err != nil {
		return nil, coverage, err
	}
	coverage.MissingImports, coverage.Unfinished = importsNotGiven(merge.Terminology), coverage.Unfinished || checked.Unfinished
	coverage.Complete = coverage.Complete && len(coverage.MissingImports) == 0 && checked.Consistency != selection.Unknown
	return checked, coverage, nil
}

// mostNamed keeps a list of axioms or links within a line or two.
const mostNamed = 6

func verdictOf(repaired *Repaired) selection.Verdict {
	verdict := selection.Verdict{Unfinished: repaired.Coverage.Unfinished, Optimal: repaired.Optimal}
	for _, removal := range repaired.Removed {
		if removal.Cause != CauseConflict {
			verdict.Unfinished = true
			continue
		}
		verdict.Conflicts = append(verdict.Conflicts, selection.Conflict{Link: removal.Correspondence, Reason: reasonForLink(removal), Against: removal.Against})
	}
	return verdict
}

func reasonForLink(removal Removal) string {
	reason := "it makes " + removal.Harm.Text
	if len(removal.Against) == 0 {
		return reason
	}
	return reason + ", together with " + prose.List(prose.Map(removal.Against, func(other alignment.Correspondence) string {
		return abox.Identifier(other.Source) + " = " + abox.Identifier(other.Target)
	}), mostNamed)
}

func importsNotGiven(merged *owl.Ontology) []string {
	documents, missing := merged.Documents(), []string{}
	for _, document := range documents {
		for _, iri := range document.Imports {
			if !slices.ContainsFunc(documents, func(o *owl.Ontology) bool { return o.IRI == iri || o.VersionIRI == iri }) {
				missing = append(missing, iri)
			}
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}
