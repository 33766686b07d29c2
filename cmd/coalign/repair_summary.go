package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
)

// repairSummary is the object that `repair --json` prints.
type repairSummary struct {
	Status  string  `json:"status"`
	Score   float64 `json:"score"`
	Bound   float64 `json:"bound"`
	Kept    int     `json:"kept"`
	Removed int     `json:"removed"`
	Solver  string  `json:"solver"`
	Method  string  `json:"method"`
	// Stopped is "time-limit" or "interrupt" if that kept the search from its proof.
	Stopped   string   `json:"stopped,omitempty"`
	Rounds    int      `json:"rounds"`
	Conflicts int      `json:"conflicts"`
	Exempt    []string `json:"exempt"`
	inputSummary

	repaired *coalign.Repaired
	flags    *repairFlags
}

func (f *repairFlags) summarize(r *coalign.Repaired, stop error) *repairSummary {
	s := &repairSummary{
		Status: "feasible", Score: r.Score, Bound: r.Bound, Kept: len(r.Alignment.Correspondences), Removed: len(r.Removed),
		Solver: "builtin", Method: f.method, Rounds: r.Rounds, Conflicts: r.Conflicts, Exempt: orEmpty(r.Exempt),
		inputSummary: summarizeInput(&r.Report), repaired: r, flags: f,
	}
	if r.UsedHiGHS || f.solver == "highs" {
		s.Solver = "highs"
	}
	switch {
	case r.Optimal:
		s.Status = "optimal"
	case errors.Is(stop, context.DeadlineExceeded):
		s.Stopped = "time-limit"
	case stop != nil:
		s.Stopped = "interrupt"
	}
	return s
}

// shownRemovals is how many removals the summary spells out.
const shownRemovals = 5

func (s *repairSummary) print(w io.Writer) {
	r := s.repaired
	printWarnings(w, &r.Report, r.Exempt)
	if r.Added > 0 {
		fmt.Fprintf(w, "note: added %s to keep that the alignment lacks\n", prose.Count(r.Added, "correspondence"))
	}
	if r.IdleRejections > 0 {
		fmt.Fprintf(w, "note: the alignment lacks %s of the correspondences to reject\n", prose.Number(r.IdleRejections))
	}
	fmt.Fprintf(w, "Kept %s of %s, with a total confidence of %s.\n",
		prose.Number(s.Kept), prose.Count(r.Correspondences, "correspondence"), prose.Score(s.Score))
	fmt.Fprintln(w, s.optimality())
	printGuarantee(w, "no class becomes unsatisfiable", r.Coverage)
	if s.Removed == 0 {
		return
	}
	fmt.Fprintf(w, "\nRemoved %s:\n", prose.Number(s.Removed))
	for _, removal := range r.Removed[:min(s.Removed, shownRemovals)] {
		fmt.Fprintf(w, "  %s (%s)\n    %s\n", r.Describe(removal.Correspondence), prose.Score(removal.Confidence), removal.Reason)
	}
	if more := s.Removed - shownRemovals; more > 0 && s.flags.removed != "" {
		fmt.Fprintf(w, "  and %s more, listed in %s\n", prose.Number(more), s.flags.removed)
	} else if more > 0 {
		fmt.Fprintf(w, "  and %s more; --removed FILE lists them all\n", prose.Number(more))
	}
}

func (s *repairSummary) optimality() string {
	rivals := "no coherent subset" + s.flags.constraints()
	if s.Status == "optimal" {
		return "Optimal: " + rivals + " scores higher."
	}
	cause := "the greedy method makes no proof"
	switch s.Stopped {
	case "time-limit":
		cause = "the time limit of " + s.flags.timeLimit.String() + " was reached (raise it with --time-limit)"
	case "interrupt":
		cause = "the search was interrupted"
	}
	return fmt.Sprintf("Not proved optimal: %s, but %s scores above %s.", cause, rivals, prose.Score(s.Bound))
}

// constraints names the flags that the proof takes as given.
func (f *repairFlags) constraints() string {
	var given []string
	if f.topK > 0 {
		given = append(given, "--top-k "+f.topK.String())
	}
	for _, flag := range []struct {
		name string
		set  bool
	}{{"--one-to-one", f.oneToOne}, {"--keep", len(f.keep) > 0}, {"--reject", len(f.reject) > 0}} {
		if flag.set {
			given = append(given, flag.name)
		}
	}
	if len(given) == 0 {
		return ""
	}
	return " that meets " + strings.Join(given, " ")
}
