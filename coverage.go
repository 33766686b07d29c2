package coalign

import (
	"cmp"
	"errors"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/memlimit"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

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
	// SetAside lists the axioms that Input.Lenient did without, in the order of their files. Fewest says that no fewer
	// would do, where any number of assertions counts as less than one other axiom.
	SetAside []Axiom `json:"setAside,omitempty"`
	Fewest   bool    `json:"fewest,omitempty"`
	// MissingImports lists the imported ontologies that were not found.
	MissingImports []string `json:"missingImports"`
	// Unfinished says that a limit or an interrupt ended some reasoning, so that even what is empty without
	// any correspondence may not all be known.
	Unfinished bool `json:"unfinished"`
}

// LeftOut counts the axioms of one kind that were not used in full, for one reason.
type LeftOut struct {
	// Kind is the axiom's name in the functional syntax, "statement" for what makes no axiom, or "correspondence"
	// for a complex one.
	Kind   string `json:"kind"`
	Reason string `json:"reason"`
	// Unused counts those not used at all, and Partial those used in part.
	Unused  int `json:"unused"`
	Partial int `json:"partial"`
	// File and Line locate the first, and Detail may say more of it.
	Detail string `json:"detail,omitempty"`
	File   string `json:"file"`
	Line   int    `json:"line"`
}

func (t *task) coverage(finished bool, under []int) Coverage {
	c := Coverage{Logic: cmp.Or(t.input.Logic, LogicFull), Axioms: len(t.merged.Logical), LeftOut: []LeftOut{}, MissingImports: t.missingImports()}
	within := t.reasoner.Model.Logical
	for i, axiom := range t.merged.Logical {
		if len(within) > 0 && within[0].Term == axiom.Term {
			within = within[1:]
		} else if aside, found := t.setAside[axiom.Term]; found {
			c.SetAside, c.Fewest = append(c.SetAside, aside), t.fewest
		} else {
			c.leaveOut(t.merged, hybrid.Gap{Axiom: i, Reason: "outside OWL 2 EL"})
		}
	}
	for _, g := range t.reasoner.Gaps(finished, under) {
		if !finished && errors.Is(t.stopped, memlimit.ErrReached) {
			g.Reason = "it is beyond EL++, and the reasoning for that reached the memory limit"
		}
		if candidate := g.Axiom - len(t.reasoner.Model.Logical); candidate >= 0 {
			t.leaveOutCandidate(&c, candidate, g.Reason, g.Partial)
		} else {
			c.leaveOut(t.reasoner.Model, g)
		}
	}
	for i := range t.candidates.Given {
		if t.candidates.All[i].Unresolved == candidates.OutsideLogic {
			t.leaveOutCandidate(&c, i, "outside OWL 2 EL", false)
		}
	}
	c.tallyUnread(t.merged)
	for _, a := range t.input.Alignments {
		for _, axiom := range private.Of(a).Unchecked {
			c.tally(LeftOut{Kind: axiom.Kind, Reason: cmp.Or(axiom.Reason, "in an alignment, but not a correspondence"), File: a.File, Line: axiom.Line}, axiom.Partial)
			c.Axioms++
		}
	}
	slices.SortStableFunc(c.LeftOut, func(a, b LeftOut) int { return b.Unused + b.Partial - a.Unused - a.Partial })
	c.Unfinished = !finished
	c.Complete = finished && len(c.LeftOut) == 0 && len(c.SetAside) == 0 && len(c.MissingImports) == 0
	return c
}

func (c *Coverage) leaveOut(o *owl.Ontology, g hybrid.Gap) {
	axiom := o.Logical[g.Axiom]
	c.tally(LeftOut{Kind: o.Kind(axiom.Term).String(), Reason: g.Reason, File: o.DocumentOf(g.Axiom).File, Line: int(axiom.Line)}, g.Partial)
}

func (t *task) leaveOutCandidate(c *Coverage, candidate int, reason string, partial bool) {
	left := LeftOut{Kind: "correspondence", Reason: reason, Line: t.candidates.All[candidate].Line}
	// Only the first of a kind is located, which takes a search.
	if !slices.ContainsFunc(c.LeftOut, func(held LeftOut) bool { return held.Kind == left.Kind && held.Reason == reason }) {
		for _, a := range t.input.Alignments {
			if left.File == "" && slices.ContainsFunc(a.Correspondences, func(row alignment.Correspondence) bool {
				return private.Of(&row).Complex == private.Of(&t.candidates.All[candidate].Correspondence).Complex
			}) {
				left.File = a.File
			}
		}
	}
	c.tally(left, partial)
	c.Axioms++
}

// tally counts an axiom under its kind and reason, with the entry given if it is the first of those.
func (c *Coverage) tally(first LeftOut, partial bool) {
	at := slices.IndexFunc(c.LeftOut, func(held LeftOut) bool { return held.Kind == first.Kind && held.Reason == first.Reason })
	if at < 0 {
		at, c.LeftOut = len(c.LeftOut), append(c.LeftOut, first)
	}
	if partial {
		c.LeftOut[at].Partial++
	} else {
		c.LeftOut[at].Unused++
	}
}

func (t *task) missingImports() []string {
	documents, missing := t.merged.Documents(), []string{}
	for _, o := range t.input.Ontologies {
		for _, iri := range o.MissingImports() {
			given := slices.ContainsFunc(documents, func(o *owl.Ontology) bool { return o.IRI == iri || o.VersionIRI == iri })
			if !given && !slices.Contains(missing, iri) {
				missing = append(missing, iri)
			}
		}
	}
	return missing
}

func (c *Coverage) tallyUnread(merged *owl.Ontology) {
	for _, document := range merged.Documents() {
		for _, unread := range document.Unread {
			c.tally(LeftOut{Kind: "statement", Reason: "not read as an OWL 2 axiom", Detail: unread.Reason, File: document.File, Line: unread.Line}, false)
		}
	}
}
