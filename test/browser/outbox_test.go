package browser

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// savedDecisions lists the names and the decision of each row that the page marks as saved.
func (b *browser) savedDecisions() []string {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(1280, 4000)) // so that all are in the document
	b.click("#filter-decided")
	b.see("#rows > [aria-setsize='"+strings.Fields(b.texts("#count")[0])[0]+"']", "=")
	return evaluate[[]string](b, `[...document.querySelectorAll('#rows > :has(.decided)')].map(row =>
		[...row.querySelectorAll('.name, .decided')].map(part => part.textContent).join(' '))`)
}

func wantDecisionsToSurviveAKill(t *testing.T, b *browser, arguments string) {
	t.Helper()
	const typed = 50
	r := startReview(t, arguments)
	b.open(r.address)
	keys := time.NewTicker(100 * time.Millisecond)
	defer keys.Stop()
	started := time.Now()
	for i := range typed {
		<-keys.C
		b.press([]string{"n", "n", "y"}[i%3])
	}
	took := time.Since(started)
	r.end(os.Kill)
	b.see("#alerts", "not answering")
	b.see("#filter-decided", "50")
	marked := b.savedDecisions()
	t.Logf("%d of %d decisions, typed in %.1f s, were marked as saved", len(marked), typed, took.Seconds())
	if len(marked) == 0 {
		t.Fatal("there is nothing to look for")
	}

	// The first tab cannot send anything again, as the review has another port now.
	fresh := startBrowser(t)
	fresh.open(startReview(t, arguments).address)
	found := fresh.savedDecisions()
	for _, decision := range marked {
		if !slices.Contains(found, decision) {
			t.Errorf("%s is lost", decision)
		}
	}
}

func TestSavedDecisionsSurviveAKill(t *testing.T) {
	t.Run("example", func(t *testing.T) {
		b := startBrowser(t)
		inExampleFolder(t)
		writeLadder(t, 60)
		wantDecisionsToSurviveAKill(t, b, example+" -a ladder.tsv --decisions d.sssom.tsv")
	})
	t.Run("FMA-NCI", func(t *testing.T) {
		data := os.Getenv("COALIGN_DATA")
		if data == "" {
			t.Skip("COALIGN_DATA is unset, so the public benchmarks are not here")
		}
		b := startBrowser(t)
		folder, err := filepath.Abs(filepath.Join(data, "fma-nci"))
		must(t, err)
		t.Chdir(t.TempDir())
		must(t, os.Symlink(folder, "data"))
		wantDecisionsToSurviveAKill(t, b, "data/fma.owl data/nci.owl -a data/systems/OTMapOnto-2021.rdf --decisions d.sssom.tsv --time-limit 3s")
	})
}

func TestUnsentStepsOutlastARestart(t *testing.T) {
	b, r := openReview(t, example)
	r.end(os.Kill)
	b.find("author")
	b.press("ywtyped while it was away\r")
	b.see("#work", "Saving 2 steps")
	b.see(selected, "pinned, saving")
	b.see("#alerts", "Keep this tab open")

	// The rows come back under other numbers.
	write(t, "matched.tsv", "urn:a:x\turn:b:y\t=\t0.1\n"+contentOf(t, "matched.tsv"))
	startReview(t, example+r.listen())
	b.see("#reviewed", "1 of 7")
	b.settle()
	b.see(selected, "Author", "pinned")
	b.see("#detail", "saved", "typed while it was away")
	wantIn(t, contentOf(t, exampleDecisions), "conference:Author")
}

func TestStepsWaitForAMendedFile(t *testing.T) {
	b, _ := openReview(t, example)
	write(t, exampleDecisions, "not\ta table\nof\tdecisions\n")
	b.see("#alerts", "cannot be used")
	b.press("n")
	b.see("#work", "Saving 1 step")
	must(t, os.Remove(exampleDecisions))
	b.settle()
	wantIn(t, contentOf(t, exampleDecisions), "\tNot\t")
}

// wantPromptOnLeaving reloads the page, and declines when the browser asks.
func (b *browser) wantPromptOnLeaving() {
	b.t.Helper()
	dialog, err := chromedp.Run(b.ctx, chromedp.WaitEvent(page.JavascriptDialogOpening, func(page.EventJavascriptDialogOpening) bool { return true },
		chromedp.Evaluate[int]("setTimeout(() => location.reload(), 100)")))
	must(b.t, err)
	if dialog.Type != page.DialogTypeBeforeunload {
		b.t.Errorf("the browser shows a dialog of type %s", dialog.Type)
	}
	call(b, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: false})
}

func TestLeavingAsksWhileAnythingIsUnsent(t *testing.T) {
	b, r := openReview(t, example)
	b.press("whalf a thought")
	b.wantPromptOnLeaving()
	b.press("\r")
	b.settle()
	b.open(r.address) // a prompt would hold this up
	b.see("#filter-commented", "1")

	r.end(os.Kill)
	b.press("n")
	b.wantPromptOnLeaving()
	b.see("#work", "Saving 1 step")
}
