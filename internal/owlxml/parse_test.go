package owlxml_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/functional"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/owlxml"
)

const fileIRI = "file:///data/o.owx"

func document(members string) string {
	return `<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e.org/o"><Prefix name="" IRI="http://e.org/o#"/>` +
		members + "</Ontology>"
}

// content lists the axioms of an ontology with their annotations, and its own annotations, in sorted order.
func content(o *owl.Ontology, axioms []owl.Axiom) (lines []string) {
	for _, axiom := range axioms {
		lines = append(lines, functional.Format(&o.Store, axiom.Term))
		for _, annotation := range o.Annotations[axiom.Term] {
			lines = append(lines, functional.Format(&o.Store, axiom.Term)+" "+functional.Format(&o.Store, annotation))
		}
	}
	for _, annotation := range o.Annotations[owl.None] {
		lines = append(lines, functional.Format(&o.Store, annotation))
	}
	slices.Sort(lines)
	return lines
}

func TestAgreesWithFunctionalSyntax(t *testing.T) {
	for _, c := range twins {
		t.Run(c.name, func(t *testing.T) {
			want := owl.New(owl.Everything)
			text := "Prefix(:=<http://e.org/o#>) Ontology(" + c.functional + ")"
			if err := functional.Parse(strings.NewReader(text), want, limits.Default); err != nil {
				t.Fatal(err)
			}
			got := owl.New(owl.Everything)
			if err := owlxml.Parse(iotest.OneByteReader(strings.NewReader(document(c.text))), fileIRI, got, limits.Default); err != nil {
				t.Fatal(err)
			}
			if got, want := content(got, stated(got)), content(want, stated(want)); !slices.Equal(got, want) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
		})
	}
}

func stated(o *owl.Ontology) []owl.Axiom {
	return slices.Concat(o.Logical, o.NonLogical)
}

func parse(text string, detail owl.Detail) (*owl.Ontology, error) {
	o := owl.New(detail)
	return o, owlxml.Parse(strings.NewReader(text), fileIRI, o, limits.Limits{})
}

func TestErrorsGiveLineAndCause(t *testing.T) {
	for text, want := range mistakes {
		for _, detail := range []owl.Detail{owl.Everything, owl.LogicAndLabels} {
			if _, err := parse(document(text), detail); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%.80q: got %v, want %q", text, err, want)
			}
		}
	}
}

func TestFailureToReadIsReported(t *testing.T) {
	failure := errors.New("the disk is gone")
	text := document(twins[0].text)
	for _, length := range []int{0, len(text) / 2, len(text)} {
		input := io.MultiReader(strings.NewReader(text[:length]), iotest.ErrReader(failure))
		if err := owlxml.Parse(input, fileIRI, owl.New(owl.Everything), limits.Default); err == nil || !strings.Contains(err.Error(), failure.Error()) {
			t.Errorf("after %d bytes: got %v", length, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range twins {
		f.Add(document(c.text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		full, err := parse(text, owl.Everything)
		lean, leanErr := parse(text, owl.LogicAndLabels)
		if (err == nil) != (leanErr == nil) {
			t.Fatalf("the detail decides validity: %v, %v", err, leanErr)
		}
		if err != nil {
			if located := (*diag.Error)(nil); !errors.As(err, &located) || located.Line == 0 {
				t.Fatalf("no line in %v", err)
			}
			return
		}
		// The functional parser holds every axiom to its signature.
		var written bytes.Buffer
		if err := functional.Write(&written, full); err != nil {
			t.Fatal(err)
		}
		if err := functional.Parse(&written, owl.New(owl.Everything), limits.Limits{Depth: 1 << 14}); err != nil {
			t.Fatal(err)
		}
		if full.Annotations = nil; !slices.Equal(content(full, full.Logical), content(lean, lean.Logical)) {
			t.Fatal("the detail changes the logical axioms")
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, classes := range []int{20_000, 200_000} {
		var body strings.Builder
		for i := range classes {
			fmt.Fprintf(&body, benchmarkClass, i, i/2, i/3)
		}
		text := document(body.String())
		for detail, name := range []string{owl.Everything: "everything", owl.LogicAndLabels: "logic"} {
			b.Run(fmt.Sprintf("%d/%s", classes, name), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := parse(text, owl.Detail(detail)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

const benchmarkClass = `
    <Declaration>
        <Class IRI="#T_%07[1]d"/>
    </Declaration>
    <SubClassOf>
        <Class IRI="#T_%07[1]d"/>
        <ObjectSomeValuesFrom>
            <ObjectProperty abbreviatedIRI=":partOf"/>
            <Class IRI="#T_%07[3]d"/>
        </ObjectSomeValuesFrom>
    </SubClassOf>
    <AnnotationAssertion>
        <AnnotationProperty abbreviatedIRI="rdfs:comment"/>
        <IRI>#T_%07[1]d</IRI>
        <Literal xml:lang="en">A term that is narrower than term %[2]d, and is a part of term %[3]d.</Literal>
    </AnnotationAssertion>`

func TestRelativeIRIs(t *testing.T) {
	const fromOWLAPI = ` xmlns:xml="http://www.w3.org/XML/1998/namespace"`
	for _, c := range []struct{ root, class, want string }{
		{``, `IRI="#A"`, fileIRI + "#A"},
		{``, `abbreviatedIRI="http://e.org/A"`, "http://e.org/A"},
		{`xml:base="http://e.org/a/o"`, `IRI="/A"`, "http://e.org/A"},
		{`xml:base="http://e.org/a/o"`, `IRI="p#A"`, "http://e.org/a/p#A"},
		{`xml:base="http://e.org/a/o"`, `xml:base="b/" IRI="A"`, "http://e.org/a/b/A"},
		{`xml:base="http://e.org/a/o#"`, `IRI="A"`, "http://e.org/a/o#A"},
		{`xml:base="http://e.org/a/o"` + fromOWLAPI, `IRI="/A"`, "http://e.org/a/o/A"},
		{`xml:base="http://e.org/a/o"` + fromOWLAPI, `IRI="../A"`, "http://e.org/A"},
	} {
		o, err := parse(`<Ontology `+c.root+`><Declaration><Class `+c.class+`/></Declaration></Ontology>`, owl.LogicAndLabels)
		if err != nil || o.FindEntity(owl.Class, o.FindIRI(c.want)) == owl.None {
			t.Errorf("%s under %s is not %s (error %v)", c.class, c.root, c.want, err)
		}
	}
}

func TestHeaderLabelsAndUnknownElements(t *testing.T) {
	o, err := parse(`<Ontology ontologyIRI="urn:o" versionIRI="urn:v"><Import> urn:a </Import>
		<SubclassOf><Class IRI="urn:A"/>text<Class IRI="urn:B"/></SubclassOf>
		<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>urn:A</IRI><Literal>an A</Literal></AnnotationAssertion>
		<SubClassOf><Class IRI="urn:A"/><Class IRI="urn:B"/></SubClassOf></Ontology>`, owl.LogicAndLabels)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(o.IRI, o.VersionIRI, o.Imports, o.Label("urn:A"), o.Logical[0].Line, o.Unread)
	if want := "urn:o urn:v [urn:a] an A 4 [{2 <SubclassOf> is not an OWL 2 axiom}]\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOtherXMLAndEveryTruncationAreRefused(t *testing.T) {
	if _, err := parse(`<Ontology xmlns="urn:other"/>`, owl.Everything); err == nil {
		t.Error("a root in another namespace was read")
	}
	text := document(twins[0].text)
	for length := range len(text) {
		if _, err := parse(text[:length], owl.Everything); err == nil {
			t.Errorf("%q was read", text[:length])
		}
	}
}
