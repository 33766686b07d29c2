package main

import "testing"

func TestRescoreReadsSynonymsAndSaysWhy(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"aa.obo": "[Term]\nid: AA:1\nname: gill\n\n[Term]\nid: AA:2\nname: fin\nsynonym: \"pinna\" EXACT []\ndisjoint_from: AA:1\n",
		"bb.obo": "[Term]\nid: BB:1\nname: pinna\n",
		"m.tsv":  "source\ttarget\trelation\tconfidence\nAA:1\tBB:1\t=\t0.9\nAA:2\tBB:1\t=\t0.8\n",
	})
	const arguments = " aa.obo bb.obo -a m.tsv --rescore"
	stdout, _ := coalignRun(t, 0, "repair"+arguments)
	wantAll(t, stdout, "AA:2\tBB:1\t=\t0.8\n")
	for _, flags := range []string{"", " --one-to-one"} {
		stdout, _ = coalignRun(t, 0, "explain"+arguments+flags)
		wantAll(t, stdout, "  AA:1 'gill' = BB:1 'pinna' weighs 0.0", "    -2.000 the names have nothing in common\n", "the names 'pinna' and 'pinna' are 96% alike")
	}
	stdout, _ = coalignRun(t, 0, "explain"+arguments+" --json")
	if finding := decode(t, stdout)["explanations"].([]any)[0].(map[string]any); len(finding["evidence"].([]any)) != 2 || finding["cause"] != "conflict" {
		t.Errorf("got %v", finding)
	}
}
