package equivalence

import (
	"strings"
	"testing"
	"time"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/ontology"
)

func lexiconOfAxioms(t *testing.T, name, axioms string) *lexicon.Lexicon {
	t.Helper()
	o, err := ontology.Read(name+".ofn", strings.NewReader("Prefix(:=<http://example.org/"+name+"#>) Ontology("+axioms+")"))
	if err != nil {
		t.Fatal(err)
	}
	return lexicon.Of(o)
}

func TestADeadlineLeavesTheEqualNames(t *testing.T) {
	source, target := lexiconOfAxioms(t, "s", "SubClassOf(:SesamoidBone :Bone)"), lexiconOfAxioms(t, "t", "SubClassOf(:SessamoidBone :Bone)")
	for deadline, want := range map[time.Time]int{{}: 2, time.Now(): 1} {
		found, err := Propose(t.Context(), source, target, Options{Threshold: DefaultThreshold, Deadline: deadline})
		if err != nil || len(found.Candidates) != want || found.Stopped == deadline.IsZero() {
			t.Errorf("by %v: %+v, %v", deadline, found, err)
		}
	}
}
