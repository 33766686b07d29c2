package match_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coalign/coalign/match"
)

// labelled makes a concept of each of some lists of labels.
func labelled(prefix string, labels ...string) (turtle string) {
	for i, list := range labels {
		turtle += fmt.Sprintf(":%s%d a skos:Concept ; skos:prefLabel %s .\n", prefix, i+1, list)
	}
	return turtle
}

// checkNames takes pairs of labels, which must all be equal names or all be no candidates.
func checkNames(t *testing.T, equal bool, pairs ...[2]string) {
	t.Helper()
	for _, pair := range pairs {
		got := found(t, labelled("a", pair[0]), labelled("b", pair[1]), match.Options{WordNet: match.NoWordNet})
		if equal && got != "a1=b1/name" || !equal && got != "" {
			t.Errorf("%s and %s: found %q", pair[0], pair[1], got)
		}
	}
}

func TestWordsGoByTheirLanguage(t *testing.T) {
	checkNames(t, true, [][2]string{
		{`"Häuser"@de`, `"Haus"@deu`}, {`"Beitrag zur Konferenz"@de`, `"Konferenzbeiträge"@de`}, {`"bomen"@nl`, `"boom"@nl`},
		{`"chevaux de trait"@fr`, `"cheval de trait"@fr`}, {`"histoire de l'art"@fr`, `"histoire des arts"@fr`},
		{`"organizaciones"@es`, `"organización"@es-MX`}, {`"teatri romani"@it`, `"teatro romano"@it`},
		{`"научные статьи"@ru`, `"научная статья"@ru`}, {`"会议的主席"@zh`, `"会议主席"@zh`},
		{`"temples"@fr`, `"temple"@en`}, {`"Radio"@de`, `"radio"@it`},
	}...)
	checkNames(t, false, [][2]string{{`"vitamina E"@es`, `"vitamina"@es`}, {`"会议"@zh`, `"议会"@zh`}}...)
	for _, pair := range [][2]string{{`"puerto"@es`, `"puerta"@es`}, {`"organisateur"@fr`, `"organisation"@fr`}} {
		if got := found(t, labelled("a", pair[0]), labelled("b", pair[1]), match.Options{WordNet: match.NoWordNet}); strings.HasSuffix(got, "/name") {
			t.Errorf("%s is taken for a form of %s", pair[0], pair[1])
		}
	}
}

func TestUntaggedLabelsGoByThePrevailingLanguage(t *testing.T) {
	target := labelled("b", `"Haus"@de`)
	checkCases(t, []namingCase{
		{"by tags", labelled("a", `"Häuser"`, `"Baum"@de`, `"Weg"@de`), target, "a1=b1/name"},
		{"by function words", labelled("a", `"Häuser"`, `"Lehre der Farben"`, `"Ebbe und Flut"`, `"Recht auf Arbeit"`), target, "a1=b1/name"},
	})
}

func TestSharedLanguages(t *testing.T) {
	many := `"Zahnradbahn der Stadt"@de`
	for i := range 30 {
		many += fmt.Sprintf(`, "Aa%c%c"@a%c%c`, 'a'+i%26, 'a'+i/26, 'a'+i%26, 'a'+i/26)
	}
	checkCases(t, []namingCase{
		{"one of thirty", labelled("a", many), labelled("b", `"Zahnradbhan der Stadt"@de`), "a1=b1/words"},
		{"one of thirty that both sides have", labelled("a", many), labelled("b", `"Zahnradbhan der Stadt"@de`, strings.ReplaceAll(many[strings.Index(many, ",")+1:], `"Aa`, `"Oo`)), "a1=b1/words"},
		{"a false friend", labelled("a", `"Gift"@de, "poison"@en`), labelled("b", `"gift"@en`), ""},
		{"a scientific name", labelled("a", `"Quercus"@lat, "oak"@en`), labelled("b", `"Quercus"@en`), "a1=b1/name"},
		{"a homonym in one language", labelled("a", `"bank"@en, "Ufer"@de, "rive"@fr`),
			labelled("b", `"bank"@en, "Geldhaus"@de, "banque"@fr`, `"bank"@en, "Ufer"@de, "rive"@fr`), "a1=b2/name"},
	})
}

func TestSignsTellNamesApart(t *testing.T) {
	checkNames(t, false, [][2]string{
		{`"CD4+"`, `"CD4-"`}, {`"activated CD4+ T cell"`, `"activated CD4- T cell"`}, {`"CD4+ CD8- cell"`, `"CD4- CD8+ cell"`},
		{`"CD4-positive helper cell"`, `"CD4-negative helper cell"`}, {`"Na+"`, `"Na"`}, {`"Fe2+ transport"`, `"Fe3+ transport"`},
		{`"(+)-camphor"`, `"(-)-camphor"`}, {`"camphor (+)"`, `"camphor"`}, {`"3' untranslated region"`, `"5' untranslated region"`},
		{`"C"`, `"C++"`}, {`"C# compiler"`, `"C++ compiler"`},
	}...)
	checkNames(t, true, [][2]string{
		{`"CD4+ T cell"`, `"CD4-positive T-cell"`}, {`"Cl⁻"`, `"Cl(-)"`}, {`"5′-end"`, `"5 prime end"`}, {`"C++"`, `"CPlusPlus"`},
		{`"pre- and postnatal care"`, `"pre and postnatal care"`}, {`"Graves' disease"`, `"Graves disease"`},
	}...)
	const alike = `rdfs:comment "A white blood cell that matures in the thymus" ; skos:altLabel "T cell"`
	checkCases(t, []namingCase{{"all else alike", classes(`C_001 rdfs:label "CD4+ cell" ; ` + alike), classes(`C_001 rdfs:label "CD4- cell" ; ` + alike), ""}})
	checkCases(t, []namingCase{{"an IRI without the sign", classes(`CD4_cell rdfs:label "CD4+ cell"`), classes(`CD4_cell rdfs:label "CD4- cell"`), ""}})
}

func TestSymbolsAndAbbreviations(t *testing.T) {
	checkNames(t, false, [2]string{`"Co"`, `"CO"`}, [2]string{`"mercury (planet)"`, `"planet"`})
	checkNames(t, true, [][2]string{
		{`"pH"`, `"PH"`}, {`"DNA"`, `"dna"`}, {`"scanning electron microscope (SEM)"`, `"SEM"`}, {`"SEM (scanning electron microscope)"`, `"scanning electron microscope"`},
	}...)
	checkCases(t, []namingCase{
		{"a label in lower case", classes(`CO rdfs:label "co"`), classes(`Co`), ""},
		{"a symbol", classes(`Cobalt :chemicalSymbol "Co"`), classes(`Co | CO`), "Cobalt=Co/name"},
		{"a symbol in a restriction", `:hasSymbol a owl:DatatypeProperty .` + classes(`Iron rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :hasSymbol ; owl:hasValue "Fe" ]`),
			classes(`Fe`), "Iron=Fe/name"},
		{"one letter for two things", classes(`Entropy :symbol "S"`), classes(`Sulfur :symbol "S"`), ""},
		{"a property known by its label", `:P_00017 a owl:AnnotationProperty ; rdfs:label "short name" .` + classes(`Television :P_00017 "telly"`), classes(`Telly`), "Television=Telly/name"},
	})
}

func TestAShortCommentNamesAnEntityWithoutAName(t *testing.T) {
	checkCases(t, []namingCase{
		{"short", classes(`C_001 rdfs:comment "Heart valve."`), classes(`HeartValve`), "C_001=HeartValve/name"},
		{"beside a name", classes(`Lung rdfs:comment "Organ"`), classes(`Organ`), ""},
		{"a stock remark", classes(`C_001 rdfs:comment "Draft" | C_002 rdfs:comment "Draft"`), classes(`Draft`), ""},
	})
}

func TestAnOntologyThatHasBothNamesTellsThemApart(t *testing.T) {
	source, target := classes(`Alcohol | Phenols rdfs:subClassOf :Alcohol | Phenol`), classes(`Alcohol | Phenol rdfs:subClassOf :Alcohol`)
	m, err := match.New(parse(t, "s", source), parse(t, "t", target), match.Options{WordNet: match.NoWordNet})
	if err != nil {
		t.Fatal(err)
	}
	found, err := m.Equivalences(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	// The plural stays a candidate, for a match that is many-to-many.
	if c := found.Correspondences; len(c) != 3 || !strings.HasSuffix(c[2].Source, "#Phenols") || c[2].Confidence >= c[1].Confidence {
		t.Errorf("found %v", c)
	}
}
