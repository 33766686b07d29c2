package generate

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/ontology"
)

// paperTBox is that of the paper's figure 6.
const paperTBox = `SubClassOf(:Movie :Item)
SubClassOf(:Film :Item)
SubClassOf(:Product :Item)
DisjointClasses(:Movie :Product)
EquivalentClasses(:Movie ObjectAllValuesFrom(:p :G))
EquivalentClasses(:SubM ObjectAllValuesFrom(:p :SubG))
SubClassOf(:SubG :G)
SubClassOf(:Action :Movie)
`

func read(t *testing.T, text string) *ontology.Ontology {
	t.Helper()
	o, err := ontology.Read("test", strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return o
}

func functional(axioms string) string {
	return "Prefix(:=<http://t/>)\nOntology(\n" + axioms + "\n)"
}

// generate returns the copy in a format, after checking that it reads back.
func generate(t *testing.T, text string, format ontology.Format, options Options) (string, *Report) {
	t.Helper()
	instances, err := dataset.Read(t.Context(), "test", strings.NewReader(text), dataset.Options{})
	if err != nil {
		t.Fatal(err)
	}
	modified, report, err := Ontology(t.Context(), (*document.Document)(read(t, text)).Model(), instances.Identifiers, nil, options)
	if err != nil {
		t.Fatal(err)
	}
	var written strings.Builder
	if err := (*ontology.Ontology)(document.New(modified)).Write(&written, format); err != nil {
		t.Fatal(err)
	}
	read(t, written.String())
	return written.String(), report
}

func only(transformations ...Transformation) Options {
	return Options{Severity: High, Transformations: transformations}
}

func everything(seed uint64, severity Severity) Options {
	all, _ := Select([]string{"all"})
	return Options{Seed: seed, Severity: severity, Transformations: all}
}

var copyName = regexp.MustCompile(`copy:i[0-9a-f]{16}`)

// assertions gives them sorted, with X for each of the copy's instances and ~ for its own properties.
func assertions(document string) string {
	lines := slices.DeleteFunc(strings.Split(copyName.ReplaceAllString(document, "X"), "\n"), func(line string) bool { return !strings.Contains(line, "Assertion(") })
	slices.Sort(lines)
	return strings.NewReplacer("<"+propertyNamespace, "~", ">", "", "PropertyAssertion", "", "Assertion", "").Replace(strings.Join(lines, " "))
}

func TestEachTransformation(t *testing.T) {
	const movie = paperTBox + `ClassAssertion(:Movie :m)`
	value := func(literal string) string { return `DataPropertyAssertion(:v :m ` + literal + `)` }
	cases := []struct {
		name         Transformation
		axioms, want string
	}{
		{InsertCharacter, value(`"aaaaa"`), `Data(:v X "a*[b-z]a+")`},
		{InsertCharacter, value(`"11111"^^xsd:integer`), `Data(:v X "[0-9]{6}"\^\^xsd:integer)`},
		{ModifyCharacter, value(`"ааааа"@ru`), `Data(:v X "а*[б-я]а*"@ru)`},
		{ModifyCharacter, value(`"1983-12-09"^^xsd:date`), `Data(:v X "[0-9]{4}-[01][0-9]-[0-3][0-9]"\^\^xsd:date)`},
		{DeleteCharacter, value(`"aaaaaaaaaa"`), `Data(:v X "a{8}")`},
		{SwapCharacters, value(`"ab ---"`), `Data(:v X "ba ---")`},
		{NameFormat, value(`"De Palma, Brian"`), `Data(:v X "B[rian.]+ De Palma")`},
		{NameFormat, value(`"Brian De Palma"`), `Data(:v X "De Palma, Brian")|Data(:v X "B. De Palma")`},
		{DateFormat, value(`"1983-12-09"^^xsd:date`), `Data(:v X ".*9.*1983")`},
		{NumberFormat, value(`"-25000000"^^xsd:integer`), `Data(:v X "-25[, ]000[, ]000")`},
		{NestValue, value(`"Scarface"`), `Data(~vValue X "Scarface") Object(~v X X)`},
		{SplitValue, value(`"Pacino, Al"`), `Data(~vPart1 X "Pacino") Data(~vPart2 X "Al")`},
		{DropValues, value(`"Crime"`) + value(`"Drama"`), `Data(:v X "[CD]r...")`},
		{DropProperty, value(`"a"`) + value(`"b"`) + `ObjectPropertyAssertion(:o :m :e)`, `Object(:o X :e)|Data(:v X "a") Data(:v X "b")`},
		{SiblingClass, movie, `Class(:Film X)`},
		{DisjointClass, movie, `Class(:Product X)`},
		{ExplicitHierarchy, movie, `Class(:Action X)|Class(:Item X)`},
		{ImplicitHierarchy, movie, `Class(:SubM X)`},
		{ImplicitValue, value(`"Scarface"`), `Class(DataHasValue(:v "Scarface") X)`},
		{ImplicitValue, `ObjectPropertyAssertion(:o :m :e)`, `Class(ObjectHasValue(:o :e) X)`},
		{ImplicitValue, `AnnotationAssertion(:v :m "undeclared")`, `Class(DataHasValue(:v "undeclared") X)`},
	}
	untested := Names()[4:]
	for _, c := range cases {
		untested = slices.DeleteFunc(untested, func(name string) bool { return name == string(c.name) })
		document, report := generate(t, functional(c.axioms), ontology.Functional, only(c.name))
		got, pattern := assertions(document), strings.NewReplacer("(", `\(`, ")", `\)`).Replace(c.want)
		if !regexp.MustCompile("^(" + pattern + ")$").MatchString(got) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
		if report.Outcomes[0].Applied == 0 || report.Instances != 1 || (len(report.Reference.Correspondences) == 0) != (c.name == DisjointClass) {
			t.Errorf("%s: %+v with %v", c.name, report, report.Reference.Correspondences)
		}
	}
	if len(untested) > 0 {
		t.Errorf("no case for %v", untested)
	}
}

func TestWhatCannotApplySaysWhy(t *testing.T) {
	_, report := generate(t, functional(`DataPropertyRange(:v xsd:integer) DataPropertyAssertion(:v :m "250000"^^xsd:integer)`), ontology.Turtle, only(NumberFormat, SplitValue, SiblingClass))
	for i, want := range []string{"range", "several words", "sibling"} {
		if outcome := report.Outcomes[i]; outcome.Applied != 0 || !strings.Contains(outcome.Obstacle, want) {
			t.Errorf("%+v", outcome)
		}
	}
}

// cinema has one statement to a line.
func cinema() (lines []string) {
	lines = strings.Split(paperTBox+`DisjointClasses(:Item :Person :Place)
SubClassOf(:Actor :Person)
ObjectPropertyDomain(:by :Movie)
InverseObjectProperties(:by :made)
ObjectPropertyRange(:in :Place)
SubObjectPropertyOf(:shotIn :near)
FunctionalObjectProperty(:near)
DataPropertyRange(:length xsd:unsignedByte)
SubClassOf(:Western ObjectHasValue(:in :west))
ClassAssertion(:Place :west)`, "\n")
	for i := range 30 {
		lines = append(lines, strings.Split(fmt.Sprintf(`ClassAssertion(:Movie :movie%[1]d)
ClassAssertion(:Person :person%[1]d)
ClassAssertion(:Place :place%[1]d)
DataPropertyAssertion(:title :movie%[1]d "The \"scarred\" face, part %[1]d")
DataPropertyAssertion(:genre :movie%[1]d "Crime drama")
DataPropertyAssertion(:length :movie%[1]d "2%02[1]d"^^xsd:unsignedByte)
AnnotationAssertion(rdfs:label :person%[1]d "Brian De Palma")
AnnotationAssertion(rdfs:seeAlso :person%[1]d :movie%[1]d)
ObjectPropertyAssertion(:made :person%[1]d :movie%[1]d)
ObjectPropertyAssertion(:shotIn :movie%[1]d :place%[1]d)
DifferentIndividuals(:movie%[1]d :person%[1]d :place%[1]d)
ObjectPropertyAssertion(:prize :movie0 _:prize%[1]d)
ObjectPropertyAssertion(:jury _:prize%[1]d _:jury%[1]d)
DataPropertyAssertion(:size _:jury%[1]d "twelve people")`, i), "\n")...)
	}
	return lines
}

func TestOnlyTheContentAndTheSeedMatter(t *testing.T) {
	lines := cinema()
	for _, format := range []ontology.Format{ontology.Functional, ontology.Turtle, ontology.RDFXML} {
		want, wantReport := generate(t, functional(strings.Join(lines, "\n")), format, everything(1, High))
		rand.New(rand.NewPCG(1, uint64(format))).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
		shuffled := functional(strings.ReplaceAll(strings.Join(lines, "\n"), "_:jury", "_:other"))
		if got, report := generate(t, shuffled, format, everything(1, High)); got != want || !slices.Equal(report.Reference.Correspondences, wantReport.Reference.Correspondences) {
			t.Errorf("format %d: shuffling changed the copy", format)
		}
		if got, _ := generate(t, shuffled, format, everything(2, High)); got == want {
			t.Errorf("format %d: the seed changed nothing", format)
		}
		if leak := regexp.MustCompile(`(movie|person|place|jury)[0-9]`).FindString(want); leak != "" || !strings.Contains(want, "west") {
			t.Errorf("format %d: the copy has %q, or has renamed an individual of the T-Box", format, leak)
		}
	}
}

func TestTheOrderOfHeadersDoesNotMatter(t *testing.T) {
	header := func(name string) string {
		return "<http://t/" + name + "> a <" + owl.NamespaceOWL + `Ontology>; <http://t/note> "` + name + `" .` + "\n"
	}
	const instance = "<http://t/m> a <http://t/Movie> ."
	first, _ := generate(t, header("a")+header("b")+instance, ontology.Turtle, everything(1, Low))
	if second, _ := generate(t, header("b")+header("a")+instance, ontology.Turtle, everything(1, Low)); first != second {
		t.Errorf("got\n%s\nand\n%s", first, second)
	}
}

func TestTheMergeUnderTheReferenceIsConsistent(t *testing.T) {
	original := functional(strings.Join(cinema(), "\n"))
	for seed := range uint64(5) {
		document, report := generate(t, original, ontology.Turtle, everything(seed, High))
		checked, err := coalign.Check(t.Context(), coalign.Input{
			Ontologies: []*ontology.Ontology{read(t, original), read(t, document)}, Alignments: []*alignment.Alignment{report.Reference},
		})
		if err != nil {
			t.Fatal(err)
		}
		disjoint := report.Outcomes[slices.IndexFunc(report.Outcomes, func(o Outcome) bool { return o.Transformation == DisjointClass })].Applied
		if !checked.Coherent || disjoint == 0 || checked.Correspondences != 90-disjoint {
			t.Errorf("seed %d: coherent %v with %d links, and %d moved", seed, checked.Coherent, checked.Correspondences, disjoint)
		}
	}
}

func TestSeverityAndScopeOfTypos(t *testing.T) {
	original, before := functional(strings.Join(cinema(), "\n")), 0
	for _, severity := range []Severity{Low, Medium, High} {
		_, report := generate(t, original, ontology.Functional, Options{Severity: severity, Transformations: []Transformation{ModifyCharacter}})
		if edits := report.Outcomes[0].Applied; edits <= 2*before {
			t.Errorf("%s makes %d edits, after %d", severity, edits, before)
		}
		before = report.Outcomes[0].Applied
	}
	for _, scope := range []Scope{Identifying, NonIdentifying} {
		document, _ := generate(t, original, ontology.Functional, Options{Severity: High, Transformations: []Transformation{ModifyCharacter}, TyposIn: scope})
		titlesKept, genresKept := strings.Count(document, `"The \"scarred\" face, part`) == 30, strings.Count(document, `"Crime drama"`) == 30
		if titlesKept == genresKept || genresKept != (scope == Identifying) {
			t.Errorf("%s: titles kept %v, genres kept %v", scope, titlesKept, genresKept)
		}
	}
	if _, report := generate(t, functional(`DataPropertyAssertion(:v :m "four")`), ontology.Functional, only(ModifyCharacter)); report.Outcomes[0].Applied > 0 {
		t.Error("more than a fifth of a description was changed")
	}
}

func TestTable(t *testing.T) {
	load := func(text string) *dataset.Dataset {
		table, err := dataset.Read(t.Context(), "test.csv", strings.NewReader(text), dataset.Options{})
		if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		return table
	}
	rows, report, err := Table(t.Context(), load("key,id,tag,tag\n007,\"Pacino, \"\"Al\"\"\",=1+1,b\nx y,,,\n"), only(SplitValue, NestValue))
	if err != nil {
		t.Fatal(err)
	}
	var written strings.Builder
	if err := rows.Write(&written, tables.CSV); err != nil {
		t.Fatal(err)
	}
	pairs := report.Reference.Correspondences
	want := pairs[0].Target + `,Pacino,"""Al""",`
	if text := written.String(); !strings.HasPrefix(text, "key,idPart1,idPart2,tag,tag\n") || !strings.Contains(text, want) || !strings.Contains(text, ",'=1+1") {
		t.Errorf("got\n%s", text)
	}
	if pairs[0].Source != "007" || pairs[1].Source != "x y" || !slices.Contains(load(written.String()).Identifiers, pairs[1].Target) || !strings.Contains(report.Outcomes[0].Obstacle, "table") {
		t.Errorf("%+v with %v", report, pairs)
	}
}

func TestFailures(t *testing.T) {
	if _, _, err := Ontology(t.Context(), owl.New(owl.Everything), nil, nil, everything(1, Low)); err == nil {
		t.Error("copied no instances")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	o := (*document.Document)(read(t, functional(paperTBox+`ClassAssertion(:Movie :m)`))).Model()
	if _, _, err := Ontology(ctx, o, []string{"http://t/m"}, nil, everything(1, Low)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after an interrupt", err)
	}
}
