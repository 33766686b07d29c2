package match_test

import (
	"strings"
	"testing"

	"github.com/coalign/coalign/match"
)

// concepts is like classes.
func concepts(list string) string {
	return strings.ReplaceAll(classes(list), "owl:Class", "skos:Concept")
}

type namingCase struct{ name, source, target, want string }

func checkCases(t *testing.T, cases []namingCase) {
	t.Helper()
	for _, c := range cases {
		if got := found(t, c.source, c.target, match.Options{WordNet: match.NoWordNet}); got != c.want {
			t.Errorf("%s: found %q, want %q", c.name, got, c.want)
		}
	}
}

func TestThesauri(t *testing.T) {
	const (
		xl       = `@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . `
		declared = `xl:prefLabel a owl:ObjectProperty . xl:altLabel a owl:ObjectProperty . xl:literalForm a owl:DatatypeProperty .
			skos:exactMatch a owl:ObjectProperty . skos:notation a owl:DatatypeProperty . skos:Concept a owl:Class . `
		inXL = `:a1 a skos:Concept ; xl:prefLabel :l1 . :l1 xl:literalForm "vase"@en . :a2 a skos:Concept ; xl:altLabel [ xl:literalForm "tomb"@en ] .`
	)
	target := concepts(`b1 skos:prefLabel "vase"@en | b2 skos:prefLabel "tomb"@en`)
	both := "a1=b1/name a2=b2/name"
	checkCases(t, []namingCase{
		{"other labels", concepts(`a1 skos:altLabel "vases"@en | a2 skos:hiddenLabel "tomb"@en`), target, both},
		{"SKOS-XL", xl + inXL, target, both},
		{"declared properties", xl + declared + inXL, xl + declared + target, both},
		{"untyped, and only narrower", `:a1 skos:prefLabel "vase" ; skos:narrower :a2 . :a2 skos:prefLabel "tomb" .`, target, both},
		{"a subclass of Concept", `:Term rdfs:subClassOf :Entry . :Entry rdfs:subClassOf skos:Concept, :Term .
			:a1 a :Term ; skos:prefLabel "vase" . :a2 a :Term ; rdfs:label "tomb" .`, target, "a1=b1/name"},
		{"only in a scheme", `:a1 skos:inScheme :s ; skos:prefLabel "vase" . :a2 a :Place ; skos:inScheme :s ; skos:prefLabel "tomb" .`, target, "a1=b1/name"},
		{"a cycle", concepts(`a1 skos:prefLabel "vase" ; skos:broader :a2, :a1 | a2 skos:prefLabel "tomb" ; skos:broader :a1`), target, both},
		{"classes", target, classes(`Vase | Concept`), "b1=Vase/name"},
		{"containers", `:a1 a skos:Collection ; skos:prefLabel "vase" . :a3 a skos:ConceptScheme ; skos:prefLabel "vase" .` +
			concepts(`a2 skos:prefLabel "tomb" ; skos:broader :a1, :a3`), target, "a2=b2/name"},
		{"deprecated", concepts(`a1 skos:prefLabel "vase" ; owl:deprecated true | a2 skos:prefLabel "tomb"`), target, "a2=b2/name"},
		{"the hierarchy tells homonyms apart",
			concepts(`a1 skos:prefLabel "crane" ; skos:broader :a2 | a2 skos:prefLabel "bird"`),
			concepts(`b1 skos:prefLabel "crane" | b2 skos:prefLabel "machine" ; skos:narrower :b1 | b3 skos:prefLabel "crane" | b4 skos:prefLabel "bird" ; skos:narrower :b3`),
			"a1=b3/name a2=b4/name"},
		{"mappings", xl + declared + `<http://example.org/t#b1> rdfs:label "stub" .` + concepts(`a1 skos:exactMatch <http://example.org/t#b1> | a2 skos:broadMatch <http://example.org/t#b2>`),
			target, "a1=b1/xref"},
		{"notations", concepts(`a1 skos:notation "7"^^<x:code> | a2 skos:notation "8"`), concepts(`b1 skos:notation "7"^^<x:code> | b2 skos:notation "8"`), "a1=b1/xref"},
		{"IRIs beside labels", concepts(`first skos:prefLabel "vase"`), concepts(`first skos:prefLabel "tomb"`), ""},
	})
}

func TestTheWarningAboutLanguagesNamesTheModel(t *testing.T) {
	source, target := parse(t, "s", concepts(`a1 skos:prefLabel "Grab"@de`)), parse(t, "t", concepts(`b1 skos:prefLabel "tombe"@fr`))
	m, err := match.New(source, target, match.Options{WordNet: match.NoWordNet})
	if err != nil || len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], "--model") {
		t.Errorf("without a model: %v, %v", m, err)
	}
	if m, err = match.New(source, target, match.Options{WordNet: match.NoWordNet, Model: t.TempDir()}); err != nil || len(m.Warnings) != 0 {
		t.Errorf("with a model: %v, %v", m, err)
	}
}

func TestWithoutTagsTheWarningGoesByTheScript(t *testing.T) {
	for label, want := range map[string]bool{`"могила"`: true, `"墓"@zh`: true, `"grave"@en`: false, `"7"`: false} {
		m, err := match.New(parse(t, "s", labelled("a", `"tomb"`)), parse(t, "t", labelled("b", label)), match.Options{WordNet: match.NoWordNet})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(strings.Join(m.Warnings, ""), "in Latin script on one side"); got != want {
			t.Errorf("%s: %q", label, m.Warnings)
		}
	}
}
