package browser

import (
	"os"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const seriousFaults = `axe.run().then(({violations, passes}) => passes.length === 0 ? ['no rule has run'] : violations
	.filter(({impact}) => impact === 'serious' || impact === 'critical')
	.flatMap(({id, nodes}) => nodes.map(node => id + ' at ' + node.target + ': ' + node.failureSummary)))`

// auditor returns a function that has axe-core look at the page as it is, light and dark.
func auditor(t *testing.T, b *browser) func(what string) {
	t.Helper()
	path := os.Getenv("COALIGN_AXE")
	if path == "" {
		t.Skip("COALIGN_AXE is unset, so there is no axe.min.js; `make test` installs one")
	}
	axe := contentOf(t, path)
	return func(what string) {
		t.Helper()
		if !evaluate[bool](b, "'axe' in window") {
			evaluate[bool](b, axe+";true")
		}
		for _, scheme := range []string{"light", "dark"} {
			call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
			for _, fault := range evaluate[[]string](b, seriousFaults) {
				t.Errorf("%s, %s: %s", what, scheme, fault)
			}
		}
	}
}

func TestAReviewIsAccessible(t *testing.T) {
	b := startBrowser(t)
	audit := auditor(t, b)
	inExampleFolder(t)
	r := b.review(example + " -o out.tsv")
	b.see("#detail", "Parents", "Axioms")
	audit("the queue")
	b.press("wa comment\rmkJ")
	b.settle()
	audit("a selection")
	b.press(kb.Escape)
	for _, dialog := range []struct{ keys, text string }{{"?", "Use these keys"}, {"r", "narrower"}, {"treview", "Enter chooses"}, {"tzzz", "Nothing is found"}, {"a", "Type to search"}} {
		b.press(dialog.keys)
		b.see("#dialog[open]", dialog.text)
		audit("the dialog of " + dialog.keys)
		b.press(kb.Escape)
	}
	b.press("aauthor")
	b.see("#found", "Enter chooses")
	b.press("\r")
	b.see("#dialog", "second end", "Enter chooses")
	audit("the second end")
	b.press(kb.Escape)
	b.click("#download")
	audit("the downloads")
	b.press(kb.Escape)

	b.click("#filter-all")
	b.press("Ay")
	b.see("#alerts", "contradicts itself")
	b.press("!")
	b.see("#dialog[open]", "give way")
	audit("a contradiction")
	b.press(kb.Escape)
	r.end(os.Kill)
	b.press("n")
	b.see("#alerts", "not answering")
	audit("an unsent step")
	b.do(chromedp.EmulateViewport(390, 800))
	audit("a narrow screen")
}

func TestReportsAreAccessible(t *testing.T) {
	b := startBrowser(t)
	audit := auditor(t, b)
	inExampleFolder(t)
	for line, exit := range map[string]int{"repair " + example: 0, "check " + example: exitIncoherent, "match journal.ofn conference.owl": 0, "link " + linking: 0} {
		coalignRun(t, exit, line+" --report r.html")
		b.openFile("r.html")
		audit(line)
	}
	b.open(startServer(t, "link --review "+linking).address)
	b.see("#pair", "name")
	audit("a review of links")
}
