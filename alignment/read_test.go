package alignment_test

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

const (
	opening = `<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment#" xmlns:x="x:" ` +
		`xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xml:base="http://h/"><Alignment>`
	closing  = `</Alignment></rdf:RDF>`
	entities = `<entity1 rdf:resource="a:1"/><entity2 rdf:resource="b:1"/>`
)

func inCell(content string) string {
	return opening + "<map><Cell>" + content + "</Cell></map>" + closing
}

func functional(axioms string) string {
	return "Prefix(a:=<http://a/>) Prefix(b:=<http://b/>) Prefix(obo:=<http://purl.obolibrary.org/obo/>) " +
		"Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>) Prefix(sssom:=<https://w3id.org/sssom/>) Ontology(" + axioms + ")"
}

func mustRead(t testing.TB, text string, options ...alignment.Option) *alignment.Alignment {
	t.Helper()
	a, err := alignment.Read("in", strings.NewReader(text), options...)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return a
}

func summary(a *alignment.Alignment) (text string) {
	for _, c := range a.Correspondences {
		text += fmt.Sprintf(";%d %s %s %s %v", c.Line, c.Source, c.Relation, c.Target, c.Confidence)
		if c.Negated {
			text += " not"
		}
	}
	return text
}

// checkWarnings wants one warning that holds each text, in order.
func checkWarnings(t *testing.T, a *alignment.Alignment, want ...string) {
	t.Helper()
	if !slices.EqualFunc(a.Warnings, want, strings.Contains) {
		t.Errorf("the warnings are %q, want %q", a.Warnings, want)
	}
}

func TestRead(t *testing.T) {
	for name, c := range map[string][2]string{
		"no cells": {opening + closing, " "},
		"defaults": {inCell(entities), " ;1 a:1 = b:1 1"},
		"extensions are not fields": {
			inCell(entities + `<x:relation>no</x:relation><relation> % </relation><measure>-1.5E1</measure>`),
			" ;1 a:1 % b:1 -15",
		},
		"nested and relative entities": {
			inCell(`<entity1><x:Class rdf:about="#A"/></entity1><entity2> b:1 </entity2>`), " ;1 http://h/#A = b:1 1",
		},
		"header and duplicates in one map": {
			opening + `<map><onto1><Ontology rdf:about="a:"><location>l</location></Ontology></onto1>` +
				"<uri2>b:</uri2><onto2>file:b</onto2>\n<Cell>" + entities + "</Cell>\n<Cell>" + entities + "</Cell></map>" + closing,
			"a: b:;2 a:1 = b:1 1;3 a:1 = b:1 1",
		},
		"as a general RDF writer has it": {
			opening + `<map><rdf:Description measure=".5">` + entities + `</rdf:Description></map>` + closing,
			" ;1 a:1 = b:1 0.5",
		},
		"only a header": {"source\ttarget\trelation\tconfidence\n", " "},
		"untidy rows": {
			"\uFEFF# note\r\n Source\tTARGET \r\n\r\n a:1 \t<b:1>\t<\t0.5\tignored\r\n\t\t\r\na:2\tb:2\r\n",
			" ;4 a:1 < b:1 0.5;6 a:2 = b:2 1",
		},
		"no header or last line break": {"<http://a/1>\t<http://b/1>\t?\t0", " ;1 http://a/1 ? http://b/1 0"},
		"Bio-ML":                       {"SrcEntity\tTgtEntity\tScore\na:1\tb:1\t0.5\n", " ;2 a:1 = b:1 0.5"},
		"LogMap":                       {"a:1,x|b:1|<|0.5|CLS\na:2|b:2\n", " ;1 a:1,x < b:1 0.5;2 a:2 = b:2 1"},
		"CSV of records": {
			"No.,Source,Target ID,Source ID,Similarity\n#1,shop,\"7, b\",left,85%\n#2,shop,right,left,\n", " ;2 left = 7, b 0.85;3 left = right 1",
		},
		"a title, semicolons and decimal commas": {
			"Ontology: mouse;;\n;;\nENTITY1;Entity 2;Measure\n\"a:1\"; b:1 ;1,000\n", " ;4 a:1 = b:1 1",
		},
		"decimal commas that explain each other": {"a:1\tb:1\t=\t1,000\na:2\tb:2\t=\t0,125\n", " ;1 a:1 = b:1 1;2 a:2 = b:2 0.125"},
		"joined files":                           {"source,target\na:1,b:1\ntgt,src\nb:2,a:2\n", " ;2 a:1 = b:1 1;4 a:2 = b:2 1"},
		"a modifier":                             {"source,target,predicate_modifier,source_label\na:1,b:1,Not,\na:2,b:2,,not\n", " ;2 a:1 = b:1 1 not;3 a:2 = b:2 1"},
		"reordered columns":                      {"target\tsource\tconfidence\nb:1\ta:1\t0.5\n", " ;2 a:1 = b:1 0.5"},
	} {
		t.Run(name, func(t *testing.T) {
			a, err := alignment.Read("in", strings.NewReader(c[0]))
			if err != nil {
				t.Fatal(err)
			}
			if got := a.SourceOntology + " " + a.TargetOntology + summary(a); got != c[1] || a.File != "in" {
				t.Errorf("got %q from %q, want %q", got, a.File, c[1])
			}
		})
	}
}

func TestWarningsOfWhatMayBeMisread(t *testing.T) {
	const header, row = "subject_id\tpredicate_id\tobject_id\t", "\nhttp://a/1\tskos:exactMatch\thttp://b/1\t"
	for text, want := range map[string][]string{
		"source,target,certainty\na,b,20\nc,d,95\n": {`every row counts as 1: 1, first on line 2 ("certainty")`},
		"source,target,flag\na,b,0\n":               {`("flag")`},
		"No.,source,target\n1,a,b\n":                nil,
		"source,target,score,year\na,b,1,2020\n":    nil,
		"source,target,label\na,b,caf\xe9 \xe9\n":   {"Windows-1252"},
		header + "confidence_score" + row + "0.5\n": {`("confidence_score")`},
		header + "similarity_score" + row + "0.5\n": nil,
		header + "subject_label" + row + "Not":      nil,
		header + "confidence" + row + "0.":          {"may have been cut short: 1, first on line 2"},
	} {
		checkWarnings(t, mustRead(t, text), want...)
	}
}

func TestRelationsAreNormalized(t *testing.T) {
	for written, want := range map[string]alignment.Relation{
		"equivalence": "=", "owl:sameAs": "=", "http://www.w3.org/2002/07/owl#equivalentClass": "=",
		"SubsumedBy": "<", "skos:broadMatch": "<", "rdfs:subClassOf": "<",
		"Subsumes": ">", "http://www.w3.org/2004/02/skos/core#narrowMatch": ">",
		"fr.inrialpes.exmo.align.impl.rel.SubsumedRelation": "<",
		"fr.inrialpes.exmo.align.impl.rel.SubsumeRelation":  ">",
		"skos:closeMatch": "skos:closeMatch", "InstanceOf": "InstanceOf",
	} {
		a, err := alignment.Read("in", strings.NewReader("a:1\tb:1\t"+written))
		if err != nil || a.Correspondences[0].Relation != want {
			t.Errorf("%s gives %v, %v; want %s", written, a, err, want)
		}
	}
}

func TestWithPredicate(t *testing.T) {
	options := []alignment.Option{
		alignment.WithPredicate("http://e/p", ">"), alignment.WithPredicate("e:p", "<"),
		alignment.WithPredicate("skos:exactMatch", ""), alignment.WithPredicate("?", "="), alignment.WithPredicate(">", ""),
		alignment.WithPredicate("oboInOwl:hasDbXref", "="),
	}
	for text, want := range map[string]alignment.Relation{
		"#curie_map: {e: 'http://e/'}\nsubject_id\tpredicate_id\tobject_id\ne:1\te:p\te:2\n": "<",
		"#curie_map: {f: 'http://e/'}\nsubject_id\tpredicate_id\tobject_id\nf:1\tf:p\tf:2\n": ">",
		"a:1\tb:1\thttp://www.w3.org/2004/02/skos/core#exactMatch":                           "http://www.w3.org/2004/02/skos/core#exactMatch",
		"a:1\tb:1\texactMatch": "exactMatch",
		"a:1\tb:1\t>":          "Subsumes",
		inCell(entities + "<relation>?</relation>"):                                                            "=",
		functional("ObjectPropertyAssertion(<http://e/p> a:1 b:1)"):                                            ">",
		functional(`AnnotationAssertion(<http://www.geneontology.org/formats/oboInOwl#hasDbXref> a:1 "MA:1")`): "=",
	} {
		if got := mustRead(t, text, options...).Correspondences[0].Relation; got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestLimitsReachEverySyntax(t *testing.T) {
	for text, l := range map[string]alignment.Limits{
		inCell(entities): {Depth: 3},
		functional("SubClassOf(a:A ObjectIntersectionOf(b:B ObjectComplementOf(ObjectComplementOf(b:C))))"): {Depth: 2},
		strings.Repeat("a:1\tb:1\n", 20000): {FileBytes: 100000},
	} {
		if _, err := alignment.Read("in", strings.NewReader(text), alignment.WithLimits(l)); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%+v gives %v", l, err)
		}
	}
}

func TestBadInput(t *testing.T) {
	const sssomHeader = "subject_id\tpredicate_id\tobject_id\tpredicate_modifier\n"
	const row = "http://a/1\thttp://b/1\t=\t0.5"
	for _, c := range [][2]string{
		{"", "in: the file is empty"},
		{opening + "\n<map><Cell>", "in:2: the file ends inside <Cell>"},
		{inCell(entities + "\n<measure>NaN</measure>"), `in:2: the confidence "NaN"`},
		{inCell(`<entity1 rdf:resource="a:1"/>`), "in:1: the correspondence has no target"},
		{inCell(""), "has no source"},
		{inCell(`<entity1 rdf:nodeID="n"/>`), "names no entity"},
		{inCell(entities + entities), "a second <entity1>"},
		{opening + `<x:Cell><x:entity1/></x:Cell>` + closing, "unknown namespace"},
		{"<html><body/></html>", "not an alignment"},
		{row + "\na:2\tb:2\t=\t1e999\n", `in:2: the confidence "1e999"`},
		{row + "\na:2\tb:2\t=\t0x1p0\n", "not a finite number"},
		{row + "\na:2\tb:", "in:2: the file ends in the middle of a row"},
		{row + "\na:2\tb:2\t=\t", "in:2: the file ends in the middle of a row"},
		{row + "\t\"\n" + row + "\t\"\n", "in:1: a quote opens here"},
		{"a:1\tb:1\t0.5\n", "is a number"},
		{"# nothing\n", "only comments"},
		{"a:1 b:1\n", "no tab"},
		{"mouse\thuman\n" + row, "nor a known header"},
		{"source\ttarget\trelation\tcertainty\n" + row, `in:2: the column "certainty" holds "0.5"`},
		{"source,target,relation,confidence,negation\na,b,=,1,Not\n", `in:2: the column "negation" holds "Not"`},
		{row + "\tNot\n", `the column "no. 5" holds "Not"`},
		{"source,target,predicate_modifier\na,b,never\n", `predicate_modifier "never" is unknown`},
		{"subject_id\tpredicate_id\tobject_id\tpredicate_modifer\nA:1\tskos:exactMatch\tB:1\tNot\n", `in:2: the column "predicate_modifer" holds "Not"`},
		{"source,target,score,weight\n", `both "score" and "weight" could be the confidence`},
		{"source,target,score\na,b,0,85\n", "in:2: the row has more cells"},
		{"a:1,b:1,=,0,85\n", "more cells"},
		{"a:1\tb:1\t=\t1,250\n", "decimals or thousands"},
		{"#curie_map:\n#  A: [\n" + sssomHeader, "curie_map is not valid YAML"},
		{"#curie_map:\n#  A: a:1\n#  A: a:2\n" + sssomHeader, "in:3: the prefix \"A\" is declared twice"},
		{"#curie_map:\n#  A: http://a/\n", "no header row"},
		{"subject_id\tobject_id\tmapping_justification\n", "no predicate_id"},
		{sssomHeader + "A:1\t\tB:1\t\n", "in:2: no row has all"},
		{sssomHeader + "A:1\tskos:exactMatch\tB:1\tmaybe\n", "predicate_modifier"},
		{sssomHeader + "A:1\tskos:exactMatch\tB:1\t\tx\n", "more cells"},
		{sssomHeader + "A:1\tskos:exactMatch\tB:1\t\nA:2\tskos:exactMatch\tB:", "in:3: the file ends in the middle"},
		{functional("SubClassOf(a:A a:B) SubClassOf(a:C a:B) SubClassOf(a:B b:Top)"), "swapped"},
		{functional("DisjointClasses(a:A b:B)"), "swapped"},
		{functional("SubClassOf(obo:MA_1 obo:MA_2)"), "swapped"},
		{functional("ClassAssertion(a:A a:x) SameIndividual(a:x a:y)"), "swapped"},
		{`<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>`, "an ontology, not an alignment; the arguments may be swapped"},
		{"# note\nPrefix(:=<a:>)\nOntology()", "swapped"},
		{"@prefix : <a:> .", "swapped"},
		{"<http://a/s>\t<http://a/p>\t<http://a/o> .\n", "swapped"},
		{"format-version: 1.4\n", "swapped"},
		{`{"graphs": []}`, "swapped"},
	} {
		_, err := alignment.Read("in", strings.NewReader(c[0]))
		if located, ok := errors.AsType[*diag.Error](err); !ok || located.File != "in" || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%q gives %v, want %q", c[0], err, c[1])
		}
	}
}

func TestPublishedAlignmentsLoseNoCell(t *testing.T) {
	comment, cell := regexp.MustCompile(`(?s)<!--.*?-->`), regexp.MustCompile(`<Cell[\s>]`)
	files := 0
	err := filepath.WalkDir(testenv.Data(t), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var want int
		switch {
		case filepath.Base(filepath.Dir(path)) == "dense":
			want = bytes.Count(content, []byte("\n"))
		case bytes.Contains(content, []byte("<Alignment")):
			want = len(cell.FindAll(comment.ReplaceAll(content, nil), -1))
		default:
			return nil
		}
		files++
		a, err := alignment.Load(path)
		if strings.Contains(entry.Name(), "unparsable") {
			if err == nil {
				t.Errorf("%s is not well-formed, yet it was read", path)
			}
			return nil
		}
		if err != nil {
			return err
		}
		output := write(t, a, a.Format)
		if !slices.Equal(meanings(mustRead(t, output)), meanings(a)) {
			t.Errorf("%s does not read back", path)
		}
		if a.Format == alignment.RDF && len(cell.FindAllString(output, -1)) != want {
			t.Errorf("%s: the output has lost cells", path)
		}
		for _, warning := range a.Warnings {
			if strings.Contains(warning, "confidences") {
				continue
			}
			var expressions int
			_, count, _ := strings.Cut(warning, ": ")
			_, _ = fmt.Sscanf(count, "%d", &expressions)
			want -= expressions
		}
		if len(a.Correspondences) != want {
			t.Errorf("%s: %d correspondences, want %d", path, len(a.Correspondences), want)
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("%d files, %v", files, err)
	}
	t.Logf("%d files", files)
}
