package main

import (
	"strings"
	"testing"
)

var crossReferenced = map[string]string{
	"fish.obo": `ontology: fish
treat-xrefs-as-is_a: AN

[Term]
id: FI:1
name: fin
xref: AN:1
xref: AN:2

[Term]
id: FI:2
name: gill
xref: AN:3
xref: PMID:1
`,
	"animal.obo": `ontology: animal

[Term]
id: AN:1
name: appendage
alt_id: AN:3

[Term]
id: AN:2
name: organ
disjoint_from: AN:1
`,
}

func TestXrefsAreTheAlignment(t *testing.T) {
	inExampleFolder(t, crossReferenced)
	_, messages := coalignRun(t, 0, "check fish.obo animal.obo")
	wantAll(t, messages, "fish.obo:2", "--xrefs would")
	findings, messages := coalignRun(t, 1, "check fish.obo animal.obo --xrefs")
	if wantAll(t, findings+messages, "FI:1 'fin'", "no term", "PMID:1"); strings.Contains(messages, "not expanded") {
		t.Errorf("the macro counts as unread:\n%s", messages)
	}
	kept, messages := coalignRun(t, 0, "repair fish.obo animal.obo --xrefs=AN --replace-obsolete")
	wantAll(t, messages, "Kept 2 of 3", "covers every axiom")
	wantAll(t, kept, "FI_2\thttp://purl.obolibrary.org/obo/AN_1\t<")
	_, messages = coalignRun(t, 2, "classify fish.obo --xrefs AN")
	wantAll(t, messages, "write --xrefs=AN")
	coalignRun(t, 2, "repair fish.obo animal.obo --xrefs -o fish.obo")
}
