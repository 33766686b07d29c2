package review

import (
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/testkit/synthetic"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/ontology"
)

// BenchmarkAcknowledgement rejects ten rows a second, as the page sends them, while the solver is at work on those before.
// It times each from the request to the answer that it is on disk. Run it with -benchtime 100x.
func BenchmarkAcknowledgement(b *testing.B) {
	b.Run("OTMapOnto", func(b *testing.B) {
		folder := testenv.Data(b, "fma-nci")
		timeAcknowledgements(b, repairOf(b, folder+"/systems/OTMapOnto-2021.rdf", folder+"/fma.owl", folder+"/nci.owl"), 0)
	})
	for name, decided := range map[string]int{"100000": 0, "100000-all-decided": 100_000} {
		b.Run(name, func(b *testing.B) {
			pair := synthetic.NewPair(1, synthetic.Terminology(1, 120_000))
			in := coalign.Input{
				Ontologies: []*ontology.Ontology{(*ontology.Ontology)(document.New(pair.Original)), (*ontology.Ontology)(document.New(pair.Copy))},
				Alignments: []*alignment.Alignment{pair.Alignment(100_000, 0.05)},
			}
			timeAcknowledgements(b, repairOn(in), decided)
		})
	}
}

func timeAcknowledgements(b *testing.B, repair curation.Repair, decidedBefore int) {
	tab := serve(b, newFile(b), repair.Open)
	var doubts []edit
	for row := range decidedBefore {
		doubts = append(doubts, say(row, decisions.Unsure))
	}
	start := time.Now()
	tab.send(http.StatusOK, decided, doubts...)
	bulk := time.Since(start)
	var waits []time.Duration
	for row := 0; b.Loop(); row += 37 {
		time.Sleep(time.Second / 10)
		start := time.Now()
		tab.send(http.StatusOK, decided, say(row%tab.review.subject.Given, decisions.Reject))
		waits = append(waits, time.Since(start))
	}
	slices.Sort(waits)
	b.ReportMetric(0, "ns/op")
	for unit, wait := range map[string]time.Duration{"ms-median": waits[len(waits)/2], "ms-longest": waits[len(waits)-1], "ms-bulk": bulk} {
		b.ReportMetric(wait.Seconds()*1000, unit)
	}
}

// BenchmarkDecision times a decision together with the new optimum. It keeps and clears each removed correspondence in turn.
func BenchmarkDecision(b *testing.B) {
	for _, system := range []string{"Aroma-2011", "CSA-2011", "Lily-2018", "LogMapLt-2018", "MaasMtch-2011"} {
		b.Run(system, func(b *testing.B) {
			anatomy := testenv.Data(b, "anatomy")
			tab := serve(b, newFile(b), repairOf(b, anatomy+"/systems/"+system+".rdf", anatomy+"/mouse.owl", anatomy+"/human.owl").Open)
			removals := slices.DeleteFunc(tab.State.Removals, func(r page.Removal) bool { return len(r.Against) == 0 })
			for i := 0; b.Loop(); i++ {
				tab.post(http.StatusOK, "decide", say(removals[i/2%len(removals)].Row, []decisions.Decision{decisions.Keep, decisions.Clear}[i%2]))
			}
		})
	}
}
