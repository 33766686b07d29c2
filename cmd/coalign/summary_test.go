package main

import (
	"fmt"
	"testing"
)

func TestRepairSaysHowItWeighed(t *testing.T) {
	inExampleFolder(t, map[string]string{"m.sssom.tsv": "#curie_map: {a: 'urn:a:', b: 'urn:b:'}\n" +
		"subject_id\tpredicate_id\tobject_id\treviewer_agreement\na:1\tskos:exactMatch\tb:1\t-1\na:2\tskos:exactMatch\tb:2\t7\n"})
	const note = "m.sssom.tsv: reviewer_agreement adjusts the confidence of 1 row (line 3)"
	_, stderr := coalignRun(t, 0, "repair -a m.sssom.tsv --min-confidence 0.5")
	wantAll(t, stderr, "note: "+note, "warning: m.sssom.tsv: values of reviewer_agreement", "first on line 4")
	stdout, _ := coalignRun(t, 0, "repair -a m.sssom.tsv --min-confidence 0.5 -o out.tsv --json")
	got := decode(t, stdout)
	wantAll(t, fmt.Sprint(got["notes"], " kept ", got["kept"]), note, "kept 1")
}
