package match_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/match"
	"github.com/coalign/coalign/ontology"
)

func parse(t *testing.T, name, turtle string) *ontology.Ontology {
	t.Helper()
	o, err := ontology.Read(name+".ttl", strings.NewReader(`@prefix : <http://example.org/`+name+`#> .
		@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix obo: <http://www.geneontology.org/formats/oboInOwl#> .
		`+turtle))
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// classes declares each of a list of names, which may be followed by more of its statement.
func classes(list string) (turtle string) {
	for class := range strings.SplitSeq(list, "|") {
		name, rest, _ := strings.Cut(strings.TrimSpace(class), " ")
		turtle += fmt.Sprintf(":%s a owl:Class ; %s .\n", name, rest)
	}
	return turtle
}

// found words each candidate as source=target/method.
func found(t *testing.T, source, target string, options match.Options) string {
	t.Helper()
	m, err := match.New(parse(t, "s", source), parse(t, "t", target), options)
	if err != nil {
		t.Fatal(err)
	} else if options.WordNet == "" && m.WordNet == "" {
		testenv.WithoutWordNet(t, fmt.Errorf("the matcher found no WordNet"))
	}
	candidates, err := m.Equivalences(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, c := range candidates.Correspondences {
		method, _, _ := strings.Cut(c.Comment, ":")
		if list = append(list, owl.LocalName(c.Source)+"="+owl.LocalName(c.Target)+"/"+method); !strings.HasPrefix(c.Justification, "semapv:") {
			t.Errorf("%v has no justification", c)
		}
	}
	slices.Sort(list)
	return strings.Join(list, " ")
}

func TestEquivalences(t *testing.T) {
	const definition = `rdfs:comment "A hollow muscle that pumps blood through the vessels"`
	for _, c := range []struct{ name, source, target, want string }{
		{"spelling, plural and order", classes(`TheatreOrganisations | WallOfHeart`), classes(`theater_organization | heart-wall`),
			"TheatreOrganisations=theater_organization/name WallOfHeart=heart-wall/name"},
		{"spacing", classes(`Forelimb`), classes(`Fore_Limb`), "Forelimb=Fore_Limb/name"},
		{"a label before a synonym", classes(`C1 rdfs:label "belly"`), classes(`D1 obo:hasRelatedSynonym "belly" | D2 rdfs:label "belly"`), "C1=D2/name"},
		{"a synonym in a node of its own", classes(`C1 obo:hasExactSynonym [ rdfs:label "belly" ]`), classes(`Belly`), "C1=Belly/name"},
		{"a leading preposition", classes(`Inbook | Book`), classes(`InBook | Book`), "Book=Book/name Inbook=InBook/name"},
		{"a copied label", classes(`Book`), classes(`Book rdfs:label "Book" | Volume rdfs:label "Book"`), "Book=Book/name"},
		{"siblings", classes(`LeftKidney | Rib_1 | Reviewer`), classes(`RightKidney | Rib_2 | Review`), ""},
		{"as like one as the other", classes(`JawSkin`), classes(`UpperJawSkin | LowerJawSkin`), ""},
		{"an acronym", classes(`ProgramCommitteeMember`), classes(`PC_Member`), "ProgramCommitteeMember=PC_Member/words"},
		{"a misspelling", classes(`SesamoidBone`), classes(`SessamoidBone`), "SesamoidBone=SessamoidBone/words"},
		{"a learned synonym", classes(`RenalPelvis | C1 rdfs:label "renal vein", "kidney vein" | C2 rdfs:label "renal duct", "kidney duct"`),
			classes(`KidneyPelvis`), "RenalPelvis=KidneyPelvis/words"},
		{"the same, untaught", classes(`RenalPelvis`), classes(`KidneyPelvis`), ""},
		{"identifiers that agree", classes(`C_0000001 | C_0000002 rdfs:label "C_0000002"`), classes(`C_0000001 | C_0000002 rdfs:label "C_0000002"`), ""},
		{"a cross-reference", classes(`C1 obo:hasDbXref "XO:0007"`), classes(`XO_0007`), "C1=XO_0007/xref"},
		{"a definition", classes(`C1 ` + definition), classes(`D9 ` + definition), "C1=D9/description"},
		{"children", classes(`C1 | Oak rdfs:subClassOf :C1 | Elm rdfs:subClassOf :C1`), classes(`D9 | Oak rdfs:subClassOf :D9 | Elm rdfs:subClassOf :D9`),
			"C1=D9/structure Elm=Elm/name Oak=Oak/name"},
		{"other scripts", classes(`C1 rdfs:label "心脏瓣膜"@zh | C2 rdfs:label "Левая почка"@ru | C3 rdfs:label "肝脏"@zh`),
			classes(`D1 rdfs:label "心脏瓣膜"@zh | D2 rdfs:label "ЛЕВАЯ ПОЧКА"@ru | D3 rdfs:label "肺"@zh`), "C1=D1/name C2=D2/name"},
		{"deprecated", classes(`Heart owl:deprecated true | Lung`), classes(`Heart | Lung`), "Lung=Lung/name"},
		{"borrowed", classes(`Oak rdfs:subClassOf <urn:x:Tree> | Ash`), classes(`Oak rdfs:subClassOf <urn:x:Tree> | Fir`), "Oak=Oak/name"},
		{"kinds", classes(`Author`), `:author a owl:ObjectProperty .`, ""},
		{"domains", classes(`Person | City`) + `:name a owl:DatatypeProperty ; rdfs:domain :Person . :age a owl:DatatypeProperty ; rdfs:domain :Person .`,
			classes(`Person | City`) + `:hasName a owl:DatatypeProperty ; rdfs:domain :City . :hasAge a owl:DatatypeProperty ; rdfs:domain :Person .`,
			"City=City/name Person=Person/name age=hasAge/name"},
		{"direction", `:hasPart a owl:ObjectProperty .`, `:isPartOf a owl:ObjectProperty .`, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := found(t, c.source, c.target, match.Options{WordNet: match.NoWordNet}); got != c.want {
				t.Errorf("found %q, want %q", got, c.want)
			}
		})
	}
}

func TestWordNetGivesSynonymsAndAdjectives(t *testing.T) {
	source, target := classes(`CarEngine | GastricMucosa`), classes(`AutomobileEngine | StomachMucosa`)
	if got := found(t, source, target, match.Options{}); got != "CarEngine=AutomobileEngine/words GastricMucosa=StomachMucosa/words" {
		t.Errorf("found %q", got)
	}
	if got := found(t, source, target, match.Options{WordNet: match.NoWordNet}); got != "" {
		t.Errorf("found %q without it", got)
	}
}

func TestBackgroundBridgesLanguages(t *testing.T) {
	source, target := classes(`C1 rdfs:label "Herz"@de | C2 rdfs:label "Lunge"@de`), classes(`D1 rdfs:label "cœur"@fr | XO_0007 rdfs:label "mou"@fr`)
	options := match.Options{WordNet: match.NoWordNet}
	m, err := match.New(parse(t, "s", source), parse(t, "t", target), options)
	if err != nil || len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], "in de on one side and in fr") {
		t.Fatalf("%v, %v", m, err)
	}
	options.Background = []*ontology.Ontology{parse(t, "b", classes(`B1 rdfs:label "Herz"@de, "Coeur"@fr | B2 rdfs:label "Lunge"@de ; obo:hasDbXref "XO:0007"`))}
	if got := found(t, source, target, options); got != "C1=D1/background C2=XO_0007/background" {
		t.Errorf("found %q", got)
	}
}

func TestNothingToGoBy(t *testing.T) {
	named, options := parse(t, "t", classes(`Heart`)), match.Options{WordNet: match.NoWordNet}
	if _, err := match.New(parse(t, "s", `:x rdfs:label "x" .`), named, options); err == nil || !strings.Contains(err.Error(), "s.ttl: there is no class") {
		t.Errorf("without classes: %v", err)
	}
	m, err := match.New(parse(t, "s", classes(`C_001 | C_002`)), named, options)
	if err != nil || len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], "s.ttl: 2 of 2 classes and properties have no label") {
		t.Errorf("without labels: %v, %v", m, err)
	}
}

func TestWhatNoThresholdCanHelp(t *testing.T) {
	named, options := parse(t, "t", classes(`Heart`)), match.Options{WordNet: match.NoWordNet}
	m, err := match.New(parse(t, "s", `:heart a owl:ObjectProperty .`), named, options)
	if err != nil || len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], "no kind is in both") {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestSpellingBreaksATie(t *testing.T) {
	source := classes(`C_001 rdfs:label "CD4+ cell" | C_002 rdfs:label "CD4- cell"`)
	target := classes(`C_001 rdfs:label "CD4- cell" | C_002 rdfs:label "CD4+ Cell"`)
	if got := found(t, source, target, match.Options{WordNet: match.NoWordNet}); got != "C_001=C_002/name C_002=C_001/name" {
		t.Errorf("found %q", got)
	}
}

func TestCommentsAreOneShortLine(t *testing.T) {
	long := strings.Repeat("acgt", 50_000)
	side := func(name string) *ontology.Ontology {
		return parse(t, name, classes(`C_001 rdfs:label "a\n\u001B\u0000 `+long+`" | `+name+`_00002 rdfs:subClassOf :C_001 | C_003 rdfs:label "`+long+name+`"`))
	}
	m, err := match.New(side("s"), side("t"), match.Options{WordNet: match.NoWordNet})
	if err != nil {
		t.Fatal(err)
	}
	equal, err := m.Equivalences(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	under, err := m.Subsumptions(t.Context(), equal)
	if err != nil || len(under.Correspondences) == 0 {
		t.Fatalf("%v, %v", under, err)
	}
	for _, c := range slices.Concat(equal.Correspondences, under.Correspondences) {
		if len(c.Comment) > 500 || strings.ContainsAny(c.Comment, "\n\x1b\x00") {
			t.Errorf("the comment is %.600q", c.Comment)
		}
	}
}

func TestDroppedPairsAreListedWithTheirReasons(t *testing.T) {
	source := parse(t, "s", classes(`Heart | Lung | Liver obo:hasRelatedSynonym "hepar"`))
	target := parse(t, "t", classes(`Heart | Lung | Iecur obo:hasExactSynonym "hepar" | Pulmo obo:hasExactSynonym "lung" |
		A obo:hasExactSynonym "heart" | B obo:hasExactSynonym "heart" | C obo:hasExactSynonym "heart" | D obo:hasExactSynonym "heart"`))
	m, err := match.New(source, target, match.Options{WordNet: match.NoWordNet, Threshold: 0.8})
	if err != nil {
		t.Fatal(err)
	}
	proposed, dropped, err := m.EquivalencesAndDropped(t.Context())
	if err != nil {
		t.Fatal(err)
	} else if alone, _ := m.Equivalences(t.Context()); len(alone.Correspondences) != 2 || !slices.Equal(alone.Correspondences, proposed.Correspondences) {
		t.Errorf("the candidates are %v, and without the dropped ones %v", proposed.Correspondences, alone.Correspondences)
	}
	counts := map[string]int{}
	for _, d := range dropped {
		counts[owl.LocalName(d.Source)+" "+d.Reason]++
	}
	want := map[string]int{"Heart has a clearly better rival": 3, "Lung has a clearly better rival": 1, "Liver is under the matcher's threshold of 0.8": 1}
	if !maps.Equal(counts, want) {
		t.Errorf("the dropped pairs are %v", dropped)
	}
}
