package alignment_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
)

const probabilities = "A:1\tB:1\t0.04\t0.04\t0.9\t0.02\nA:2\tB:1\t0.6\t0.1\t0.2\t0.1\nA:3\tB:1\t0.25\t0.25\t0.25\t0.25\n"

func TestAProbabilityTableGivesTheLikeliestReadings(t *testing.T) {
	for name, text := range map[string]string{
		"x.ptable.tsv":  probabilities,
		"unnamed.tsv":   probabilities,
		"windows.tsv":   "\ufeff# source\ttarget\r\n" + strings.ReplaceAll(probabilities, "\n", "\t\r\n"),
		"commas.csv":    strings.ReplaceAll(probabilities, "\t", ","),
		"european.csv":  strings.NewReplacer("\t", ";", ".", ",").Replace(probabilities),
		"percent.tsv":   strings.NewReplacer("0.9", "90%", "0.25", "25%").Replace(probabilities),
		"rounded.tsv":   strings.Replace(probabilities, "0.02", "0.01", 1),
		"bracketed.tsv": strings.ReplaceAll(probabilities, "B:1", "<B:1>"),
	} {
		a, err := alignment.Read(name, strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, c := range a.Correspondences {
			got += fmt.Sprintln(c.Source, c.Relation, c.Target, c.Confidence, c.Negated)
		}
		if got != "A:1 = B:1 0.9 false\nA:2 < B:1 0.6 false\nA:3 = B:1 0.25 true\n" {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestBadProbabilityTables(t *testing.T) {
	for text, want := range map[string]string{
		probabilities + "A:4\tB:1\t0.5\t0.5\t0.5\t0\n":         ":4: the probabilities add up to 1.5",
		"A:1\tB:1\t4\t4\t90\t2\n":                              "write percentages as 85%",
		"A:1\tB:1\t-0.1\t0.1\t0.9\t0.1\n":                      `"-0.1" is not a probability`,
		probabilities + "A:4\tB:1\t0.1\tNaN\t0.8\t0.1\n":       `"NaN" is not a probability`,
		probabilities + "A:4\tB:1\t0.1\t0.1\t0.8\n":            "fewer than 6 cells",
		probabilities + "A:4\tB:1\t0\t0\t1\t0\tx\n":            "more than 6 cells",
		"source\ttarget\tsub\tsup\teq\tnone\n" + probabilities: ":1: this looks like a header",
		"subject_id\tobject_id\tp\tq\tr\ts\n" + probabilities:  ":1: this looks like a header",
		"brain\tB:1\t0.1\t0.1\t0.7\t0.1\n":                     `"brain" has no prefix`,
	} {
		for _, name := range []string{"x.ptable.tsv", "x.tsv"} {
			if _, err := alignment.Read(name, strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q for\n%s", name, err, want, text)
			}
		}
	}
}

func TestFourColumnsOfNumbersUnderAHeaderAreNoProbabilityTable(t *testing.T) {
	a, err := alignment.Read("x.tsv", strings.NewReader("source\ttarget\tconfidence\tlexical\tstructural\tsemantic\n"+probabilities))
	if err != nil || a.Correspondences[0].Confidence != 0.04 {
		t.Errorf("got %+v, %v", a, err)
	}
}
