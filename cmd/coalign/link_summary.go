package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/linking/label"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/link"
)

// linkSummary is the object that `link --json` prints.
type linkSummary struct {
	Links        int                 `json:"links"`
	Sources      int                 `json:"sources"`
	Targets      int                 `json:"targets"`
	Candidates   int                 `json:"candidates"`
	Threshold    float64             `json:"threshold"`
	Ambiguous    int                 `json:"ambiguous"`
	Inconsistent int                 `json:"inconsistent"`
	Select       coalign.Selection   `json:"select"`
	Status       string              `json:"status"`
	Similarity   float64             `json:"similarity"`
	Consistency  coalign.Consistency `json:"consistency"`
	Coverage     coalign.Coverage    `json:"coverage"`
	Fields       []link.Field        `json:"fields"`
	Lookup       *link.Lookup        `json:"lookup,omitempty"`
	Warnings     []string            `json:"warnings"`

	areTables, keepsLinks, isDecided bool
}

func (f *linkFlags) summarize(l *coalign.Linked, isDecided bool) *linkSummary {
	return &linkSummary{
		Links: len(l.Links.Correspondences), Sources: l.Sources, Targets: l.Targets, Candidates: l.Candidates, Threshold: l.Threshold,
		Ambiguous: l.Ambiguous, Inconsistent: len(l.Removed.Correspondences) - l.Ambiguous, Select: f.linking.Select, Status: frontend.Status(l.Optimal),
		Similarity: l.Similarity, Consistency: l.Consistency, Coverage: l.Coverage, Fields: frontend.OrEmpty(l.Fields), Lookup: l.Lookup,
		Warnings: frontend.OrEmpty(l.Warnings), areTables: l.Links.VerbatimIdentifiers, keepsLinks: len(f.keep) > 0, isDecided: isDecided,
	}
}

func (s *linkSummary) print(w io.Writer) {
	printEachWarning(w, s.Warnings)
	s.printCounts(w)
	if s.Links > 0 {
		s.printClaims(w)
	}
}

func (s *linkSummary) printCounts(w io.Writer) {
	if s.Lookup != nil {
		fmt.Fprintf(w, "Sent %s to the endpoint (%s again), and took %s from the cache.\n",
			prose.Count(s.Lookup.Requests, "request"), prose.Number(s.Lookup.Retries), prose.Count(s.Lookup.CacheHits, "answer"))
	}
	fmt.Fprintf(w, "Found %s between %s and %s, from %s that score %v or more.\n", prose.Count(s.Links, "link"),
		prose.Number(s.Sources), prose.Count(s.Targets, "instance"), prose.Count(s.Candidates, "pair"), s.Threshold)
	if len(s.Fields) > 0 {
		fmt.Fprintf(w, "Compared %s.\n", prose.List(prose.Map(s.Fields, describeField), shownFields))
	}
	if s.Ambiguous > 0 {
		fmt.Fprintf(w, "Left out %s to instances that have an exact duplicate; --removed FILE lists them, and --select threshold links all.\n", prose.Count(s.Ambiguous, "link"))
	}
	if s.Inconsistent > 0 {
		fmt.Fprintf(w, "Left out %s that would make the merge inconsistent; --removed FILE says why.\n", prose.Count(s.Inconsistent, "link"))
	}
}

func (s *linkSummary) printClaims(w io.Writer) {
	choice, measure, aside := "one-to-one choice", "total score", ""
	if s.Select != coalign.SelectOptimal {
		choice, measure = "valid "+choice, "weighted overlap"
	}
	if s.keepsLinks {
		aside = " beside the links to keep"
	}
	if s.isDecided {
		aside += " under the decisions"
	}
	if s.Ambiguous > 0 {
		aside += ", with the duplicates' links counted in"
	}
	if s.Status == "optimal" {
		fmt.Fprintf(w, "Optimal: no %s among those pairs has a higher %s%s.\n", choice, measure, aside)
	}
	if !s.hasLogic() {
		return
	}
	fmt.Fprintf(w, "The A-Box similarity is %s.\n", prose.Score(s.Similarity))
	switch s.Consistency {
	case coalign.ConsistencyProved:
		fmt.Fprint(w, "Consistent: the merge has a model under these links. ")
	case coalign.ConsistencyPreserved:
		fmt.Fprint(w, "The links add no inconsistency to the merge. ")
	default:
		return
	}
	printCoverage(w, s.Coverage)
}

// hasLogic reports whether there is anything to say of consistency.
func (s *linkSummary) hasLogic() bool { return !s.areTables || s.Coverage.Axioms > 0 }

func describeField(f link.Field) string {
	side := func(properties []string) string {
		return prose.OneLine(strings.Join(prose.Map(properties, label.Short), "+"))
	}
	if source, target := side(f.Source), side(f.Target); source != target {
		return source + " with " + target
	}
	return side(f.Source)
}
