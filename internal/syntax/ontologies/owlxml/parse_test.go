package owlxml_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/owltest"
	"github.com/coalign/coalign/internal/syntax/ontologies/owlxml"
)

const fileIRI = "file:///data/o.owx"

func document(members string) string {
	return `<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e.org/o"><Prefix name="" IRI="http://e.org/o#"/>` +
		members + "</Ontology>"
}

var parser = owltest.Parser(func(r io.Reader, into *owl.Ontology, l limits.Limits) error {
	return owlxml.Parse(r, fileIRI, into, l)
})

func TestAgreesWithFunctionalSyntax(t *testing.T) {
	for _, c := range twins {
		t.Run(c.name, func(t *testing.T) { parser.CheckAgrees(t, document(c.text), c.functional, stated) })
	}
}

func stated(o *owl.Ontology) []owl.Axiom {
	return slices.Concat(o.Logical, o.NonLogical)
}

func TestErrorsGiveLineAndCause(t *testing.T) {
	for text, want := range mistakes {
		for _, detail := range []owl.Detail{owl.Everything, owl.LogicAndLabels} {
			if _, err := parser.Text(document(text), detail); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%.80q: got %v, want %q", text, err, want)
			}
		}
	}
}

func TestFailureToReadIsReported(t *testing.T) {
	parser.CheckReportsReadFailure(t, document(twins[0].text))
}

func FuzzParse(f *testing.F) {
	for _, c := range twins {
		f.Add(document(c.text))
	}
	f.Fuzz(parser.CheckAnyText)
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
					if _, err := parser.Text(text, owl.Detail(detail)); err != nil {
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
		o, err := parser.Text(`<Ontology `+c.root+`><Declaration><Class `+c.class+`/></Declaration></Ontology>`, owl.LogicAndLabels)
		if err != nil || o.FindEntity(owl.Class, o.FindIRI(c.want)) == owl.None {
			t.Errorf("%s under %s is not %s (error %v)", c.class, c.root, c.want, err)
		}
	}
}

func TestHeaderLabelsAndUnknownElements(t *testing.T) {
	o, err := parser.Text(`<Ontology ontologyIRI="urn:o" versionIRI="urn:v"><Import> urn:a </Import>
		<SubclassOf><Class IRI="urn:A"/>text<Class IRI="urn:B"/></SubclassOf>
		<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>urn:A</IRI><Literal>an A</Literal></AnnotationAssertion>
		<SubClassOf><Class IRI="urn:A"/><Class IRI="urn:B"/></SubClassOf></Ontology>`, owl.LogicAndLabels)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(o.IRI, o.VersionIRI, o.Imports, o.Label("urn:A"), o.Logical[0].Line, o.Unread)
	if want := "urn:o urn:v [urn:a] an A 4 [{2 <SubclassOf> is not an OWL 2 axiom }]\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOtherXMLAndEveryTruncationAreRefused(t *testing.T) {
	if _, err := parser.Text(`<Ontology xmlns="urn:other"/>`, owl.Everything); err == nil {
		t.Error("a root in another namespace was read")
	}
	text := document(twins[0].text)
	for length := range len(text) {
		if _, err := parser.Text(text[:length], owl.Everything); err == nil {
			t.Errorf("%q was read", text[:length])
		}
	}
}
