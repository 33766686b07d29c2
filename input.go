package coalign

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/annotations"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/internal/syntax/alignments/xrefs"
	"github.com/coalign/coalign/ontology"
)

// Input is some ontologies, each with whatever it has imported, and the alignments between them. An entity that
// no ontology has still connects what is mapped to it, so there need not be any ontology.
type Input struct {
	Ontologies []*ontology.Ontology
	Alignments []*alignment.Alignment
	Logic      Logic
	// TimeLimit, unless it is 0, bounds the reasoning that goes beyond EL++, and all of a repair. What it cuts
	// short is still sound, and the result says what is missing.
	TimeLimit time.Duration
	// Lenient is for ontologies that are inconsistent, or have unsatisfiable classes, without any correspondence. As few
	// of their axioms as can be found are set aside, assertions first, and listed in Coverage.SetAside. A class that is
	// stated to be under owl:Nothing stays empty.
	Lenient bool
	// ClassesOnly spares a classification the types of the individuals, which can be most of its work. They still count
	// for consistency and for the classes, but Taxonomy.Individuals stays empty.
	ClassesOnly bool
	// Vocabularies overrides which entities belong together, which otherwise their ID space or namespace decides. It
	// lists the members of each by its name: prefixes, namespaces, or the files of given ontologies.
	Vocabularies map[string][]string
	// ReplaceObsolete first rewrites the rows that name an obsolete term with exactly one replacement, also those to keep
	// or reject. The result has the new identifiers, and Report.Obsolete says which.
	ReplaceObsolete bool

	// lenientIfInconsistent is Lenient only where there would otherwise be no answer.
	lenientIfInconsistent bool
	// byFile makes each ontology one vocabulary, as a match is between two whatever namespaces they use.
	byFile bool
}

// Logic says which axioms to reason with.
type Logic string

// The logics. The zero value is LogicFull.
const (
	// LogicFull uses all of OWL 2 DL.
	LogicFull Logic = "full"
	// LogicEL uses exactly the axioms that fit the OWL 2 EL profile.
	LogicEL Logic = "el"
)

// task is an Input made ready for reasoning.
type task struct {
	input Input
	// merged has every axiom of every ontology. The reasoner has only those that the logic allows, less setAside.
	merged     *owl.Ontology
	candidates *candidates.Set
	reasoner   *hybrid.Reasoner
	objective  Objective

	obsolete      annotations.Obsolete
	obsoleteNamed []ObsoleteTerm

	// mended says that axioms to set aside were looked for, and fewest that no fewer would do.
	mended, fewest bool
	setAside       map[owl.Term]Axiom
	// stopped says why the tableau did not finish, if it did not.
	stopped error
}

// newTask merges and normalizes the ontologies, and reads the correspondences, with those that the options of a
// repair add.
func newTask(in Input, repair RepairOptions) (*task, error) {
	if len(in.Ontologies)+len(in.Alignments) == 0 {
		return nil, errors.New("no ontology was given, and no alignment")
	}
	if in.ReplaceObsolete {
		rows, keepFrom := ReplaceObsolete(in.Ontologies, slices.Concat(in.Alignments, repair.Keep, repair.Reject)), len(in.Alignments)
		rejectFrom := keepFrom + len(repair.Keep)
		in.Alignments, repair.Keep, repair.Reject = slices.Clip(rows[:keepFrom]), rows[keepFrom:rejectFrom], rows[rejectFrom:]
	}
	given := sidesOf(in.Ontologies)
	sides := annotations.Expand(given, xrefFiles(in.Alignments))
	t := &task{objective: TotalConfidence, input: in, merged: candidates.Merge(sides)}
	var err error
	if t.candidates, err = candidates.Gather(t.merged, sides, in.Alignments, repair.Keep, repair.OneToOne || len(repair.AtMostOne) > 0); err != nil {
		return nil, err
	}
	if rows := slices.Concat(in.Alignments, repair.Keep, repair.Reject); len(rows) > 0 {
		t.obsolete = annotations.FindObsolete(given)
		t.obsoleteNamed = t.obsoleteTerms(rows)
	}
	if in.byFile {
		t.candidates.Vocabularies.GoByFile()
	}
	if err := t.candidates.Vocabularies.Define(in.Vocabularies); err != nil {
		return nil, err
	}
	if err := t.addReadings(repair); err != nil {
		return nil, err
	}
	model := t.merged
	switch in.Logic {
	case LogicFull, "":
	case LogicEL:
		fits := model.ELProfile()
		model = model.Select(fits)
		t.candidates.KeepWithin(fits)
	default:
		return nil, fmt.Errorf("there is no logic %q; use %q or %q", in.Logic, LogicFull, LogicEL)
	}
	if repair.Weaken > 0 {
		t.candidates.AddHalves(repair.Weaken)
	}
	t.reasoner = hybrid.New(model, t.candidates.Readings())
	return t, nil
}

func sidesOf(ontologies []*ontology.Ontology) []vocabulary.Side {
	sides := make([]vocabulary.Side, len(ontologies))
	for i, o := range ontologies {
		sides[i] = (*document.Document)(o).Models()
	}
	return sides
}

func xrefFiles(alignments []*alignment.Alignment) (files []string) {
	for _, a := range alignments {
		if xrefs.WereRead(private.Of(a)) {
			files = append(files, a.File)
		}
	}
	return files
}

func (t *task) sortedIRIs(entities []owl.Term) []string {
	iris := prose.Map(entities, t.merged.Text)
	slices.Sort(iris)
	return iris
}
