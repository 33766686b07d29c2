package alignment_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
)

// fuzz checks that whatever reads can be written in every format, and then says the same in its own.
func fuzz(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	stranger := alignment.Correspondence{Source: "http://new/1", Target: "http://new/2", Relation: "<", Confidence: 2, Comment: "new"}
	f.Fuzz(func(t *testing.T, text string) {
		a, err := alignment.Read("in", strings.NewReader(text))
		if err != nil {
			return
		}
		a = a.With(append(a.Correspondences, stranger))
		for _, format := range []alignment.Format{alignment.TSV, alignment.CSV, alignment.SSSOM} {
			if err := a.Write(io.Discard, format); err != nil {
				t.Fatal(err)
			}
		}
		for _, format := range []alignment.Format{alignment.Functional, alignment.Turtle} {
			var bridge strings.Builder
			if a.Write(&bridge, format) == nil && !strings.Contains(bridge.String(), "\x00") {
				mustRead(t, bridge.String())
			}
		}
		if a, _ = a.Reduced(a.Format); a.Format != alignment.SSSOM {
			a = a.With(slices.DeleteFunc(a.Correspondences, func(c alignment.Correspondence) bool { return c.Negated }))
		}
		var output strings.Builder
		if a.Write(&output, a.Format) != nil {
			return // XML cannot hold every character
		}
		if strings.Contains(text, "\x00") {
			return // whether that makes it binary goes by the share of control characters, which writing changes
		}
		if got := meanings(mustRead(t, output.String())); !slices.Equal(got, meanings(a)) {
			t.Fatalf("%v reads back as %v from\n%s", meanings(a), got, &output)
		}
	})
}

func FuzzSSSOM(f *testing.F) {
	fuzz(f, mappingSet, strings.ReplaceAll(mappingSet, "\t", ";"),
		"#curie_map: {A: 'a:'}\nsubject_id\tpredicate_id\tobject_id\tpredicate_modifier\tconfidence\nA:1\tA:p\tMA:1\tNot\t0,5")
}

func FuzzTable(f *testing.F) {
	fuzz(f, "title\nsrc;tgt;score\n\"a;\";b;0,5\n", "a:1|b:1|<|0.5|CLS\n", "# note\n<http://a/1>\tb:1\t?\r\n", "source,target\n1,2\n", "<http://a/ >\tb:1",
		"source_id,target_id,kind,source,note\na,b,broad,shop,\"x\ny\"\n", `{"source": "a", "target": "b", "match type": "is a", "n": 1}`)
}

func FuzzProbabilityTable(f *testing.F) {
	fuzz(f, "a:1\tb:1\t0.1\t0.1\t0.7\t0.1\n# note\n<a:2>\tb:1\t0\t0\t5%\t95%\r\n", "a:1;b:1;0,5;0,5;0;0")
}

func FuzzAlignmentXML(f *testing.F) {
	fuzz(f, inCell(entities+`<relation>&lt;</relation><measure>.5</measure><x:why x:a="1">so<x:b/></x:why>`),
		inCell(`<entity1><x:Class rdf:about="#A"/></entity1><entity2><x:Class><x:and/></x:Class></entity2>`))
}

func FuzzBridge(f *testing.F) {
	fuzz(f, functional(`EquivalentClasses(a:1 ObjectIntersectionOf(b:1 b:2)) SameIndividual(b:x a:x) `+
		`AnnotationAssertion(Annotation(sssom:confidence "0.5") skos:exactMatch a:1 "MA:1")`))
}
