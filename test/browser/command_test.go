package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	checkout         = "../.."
	example          = "journal.ofn conference.owl -a matched.tsv"
	exampleDecisions = "matched.decisions.sssom.tsv"
	exitIncoherent   = 1
)

// command is the path of the coalign that TestMain has built.
var command string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "coalign-browser")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	command = filepath.Join(folder, "coalign")
	if output, err := exec.Command("go", "-C", checkout, "build", "-o", command, "./cmd/coalign").CombinedOutput(); err != nil {
		log.Panicf("building the command: %v\n%s", err, output)
	}
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inExampleFolder moves the test to a scratch copy of testdata.
func inExampleFolder(t *testing.T) {
	t.Helper()
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS(filepath.Join(checkout, "testdata"))))
	t.Chdir(folder)
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

func write(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(content), 0o644))
}

func wantIn(t *testing.T, text, part string) {
	t.Helper()
	if !strings.Contains(text, part) {
		t.Errorf("no %q in\n%s", part, text)
	}
}

func coalignRun(t *testing.T, wantExit int, line string) (stderr string) {
	t.Helper()
	var messages strings.Builder
	process := exec.CommandContext(t.Context(), command, strings.Fields(line)...)
	process.Stderr = &messages
	err := process.Run()
	if exit := process.ProcessState.ExitCode(); exit != wantExit {
		t.Fatalf("%s: exit %d, want %d (%v)\n%s", line, exit, wantExit, err, &messages)
	}
	return messages.String()
}

// review is a running coalign review.
type review struct {
	address string
	// end sends a signal, the first time, and waits for the process.
	end func(os.Signal)
}

func startReview(t *testing.T, arguments string) review {
	t.Helper()
	return startServer(t, "review "+arguments)
}

// startServer listens on any free port, unless the line names one.
func startServer(t *testing.T, line string) review {
	t.Helper()
	var messages strings.Builder
	process := exec.Command(command, slices.Insert(strings.Fields(line), 1, "--listen", "0")...)
	process.Stderr = &messages
	stdout, err := process.StdoutPipe()
	must(t, err)
	must(t, process.Start())
	end := func(signal os.Signal) {
		if process.ProcessState != nil {
			return
		}
		_ = process.Process.Signal(signal) // fails only if it has ended, and Wait says how
		if err := process.Wait(); err != nil && signal != os.Kill {
			t.Errorf("the review ended with %v:\n%s", err, &messages)
		}
	}
	t.Cleanup(func() { end(os.Interrupt) })
	address, err := bufio.NewReader(stdout).ReadString('\n')
	must(t, err)
	return review{strings.TrimSpace(address), end}
}

// listen is the flag that starts another review at the same address.
func (r review) listen() string {
	return " --listen " + strings.Trim(strings.TrimPrefix(r.address, "http:"), "/")
}

// rejectFirstRow decides through the review's API, behind the back of the open page.
func rejectFirstRow(t *testing.T, address string) {
	t.Helper()
	bodyOf := func(response *http.Response, err error) []byte {
		must(t, err)
		defer response.Body.Close()
		body, err := io.ReadAll(response.Body)
		if err != nil || response.StatusCode != http.StatusOK {
			t.Fatalf("%s: %s, %v\n%s", response.Request.URL, response.Status, err, body)
		}
		return body
	}
	var reply struct{ State struct{ Revision string } }
	must(t, json.Unmarshal(bodyOf(http.Get(address+"api/state")), &reply))
	edit := fmt.Sprintf(`{"revision": %q, "edits": [{"row": 0, "decision": "reject"}]}`, reply.State.Revision)
	bodyOf(http.Post(address+"api/decide", "application/json", strings.NewReader(edit)))
}
