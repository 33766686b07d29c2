package coalign_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

func evidenceOf(t *testing.T, in coalign.Input) *coalign.Evidence {
	t.Helper()
	evidence, err := repair(t, in, coalign.RepairOptions{}).Evidence(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return evidence
}

// wantSigns compares the parts for an input's first row with such as "+names -rivals".
func wantSigns(t *testing.T, in coalign.Input, want string) {
	t.Helper()
	weighing, found := evidenceOf(t, in).For(in.Alignments[0].Correspondences[0])
	var signs []string
	for _, part := range weighing.Parts {
		if part.Source != "alignment" {
			signs = append(signs, part.String()[:1]+part.Source)
		}
	}
	if got := strings.Join(signs, " "); !found || got != want {
		t.Errorf("got %q, want %q: %v", got, want, weighing)
	}
}

func declared(kind string, names ...string) (axioms string) {
	for _, name := range names {
		axioms += fmt.Sprintf("Declaration(%s(:%s)) ", kind, name)
	}
	return axioms
}

func labelled(kind string, namesAndLabels ...string) (axioms string) {
	for pair := range slices.Chunk(namesAndLabels, 2) {
		axioms += declared(kind, pair[0]) + fmt.Sprintf("AnnotationAssertion(rdfs:label :%s %q) ", pair[0], pair[1])
	}
	return axioms
}

func TestEachSourceOfEvidence(t *testing.T) {
	classes := func(namesAndLabels ...string) string { return labelled("Class", namesAndLabels...) }
	const inOBO = "http://www.geneontology.org/formats/oboInOwl#"
	for name, c := range map[string]struct{ rows, a, b, want string }{
		"nothing known":  {"A1 = B1 1", declared("Class", "A1"), classes("B1", "fin"), ""},
		"equal names":    {"A1 = B1 1", classes("A1", "Fins"), classes("B1", "fin"), "+names"},
		"unlike names":   {"A1 = B1 1", classes("A1", "gill"), classes("B1", "fin"), "-names"},
		"spelling":       {"A1 = B1 1", classes("A1", "thymic lobe"), classes("B1", "thymus lobe"), "+names"},
		"synonym":        {"A1 = B1 1", classes("A1", "gill") + `AnnotationAssertion(<` + inOBO + `hasExactSynonym> :A1 "branchia")`, classes("B1", "branchia"), "+names"},
		"languages":      {"A1 = B1 1", `Declaration(Class(:A1)) AnnotationAssertion(rdfs:label :A1 "Kieme"@de)`, `Declaration(Class(:B1)) AnnotationAssertion(rdfs:label :B1 "gill"@en)`, ""},
		"rival":          {"A1 = B1 1", classes("A1", "gill"), classes("B1", "fin", "B2", "gill"), "-names -rivals"},
		"own namesake":   {"A1 = B1 1", classes("A1", "gill", "A2", "gill"), classes("B1", "fin"), "-names"},
		"given rival":    {"A1 = B1 1, A1 = B2 1", classes("A1", "thymic lobe"), classes("B1", "fin", "B2", "thymus lobe"), "-names -rivals"},
		"narrower":       {"A1 < B1 1", classes("A1", "dorsal fin"), classes("B1", "fin"), "+names"},
		"not wider":      {"A1 > B1 1", classes("A1", "dorsal fin"), classes("B1", "fin"), "-names"},
		"other relation": {"A1 % B1 1, A2 = B2 1", classes("A1", "gill", "A2", "eye"), classes("B1", "fin", "B2", "eye"), ""},
		"definitions": {"A1 = B1 1", declared("Class", "A1") + `AnnotationAssertion(rdfs:comment :A1 "organ that breathes water")`,
			declared("Class", "B1") + `AnnotationAssertion(rdfs:comment :B1 "An organ breathing water.")`, "+definitions"},
		"reference":  {"A1 = B1 1", declared("Class", "A1") + `AnnotationAssertion(<` + inOBO + `hasDbXref> :A1 "x:/B1")`, declared("Class", "B1"), "+references"},
		"parents":    {"A1 = B1 1, A2 = B2 1", "SubClassOf(:A1 :A2)", "SubClassOf(:B1 :B2)", "+neighbours"},
		"below":      {"A3 = B2 1, A1 = B1 1", "SubClassOf(:A1 :A2) SubClassOf(:A2 :A3)", "SubClassOf(:B1 :B2)", "+neighbours"},
		"misplaced":  {"A1 = B1 1, A2 = B3 1, A3 = B2 1", "SubClassOf(:A1 :A2)" + declared("Class", "A3"), "SubClassOf(:B1 :B2)" + declared("Class", "B3"), "-neighbours"},
		"entailed":   {"B2 > A1 1, A1 = B1 1", declared("Class", "A1"), "SubClassOf(:B1 :B2)", "+neighbours"},
		"reversed":   {"B2 < A1 1, A1 = B1 1", declared("Class", "A1"), "SubClassOf(:B1 :B2)", ""},
		"not itself": {"A1 = B1 1", "EquivalentClasses(:A1 :A2)", "EquivalentClasses(:B1 :B2)", ""},
		"domains":    {"p1 = q1 1, A1 = B1 1", "ObjectPropertyDomain(:p1 :A1)", "ObjectPropertyDomain(:q1 :B1)", "+neighbours"},
		"individuals": {"i1 = j1 1, A1 = B1 1", "ClassAssertion(:A1 :i1)" + labelled("NamedIndividual", "i1", "Ada Lovelace"),
			`ClassAssertion(:B1 :j1) DataPropertyAssertion(:name :j1 "Lovelace, Ada")`, "+names +neighbours"},
		"high confidence": {"A1 = B1 40, A2 = B2 30", declared("Class", "A1", "A2"), declared("Class", "B1", "B2"), "+confidence"},
	} {
		t.Run(name, func(t *testing.T) { wantSigns(t, input(t, strings.Split(c.rows, ", "), c.a, c.b), c.want) })
	}
}

func labelledRows(t *testing.T, rows ...string) *alignment.Alignment {
	t.Helper()
	a, err := alignment.Read("rows.sssom.tsv", strings.NewReader("#curie_map:\n#  A: http://a.org/\n#  B: http://b.org/\n"+
		"subject_id\tsubject_label\tpredicate_id\tobject_id\tobject_label\tmapping_justification\n"+strings.ReplaceAll(strings.Join(rows, "\n"), ",", "\t")))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestRescoringWithoutOntologies(t *testing.T) {
	const lexical, curated = "A:1,fin,skos:exactMatch,B:2,fins,semapv:LexicalMatching", "A:1,fin,skos:exactMatch,B:1,pinna,semapv:ManualMappingCuration"
	wantSigns(t, coalign.Input{Alignments: []*alignment.Alignment{labelledRows(t, lexical, lexical)}}, "+names")
	wantSigns(t, coalign.Input{Alignments: []*alignment.Alignment{labelledRows(t, lexical), labelledRows(t, lexical)}}, "+names +agreement")
	wantSigns(t, coalign.Input{Alignments: []*alignment.Alignment{labelledRows(t, curated, lexical)}}, "+justification -names -rivals")
}

func TestRescoringConcepts(t *testing.T) {
	thesaurus := func(namespace, label string) *ontology.Ontology {
		return parse(t, namespace+".ttl", `@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <x:/`+namespace+`> .
			:1 a skos:Concept ; skos:prefLabel "`+label+`" ; skos:altLabel "barrow" ; skos:broader :2 . :2 a skos:Concept .`)
	}
	wantSigns(t, coalign.Input{Ontologies: []*ontology.Ontology{thesaurus("A", "mound"), thesaurus("B", "tumulus")}, Alignments: aligned(t, "A1 = B1 1", "A2 = B2 1")}, "+names +neighbours")
}

func TestOneSureRowOutweighsSeveralDoubtfulOnes(t *testing.T) {
	in := input(t, []string{"A0 = B0 0.5", "A1 = B1 0.9", "A2 = B2 0.9", "A3 = B3 0.9", "A4 = B4 0", "A5 = B5 -1"},
		labelled("Class", "A0", "organ", "A1", "gill", "A2", "fin", "A3", "eye", "A4", "egg", "A5", "cell")+"SubClassOf(ObjectUnionOf(:A1 :A2 :A3) :A0)",
		labelled("Class", "B0", "organ", "B1", "reef", "B2", "sand", "B3", "kelp", "B4", "tide", "B5", "cell")+"DisjointClasses(:B0 :B1 :B2 :B3)")
	wantKept(t, repair(t, in, coalign.RepairOptions{}), "A1 = B1 0.9, A2 = B2 0.9, A3 = B3 0.9, A4 = B4 0")
	repaired := repair(t, in, coalign.RepairOptions{Rescore: true})
	wantKept(t, repaired, "A0 = B0 0.5, A4 = B4 0")
	evidence, total := evidenceOf(t, in), 0.0
	for _, c := range repaired.Alignment.Correspondences {
		weighing, _ := evidence.For(c)
		total += weighing.Weight
	}
	if repaired.Objective != coalign.TotalEvidence || math.Abs(repaired.Score-total) > 1e-9 {
		t.Errorf("the %s is %v, and the weights add up to %v", repaired.Objective, repaired.Score, total)
	}
	if _, found := evidence.For(aligned(t, "A0 < B0 1")[0].Correspondences[0]); found {
		t.Error("there is evidence for what the input lacks")
	}
}

func TestConfidencesCountAsFarAsTheyAgreeWithTheRest(t *testing.T) {
	top := func(confidence func(right bool) float64) (logOdds float64) {
		var a, b string
		var rows []string
		for i := range 100 {
			source, target := fmt.Sprint("A", i), fmt.Sprint("B", i)
			a, b = a+labelled("Class", source, fmt.Sprint("rib ", i)), b+labelled("Class", target, []string{fmt.Sprint("rib ", i), "sand"}[i%2])
			rows = append(rows, fmt.Sprint(source, " = ", target, " ", confidence(i%2 == 0)))
		}
		in := input(t, rows, a, b)
		weighing, _ := evidenceOf(t, in).For(in.Alignments[0].Correspondences[0])
		for _, part := range weighing.Parts {
			if part.Source == "confidence" {
				logOdds = math.Abs(part.LogOdds)
			}
		}
		return logOdds
	}
	between := func(ofRight, ofWrong float64) func(bool) float64 {
		return func(right bool) float64 { return map[bool]float64{true: ofRight, false: ofWrong}[right] }
	}
	if narrow, backward, constant := top(between(0.999, 0.998)), top(between(1, 90)), top(between(0.7, 0.7)); narrow < 1 || backward > 0.1 || constant != 0 {
		t.Errorf("telling confidences count %v, backward ones %v and constant ones %v", narrow, backward, constant)
	}
}

func TestWeightsDependOnNoOrderAndNoThreadCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	random, words := rand.New(rand.NewPCG(1, 2)), strings.Fields("left right fin fins gill thymus thymic lobe of 2")
	var sides [2]string
	var rows []string
	for i := 1; i < 300; i++ {
		for side, prefix := range []string{"A", "B"} {
			label := words[random.IntN(len(words))] + " " + words[random.IntN(len(words))]
			sides[side] += labelled("Class", fmt.Sprint(prefix, i), label) + fmt.Sprintf("SubClassOf(:%s%d :%[1]s%[3]d)", prefix, i, i/3)
			rows = append(rows, fmt.Sprintf("A%d %c B%d %v", i, "==<>"[random.IntN(4)], i-side, random.IntN(10)))
		}
	}
	runtime.GOMAXPROCS(1)
	in := input(t, rows, sides[0], sides[1])
	want := evidenceOf(t, in)

	runtime.GOMAXPROCS(4)
	random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	other := input(t, rows, sides[1], sides[0])
	mirror := map[alignment.Relation]alignment.Relation{"=": "=", "<": ">", ">": "<"}
	for i := range len(rows) / 2 {
		c := &other.Alignments[0].Correspondences[i]
		c.Source, c.Target, c.Relation = c.Target, c.Source, mirror[c.Relation]
	}
	got := evidenceOf(t, other)
	numbers := func(e *coalign.Evidence, c alignment.Correspondence) []any {
		weighing, found := e.For(c)
		all := []any{found, weighing.Weight}
		for _, part := range weighing.Parts {
			all = append(all, part.Source, part.LogOdds)
		}
		return all
	}
	for _, c := range in.Alignments[0].Correspondences {
		if got, want := numbers(got, c), numbers(want, c); !reflect.DeepEqual(got, want) || want[0] != true {
			t.Fatalf("%v has %v, and had %v", c, got, want)
		}
	}
}

func TestAStoppedRescoringStillAnswers(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	repaired, err := coalign.Repair(ctx, input(t, []string{"A = B 1"}, "Declaration(Class(:A))", "Declaration(Class(:B))"), coalign.RepairOptions{Rescore: true})
	if err != nil || repaired.Stopped == nil || repaired.Objective != coalign.TotalConfidence {
		t.Errorf("got %+v, %v", repaired, err)
	}
}
