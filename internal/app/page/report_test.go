package page_test

import (
	"context"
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
