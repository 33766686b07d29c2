package main

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// failing is a stream that takes nothing.
type failing syscall.Errno

func (f failing) Write([]byte) (int, error) {
	return 0, &fs.PathError{Op: "write", Path: "stream", Err: syscall.Errno(f)}
}

func filesHere(t *testing.T) (names []string) {
	entries, err := os.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestAllOutputsAreWrittenOrNone(t *testing.T) {
	inExampleFolder(t, map[string]string{"old.tsv": "as it was", "odd.tsv": "x:A\x01\tx:B\t=\t1\nx:C\tx:B\t=\t0.5\n"})
	before, matched := filesHere(t), contentOf(t, "matched.tsv")
	for _, line := range []string{
		"repair " + example + " --removed old.tsv --merged m.ofn --report r.html --proof p",
		"repair " + example + " -o matched.tsv --alternatives 2 --json", "check " + example + " --report r.html",
		"match journal.ofn conference.owl -o o.rdf --json", "eval matched.tsv matched.tsv --false old.tsv",
		"link composers.csv composers.ttl --scored old.tsv", "generate composers.csv --reference old.tsv", "convert matched.tsv -o old.tsv --json",
		// Here it is the format of the last file that refuses.
		"repair -a odd.tsv --one-to-one --removed old.tsv -o o.rdf",
	} {
		for _, cause := range []syscall.Errno{syscall.ENOSPC, syscall.EPIPE} {
			var stderr strings.Builder
			code := run(t.Context(), strings.Fields(line), failing(cause), &stderr)
			if code != exitError || !slices.Equal(filesHere(t), before) || contentOf(t, "old.tsv") != "as it was" || contentOf(t, "matched.tsv") != matched {
				t.Fatalf("%s: exit %d, and the files are %v", line, code, filesHere(t))
			}
			if said := stderr.String(); !strings.Contains(said, "coalign: ") || strings.Contains(said, "Kept") || strings.Contains(said, "Wrote") {
				t.Errorf("%s said %s", line, said)
			}
		}
	}
	var stderr strings.Builder
	if code := run(t.Context(), strings.Fields("convert matched.tsv"), failing(syscall.EPIPE), &stderr); code != exitError || stderr.Len() > 0 {
		t.Errorf("a reader that left gave %d and %q", code, &stderr)
	}
}

func TestStandardOutputAndFormatWorkForEveryOutput(t *testing.T) {
	inExampleFolder(t, nil)
	before := filesHere(t)
	for line, want := range map[string]string{
		"repair " + example + " -o - --format sssom": "subject_id", "repair " + example + " -o " + os.DevNull + " --removed - --format csv": "source,target",
		"match journal.ofn conference.owl -o - --format tsv": "source\ttarget", "classify journal.ofn -o - --format tsv": "source\ttarget",
		"classify journal.ofn --format ttl": "@prefix", "link composers.csv composers.ttl -o - --format csv": "source,target",
		"convert matched.tsv - --format rdf": "<Alignment", "convert journal.ofn -o - --to ttl": "@prefix", "explain " + example + " -o - --format markdown": "## ",
		"generate composers.csv -o - --format tsv --reference " + os.DevNull: "\t", "check journal.ofn -o " + os.DevNull + " --report -": "<html",
	} {
		stdout, _ := coalignRun(t, 0, line)
		wantAll(t, stdout, want)
	}
	if !slices.Equal(filesHere(t), before) {
		t.Errorf("the files are %v", filesHere(t))
	}
	coalignRun(t, 0, "repair "+example+" -o o.txt --format csv --removed r.tsv")
	wantAll(t, contentOf(t, "o.txt")+contentOf(t, "r.tsv"), "source,target", "source\ttarget")
	_, stderr := coalignRun(t, exitError, "repair "+example+" --removed -")
	wantAll(t, stderr, "standard output is taken by the result")
}

func TestControlCharactersAreSpeltOut(t *testing.T) {
	const hostile = "\x1b]0;x\a\u009b\u202e"
	inExampleFolder(t, map[string]string{"m.tsv": "x:A" + hostile + "\tx:B\t=\t1\nx:C\tx:B\tr" + hostile + "\t1\nx:D\tx:B\t=\t1\n", hostile + ".tsv": "x:A\tx:B\t=\tNaN\n"})
	for line, code := range map[string]int{"check -a m.tsv --one-to-one": exitIncoherent, "explain -a m.tsv --one-to-one": 0, "eval m.tsv matched.tsv": 0, "check -a " + hostile + ".tsv": exitError} {
		if stdout, stderr := coalignRun(t, code, line); strings.ContainsAny(stdout+stderr, "\x1b\a\u009b\u202e") {
			t.Errorf("%s printed %q", line, stdout+stderr)
		}
	}
	var written strings.Builder
	e := &escaper{Writer: &written}
	for _, b := range []byte("é\t\u009b\x1b\n") {
		_, _ = e.Write([]byte{b})
	}
	if want := "é\t\\u009b\\u001b\n"; written.String() != want {
		t.Errorf("byte by byte it is %q, want %q", &written, want)
	}
}

func TestAnEmptyDecisionsFileIsSaidToBeEmpty(t *testing.T) {
	inExampleFolder(t, map[string]string{"d.sssom.tsv": "\n"})
	_, stderr := coalignRun(t, 0, "repair "+example+" --decisions d.sssom.tsv")
	wantAll(t, stderr, "warning: d.sssom.tsv: the file is empty")
}
