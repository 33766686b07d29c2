package browser

import (
	"os"
	"testing"
)

// rivals has a margin of 0.5, a tie and a margin of 0.1, in order of confidence.
const rivals = "AA:1\tBB:1\t=\t1.4\nAA:2\tBB:1\t=\t0.9\nAA:3\tBB:3\t=\t0.6\nAA:4\tBB:3\t=\t0.6\nAA:5\tBB:5\t=\t0.3\nAA:6\tBB:5\t=\t0.2\n"

func TestPagesShowTheClosestCallsFirst(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	must(t, os.WriteFile("rivals.tsv", []byte(rivals), 0o644))
	const arguments = "-a rivals.tsv --one-to-one"
	look := func() {
		t.Helper()
		b.see("#rows > :nth-child(1)", "AA:4", "tie")
		b.see("#rows > :nth-child(2)", "AA:6", "margin 0.1")
		b.see("#rows > :nth-child(3)", "AA:2", "margin 0.5")
		b.see("#filter-ties", "1")
		b.see("#margin", "A tie", "AA:3 = BB:3", "would go")
	}
	coalignRun(t, 0, "repair "+arguments+" --report r.html")
	b.openFile("r.html")
	look()
	b.see("#claims", "Ties: 1")
	b.wantQuiet(1)

	b.open(startReview(t, arguments).address)
	b.settle()
	b.click("#filter-removed")
	look()
	b.press("y")
	b.see("#rows > :nth-child(4)", "AA:3", "cannot be kept")
	b.see("#rows > :nth-child(1)", "AA:4", "pinned")
	b.press("j")
	b.see("#margin", "scores 0.1 less", "AA:5 = BB:5")
	b.wantNoComplaint()
}

func TestReportsQualifyTheirMargins(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	coalignRun(t, 0, "repair "+example+" --margin-time 1ns --report hurried.html")
	b.openFile("hurried.html")
	b.see("#margin", "The time for margins ran out")

	coalignRun(t, 0, "repair "+example+" --weaken --report weakened.html")
	b.openFile("weakened.html")
	b.click("#filter-all")
	b.search("Review Reviewer\r")
	b.see("#margin", "The best alignment that keeps")

	coalignRun(t, 0, "repair "+example+" --rescore --report rescored.html")
	b.openFile("rescored.html")
	b.see("header", "total evidence", "the confidences shown are as given")

	coalignRun(t, 0, "repair "+example+" --min-confidence 0.55 --report floor.html")
	b.openFile("floor.html")
	b.click("#filter-other")
	b.see("#detail", "below 0.55")
	b.wantQuiet(4)
}
