package main

import (
	"fmt"
	"testing"
)

func TestObsoleteTermsAreNamedAndReplacedInTheirRows(t *testing.T) {
	const rows = `#curie_map:
#  T: http://purl.obolibrary.org/obo/T_
#  U: http://e.org/u/
subject_id	subject_label	predicate_id	object_id	mapping_justification	comment
%s	skos:exactMatch	U:1	semapv:LexicalMatching	seen
T:4	gone	skos:exactMatch	U:2	semapv:LexicalMatching	unsure
`
	inExampleFolder(t, map[string]string{
		"t.obo":       "[Term]\nid: T:1\nname: fin\nalt_id: T:2\n[Term]\nid: T:4\nis_obsolete: true\nconsider: T:1\n",
		"m.sssom.tsv": fmt.Sprintf(rows, "T:2\tflipper"),
	})
	_, messages := coalignRun(t, 0, "check t.obo -a m.sssom.tsv")
	wantAll(t, messages, "2 obsolete terms", "--replace-obsolete", "m.sssom.tsv:5: T:2", "is replaced by T:1 'fin'", "has no replacement; consider T:1 'fin'")
	summary, messages := coalignRun(t, 0, "repair t.obo -a m.sssom.tsv --replace-obsolete -o m.sssom.tsv --json")
	wantAll(t, messages, "replaced 1 obsolete term, in 1 place", "the rows name 1 obsolete term")
	if terms, _ := decode(t, summary)["obsolete"].([]any); len(terms) != 2 {
		t.Errorf("the summary lists %v", terms)
	}
	if got, want := contentOf(t, "m.sssom.tsv"), fmt.Sprintf(rows, "T:1\tfin"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
