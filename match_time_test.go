package coalign_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/match"
)

// clashing has equal names, of which the two pairs of organs cannot both hold.
func clashing(t *testing.T, limit time.Duration) coalign.Input {
	in := twoGraphs(t, `:Valve rdfs:subClassOf :Heart . :Lung a owl:Class .`, `:Valve owl:disjointWith :Heart . :Lung a owl:Class .`)
	in.TimeLimit = limit
	return in
}

func TestAStoppedSearchStillGivesACoherentMatch(t *testing.T) {
	m, err := coalign.Match(t.Context(), clashing(t, time.Nanosecond), coalign.MatchOptions{Options: match.Options{WordNet: match.NoWordNet}})
	if err != nil {
		t.Fatal(err)
	}
	if m.Kept != 2 || len(m.Removed) != 1 || m.Optimal || !m.SearchStopped || !errors.Is(m.Stopped, context.DeadlineExceeded) || len(m.Warnings) != 1 {
		t.Errorf("kept %v, optimal %v, stopped by %v, with the warnings %q", pairsOf(m), m.Optimal, m.Stopped, m.Warnings)
	}
}

func TestAChoiceWithoutTimeFallsBackOnTheStrongestFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := coalign.MatchOptions{Options: match.Options{WordNet: match.NoWordNet}}
		*private.Of(&options.Repair) = func() { time.Sleep(time.Hour) }
		m, err := coalign.Match(t.Context(), clashing(t, time.Minute), options)
		if err != nil {
			t.Fatal(err)
		}
		warns := slices.ContainsFunc(m.Warnings, func(warning string) bool { return strings.Contains(warning, "strongest first") })
		if m.Kept != 2 || m.Optimal || m.SearchStopped || !errors.Is(m.Stopped, context.DeadlineExceeded) || !warns {
			t.Errorf("kept %v, optimal %v, stopped by %v, with the warnings %q", pairsOf(m), m.Optimal, m.Stopped, m.Warnings)
		}
	})
}

func TestAnInterruptedSearchIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := coalign.Match(ctx, clashing(t, time.Minute), coalign.MatchOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
