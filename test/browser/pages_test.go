package browser

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestReports(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	coalignRun(t, 0, "repair "+example+" --report repair.html")
	b.openFile("repair.html")
	b.see("header", "Coherent and optimal", "covers every axiom", "kept of 6")
	b.see("#count", "2 correspondences")
	b.see("#detail svg", "journalconference", "disjoint", "unsatisfiable", "removed", "kept")
	b.see("#detail", "DisjointWith", "conference.owl:")
	b.press("j")
	b.see("#detail svg", "written by", "property")
	b.click("#filter-all")
	b.see("#count", "6 correspondences")
	b.search("PAPER review")
	b.see("#count", "1 correspondence")
	b.see("#detail h2", "Review journal = paper review conference")

	coalignRun(t, exitIncoherent, "check "+example+" --report check.html")
	b.openFile("check.html")
	b.see("header", "Incoherent", "6 of 12 classes")
	b.see("#detail", "Root cause 1", "in conflict", "Unsatisfiable classes")

	coalignRun(t, 0, "match journal.ofn conference.owl -a matched.tsv --top-k 1 --report match.html")
	b.openFile("match.html")
	b.see("header", "coalign match", "among the candidates")
	b.search("article\r")
	b.see("#detail", "not among the best 1")

	stderr := coalignRun(t, 0, "repair "+example+" --weaken --logic el --report weakened.html")
	wantIn(t, stderr, "weakened")
	b.openFile("weakened.html")
	b.see("#filter-all", "6")
	b.click("#filter-weakened")
	b.see("#detail", "weakened", "is kept.")
	b.wantQuiet(4)
}

func TestPagesNeedNoOntology(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	if err := os.WriteFile("hub.tsv", []byte("AA:2\tHUB:7\t=\t0.9\nBB:1\tHUB:7\t=\t0.9\nAA:3\tHUB:7\t=\t0.8\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	const hub = "-a hub.tsv --no-new-equivalences"
	coalignRun(t, exitIncoherent, "check "+hub+" --report check.html")
	b.openFile("check.html")
	b.see("header", "Constraints violated", "1 correspondence breaks --no-new-equivalences")
	b.see("#detail h2", "AA:3 = HUB:7")
	b.see("#detail svg", "AAHUB", "made equivalent", "violation")
	b.wantQuiet(1)

	b.open(startReview(t, hub).address)
	b.click("#filter-removed")
	b.see("#detail svg", "AAHUB", "made equivalent", "removed")
	b.press("y")
	b.see("#change", "Pinned AA:3 = HUB:7", "Cost 0.1")
}

func TestALongListScrolls(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	var rows strings.Builder
	for i := range 150_000 {
		fmt.Fprintf(&rows, "urn:a:%d\turn:b:%d\t=\t0.1\n", i, i)
	}
	if err := os.WriteFile("long.tsv", []byte(rows.String()), 0o644); err != nil {
		t.Fatal(err)
	}
	coalignRun(t, 0, "repair "+example+" -a long.tsv -o out.tsv --report long.html")
	b.openFile("long.html")
	b.see("#warnings", "150,000 correspondences have an entity that is in none")
	b.click("#filter-undeclared")
	b.press(kb.End)
	b.see("#rows [aria-selected=true]", "149999")
	if shown, err := chromedp.Run(b.ctx, chromedp.Evaluate[int]("document.querySelectorAll('#rows > *').length")); err != nil || shown > 50 {
		t.Errorf("%d rows are in the document (%v)", shown, err)
	}
	b.wantQuiet(1)
}

func TestLabelsShowAsText(t *testing.T) {
	const markup = `</script><script>console.log(1)</script><!--<img src=x onerror=console.log(2)>{{data}}`
	b := startBrowser(t)
	inExampleFolder(t)
	journal := strings.Replace(contentOf(t, "journal.ofn"), "DisjointClasses", `AnnotationAssertion(rdfs:label :Review "`+markup+"\u2028\u202eend\")\nDisjointClasses", 1)
	matched := contentOf(t, "matched.tsv") + "javascript:console.log(3)\turn:x:\u202ey\t=\t0.1\n"
	for name, content := range map[string]string{"journal.ofn": journal, "matched.tsv": matched} {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	look := func() {
		t.Helper()
		b.see("#detail svg", markup)
		b.see("#detail h2", markup, "end")
		b.see("#rows", markup)
		b.click("#filter-undeclared")
		b.see("#detail", "javascript:console.log(3)")
		const intact = `document.scripts.length === 2 && !document.querySelector('a, img') && !/[\u202e\u2028]/.test(document.body.innerText)`
		if ok, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](intact)); !ok {
			t.Errorf("a label has become more than text (%v)", err)
		}
	}
	coalignRun(t, 0, "repair "+example+" --report r.html")
	b.openFile("r.html")
	look()
	b.wantQuiet(1)

	b.open(startReview(t, example).address)
	b.click("#filter-removed")
	look()
	b.wantNoComplaint()
}
