package coalign_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
)

// Example 1 of "Coherent Top-k Ontology Alignment for OWL EL".
func TestOptimalRevokesWhatGreedyCannot(t *testing.T) {
	in := input(t, []string{"Reviewer = Review 0.9", "PaperReview = Review 0.7", "Reviewer = JournalReviewer 0.6"},
		"DisjointClasses(:Review :JournalReviewer)", "DisjointClasses(:Reviewer :PaperReview)")
	wantKept(t, repair(t, in, coalign.RepairOptions{TopK: 1}), "Reviewer = Review 0.9")
	wantKept(t, repair(t, in, coalign.RepairOptions{TopK: 2}), "PaperReview = Review 0.7, Reviewer = JournalReviewer 0.6")
	greedy := repair(t, in, coalign.RepairOptions{TopK: 2, Greedy: true})
	if wantKept(t, greedy, "Reviewer = Review 0.9"); greedy.Optimal || greedy.Bound < 1.29 {
		t.Errorf("greedy claims %+v", greedy.Progress)
	}
}

func TestWhatARepairKeeps(t *testing.T) {
	for _, c := range []struct {
		name, axioms string
		rows         []string
		want         string
	}{
		{"zero stays and negative goes", "SubClassOf(:A :B) SubClassOf(:C :D)", []string{"A = C 0", "B = D -0.1"}, "A = C 0"},
		{"a repeat counts once, at its highest", "SubClassOf(:A :B)", []string{"A < B 0.2", "B > A 0.7", "A < B 0.5"}, "A < B 0.7"},
		{"direction matters", "DisjointClasses(:A :B) SubClassOf(:C :A) Declaration(Class(:D))", []string{"C < D 0.5", "B < D 0.5", "D < B 0.4"}, "C < D 0.5, B < D 0.5"},
		{"a tie goes to the earlier IRIs", "DisjointClasses(:B :C) Declaration(Class(:A))", []string{"A = C 1", "A = B 1"}, "A = B 1"},
		{"a tie does not go by which way round came first", "DisjointClasses(:A :B) Declaration(Class(:X))", []string{"X = A 1", "A = X 1", "B = X 1"}, "X = A 1"},
		{"a class that was empty is exempt", "SubClassOf(:A owl:Nothing) DisjointClasses(:B :C)", []string{"A < B 1", "A < C 1", "B < A 1"}, "A < B 1, A < C 1"},
		{"emptiness travels back along a link", "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C))) DisjointClasses(:D :C) Declaration(Class(:B))",
			[]string{"B < D 1"}, ""},
		{"a mapped property brings its range", "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyRange(:s :C) DisjointClasses(:B :C)",
			[]string{"r < s 0.5", "r > s 0.4"}, "r > s 0.4"},
		{"a mapped property joins a chain", `SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B ObjectSomeValuesFrom(:s :C))
			TransitiveObjectProperty(:s) DisjointClasses(:A ObjectSomeValuesFrom(:s :C))`, []string{"r < s 1", "B < B 1"}, "B < B 1"},
		{"the merge stays consistent", "ClassAssertion(:A :a) ClassAssertion(:B :b) DisjointClasses(:A :B)", []string{"a = b 1"}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantKept(t, repair(t, input(t, c.rows, c.axioms), coalign.RepairOptions{}), c.want)
		})
	}
}

func TestUnresolvedCorrespondencesStayAndAreCounted(t *testing.T) {
	rows := []string{"A = Nowhere 1", "A = r 1", "A % B 1", "a < b 1", "A = B 1"}
	repaired := repair(t, input(t, rows, "DisjointClasses(:A :B) ObjectPropertyAssertion(:r :a :b)"), coalign.RepairOptions{})
	wantKept(t, repaired, strings.Join(rows[:4], ", "))
	for kind, want := range map[coalign.Unresolved]int{coalign.UnknownEntity: 1, coalign.DifferentKinds: 1, coalign.UnknownRelation: 2} {
		if got := len(repaired.Unresolved[kind]); got != want {
			t.Errorf("%d of %s, want %d", got, kind, want)
		}
	}
}

func TestNothingResolvingIsAnError(t *testing.T) {
	_, err := coalign.Check(t.Context(), input(t, []string{"a = b 1"}, "SubClassOf(:A :B)"))
	wantMention(t, err, "rows.tsv:1", "lack 2 IRIs in <x:/>", "given: a.ofn")
	in := input(t, []string{"A = B 1"}, "SubClassOf(<https://example.org/Onto#A> :B)")
	in.Alignments[0].Correspondences[0].Source = "http://example.org/onto/A"
	_, err = coalign.Check(t.Context(), in)
	wantMention(t, err, "1 IRI in <http://example.org/onto/>, where the ontologies have <https://example.org/Onto#>")
}

func TestConfidenceMustBeFinite(t *testing.T) {
	in := input(t, []string{"A = B 1"}, "SubClassOf(:A :B)")
	in.Alignments[0].Correspondences[0].Confidence = math.NaN()
	_, err := coalign.Repair(t.Context(), in, coalign.RepairOptions{})
	wantMention(t, err, "rows.tsv:1", "not a finite number")
}

func TestOneToOneHoldsForEachPairOfOntologies(t *testing.T) {
	in := input(t, []string{"A1 = B1 0.9", "B2 = A1 0.8", "A1 = C1 0.7"}, "SubClassOf(:A1 :A2)", "SubClassOf(:B1 :B2)", "SubClassOf(:C1 :C2)")
	wantKept(t, repair(t, in, coalign.RepairOptions{OneToOne: true}), "A1 = B1 0.9, A1 = C1 0.7")
}

func TestKeepAddsAndRejectRemoves(t *testing.T) {
	in := input(t, []string{"A = B 1", "D = B 1"}, "DisjointClasses(:B :C) Declaration(Class(:A)) Declaration(Class(:D))")
	repaired := repair(t, in, coalign.RepairOptions{Keep: aligned(t, "A = C 0.1"), Reject: aligned(t, "B = D 1", "C = D 1")})
	if wantKept(t, repaired, "A = C 0.1"); repaired.Added != 1 || repaired.IdleRejections != 1 {
		t.Errorf("added %d, with %d idle rejections", repaired.Added, repaired.IdleRejections)
	}
}

func TestConflictingKeepsAreNamed(t *testing.T) {
	in := input(t, []string{"A = B 1", "A = C 1", "D = B 1"}, "DisjointClasses(:B :C) Declaration(Class(:A)) Declaration(Class(:D))")
	_, err := coalign.Repair(t.Context(), in, coalign.RepairOptions{Keep: in.Alignments})
	wantMention(t, err, "A = B  (rows.tsv:1)", "A = C  (rows.tsv:2)", "unsatisfiable")
	if named, ok := errors.AsType[*coalign.KeepError](err); !ok || len(named.Correspondences) != 2 {
		t.Errorf("got %v", err)
	}
}

func TestInconsistentOntologiesShowTheAxiomsAtFault(t *testing.T) {
	in := input(t, []string{"A = B 1"}, "ClassAssertion(:A :a)\nSubClassOf(:A :B)\nSubClassOf(:B :C)", "DisjointClasses(:A :B)")
	_, err := coalign.Repair(t.Context(), in, coalign.RepairOptions{})
	wantMention(t, err, "a:a Type a:A  (a.ofn:2)", "a:A SubClassOf a:B  (a.ofn:3)", "a:A DisjointWith a:B  (b.ofn:2)")
	if inconsistent, ok := errors.AsType[*coalign.InconsistentError](err); !ok || len(inconsistent.Axioms) != 3 {
		t.Errorf("got %v", err)
	}
}

func TestRepairWithNoTimeLeftIsStillCoherent(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	repaired, err := coalign.Repair(ctx, input(t, []string{"A = B 1", "A ~ B 0.5"}, "SubClassOf(:A ObjectAllValuesFrom(:r :B)) DisjointClasses(:A :B)"), coalign.RepairOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if wantKept(t, repaired, "A ~ B 0.5"); repaired.Optimal || repaired.Bound < 0.5 || repaired.Coverage.Complete {
		t.Errorf("claims %+v", repaired.Progress)
	}
}

func TestCoverageCountsByKind(t *testing.T) {
	in := input(t, nil, "Import(<x:/gone>) SubClassOf(:A :B)\nFunctionalObjectProperty(:r) FunctionalObjectProperty(:s) SubClassOf(:A ObjectComplementOf(:B))")
	in.Logic = coalign.LogicEL
	checked, err := coalign.Check(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	want := []coalign.LeftOut{
		{Kind: "FunctionalObjectProperty", Reason: "outside OWL 2 EL", Unused: 2, File: "a.ofn", Line: 3},
		{Kind: "SubClassOf", Reason: "outside OWL 2 EL", Unused: 1, File: "a.ofn", Line: 3},
	}
	if c := checked.Coverage; !checked.Coherent || c.Complete || !slices.Equal(c.LeftOut, want) || !slices.Equal(c.MissingImports, []string{"x:/gone"}) {
		t.Errorf("coherent is %v, with %+v", checked.Coherent, c)
	}
}
