package alignment_test

import (
	"bytes"
	"encoding/xml"
	"flag"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coalign/coalign/alignment"
)

func TestMain(m *testing.M) {
	// The command line is parsed later, so -rapid.seed still overrides this.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// awkwardText is made of what is syntax in XML, in TSV or to a spreadsheet. Reading trims white space, so
// none is at its ends.
var awkwardText = rapid.Map(
	rapid.SliceOfN(rapid.SampledFrom([]string{
		"a:", "é", "\t", "\n", "\r", " ", `"`, "'", "<", ">", "&", "&amp;", "]]>", "#", "=", "@", `\`, "%s", ",", ";", "|", "/", "h:/",
	}), 1, 6),
	func(parts []string) string { return strings.TrimSpace(strings.Join(parts, "")) },
).Filter(func(text string) bool { return text != "" })

// isNoIRI leaves out the relations that SSSOM gives back as CURIEs.
func isNoIRI(text string) bool { return !strings.Contains(text, ":") }

var correspondences = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) alignment.Correspondence {
	return alignment.Correspondence{
		Source: awkwardText.Draw(t, "source"), Target: awkwardText.Draw(t, "target"),
		Relation:   alignment.Relation(awkwardText.Filter(isNoIRI).Draw(t, "relation")),
		Confidence: rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(t, "confidence"),
	}
}), 0, 8)

func write(t testing.TB, a *alignment.Alignment, format alignment.Format) string {
	t.Helper()
	var text strings.Builder
	if err := a.Write(&text, format); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// meanings returns what the correspondences say, without where they were read.
func meanings(a *alignment.Alignment) (list []alignment.Correspondence) {
	for _, c := range a.Correspondences {
		list = append(list, alignment.Correspondence{
			Source: c.Source, Target: c.Target, Relation: c.Relation, Confidence: c.Confidence, Negated: c.Negated,
		})
	}
	return list
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := &alignment.Alignment{SourceOntology: awkwardText.Draw(t, "ontology"), Correspondences: correspondences.Draw(t, "all")}
		for _, format := range []alignment.Format{alignment.RDF, alignment.TSV, alignment.CSV, alignment.SSSOM} {
			var written bytes.Buffer
			if err := want.Write(&written, format); err != nil {
				t.Fatal(err)
			}
			got, err := alignment.Read("out", bytes.NewReader(written.Bytes()))
			if err != nil {
				t.Fatalf("%v in\n%s", err, &written)
			}
			if got.Format != format || !slices.Equal(meanings(got), want.Correspondences) {
				t.Fatalf("read %#v from\n%s", got.Correspondences, &written)
			}
			if format != alignment.RDF {
				continue
			}
			if err := xml.Unmarshal(written.Bytes(), new(struct{})); err != nil || got.SourceOntology != want.SourceOntology {
				t.Fatalf("%v, and the ontology %q, from\n%s", err, got.SourceOntology, &written)
			}
		}
	})
}

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]alignment.Format{
		"a.rdf": alignment.RDF, "a.XML": alignment.RDF, "a.b.tsv": alignment.TSV,
		"a.SSSOM.tsv": alignment.SSSOM, "a.csv": alignment.CSV,
		"a.owl": alignment.OWL, "a.ofn": alignment.Functional, "a.ttl": alignment.Turtle, "a.nt": alignment.SameAs,
	} {
		if got, err := alignment.FormatOf(path); got != want || err != nil {
			t.Errorf("%s gives %v, %v", path, got, err)
		}
	}
	for path, want := range map[string]string{"a.obo": "extension .obo", "a.rdf/b": "no extension"} {
		if _, err := alignment.FormatOf(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", path, err, want)
		}
	}
}

func TestSaveRefusesWhatWouldNotReadBack(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.rdf")
	good := alignment.Correspondence{Source: "a:1", Target: "b:1", Relation: alignment.Narrower, Confidence: 0.1}
	a := &alignment.Alignment{TargetOntology: "b:", Correspondences: []alignment.Correspondence{good}}
	if err := a.Save(path); err != nil {
		t.Fatal(err)
	}
	before, _ := os.ReadFile(path)
	if !bytes.Contains(before, []byte(">0.1<")) || !bytes.Contains(before, []byte(`<onto2><Ontology rdf:about="b:"/>`)) {
		t.Errorf("saved\n%s", before)
	}
	for _, bad := range []alignment.Correspondence{
		{Source: "a:1", Target: "b:1", Relation: "=", Confidence: math.NaN()},
		{Source: "a:\x01", Target: "b:1", Relation: "="},
		{Source: "a:1", Relation: "="},
	} {
		err := a.With([]alignment.Correspondence{good, bad}).Save(path)
		if after, _ := os.ReadFile(path); err == nil || !bytes.Equal(after, before) {
			t.Errorf("%#v gives %v and leaves\n%s", bad, err, after)
		}
	}
	if len(a.Correspondences) != 1 {
		t.Error("With changed its receiver")
	}
}

func TestOnlySSSOMSaysNot(t *testing.T) {
	a := &alignment.Alignment{Correspondences: []alignment.Correspondence{
		{Source: "a:1", Target: "b:1", Relation: "=", Confidence: 1, Negated: true},
	}}
	for format, want := range map[alignment.Format]int{alignment.RDF: 0, alignment.TSV: 0, alignment.CSV: 0, alignment.SSSOM: 1} {
		if got := meanings(mustRead(t, write(t, a, format))); !slices.Equal(got, a.Correspondences[:want]) {
			t.Errorf("format %d gives %v", format, got)
		}
	}
}

func TestAlignmentFormatKeepsWhatIsBeyondLevel0(t *testing.T) {
	a := mustRead(t, opening+`<level>2EDOAL</level><type>?*</type><x:by x:on="1">me &amp; you</x:by>`+
		`<onto1><Ontology rdf:about="#o"><location>here</location></Ontology></onto1><onto2>there</onto2><uri2>b:</uri2>`+
		`<map><Cell rdf:about="#1"><entity1><x:Class rdf:about="#A"/></entity1><entity2>b:1</entity2><x:why>so</x:why></Cell></map>`+
		"\n<map><Cell><entity1><x:Class><x:and/></x:Class></entity1><entity2>b:2</entity2></Cell></map>"+
		`<map><Cell><entity1><x:Class rdf:about="a:3"><x:not/></x:Class></entity1><entity2>b:3</entity2></Cell></map>`+closing)
	if got := summary(a); got != ";1 http://h/#A = b:1 1;2 http://www.w3.org/2002/07/owl#Thing = b:2 1" {
		t.Errorf("read %s", got)
	}
	checkWarnings(t, a, ": 1, first on line 2")
	output := write(t, a.With(a.Correspondences), alignment.RDF)
	for _, want := range []string{
		"<level>2EDOAL</level>", "<type>?*</type>", `<by xmlns="x:" xmlns:a0="x:" a0:on="1">me &amp; you</by>`,
		`<Ontology rdf:about="http://h/#o"><location>here</location><formalism>`, `"b:"><location>there</location>`,
		`<Cell rdf:about="http://h/#1">`, `<Class xmlns="x:" rdf:about="http://h/#A">`, `<why xmlns="x:">so</why>`, "<and></and>",
	} {
		if !strings.Contains(output, want) {
			t.Errorf("no %s in\n%s", want, output)
		}
	}
	if again := write(t, mustRead(t, output), alignment.RDF); again != output {
		t.Errorf("a second pass gives\n%s", again)
	}
	if excerpt := write(t, a.Excerpt(nil), alignment.RDF); strings.Contains(excerpt, "<Cell") {
		t.Errorf("an empty excerpt is\n%s", excerpt)
	}
}
