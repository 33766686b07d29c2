package browser

import (
	"slices"
	"strings"
	"testing"
)

const script = "<script>console.log(1)</script><img src=x onerror=console.log(2)>"

func (b *browser) wantOnlyText() {
	b.t.Helper()
	if !evaluate[bool](b, `document.scripts.length === 2 && !document.querySelector('a, img')`) {
		b.t.Error("a text has become markup")
	}
	b.wantNoComplaint()
}

func TestEntitiesStandSideBySideAsText(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	write(t, "journal.ofn", strings.Replace(contentOf(t, "journal.ofn"), "DisjointClasses", `
		AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0000115> :Author "defined `+script+`")
		AnnotationAssertion(<http://www.geneontology.org/formats/oboInOwl#hasExactSynonym> :Author "named `+script+`")
		DisjointClasses`, 1))
	write(t, "matched.tsv", contentOf(t, "matched.tsv")+"http://example.org/journal#Person\thttp://example.org/conference#Participant\t=\t0.9\n")
	b.review(example)
	b.find("author")
	b.see("#pair", "defined "+script, "named "+script, "Person = Participant ✓ on both sides")
	if marked := b.texts("#pair .entity mark"); !slices.Equal(marked, []string{"Author", "Author"}) {
		t.Errorf("the shared words are %q", marked)
	}
	b.press("wsaid " + script + "\r")
	b.settle()
	b.see("#detail blockquote", "said "+script)
	b.press("Tnamed")
	b.see("#hits", "named <script>")
	b.wantOnlyText()
}

const linking = "composers.csv composers.ttl"

func TestRecordsStandSideBySideAsText(t *testing.T) {
	b := startBrowser(t)
	inExampleFolder(t)
	write(t, "composers.csv", strings.ReplaceAll(contentOf(t, "composers.csv"), "Zwickau", "Zwickau "+script))
	look := func() {
		t.Helper()
		b.find("robert")
		b.see("#pair", "Record", "Zwickau "+script)
		b.wantOnlyText()
	}
	coalignRun(t, 0, "link "+linking+" -o links.tsv --report r.html")
	b.openFile("r.html")
	look()
	b.open(startServer(t, "link --review "+linking).address)
	look()
	b.press("n")
	b.settle()
	b.see(selected, "rejected", "removed")
}
