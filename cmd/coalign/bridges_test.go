package main

import (
	"strings"
	"testing"
)

var species = map[string]string{
	"all.obo": "format-version: 1.4\nontology: all\n\n[Term]\nid: ALL:1\nname: eye\n\n[Term]\nid: ALL:2\nname: hair\n",
	"constraints.ofn": "Prefix(obo:=<http://purl.obolibrary.org/obo/>)\n" +
		"Ontology(DisjointClasses(obo:ALL_2 ObjectSomeValuesFrom(obo:RO_0002162 obo:NCBITaxon_7954)))",
	"fish.obo": "format-version: 1.4\nontology: fish\n\n[Term]\nid: FISH:1\nname: eye\n\n[Term]\nid: FISH:2\nname: barbel\n",
	"m.sssom.tsv": "#curie_map:\n#  ALL: http://purl.obolibrary.org/obo/ALL_\n#  FISH: http://purl.obolibrary.org/obo/FISH_\nsubject_id\tpredicate_id\tobject_id\n" +
		"ALL:1\tsemapv:crossSpeciesExactMatch\tFISH:1\nFISH:2\tsemapv:crossSpeciesExactMatch\tALL:2\n",
}

func TestTaxonBridge(t *testing.T) {
	inExampleFolder(t, species)
	const ontologies = "all.obo constraints.ofn fish.obo"
	const task = ontologies + " -a m.sssom.tsv --taxon FISH=NCBITaxon:7954"
	coalignRun(t, exitIncoherent, "check "+task)
	stdout, stderr := coalignRun(t, 0, "repair "+task+" --taxon FROG=8353 --proof proof")
	wantAll(t, stderr, "FISH:2 'barbel' = ALL:2 'hair' and (RO:0002162 some NCBITaxon:7954)", `--taxon names "FROG"`)
	wantAll(t, contentOf(t, "proof/columns.tsv"), "ObjectSomeValuesFrom(<http://purl.obolibrary.org/obo/RO_0002162>")
	if want, _, _ := strings.Cut(species["m.sssom.tsv"], "FISH:2"); stdout != want {
		t.Errorf("the rows come out as\n%s", stdout)
	}
	for _, extension := range []string{".owl", ".ofn", ".ttl", ".nt"} {
		coalignRun(t, 0, "repair "+task+" -o kept"+extension+" --removed removed"+extension)
		coalignRun(t, exitIncoherent, "check "+ontologies+" -a removed"+extension)
		coalignRun(t, 0, "classify "+ontologies+" kept"+extension+" -o direct.tsv")
		wantAll(t, contentOf(t, "direct.tsv"), "FISH_1\thttp://purl.obolibrary.org/obo/ALL_1\t<")
	}
	stdout, stderr = coalignRun(t, 0, "convert kept.ofn --to tsv")
	wantAll(t, stdout+stderr, "FISH_1\thttp://purl.obolibrary.org/obo/ALL_1\t<", "cannot hold expressions, so of 1 complex correspondence")
}

func TestBridgeHasTheKindsOfTheOntologies(t *testing.T) {
	const entities = "Declaration(Class(:C)) Declaration(ObjectProperty(:r)) Declaration(DataProperty(:u)) Declaration(NamedIndividual(:i))" +
		" ClassAssertion(<http://www.w3.org/2004/02/skos/core#Concept> :k))"
	inExampleFolder(t, map[string]string{
		"a.ofn": "Prefix(:=<http://a/>) Ontology(" + entities, "b.ofn": "Prefix(:=<http://b/>) Ontology(" + entities,
		"m.tsv": "a:C\tb:C\towl:sameAs\na:r\tb:r\t>\na:u\thub:u\t=\na:i\tb:i\t=\na:k\tb:k\t<\na:C\tb:r\t=\n",
	})
	coalignRun(t, 0, "repair a.ofn b.ofn -a m.tsv --prefix a=http://a/ --prefix b=http://b/ --prefix hub=http://hub/ -o bridge.ofn")
	wantAll(t, contentOf(t, "bridge.ofn"), "EquivalentClasses(a:C b:C)", "SubObjectPropertyOf(b:r a:r)", "EquivalentDataProperties(a:u hub:u)",
		"SameIndividual(a:i b:i)", "AnnotationAssertion(skos:broadMatch a:k b:k)", "AnnotationAssertion(skos:exactMatch a:C b:r)", "Declaration(DataProperty(hub:u))")

	coalignRun(t, 0, "convert matched.tsv -o matched.rdf")
	for _, line := range []string{"match journal.ofn conference.owl -o out.ttl", "convert matched.rdf -o out.ttl"} {
		if coalignRun(t, 0, line); strings.Contains(contentOf(t, "out.ttl"), "sameAs") {
			t.Errorf("%s says sameAs", line)
		}
		wantAll(t, contentOf(t, "out.ttl"), "owl:equivalentClass", "sssom:confidence")
	}
}

func TestBadPrefixesAndTaxaAreRefused(t *testing.T) {
	inExampleFolder(t, nil)
	for flag, want := range map[string]string{
		"--prefix MESH": "start of its IRIs", "--prefix =http://a/": "start of its IRIs", "--prefix skos=http://a/": "built in",
		"--taxon ZFA=1 --taxon ZFA=2": "ZFA is already 1", "--taxon ZFA": "identifier of a taxon", "--taxon ZFA=zebrafish": "identifier of a taxon",
	} {
		_, stderr := coalignRun(t, 2, "check "+example+" "+flag)
		wantAll(t, stderr, want)
	}
}
