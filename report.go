package coalign

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
)

// Report is what every result says about its input.
type Report struct {
	names
	// Coverage says what the result's guarantee rests on.
	Coverage Coverage
	// Correspondences counts the distinct correspondences, and Duplicates their repeats.
	Correspondences, Duplicates int
	// Unresolved lists the correspondences that have no logical reading, and so constrain nothing.
	Unresolved map[Unresolved][]alignment.Correspondence
}

// Coverage says which of the ontologies' statements were reasoned with. What was found always follows from
// the ontologies. That nothing more follows is proved only for what is covered.
type Coverage struct {
	// Complete says that nothing was left out.
	Complete bool  `json:"complete"`
	Logic    Logic `json:"logic"`
	// Axioms counts the logical axioms of the ontologies.
	Axioms int `json:"axioms"`
	// LeftOut lists the kinds of which some axioms were not used in full, the most numerous first.
	LeftOut []LeftOut `json:"leftOut"`
	// MissingImports lists the imported ontologies that are not among those given.
	MissingImports []string `json:"missingImports"`
}

// LeftOut counts the axioms of one kind that were not used in full, for one reason.
type LeftOut struct {
	// Kind is the axiom's name in the functional syntax, or "RDF statement" for what makes no axiom.
	Kind   string `json:"kind"`
	Reason string `json:"reason"`
	// Unused counts those not used at all, and Partial those used in part.
	Unused  int `json:"unused"`
	Partial int `json:"partial"`
	// File and Line locate the first.
	File string `json:"file"`
	Line int    `json:"line"`
}

// gap is an axiom of the task's model that was not used in full.
type gap struct {
	axiom   int
	partial bool
	reason  string
}

func (t *task) report(gaps []gap) Report {
	report := Report{
		names:           names{t.merged},
		Coverage:        t.coverage(gaps),
		Correspondences: t.given,
		Duplicates:      t.duplicates,
		Unresolved:      map[Unresolved][]alignment.Correspondence{},
	}
	unresolved := slices.DeleteFunc(t.everyCandidate(), func(c int) bool { return t.all[c].unresolved == "" })
	for _, i := range t.inArrivalOrder(unresolved) {
		c := t.all[i]
		report.Unresolved[c.unresolved] = append(report.Unresolved[c.unresolved], c.Correspondence)
	}
	return report
}

func (t *task) coverage(gaps []gap) Coverage {
	c := Coverage{Logic: cmp.Or(t.Logic, LogicFull), Axioms: len(t.merged.Logical), LeftOut: []LeftOut{}, MissingImports: t.missingImports()}
	within := t.model.Logical
	for i, axiom := range t.merged.Logical {
		if len(within) > 0 && within[0].Term == axiom.Term {
			within = within[1:]
		} else {
			c.leaveOut(t.merged, gap{axiom: i, reason: "outside OWL 2 EL"})
		}
	}
	for _, g := range gaps {
		c.leaveOut(t.model, g)
	}
	for _, document := range t.merged.Documents() {
		for _, unread := range document.Unread {
			c.tally(LeftOut{Kind: "RDF statement", Reason: "not a well-formed OWL 2 axiom", File: document.File, Line: unread.Line}).Unused++
		}
	}
	slices.SortStableFunc(c.LeftOut, func(a, b LeftOut) int { return b.Unused + b.Partial - a.Unused - a.Partial })
	c.Complete = len(c.LeftOut) == 0 && len(c.MissingImports) == 0
	return c
}

func (c *Coverage) leaveOut(o *owl.Ontology, g gap) {
	axiom := o.Logical[g.axiom]
	entry := c.tally(LeftOut{Kind: o.Kind(axiom.Term).String(), Reason: g.reason, File: o.DocumentOf(g.axiom).File, Line: int(axiom.Line)})
	if g.partial {
		entry.Partial++
	} else {
		entry.Unused++
	}
}

// tally returns the entry of the same kind and reason, which is the one given if it is the first.
func (c *Coverage) tally(first LeftOut) *LeftOut {
	at := slices.IndexFunc(c.LeftOut, func(held LeftOut) bool { return held.Kind == first.Kind && held.Reason == first.Reason })
	if at < 0 {
		at, c.LeftOut = len(c.LeftOut), append(c.LeftOut, first)
	}
	return &c.LeftOut[at]
}

func (t *task) missingImports() []string {
	documents, missing := t.merged.Documents(), []string{}
	for _, document := range documents {
		for _, iri := range document.Imports {
			given := slices.ContainsFunc(documents, func(o *owl.Ontology) bool { return o.IRI == iri || o.VersionIRI == iri })
			if !given && !slices.Contains(missing, iri) {
				missing = append(missing, iri)
			}
		}
	}
	return missing
}
