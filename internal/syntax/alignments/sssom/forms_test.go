package sssom_test

import (
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

var forms = []alignment.Format{alignment.SSSOMJSON, alignment.SSSOMTurtle, alignment.SSSOMRDF, alignment.SSSOMOWL}

// tabs lets a table be written with visible separators.
func tabs(text string) string { return regexp.MustCompile(" ?¦ ?").ReplaceAllString(text, "\t") }

func read(t testing.TB, text string) *alignment.Alignment {
	t.Helper()
	a, err := alignment.Read("in", strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v, in\n%.3000s", err, text)
	}
	return a
}

func write(t testing.TB, a *alignment.Alignment, f alignment.Format) string {
	t.Helper()
	var text strings.Builder
	if err := a.Write(&text, f); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func wantText(t testing.TB, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func wantAll(t testing.TB, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("there is no %q in\n%s", part, got)
		}
	}
}

func said(a *alignment.Alignment) (all []string) {
	for _, c := range a.Correspondences {
		all = append(all, fmt.Sprint(c.Source, " ", c.Relation, " ", c.Target, " ", c.Confidence, " ", c.Negated))
	}
	return all
}

var everything = tabs(`#curie_map:
#  A: http://a/
#  B: http://b/x
#sssom_version: "1.1"
#mapping_set_id: https://example.org/set
#mapping_set_title: "Größen: a title"
#mapping_set_confidence: 0.50
#creator_id:
#  - A:me
#  - A:you
#license: https://example.org/licence
#mapping_date: 2020-01-02
#ext_loose: kept
#extension_definitions:
#  - slot_name: ext_count
#    property: A:count
#    type_hint: xsd:integer
#  - slot_name: ext_link
#    property: A:link
#    type_hint: linkml:Uriorcurie
record_id ¦ subject_id ¦ subject_label ¦ predicate_id ¦ predicate_modifier ¦ object_id ¦ mapping_justification ¦ author_label ¦ subject_type ¦ confidence ¦ reviewer_agreement ¦ ext_count ¦ ext_link ¦ my note
A:r1 ¦ A:1 ¦ "3.5"" <disk>	&
more" ¦ owl:equivalentClass ¦ ¦ B:1/(p:'q') ¦ semapv:LexicalMatching ¦ a\|b|c\\ ¦ owl class ¦ 0.90 ¦ -0.25 ¦ 7 ¦ B:2 ¦ -ase
A:r1 ¦ A:1 ¦ '=1+1 ¦ owl:equivalentClass ¦ ¦ B:1/(p:'q') ¦ semapv:MappingReview ¦ ¦ ¦ 0.1 ¦ ¦ ¦ ¦
A:r3 ¦ A:2 ¦  padded  ¦ rdfs:subClassOf ¦ Not ¦ B:2 ¦ semapv:LexicalMatching ¦ ¦ ¦ ¦ ¦ ¦ ¦
A:r4 ¦ A:3 ¦ ¦ skos:exactMatch ¦ ¦ sssom:NoTermFound ¦ semapv:LexicalMatching ¦ ¦ ¦ ¦ ¦ ¦ ¦
A:r5 ¦ ¦ a word ¦ skos:closeMatch ¦ ¦ B:3 ¦ semapv:LexicalMatching ¦ ¦ rdfs literal ¦ ¦ ¦ ¦ ¦
A:r6 ¦ A:4 ¦ ¦ A:near ¦ ¦ B:4 ¦ semapv:LexicalMatching ¦ ¦ ¦ ¦ ¦ ¦ ¦
`)

func TestEveryFormGivesBackTheSameTable(t *testing.T) {
	a := read(t, everything)
	for _, form := range forms {
		b := read(t, write(t, a, form))
		if b.Format != form || !slices.Equal(said(b), said(a)) || len(b.Warnings) != len(a.Warnings) {
			t.Errorf("format %d is read as %d, with %q and %q", form, b.Format, said(b), b.Warnings)
		}
		wantText(t, write(t, b, alignment.SSSOM), everything)
	}
}

func TestFormsAreWrittenAsSpecified(t *testing.T) {
	a := read(t, everything)
	wantAll(t, write(t, a, alignment.SSSOMJSON), `"sssom_version": "1.1"`, `"creator_id": ["A:me","A:you"]`, `"author_label": ["a|b","c\\"]`,
		`"reviewer_agreement": -0.25`, `"ext_count": 7`)
	wantAll(t, write(t, a, alignment.SSSOMTurtle), "<https://example.org/set>\n  a sssom:MappingSet", "sssom:sssom_version sssom:version1.1",
		`dcterms:created "2020-01-02"^^xsd:date`, "sssom:mappings A:r1", "sssom:predicate_modifier sssom:NegatedPredicate", "sssom:subject_type owl:Class",
		`sssom:confidence "0.90"^^xsd:double`, `A:count "7"^^xsd:integer`, "A:link B:2", `<http://sssom.invalid/ext_loose> "kept"`)
	if owl := write(t, a, alignment.SSSOMOWL); strings.Count(owl, "#Axiom") != 3 || strings.Contains(owl, "<rdfs:subClassOf") {
		t.Errorf("only three rows assert something, but OWL has\n%s", owl)
	}
}

// slotsIn reads SSSOM/TSV with other libraries, as a line for each value.
func slotsIn(t *testing.T, text string) (lines []string) {
	var header strings.Builder
	for strings.HasPrefix(text, "#") {
		line, rest, _ := strings.Cut(text, "\n")
		header.WriteString(strings.TrimRight(line[1:], "\t\r") + "\n")
		text = rest
	}
	var metadata map[string]any
	if err := yaml.Unmarshal([]byte(header.String()), &metadata); err != nil {
		t.Fatal(err)
	}
	for key, value := range metadata {
		switch value := value.(type) {
		case nil:
		case time.Time:
			lines = append(lines, key+" "+value.Format(time.DateOnly))
		case map[string]any:
			for prefix, namespace := range value {
				if !slices.Contains(strings.Fields("owl rdf rdfs skos xsd sssom semapv linkml dcterms pav prov"), prefix) {
					lines = append(lines, fmt.Sprint(key, " ", prefix, " ", namespace))
				}
			}
		case []any:
			for _, item := range value {
				lines = append(lines, fmt.Sprint(key, " ", item))
			}
		default:
			lines = append(lines, fmt.Sprint(key, " ", value))
		}
	}
	table := csv.NewReader(strings.NewReader(text))
	table.Comma, table.LazyQuotes, table.FieldsPerRecord = '\t', true, -1
	rows, err := table.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, row := range rows[1:] {
		for place, cell := range row {
			if cell != "" {
				lines = append(lines, fmt.Sprint(i, " ", rows[0][place], " ", cell))
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func TestTheSuiteLosesNoSlotInAnyForm(t *testing.T) {
	index, err := os.ReadFile(testenv.Data(t, "suites", "sssom", "VALIDITY.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(index)) {
		cells := strings.Split(line, "\t")
		if cells[1] != "valid" && cells[1] != "presumed-readable" {
			continue
		}
		t.Run(cells[0], func(t *testing.T) {
			a, err := alignment.Load(testenv.Data(t, "suites", "sssom", cells[0]))
			if err != nil {
				t.Fatal(err)
			}
			b := a
			for _, form := range forms {
				if b = read(t, write(t, b, form)); len(b.Correspondences) != len(a.Correspondences) {
					t.Fatalf("format %d has %d of %d rows", form, len(b.Correspondences), len(a.Correspondences))
				}
			}
			if cells[1] != "valid" {
				return // these may have older slots and undeclared prefixes, which are brought up to date
			}
			want, got := slotsIn(t, write(t, a, alignment.SSSOM)), slotsIn(t, write(t, b, alignment.SSSOM))
			for _, line := range slices.Concat(want, got) {
				if slices.Contains(want, line) != slices.Contains(got, line) && !strings.HasPrefix(line, "mapping_set_id https://w3id.org/sssom/mappings/") {
					t.Errorf("%q is lost or gained", line)
				}
			}
		})
	}
}

const (
	prefixes = `@prefix a: <http://a/> . @prefix b: <http://b/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix pav: <http://purl.org/pav/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix sssom: <https://w3id.org/sssom/> . @prefix dc: <http://purl.org/dc/terms/> .
`
	axiom = `a owl:Axiom ; owl:annotatedSource a:1 ; owl:annotatedProperty skos:exactMatch ; sssom:mapping_justification a:why ; owl:annotatedTarget `
)

var othersWrite = map[string]struct {
	text, said, table, warning string
}{
	"records without a set": {
		text: prefixes + "[] " + axiom + "b:1 ; sssom:confidence 0.9 .\n[] " + axiom + "b:1 ; sssom:confidence 0.1 .\n[] " + axiom + "sssom:NoTermFound .",
		said: "http://a/1 = http://b/1 0.9 false;http://a/1 = http://b/1 0.1 false", table: "\tsssom:NoTermFound\t", warning: "NoTermFound, which only SSSOM output keeps: 1, first on line 5",
	},
	"an ontology by SSSOM 1.0": {
		text: prefixes + `<http://set> a owl:Ontology ; dc:license <http://l> . a:1 skos:exactMatch b:1 . [] ` + axiom + `b:1 ; pav:authoredOn "2020-01-01" ; dc:created "2021-01-01" ; b:size 3 .`,
		said: "http://a/1 = http://b/1 1 false", table: "#mapping_set_id: http://set\n#license: http://l\n#extension_definitions:\n#  - slot_name: ext_size\n#    property: b:size\n#    type_hint: xsd:integer\n" +
			tabs("subject_id ¦ predicate_id ¦ object_id ¦ mapping_justification ¦ mapping_date ¦ publication_date ¦ ext_size\na:1 ¦ skos:exactMatch ¦ b:1 ¦ a:why ¦ 2020-01-01 ¦ 2021-01-01 ¦ 3"),
	},
	"a blank set, and a triple of no record": {
		text: prefixes + `[] a sssom:MappingSet ; sssom:mapping_set_id "http://set" ; sssom:mappings [` + axiom + `b:1 ; sssom:predicate_modifier "Not"] . a:2 skos:exactMatch b:2 .`,
		said: "http://a/1 = http://b/1 1 true", table: "#mapping_set_id: http://set\n", warning: "in no record of the mapping set, left out: 1",
	},
	"two sets": {
		text: prefixes + `a:s sssom:mapping_tool "S" ; sssom:mappings [` + axiom + `b:1] . a:t sssom:mapping_tool "T" ; sssom:mappings [` + axiom + `b:2] .`,
		said: "http://a/1 = http://b/1 1 false;http://a/1 = http://b/2 1 false", table: "b:1\ta:why\tS\na:1\tskos:exactMatch\tb:2\ta:why\tT\n", warning: "further mapping sets",
	},
	"a bridge with justifications": {
		text: prefixes + `a:2 skos:exactMatch b:2 . a:1 skos:exactMatch b:1 . [] ` + axiom + `b:1 ; sssom:confidence 0.9, 0.1 ; sssom:subject_label "one" .`,
		said: "http://a/2 = http://b/2 1 false;http://a/1 = http://b/1 0.9 false", warning: "no output keeps: 1",
	},
	"the functional syntax": {
		text: `Prefix(a:=<http://a/>) Prefix(s:=<https://w3id.org/sssom/>) Ontology(<http://set>
			SubClassOf(Annotation(s:mapping_justification a:why) Annotation(s:subject_label "one") a:1 <http://b/1>))`,
		said: "http://a/1 < http://b/1 1 false", table: "a:1\tone\trdfs:subClassOf\tb:1\ta:why",
	},
	"a slot that cannot be a key": {
		text: `{"a\nb": 1, "mappings": []}`, warning: "whose name SSSOM does not allow",
	},
	"JSON with a context": {
		text: `{"mappings": [{"subject_id": "A:1", "predicate_id": "skos:broadMatch", "object_id": "B:1", "confidence": 1e-1, "comment": null, "author_id": "A:me"},
			{}], "@type": "MappingSet", "@context": {"@vocab": "http://v/", "A": "http://a/", "B": {"@id": "http://b/_", "@prefix": true}, "license": {"@id": "dc:license"}}}`,
		said: "http://a/1 < http://b/_1 0.1 false", table: "#curie_map:\n#  A: http://a/\n#  B: http://b/_\nsubject_id", warning: "say nothing, left out: 1, first on line 2",
	},
}

func TestWhatOtherToolsWrite(t *testing.T) {
	for name, c := range othersWrite {
		t.Run(name, func(t *testing.T) {
			a := read(t, c.text)
			wantText(t, strings.Join(said(a), ";"), c.said)
			wantAll(t, write(t, a, alignment.SSSOM), c.table)
			if wantAll(t, strings.Join(a.Warnings, "\n"), c.warning); c.warning == "" && len(a.Warnings) > 0 {
				t.Errorf("it warns of %q", a.Warnings)
			}
		})
	}
}

func TestFaultsHaveTheirOwnLines(t *testing.T) {
	const row = `{"subject_id": "A:1", "predicate_id": "skos:exactMatch", "object_id": "A:2"`
	for text, want := range map[string]string{
		"{\"mappings\": [\n" + row + "},\n" + row + `, "confidence": "high"}]}`: `in:3: the confidence "high"`,
		"{\"mappings\": [\n" + row:                                "in:2: the file ends in the middle",
		"{\"mappings\": [\n" + row + "}\n" + row + "}]}":          "in:3: this is not valid JSON",
		"{\"mappings\": [\n1]}":                                   "in:2: a mapping is not an object",
		`{"mappings": {}}`:                                        "mappings is not a list",
		`{"mappings": [], "curie_map": []}`:                       "curie_map is not an object",
		`{"mappings": [` + row + `}]} {}`:                         "more after the end",
		`{"mappings": [{"from": "a", "to": "b"}]}`:                "no row has all",
		prefixes + "[] " + axiom + `b:1 ; sssom:confidence "x" .`: `in:3: the confidence "x"`,
	} {
		if _, err := alignment.Read("in", strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v, want %s", text, err, want)
		}
	}
}

func TestXMLRefusesAControlCharacterBeforeWriting(t *testing.T) {
	var text strings.Builder
	err := read(t, strings.Replace(everything, "a word", "a\x1bword", 1)).Write(&text, alignment.SSSOMRDF)
	if err == nil || !strings.Contains(err.Error(), "control character") || text.Len() > 0 {
		t.Errorf("it gives %v after %d bytes", err, text.Len())
	}
}

func fuzz(f *testing.F, form alignment.Format) {
	f.Add(write(f, read(f, everything), form))
	for _, c := range othersWrite {
		if strings.HasPrefix(c.text, "{") == (form == alignment.SSSOMJSON) {
			f.Add(c.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		a, err := alignment.Read("in", strings.NewReader(text))
		if err != nil || !a.Format.IsSSSOM() || a.Format == alignment.SSSOM {
			return
		}
		_ = a.Write(io.Discard, alignment.SSSOMOWL) // XML cannot hold everything
		for _, form := range forms[:2] {
			if b := read(t, write(t, a, form)); len(b.Correspondences) != len(a.Correspondences) {
				t.Errorf("%q comes back from format %d as %q", said(a), form, said(b))
			}
		}
	})
}

func FuzzJSON(f *testing.F) { fuzz(f, alignment.SSSOMJSON) }

func FuzzRDF(f *testing.F) { fuzz(f, alignment.SSSOMTurtle) }
