package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/match"
)

// matchSummary is the object that `match --json` prints.
type matchSummary struct {
	*repairSummary
	*frontend.Scope
	Matcher coalign.Matcher `json:"matcher"`
	TopK    int             `json:"topK"`
	WordNet string          `json:"wordnet"`
	// Methods and Relations count the kept correspondences.
	Methods   map[string]int             `json:"methods"`
	Relations map[alignment.Relation]int `json:"relations"`
	Warnings  []string                   `json:"warnings"`
	Remarks   []string                   `json:"remarks"`
}

func (f *matchFlags) summarize(m *coalign.Matched) *matchSummary {
	f.Options.Repair.TopK = m.TopK
	s := &matchSummary{
		repairSummary: f.repairFlags.summarize(m.Repaired), Scope: frontend.ScopeOf(m), Matcher: f.Options.Matcher, TopK: m.TopK, WordNet: m.WordNet,
		Methods: map[string]int{}, Relations: map[alignment.Relation]int{}, Warnings: frontend.OrEmpty(m.Warnings), Remarks: frontend.OrEmpty(m.Remarks),
	}
	for _, c := range m.Alignment.Correspondences {
		if !c.Negated {
			s.Methods[f.methodOf(c)]++
			s.Relations[c.Relation]++
		}
	}
	return s
}

func (f *matchFlags) methodOf(c alignment.Correspondence) string {
	if c.Line > 0 {
		return "given"
	} else if method, _, found := strings.Cut(c.Comment, ":"); found {
		return method
	}
	return string(f.Options.Matcher)
}

func (s *matchSummary) print(w io.Writer, skipped []error, merge *coalign.Taxonomy) {
	r, f := s.repaired, s.flags
	printLine(w, f.Shortfall(r))
	f.printWarnings(w, &r.Report, r.Exempt)
	for _, err := range skipped {
		fmt.Fprintf(w, "warning: not used as a vocabulary: %s\n", prose.OneLine(err.Error()))
	}
	printEachWarning(w, s.Warnings)
	s.printNotes(w, merge)
	s.printRemarks(w)
	if s.Correspondences == 0 {
		fmt.Fprintln(w, "Found no correspondence.", s.advice())
		return
	}
	if candidates := prose.Count(s.Correspondences, "candidate"); s.Kept == 0 {
		fmt.Fprintf(w, "Kept none of %s.\n", candidates)
	} else {
		fmt.Fprintf(w, "Found %s (%s) among %s, with a total confidence of %s.\nBy method: %s.\n", prose.Count(s.Kept, "correspondence"),
			describeCounts(s.Relations), candidates, prose.Score(s.Score), describeCounts(s.Methods))
	}
	fmt.Fprintln(w, s.optimality(s.searchSpace()))
	printGuarantee(w, "no class becomes unsatisfiable", r.Coverage)
	s.printRemovals(w, "Left out for coherence", slices.DeleteFunc(slices.Clone(r.Removed), func(r coalign.Removal) bool { return r.Cause != coalign.CauseConflict }))
}

func (s *matchSummary) searchSpace() string {
	shape, among := "coherent one-to-one", " choice among the candidates"
	if s.Cardinality == coalign.CardinalityManyToMany {
		shape = "coherent"
	}
	if s.SearchStopped {
		among += " found so far"
	}
	if s.flags.Options.Subsumptions && s.repaired.Optimal {
		among = " choice of equivalences, nor any choice of subsumptions to go with these,"
	}
	return shape + among + s.flags.constraints()
}

func (s *matchSummary) printRemarks(w io.Writer) {
	for _, remark := range s.Remarks {
		fmt.Fprintln(w, "note:", remark)
	}
	if o := s.flags.Options; s.WordNet == "" && o.WordNet != match.NoWordNet && (o.Subsumptions || o.Matcher == coalign.MatcherDefault) {
		fmt.Fprintln(w, "note: WordNet was not found, so its synonyms and hypernyms are not used; install it (Debian: wordnet-base) or give --wordnet FOLDER")
	}
}

func (s *matchSummary) advice() string {
	if s.SearchStopped {
		return "A higher --time-limit may find some."
	} else if s.Matcher == coalign.MatcherDefault {
		return "A lower --threshold or a --background ontology may find some."
	}
	return "No two labels are alike."
}

// describeCounts puts the commonest first.
func describeCounts[Key ~string](counts map[Key]int) string {
	keys := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(keys, func(a, b Key) int { return counts[b] - counts[a] })
	return strings.Join(prose.Map(keys, func(key Key) string { return prose.Number(counts[key]) + " " + prose.OneLine(string(key)) }), ", ")
}
