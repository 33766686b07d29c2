package service

import (
	"math"
	"strconv"
	"testing"

	"github.com/coalign/coalign"
)

func TestEachRouteTakesTheSharedFlagsInCamelCase(t *testing.T) {
	const common = "format, timeLimit, logic, lenient, method, noNewEquivalences, conservative, coherentProperties, topK, "
	for want, route := range map[string]route{
		common + "oneToOne, atMostOne, vocabulary, rescore, minConfidence and weaken":                repairRoute,
		common + "matcher, threshold, subsumptions, direct, individuals, manyToMany and cardinality": matchRoute,
	} {
		if got := newJob(&Config{}, route).optionNames(); got != want {
			t.Errorf("the options are %s, want %s", got, want)
		}
	}
}

func TestOptionsKeepToTheBoundsOfTheService(t *testing.T) {
	for _, test := range []struct{ name, value, want string }{
		{"top_k", strconv.FormatInt(math.MaxInt32+1, 10), `topK cannot be "2147483648"; use auto or a whole number, 1 or more`},
		{"TIME-LIMIT", "0", `timeLimit cannot be "0"; use a time above 0, such as 500ms, 90s or 10m`},
		{"manyToMany", "maybe", `manyToMany cannot be "maybe"; use true or false`},
	} {
		if err := newJob(&Config{}, matchRoute).set(test.name, test.value); err == nil || err.Error() != test.want {
			t.Errorf("%s=%s gave %v, want %s", test.name, test.value, err, test.want)
		}
	}
	j := newJob(&Config{}, matchRoute)
	if err := j.set("topK", " Auto "); err != nil || j.Options.Repair.TopK != coalign.AutoTopK {
		t.Errorf("auto gave %d, %v", j.Options.Repair.TopK, err)
	}
}
