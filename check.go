package coalign

import (
	"context"
	"slices"
)

// Checked is the verdict on some ontologies under their alignments.
type Checked struct {
	Report
	// Coherent says that the merge is consistent and Unsatisfiable is empty, as far as Coverage goes.
	Coherent bool
	// Inconsistent says that the alignments leave the merge without any model. Every class is then unsatisfiable.
	Inconsistent bool
	// Unsatisfiable lists the IRIs of the classes that the alignments make unsatisfiable or, if none was
	// given, of all the unsatisfiable classes.
	Unsatisfiable []string
	// Exempt lists, if there are alignments, the IRIs of the classes that are unsatisfiable without them.
	Exempt []string
	// Classes counts the named classes.
	Classes int
}

// Check finds the unsatisfiable classes. Ontologies that are inconsistent by themselves give an
// *InconsistentError.
func Check(ctx context.Context, in Input) (*Checked, error) {
	t, err := newTask(in)
	if err != nil {
		return nil, err
	}
	alone, err := t.saturateAlone(ctx)
	if err != nil {
		return nil, err
	}
	checked := &Checked{Report: t.report(t.gaps()), Unsatisfiable: t.unsatisfiable(alone), Classes: len(t.classIRIs())}
	if len(in.Alignments) > 0 {
		aligned, err := t.saturateUnderAll(ctx)
		if err != nil {
			return nil, err
		}
		checked.Exempt, checked.Unsatisfiable = checked.Unsatisfiable, t.unsatisfiable(aligned)
		if _, checked.Inconsistent = aligned.Inconsistency(); checked.Inconsistent {
			checked.Unsatisfiable = slices.Sorted(slices.Values(t.classIRIs()))
		}
		checked.Unsatisfiable = slices.DeleteFunc(checked.Unsatisfiable, func(iri string) bool {
			_, exempt := slices.BinarySearch(checked.Exempt, iri)
			return exempt
		})
	}
	checked.Coherent = !checked.Inconsistent && len(checked.Unsatisfiable) == 0
	return checked, nil
}
