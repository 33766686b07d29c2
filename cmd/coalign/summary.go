package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

// inputSummary is the part that every command's JSON summary has.
type inputSummary struct {
	Correspondences   int                        `json:"correspondences"`
	Duplicates        int                        `json:"duplicates"`
	Checked           coalign.Declared           `json:"checked"`
	Unresolved        map[coalign.Unresolved]int `json:"unresolved"`
	UnknownNamespaces []coalign.UnknownNamespace `json:"unknownNamespaces"`
	Swapped           int                        `json:"swapped"`
	Vetoes            int                        `json:"vetoes"`
	Obsolete          []coalign.ObsoleteTerm     `json:"obsolete"`
	Coverage          coalign.Coverage           `json:"coverage"`
	Notes             []string                   `json:"notes"`
}

func summarizeInput(r *coalign.Report) inputSummary {
	return inputSummary{r.Correspondences, r.Duplicates, r.Checked, frontend.CountUnresolved(r), frontend.OrEmpty(r.UnknownNamespaces), r.Swapped, r.Vetoes, frontend.OrEmpty(r.Obsolete), r.Coverage, frontend.OrEmpty(r.Notes)}
}

var unresolvedKinds = []struct {
	coalign.Unresolved
	words string
}{
	{coalign.DifferentKinds, "between entities of different kinds"},
	{coalign.UnknownRelation, "with a relation that has no logical reading (see --predicate)"},
}

// How much of a list goes to the terminal. These are judgements: enough to show a pattern, and few enough to keep the
// verdict in sight. The rest is counted, and --all or a file has the lists that are results.
const (
	shownCauses, shownMistakes, shownRemovals = 10, 10, 5
	shownClasses, shownFiles, shownNamespaces = 5, 5, 5
	shownFields, shownImports                 = 8, 4
)

func (in *inputs) printWarnings(w io.Writer, r *coalign.Report, exempt []string) {
	printOntologyWarnings(w, in.readOntologies)
	in.printAlignmentWarnings(w, in.readAlignments...)
	printImports(w, in.readOntologies, r.Coverage.MissingImports)
	in.printUndeclared(w, r)
	printObsolete(w, r)
	for _, kind := range unresolvedKinds {
		if list := r.Unresolved[kind.Unresolved]; len(list) > 0 {
			except := ""
			if o := in.Options.Repair; (o.OneToOne || o.AtMostOne != nil) && strings.HasSuffix(string(list[0].Relation), "crossSpeciesExactMatch") {
				except = " but the number of matches"
			}
			fmt.Fprintf(w, "warning: %s %s %s nothing%s; %s\n", prose.Count(len(list), "correspondence"), kind.words,
				prose.Agree(len(list), "constrains", "constrain"), except, theFirst(list))
		}
	}
	if len(r.Overruled) > 0 {
		fmt.Fprintf(w, "warning: the ontologies by themselves overrule %s; they make %s\n", prose.Count(len(r.Overruled), "denial"), r.Overruled[0].Text)
	}
	if r.Swapped > 0 {
		fmt.Fprintf(w, "note: source and target are swapped in %s, from the second ontology to the first; each is read the way round that it stands\n",
			prose.Count(r.Swapped, "correspondence"))
	}
	if r.Duplicates > 0 {
		fmt.Fprintf(w, "note: %s merged; each correspondence counts once, at its highest confidence\n", prose.Count(r.Duplicates, "repeat"))
	}
	for _, note := range r.Notes {
		fmt.Fprintf(w, "note: %s\n", note)
	}
	if len(exempt) > 0 {
		fmt.Fprintf(w, "warning: %s %s unsatisfiable without any correspondence, and so exempt%s\n",
			prose.List(prose.Map(exempt, r.Name), 3), prose.Agree(len(exempt), "is", "are"), in.lenientHint())
	}
}

func theFirst(list []alignment.Correspondence) string {
	return prose.OneLine(fmt.Sprintf("the first, on line %d, is <%s> %s <%s>", list[0].Line, list[0].Source, list[0].Relation, list[0].Target))
}

// printUndeclared says how many correspondences were checked against what, unless all were against the ontologies.
func (in *inputs) printUndeclared(w io.Writer, r *coalign.Report) {
	list := r.Unresolved[coalign.UnknownEntity]
	if len(list) == 0 {
		return
	} else if len(in.readOntologies) == 0 {
		fmt.Fprintf(w, "note: with no ontology, %s among %s %s checked only against each other\n",
			prose.Count(r.Checked.NeitherEnd, "correspondence"), prose.Count(len(r.UnknownNamespaces), "namespace"), prose.Agree(r.Checked.NeitherEnd, "was", "were"))
		if o := in.Options.Repair; !o.OneToOne && !o.NoNewEquivalences && !o.Conservative && o.AtMostOne == nil && r.Vetoes == 0 && !slices.ContainsFunc(in.Input.Alignments, isProbabilityTable) {
			fmt.Fprintln(w, "warning: so nothing can conflict; give the ontologies, or a constraint such as --no-new-equivalences")
		}
		return
	}
	fmt.Fprintf(w, "warning: %s an entity that is in none of the ontologies, which only connects what is mapped to it; %s\n",
		prose.Count(len(list), "correspondence")+prose.Agree(len(list), " has", " have"), theFirst(list))
	// A likely slip goes before the vocabularies that are merely not loaded.
	namespaces := slices.SortedStableFunc(slices.Values(r.UnknownNamespaces), func(a, b coalign.UnknownNamespace) int { return min(len(b.Nearest), 1) - min(len(a.Nearest), 1) })
	for _, namespace := range namespaces[:min(len(namespaces), shownNamespaces)] {
		fmt.Fprintf(w, "  %v\n", namespace)
	}
	fmt.Fprintf(w, "note: checked against the ontologies at both ends: %s; at one end: %s; only against the other correspondences: %s\n",
		prose.Number(r.Checked.BothEnds), prose.Number(r.Checked.OneEnd), prose.Number(r.Checked.NeitherEnd))
	if len(r.Untouched) > 0 {
		fmt.Fprintf(w, "warning: no correspondence refers to %s\n", prose.OneLine(prose.List(r.Untouched, shownFiles)))
	}
}

// lenientHint follows a message about classes that the ontologies themselves make unsatisfiable.
func (in *inputs) lenientHint() string {
	if in.Input.Lenient {
		return ""
	}
	return "; if that is a slip, --lenient sets aside the fewest axioms that cause it"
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
	if c.Unfinished {
		fmt.Fprintln(w, "  whatever the reasoning had not reached when it was stopped, so the ontologies themselves are not fully checked")
	}
	for _, left := range c.LeftOut {
		part := ""
		if left.Partial > 0 {
			part = fmt.Sprintf(" (%s used in part)", prose.Number(left.Partial))
		}
		fmt.Fprintf(w, "  %s %s%s: %s; the first at %s:%d\n", prose.Number(left.Unused+left.Partial), left.Kind, part, left.Reason, left.File, left.Line)
		if left.Detail != "" {
			fmt.Fprintf(w, "    (%s)\n", prose.OneLine(left.Detail))
		}
	}
	for _, iri := range c.MissingImports {
		fmt.Fprintf(w, "  all of the import <%s>\n", prose.OneLine(iri))
	}
	if len(c.SetAside) > 0 {
		claim := "fewer may do"
		if c.Fewest {
			claim = "the fewest that will do, assertions first"
		}
		fmt.Fprintf(w, "  %s set aside for slips in the ontologies themselves (%s):\n", prose.Count(len(c.SetAside), "axiom"), claim)
	}
	for _, axiom := range c.SetAside {
		fmt.Fprintf(w, "    %s\n", prose.OneLine(axiom.String()))
	}
}

// printLostVetoes warns of the rows that a format cannot hold, and returns their number.
func printLostVetoes(w io.Writer, a *alignment.Alignment, format alignment.Format) (lost int) {
	for _, c := range a.Correspondences {
		if c.Negated && !format.IsSSSOM() {
			lost++
		}
	}
	if lost > 0 {
		fmt.Fprintf(w, "warning: only SSSOM can say Not, so the output lacks %s\n", prose.Count(lost, "such row"))
	}
	return lost
}
