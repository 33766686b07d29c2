package coalign_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/testkit/synthetic"
	"github.com/coalign/coalign/match"
	"github.com/coalign/coalign/ontology"
)

var withIndividuals = coalign.MatchOptions{Options: match.Options{Individuals: true}}

// twoGraphs reads a source and a target in Turtle, each in a namespace of its own.
func twoGraphs(t testing.TB, source, target string) (in coalign.Input) {
	t.Helper()
	for i, turtle := range []string{source, target} {
		name := []string{"s", "t"}[i]
		in.Ontologies = append(in.Ontologies, parse(t, name+".ttl", `@prefix : <x:/`+name+`/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
			@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> . `+turtle))
	}
	return in
}

// pairsOf lists the kept pairs as "source=target", sorted.
func pairsOf(m *coalign.Matched) (pairs []string) {
	for _, c := range m.Alignment.Correspondences {
		pairs = append(pairs, strings.TrimPrefix(c.Source, "x:/s/")+"="+strings.TrimPrefix(c.Target, "x:/t/"))
	}
	slices.Sort(pairs)
	return pairs
}

func TestWhichIndividualsAreMatched(t *testing.T) {
	for _, c := range []struct{ name, source, target, want string }{
		{"a meaningful IRI", `:North a owl:NamedIndividual .`, `:north a owl:NamedIndividual .`, "North=north"},
		{"numbered IRIs", `:item12 a :Part .`, `:item12 a :Part .`, "Part=Part"},
		{
			"a code that its comment spells out", `:ARE a :Land ; rdfs:comment "United Arab Emirates" .`,
			`:q1 a :State ; rdfs:label "United Arab Emirates" . :ARE a :Unit .`, "ARE=q1",
		},
		{
			"namesakes", `:a1 a :Planet ; rdfs:label "Mercury" . :a2 a :Metal ; rdfs:label "Mercury" .`,
			`:b1 a :Metal ; rdfs:label "Mercury" . :b2 a :Planet ; rdfs:label "Mercury" .`, "Metal=Metal Planet=Planet a1=b2 a2=b1",
		},
		{
			"namesakes in enumerations", `:Colour owl:oneOf (:a1) . :Fruit owl:oneOf (:a2) . :a1 rdfs:label "Orange" . :a2 rdfs:label "Orange" .`,
			`:b1 a :Fruit ; rdfs:label "Orange" . :b2 a :Colour ; rdfs:label "Orange" .`, "Colour=Colour Fruit=Fruit a1=b2 a2=b1",
		},
		{
			"namesakes that nothing tells apart", `:a1 a :Town ; rdfs:label "Springfield" .`,
			`:b1 a :Town ; rdfs:label "Springfield" . :b2 a :Town ; rdfs:label "Springfield" . :b3 a :Town ; rdfs:label "Springfield" .`, "Town=Town",
		},
		{
			"namesakes that their facts tell apart", `:born a owl:DatatypeProperty . :a1 a :Person ; rdfs:label "John Smith" ; :born "1950-03-14" .`,
			`:born a owl:DatatypeProperty . :b1 a :Person ; rdfs:label "John Smith" ; :born "1987-11-02" . :b2 a :Person ; rdfs:label "John Smith" ; :born "1950-03-14" .`,
			"Person=Person a1=b2 born=born",
		},
		{
			"a typing error", `:a1 a :Film ; rdfs:label "The Shawshank Redemption" . :a2 a :Film ; rdfs:label "Casablanca" .`,
			`:b1 a :Film ; rdfs:label "The Shawshank Redemtion" . :b2 a :Film ; rdfs:label "Vertigo" .`, "Film=Film a1=b1",
		},
		{
			"signs", `:a1 a :Cell ; rdfs:label "CD4+" . :a2 a :Cell ; rdfs:label "CD8+" .`,
			`:b1 a :Cell ; rdfs:label "CD4-" . :b2 a :Cell ; rdfs:label "CD8+" .`, "Cell=Cell a2=b2",
		},
		{"the order of characters", `:a1 a :Body ; rdfs:label "会议" .`, `:b1 a :Body ; rdfs:label "议会" .`, "Body=Body"},
		{"concepts, which are classes", `:Lion a skos:Concept . :scheme a skos:ConceptScheme .`, `:Lion a skos:Concept . :scheme a skos:ConceptScheme .`, "Lion=Lion"},
	} {
		if got := strings.Join(pairsOf(matchOf(t, twoGraphs(t, c.source, c.target), withIndividuals)), " "); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// writers describes six people and their birthplaces under the given names of a class and two properties.
func writers(class, year, place string) string {
	turtle := fmt.Sprintf(":%s a owl:DatatypeProperty . :%s a owl:ObjectProperty . ", year, place)
	for i, row := range []string{"Austen Steventon", "Borges Palermo", "Chekhov Taganrog", "Dante Florence", "Eliot Nuneaton", "Flaubert Rouen"} {
		person, town, _ := strings.Cut(row, " ")
		turtle += fmt.Sprintf(`:%s a :%s ; :%s "%d" ; :%s :%s . :%[6]s a :Town . `, person, class, year, 1700+37*i, place, town)
	}
	return turtle
}

func TestSharedInstancesPairClassesAndPropertiesOfUnlikeNames(t *testing.T) {
	in := twoGraphs(t, writers("Writer", "born", "origin")+":Writer rdfs:subClassOf :Mortal .", writers("Kirjailija", "vuosi", "paikka"))
	if got := pairsOf(matchOf(t, in, coalign.MatchOptions{})); !slices.Equal(got, []string{"Town=Town"}) {
		t.Errorf("without individuals: %v", got)
	}
	got := pairsOf(matchOf(t, in, withIndividuals))
	for _, want := range []string{"Writer=Kirjailija", "born=vuosi", "origin=paikka", "Dante=Dante", "Rouen=Rouen"} {
		if !slices.Contains(got, want) || len(got) != 16 {
			t.Errorf("want %s among 16, got %v", want, got)
		}
	}
}

func TestAClassPairFoundByInstancesTellsNamesakesApart(t *testing.T) {
	in := twoGraphs(t, writers("Writer", "born", "origin")+`:a1 a :Writer ; rdfs:label "London" .`,
		writers("Kirjailija", "vuosi", "paikka")+`:b1 a :Laiva ; rdfs:label "London" . :b2 a :Kirjailija ; rdfs:label "London" . :b3 a :Laulu ; rdfs:label "London" .`)
	if got := pairsOf(matchOf(t, in, withIndividuals)); !slices.Contains(got, "a1=b2") {
		t.Errorf("got %v", got)
	}
}

func TestLinksOutweighAClassPairThatContradictsThem(t *testing.T) {
	in := twoGraphs(t, `:Bank a owl:Class . :Barclays a :Bank . :Santander a :Bank .`,
		`:Bank owl:disjointWith :Company . :Barclays a :Company . :Santander a :Company .`)
	m := matchOf(t, in, withIndividuals)
	if got := pairsOf(m); !slices.Contains(got, "Barclays=Barclays") || slices.Contains(got, "Bank=Bank") {
		t.Errorf("got %v", got)
	}
	if len(m.Removed) != 1 || m.Removed[0].Cause != coalign.CauseConflict {
		t.Errorf("removed %v", m.Removed)
	}
}

func TestIndividualsThatArePassedOverAreCounted(t *testing.T) {
	in := twoGraphs(t, `:Paris a :City . :Rome a :City . :Lion a skos:Concept .`, `:Paris a :City . :City a owl:NamedIndividual .`)
	if m := matchOf(t, in, coalign.MatchOptions{}); m.IndividualsPassedOver != 3 || len(m.Remarks) != 1 || !strings.Contains(m.Remarks[0], "--individuals") {
		t.Errorf("passed over %d, with the remarks %q", m.IndividualsPassedOver, m.Remarks)
	}
	if m := matchOf(t, in, withIndividuals); m.IndividualsPassedOver != 0 || len(m.Remarks) != 0 {
		t.Errorf("passed over %d, with the remarks %q", m.IndividualsPassedOver, m.Remarks)
	}
}

func BenchmarkMatchIndividuals(b *testing.B) {
	var source, target strings.Builder
	instances := synthetic.NewInstances(1, 100_000)
	if err := errors.Join(instances.WriteSource(&source), instances.WriteTarget(&target)); err != nil {
		b.Fatal(err)
	}
	in := coalign.Input{Ontologies: []*ontology.Ontology{parse(b, "source.nt", source.String()), parse(b, "target.nt", target.String())}}
	for b.Loop() {
		m, err := coalign.Match(b.Context(), in, withIndividuals)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(m.Kept), "kept")
	}
}

func TestAnAutomaticTopKCountsTheIndividuals(t *testing.T) {
	const towns = `:Oslo a :Town . :Bergen a :Town . :Narvik a :Town .`
	options := withIndividuals
	options.Repair.TopK = coalign.AutoTopK
	if m := matchOf(t, twoGraphs(t, towns, towns), options); m.TopK != 4 || m.Kept != 4 {
		t.Errorf("k is %d, and kept %v", m.TopK, pairsOf(m))
	}
}

func TestIndividualsAloneCannotMatchClassesAlone(t *testing.T) {
	_, err := coalign.Match(t.Context(), twoGraphs(t, `:Oslo a owl:NamedIndividual .`, `:Town a owl:Class .`), withIndividuals)
	if err == nil || !strings.Contains(err.Error(), "the other ontology has none") {
		t.Errorf("the error is %v", err)
	}
}
