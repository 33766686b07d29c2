package service

import (
	"context"
	"slices"

	"github.com/spf13/pflag"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// route is what sets /match and /repair apart.
type route struct {
	// hasMargins says that an answer in JSON has them.
	hasMargins bool
	files      []string
	// Of each list in required, one file must be given.
	required [][]string
	flags    func(*frontend.Settings) *pflag.FlagSet
	detail   owl.Detail
	solve    func(context.Context, *job) (*coalign.Repaired, error)
}

var matchRoute = route{
	files:    []string{"source", "target", "import", "inputAlignment", "keep", "reject"},
	required: [][]string{{"source"}, {"target"}},
	flags:    (*frontend.Settings).MatchFlags,
	detail:   owl.Everything,
	solve:    solveMatch,
}

var repairRoute = route{
	files:      []string{"source", "target", "ontology", "import", "alignment", "keep", "reject"},
	required:   [][]string{{"ontology", "source", "target"}, {"alignment"}},
	flags:      (*frontend.Settings).RepairFlags,
	detail:     owl.LogicAndLabels,
	hasMargins: true,
	solve: func(ctx context.Context, j *job) (*coalign.Repaired, error) {
		return coalign.Repair(ctx, j.Input, j.Options.Repair)
	},
}

func solveMatch(ctx context.Context, j *job) (*coalign.Repaired, error) {
	if j.Options.Matcher == coalign.MatcherLevenshtein && (j.Options.Threshold > 0 || j.Options.ManyToMany) {
		return nil, badRequest("the matcher levenshtein takes no threshold or manyToMany; topK sets its size")
	}
	if c := j.Options.Cardinality; j.Options.ManyToMany && c != "" && c != coalign.CardinalityManyToMany {
		return nil, badRequest("manyToMany contradicts cardinality=%s; give one of them", c)
	}
	matched, err := coalign.Match(ctx, j.Input, j.Options)
	if err != nil {
		return nil, err
	}
	j.warnings = append(j.warnings, prose.Map(slices.Concat(matched.Warnings, matched.Remarks), optionHints.Replace)...)
	j.scope = frontend.ScopeOf(matched)
	return matched.Repaired, nil
}
