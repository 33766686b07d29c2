package equivalence

import (
	"strings"
	"testing"
	"time"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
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

// pairsOf words each candidate of one kind as source=target/method.
func pairsOf(t *testing.T, source, target string, options Options, kinds ...owl.Kind) string {
	t.Helper()
	options.Threshold = DefaultThreshold
	l := lexiconOfAxioms(t, "s", source)
	found, err := Propose(t.Context(), l, lexiconOfAxioms(t, "t", target), options)
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, c := range found.Candidates {
		for _, kind := range kinds {
			if _, isOfKind := l.Find(kind, c.Source); isOfKind {
				method, _, _ := strings.Cut(c.Comment, ":")
				list = append(list, owl.LocalName(c.Source)+"="+owl.LocalName(c.Target)+"/"+method)
			}
		}
	}
	return strings.Join(list, " ")
}
