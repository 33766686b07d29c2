package interop

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

// beyondSSSOMPy says why sssom-py 0.4.21 does not find the rows of its source in a file, or returns "".
func beyondSSSOMPy(name string) string {
	switch {
	case name == "spec-schema-extension-slots.sssom.json":
		return "it refuses extension slots in JSON, and drops them from the other forms"
	case strings.Contains(name, "pipe") && !strings.HasSuffix(name, ".tsv"):
		return `it does not undo \| and \\ in TSV, so it is the source that it misreads`
	}
	return ""
}

func TestSSSOMPyReadsEachFormToTheSameRows(t *testing.T) {
	python, folder := filepath.Join(filepath.Dir(tool(t, "COALIGN_SSSOM")), "python"), t.TempDir()
	index, err := os.ReadFile(testenv.Data(t, "suites", "sssom", "VALIDITY.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	// Each form is written from the one before, and is held against the first.
	extensions := []string{".sssom.tsv", ".sssom.json", ".sssom.ttl", ".sssom.rdf", ".again.sssom.tsv"}
	var paths []string
	for line := range strings.Lines(string(index)) {
		if cells := strings.Split(line, "\t"); cells[1] == "valid" {
			from, stem := testenv.Data(t, "suites", "sssom", cells[0]), strings.ReplaceAll(strings.TrimSuffix(cells[0], ".sssom.tsv"), "/", "-")
			for _, extension := range extensions {
				a, err := alignment.Load(from)
				if from = filepath.Join(folder, stem+extension); err == nil {
					err = a.Save(from)
				}
				if paths = append(paths, from); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	var found map[string]struct {
		Rows  []string
		Error string
	}
	if err := json.Unmarshal([]byte(run(t, python, append([]string{"sssom_rows.py"}, paths...)...)), &found); err != nil {
		t.Fatal(err)
	}
	for set := range slices.Chunk(paths, len(extensions)) {
		for _, path := range set[1:] {
			want, got := found[set[0]], found[path]
			isSame := len(got.Rows) > 0 && slices.Equal(got.Rows, want.Rows)
			if reason := beyondSSSOMPy(filepath.Base(path)); isSame != (reason == "") {
				t.Errorf("%s (%s):\n got %.300q %s\nwant %.300q %s", filepath.Base(path), reason, got.Rows[:min(len(got.Rows), 2)], got.Error, want.Rows[:min(len(want.Rows), 2)], want.Error)
			}
		}
	}
	t.Log(len(paths), "files read")
}

func TestTheOWLAPILoadsSSSOMInOWL(t *testing.T) {
	classPath, path := tool(t, "COALIGN_OWLAPI"), filepath.Join(t.TempDir(), "set.sssom.owl")
	a, err := alignment.Read("set", strings.NewReader("#curie_map: {A: 'http://a/'}\nsubject_id\tpredicate_id\tpredicate_modifier\tobject_id\tauthor_id\n"+
		"A:1\towl:equivalentClass\t\tA:2\tA:me\nA:1\trdfs:subClassOf\tNot\tA:3\t\nA:4\tskos:exactMatch\t\tA:5\t\nA:6\trdfs:subClassOf\t\tsssom:NoTermFound\t\n"))
	if err == nil {
		err = a.Save(path)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.TrimSpace(run(t, "java", "-cp", classPath, "CountAxioms", path)); got != "1/2" {
		t.Errorf("the OWL API finds %s axioms/classes, where just one row is logic", got)
	}
}
