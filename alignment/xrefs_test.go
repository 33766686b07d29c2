package alignment_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

var xrefNoise = regexp.MustCompile(`<?http://[^ >]*[/#]([^ >]*)>?`)

// xrefRows lists, in sorted order and by local names, what an ontology's cross-references say.
func xrefRows(o *ontology.Ontology, prefixes []string, options []alignment.Option) string {
	own, err := alignment.FromXrefs([]*ontology.Ontology{o}, prefixes, options...)
	if err != nil {
		return strings.TrimPrefix(err.Error(), o.File()+": ")
	}
	var rows []string
	for _, c := range own[0].Correspondences {
		source, target := c.Expressions()
		row := fmt.Sprint(cmp.Or(source, c.Source), " ", c.Relation, " ", cmp.Or(target, c.Target))
		rows = append(rows, strings.NewReplacer("ObjectIntersectionOf", "and", "ObjectSomeValuesFrom", "some").Replace(xrefNoise.ReplaceAllString(row, "$1")))
	}
	slices.Sort(rows)
	return strings.Join(rows, "; ")
}

func TestXrefsAreReadByWhatSaysMost(t *testing.T) {
	const partOf = "\n[Typedef]\nid: within\nxref: BFO:0000050\n"
	const genus = "treat-xrefs-as-genus-differentia: CL within TX:7"
	taxon := []alignment.Option{alignment.WithTaxon("Z", "7955")}
	for name, c := range map[string]struct {
		header, clauses, want string
		prefixes              []string
		options               []alignment.Option
	}{
		"plain":    {clauses: "xref: CL:1 \"a cell\"\nxref: MESH:D01", want: "Z_1 = CL_1; Z_1 = MESH_D01"},
		"idspace":  {header: "idspace: CL http://e.org/cell", clauses: "xref: CL:1", want: "Z_1 = cell1"},
		"prefix":   {clauses: "xref: CL:1", options: []alignment.Option{alignment.WithPrefix("CL", "http://e.org/cell")}, want: "Z_1 = cell1"},
		"no terms": {clauses: "xref: PMID:1\nxref: https://e.org/x\nxref: Wikipedia:Cell\nxref: A B:1\nxref: Z:1\nxref: CL:1", want: "Z_1 = CL_1"},
		"obsolete": {clauses: "xref: CL:1\n[Term]\nid: Z:2\nxref: CL:2\nis_obsolete: true", want: "Z_1 = CL_1"},
		"picked":   {clauses: "xref: CL:1\nxref: CLO:1\nproperty_value: skos:broadMatch CL:2", prefixes: []string{"CL"}, want: "Z_1 < CL_2; Z_1 = CL_1"},
		"skos": {
			header:  "idspace: skos http://www.w3.org/2004/02/skos/core#",
			clauses: "xref: CL:1\nproperty_value: skos:narrowMatch CL:1\nproperty_value: skos:closeMatch \"CL:2\" xsd:string", want: "Z_1 > CL_1; Z_1 closeMatch CL_2",
		},
		"qualified": {
			clauses: "xref: A:1 {source=\"A:9\", source=\"MONDO:equivalentTo\"}\nxref: A:2 {source=\"MONDO:relatedTo\"}\nxref: A:3 {source=\"MONDO:mondoIsNarrowerThanSource\"}\nxref: A:4",
			want:    "Z_1 < A_3; Z_1 = A_1; Z_1 hasDbXref A_4; Z_1 relatedMatch A_2",
		},
		"overridden": {clauses: "xref: CL:1", options: []alignment.Option{alignment.WithPredicate("oboInOwl:hasDbXref", "<")}, want: "Z_1 < CL_1"},
		"simple macros": {
			header:  "treat-xrefs-as-equivalent: A\ntreat-xrefs-as-is_a: B\ntreat-xrefs-as-has-subclass: C ! a comment",
			clauses: "xref: A:1\nxref: B:1\nxref: C:1", want: "Z_1 < B_1; Z_1 = A_1; Z_1 > C_1",
		},
		"relationship":     {header: "treat-xrefs-as-relationship: CL within", clauses: "xref: CL:1", want: "Z_1 < some(BFO_0000050 CL_1)"},
		"genus":            {header: genus, clauses: "xref: CL:1", want: "Z_1 = and(CL_1 some(BFO_0000050 TX_7))"},
		"reverse genus":    {header: "treat-xrefs-as-reverse-genus-differentia: CL in_taxon TX:7", clauses: "xref: CL:1", want: "and(Z_1 some(RO_0002162 TX_7)) = CL_1"},
		"taxon":            {clauses: "xref: CL:1", options: taxon, want: "Z_1 = and(CL_1 some(RO_0002162 NCBITaxon_7955))"},
		"taxon over macro": {header: genus, clauses: "xref: CL:1", options: taxon, want: "Z_1 = and(CL_1 some(RO_0002162 NCBITaxon_7955))"},
		"two species":      {clauses: "xref: MA:1", options: append(taxon, alignment.WithTaxon("MA", "10090")), want: "Z_1 crossSpeciesExactMatch MA_1"},
		"none":             {clauses: "xref: PMID:1", want: "no ontology has a cross-reference or a SKOS mapping to a term"},
		"misspelt prefix":  {clauses: "xref: CL:1", prefixes: []string{"CL", "LC"}, want: `no ontology has a cross-reference with the prefix "LC"`},
		"short macro": {
			header: "treat-xrefs-as-relationship: CL", clauses: "xref: CL:1",
			want: `expected a prefix, then a relation after treat-xrefs-as-relationship, found "CL"`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			o, err := ontology.Read("z.obo", strings.NewReader("ontology: z\n"+c.header+"\n[Term]\nid: Z:1\n"+c.clauses+partOf))
			for _, format := range []ontology.Format{ontology.Turtle, ontology.Functional, ontology.RDFXML, ontology.Functional} {
				if err != nil {
					t.Fatal(err)
				}
				if got := strings.ReplaceAll(xrefRows(o, c.prefixes, c.options), "https://w3id.org/semapv/vocab/", ""); got != c.want {
					t.Errorf("%s: got %s, want %s", o.File(), got, c.want)
				}
				var text strings.Builder
				if err := o.Write(&text, format); err != nil {
					t.Fatal(err)
				}
				o, err = ontology.Read(fmt.Sprint("format", format), strings.NewReader(text.String()))
			}
		})
	}
}

func TestXrefsNeedTheAnnotations(t *testing.T) {
	o, err := ontology.Read("z.obo", strings.NewReader("[Term]\nid: Z:1\nxref: CL:1\n"), ontology.LogicOnly())
	if err != nil {
		t.Fatal(err)
	}
	if got := xrefRows(o, nil, nil); !strings.Contains(got, "LogicOnly") {
		t.Errorf("got %s", got)
	}
}
