package alignment

import (
	"errors"
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/xrefs"
	"github.com/coalign/coalign/ontology"
)

// FromXrefs returns an alignment for each ontology that has cross-references (oboInOwl:hasDbXref) or SKOS mapping
// annotations of its own, with its file and lines. If any prefixes are given, only targets with those are taken. The
// ontologies must not be loaded with [ontology.LogicOnly]. To find nothing at all, or nothing for a prefix, is an error.
//
// A cross-reference is read by its qualifier, such as source="MONDO:relatedTo", or else by the ontology's
// treat-xrefs-as macros. A plain one is "=", unless the ontology marks those that are equivalences, or an option
// reads oboInOwl:hasDbXref otherwise. Those to papers and web pages, and those of obsolete terms, are left out.
func FromXrefs(ontologies []*ontology.Ontology, prefixes []string, options ...Option) (alignments []*Alignment, err error) {
	s := newSettings(options)
	reading := xrefs.Options{Targets: map[string]bool{}, Overrides: s.overrides, Taxa: s.taxa, Expansions: s.prefixes}
	for _, prefix := range prefixes {
		reading.Targets[prefix] = false
	}
	for _, o := range ontologies {
		reading.Others = append(reading.Others, (*document.Document)(o).Models()...)
	}
	for i, o := range ontologies {
		model := (*document.Document)(o).Model()
		if slices.Index(ontologies, o) < i {
			continue
		} else if model.Detail != owl.Everything {
			return nil, diag.InFile(o.File(), errors.New("the ontology was loaded with LogicOnly, which drops its cross-references"))
		}
		set, err := xrefs.Read(model, reading)
		if err != nil {
			return nil, diag.InFile(o.File(), err)
		}
		if len(set.Records) > 0 {
			a := fromSet(set)
			a.File, a.Format = o.File(), TSV
			alignments = append(alignments, a)
		}
	}
	for _, prefix := range prefixes {
		if !reading.Targets[prefix] {
			return nil, fmt.Errorf("no ontology has a cross-reference with the prefix %q", prefix)
		}
	}
	if len(alignments) == 0 {
		return nil, errors.New("no ontology has a cross-reference or a SKOS mapping to a term")
	}
	return alignments, nil
}
