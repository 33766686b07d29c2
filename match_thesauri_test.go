package coalign_test

import (
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/match"
	"github.com/coalign/coalign/ontology"
)

func TestAThesaurusInAnySyntaxIsMatchedCoherently(t *testing.T) {
	const skos = "http://www.w3.org/2004/02/skos/core#"
	read := func(name, content string) *ontology.Ontology {
		o, err := ontology.Read(name, strings.NewReader(content))
		if err != nil {
			t.Fatal(err)
		}
		return o
	}
	// A whale is under fish in each thesaurus, which the ontology rules out.
	animals := read("animals.ofn", `Prefix(:=<http://example.org/o#>) Ontology(SubClassOf(:Whale :Mammal) DisjointClasses(:Mammal :Fish))`)
	for name, content := range map[string]string{
		"t.ttl": `@prefix s: <` + skos + `> . <x:1> s:prefLabel "fish"@en ; s:narrower <x:2> . <x:2> s:prefLabel "whales"@en .`,
		"t.nt":  "<x:1> <" + skos + "prefLabel> \"fish\" .\n<x:2> <" + skos + "prefLabel> \"whale\" .\n<x:2> <" + skos + "broader> <x:1> .\n",
		"t.rdf": `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="` + skos + `"><s:Concept rdf:about="x:2" s:prefLabel="whale">
			<s:broader><s:Concept rdf:about="x:1" s:prefLabel="fish"/></s:broader></s:Concept></rdf:RDF>`,
		"t.jsonld": `{"@context": {"@vocab": "` + skos + `"}, "@id": "x:1", "@type": "Concept", "prefLabel": "fish", "narrower": {"@id": "x:2", "prefLabel": "whale"}}`,
	} {
		in := coalign.Input{Ontologies: []*ontology.Ontology{read(name, content), animals}}
		m, err := coalign.Match(t.Context(), in, coalign.MatchOptions{Options: match.Options{WordNet: match.NoWordNet}})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		} else if len(m.Alignment.Correspondences) != 1 || len(m.Removed) != 1 {
			t.Errorf("%s: kept %v and removed %v", name, m.Alignment.Correspondences, m.Removed)
		}
	}
}
