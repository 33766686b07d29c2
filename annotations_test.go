package coalign_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

const (
	oboIRI   = "http://purl.obolibrary.org/obo/"
	skosIRI  = "http://www.w3.org/2004/02/skos/core#"
	oboInOwl = "http://www.geneontology.org/formats/oboInOwl#"
)

// annotated is an annotation of the term T:subject. Its value is the IRI of a term if it is a number, and else a string.
type annotated struct{ subject, property, value string }

// inEverySyntax writes some annotations, with the subjects declared as classes or not, in each syntax by its file name.
func inEverySyntax(areClasses bool, statements ...annotated) map[string]string {
	var ofn, omn, owx, ttl, rdf, obo, declarations strings.Builder
	var nodes []string
	for _, s := range statements {
		subject, text, isIRI := oboIRI+"T_"+s.subject, s.value, strings.Trim(s.value, "0123456789") == ""
		value, element, attribute, tagged := `"`+text+`"`, "Literal", ">"+text+"</p:"+local(s.property)+">", `"`+text+`" xsd:string`
		if isIRI {
			text = oboIRI + "T_" + text
			value, element, attribute, tagged = "<"+text+">", "IRI", ` rdf:resource="`+text+`"/>`, "T:"+s.value
		}
		frame, stanza, kind := "Individual", "Instance", "INDIVIDUAL"
		if areClasses {
			frame, stanza, kind = "Class", "Term", "CLASS"
			fmt.Fprintf(&ofn, "Declaration(Class(<%s>))\n", subject)
			fmt.Fprintf(&owx, "<Declaration><Class IRI=%q/></Declaration>\n", subject)
			fmt.Fprintf(&ttl, "<%s> a <http://www.w3.org/2002/07/owl#Class> .\n", subject)
			fmt.Fprintf(&rdf, "<owl:Class rdf:about=%q/>\n", subject)
		}
		fmt.Fprintf(&declarations, "<%s> a <http://www.w3.org/2002/07/owl#AnnotationProperty> .\n", s.property)
		fmt.Fprintf(&ofn, "AnnotationAssertion(<%s> <%s> %s)\n", s.property, subject, value)
		fmt.Fprintf(&omn, "%s: <%s> Annotations: <%s> %s\n", frame, subject, s.property, value)
		fmt.Fprintf(&owx, "<AnnotationAssertion><AnnotationProperty IRI=%q/><IRI>%s</IRI><%s>%s</%[3]s></AnnotationAssertion>\n", s.property, subject, element, text)
		fmt.Fprintf(&ttl, "<%s> <%s> %s .\n", subject, s.property, value)
		fmt.Fprintf(&rdf, "<rdf:Description rdf:about=%q xmlns:p=%q><p:%s%s</rdf:Description>\n", subject, strings.TrimSuffix(s.property, local(s.property)), local(s.property), attribute)
		fmt.Fprintf(&obo, "[%s]\nid: T:%s\nproperty_value: %s %s\n", stanza, s.subject, s.property, tagged)
		nodes = append(nodes, fmt.Sprintf(`{"id": %q, "type": %q, "meta": {"basicPropertyValues": [{"pred": %q, "val": %q}]}}`, subject, kind, s.property, text))
	}
	return map[string]string{
		"t.ofn": "Ontology(\n" + ofn.String() + ")", "t.omn": "Ontology:\n" + omn.String(), "t.obo": "format-version: 1.4\n" + obo.String(),
		"t.ttl": ttl.String(), "declared.ttl": declarations.String() + ttl.String(),
		"t.owx":  `<Ontology xmlns="http://www.w3.org/2002/07/owl#">` + owx.String() + "</Ontology>",
		"t.rdf":  `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">` + rdf.String() + "</rdf:RDF>",
		"t.json": `{"graphs": [{"nodes": [` + strings.Join(nodes, ",\n") + "]}]}",
	}
}

func local(iri string) string { return iri[strings.LastIndexAny(iri, "#/")+1:] }

// eachReading runs a test on each document, with all its annotations and with LogicOnly.
func eachReading(t *testing.T, documents map[string]string, test func(*testing.T, *ontology.Ontology)) {
	t.Helper()
	for _, name := range slices.Sorted(maps.Keys(documents)) {
		for detail, options := range map[string][]ontology.Option{"whole": nil, "lean": {ontology.LogicOnly()}} {
			t.Run(name+"/"+detail, func(t *testing.T) {
				o, err := ontology.Read(name, strings.NewReader(documents[name]), options...)
				if err != nil {
					t.Fatal(err)
				}
				test(t, o)
			})
		}
	}
}

func table(t *testing.T, rows ...string) []*alignment.Alignment {
	t.Helper()
	a, err := alignment.Read("m.tsv", strings.NewReader(strings.ReplaceAll(strings.Join(rows, "\n"), " ", "\t")+"\n"))
	if err != nil {
		t.Fatal(err)
	}
	return []*alignment.Alignment{a}
}

// hierarchyOf lists the direct subsumptions by local names, and then the individuals.
func hierarchyOf(t *testing.T, ontologies ...*ontology.Ontology) string {
	t.Helper()
	taxonomy, err := coalign.Classify(t.Context(), coalign.Input{Ontologies: ontologies})
	if err != nil {
		t.Fatal(err)
	} else if !taxonomy.Coverage.Complete {
		t.Errorf("left out: %v", taxonomy.Coverage.LeftOut)
	}
	var parts []string
	for _, group := range taxonomy.Classes[1:] {
		for _, parent := range group.Parents {
			parts = append(parts, local(group.IRIs[0])+"<"+local(taxonomy.Classes[parent].IRIs[0]))
		}
	}
	for _, group := range taxonomy.Individuals {
		parts = append(parts, local(group.IRIs[0]))
	}
	return strings.Join(parts, " ")
}

var thesaurus = []annotated{
	{"2", skosIRI + "broader", "1"}, {"2", skosIRI + "narrower", "3"}, {"4", skosIRI + "broaderTransitive", "3"},
	{"1", skosIRI + "narrowerTransitive", "5"}, {"2", skosIRI + "prefLabel", "pan"},
}

func TestConceptsAreClassesInEverySyntax(t *testing.T) {
	eachReading(t, inEverySyntax(false, thesaurus...), func(t *testing.T, o *ontology.Ontology) {
		if got, want := hierarchyOf(t, o), "T_1<Thing T_2<T_1 T_3<T_2 T_4<T_3 T_5<T_1"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		in := coalign.Input{Ontologies: []*ontology.Ontology{o}, Alignments: table(t, "T:4 U:1 = 0.9", "T:2 U:1 < 0.6")}
		repaired := repair(t, in, coalign.RepairOptions{NoNewEquivalences: true})
		wantKept(t, repaired, "T:4 = U:1 0.9")
		if name := repaired.Name(oboIRI + "T_2"); name != "T:2 'pan'" {
			t.Errorf("the concept is called %s", name)
		}
		for axiom := range o.Axioms() {
			t.Errorf("the ontology itself has gained %v", axiom)
		}
	})
}

func TestBroaderBetweenClassesIsNoSubsumption(t *testing.T) {
	eachReading(t, inEverySyntax(true, thesaurus...), func(t *testing.T, o *ontology.Ontology) {
		if got, want := hierarchyOf(t, o), "T_1<Thing T_2<Thing T_4<Thing"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

func TestBroaderBetweenMembersOfClassesCountsOnlyBesideAConcept(t *testing.T) {
	o := parse(t, "t.ttl", "@prefix skos: <"+skosIRI+`> . @prefix : <x:/> .
:metre a :Unit ; skos:broader :length . :inch skos:broader :length .
:pan a skos:Concept ; skos:broader :tool . :tool a :Facet ; skos:broader :thing .`)
	if got, want := hierarchyOf(t, o), "Facet<Thing Unit<Thing pan<tool thing<Thing tool<thing metre tool"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestThesauriAsTheyArePublished(t *testing.T) {
	const prefixes = "@prefix skos: <" + skosIRI + "> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> . " +
		"@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <x:/> .\n"
	const content = `:scheme a skos:ConceptScheme ; skos:hasTopConcept :Tool .
:Pan a skos:Concept, owl:NamedIndividual ; skos:inScheme :scheme ; skos:related :Stove ;
  skos:broader :Tool ; xl:prefLabel [ xl:literalForm "Pfanne"@de ], [ xl:literalForm "frying pan"@en ] .
:Lid a skos:Concept ; skos:related :Pan .
`
	const schema = "skos:broader a owl:ObjectProperty . skos:related a owl:ObjectProperty . skos:inScheme a owl:ObjectProperty .\n" +
		"xl:prefLabel a owl:ObjectProperty ."
	eachReading(t, map[string]string{"bare.ttl": prefixes + content, "typed.ttl": prefixes + content + schema}, func(t *testing.T, o *ontology.Ontology) {
		if got, want := hierarchyOf(t, o), "ConceptScheme<Thing Lid<Thing Pan<Tool Stove<Thing Tool<Thing scheme"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		other := parse(t, "b.ofn", "Ontology(DisjointClasses(<y:/A> <y:/B>))")
		checked, err := coalign.Check(t.Context(), coalign.Input{Ontologies: []*ontology.Ontology{o, other}, Alignments: table(t, "x:/Pan y:/A = 1", "x:/Tool y:/B = 1")})
		if err != nil {
			t.Fatal(err)
		}
		if name := checked.Name("x:/Pan"); !strings.HasSuffix(name, ":'frying pan'") {
			t.Errorf("the concept is called %s", name)
		}
		why, err := checked.Explain(t.Context(), "x:/Pan")
		if err != nil || !slices.ContainsFunc(why.Axioms, func(a coalign.Axiom) bool { return a.File == o.File() && a.Line == 4 }) {
			t.Errorf("the explanation does not cite the broader statement: %v, %v", why, err)
		}
	})
}

func TestNeverInTaxonIsADisjointness(t *testing.T) {
	const term = "format-version: 1.4\nontology: t\n[Term]\nid: T:1\n"
	const typedef = "\n[Typedef]\nid: never\nxref: RO:0002161\n"
	documents := inEverySyntax(true, annotated{"1", oboIRI + "RO_0002161", "9"})
	maps.Copy(documents, map[string]string{
		"string.ofn":      inEverySyntax(true, annotated{"1", oboIRI + "RO_0002161", "T:9"})["t.ofn"],
		"metadata.obo":    term + "relationship: never T:9" + typedef + "is_metadata_tag: true\n",
		"shorthand.obo":   term + "property_value: never T:9" + typedef + "is_metadata_tag: true\n",
		"class-level.obo": term + "relationship: never T:9" + typedef + "is_class_level: true\n",
		"undeclared.obo":  term + "relationship: never_in_taxon T:9\n",
		"identifier.obo":  term + "relationship: RO:0002161 T:9\n",
	})
	const fish = "format-version: 1.4\nontology: f\n[Term]\nid: T:8\nis_a: T:9\n[Term]\nid: F:1\nrelationship: RO:0002162 T:8\n" +
		"[Term]\nid: F:2\nrelationship: RO:0002160 T:9\n[Term]\nid: F:3\nrelationship: in_taxon T:9\n[Term]\nid: F:4\nrelationship: RO:0002162 T:7\n"
	eachReading(t, documents, func(t *testing.T, o *ontology.Ontology) {
		in := coalign.Input{Ontologies: []*ontology.Ontology{o, parse(t, "f.obo", fish)}, Alignments: table(t, "F:1 T:1 < 1", "F:2 T:1 < 1", "F:3 T:1 < 1", "F:4 T:1 < 1")}
		wantKept(t, repair(t, in, coalign.RepairOptions{}), "F:4 < T:1 1")
	})
}

func describeObsolete(terms []coalign.ObsoleteTerm) string {
	var lines []string
	for _, term := range terms {
		lines = append(lines, fmt.Sprint(term.IRI, term.Replacements, term.Consider, term.Replaced, term.Rows))
	}
	return strings.ReplaceAll(strings.Join(lines, ", "), oboIRI+"T_", "")
}

func TestObsoleteTermsInEverySyntax(t *testing.T) {
	const deprecated, replacedBy = "http://www.w3.org/2002/07/owl#deprecated", oboIRI + "IAO_0100001"
	documents := inEverySyntax(true,
		annotated{"1", deprecated, "true"}, annotated{"1", replacedBy, "T:2"}, annotated{"2", "http://purl.org/dc/terms/isReplacedBy", "20"},
		annotated{"3", replacedBy, "20"}, annotated{"3", replacedBy, "21"},
		annotated{"4", replacedBy, "5"}, annotated{"5", replacedBy, "4"},
		annotated{"6", deprecated, "true"}, annotated{"6", oboInOwl + "consider", "T:7"},
		annotated{"21", oboInOwl + "hasAlternativeId", "T:7"},
		annotated{"8", replacedBy, "6"}, annotated{"8", replacedBy, "20"}, annotated{"20", deprecated, "false"})
	documents["tags.obo"] = "format-version: 1.4\n" + strings.NewReplacer("#", "\n[Term]\nid: T:", ";", "\n").Replace(
		"#1;is_obsolete: true;replaced_by: T:2 ! old#2;replaced_by: T:20#3;replaced_by: T:20;replaced_by: T:21#4;replaced_by: T:5#5;replaced_by: T:4"+
			"#6;is_obsolete: true;consider: T:7#21;alt_id: T:7#8;replaced_by: T:6;replaced_by: T:20#20;is_obsolete: false;")
	documents["flag.json"] = strings.Replace(documents["t.json"], `T_6", "type": "CLASS", "meta": {"basicPropertyValues": [{"pred": "`+deprecated+`", "val": "true"}]`,
		`T_6", "type": "CLASS", "meta": {"deprecated": true`, 1)
	eachReading(t, documents, func(t *testing.T, o *ontology.Ontology) {
		in := coalign.Input{Ontologies: []*ontology.Ontology{o}, Alignments: table(t,
			"T:1 U:1 = 1", "T:3 U:3 = 1", "T:4 U:4 = 1", "T:6 U:6 = 1", "U:7 "+oboIRI+"T_7 = 1", "T:8 U:8 = 1", "T:20 U:9 = 1", "T:1 U:2 = 1")}
		const want = "1[20] [] %[1]v 2, 3[20 21] [] false 1, 4[] [] false 1, 6[] [21] false 1, 7[21] [] %[1]v 1, 8[] [20 21] false 1"
		for _, in.ReplaceObsolete = range []bool{false, true} {
			repaired := repair(t, in, coalign.RepairOptions{})
			if got := describeObsolete(repaired.Obsolete); got != fmt.Sprintf(want, in.ReplaceObsolete) {
				t.Errorf("got  %s\nwant "+want, got, in.ReplaceObsolete)
			}
			if rows := repaired.Alignment.Correspondences; in.ReplaceObsolete != (rows[0].Source == "T:20" && rows[4].Target == oboIRI+"T_21") {
				t.Errorf("with ReplaceObsolete %v the rows are %s", in.ReplaceObsolete, rowsOf(rows))
			}
		}
		if first := in.Alignments[0].Correspondences[0]; first.Source != "T:1" {
			t.Errorf("the input now has %v", first)
		}
	})
}

func TestObsoleteTermsAreReplacedInWhatIsKeptOrRejected(t *testing.T) {
	o := parse(t, "t.obo", "[Term]\nid: T:1\nalt_id: T:2\n")
	in := coalign.Input{Ontologies: []*ontology.Ontology{o}, Alignments: table(t, "T:1 U:1 = 0.9", "T:1 U:2 = 0.5", "T:1 V:1 = 0.9"), ReplaceObsolete: true}
	wantKept(t, repair(t, in, coalign.RepairOptions{OneToOne: true, Keep: table(t, "T:2 U:2 = 1"), Reject: table(t, "T:2 V:1 = 1")}), "T:1 = U:2 0.5")
}
