package alignment_test

import (
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

func TestBridges(t *testing.T) {
	for name, c := range map[string]struct {
		text, want string
		warnings   []string
	}{
		"each namespace stays on its side": {
			text: functional("SubClassOf(a:1 b:1)\nSubClassOf(b:2 a:2)\nEquivalentClasses(a:3 b:1)\nSubObjectPropertyOf(a:p b:p)\n" +
				"SubClassOf(obo:CL_1 a:1)\nDisjointClasses(b:2 a:4)"),
			want: ";1 a:1 < b:1 1;2 a:2 > b:2 1;3 a:3 = b:1 1;4 a:p < b:p 1;5 a:1 > obo:CL_1 1;6 a:4 owl:disjointWith b:2 1",
		},
		"expressions have principal entities": {
			text: functional("EquivalentClasses(obo:MA_1 ObjectIntersectionOf(obo:UBERON_1 ObjectSomeValuesFrom(a:in a:Mouse)))\n" +
				"SubClassOf(obo:MA_1 ObjectSomeValuesFrom(a:in a:Mouse))\nSubClassOf(ObjectIntersectionOf(a:1 a:2) b:1)\nTransitiveObjectProperty(a:in)"),
			want:     ";1 obo:MA_1 = obo:UBERON_1 1;2 obo:MA_1 < a:Mouse 1;3 b:1 > a:1 1",
			warnings: []string{"neither checked nor written: 1, first on line 4"},
		},
		"SSSOM as OWL": {
			text: functional(`AnnotationAssertion(Annotation(sssom:confidence "0.5") Annotation(sssom:predicate_modifier "Not") skos:exactMatch a:1 b:1)` +
				"\n" + `AnnotationAssertion(skos:closeMatch a:2 b:2) AnnotationAssertion(skos:prefLabel a:2 "two")`),
			want: ";1 a:1 = b:1 0.5 not;2 a:2 skos:closeMatch b:2 1",
		},
		"links within a namespace": {
			text: "<http://a/1> <http://www.w3.org/2002/07/owl#sameAs> <http://a/2> .\n",
			want: ";1 a:1 = a:2 1",
		},
		"triples without declarations": {
			text: "@prefix a: <http://a/> . @prefix b: <http://b/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n" +
				"a:1 owl:equivalentClass b:1 .\na:p owl:equivalentProperty b:p .\nb:2 <http://www.w3.org/2004/02/skos/core#broadMatch> a:2 .\n" +
				"a:q <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> b:q .",
			want: ";2 a:1 = b:1 1;3 a:p = b:p 1;4 a:2 > b:2 1;5 a:q < b:q 1",
		},
	} {
		t.Run(name, func(t *testing.T) {
			a := mustRead(t, c.text)
			got := strings.NewReplacer("http://a/", "a:", "http://b/", "b:", "http://purl.obolibrary.org/obo/", "obo:").Replace(summary(a))
			if got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			checkWarnings(t, a, c.warnings...)
		})
	}
}

func TestUberonBridge(t *testing.T) {
	a, err := alignment.Load(testenv.Data(t, "obo", "bridges", "uberon-bridge-to-ma.owl"))
	if err != nil {
		t.Fatal(err)
	}
	follows, cut := a.Reduced(alignment.TSV)
	for _, c := range follows.Correspondences {
		if !strings.Contains(c.Source, "/MA_") || !strings.Contains(c.Target, "/UBERON_") || c.Relation != alignment.Narrower {
			t.Fatalf("read %+v", c)
		}
	}
	if len(follows.Correspondences) < 3065 || cut != 2*3065+1 || len(a.Warnings) != 0 {
		t.Errorf("%d correspondences, and the warnings %q", len(a.Correspondences), a.Warnings)
	}
}
