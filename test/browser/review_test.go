package browser

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

const selected = "#rows [aria-selected=true]"

// openReview starts a review in a copy of testdata, and waits for its margins.
func openReview(t *testing.T, arguments string) (*browser, review) {
	t.Helper()
	b := startBrowser(t)
	inExampleFolder(t)
	return b, b.review(arguments)
}

func (b *browser) review(arguments string) review {
	b.t.Helper()
	r := startReview(b.t, arguments)
	b.open(r.address)
	b.settle()
	return r
}

// find selects the first of all rows that have the words.
func (b *browser) find(words string) {
	b.t.Helper()
	b.click("#filter-all")
	b.search(words + "\r")
}

// writeLadder writes ladder.tsv, whose rows contest nothing and rise evenly in confidence up to 1.
func writeLadder(t *testing.T, size int) {
	t.Helper()
	var rows strings.Builder
	for i := 1; i <= size; i++ {
		fmt.Fprintf(&rows, "urn:a:x%d\turn:b:y%d\t=\t%g\n", i, i, float64(i)/float64(size))
	}
	write(t, "ladder.tsv", rows.String())
}

func TestReview(t *testing.T) {
	b, r := openReview(t, example+" -o out.tsv")
	b.see("#figures", "total confidence3.1")
	b.click("#filter-removed")
	b.see("#detail svg", "disjoint")
	b.press("y")
	b.see("#change", "Pinned Review (journal) = Reviewer (conference)", "Cost 0.4", "Review journal = paper review conference", "removed")
	b.see("#figures", "total confidence2.7")
	b.press("u")
	b.see("#change", "Undone", "Gain 0.4")
	b.see("#figures", "total confidence3.1")
	b.click("#redo")
	b.see("#change", "Redone")
	b.press("s")
	b.see("#save", "Saved")
	wantIn(t, contentOf(t, "out.tsv"), "#Review\thttp://example.org/conference#Reviewer")
	b.wantNoComplaint()

	r.end(os.Interrupt)
	b.see("#alerts", "not answering")
	r = b.review(example)
	b.see("#figures", "total confidence2.7")
	b.click("#filter-decided")
	b.see("#rows", "Reviewer", "pinned", "kept")

	rejectFirstRow(t, r.address) // as another tab would
	b.see("#change", "Rejected Author (journal) = Author (conference)")
}

func TestAContradictionLeavesTheKeysAlone(t *testing.T) {
	b, _ := openReview(t, example)
	b.find("journal#Review paper")
	b.press("y")
	b.find("journal#Review conference#Reviewer")
	b.press("y")
	b.see("#alerts", "contradicts itself")
	b.press("wby mistake\r")
	b.see("#detail blockquote", "by mistake")
	b.press("!")
	b.see("#dialog", "disjoint", "DisjointWith")
	b.click(".way-out")
	b.settle()
	b.see("#verdict", "Coherent and optimal")
	b.wantNoComplaint()
}

func TestTheQueueMovesOn(t *testing.T) {
	b, _ := openReview(t, example+" --reviewer orcid:0000-0000-0000-0000")
	b.see("#filter-queue[aria-pressed=true]", "6")
	b.see("#question", "Why this one?", "margin")
	first := b.texts("#detail h2")[0]
	b.press("m")
	b.see("#rows > :nth-child(1)", "unsure")
	b.see("#rows > :nth-child(2)[aria-selected=true]", "=")
	b.press("u")
	b.see("#detail h2", first)
	b.see("#filter-unsure", "0")
	b.settle()
	b.press("mnnnnn")
	b.see("#reviewed", "5 of 6 reviewed, 1 unsure")
	b.settle()
	b.see("#signature", "saved by", "0000-0000-0000-0000", "on 2")
	b.press("q")
	b.see("#empty", "No question is open")
	b.wantNoComplaint()
}

func TestACommentOutlastsItsDecision(t *testing.T) {
	b, _ := openReview(t, example)
	b.find("author")
	b.press("nwonly in a journal\rc")
	b.press("w, surely" + kb.Escape)
	b.settle()
	b.see("#filter-decided", "0")
	b.see("#detail blockquote", "journal")
	if got := b.texts("#detail blockquote"); !slices.Equal(got, []string{"only in a journal"}) {
		t.Errorf("the comment is %q", got)
	}
	wantIn(t, contentOf(t, exampleDecisions), "only in a journal")
	b.wantNoComplaint()
}

func TestRemapping(t *testing.T) {
	b, _ := openReview(t, example+" -o out.tsv")
	b.find("author")
	b.press("r<")
	b.see("#detail h2", "Author journal < Author conference")
	b.see("#rows > :first-child", "rejected")
	b.press("tparticipant")
	b.see("#hits [aria-selected=true]", "Participant")
	b.see("#found", "Enter")
	b.press("\r")
	b.see("#detail h2", "Author journal < Participant conference")
	b.see("#filter-decided", "3")
	b.press("u")
	b.see("#filter-decided", "2")

	b.press("r~")
	b.see("#detail h2", "Author journal skos:closeMatch Author conference")
	b.press("u")

	b.press("atext")
	b.see("#found", "Enter")
	b.press("\rarticle")
	b.see("#hits [aria-selected=true]", "Article")
	b.see("#found", "Enter")
	b.press("\r")
	b.see("#detail h2", "Article journal = Text conference")
	b.press("s")
	b.see("#save", "Saved")
	wantIn(t, contentOf(t, "out.tsv"), "#Article\thttp://example.org/conference#Text\t=")
	wantIn(t, contentOf(t, "out.tsv"), "#Author\thttp://example.org/conference#Author\t<")
	b.wantNoComplaint()
}

func TestManyAreDecidedInOneStep(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	writeLadder(t, 1000)
	b.review("-a ladder.tsv --one-to-one")
	b.click("#filter-kept")
	b.press("g0.1\t0.3\r")
	b.see("#count", "201 correspondences")
	b.press("A ")
	b.see("#marked", "200 selected")
	b.press("n")
	b.see("#reviewed", "200 of 1,000")
	b.see("#figures", "removed200")
	// The rows have left the filter, and yet hold their places.
	b.see("#rows > :nth-child(1)[aria-selected=true]", "x300", "kept")
	b.see("#rows > :nth-child(2)", "x299", "rejected", "removed")
	b.press("u")
	b.see("#reviewed", "0 of 1,000")
	b.see("#figures", "removed0")
	b.press("JJjjx")
	b.see("#marked", "4 selected")
	b.press(kb.Escape + "y")
	b.see("#reviewed", "1 of 1,000")
	b.wantNoComplaint()
}
