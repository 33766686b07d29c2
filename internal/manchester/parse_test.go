package manchester_test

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
	"github.com/coalign/coalign/internal/manchester"
	"github.com/coalign/coalign/internal/owl"
)

func document(frames string) string { return "Prefix: : <http://e.org/o#> " + frames }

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
			if err := manchester.Parse(iotest.OneByteReader(strings.NewReader(document(c.text))), got, limits.Default); err != nil {
				t.Fatal(err)
			}
			if got, want := content(got, stated(got)), content(want, stated(want)); !slices.Equal(got, want) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
		})
	}
}

func stated(o *owl.Ontology) []owl.Axiom {
	return slices.DeleteFunc(slices.Concat(o.Logical, o.NonLogical), func(a owl.Axiom) bool {
		return o.Kind(a.Term) == owl.Declaration && o.Annotations[a.Term] == nil
	})
}

func parse(text string, detail owl.Detail) (*owl.Ontology, error) {
	o := owl.New(detail)
	return o, manchester.Parse(strings.NewReader(text), o, limits.Limits{})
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
		if err := manchester.Parse(input, owl.New(owl.Everything), limits.Default); err == nil || !strings.Contains(err.Error(), failure.Error()) {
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

const benchmarkClass = `Class: <http://e.org/terms/T_%07[1]d>
    Annotations:
        rdfs:label "term %[1]d"@en,
        Annotations: source "book:%[2]d"
        definition "A term that is narrower than term %[2]d, and is a part of term %[3]d."
    SubClassOf:
        <http://e.org/terms/T_%07[2]d>,
        partOf some <http://e.org/terms/T_%07[3]d>

`

func TestHeaderLabelsAndLines(t *testing.T) {
	o, err := parse(document(`Ontology: <urn:o> <urn:v> Import: <urn:a> # Import: <urn:not>
		Import: <urn:b>
		Class: A Annotations: rdfs:comment "two
lines", rdfs:label "an A"
		SubClassOf: B,
			C`), owl.LogicAndLabels)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(o.IRI, o.VersionIRI, o.Imports, o.Label("http://e.org/o#A"), o.Logical[0].Line, o.Logical[1].Line)
	if want := "urn:o urn:v [urn:a urn:b] an A 5 6\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if o.FindIRI(owl.NamespaceRDFS+"comment") != owl.None {
		t.Error("a comment was kept")
	}
}

func TestTokensMaySpanBuffers(t *testing.T) {
	body := `Class: A SubClassOf: d some integer[>=1,<5], d value "a\\"^^<urn:t>, d value "b"@en # c
		Rule: A(?x)->B(?x)`
	want, _ := parse(document(body), owl.Everything)
	for shift := range len(document(body)) {
		got, err := parse(strings.Repeat(" ", 64<<10-shift)+document(body), owl.Everything)
		if err != nil || len(got.Logical) != 4 || !slices.Equal(content(got, got.Logical), content(want, want.Logical)) {
			t.Fatalf("shifted by %d: %v, %v", shift, err, content(got, got.Logical))
		}
	}
}
