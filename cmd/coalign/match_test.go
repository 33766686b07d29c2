package main

import (
	"os"
	"testing"
)

const matchExample = "match journal.ofn conference.owl --wordnet none "

func TestMatchRecordsItsMethods(t *testing.T) {
	inExampleFolder(t, nil)
	stdout, stderr := coalignRun(t, 0, matchExample+"--subsumptions -o out.sssom.tsv --json")
	wantAll(t, stderr, "By method: ", "Optimal: ", "Coherent: ")
	wantAll(t, contentOf(t, "out.sssom.tsv"), "journal:Author\t\tskos:exactMatch\tconference:Author\t\tsemapv:LexicalMatching\t", "compound: ", "expansion: ")
	if summary := decode(t, stdout); summary["status"] != "optimal" || summary["methods"].(map[string]any)["name"] != 1.0 || summary["wordnet"] != "" {
		t.Errorf("the summary is %v", summary)
	}
	coalignRun(t, 0, "check journal.ofn conference.owl -a out.sssom.tsv")
}

func TestMatchTakesDecisionsAndFurtherCandidates(t *testing.T) {
	inExampleFolder(t, map[string]string{"no.tsv": "http://example.org/journal#Author\thttp://example.org/conference#Author\n"})
	stdout, _ := coalignRun(t, 0, matchExample+"-a matched.tsv --reject no.tsv -o out.tsv --json --removed gone.tsv")
	if methods := decode(t, stdout)["methods"].(map[string]any); methods["given"] == nil || methods["name"] != nil {
		t.Errorf("the methods are %v", methods)
	}
	wantAll(t, contentOf(t, "gone.tsv"), "was rejected")
}

func TestMatchUnderTopK(t *testing.T) {
	inExampleFolder(t, nil)
	for _, flags := range []string{"--top-k 1", "--top-k auto", "--matcher levenshtein --top-k 1", "--matcher levenshtein --top-k auto"} {
		stdout, _ := coalignRun(t, 0, matchExample+flags+" -o out.tsv --json")
		if summary := decode(t, stdout); summary["topK"] != 1.0 || summary["kept"] != 1.0 {
			t.Errorf("%s gives %v", flags, summary)
		}
	}
}

func TestMatchRefusesClearly(t *testing.T) {
	inExampleFolder(t, map[string]string{"people.ttl": `<x:a> <http://www.w3.org/2000/01/rdf-schema#label> "A" .`})
	if err := os.Mkdir("empty", 0o755); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]string{
		"match journal.ofn":                                    "two ontologies",
		"match journal.ofn people.ttl":                         "people.ttl: there is no class or property",
		matchExample + "--wordnet empty":                       "empty",
		matchExample + "--vocabularies empty":                  "only --subsumptions",
		matchExample + "--vocabularies empty --subsumptions":   "empty: this folder has no ontology",
		matchExample + "--top-k some":                          "use auto or a whole number",
		matchExample + "-a matched.tsv -o matched.tsv":         "this is an input",
		matchExample + "--matcher levenshtein --threshold 0.5": "takes no",
	} {
		_, stderr := coalignRun(t, exitError, line)
		wantAll(t, stderr, want)
	}
}

func TestMatchThatKeepsNothing(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"a.ofn":  "Ontology(Declaration(Class(<x:/a/Heart>)))",
		"b.ofn":  "Ontology(Declaration(Class(<x:/b/Heart>)))",
		"no.tsv": "source\ttarget\nx:/a/Heart\tx:/b/Heart\n",
	})
	_, stderr := coalignRun(t, 0, "match a.ofn b.ofn --reject no.tsv --wordnet none")
	wantAll(t, stderr, "Kept none of 1 candidate.")
}
