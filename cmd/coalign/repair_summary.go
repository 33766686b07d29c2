package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
)

// repairSummary is the object that `repair --json` prints.
type repairSummary struct {
	frontend.Summary
	Solver       string               `json:"solver"`
	Method       string               `json:"method"`
	Rounds       int                  `json:"rounds"`
	Conflicts    int                  `json:"conflicts"`
	Exempt       []string             `json:"exempt"`
	Alternatives []alternativeSummary `json:"alternatives,omitempty"`
	Proof        *coalign.Proof       `json:"proof,omitempty"`
	Pairs        []coalign.Pair       `json:"pairs,omitempty"`
	*frontend.Margins
	inputSummary

	repaired *coalign.Repaired
	flags    *repairFlags
}

// alternativeSummary says how the alignment of a rank differs from the best, which has rank 1.
type alternativeSummary struct {
	Rank  int                       `json:"rank"`
	Score float64                   `json:"score"`
	File  string                    `json:"file,omitempty"`
	Adds  []frontend.Correspondence `json:"adds"`
	Drops []frontend.Correspondence `json:"drops"`
}

func (f *repairFlags) summarize(r *coalign.Repaired) *repairSummary {
	s := &repairSummary{
		Summary: frontend.Summarize(r), Solver: "builtin", Method: "optimal", Rounds: r.Rounds, Conflicts: r.Conflicts,
		Exempt: frontend.OrEmpty(r.Exempt), Proof: f.proof.written, Pairs: r.Pairs, inputSummary: summarizeInput(&r.Report), repaired: r, flags: f,
	}
	if f.json && !f.start.IsZero() {
		s.Margins = frontend.SummarizeMargins(r)
	}
	if f.Options.Repair.Greedy {
		s.Method = "greedy"
	}
	if r.UsedHiGHS || f.solver == "highs" {
		s.Solver = "highs"
	}
	if f.Options.Repair.Alternatives > 0 && r.Optimal {
		s.Alternatives = []alternativeSummary{{1, r.Score, f.path, frontend.ToJSON(&r.Report), frontend.ToJSON(&r.Report)}}
	}
	for i, other := range r.Alternatives {
		s.Alternatives = append(s.Alternatives,
			alternativeSummary{i + 2, other.Score, f.alternativePath(i + 2), frontend.ToJSON(&r.Report, other.Adds...), frontend.ToJSON(&r.Report, other.Drops...)})
	}
	return s
}

// weights names what each objective adds up.
var weights = map[coalign.Objective]string{coalign.TotalConfidence: "confidence", coalign.TotalEvidence: "weight of evidence (--rescore)"}

func (s *repairSummary) print(w io.Writer, merge *coalign.Taxonomy) {
	r := s.repaired
	printLine(w, s.flags.Shortfall(r))
	s.flags.printWarnings(w, &r.Report, r.Exempt)
	s.printNotes(w, merge)
	weakened := ""
	if s.Weakened > 0 {
		weakened = " (" + prose.Number(s.Weakened) + " weakened)"
	}
	removed := "Removed"
	if r.Pairs != nil {
		removed = "Overruled the likeliest reading of"
		s.flags.probabilities.printReadings(w, r)
	} else {
		fmt.Fprintf(w, "Kept %s of %s%s, with a total %s of %s.\n",
			prose.Number(s.Kept), prose.Count(r.Correspondences, "correspondence"), weakened, weights[r.Objective], prose.Score(s.Score))
	}
	fmt.Fprintln(w, s.optimality(s.searchSpace()))
	printGuarantee(w, "no class becomes unsatisfiable", r.Coverage)
	printLine(w, frontend.TiesLine(r))
	s.flags.proof.print(w)
	s.printRemovals(w, removed, r.Removed)
	s.printRemovals(w, "Weakened", r.Weakened)
	if s.flags.Options.Repair.Alternatives > 1 {
		s.printAlternatives(w)
	}
}

func (s *repairSummary) searchSpace() string {
	if s.Pairs != nil {
		return "coherent choice of readings" + s.flags.constraints()
	}
	return "coherent subset" + s.flags.constraints()
}

func (s *repairSummary) printUnmatchedChoices(w io.Writer) {
	r := s.repaired
	if r.Added > 0 {
		fmt.Fprintf(w, "note: added %s to keep that the alignment lacks\n", prose.Count(r.Added, "correspondence"))
	}
	if least := s.flags.Options.Repair.MinConfidence; least > 1 && r.Kept == 0 {
		fmt.Fprintf(w, "warning: nothing reaches --min-confidence %v; if that is a percentage, write %v\n", least, least/100)
	}
	if r.IdleRejections > 0 {
		fmt.Fprintf(w, "note: the alignment lacks %s of the correspondences to reject\n", prose.Number(r.IdleRejections))
	}
}

func (s *repairSummary) printNotes(w io.Writer, merge *coalign.Taxonomy) {
	r := s.repaired
	s.printUnmatchedChoices(w)
	format := s.flags.formatFor(s.flags.path, r.Alignment)
	if s.flags.inPlace {
		format = r.Alignment.Format
		printFileWarnings(w, r.Alignment.File, r.Alignment.Excerpt(r.Alignment.Correspondences).Losses(format)) // the text around the rows stays
	}
	lost := r.Alignment
	if s.flags.inPlace && (format == alignment.TSV || format == alignment.CSV) {
		lost = lost.With(slices.DeleteFunc(slices.Clone(lost.Correspondences), func(c alignment.Correspondence) bool { return table.IsRow(private.Of(&c).Origin) }))
	}
	printLostVetoes(w, lost, format)
	for _, a := range s.flags.Input.Alignments[min(1, len(s.flags.alignments)):] {
		if format.IsSSSOM() && a.Format.IsSSSOM() {
			fmt.Fprintf(w, "note: the output takes the rows of %s and what its metadata says of them, but not its comment lines or what it says of the set, such as its title, creators and confidence\n", a.File)
		}
	}
	if path := s.flags.alternativePath(len(r.Alternatives) + 2); s.flags.Options.Repair.Alternatives > 0 && exists(path) {
		fmt.Fprintf(w, "warning: %s is not from this run\n", path)
	}
	if merge != nil && !merge.Coverage.Complete && r.Coverage.Complete {
		fmt.Fprintf(w, "warning: the hierarchy in %s may lack subsumptions. ", s.flags.merged)
		printCoverage(w, merge.Coverage)
	}
}

func (s *repairSummary) optimality(searchSpace string) string {
	if s.Status == "optimal" && !s.Coverage.Complete {
		return "Optimal under the axioms used: no " + searchSpace + " scores higher."
	} else if s.Status == "optimal" {
		return "Optimal: no " + searchSpace + " scores higher."
	}
	return fmt.Sprintf("Not proved optimal: %s. The bound for any %s is %s.", s.whyStopped(), searchSpace, prose.Score(s.Bound))
}

func (s *repairSummary) whyStopped() string {
	switch s.Stopped {
	case frontend.TimeLimit:
		return "the time limit of " + s.flags.Input.TimeLimit.String() + " was not enough (raise it with --time-limit)"
	case frontend.MemoryLimit:
		return "the memory limit of " + s.flags.maxMemory.String() + " was not enough (raise it with --max-memory)"
	case frontend.Interrupt:
		return "the search was interrupted"
	default:
		return "the greedy method makes no proof"
	}
}

func (s *repairSummary) printRemovals(w io.Writer, heading string, removals []coalign.Removal) {
	if len(removals) == 0 {
		return
	}
	fmt.Fprintf(w, "\n%s %s:\n", heading, prose.Number(len(removals)))
	for _, removal := range removals[:min(len(removals), shownRemovals)] {
		fmt.Fprintf(w, "  %s\n    %s\n", weighed(&s.repaired.Report, removal.Correspondence), removal.Reason)
	}
	if more := len(removals) - shownRemovals; more > 0 && s.flags.removed != "" {
		fmt.Fprintf(w, "  and %s more, listed in %s\n", prose.Number(more), s.flags.removed)
	} else if more > 0 {
		fmt.Fprintf(w, "  and %s more; --removed FILE lists them all, and 'coalign explain' shows the axioms\n", prose.Number(more))
	}
}

func (s *repairSummary) printAlternatives(w io.Writer) {
	r := s.repaired
	for i, other := range r.Alternatives {
		fmt.Fprintf(w, "\nAlternative %d scores %s, which is %s less", i+2, prose.Score(other.Score), prose.Score(max(r.Score-other.Score, 0)))
		if path := s.flags.alternativePath(i + 2); path != "" {
			fmt.Fprintf(w, ", and is in %s", path)
		}
		fmt.Fprintln(w, ":")
		for _, c := range other.Adds {
			fmt.Fprintln(w, "  +", weighed(&r.Report, c))
		}
		for _, c := range other.Drops {
			fmt.Fprintln(w, "  -", weighed(&r.Report, c))
		}
	}
	switch {
	case len(r.Alternatives)+1 == s.flags.Options.Repair.Alternatives:
	case s.Stopped == "":
		fmt.Fprintln(w, "\nThere is no other maximal alignment.")
	default:
		fmt.Fprintf(w, "\nNo more alternatives were found: %s.\n", s.whyStopped())
	}
}
