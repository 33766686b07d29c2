package alignment_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/rdf/rdftest"
	"github.com/coalign/coalign/internal/syntax/rdf/rdfxml"
)

var shorten = strings.NewReplacer("<http://a/", "a:", "<http://b/", "b:", "<http://purl.obolibrary.org/obo/", "", "<http://www.w3.org/2001/XMLSchema#", "xsd:",
	"<http://www.w3.org/2002/07/owl#", "owl:", ">", "", "Object", "", "ValuesFrom", "", "IntersectionOf", "And")

// said words each correspondence with its expressions, or else its ends.
func said(a *alignment.Alignment) (all []string) {
	for _, c := range a.Correspondences {
		source, target := c.Expressions()
		if source == "" {
			source, target = "<"+c.Source+">", "<"+c.Target+">"
		}
		all = append(all, shorten.Replace(source)+" "+string(c.Relation)+" "+shorten.Replace(target))
	}
	return all
}

func wantSaid(t *testing.T, a *alignment.Alignment, want ...string) {
	t.Helper()
	if got := said(a); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestEDOAL(t *testing.T) {
	named := func(element, name string) string { return `<x:` + element + ` rdf:about="http://b/` + name + `"/>` }
	in := func(element string, content ...string) string {
		return "<x:" + element + ">" + strings.Join(content, "") + "</x:" + element + ">"
	}
	b, c, p, q, u := named("Class", "B"), named("Class", "C"), named("Relation", "p"), named("Relation", "q"), named("Property", "u")
	compare := func(element, path, comparator, value string) string {
		return in(element, in("onAttribute", path), `<x:comparator rdf:resource="http://ns.inria.org/edoal/1.0/#`+comparator+`"/>`, in("value", value))
	}
	within := func(path, quantifier string) string {
		return in("AttributeDomainRestriction", in("onAttribute", path), in(quantifier, b))
	}
	const count, value, five = "AttributeOccurenceRestriction", "AttributeValueRestriction", `<x:Literal x:string="5" x:type="http://www.w3.org/2001/XMLSchema#integer"/>`
	chain := in("Relation", in("compose", p, q))
	for _, test := range []struct{ relation, entity, want string }{
		{"=", in("Class", in("and", b, in("Class", in("not", c)))), "a:A = And(b:B ComplementOf(b:C))"},
		{">", in("Class", in("or", b, c)), "a:A > UnionOf(b:B b:C)"},
		{"=", in("Class", in("or", b, b)), "a:A = b:B"},
		{"=", within(p, "exists"), "a:A = Some(b:p b:B)"},
		{"=", within(p, "class"), "a:A = All(b:p b:B)"},
		{"=", within(chain, "all"), "a:A = All(b:p All(b:q b:B))"},
		{"=", within(in("Relation", in("inverse", chain)), "exists"), "a:A = Some(InverseOf(b:q) Some(InverseOf(b:p) b:B))"},
		{"=", within(in("Relation", in("or", p, q)), "exists"), "a:A = UnionOf(Some(b:p b:B) Some(b:q b:B))"},
		{"=", compare(count, in("Relation", in("and", p, in("RelationCoDomainRestriction", in("class", c)))), "greater-than", "0"), "a:A = Some(b:p b:C)"},
		{"=", compare(count, p, "greater-than", "2"), "a:A = MinCardinality(3 b:p)"},
		{"=", compare(count, u, "lower-than", five), "a:A = DataMaxCardinality(4 b:u)"},
		{"=", compare(count, chain, "equals", "0"), "a:A = ComplementOf(Some(b:p Some(b:q owl:Thing)))"},
		{"=", compare(value, p, "equals", named("Instance", "i")), "a:A = HasValue(b:p b:i)"},
		{"=", compare(value, in("Property", in("compose", p, u)), "equals", five), `a:A = Some(b:p DataHasValue(b:u "5"^^xsd:integer))`},
		{"=", compare(value, u, "lower-than", five), `a:A = DataSome(b:u DatatypeRestriction(xsd:integer xsd:maxExclusive "5"^^xsd:integer))`},
		{"=", in("Relation", in("inverse", p)), "a:A = InverseOf(b:p)"},
		{">", chain, "a:A > PropertyChain(b:p b:q)"},
		{"&lt;", chain, ""},
		{"=", in("Relation", in("and", p, q)), ""},
		{"=", in("Relation", in("transitive", p)), ""},
		{"=", compare(count, chain, "equals", "2"), ""},
		{"=", compare(count, p, "equals", "many"), ""},
		{"=", compare(value, p, "equals", five), ""},
		{"=", within(u, "exists"), ""},
		{"%", in("Class", in("or", b, c)), ""},
	} {
		a := mustRead(t, inCell(`<entity1 rdf:resource="http://a/A"/><entity2>`+test.entity+`</entity2><relation>`+test.relation+`</relation>`))
		output := write(t, a, alignment.RDF)
		if again := write(t, mustRead(t, output), alignment.RDF); again != output || strings.Count(output, "<Cell") != 1 {
			t.Errorf("%s is written as\n%s\nand then as\n%s", test.entity, output, again)
		}
		if test.want == "" {
			wantSaid(t, a)
			checkWarnings(t, a, "OWL 2 cannot say")
			continue
		}
		wantSaid(t, a, test.want)
		wantSaid(t, mustRead(t, output), test.want)
		checkWarnings(t, a)
	}

	a := mustRead(t, inCell(`<entity1>`+named("Relation", "r")+`</entity1><entity2>`+chain+`</entity2>`))
	checkWarnings(t, a, "only that the composition is the narrower")
	wantSaid(t, mustRead(t, write(t, a, alignment.Functional)), "PropertyChain(b:p b:q) < b:r")
	a = mustRead(t, inCell(`<entity1>`+p+`</entity1><entity2>`+in("RelationCoDomainRestriction", in("class", c))+`</entity2><relation>&lt;</relation>`))
	wantSaid(t, a, "Some(InverseOf(b:p) owl:Thing) < b:C")
}

func TestExpressionsFollowTheirEnds(t *testing.T) {
	a := mustRead(t, functional("EquivalentClasses(a:1 ObjectIntersectionOf(b:1 ObjectSomeValuesFrom(b:in b:T)))"))
	c := &a.Correspondences[0]
	c.Source, c.Target = c.Target, "http://a/2"
	wantSaid(t, a, "And(b:1 Some(b:in b:T)) = a:2")
	wantSaid(t, mustRead(t, write(t, a, alignment.TSV)), "b:1 > a:2")
}

func TestFormatsWithoutExpressionsWriteWhatFollows(t *testing.T) {
	a := mustRead(t, functional("EquivalentClasses(a:1 ObjectIntersectionOf(b:1 b:2 ObjectSomeValuesFrom(b:in b:T)))\nEquivalentClasses(a:2 ObjectUnionOf(b:1 b:3))\n"+
		"SubClassOf(a:3 ObjectSomeValuesFrom(b:in b:T))\nSubClassOf(a:4 ObjectUnionOf(b:1 b:2))\nSubClassOf(a:5 b:5)"))
	for _, format := range []alignment.Format{alignment.RDF, alignment.TSV, alignment.SSSOM} {
		wantSaid(t, mustRead(t, write(t, a, format)), "a:1 < b:1", "a:1 < b:2", "a:2 > b:1", "a:2 > b:3", "a:5 < b:5")
		if _, cut := a.Reduced(format); cut != 4 {
			t.Errorf("format %d cuts %d", format, cut)
		}
	}
}

var bridgeFormats = []alignment.Format{alignment.OWL, alignment.Functional, alignment.Turtle, alignment.SameAs}

func TestBridgesReadBack(t *testing.T) {
	a := mustRead(t, functional(`SubClassOf(Annotation(sssom:confidence "0.25") a:0 b:0)
		EquivalentClasses(Annotation(sssom:confidence "0.5") a:1 ObjectIntersectionOf(b:1 ObjectSomeValuesFrom(b:in b:T)))
		SubClassOf(Annotation(sssom:confidence "1e-9") ObjectUnionOf(b:2 b:3) ObjectComplementOf(a:2))
		SubObjectPropertyOf(Annotation(sssom:confidence "2") ObjectPropertyChain(a:p a:q) b:p)
		SubDataPropertyOf(a:u b:u) SameIndividual(a:i b:i) DisjointClasses(a:3 b:3)
		AnnotationAssertion(Annotation(sssom:confidence "0.75") skos:closeMatch a:4 b:4)`))
	confidences := func(a *alignment.Alignment) (all []float64) {
		for _, c := range a.Correspondences {
			all = append(all, c.Confidence)
		}
		return slices.Sorted(slices.Values(all))
	}
	for _, format := range bridgeFormats {
		back := mustRead(t, write(t, a, format))
		if !slices.Equal(confidences(back), confidences(a)) {
			t.Errorf("format %d reads back as %s", format, summary(back))
		}
		for _, want := range []string{"SubDataPropertyOf(", "SameIndividual(", "ObjectPropertyChain(", "ObjectComplementOf(", "urn:coalign:text:owl", "skos:closeMatch"} {
			if text := write(t, back, alignment.Functional); !strings.Contains(text, want) {
				t.Errorf("format %d loses %s:\n%s", format, want, text)
			}
		}
		checkWarnings(t, back)
		wantSaid(t, mustRead(t, write(t, a.With(nil), format)))
	}
}

func TestBridgeGoesByThePredicate(t *testing.T) {
	for predicate, want := range map[string]string{
		"=": "EquivalentClasses(", ">": "SubClassOf(obo:B_1 obo:A_1)", "skos:exactMatch": "EquivalentClasses(", "owl:sameAs": "SameIndividual(",
		"owl:equivalentProperty": "EquivalentObjectProperties(", "rdfs:subPropertyOf": "SubObjectPropertyOf(", "skos:relatedMatch": "AnnotationAssertion(skos:relatedMatch",
	} {
		a := mustRead(t, "A:1\tB:1\t"+predicate+"\n")
		if text := write(t, a, alignment.Functional); !strings.Contains(text, want) {
			t.Errorf("%s gives\n%s", predicate, text)
		}
		if text := write(t, a, alignment.SameAs); strings.Contains(text, "sameAs") != (predicate == "owl:sameAs") {
			t.Errorf("%s gives\n%s", predicate, text)
		}
	}
	a := mustRead(t, "subject_id\tpredicate_id\tobject_id\tsubject_type\nA:1\tskos:broadMatch\tB:1\tskos concept\n")
	if text := write(t, a, alignment.Functional); !strings.Contains(text, "AnnotationAssertion(skos:broadMatch obo:A_1 obo:B_1)") {
		t.Errorf("a concept gives\n%s", text)
	}
}

func TestWithTaxon(t *testing.T) {
	const text = "#curie_map:\n#  FISH: http://a/\n#  ALL: http://b/\nsubject_id\tpredicate_id\tobject_id\n" +
		"FISH:1\tsemapv:crossSpeciesExactMatch\tALL:1\nALL:2\tsemapv:crossSpeciesExactMatch\tFISH:2\n" +
		"FISH:3\tsemapv:crossSpeciesBroadMatch\tALL:3\nALL:4\tsemapv:crossSpeciesNarrowMatch\tFROG:4\n" +
		"FISH:5\tsemapv:crossSpeciesExactMatch\tFROG:5\nALL:6\tsemapv:crossSpeciesExactMatch\tALL:7\nFISH:8\tskos:exactMatch\tALL:8\n"
	taxa := []alignment.Option{alignment.WithTaxon("FISH", "NCBITaxon:1"), alignment.WithTaxon("FROG", "2")}
	want := []string{
		"a:1 = And(b:1 Some(RO_0002162 NCBITaxon_1))", "And(b:2 Some(RO_0002162 NCBITaxon_1)) = a:2",
		"a:3 < And(b:3 Some(RO_0002162 NCBITaxon_1))", "And(b:4 Some(RO_0002162 NCBITaxon_2)) > FROG_4",
		"a:5 semapv:crossSpeciesExactMatch FROG_5", "b:6 semapv:crossSpeciesExactMatch b:7", "a:8 = b:8",
	}
	a := mustRead(t, text, taxa...)
	wantSaid(t, a, want...)
	checkWarnings(t, a, "read as OBO PURLs", "both ends have a taxon", "neither end has a taxon")
	if got := write(t, a, alignment.SSSOM); got != text {
		t.Errorf("the rows come out as\n%s", got)
	}
	wantSaid(t, mustRead(t, write(t, a, alignment.TSV), append(taxa, alignment.WithTaxon("http://a/", "1"))...), want...)

	a.Correspondences[1].Relation, want[1] = alignment.Narrower, strings.Replace(want[1], "=", "<", 1)
	wantSaid(t, mustRead(t, write(t, a, alignment.SSSOM), taxa...), want...)
}

func TestWithPrefix(t *testing.T) {
	const rows = "subject_id\tpredicate_id\tobject_id\nA:1\tskos:exactMatch\tb:1\n"
	options := []alignment.Option{alignment.WithPrefix("A", "http://a/"), alignment.WithPrefix("b", "http://b/")}
	for _, text := range []string{
		rows, "#curie_map:\n#  A: http://elsewhere/\n" + rows, "source,target\nA:1,b:1\n", inCell("<entity1>A:1</entity1><entity2>b:1</entity2>"),
		"Prefix(A:=<http://elsewhere/>) Prefix(b:=<http://b/>) Ontology(EquivalentClasses(A:1 b:1))",
		"format-version: 1.4\n\n[Term]\nid: A:1\nequivalent_to: b:1\n",
	} {
		a := mustRead(t, text, options...)
		wantSaid(t, a, "a:1 = b:1")
		if got := write(t, a, a.Format); a.Format == alignment.SSSOM && got != text {
			t.Errorf("the rows come out as\n%s", got)
		}
	}
	wantSaid(t, mustRead(t, "Prefix(A:=<http://elsewhere/>) Prefix(b:=<http://b/>) Ontology(SubClassOf(b:1 ObjectSomeValuesFrom(A:p A:1)))", options...), "b:1 < Some(a:p a:1)")
}

func TestEDOALIsWrittenAsTheRDFThatTheAlignmentAPIAsksFor(t *testing.T) {
	const (
		align = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
		edoal = "http://ns.inria.org/edoal/1.0/#"
	)
	for _, level := range []string{"2EDOAL", "0"} {
		a := mustRead(t, `<rdf:RDF xmlns="`+align+`" xmlns:a="`+align+`" xmlns:e="`+edoal+`" xmlns:rdf="`+owl.NamespaceRDF+`"><Alignment><level>`+level+`</level>
			<onto1><Ontology rdf:about="urn:a"><formalism><Formalism a:name="SKOS" a:uri="urn:skos"/></formalism></Ontology></onto1><onto2>urn:b</onto2>
			<map><Cell><entity1><e:Class rdf:about="urn:a:A"/></entity1><entity2><e:Class><e:not><e:Class rdf:about="urn:b:B"/></e:not></e:Class></entity2></Cell></map>
			<map><Cell><entity1 rdf:resource="urn:a:p"/><entity2 rdf:resource="urn:b:p"/><relation>owl:equivalentProperty</relation></Cell></map></Alignment></rdf:RDF>`)
		output, triples := write(t, a, alignment.RDF), &rdftest.Graph{}
		if err := rdfxml.ParseStrict(strings.NewReader(output), "urn:base", triples, limits.Limits{}); err != nil {
			t.Fatalf("%v in\n%s", err, output)
		}
		for want, count := range map[string]int{
			align + `level> "2EDOAL"`: 1, align + "formalism>": 2, align + "name>": 2, align + "uri>": 2, align + "entity1>": 2, edoal + "Relation>": 2,
		} {
			if got := strings.Count(triples.String(), want); got != count {
				t.Errorf("%d triples have %s, want %d, in\n%s", got, want, count, triples)
			}
		}
	}
}
