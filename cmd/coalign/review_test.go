package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
)

const exampleDecisions = "matched.decisions.sssom.tsv"

// startReview returns the address of a review, and a function that ends it as Ctrl-C does.
func startReview(t *testing.T, arguments string) (url string, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	output, stdout := io.Pipe()
	var messages strings.Builder
	exit := make(chan int, 1)
	go func() {
		defer stdout.Close()
		exit <- run(ctx, strings.Fields("review --listen 0 "+arguments), stdout, &messages)
	}()
	stop = sync.OnceFunc(func() {
		cancel()
		if code := <-exit; code != 0 {
			t.Errorf("the review ended with %d:\n%s", code, &messages)
		}
	})
	t.Cleanup(stop)
	return firstLine(t, output), stop
}

func TestReviewWritesToStandardOutputWhenItEnds(t *testing.T) {
	inExampleFolder(t, nil)
	ctx, cancel := context.WithCancel(t.Context())
	messages, stderr := io.Pipe()
	go func() {
		for lines := bufio.NewScanner(messages); lines.Scan(); {
			if strings.HasPrefix(lines.Text(), "http://") {
				cancel()
			}
		}
	}()
	var stdout strings.Builder
	code := run(ctx, strings.Fields("review --listen 0 -o - --format csv "+example), &stdout, stderr)
	stderr.Close()
	if want, _ := coalignRun(t, 0, "repair --format csv "+example); code != 0 || stdout.String() != want {
		t.Errorf("the review ended with %d and printed\n%s\nand a repair\n%s", code, &stdout, want)
	}
}

func firstLine(t *testing.T, r io.Reader) string {
	t.Helper()
	line, err := bufio.NewReader(r).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(line)
}

func askReview(t *testing.T, method, url, body string) string {
	t.Helper()
	request, err := http.NewRequest(method, url, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s, %v\n%s", url, response.Status, err, answer)
	}
	return string(answer)
}

func decideInReview(t *testing.T, url string, row int, decision string) {
	t.Helper()
	state := decode(t, askReview(t, "GET", url+"api/state", ""))["state"].(map[string]any)
	askReview(t, "POST", url+"api/decide", fmt.Sprintf(`{"revision": %q, "edits": [{"row": %d, "decision": %q}]}`, state["revision"], row, decision))
}

func TestAKilledReviewLosesNothing(t *testing.T) {
	const childVariable = "COALIGN_TEST_REVIEW"
	if arguments := os.Getenv(childVariable); arguments != "" {
		os.Args = strings.Fields(arguments)
		main()
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	inExampleFolder(t, nil)
	child := exec.CommandContext(t.Context(), self, "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), childVariable+"=coalign review --listen 0 --weaken "+example)
	stdout, _ := child.StdoutPipe() // fails only if misused
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	url := firstLine(t, stdout)
	decideInReview(t, url, 1, "keep")
	decideInReview(t, url, 4, "reject")
	shown := askReview(t, "GET", url+"api/alignment/x.tsv", "")
	if err := child.Process.Kill(); err != nil || child.Wait() == nil {
		t.Fatalf("the review was not killed (%v)", err)
	}

	replayed, stderr := coalignRun(t, 0, "repair --weaken "+example+" --decisions "+exampleDecisions)
	if replayed != shown || strings.Contains(replayed, "JournalReviewer") {
		t.Errorf("the review had\n%s\nand the replay has\n%s", shown, replayed)
	}
	wantAll(t, replayed+stderr, "#Review\thttp://example.org/conference#Reviewer\t=", "that meets --weaken=0.5 and the decisions", "was rejected")
}

func TestDecisionsReachTheOutputAndTheOtherCommands(t *testing.T) {
	inExampleFolder(t, nil)
	url, stop := startReview(t, example+" -o out.tsv")
	decideInReview(t, url, 0, "reject")
	stop()
	replay := " --decisions " + exampleDecisions
	if replayed, _ := coalignRun(t, 0, "repair "+example+replay); replayed != contentOf(t, "out.tsv") {
		t.Errorf("the output differs from the replay:\n%s", replayed)
	}
	explained, _ := coalignRun(t, 0, "explain "+example+replay)
	wantAll(t, explained, "conference:Author (1) is removed: it was rejected")
	undecided, _ := coalignRun(t, 0, "match journal.ofn conference.owl")
	if matched, _ := coalignRun(t, 0, "match journal.ofn conference.owl"+replay); strings.Contains(matched, "journal#Author") || !strings.Contains(undecided, "journal#Author") {
		t.Errorf("the rejection made no difference to\n%s", matched)
	}
}

func TestReportAndDecisionsPathsAreCheckedFirst(t *testing.T) {
	inExampleFolder(t, map[string]string{"input.html": "", "d.sssom.tsv": ""})
	for line, want := range map[string]string{
		"repair absent.owl -a matched.tsv --report nowhere/r.html":                 "nowhere does not exist",
		"check input.html --report input.html":                                     "this is an input",
		"match absent.owl absent.owl --report r.pdf":                               "end the name in .html",
		"repair " + example + " --decisions absent.sssom.tsv":                      "absent.sssom.tsv: cannot read",
		"repair " + example + " --decisions d.sssom.tsv -o d.sssom.tsv":            "this is an input",
		"review --listen 0 " + example + " --decisions matched.tsv":                "this is an input",
		"review --listen 0 " + example + " -o matched.tsv":                         "this is an input",
		"review --listen 0 " + example + " --decisions d.rdf":                      "ends in .sssom.tsv",
		"review --listen 0 journal.ofn conference.owl -a -":                        "give --decisions",
		"review --listen 0 " + example + " --decisions d.sssom.tsv -o d.sssom.tsv": "two outputs",
	} {
		_, stderr := coalignRun(t, exitError, line)
		wantAll(t, stderr, want)
	}
}
