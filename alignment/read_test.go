package alignment_test

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/testenv"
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
		"reordered columns":            {"target\tsource\tconfidence\nb:1\ta:1\t0.5\n", " ;2 a:1 = b:1 0.5"},
	} {
		t.Run(name, func(t *testing.T) {
			a, err := alignment.Read("in", strings.NewReader(c[0]))
			if err != nil {
				t.Fatal(err)
			}
			got := a.SourceOntology + " " + a.TargetOntology
			for _, c := range a.Correspondences {
				got += fmt.Sprintf(";%d %s %s %s %v", c.Line, c.Source, c.Relation, c.Target, c.Confidence)
			}
			if got != c[1] || a.File != "in" {
				t.Errorf("got %q from %q, want %q", got, a.File, c[1])
			}
		})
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

func TestBadInput(t *testing.T) {
	const row = "http://a/1\thttp://b/1\t=\t0.5"
	for _, c := range [][2]string{
		{"", "in: the file is empty"},
		{opening + "\n<map><Cell>", "in:2: the file ends inside <Cell>"},
		{inCell(entities + "\n<measure>NaN</measure>"), `in:2: the confidence "NaN"`},
		{inCell(`<entity1 rdf:resource="a:1"/>`), "in:1: the correspondence has no target"},
		{inCell(""), "has no source"},
		{inCell(`<entity1 rdf:nodeID="n"/>`), "names no entity"},
		{inCell(entities + entities), "a second <entity1>"},
		{inCell("\n<entity1><x:Class><x:and/></x:Class></entity1>"), "in:2: <entity1> holds an expression"},
		{inCell(`<entity1><x:Class rdf:about="a:1"><x:not/></x:Class></entity1>`), "holds an expression"},
		{opening + `<x:Cell><x:entity1/></x:Cell>` + closing, "unknown namespace"},
		{"<html><body/></html>", "not an alignment"},
		{row + "\na:2\tb:2\t=\t1e999\n", `in:2: the confidence "1e999"`},
		{row + "\na:2\tb:2\t=\t0,5\n", `in:2: the confidence "0,5"`},
		{row + "\na:2\tb:2\t=\t0x1p0\n", "not a finite number"},
		{row + "\na:2\tb:", "in:2: the file ends in the middle of a row"},
		{row + "\na:2\tb:2\t=\t", "in:2: the file ends in the middle of a row"},
		{row + "\t\"\n" + row + "\t\"\n", "in:1: a quote opens here"},
		{"a:1\tb:1\t0.5\n", "is a number"},
		{"a:1,b:1\n", "no tab"},
		{"a:caf\xe9\tb:1\n", "not UTF-8"},
		{"source\ttarget\trelation\tweight\n" + row, `"weight" where "confidence" belongs`},
		{"left\tright\n" + row, "nor a known header"},
		{"#license: x\nsubject_id\tpredicate_id\tobject_id\n", "SSSOM"},
		{"# nothing\n", "only comments"},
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
		if name := entry.Name(); strings.Contains(name, "omwg") || strings.Contains(name, "wine") || strings.Contains(name, "unparsable") {
			if err == nil {
				t.Errorf("%s has expressions or is malformed, yet it was read", path)
			}
		} else if err != nil {
			t.Error(err)
		} else if len(a.Correspondences) != want {
			t.Errorf("%s: %d correspondences, want %d", path, len(a.Correspondences), want)
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("%d files, %v", files, err)
	}
	t.Logf("%d files", files)
}

func BenchmarkLoad(b *testing.B) {
	path := testenv.Data(b, "anatomy", "systems", "Aroma-2011.rdf")
	b.ReportAllocs()
	for b.Loop() {
		if _, err := alignment.Load(path); err != nil {
			b.Fatal(err)
		}
	}
}
