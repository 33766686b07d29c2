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
		"a:", "é", "\t", "\n", "\r", " ", `"`, "'", "<", ">", "&", "&amp;", "]]>", "#", "=", "@", `\`, "%s",
	}), 1, 6),
	func(parts []string) string { return strings.TrimSpace(strings.Join(parts, "")) },
).Filter(func(text string) bool { return text != "" })

var correspondences = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) alignment.Correspondence {
	return alignment.Correspondence{
		Source: awkwardText.Draw(t, "source"), Target: awkwardText.Draw(t, "target"),
		Relation:   alignment.Relation(awkwardText.Draw(t, "relation")),
		Confidence: rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(t, "confidence"),
	}
}), 0, 8)

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := &alignment.Alignment{SourceOntology: awkwardText.Draw(t, "ontology"), Correspondences: correspondences.Draw(t, "all")}
		for _, format := range []alignment.Format{alignment.RDF, alignment.TSV} {
			var written bytes.Buffer
			if err := want.Write(&written, format); err != nil {
				t.Fatal(err)
			}
			got, err := alignment.Read("out", bytes.NewReader(written.Bytes()))
			if err != nil {
				t.Fatalf("%v in\n%s", err, &written)
			}
			for i := range got.Correspondences {
				got.Correspondences[i].Line = 0
			}
			if !slices.Equal(got.Correspondences, want.Correspondences) {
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
	for path, want := range map[string]alignment.Format{"a.rdf": alignment.RDF, "a.XML": alignment.RDF, "a.b.tsv": alignment.TSV} {
		if got, err := alignment.FormatOf(path); got != want || err != nil {
			t.Errorf("%s gives %v, %v", path, got, err)
		}
	}
	for path, want := range map[string]string{"a.SSSOM.tsv": "SSSOM", "a.csv": "extension .csv", "a.rdf/b": "no extension"} {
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
