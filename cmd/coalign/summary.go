package main

import (
	"fmt"
	"io"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
)

// inputSummary is the part that every command's JSON summary has.
type inputSummary struct {
	Correspondences int                        `json:"correspondences"`
	Duplicates      int                        `json:"duplicates"`
	Unresolved      map[coalign.Unresolved]int `json:"unresolved"`
	Coverage        coalign.Coverage           `json:"coverage"`
}

func summarizeInput(r *coalign.Report) inputSummary {
	s := inputSummary{r.Correspondences, r.Duplicates, map[coalign.Unresolved]int{}, r.Coverage}
	for _, kind := range unresolvedKinds {
		s.Unresolved[kind.Unresolved] = len(r.Unresolved[kind.Unresolved])
	}
	return s
}

// orEmpty makes an absent list [] in JSON, not null.
func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

var unresolvedKinds = []struct {
	coalign.Unresolved
	words string
}{
	{coalign.UnknownEntity, "with an entity that is in none of the ontologies"},
	{coalign.DifferentKinds, "between entities of different kinds"},
	{coalign.UnknownRelation, "with a relation that has no logical reading"},
}

func printWarnings(w io.Writer, r *coalign.Report, exempt []string) {
	for _, kind := range unresolvedKinds {
		if list := r.Unresolved[kind.Unresolved]; len(list) > 0 {
			first := list[0]
			fmt.Fprintf(w, "warning: %s %s %s nothing; the first, on line %d, is %s\n", prose.Count(len(list), "correspondence"), kind.words,
				prose.Agree(len(list), "constrains", "constrain"), first.Line, prose.OneLine(fmt.Sprintf("<%s> %s <%s>", first.Source, first.Relation, first.Target)))
		}
	}
	if r.Duplicates > 0 {
		fmt.Fprintf(w, "note: %s merged; each correspondence counts once, at its highest confidence\n", prose.Count(r.Duplicates, "repeat"))
	}
	if len(exempt) > 0 {
		fmt.Fprintf(w, "warning: %s unsatisfiable without any correspondence, and so exempt: %s\n",
			prose.Count(len(exempt), "class")+prose.Agree(len(exempt), " is", " are"), prose.List(prose.Map(exempt, r.Name), 3))
	}
}

// printGuarantee says that a merge is coherent, and how far that is proved.
func printGuarantee(w io.Writer, meaning string, c coalign.Coverage) {
	if c.Complete {
		fmt.Fprintf(w, "Coherent: %s. ", meaning)
	} else {
		fmt.Fprintf(w, "Coherent under the axioms used: %s. ", meaning)
	}
	printCoverage(w, c)
}

func printCoverage(w io.Writer, c coalign.Coverage) {
	if c.Complete {
		fmt.Fprintf(w, "This covers every axiom (%s).\n", prose.Number(c.Axioms))
		return
	}
	fmt.Fprintf(w, "This does not cover every axiom. Left out, of %s:\n", prose.Number(c.Axioms))
	for _, left := range c.LeftOut {
		part := ""
		if left.Partial > 0 {
			part = fmt.Sprintf(" (%s used in part)", prose.Number(left.Partial))
		}
		fmt.Fprintf(w, "  %s %s%s: %s; the first at %s:%d\n", prose.Number(left.Unused+left.Partial), left.Kind, part, left.Reason, left.File, left.Line)
	}
	for _, iri := range c.MissingImports {
		fmt.Fprintf(w, "  all of the import <%s>; give its file as a further ontology\n", prose.OneLine(iri))
	}
}
