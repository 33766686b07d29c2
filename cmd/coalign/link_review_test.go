package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

// startLinkReview returns the address of a review, and a function that ends it as Ctrl-C does.
func startLinkReview(t *testing.T, line string) (url string, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	output, stdout := io.Pipe()
	var messages strings.Builder
	exit := make(chan int, 1)
	go func() {
		defer stdout.Close()
		exit <- run(ctx, strings.Fields(line+" --review --listen 0"), stdout, &messages)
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

func TestAReplayGivesTheReviewedLinks(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"a.csv": "id,name\n7,Clara Schumann\n9,Erik Satie\na b,Amy Beach\nx:y,Franz Liszt\n",
		"b.csv": "id,name\n9,Clara Schumann\n7,Erik Satie\na b,Amy Beach\nx:y,Amy Beach\n1,Franz Liszt\n",
	})
	endpoint := testenv.SPARQLEndpoint(t, contentOf(t, "composers.ttl"))
	for line, decisions := range map[string]string{
		"link a.csv b.csv": "a-b", "link b.csv a.csv --select threshold": "b-a", linkExample + "--select abox": "composers-composers",
		"link composers.csv --lookup-words --endpoint " + endpoint: "composers-endpoint",
	} {
		url, stop := startLinkReview(t, line+" -o reviewed.csv")
		decideInReview(t, url, 0, "reject")
		decideInReview(t, url, 1, "keep")
		decideInReview(t, url, 2, "reject")
		stop()
		plain, _ := coalignRun(t, 0, line+" --format csv")
		replayed, _ := coalignRun(t, 0, line+" --format csv --decisions "+decisions+".decisions.sssom.tsv")
		if reviewed := contentOf(t, "reviewed.csv"); replayed != reviewed || replayed == plain || strings.Contains(reviewed, "urn:") {
			t.Errorf("%s: the review gave\n%sthe replay\n%sand no decision\n%s", line, reviewed, replayed, plain)
		}
	}
}

const linkDecisionsHead = "#curie_map:\n#  s: urn:coalign:source/\n#  m: http://example.org/music/\nsubject_id\tpredicate_id\tpredicate_modifier\tobject_id\n"

func TestLinkReplaysOrRefusesDecisions(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"d.sssom.tsv":     linkDecisionsHead + "s:007\tskos:exactMatch\tNot\tm:p31\ns:gone\tskos:exactMatch\t\tm:p31\n",
		"rival.sssom.tsv": linkDecisionsHead + "s:007\tskos:exactMatch\t\tm:p31\ns:012\tskos:exactMatch\t\tm:p31\n",
	})
	stdout, stderr := coalignRun(t, 0, linkExample+"--decisions d.sssom.tsv")
	if wantAll(t, stderr, "d.sssom.tsv: ignored 1 decision", "Found 4 links", "under the decisions"); strings.Contains(stdout, "p31") {
		t.Errorf("the links are\n%s", stdout)
	}
	for arguments, want := range map[string]string{
		"--decisions rival.sssom.tsv": "rival.sssom.tsv: the link", "--decisions none.tsv": "none.tsv: cannot read",
		"--decisions d.sssom.tsv -o d.sssom.tsv": "this is an input", "--report r.txt": "end the name in .html",
		"--listen 0": "only --review", "--review --listen 0 --report r.html": "does not go with --review",
		"--review --listen 0 --decisions d.csv": ".sssom.tsv", "--select-only --review": "needs the data sets",
	} {
		_, stderr := coalignRun(t, 2, linkExample+arguments)
		wantAll(t, stderr, want)
	}
}

type linkReport struct {
	Table   struct{ Source []int }
	State   page.Summary
	Details map[int]page.Detail
}

func readLinkReport(t *testing.T, path string) (report linkReport) {
	t.Helper()
	packed, err := base64.StdEncoding.DecodeString(regexp.MustCompile(`H4sI[\w+/=]+`).FindString(contentOf(t, path)))
	if err != nil {
		t.Fatal(err)
	}
	text, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = json.NewDecoder(text).Decode(&report)
	}
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestALinkReportClaimsWhatTheSummaryDoes(t *testing.T) {
	many := "id,name\n"
	for i := range 71 {
		many += fmt.Sprintf("%d,Amy Beach %d\n", i, i)
	}
	inExampleFolder(t, map[string]string{"many.csv": many})
	plain, _ := coalignRun(t, 0, linkExample)
	stdout, stderr := coalignRun(t, 0, linkExample+"--report r.html")
	report := readLinkReport(t, "r.html")
	if wantAll(t, stderr, report.State.Claims...); stdout != plain || len(report.State.Claims) < 3 || len(report.Details) != len(report.Table.Source) {
		t.Errorf("the links are\n%sand the report has %v", stdout, report)
	}
	wantAll(t, fmt.Sprint(report.Details), "{name [Clara Schumann]}", "{id [007]}")

	coalignRun(t, 0, "link many.csv many.csv --candidates all --score label --threshold 0.1 --select greedy --report r.html")
	report = readLinkReport(t, "r.html")
	if wantAll(t, fmt.Sprint(report.State), "not proved optimal", "only the 5,000 most doubtful of its 5,041 rows"); len(report.Details) != 5000 {
		t.Errorf("the report has %d details", len(report.Details))
	}
}
