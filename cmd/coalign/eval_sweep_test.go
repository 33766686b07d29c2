package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/app/evaluation"
)

func TestSweepNamesTheBestThreshold(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"gold.tsv":   "a:1\tb:1\na:2\tb:2\n",
		"answer.tsv": "a:1\tb:1\t=\t0.9\na:2\tb:2\t=\t0.66666666\na:3\tb:3\t=\t0.66661\na:4\tb:4\t=\t0.29\n",
		"none.tsv":   "source\ttarget\n",
	})
	stdout, _ := coalignRun(t, 0, "eval answer.tsv gold.tsv --sweep --threshold 0.8")
	wantAll(t, squeezed(stdout), "all 1 2 1", "0.29 4 2 2 0.500 1.000 0.667 0.666 3 2 2 0.667 1.000 0.800 0.66666 2 2 2 1.000 1.000 1.000 best 0.9 1 2 1",
		"The best F1 is 1.000, at --threshold 0.66666; with every correspondence it is 0.667", "flatters")
	coalignRun(t, 0, "eval answer.tsv gold.tsv --sweep -o report.md")
	wantAll(t, squeezed(contentOf(t, "report.md")), "| 0.66666 | 2 | 2 | 2 | 1.000 | 1.000 | 1.000 | best |")
	stdout, _ = coalignRun(t, 0, "eval gold.tsv gold.tsv --sweep")
	wantAll(t, stdout, "no threshold raises it")
	stdout, _ = coalignRun(t, 0, "eval none.tsv gold.tsv --sweep")
	wantAll(t, stdout, "no threshold to sweep")
	if stdout, _ = coalignRun(t, 0, "eval answer.tsv gold.tsv --json"); decode(t, stdout)["sweep"] != nil {
		t.Error("there is a sweep that was not asked for")
	}
}

// writeRandomTasks makes repeats, mirrored rows, undecided pairs, close confidences, and a task without an answer.
func writeRandomTasks(t *testing.T) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for _, task := range []string{"a", "b", "c"} {
		var answer, gold strings.Builder
		for i := range 40 {
			fmt.Fprintf(&gold, "urn:s:%d\turn:t:%d\t%c\n", i, i, "====<?"[random.IntN(6)])
			for range 2 {
				source := random.IntN(50)
				ends := []any{fmt.Sprint("urn:s:", source), fmt.Sprint("urn:t:", source+random.IntN(2))}
				if random.IntN(8) == 0 {
					slices.Reverse(ends)
				}
				confidence := []float64{random.Float64(), float64(random.IntN(12)-1) / 10, 0.5 + random.Float64()*1e-14}[random.IntN(3)]
				fmt.Fprintf(&answer, "%s\t%s\t=\t%v\n", ends[0], ends[1], confidence)
			}
		}
		for folder, text := range map[string]string{"gold": gold.String(), "answers": answer.String()} {
			if folder == "answers" && task == "c" {
				continue
			} else if err := os.MkdirAll(folder, 0o755); err != nil {
				t.Fatal(err)
			} else if err := os.WriteFile(folder+"/"+task+".tsv", []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestSweepAgreesWithEachThreshold(t *testing.T) {
	inExampleFolder(t, nil)
	writeRandomTasks(t)
	for line, total := range map[string]string{"eval answers/a.tsv gold/a.tsv": "all", "eval answers/b.tsv gold/b.tsv --partial": "all", "eval answers gold": "micro average"} {
		scored := func(flags string) (summary struct {
			evaluation.Score
			Micro *evaluation.Score
			Sweep evaluation.Sweep
		},
		) {
			stdout, _ := coalignRun(t, 0, line+" --json "+flags)
			if err := json.Unmarshal([]byte(stdout), &summary); err != nil {
				t.Fatal(err)
			} else if summary.Micro != nil {
				summary.Score = *summary.Micro
			}
			return summary
		}
		swept := scored("--sweep")
		if swept.Sweep.Points[0].Score != swept.Score || !slices.Contains(swept.Sweep.Points, *swept.Sweep.Best) {
			t.Errorf("%s: %+v", line, swept)
		}
		for _, p := range swept.Sweep.Sample(3) {
			if got := scored(fmt.Sprint("--threshold ", p.Threshold)).Score; got != p.Score || p.F1 > swept.Sweep.Best.F1 {
				t.Errorf("%s: the sweep has %v and the best %v, and the threshold gives %v", line, p, swept.Sweep.Best, got)
			}
		}

		stdout, _ := coalignRun(t, 0, line+" --sweep")
		_, table, _ := strings.Cut(stdout, "\nthreshold")
		table, _, _ = strings.Cut(table, "\n\n")
		rows := strings.Split(table, "\n")[1:]
		if len(rows) < shownThresholds || len(rows) > shownThresholds+1 || strings.Count(table, "best") != 1 {
			t.Errorf("%s: the table is\n%s", line, table)
		}
		for _, row := range rows {
			cells := strings.Fields(row)
			stdout, _ := coalignRun(t, 0, line+" --threshold "+cells[0])
			wantAll(t, squeezed(stdout), total+" "+strings.Join(cells[1:7], " "))
		}
	}
}
