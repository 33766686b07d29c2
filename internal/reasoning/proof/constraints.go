package proof

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
)

func (r *Repair) writeDenials(w io.Writer) error {
	var t table
	t.add("denial", "axiom", "column", "because")
	e := r.newExcerpt()
	for i, d := range r.Denials {
		column := ""
		if d.Candidate != candidates.Always {
			column = columnName(d.Candidate)
		}
		t.add(denialName(i), functional.Format(&e.Store, d.AxiomIn(&e.Store, e.copier)), column, d.Because)
	}
	_, err := io.WriteString(w, t.String())
	return err
}

// entity is an IRI term under one of its spellings.
type entity struct {
	spelling string
	iri      owl.Term
}

// entities lists the classes by IRI, and the ends of the candidates as their rows have them.
func (r *Repair) entities() (all []entity) {
	listed := map[string]bool{}
	add := func(spelling string, iri owl.Term) {
		if !listed[spelling] && r.Model.Kind(iri) == owl.IRI {
			listed[spelling], all = true, append(all, entity{spelling, iri})
		}
	}
	for class := range r.Model.Entities(owl.Class) {
		add(r.Model.Text(class), r.Model.Args(class)[0])
	}
	for _, c := range r.Candidates {
		add(c.Source, c.Ends[0])
		add(c.Target, c.Ends[1])
	}
	return all
}

// writeEntities gives two entities a group in common just if they are of one vocabulary. Names would not do, as an
// entity is in several where ontologies share a namespace.
func (r *Repair) writeEntities(w io.Writer) error {
	entities, numbers, first, isShared := r.entities(), map[int32]int{}, map[int32]vocabulary.Membership{}, map[int32]bool{}
	for _, e := range entities {
		m := r.Vocabularies.Of(e.iri)
		if numbers[m.Group] == 0 {
			numbers[m.Group], first[m.Group] = len(numbers)+1, m
		}
		isShared[m.Group] = isShared[m.Group] || m != first[m.Group]
	}
	var t table
	t.add("entity", "iri", "declared", "vocabulary", "groups", "at_most_one")
	for _, e := range entities {
		iri, group := r.Model.Text(e.iri), r.Vocabularies.Of(e.iri).Group
		var groups, rules []string
		for i, side := range r.Vocabularies.Sides() {
			if isShared[group] && side.Mentions(iri) {
				groups = append(groups, fmt.Sprintf("v%d.%d", numbers[group], i+1))
			}
		}
		if groups == nil {
			groups = []string{"v" + strconv.Itoa(numbers[group])}
		}
		for i, within := range r.AtMostOne {
			if within(e.iri) {
				rules = append(rules, strconv.Itoa(i+1))
			}
		}
		t.add(e.spelling, iri, strconv.FormatBool(r.Vocabularies.IsDescribed(e.iri)), r.Vocabularies.Called(iri), strings.Join(groups, " "), strings.Join(rules, " "))
	}
	_, err := io.WriteString(w, t.String())
	return err
}
