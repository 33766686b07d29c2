package page_test

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/ontology"
)

func TestAReportThatIsCutShortSaysSo(t *testing.T) {
	ontologies, err := ontology.LoadAll(t.Context(), []string{"../../../testdata/journal.ofn", "../../../testdata/conference.owl"})
	if err != nil {
		t.Fatal(err)
	}
	matched, err := alignment.Load("../../../testdata/matched.tsv")
	if err != nil {
		t.Fatal(err)
	}
	repaired, err := coalign.Repair(t.Context(), coalign.Input{Ontologies: ontologies, Alignments: []*alignment.Alignment{matched}}, coalign.RepairOptions{})
	if err != nil {
		t.Fatal(err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	p, warning, err := page.OfRepair(ended, repaired, page.Summary{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if o := p.State.(page.Outcome); !strings.Contains(warning, "only 0 of 2 conflicts") || o.Claims[0] != warning || len(o.Removals) != 2 {
		t.Errorf("got %q and %+v", warning, o)
	}
}

func TestComplexCorrespondencesAreShownWhole(t *testing.T) {
	const prefix = "Prefix(:=<urn:x#>) Prefix(f:=<urn:fish#>) Ontology("
	o, errOntology := ontology.Read("o.ofn", strings.NewReader(prefix+"Declaration(Class(f:A)) Declaration(Class(:Frog)) DisjointClasses(:U ObjectSomeValuesFrom(:in :Fish)))"))
	bridge, errBridge := alignment.Read("bridge.ofn", strings.NewReader(prefix+`
		EquivalentClasses(f:A ObjectIntersectionOf(:U ObjectSomeValuesFrom(:in :Frog)))
		EquivalentClasses(f:A ObjectIntersectionOf(:U ObjectSomeValuesFrom(:in :Fish))))`))
	if errOntology != nil || errBridge != nil {
		t.Fatal(errOntology, errBridge)
	}
	repaired, err := coalign.Repair(t.Context(), coalign.Input{Ontologies: []*ontology.Ontology{o}, Alignments: []*alignment.Alignment{bridge}}, coalign.RepairOptions{})
	if err != nil {
		t.Fatal(err)
	}
	p, _, err := page.OfRepair(t.Context(), repaired, page.Summary{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	table, _ := json.Marshal(p.Table)
	drawn := p.State.(page.Outcome).Removals[0].Explanation
	if len(p.Table.Rows()) != 2 || !strings.Contains(string(table), "some Frog") || drawn.Nodes[drawn.Links[0].To].Label != "U and (in some Fish)" {
		t.Errorf("got %s and %+v", table, drawn)
	}
}
