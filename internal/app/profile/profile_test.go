package profile_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/app/profile"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

const prefixes = `@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .
@prefix obo: <http://purl.obolibrary.org/obo/> . @prefix a: <http://a.example/#> . @prefix b: <http://b.example/#> .
`

const first = prefixes + `
a:A_001 a owl:Class ; rdfs:label "valves of the heart" ; obo:IAO_0000115 "A valve <b>in</b> it." ; oio:hasExactSynonym "cardiac valve"@en ;
  oio:hasDbXref "FMA:7110" ; rdfs:subClassOf a:Organ .
a:Organ a owl:Class . a:Mitral a owl:Class ; rdfs:subClassOf a:A_001 .
a:Old a owl:Class ; rdfs:label "old valve" ; owl:deprecated true ; obo:IAO_0100001 a:A_001 .
a:hasPart a owl:ObjectProperty ; rdfs:domain a:Organ .
a:mine a owl:NamedIndividual , a:Organ ; rdfs:label "Sjögren's heart" .
a:Pump a skos:Concept ; skos:prefLabel "pump"@en ; skos:altLabel "Pumpe"@de ; skos:definition "It moves fluid." ; skos:broader a:Device .
a:Device a skos:Concept ; skos:prefLabel "device"@en .
`

const second = prefixes + `
b:HeartValve a owl:Class ; oio:hasRelatedSynonym "valvula cordis" ; rdfs:subClassOf b:BodyPart .
b:BodyPart a owl:Class . b:HeartValveLeaflet a owl:Class . b:Heart a owl:Class ; rdfs:comment "It beats." .
b:Gone a owl:Class ; rdfs:label "heart" ; owl:deprecated true .
b:heartOf a owl:ObjectProperty . b:SjogrenHearts a owl:NamedIndividual .
`

const a, b = "http://a.example/#", "http://b.example/#"

func read(t testing.TB, rows string, texts ...string) (in coalign.Input) {
	t.Helper()
	for i, text := range texts {
		o, err := ontology.Read(fmt.Sprintf("o%d.ttl", i), strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		in.Ontologies = append(in.Ontologies, o)
	}
	given, err := alignment.Read("rows", strings.NewReader(rows))
	if err != nil {
		t.Fatal(err)
	}
	in.Alignments = append(in.Alignments, given)
	return in
}

func open(t testing.TB, rows string, texts ...string) (*profile.Index, []alignment.Correspondence) {
	t.Helper()
	in := read(t, rows, texts...)
	repaired, err := coalign.Repair(t.Context(), in, coalign.RepairOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return profile.NewIndex(in.Ontologies, &repaired.Report, in.Alignments[0].Correspondences...), in.Alignments[0].Correspondences
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

const table = "source\ttarget\twho\tempty\na:A_001\tb:HeartValve\tme\t\n"

func TestCompareDescribesEachKindOfEntity(t *testing.T) {
	x, rows := open(t, table, first, second)
	detail := x.Compare(rows[0])
	expect(t, "class", detail.Source, page.Entity{
		Mention: page.Mention{IRI: a + "A_001", Label: "valves of the heart"}, Kind: "class", Definitions: []string{"A valve <b>in</b> it."},
		Synonyms: []page.Synonym{{Text: "cardiac valve", Scope: "exact", Language: "en"}}, References: []string{"FMA:7110"},
		Parents: []page.Mention{{IRI: a + "Organ", Label: "Organ"}}, Children: []page.Mention{{IRI: a + "Mitral", Label: "Mitral"}},
	})
	expect(t, "shared", detail.Shared, []string{"heart", "valve", "valves"})
	expect(t, "columns", detail.Columns, [][2]string{{"who", "me"}})

	compare := func(source, target string) page.Detail {
		return x.Compare(alignment.Correspondence{Source: a + source, Target: b + target})
	}
	detail = compare("Old", "Nowhere")
	expect(t, "replacement", detail.Source.ReplacedBy, []page.Mention{{IRI: a + "A_001", Label: "valves of the heart"}})
	expect(t, "obsolete", detail.Source.Obsolete, true)
	expect(t, "unknown", detail.Target, page.Entity{Mention: page.Mention{IRI: b + "Nowhere", Label: "Nowhere"}})
	detail = compare("hasPart", "heartOf")
	expect(t, "property", detail.Source.Kind, "object property")
	expect(t, "domain", detail.Fields[0].Source, page.Values{Name: "domain", Values: []string{"Organ"}})
	detail = compare("mine", "SjogrenHearts")
	expect(t, "individual", detail.Source.Kind+" "+detail.Source.Parents[0].Label, "individual Organ")
	expect(t, "spellings", detail.Shared, []string{"heart", "hearts", "sjogren", "sjögren"})
	expect(t, "concept", compare("Pump", "Heart").Source, page.Entity{
		Mention: page.Mention{IRI: a + "Pump", Label: "pump"}, Kind: "concept", Definitions: []string{"It moves fluid."},
		Synonyms: []page.Synonym{{Text: "Pumpe", Scope: "exact", Language: "de"}}, Parents: []page.Mention{{IRI: a + "Device", Label: "device"}},
	})
}

func TestManyChildrenAreCountedAndTheMappedOnesListed(t *testing.T) {
	var more strings.Builder
	for i := range 100 {
		fmt.Fprintf(&more, "b:Part%03d a owl:Class ; rdfs:subClassOf b:HeartValve .\n", i)
	}
	x, rows := open(t, table+"a:Mitral\tb:Part099\t\t\n", first, second+more.String())
	e := x.Compare(rows[0]).Target
	if e.MoreChildren == 0 || len(e.Children)+e.MoreChildren != 100 || !slices.Contains(e.Children, page.Mention{IRI: b + "Part099", Label: "Part099"}) {
		t.Errorf("%v and %d more", e.Children, e.MoreChildren)
	}
}

func TestAComplexCellHasItsPrincipalEntitiesAndItsExtensions(t *testing.T) {
	x, rows := open(t, `<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment#" xmlns:x="http://x.example/"
  xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://ns.inria.org/edoal/1.0/#"><Alignment><map><Cell x:by="me">
<entity1><e:Class rdf:about="`+a+`Mitral"/></entity1>
<entity2><e:Class><e:and rdf:parseType="Collection"><e:Class rdf:about="`+b+`HeartValve"/><e:Class rdf:about="`+b+`Heart"/></e:and></e:Class></entity2>
<relation>=</relation><measure>1</measure><x:note xml:lang="en">a &lt; b</x:note><x:see rdf:resource="http://x.example/1"/>
</Cell></map></Alignment></rdf:RDF>`, first, second)
	detail := x.Compare(rows[0])
	expect(t, "kinds", detail.Source.Kind+" "+detail.Target.Kind, "class class")
	expect(t, "columns", detail.Columns, [][2]string{{"by", "me"}, {"note", "a < b"}, {"see", "http://x.example/1"}})
}

func found(x *profile.Index, query, counterpart string, most int) string {
	return strings.Join(prose.Map(x.Search(query, counterpart, most), func(h page.Hit) string { return h.IRI[strings.LastIndexAny(h.IRI, "#/")+1:] }), " ")
}

func TestACuratedSetGoesByItsRows(t *testing.T) {
	x, rows := open(t, "#curie_map:\n#  X: http://x.example/X_\n#  Y: http://y.example/Y_\n"+
		"subject_id\tsubject_label\tpredicate_id\tobject_id\tobject_label\tcomment\n"+
		"X:1\trenal tumours\tskos:exactMatch\tY:1\tkidney tumor\tsure\nX:2\tlung tumour\tskos:exactMatch\tY:2\tlung tumor\t\n")
	detail := x.Compare(rows[0])
	expect(t, "source", detail.Source, page.Entity{Mention: page.Mention{IRI: "http://x.example/X_1", Label: "renal tumours"}})
	expect(t, "shared", detail.Shared, []string{"tumor", "tumours"})
	expect(t, "last column", detail.Columns[len(detail.Columns)-1], [2]string{"comment", "sure"})
	expect(t, "by label", found(x, "lung", "X:1", 5), "Y_2")
	expect(t, "a new term", found(x, "Y:77", "X:1", 5), "Y_77")
}

func TestSearch(t *testing.T) {
	x, _ := open(t, table, first, second)
	for _, c := range []struct{ query, counterpart, want string }{
		{"heart", a + "Organ", "Heart HeartValve HeartValveLeaflet Gone"},
		{"valves of the heart", "a:Organ", "HeartValve HeartValveLeaflet"},
		{"hea val", a + "Organ", "HeartValve HeartValveLeaflet"},
		{"aortic valve leaflet", a + "Organ", "HeartValveLeaflet"},
		{"heart", a + "hasPart", "heartOf"},
		{"heart", a + "mine", "SjogrenHearts"},
		{"valve", b + "Heart", "A_001 Old"},
		{"cordis", "", "HeartValve"},
		{"A_001", "", "A_001"},
		{"Heart_002", "", ""},
		{"b:Heart", "", "Heart"},
		{b + "Heart", a + "Organ", "Heart"},
		{b + "Heart", b + "BodyPart", ""},
		{b + "Missing", "", ""},
		{" ", "", ""},
		{"?!", "", ""},
	} {
		expect(t, c.query+" for "+c.counterpart, found(x, c.query, c.counterpart, 10), c.want)
	}
	expect(t, "bounded", found(x, "heart", a+"Organ", 2), "Heart HeartValve")
	expect(t, "synonym", x.Search("cordis", "", 1)[0].Note, "valvula cordis")
	expect(t, "definition", x.Search("b:Heart", "", 1)[0].Note, "It beats.")
}

func TestUseDuringRepairs(t *testing.T) {
	in := read(t, table+"a:Mitral\tb:Heart\t\t\n", first, second+"b:Heart owl:disjointWith b:HeartValve .")
	review, rows := coalign.NewReview(in, coalign.RepairOptions{}), in.Alignments[0].Correspondences
	repaired, err := review.Repair(t.Context(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	x := profile.NewIndex(in.Ontologies, &repaired.Report, rows...)
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			for range 20 {
				expect(t, "kind", x.Compare(rows[0]).Source.Kind, "class")
				expect(t, "hit", found(x, "cordis", rows[0].Source, 1), "HeartValve")
			}
		})
	}
	defer readers.Wait()
	added := alignment.Correspondence{Source: a + "New", Target: b + "BodyPart", Relation: alignment.Equivalent}
	for _, keep := range [][]alignment.Correspondence{rows[:1], rows[1:], {added}} {
		if repaired, err = review.Repair(t.Context(), keep, nil); err != nil {
			t.Fatal(err)
		} else if _, err := repaired.Explain(t.Context(), repaired.Removed[0]); err != nil {
			t.Fatal(err)
		}
	}
}

// BenchmarkSearch is over 300,000 classes, each with a label and a synonym of four words.
func BenchmarkSearch(bench *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	zipf, syllables := rand.NewZipf(random, 1.1, 1, 20_000), strings.Fields("ba co di fu ga he ki lo mu na po ra se ti")
	name := func() (name string) {
		for range 4 {
			for n := int(zipf.Uint64()) + len(syllables); n > 0; n /= len(syllables) {
				name += syllables[n%len(syllables)]
			}
			name += " "
		}
		return name
	}
	var classes strings.Builder
	for i := range 300_000 {
		fmt.Fprintf(&classes, "b:B_%07d a owl:Class ; rdfs:label %q ; oio:hasExactSynonym %q .\n", i, name(), name())
	}
	x, _ := open(bench, table, first, second+classes.String())
	x.Search("b", "", 1)
	for _, query := range []string{"b", "baco", "b c d f g h", "dico fuc", "B_0001234"} {
		bench.Run(query, func(bench *testing.B) {
			for bench.Loop() {
				if len(x.Search(query, a+"Organ", 20)) == 0 {
					bench.Fatal("nothing was found")
				}
			}
		})
	}
}
