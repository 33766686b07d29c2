package coalign_test

import (
	"slices"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/match"
	"github.com/coalign/coalign/ontology"
)

func TestSubsumptionsFollowTheHierarchyOfEachOntology(t *testing.T) {
	const skos = "@prefix : <x:/s/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> . "
	for name, c := range map[string]struct{ file, source string }{
		"stated": {"s.ofn", "SubClassOf(:Poet :Writer) SubClassOf(:Writer :Person)"},
		"by a domain": {
			"s.ofn", "SubClassOf(:Writer ObjectSomeValuesFrom(:wrote :Book)) ObjectPropertyDomain(:wrote :Person)",
		},
		"by a definition": {
			"s.ofn", `SubClassOf(:Poet ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:wrote :Book)))
				EquivalentClasses(:Writer ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:wrote :Book)))`,
		},
		"inconsistent": {
			"s.ofn", "SubClassOf(:Writer :Person) DisjointClasses(:Person :Book) ClassAssertion(:Writer :x) ClassAssertion(:Book :x)",
		},
		"a thesaurus": {
			"s.ttl", skos + `:Person a skos:Concept; skos:prefLabel "person"@en .
				:Writer a skos:Concept; skos:prefLabel "writer"@en; skos:broader :Person .
				:Poet a skos:Concept; skos:prefLabel "poet"@en; skos:broader :Writer .`,
		},
	} {
		if c.file == "s.ofn" {
			c.source = "Prefix(:=<x:/s/>) Ontology(" + c.source + ")"
		}
		in := coalign.Input{Ontologies: []*ontology.Ontology{
			parse(t, c.file, c.source), parse(t, "t.ofn", "Prefix(:=<x:/t/>) Ontology(Declaration(Class(:Person)))"),
		}}
		matched, err := coalign.Match(t.Context(), in, coalign.MatchOptions{Subsumptions: true, Options: match.Options{WordNet: match.NoWordNet, Direct: true}})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var got []string
		for _, row := range matched.Alignment.Correspondences {
			got = append(got, row.Source[5:]+string(row.Relation)+row.Target[5:])
		}
		if slices.Sort(got); !slices.Equal(got, []string{"Person=Person", "Writer<Person"}) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
