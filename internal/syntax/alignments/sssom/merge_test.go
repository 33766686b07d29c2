package sssom_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
)

func merge(t *testing.T, first *alignment.Alignment, others ...*alignment.Alignment) string {
	rows := first.Correspondences
	for _, other := range others {
		rows = append(rows, other.Correspondences...)
	}
	return write(t, first.Carrying(others...).With(rows), alignment.SSSOM)
}

func TestMergingMovesWhatDiffersIntoTheRows(t *testing.T) {
	first := tabs(`#curie_map:
#  A: http://a/
#license: http://l/1
#mapping_tool: One
#subject_source: A:o
#extension_definitions:
#  - slot_name: ext_n
#    property: A:first
subject_id ¦ predicate_id ¦ object_id ¦ ext_n
A:1 ¦ skos:exactMatch ¦ A:2 ¦ 1
A:1 ¦ skos:exactMatch ¦ sssom:NoTermFound ¦
`)
	second := tabs(`#curie_map: {Z: "http://a/", A: "http://other/"}
#mapping_set_id: http://two
#license: http://l/2
#mapping_tool: Two
#subject_source: Z:o
#curation_rule: [A:r, Z:s]
#extension_definitions: [{slot_name: ext_n, property: "Z:second"}, {slot_name: ext_m, property: "Z:first"}]
subject_id ¦ subject_label ¦ predicate_id ¦ object_id ¦ confidence ¦ reviewer_agreement ¦ ext_n ¦ ext_m
Z:3 ¦ -ase 3.5" ¦ skos:exactMatch ¦ A:4 ¦ 0.50 ¦ -0.25 ¦ '=2 ¦ 3
`)
	want := tabs(`#sssom_version: "1.1"
#curie_map:
#  A: http://a/
#  A2: http://other/
#license: http://l/1
#subject_source: A:o
#extension_definitions:
#  - slot_name: ext_n
#    property: A:first
#  - slot_name: ext_n_2
#    property: A:second
#mapping_set_source:
#  - http://two
subject_id ¦ predicate_id ¦ object_id ¦ ext_n ¦ mapping_tool ¦ subject_label ¦ confidence ¦ reviewer_agreement ¦ ext_n_2 ¦ curation_rule ¦ license
A:1 ¦ skos:exactMatch ¦ A:2 ¦ 1 ¦ One ¦ ¦ ¦ ¦ ¦ ¦
A:1 ¦ skos:exactMatch ¦ sssom:NoTermFound ¦ ¦ One ¦ ¦ ¦ ¦ ¦ ¦
A:3 ¦ skos:exactMatch ¦ A2:4 ¦ 3 ¦ Two ¦ "-ase 3.5""" ¦ 0.50 ¦ -0.25 ¦ '=2 ¦ A2:r|A:s ¦ http://l/2
`)
	wantText(t, merge(t, read(t, first), read(t, second)), want)
	for _, form := range forms {
		wantAll(t, merge(t, read(t, write(t, read(t, first), form)), read(t, write(t, read(t, second), form))), "\t1\tOne\t", "\t3\tTwo\t", "'=2")
	}
}

func TestMergingKeepsEachRowsMeaning(t *testing.T) {
	const header = "#curie_map: {A: 'http://a/'}\n"
	literals := read(t, header+tabs("#subject_type: rdfs literal\nsubject_label ¦ predicate_id ¦ object_id\nword ¦ skos:exactMatch ¦ A:1\n"))
	named := read(t, header+tabs("record_id ¦ subject_id ¦ predicate_id ¦ object_id\nA:r ¦ A:2 ¦ skos:exactMatch ¦ A:3\n"))
	for _, text := range []string{merge(t, literals, named), merge(t, named, literals)} {
		wantText(t, strings.Join(said(read(t, text)), ";"), "http://a/2 = http://a/3 1 false")
		if len(regexp.MustCompile(`\bA:r\b|\brecord:[0-9a-f]{16}\b`).FindAllString(text, -1)) != 2 {
			t.Errorf("not every row has an identifier in\n%s", text)
		}
	}

	partly := read(t, header+tabs("#mapping_tool: Set\nsubject_id ¦ predicate_id ¦ object_id ¦ mapping_tool\nA:4 ¦ A:p ¦ A:5 ¦ Own\nA:6 ¦ A:p ¦ A:7 ¦\n"))
	if text := merge(t, named, partly); strings.Contains(text, "Set") {
		t.Errorf("a slot that a row has of its own was propagated in\n%s", text)
	}
	tool := read(t, header+tabs("#mapping_tool: T\nsubject_id ¦ predicate_id ¦ object_id\nA:4 ¦ A:p ¦ A:5\n"))
	wantAll(t, merge(t, tool, read(t, "http://a/8\thttp://a/9\n")), "A:5\tT\nA:8\tskos:exactMatch\tA:9\t\n")
}

func TestAChangedRowLosesItsLabelAndAttribution(t *testing.T) {
	const header = "#curie_map: {A: 'http://a/'}\nsubject_id ¦ subject_label ¦ predicate_id ¦ predicate_label ¦ object_id ¦ mapping_justification ¦ author_id ¦ confidence ¦ reviewer_agreement\n"
	const row = "A:1 ¦ old ¦ skos:exactMatch ¦ exact ¦ A:2 ¦ semapv:ManualMappingCuration ¦ A:me ¦ 0.8 ¦ -0.5\n"
	a := read(t, tabs(header+row+row+row))
	weakened, renamed := &a.Correspondences[0], &a.Correspondences[1]
	weakened.Relation, weakened.Confidence = alignment.Narrower, 0.4
	private.Of(renamed).Origin = &record.Renamed{Former: private.Of(renamed).Origin, Ends: [2]record.Renaming{{From: renamed.Source, To: "http://a/9", Label: "new"}}}
	renamed.Source = "http://a/9"
	wantText(t, write(t, a, alignment.SSSOM), tabs(header+
		"A:1 ¦ old ¦ skos:broadMatch ¦ ¦ A:2 ¦ semapv:LogicalReasoning ¦ ¦ 0.2625 ¦\n"+
		"A:9 ¦ new ¦ skos:exactMatch ¦ exact ¦ A:2 ¦ semapv:MappingChaining ¦ ¦ 0.525 ¦\n"+row))
}

func TestANewSetHasLabelsAndTheVersionThatItNeeds(t *testing.T) {
	a := &alignment.Alignment{Correspondences: []alignment.Correspondence{{Source: "http://a/1", Target: "http://a/2", Relation: "=", Confidence: 1}}}
	private.Of(a).Entities = func(iri string) record.Entity {
		return record.Entity{IRI: iri, Label: map[string]string{"http://a/1": "=one", "http://a/2": "-2"}[iri]}
	}
	if text := write(t, a, alignment.SSSOM); strings.Contains(text, "sssom_version") {
		t.Errorf("SSSOM 1.0 would do for\n%s", text)
	}
	a.Correspondences[0].Justification = "semapv:StructuralMatching"
	wantAll(t, write(t, a, alignment.SSSOM), `#sssom_version: "1.1"`, "subject_id\tsubject_label\tpredicate_id", "a:1\t'=one\tskos:exactMatch\ta:2\t-2\t")
	wantAll(t, write(t, a, alignment.SSSOMJSON), `"subject_label": "=one"`)
}

func TestSlotsAndAssessmentsAreTheSameInEveryForm(t *testing.T) {
	for _, form := range forms {
		origin := private.Of(&read(t, write(t, read(t, everything), form)).Correspondences[0]).Origin
		if got := sssom.AssessmentOf(origin); got != (sssom.Assessment{Agreement: -0.25, SetConfidence: 0.5, Reviewed: true, Rated: true}) {
			t.Errorf("format %d gives %+v", form, got)
		}
		wantText(t, sssom.Slot(origin, "ext_count")+" "+sssom.Slot(origin, "mapping_date"), "7 2020-01-02")
	}
}

func TestARepairKeepsEachRecordOfATripleInEveryForm(t *testing.T) {
	for _, form := range forms {
		a := read(t, write(t, read(t, strings.ReplaceAll(everything, "\tNot\t", "\t\t")), form))
		r, err := coalign.Repair(t.Context(), coalign.Input{Alignments: []*alignment.Alignment{a}}, coalign.RepairOptions{})
		if err != nil {
			t.Fatal(err)
		}
		wantText(t, write(t, r.Alignment, form), write(t, a, form))
	}
}
