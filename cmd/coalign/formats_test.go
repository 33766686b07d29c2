package main

import (
	"slices"
	"strings"
	"testing"
)

const curated = `# curie_map:
#   J: http://example.org/journal#
#   C: http://example.org/conference#
# mapping_set_id: http://example.org/set
# license: http://example.org/licence
subject_id	predicate_id	predicate_modifier	object_id	mapping_justification	confidence	reviewer_label
J:Review	skos:exactMatch		C:Reviewer	semapv:LexicalMatching	0.50	a model
J:Review	skos:exactMatch		C:PaperReview	semapv:LexicalMatching	0.70	
J:Review	skos:exactMatch		C:PaperReview	semapv:ManualMappingCuration	1.00	
J:Article	skos:exactMatch		C:Paper	semapv:LexicalMatching	0.90	
J:Article	skos:exactMatch	Not	C:Paper	semapv:ManualMappingCuration		
J:Author	semapv:crossSpeciesExactMatch		C:Text	semapv:LexicalMatching	0.10	
J:Person	skos:broadMatch		C:Participant	semapv:LexicalMatching	0.80	
`

// withoutLines drops the lines whose first three filled cells are one of those given.
func withoutLines(text string, starts ...string) (rest string) {
	for line := range strings.Lines(text) {
		if cells := strings.Fields(line); len(cells) < 3 || !slices.Contains(starts, strings.Join(cells[:3], " ")) {
			rest += line
		}
	}
	return rest
}

func TestSSSOMRepairShowsInItsDiffAndNothingElse(t *testing.T) {
	inExampleFolder(t, map[string]string{"set.sssom.tsv": curated})
	const repair = "repair journal.ofn conference.owl -a set.sssom.tsv"
	removed := []string{"J:Review skos:exactMatch C:Reviewer", "J:Article skos:exactMatch C:Paper"}

	stdout, stderr := coalignRun(t, 0, repair)
	if want := withoutLines(curated, removed...); stdout != want {
		t.Errorf("got\n%s\nwant\n%s", stdout, want)
	}
	wantAll(t, stderr, "Kept 3 of 5", "is ruled out by a row that says Not", "see --predicate")

	coalignRun(t, 0, repair+" -o set.sssom.tsv --predicate semapv:crossSpeciesExactMatch==")
	if got, want := contentOf(t, "set.sssom.tsv"), withoutLines(curated, append(removed, "J:Author semapv:crossSpeciesExactMatch C:Text")...); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	_, stderr = coalignRun(t, 0, repair+" -o plain.rdf")
	wantAll(t, stderr, "only SSSOM can say Not")
}

func TestEveryFormatGivesTheSameRepair(t *testing.T) {
	inExampleFolder(t, nil)
	want, _ := coalignRun(t, 0, "repair "+example)
	for ontologies, alignments := range map[string]string{"ttl": "rdf", "owl": "sssom.tsv", "ofn": "csv", "rdf": "tsv"} {
		coalignRun(t, 0, "convert journal.ofn -o j."+ontologies)
		coalignRun(t, 0, "convert conference.owl c."+ontologies)
		coalignRun(t, 0, "convert matched.tsv -o m."+alignments)
		coalignRun(t, 0, "repair j."+ontologies+" c."+ontologies+" -a m."+alignments+" -o out.tsv")
		if got := contentOf(t, "out.tsv"); got != want {
			t.Errorf("%s and %s give\n%s", ontologies, alignments, got)
		}
	}
	coalignRun(t, 0, "convert matched.tsv -o bridge.ofn")
	wantAll(t, contentOf(t, "bridge.ofn"), "EquivalentClasses(")
}

func TestSwappedSidesChangeNothing(t *testing.T) {
	inExampleFolder(t, nil)
	want, _ := coalignRun(t, 0, "repair "+example+" --one-to-one")
	got, stderr := coalignRun(t, 0, "repair conference.owl journal.ofn -a matched.tsv --one-to-one")
	if wantAll(t, stderr, "swapped in 6 correspondences"); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestNearestNamespaceIsShown(t *testing.T) {
	inExampleFolder(t, map[string]string{"near.tsv": "https://example.org/Journal/Author\thttp://example.org/conference#Author\t=\t1\n"})
	_, stderr := coalignRun(t, 0, "repair "+example+" -a near.tsv")
	wantAll(t, stderr, "1 IRI in <https://example.org/Journal/>, where the ontologies have <http://example.org/journal#>")
}

func TestImportsArePartOfTheGuaranteeOrSaidNotToBe(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"top.ofn":  "Ontology(Import(<http://example.org/journal>) SubClassOf(<x:Both> <http://example.org/journal#Author>) SubClassOf(<x:Both> <http://example.org/journal#Review>))",
		"lost.ofn": "Ontology(Import(<http://example.org/nowhere>) SubClassOf(<x:A> <x:B>))",
	})
	stdout, _ := coalignRun(t, exitIncoherent, "check top.ofn")
	wantAll(t, stdout, "journal.ofn:7)")
	_, stderr := coalignRun(t, 0, "check lost.ofn")
	wantAll(t, stderr, "<http://example.org/nowhere> was not found, so the guarantee excludes it", "does not cover every axiom")
}

func TestLimitsAreFlags(t *testing.T) {
	inExampleFolder(t, nil)
	for flag, want := range map[string]string{"--max-file-size 1K": "conference.owl", "--max-depth 1": "--max-depth", "--max-file-size lots": "such as 500K"} {
		_, stderr := coalignRun(t, exitError, "check "+example+" "+flag)
		wantAll(t, stderr, want)
	}
}

func TestPlainTablesMayUseOBOIdentifiers(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"x.obo": "format-version: 1.4\n[Term]\nid: X:1\nname: one\ndisjoint_from: X:2\n[Term]\nid: X:2\nname: two\n[Term]\nid: X:3\n",
		"x.csv": "Source;Target;Confidence\nX:1;X:2;0,9\nX:1;X:3;0,5\n",
	})
	stdout, stderr := coalignRun(t, 0, "repair x.obo -a x.csv")
	wantAll(t, stdout+stderr, "X:1,X:3,=,0.5", "X:1 'one' = X:2 'two' (0.9)")
}

func TestNothingIsReadAmissInSilence(t *testing.T) {
	table, _ := curatedApart()
	inExampleFolder(t, map[string]string{
		"top.ofn":    "Ontology(Import(<http://example.org/journal>) Import(<http://elsewhere/conference>)) # caf\xe9\n",
		"bridge.ofn": bridge, "bare.sssom.tsv": table, "set.sssom.tsv": curated,
		"not.tsv":         "source\ttarget\trelation\tconfidence\tpredicate_modifier\n" + reviewRow + "\tNot\n",
		"later.sssom.tsv": "subject_id\tpredicate_id\tobject_id\nhttp://a/1\tskos:exactMatch\tsssom:NoTermFound\n",
	})
	for line, want := range map[string][]string{
		"check top.ofn": {
			"<http://example.org/journal> was read from journal.ofn", "conference.owl has its name, but declares",
			"does not cover every axiom", "top.ofn: bytes that are not UTF-8",
		},
		"check journal.ofn conference.owl -a bridge.ofn":      {"Coherent under the axioms used", "1 DisjointClasses: in an alignment, but not a correspondence; the first at bridge.ofn:2"},
		"repair " + example + " --predicate skos:exactMach==": {`no alignment has the predicate "skos:exactMach"`},
		"repair " + example + " -a not.tsv":                   {"ruled out by a row that says Not", "only SSSOM can say Not"},
		repairExample + "-a set.sssom.tsv -a later.sssom.tsv": {"\tsssom:NoTermFound", "rows of later.sssom.tsv and what its metadata says of them"},
	} {
		stdout, stderr := coalignRun(t, 0, line)
		wantAll(t, stdout+stderr, want...)
	}
	if _, stderr := coalignRun(t, 0, repairExample+"-a set.sssom.tsv -a matched.tsv --predicate semapv:crossSpeciesExactMatch=="); strings.Contains(stderr, "no alignment has") {
		t.Errorf("a predicate of one file is missed:\n%s", stderr)
	}
	_, stderr := coalignRun(t, exitError, repairExample+"-a bare.sssom.tsv")
	wantAll(t, stderr, "the file has no curie_map")
}
