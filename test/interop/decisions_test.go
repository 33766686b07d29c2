package interop

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
)

func TestSSSOMPyValidatesOurDecisions(t *testing.T) {
	sssom, path := tool(t, "COALIGN_SSSOM"), filepath.Join(t.TempDir(), "d.sssom.tsv")
	file, err := decisions.Parse(path, nil)
	for _, decision := range []decisions.Decision{decisions.Keep, decisions.Reject, decisions.Unsure, decisions.Clear} {
		if err == nil {
			c := alignment.Correspondence{Source: "http://example.org/a#" + string(decision), Relation: "<", Target: "http://example.org/b#B"}
			file, err = file.With([]decisions.Edit{{Correspondence: c, Decision: decision, Labels: [2]string{`a "label"`, "b"}, Comment: new("a remark")}},
				decisions.Signature{Reviewer: "A Curator", Date: time.Now()})
		}
	}
	if err == nil {
		err = os.WriteFile(path, file.Text, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	run(t, sssom, "validate", path)
	if parsed := run(t, sssom, "parse", path); strings.Count(parsed, "ManualMappingCuration") != 2 || !strings.Contains(parsed, "\tNot\t") {
		t.Errorf("sssom-py reads\n%s", parsed)
	}
}
