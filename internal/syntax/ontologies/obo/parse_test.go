package obo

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
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
)

var (
	details = []owl.Detail{owl.Everything, owl.LogicAndLabels}
	shorten = strings.NewReplacer("<"+Namespace, "", "<"+NamespaceOBOInOWL, "", "<"+owl.NamespaceRDFS, "",
		"<"+owl.NamespaceXSD, "", "<"+owl.NamespaceOWL, "owl:", "<", "", ">", "")
)

func parse(text string, detail owl.Detail) (*owl.Ontology, error) {
	o := owl.New(detail)
	return o, Parse(strings.NewReader(text), o, limits.Limits{})
}

func mustParse(t testing.TB, text string, detail owl.Detail) *owl.Ontology {
	t.Helper()
	o, err := parse(text, detail)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return o
}

func show(o *owl.Ontology, term owl.Term) string {
	return shorten.Replace(functional.Format(&o.Store, term))
}

func logic(o *owl.Ontology) (axioms []string) {
	for _, axiom := range o.Logical {
		axioms = append(axioms, show(o, axiom.Term))
	}
	return axioms
}

// annotated shows every axiom, followed by its annotations.
func annotated(o *owl.Ontology) (axioms []string) {
	for _, axiom := range slices.Concat(o.Logical, o.NonLogical) {
		text := show(o, axiom.Term)
		for _, annotation := range o.Annotations[axiom.Term] {
			text += " " + show(o, annotation)
		}
		axioms = append(axioms, text)
	}
	return axioms
}

const (
	term     = "ontology: t\n[Term]\nid: A:1\n"
	relating = "ontology: t\n[Typedef]\nid: R:1\n"
	instance = "ontology: t\n[Instance]\nid: I:1\n"
)

var translations = map[string]string{
	term + "is_a: A:2 ! two":                                   "SubClassOf(A_1 A_2)",
	term + "Is-a :\u00a0A:2\u00a0! two":                        "SubClassOf(A_1 A_2)",
	term + "is_a: \\\n A:2":                                    "SubClassOf(A_1 A_2)",
	term + "comment: C:\\\nis_a: A:2":                          "SubClassOf(A_1 A_2)",
	"[term]\ris_a: A:2\rid: A:1\r":                             "SubClassOf(A_1 A_2)",
	"[Term] ! one\r\nid: A:1\r\nis_a: A:2\r\n":                 "SubClassOf(A_1 A_2)",
	term + "consider: A:2\nrank: 1\ndisjoint_over: R:1\n! end": "",
	term + "is_a: plain":                                       "SubClassOf(A_1 t#plain)",
	term + "is_a: B:a_b":                                       "SubClassOf(A_1 B_#a_b)",
	term + "intersection_of: A:2":                              "EquivalentClasses(A_1 A_2)",
	term + "union_of: A:2\nunion_of: A:2":                      "EquivalentClasses(A_1 A_2)",
	term + "intersection_of: R:1 A:2":                          "EquivalentClasses(A_1 ObjectSomeValuesFrom(R_1 A_2))",
	term + `is_a: B:a/b\Wc`:                                    "SubClassOf(A_1 B_a%2Fb%20c)",
	term + `is_a: http\://x/y`:                                 "SubClassOf(A_1 http://x/y)",
	term + "is_a: owl:Nothing":                                 "SubClassOf(A_1 owl:Nothing)",
	"[Term]\nid: a\nis_a: b":                                   "SubClassOf(TEMP#a TEMP#b)",
	"ontology: urn:o\n[Term]\nid: a\nis_a: A:2":                "SubClassOf(urn:o#a A_2)",
	"idspace: B urn:b#\n" + term + "is_a: B:a_b":               "SubClassOf(A_1 urn:b#a_b)",
	term + "equivalent_to: A:2":                                "EquivalentClasses(A_1 A_2)",
	term + "disjoint_from: A:2":                                "DisjointClasses(A_1 A_2)",
	term + "union_of: A:2\nunion_of: A:3":                      "EquivalentClasses(A_1 ObjectUnionOf(A_2 A_3))",

	term + "intersection_of: A:2\n[Term]\nid: A:1\nintersection_of: R:1 A:3\nintersection_of: A:2": "EquivalentClasses(A_1 ObjectIntersectionOf(A_2 ObjectSomeValuesFrom(R_1 A_3)))",

	term + `relationship: R:1 A:2 {source="a!b"} ! c`:                  "SubClassOf(A_1 ObjectSomeValuesFrom(R_1 A_2))",
	term + `relationship: R:1 A:2 {cardinality="2"}`:                   "SubClassOf(A_1 ObjectExactCardinality(2 R_1 A_2))",
	term + `relationship: R:1 A:2 {cardinality="0"}`:                   "SubClassOf(A_1 ObjectAllValuesFrom(R_1 ObjectComplementOf(A_2)))",
	term + `relationship: R:1 A:2 {maxCardinality=0}`:                  "SubClassOf(A_1 ObjectAllValuesFrom(R_1 ObjectComplementOf(A_2)))",
	term + `relationship: R:1 A:2 {minCardinality=2}`:                  "SubClassOf(A_1 ObjectMinCardinality(2 R_1 A_2))",
	term + `relationship: R:1 A:2 {a="b" maxCardinality = 2}`:          "SubClassOf(A_1 ObjectMaxCardinality(2 R_1 A_2))",
	term + `relationship: R:1 A:2 {minCardinality=1,maxCardinality=2}`: "SubClassOf(A_1 ObjectIntersectionOf(ObjectMaxCardinality(2 R_1 A_2) ObjectMinCardinality(1 R_1 A_2)))",
	term + `relationship: R:1 A:2 {all_only="true"}`:                   "SubClassOf(A_1 ObjectAllValuesFrom(R_1 A_2))",
	term + `relationship: R:1 A:2 {all_only="true", all_some="true"}`:  "SubClassOf(A_1 ObjectIntersectionOf(ObjectAllValuesFrom(R_1 A_2) ObjectSomeValuesFrom(R_1 A_2)))",
	term + `is_a: A:2 {gci_relation="R:1", gci_filler="A:3"}`:          "SubClassOf(ObjectIntersectionOf(A_1 ObjectSomeValuesFrom(R_1 A_3)) A_2)",

	term + "relationship: r A:2\n[Typedef]\nid: r\nxref: Z:1\nxref: BFO:2\nxref: Z:3":  "SubClassOf(A_1 ObjectSomeValuesFrom(BFO_2 A_2))",
	term + "relationship: R:1 A:2\n[Typedef]\nid: R:1\nxref: BFO:2":                    "SubClassOf(A_1 ObjectSomeValuesFrom(R_1 A_2))",
	term + "relationship: r A:2\n[Typedef]\nid: r\nis_class_level: true":               "SubClassOf(A_1 ObjectHasValue(t#r A_2))",
	term + "relationship: R:1 A:2\n[Typedef]\nid: r\nxref: R:1\nis_metadata_tag: true": "",

	relating + "is_a: R:2":                          "SubObjectPropertyOf(R_1 R_2)",
	relating + "equivalent_to: R:2":                 "EquivalentObjectProperties(R_1 R_2)",
	relating + "disjoint_from: R:2":                 "DisjointObjectProperties(R_1 R_2)",
	relating + "inverse_of: R:2":                    "InverseObjectProperties(R_1 R_2)",
	relating + "domain: A:1\nrange: A:2":            "ObjectPropertyDomain(R_1 A_1); ObjectPropertyRange(R_1 A_2)",
	relating + "transitive_over: R:2":               "SubObjectPropertyOf(ObjectPropertyChain(R_1 R_2) R_1)",
	relating + "holds_over_chain: R:3 R:2":          "SubObjectPropertyOf(ObjectPropertyChain(R_3 R_2) R_1)",
	relating + "equivalent_to_chain: R:2 R:3":       "SubObjectPropertyOf(ObjectPropertyChain(R_2 R_3) R_1)",
	relating + "is_transitive: true":                "TransitiveObjectProperty(R_1)",
	relating + "is_symmetric: TRUE":                 "SymmetricObjectProperty(R_1)",
	relating + "is_asymmetric: true":                "AsymmetricObjectProperty(R_1)",
	relating + "is_reflexive: true":                 "ReflexiveObjectProperty(R_1)",
	relating + "is_functional: true":                "FunctionalObjectProperty(R_1)",
	relating + "is_inverse_functional: true":        "InverseFunctionalObjectProperty(R_1)",
	relating + "is_transitive: false":               "",
	relating + "domain: A:1\nis_metadata_tag: true": "",

	instance + "instance_of: A:1":                        "ClassAssertion(A_1 I_1)",
	instance + "relationship: R:1 I:2":                   "ObjectPropertyAssertion(R_1 I_1 I_2)",
	instance + "property_value: r I:2\n[Typedef]\nid: r": "ObjectPropertyAssertion(t#r I_1 I_2)",
	instance + "property_value: seeAlso I:2":             "",

	"owl-axioms: DisjointClasses(:A_1\nowl-axioms: :A_2)":                              "DisjointClasses(A_1 A_2)",
	`owl-axioms: Prefix(x:=<urn:>)\n\nOntology(\n# note\nSubClassOf(x:a owl:Thing)\n)`: "SubClassOf(urn:a owl:Thing)",
}

func TestLogicalAxioms(t *testing.T) {
	for text, want := range translations {
		for _, detail := range details {
			o := mustParse(t, text, detail)
			if got := strings.Join(logic(o), "; "); got != want || len(o.Unread) > 0 {
				t.Errorf("%q:\n got %s %v\nwant %s", text, got, o.Unread, want)
			}
		}
	}
}

func TestAnnotations(t *testing.T) {
	for text, want := range map[string]string{
		term:                                          `AnnotationAssertion(id A_1 "A:1")`,
		term + `name: a\, b {x="y"} ! c`:              `AnnotationAssertion(label A_1 "a, b") Annotation(x "y")`,
		term + `name: 2-{[a]b}c`:                      `AnnotationAssertion(label A_1 "2-{[a]b}c")`,
		term + `def: "a \"b\"" [X:1, url:a\:b]`:       `AnnotationAssertion(IAO_0000115 A_1 "a \"b\"") Annotation(hasDbXref "X:1") Annotation(hasDbXref "url:a:b")`,
		term + `def: "a "b" c" [X:[1]{2} 3]`:          `AnnotationAssertion(IAO_0000115 A_1 "a \"b\" c") Annotation(hasDbXref "X:[1]{2} 3")`,
		term + `def: "a" [X:1 "b, c" {d="e,f"}]`:      `AnnotationAssertion(IAO_0000115 A_1 "a") Annotation(Annotation(label "b, c") hasDbXref "X:1")`,
		term + `synonym: "s" EXACT ABBR [X:1]`:        `AnnotationAssertion(hasExactSynonym A_1 "s") Annotation(hasSynonymType t#ABBR) Annotation(hasDbXref "X:1")`,
		term + `synonym: "s" []`:                      `AnnotationAssertion(hasRelatedSynonym A_1 "s")`,
		term + `narrow_synonym: "s" []`:               `AnnotationAssertion(hasNarrowSynonym A_1 "s")`,
		term + `xref: SOME DB:12-3 "a note"`:          `AnnotationAssertion(hasDbXref A_1 "SOME DB:12-3") Annotation(label "a note")`,
		term + `xref: X:1 {source="s"}`:               `AnnotationAssertion(hasDbXref A_1 "X:1") Annotation(source "s")`,
		term + "subset: slim":                         `AnnotationAssertion(inSubset A_1 t#slim)`,
		term + "is_obsolete: true":                    `AnnotationAssertion(owl:deprecated A_1 "true"^^boolean)`,
		term + "alt_id: A:9":                          `AnnotationAssertion(IAO_0100001 A_9 A_1)`,
		term + `property_value: P:1 "1" xsd:int`:      `AnnotationAssertion(P_1 A_1 "1"^^int)`,
		term + "property_value: P:1 A:2":              `AnnotationAssertion(P_1 A_1 A_2)`,
		term + `is_a: A:2 {comment="c"}`:              `SubClassOf(A_1 A_2) Annotation(comment "c")`,
		"default-namespace: n\n" + term:               `AnnotationAssertion(hasOBONamespace A_1 "n")`,
		`subsetdef: S:1 "Slim"`:                       `SubAnnotationPropertyOf(S_1 SubsetProperty)`,
		`synonymtypedef: S:1 "Short" BROAD`:           `AnnotationAssertion(hasScope S_1 hasBroadSynonym)`,
		"[Typedef]\nid: r\nxref: R:1":                 `AnnotationAssertion(shorthand R_1 "r")`,
		relating + "is_metadata_tag: true\nis_a: R:2": `SubAnnotationPropertyOf(R_1 R_2)`,
	} {
		if got := annotated(mustParse(t, text, owl.Everything)); !slices.Contains(got, want) {
			t.Errorf("%q:\n got %q\nwant %s", text, got, want)
		}
	}
}

func TestHeaderAndLines(t *testing.T) {
	const text = "data-version: v1\nimport: other.obo ! nearby\nontology: t\nowl-axioms: SubClassOf(:A_8 :A_9)\n\n" +
		"[Term]\nid: A:1\nname: one \\\nand more\nintersection_of: A:2\nis_a: A:3\nintersection_of: A:4\nis_a: A:3\n"
	for _, detail := range details {
		o := mustParse(t, text, detail)
		var lines []int32
		for _, axiom := range o.Logical {
			lines = append(lines, axiom.Line)
		}
		got := fmt.Sprintf("%s %s %v %v %s", o.IRI, o.VersionIRI, o.Imports, lines, o.Label(Namespace+"A_1"))
		if want := Namespace + "t.owl " + Namespace + "t/v1/t.owl [other.obo] [4 10 11] one and more"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestBrokenAnnotationsNeverStopALoad(t *testing.T) {
	values := []string{"", `"`, `"a" [`, `"a" [X:{1]`, `"a" [[,"`, "{", `a {b="c`, "]", `\`, "31:02:2001 99:99", "\xff", "a\nrange of \"b\" []", "a\n[X:1]"}
	for _, name := range strings.Fields("name def synonym xref subset alt_id property_value is_obsolete creation_date subsetdef synonymtypedef other") {
		for _, value := range values {
			line := name + ": " + value + "\n"
			for _, detail := range details {
				o := mustParse(t, line+term+line+"is_a: A:2\n[Typedef]\nid: r\n"+line+"[Instance]\nid: I:1\n"+line, detail)
				if got := logic(o); !slices.Equal(got, []string{"SubClassOf(A_1 A_2)"}) {
					t.Errorf("%q: got %q", line, got)
				}
			}
		}
	}
}

func TestBrokenLogicIsAnErrorWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		term + "is_a: ! two":                             "line 4: expected one class after is_a, found nothing",
		term + "is_a: A:2 A:3":                           "line 4: expected one class",
		term + "is_a: A:":                                "line 4: expected one class",
		term + "disjoint_fr":                             "line 4: the file ends in the middle of a tag",
		term + "[Te":                                     "line 4: the file ends in the middle of a tag",
		term + "is_a A:2":                                "line 4: expected a colon after is_a",
		term + `is_a: A:2 {a="b`:                         "line 4: the qualifiers of is_a are malformed",
		term + `is_a: A:2 {a="b"} c`:                     "line 4: expected one class",
		term + `is_a: A:2 {gci_filler="A:3"}`:            "line 4: gci_relation and gci_filler need each other",
		term + "relationship: R:1":                       "line 4: expected a relation and a class",
		term + "relationship: R:1 A:2 {cardinality=-1}":  "line 4: expected a whole number as cardinality",
		term + "relationship: R:1 A:2 {all_only=yes}":    "line 4: expected true or false as all_only",
		term + "union_of: A:2\nunion_of:":                "line 5: expected a class",
		term + "\nid: A:2":                               "line 5: this is the second id",
		term + "[Term\nid: A:2":                          "line 4: expected [Term] alone",
		term + "[Term]\nname: a":                         "line 4: the [Term] frame has no id",
		relating + "is_transitive: tr":                   "line 4: expected true or false",
		relating + "holds_over_chain: R:2":               "line 4: expected two or more relations",
		"id: A:1\nis_a: A:2":                             "line 2: is_a stands before the first frame",
		"idspace: A":                                     "line 1: expected a prefix and an IRI",
		"!\nowl-axioms: SubClassOf(\\n:A\nowl-axioms: )": "line 3: in owl-axioms: expected a class expression",

		"owl-axioms: SubClassOf(:A " + strings.Repeat("ObjectComplementOf(", 3000): "line 1: in owl-axioms: the nesting is deeper",
	} {
		for _, detail := range details {
			if _, err := parse(text, detail); err == nil || !strings.HasPrefix(err.Error(), want) {
				t.Errorf("%.100q: got %v, want %s", text, err, want)
			}
		}
	}
}

func TestLogicWithoutAnAxiomIsListed(t *testing.T) {
	for text, line := range map[string]int{
		"treat-xrefs-as-equivalent: B\n" + term + "xref: B:1": 1,
		term + "disjoint_with: A:2":                           4,
		term + "disjoint_form: A:2":                           4,
		term + "si_a: A:2":                                    4,
		term + "domain: A:2":                                  4,
		term + "import: other.obo":                            4,
		term + "[Trem]\nid: A:2\nis_a: A:1":                   4,
		relating + "union_of: R:2":                            4,
		relating + "relationship: inverse R:2":                4,
	} {
		if o := mustParse(t, text, owl.LogicAndLabels); len(o.Logical) > 0 || len(o.Unread) != 1 || o.Unread[0].Line != line {
			t.Errorf("%q: got %q and %v", text, logic(o), o.Unread)
		}
	}
}

func TestLinesLongerThanTheBuffer(t *testing.T) {
	name := strings.Repeat("x", 3*bufferSize)
	o := owl.New(owl.LogicAndLabels)
	err := Parse(iotest.HalfReader(strings.NewReader(term+"name: "+name+"\nis_a: A:2")), o, limits.Limits{})
	if err != nil || o.Label(Namespace+"A_1") != name || len(o.Logical) != 1 || o.Logical[0].Line != 5 {
		t.Errorf("got %v and %v", err, o.Logical)
	}
}

func TestReadErrorIsReturned(t *testing.T) {
	failure := errors.New("unplugged")
	for _, before := range []string{term, string(generated(1000)) + "is_a: "} {
		input := io.MultiReader(strings.NewReader(before), iotest.ErrReader(failure))
		if err := Parse(input, owl.New(owl.Everything), limits.Limits{}); !errors.Is(err, failure) {
			t.Errorf("got %v", err)
		}
	}
}

func generated(terms int) []byte {
	text := []byte("format-version: 1.2\nontology: t\n")
	for i := range terms {
		text = fmt.Appendf(text, "\n[Term]\nid: A:%07[1]d\nname: process number %[1]d\nnamespace: process\n"+
			"def: \"The process that comes after process %[2]d, in any of the places where that may happen.\" [X:%[1]d, Y:1]\n"+
			"synonym: \"step %[1]d\" EXACT []\nxref: Z:%[1]d\nis_a: A:%07[2]d ! process number %[2]d\n"+
			"intersection_of: A:%07[2]d\nintersection_of: part_of A:%07[3]d\nrelationship: part_of A:%07[3]d {source=\"X\"}\n", i, i/2, i/3)
	}
	return append(text, "\n[Typedef]\nid: part_of\nxref: BFO:0000050\n"...)
}

func TestNothingIsAllocatedPerLine(t *testing.T) {
	text := generated(5000)
	allocations := testing.AllocsPerRun(1, func() {
		if err := Parse(bytes.NewReader(text), owl.New(owl.LogicAndLabels), limits.Limits{}); err != nil {
			t.Fatal(err)
		}
	})
	if allocations > 500 {
		t.Errorf("%v allocations for 5000 terms", allocations)
	}
}

// FuzzParse checks that the logic and the errors of a file do not depend on the Detail.
func FuzzParse(f *testing.F) {
	f.Add(string(generated(2)))
	for text := range translations {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		all, err := parse(text, owl.Everything)
		some, other := parse(text, owl.LogicAndLabels)
		if located, ok := errors.AsType[*diag.Error](err); err != nil && (!ok || located.Line == 0) {
			t.Fatalf("an error without a line: %v", err)
		}
		if fmt.Sprint(err) != fmt.Sprint(other) || err == nil && !slices.Equal(logic(all), logic(some)) {
			t.Fatalf("%q and %v, but without annotations %q and %v", logic(all), err, logic(some), other)
		}
		annotated(all)
	})
}

func BenchmarkParse(b *testing.B) {
	for _, terms := range []int{40_000, 400_000} {
		text := generated(terms)
		for i, name := range []string{"everything", "logic"} {
			b.Run(fmt.Sprint(name, "/", terms), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if err := Parse(bytes.NewReader(text), owl.New(details[i]), limits.Limits{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
