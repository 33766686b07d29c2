package candidates

import (
	"sync"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
)

// row is a correspondence as a file has it.
type row struct {
	*alignment.Correspondence
	// verbatim says that it is written as it stands, though a repeat or outdone by one. Curators keep SSSOM
	// under version control, and its repeats have justifications of their own. So may those of a table with further columns.
	verbatim bool
	// isPair says that it is from a probability table.
	isPair bool
	// alignment is the position of its own among those gathered.
	alignment int32
	// candidate is the one that it states, unless it is negated.
	candidate int
}

// RowsFor returns the input less the rows of what was not chosen, and with the rows of what was weakened rewritten.
func (cs *Set) RowsFor(chosen []int) []alignment.Correspondence {
	forms := make([]*Candidate, cs.Given)
	for _, c := range chosen {
		forms[cs.All[c].whole] = &cs.All[c]
	}
	written := make([]bool, cs.Given)
	kept := make([]alignment.Correspondence, 0, len(chosen))
	for _, r := range cs.rows {
		c, whole := *r.Correspondence, r.candidate
		r.verbatim = r.verbatim || table.HasFurther(private.Of(&c).Origin)
		if !c.Negated {
			form := forms[whole]
			if form == nil || form.isUnrelated() || written[whole] && !r.verbatim {
				continue
			}
			written[whole] = true
			switch {
			case form.isPair:
				c = form.Correspondence
			case form != &cs.All[whole]:
				c.Relation, c.Confidence = form.relationFrom(cs.signature.FindIRI(cs.IRIOf(c.Source))), form.Confidence
			case !r.verbatim:
				c.Confidence = form.Confidence
			}
		}
		kept = append(kept, c)
	}
	return kept
}

// relationFrom returns a half's relation as seen from one of its ends.
func (c *Candidate) relationFrom(source owl.Term) alignment.Relation {
	if (c.Ends[0] == source) == (c.Relation == alignment.Narrower) {
		return alignment.Narrower
	}
	return alignment.Wider
}

// rowLabels returns a look-up of what the rows call the entities that no ontology has. The first to give a label counts.
func (cs *Set) rowLabels() func(iri owl.Term) string {
	// Each is a row's position times two, plus one for its target.
	mentions := sync.OnceValue(func() map[owl.Term][]int32 {
		const enough = 3 // a set that has labels at all has them in nearly every row
		byIRI := map[owl.Term][]int32{}
		for i, r := range cs.rows {
			for end, identifier := range []string{r.Source, r.Target} {
				if !sssom.HasLabels(private.Of(r.Correspondence).Origin) {
					continue
				} else if iri := cs.signature.FindIRI(cs.IRIOf(identifier)); len(byIRI[iri]) < enough && !cs.Vocabularies.IsDeclared(iri) {
					byIRI[iri] = append(byIRI[iri], int32(2*i+end))
				}
			}
		}
		return byIRI
	})
	return func(iri owl.Term) string {
		for _, at := range mentions()[iri] {
			if label := sssom.Slot(private.Of(cs.rows[at/2].Correspondence).Origin, []string{"subject_label", "object_label"}[at%2]); label != "" {
				return label
			}
		}
		return ""
	}
}
