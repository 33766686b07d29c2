package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const example = "journal.ofn conference.owl -a matched.tsv"

// inExampleFolder moves the test to a scratch copy of testdata, with any further files.
func inExampleFolder(t *testing.T, files map[string]string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(filepath.Join("..", "..", "testdata"))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func coalignRun(t *testing.T, wantExit int, line string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	if exit := run(t.Context(), strings.Fields(line), &out, &messages); exit != wantExit {
		t.Fatalf("%s: exit %d, want %d\n%s", line, exit, wantExit, &messages)
	}
	return out.String(), messages.String()
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in\n%s", part, text)
		}
	}
}

func decode(t *testing.T, text string) (object map[string]any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &object); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return object
}

func TestRepairThenCheck(t *testing.T) {
	inExampleFolder(t, nil)
	stdout, stderr := coalignRun(t, exitIncoherent, "check "+example)
	wantAll(t, stdout+stderr, "journal:Article", "Incoherent: 6 of 12 classes")

	stdout, stderr = coalignRun(t, 0, "repair "+example+" -o out.rdf --removed removed.tsv --merged merged.ofn --json")
	wantAll(t, stderr, "Kept 4 of 6", "Optimal: ", "covers every axiom", "journal:'written by' = conference:writes")
	for field, want := range map[string]any{"status": "optimal", "score": 3.1, "bound": 3.1, "kept": 4.0, "removed": 2.0, "solver": "builtin"} {
		if got := decode(t, stdout)[field]; got != want {
			t.Errorf("%s is %v, want %v", field, got, want)
		}
	}
	wantAll(t, contentOf(t, "removed.tsv"), "journal#writtenBy\t", "makes journal:Article unsatisfiable")
	coalignRun(t, 0, "check journal.ofn conference.owl -a out.rdf")

	coalignRun(t, 0, "classify journal.ofn conference.owl -a out.rdf -o direct.tsv")
	coalignRun(t, 0, "classify merged.ofn -o again.tsv")
	wantAll(t, contentOf(t, "direct.tsv"), "conference#Paper\thttp://example.org/journal#Article\t=\t1", "conference#Paper\thttp://example.org/journal#Document\t<\t1")
	if contentOf(t, "direct.tsv") != contentOf(t, "again.tsv") {
		t.Error("the merged ontology has another hierarchy than the merge")
	}

	// What was removed reads back as an alignment, and to keep it all is to ask for less.
	_, stderr = coalignRun(t, 0, "repair "+example+" --keep removed.tsv")
	wantAll(t, stderr, "no coherent subset that meets --keep scores higher")
}

func TestUnprovedAnswersSaySo(t *testing.T) {
	inExampleFolder(t, nil)
	for flags, stopped := range map[string]any{"--method greedy": nil, "--time-limit 1ns": "time-limit"} {
		stdout, stderr := coalignRun(t, 0, "repair "+example+" -o out.tsv --json "+flags)
		wantAll(t, stderr, "Not proved optimal")
		if s := decode(t, stdout); s["status"] != "feasible" || s["stopped"] != stopped || s["bound"].(float64) < 3.09 {
			t.Errorf("%s gives %v", flags, s)
		}
		coalignRun(t, 0, "check journal.ofn conference.owl -a out.tsv")
	}
}

func TestBadInputLeavesTheOutputAlone(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"out.tsv": "precious", "empty.owl": "", "cut.ofn": "Ontology(\nSubClassOf(<x:A>",
		"nan.tsv": "x:A\tx:B\t=\t1\nx:A\tx:C\t=\tNaN\n", "foreign.tsv": "x:A\tx:B\t=\t1\n",
	})
	for arguments, want := range map[string]string{
		"gone.owl -a matched.tsv":                            "gone.owl: ",
		"empty.owl -a matched.tsv":                           "empty.owl: the file is empty",
		"cut.ofn -a matched.tsv":                             "cut.ofn:2: ",
		"journal.ofn -a nan.tsv":                             "nan.tsv:2: the confidence",
		"journal.ofn -a foreign.tsv":                         "foreign.tsv:1: no correspondence touches the ontologies",
		"matched.tsv journal.ofn -a conference.owl":          "swapped",
		"journal.ofn -a conference.owl":                      "conference.owl: this is an ontology",
		"journal.ofn conference.owl matched.tsv":             "-a FILE",
		"--one-to-one":                                       "no ontology",
		example + " --removed nowhere/removed.tsv":           "nowhere",
		example + " --removed out.tsv":                       "two outputs",
		example + " --removed matched.tsv":                   "matched.tsv: this is an input",
		example + " --merged journal.ofn":                    "journal.ofn: this is an input",
		example + " --merged merged.pdf":                     "merged.pdf: the extension",
		example + " --top-k 0":                               "1 or more",
		example + " --time-limit soon":                       "such as 500ms",
		example + " --solver gurobi":                         "auto, highs, builtin",
		example + " --keep matched.tsv":                      "are in conflict",
		example + " --keep matched.tsv --one-to-one":         "share an entity",
		example + " --keep matched.tsv --top-k 2":            "allows only 2",
		example + " --keep matched.tsv --reject matched.tsv": "both to be kept and to be rejected",
	} {
		_, stderr := coalignRun(t, exitError, "repair -o out.tsv "+arguments)
		if wantAll(t, stderr, want); contentOf(t, "out.tsv") != "precious" {
			t.Fatalf("%s changed the output", arguments)
		}
	}
}

func TestLabelsCannotSteerTheTerminal(t *testing.T) {
	inExampleFolder(t, map[string]string{"evil.ofn": "Ontology(SubClassOf(<x:A> owl:Nothing) AnnotationAssertion(rdfs:label <x:A> \"a\x1b[2J\nb\"))"})
	stdout, stderr := coalignRun(t, exitIncoherent, "check evil.ofn")
	if wantAll(t, stdout, "'a [2J b'"); strings.Contains(stdout+stderr, "\x1b") {
		t.Error("an escape sequence got through")
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	err := guarded(func() error { panic(context.Canceled) })
	if err == nil || !strings.Contains(err.Error(), "internal error") {
		t.Errorf("got %v", err)
	}
}
