package main

import (
	"strings"
	"testing"
)

const (
	repairExample = "repair journal.ofn conference.owl "
	reviewRow     = "http://example.org/journal#Review\thttp://example.org/conference#Reviewer\t=\t0.5"
	bridge        = `Prefix(j:=<http://example.org/journal#>) Prefix(c:=<http://example.org/conference#>) Ontology(
		EquivalentClasses(j:Article c:Paper) DisjointClasses(j:Author ObjectComplementOf(c:Author)))`
)

// curatedApart returns the curated set as a table and its external metadata.
func curatedApart() (table, metadata string) {
	at := strings.Index(curated, "subject_id")
	return curated[at:], strings.ReplaceAll("\n"+curated[:at], "\n# ", "\n")
}

func TestInPlaceKeepsTheFormat(t *testing.T) {
	table, metadata := curatedApart()
	files := map[string]string{"set.tsv": curated, "set.txt": curated, "apart.sssom.tsv": table}
	inExampleFolder(t, map[string]string{"set.tsv": curated, "set.txt": curated, "apart.sssom.tsv": table, "apart.sssom.yml": metadata})
	for name, before := range files {
		_, stderr := coalignRun(t, 0, repairExample+"-a "+name+" -o ./"+name)
		want := withoutLines(before, "J:Review skos:exactMatch C:Reviewer", "J:Article skos:exactMatch C:Paper")
		if got := contentOf(t, name); got != want || strings.Contains(stderr, "only SSSOM") {
			t.Errorf("%s is now\n%s\n%s", name, got, stderr)
		}
	}
	want, _ := coalignRun(t, 0, "repair "+example)
	if coalignRun(t, 0, "repair "+example+" -o matched.tsv"); contentOf(t, "matched.tsv") != want {
		t.Error("four columns were not replaced by four")
	}
}

func TestInPlaceEmbedsMetadataThatLacksAPrefix(t *testing.T) {
	table, metadata := curatedApart()
	inExampleFolder(t, map[string]string{"apart.sssom.tsv": table, "apart.sssom.yml": metadata, "new.tsv": "http://new/A\thttp://new/B\n"})
	coalignRun(t, 0, repairExample+"-a apart.sssom.tsv -a new.tsv -o apart.sssom.tsv")
	wantAll(t, contentOf(t, "apart.sssom.tsv"), "J: http://example.org/journal#", "new: http://new/")
}

func TestInPlaceRefusesToLoseAnything(t *testing.T) {
	for want, text := range map[string]string{
		"it is JSON":              `{"source": "http://example.org/journal#Review", "target": "http://example.org/conference#Reviewer"}`,
		"would change to the tab": strings.ReplaceAll(curated, "\t", ";"),
		"it is an ontology":       bridge,
	} {
		t.Run(want, func(t *testing.T) {
			inExampleFolder(t, map[string]string{"in.tsv": text})
			_, stderr := coalignRun(t, exitError, repairExample+"-a in.tsv -o in.tsv")
			if wantAll(t, stderr, want); contentOf(t, "in.tsv") != text {
				t.Error("the input has changed")
			}
		})
	}
}

func TestNoOutputReplacesAFileThatWasRead(t *testing.T) {
	table, metadata := curatedApart()
	inExampleFolder(t, map[string]string{
		"top.ofn": "Ontology(Import(<http://example.org/journal>))", "apart.sssom.tsv": table, "apart.sssom.yml": metadata,
		"catalog-v001.xml": `<catalog><nextCatalog catalog="next.xml"/></catalog>`, "next.xml": "<catalog/>",
	})
	for _, line := range []string{
		"repair top.ofn conference.owl -a matched.tsv --merged journal.ofn",
		"repair top.ofn conference.owl -a matched.tsv -o catalog-v001.xml",
		"repair top.ofn conference.owl -a matched.tsv --removed next.xml",
		"repair " + example + " -a apart.sssom.tsv -o apart.sssom.tsv",
		"classify top.ofn -o journal.ofn",
		"convert top.ofn -o journal.ofn",
		"convert apart.sssom.tsv --to tsv -o apart.sssom.yml",
		"check journal.ofn conference.owl -a apart.sssom.tsv -o apart.sssom.yml",
		"explain journal.ofn conference.owl -a apart.sssom.tsv -o apart.sssom.yml",
	} {
		path := line[strings.LastIndexByte(line, ' ')+1:]
		before := contentOf(t, path)
		_, stderr := coalignRun(t, exitError, line)
		if wantAll(t, stderr, path+": this is an input"); contentOf(t, path) != before {
			t.Fatalf("%s changed the file", line)
		}
	}
}

func TestAlternativesKeepADoubleExtension(t *testing.T) {
	inExampleFolder(t, nil)
	coalignRun(t, 0, "repair "+example+" --alternatives 2 -o alt.sssom.tsv")
	wantAll(t, contentOf(t, "alt.2.sssom.tsv"), "subject_id\t")
}
