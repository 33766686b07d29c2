package alignment_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/syntax/tsv"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

// tabs lets a table be written with visible separators.
var tabs = strings.NewReplacer(" | | ", "\t\t", " | ", "\t", " |", "\t").Replace

var mappingSet = tabs(`# curie_map:
#   A: "http://a/"
#   B: http://b/
# comment: not YAML: at all, really
subject_id | subject_label | predicate_id | object_id | mapping_justification
A:1 | "one" | skos:exactMatch | B:1 | semapv:LexicalMatching

# checked up to here
A:2 | two | owl:equivalentClass | B:2 | semapv:LexicalMatching
A:3 | three | skos:exactMatch | sssom:NoTermFound | semapv:LexicalMatching
A:4 | four | skos:closeMatch | B:4 | semapv:LexicalMatching
`)

const mappingSetSummary = ";6 http://a/1 = http://b/1 1;9 http://a/2 = http://b/2 1;11 http://a/4 skos:closeMatch http://b/4 1"

func checkText(t testing.TB, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSSSOMAsPeopleSaveIt(t *testing.T) {
	padded := strings.NewReplacer(`#   A: "http://a/"`, `"#   A: ""http://a/"""`+"\t\t", "map:\n", "map:\t\t\n", "\n\n", "\n\t\t\n").Replace(mappingSet)
	for name, text := range map[string]string{
		"clean": mappingSet, "padded": padded, "carriage returns": strings.ReplaceAll(mappingSet, "\n", "\r"),
		"commas": strings.ReplaceAll(padded, "\t", ","), "semicolons": strings.ReplaceAll(padded, "\t", ";"),
		"spaces": strings.ReplaceAll(mappingSet, "\t", " \t "), "capitals": strings.Replace(mappingSet, "subject_id", "Subject ID", 1),
	} {
		t.Run(name, func(t *testing.T) {
			a := mustRead(t, text)
			checkText(t, summary(a), mappingSetSummary)
			checkWarnings(t, a, "NoTermFound, which only SSSOM output keeps: 1, first on line 10")
			output := write(t, a, a.Format)
			if strings.Contains(text, "\t") {
				checkText(t, output, text)
			} else if !strings.Contains(output, "A:1\tone\t") || !slices.Equal(meanings(mustRead(t, output)), meanings(a)) {
				t.Errorf("wrote\n%s", output)
			}
		})
	}
}

func TestOlderSSSOMWithoutPrefixes(t *testing.T) {
	a := mustRead(t, tabs("Mappings\nsubject_id | predicate_id | object_id | match_type | predicate_modifier | confidence\n"+
		"MA:1 | skos:broadMatch | NCIT:C2 | HumanCurated | Not | 0.5\nwiki:Heart | skos:narrowMatch | http://b/1\n"))
	checkText(t, summary(a), ";3 http://purl.obolibrary.org/obo/MA_1 < http://purl.obolibrary.org/obo/NCIT_C2 0.5 not;4 wiki:Heart > http://b/1 1")
	checkText(t, a.Correspondences[0].Justification, "semapv:ManualMappingCuration")
	checkWarnings(t, a, `OBO PURLs: 2, first on line 3 ("MA:1")`, "left as they are: 1, first on line 4", "blank confidences", "has no curie_map, and a stream")
}

func TestSSSOMLosesOnlyTheRemovedRows(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		text := strings.ReplaceAll(mappingSet, "\n", rapid.SampledFrom([]string{"\n", "\r\n"}).Draw(rt, "line break"))
		if rapid.Bool().Draw(rt, "unterminated") {
			text = strings.TrimSpace(text)
		}
		a, lines := mustRead(t, text), strings.SplitAfter(text, "\n")
		kept := slices.DeleteFunc(a.Correspondences, func(c alignment.Correspondence) bool {
			removed := rapid.Bool().Draw(rt, "removed")
			if removed {
				lines[c.Line-1] = ""
			}
			return removed
		})
		if got := write(t, a.With(kept), alignment.SSSOM); got != strings.Join(lines, "") {
			rt.Fatalf("wrote\n%s", got)
		}
	})
}

func TestSSSOMChangesOnlyTheCellsThatDiffer(t *testing.T) {
	a := mustRead(t, mappingSet)
	a.Correspondences[0].Relation, a.Correspondences[1].Relation = alignment.Wider, alignment.Narrower
	checkText(t, write(t, a, alignment.SSSOM),
		strings.NewReplacer("skos:exactMatch\tB:1", "skos:narrowMatch\tB:1", "owl:equivalentClass", "rdfs:subClassOf").Replace(mappingSet))

	a.Correspondences[0].Confidence, a.Correspondences[1].Comment = 0.5, "=two\nlines"
	_, table, _ := strings.Cut(write(t, a.Excerpt([]alignment.Correspondence{a.Correspondences[1], a.Correspondences[0]}), alignment.SSSOM), "really\n")
	checkText(t, table, tabs(`subject_id | subject_label | predicate_id | object_id | mapping_justification | comment | confidence
A:2 | two | rdfs:subClassOf | B:2 | semapv:LexicalMatching | '=two lines |
A:1 | "one" | skos:narrowMatch | B:1 | semapv:LexicalMatching | | 0.5
`))
}

func TestSSSOMAppendsRowsFromElsewhere(t *testing.T) {
	other := mustRead(t, tabs("#curie_map: {A: 'http://other/', bee: 'http://b/'}\n"+
		"subject_id | predicate_id | object_id | subject_label\nA:1 | A:near | bee:1 | uno\n"))
	added := append(slices.Clone(other.Correspondences),
		alignment.Correspondence{Source: "http://a/5", Target: "http://purl.obolibrary.org/obo/MA_5", Relation: "<", Confidence: 1})
	a := mustRead(t, strings.TrimSpace(mappingSet))
	checkText(t, write(t, a.With(slices.Concat(added, a.Correspondences)), alignment.SSSOM),
		strings.Replace(mappingSet, "# comment", "#   A2: http://other/\n#   MA: http://purl.obolibrary.org/obo/MA_\n# comment", 1)+tabs(
			"A2:1 | uno | A2:near | B:1 | semapv:UnspecifiedMatching\nA:5 | | skos:broadMatch | MA:5 | semapv:UnspecifiedMatching\n"))

	for _, host := range []string{write(t, other, alignment.SSSOM), "#license: x\nsubject_id\tpredicate_id\tobject_id"} {
		b := mustRead(t, host)
		b = b.With(append(b.Correspondences, a.Correspondences...))
		if output := write(t, b, alignment.SSSOM); !slices.Equal(meanings(mustRead(t, output)), meanings(b)) {
			t.Errorf("wrote\n%s", output)
		}
	}
}

func TestSSSOMFromAnotherFormat(t *testing.T) {
	a := mustRead(t, "http://purl.obolibrary.org/obo/MA_1|http://h/cmt.owl#Paper|=|1.5\nhttp://h/cmt.owl#A|http://g/cmt#B|?|0.5\n")
	output := write(t, a, alignment.SSSOM)
	before, rest, _ := strings.Cut(output, "#mapping_set_id: https://")
	_, after, _ := strings.Cut(rest, "\n")
	checkText(t, before+after, tabs(`#curie_map:
#  MA: http://purl.obolibrary.org/obo/MA_
#  cmt: http://h/cmt.owl#
#  cmt2: http://g/cmt#
#  text: "urn:coalign:text:"
#license: https://w3id.org/sssom/license/unspecified
subject_id | predicate_id | object_id | mapping_justification | confidence | other
MA:1 | skos:exactMatch | cmt:Paper | semapv:UnspecifiedMatching | | raw_confidence=1.5
cmt:A | text:%3F | cmt2:B | semapv:UnspecifiedMatching | 0.5 |
`))
}

func TestExternalMetadataIsEmbedded(t *testing.T) {
	const table = "subject_id\tpredicate_id\tobject_id\nA:1\tskos:exactMatch\tA:2\n"
	directory := t.TempDir()
	for name, text := range map[string]string{
		"m.sssom.tsv": table, "m.sssom.yml": "---\ncurie_map:\n  A: http://a/\ncreator_id:\n- A:me\n",
		"bad.tsv": table, "bad.yml": "license: x\ncurie_map: none\n",
	} {
		if err := os.WriteFile(filepath.Join(directory, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	a, err := alignment.Load(filepath.Join(directory, "m.sssom.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	checkText(t, summary(a), ";2 http://a/1 = http://a/2 1")
	checkText(t, write(t, a, alignment.SSSOM), "#curie_map:\n#  A: http://a/\n#creator_id:\n#- A:me\n"+table)
	if _, err := alignment.Load(filepath.Join(directory, "bad.tsv")); err == nil || !strings.Contains(err.Error(), "bad.yml:2:") {
		t.Errorf("bad metadata gives %v", err)
	}
}

func TestSSSOMSuiteComesBackByteForByte(t *testing.T) {
	index, err := os.ReadFile(testenv.Data(t, "suites", "sssom", "VALIDITY.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(testenv.Data(t, "obo", "sssom", "*.tsv"))
	for row := range tsv.Rows(string(index)) {
		if row.Line > 1 && row.Cell(1) != "invalid" {
			paths = append(paths, testenv.Data(t, "suites", "sssom", row.Cell(0)))
		}
	}
	for _, path := range paths {
		a, err := alignment.Load(path)
		if err != nil {
			t.Error(err)
			continue
		}
		input, _ := os.ReadFile(path)
		output := write(t, a, alignment.SSSOM)
		if a.Format != alignment.SSSOM || output != string(input) && (input[0] == '#' || !strings.HasSuffix(output, string(input))) {
			t.Errorf("%s comes back changed", path)
		}
		alone := &alignment.Alignment{Correspondences: a.Correspondences}
		for _, text := range []string{output, write(t, alone, alignment.SSSOM)} {
			if got := meanings(mustRead(t, text)); len(a.Warnings) == 0 && !slices.Equal(got, meanings(a)) || len(got) != len(a.Correspondences) {
				t.Errorf("%s reads back differently from\n%.2000s", path, text)
			}
		}
	}
	t.Logf("%d files", len(paths))
}

func TestSSSOMKeepsCommentsBetweenRowsWhateverTheSeparator(t *testing.T) {
	text := strings.Replace(strings.ReplaceAll(mappingSet, "\t", ";"), "up to here", "up to here;;;;", 1)
	if output := write(t, mustRead(t, text), alignment.SSSOM); !strings.Contains(output, "Matching\n# checked up to here\nA:2\t") {
		t.Errorf("wrote\n%s", output)
	}
}

func TestSSSOMTakesTheColumnsAndRowsOfLaterFiles(t *testing.T) {
	const prefixes = "#curie_map:\n#  A: http://a/\n"
	first := mustRead(t, prefixes+tabs("subject_id | predicate_id | object_id\nA:1 | skos:exactMatch | A:2\n"))
	second := mustRead(t, tabs("#curie_map: {Z: 'http://a/'}\nsubject_id | predicate_id | object_id | author_id\nZ:3 | skos:exactMatch | Z:4 | Z:me\n"))
	third := mustRead(t, prefixes+tabs("subject_id | predicate_id | object_id | Author ID | comment\nA:5 | skos:exactMatch | sssom:NoTermFound | A:you | looked\n"))
	all := first.Carrying(second, third).With(slices.Concat(first.Correspondences, second.Correspondences))
	checkText(t, write(t, all, alignment.SSSOM), prefixes+tabs(`subject_id | predicate_id | object_id | author_id | comment
A:1 | skos:exactMatch | A:2`+"\t\t"+`
A:3 | skos:exactMatch | A:4 | A:me |
A:5 | skos:exactMatch | sssom:NoTermFound | A:you | looked
`))
	if output := write(t, all.Excerpt(nil), alignment.SSSOM); strings.Contains(output, "NoTermFound") {
		t.Errorf("an excerpt is\n%s", output)
	}
}

func TestWrittenPredicatesReadBackUnderTheSameOptions(t *testing.T) {
	const header = "subject_id\tpredicate_id\tobject_id\nhttp://a/1\t"
	for _, c := range []struct {
		text, want string
		option     alignment.Option
	}{
		{header + "skos:exactMatch\thttp://b/1\n", "sssom:superClassOf", alignment.WithPredicate("skos:narrowMatch", "=")},
		{"http://a/1\thttp://b/1\t=\n", "sssom:superClassOf", alignment.WithPredicate("skos:narrowMatch", "")},
		{header + "semapv:crossSpeciesExactMatch\thttp://b/1\n", "semapv:crossSpeciesNarrowMatch", alignment.WithPredicate("semapv:crossSpeciesExactMatch", "=")},
	} {
		a := mustRead(t, c.text, c.option)
		a.Correspondences[0].Relation = alignment.Wider
		output := write(t, a, alignment.SSSOM)
		if got := mustRead(t, output, c.option).Correspondences[0].Relation; got != alignment.Wider || !strings.Contains(output, c.want) {
			t.Errorf("%s is read from\n%s", got, output)
		}
	}
}
