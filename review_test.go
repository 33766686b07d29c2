package coalign_test

import (
	"errors"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/ontology"
)

func TestAReviewFollowsItsDecisions(t *testing.T) {
	in := input(t, []string{"A = X 0.9", "B = X 0.6"}, "DisjointClasses(:A :B) Declaration(Class(:C))", "Declaration(Class(:X)) Declaration(Class(:Y))")
	review := coalign.NewReview(in, coalign.RepairOptions{})
	decide := func(keep, reject []string) (*coalign.Repaired, error) {
		return review.Repair(t.Context(), aligned(t, keep...)[0].Correspondences, aligned(t, reject...)[0].Correspondences)
	}
	var results []*coalign.Repaired
	for _, step := range []struct {
		keep, reject []string
		want         string
	}{
		{nil, nil, "A = X 0.9"},
		{[]string{"B = X 1"}, nil, "B = X 0.6"},
		{[]string{"A = X 1", "B = X 1"}, nil, ""},
		{[]string{"C = Y 0.5"}, []string{"A = X 1"}, "B = X 0.6, C = Y 0.5"},
		{nil, nil, "A = X 0.9"},
	} {
		repaired, err := decide(step.keep, step.reject)
		if _, contradictory := errors.AsType[*coalign.KeepError](err); contradictory != (step.want == "") {
			t.Fatalf("%v gives the error %v", step, err)
		} else if err == nil {
			wantKept(t, repaired, step.want)
			results = append(results, repaired)
		}
	}
	if why, err := results[0].Explain(t.Context(), results[0].Removed[0]); err != nil || len(why.Axioms) != 1 {
		t.Errorf("the first result is now explained by %v (%v)", why, err)
	}
}

// BenchmarkReview keeps each removed correspondence of Anatomy in turn, and times the new optimum.
func BenchmarkReview(b *testing.B) {
	ontologies, err := ontology.LoadAll(b.Context(), []string{testenv.Data(b, "anatomy", "mouse.owl"), testenv.Data(b, "anatomy", "human.owl")}, ontology.LogicOnly())
	if err != nil {
		b.Fatal(err)
	}
	for _, system := range []string{"Aroma-2011", "CSA-2011", "MaasMtch-2011"} {
		b.Run(system, func(b *testing.B) {
			given, err := alignment.Load(testenv.Data(b, "anatomy", "systems", system+".rdf"))
			if err != nil {
				b.Fatal(err)
			}
			review := coalign.NewReview(coalign.Input{Ontologies: ontologies, Alignments: []*alignment.Alignment{given}}, coalign.RepairOptions{})
			first, err := review.Repair(b.Context(), nil, nil)
			if err != nil {
				b.Fatal(err)
			}
			for i := 0; b.Loop(); i++ {
				keep := []alignment.Correspondence{first.Removed[i%len(first.Removed)].Correspondence}
				if repaired, err := review.Repair(b.Context(), keep, nil); err != nil || !repaired.Optimal {
					b.Fatal("no optimum: ", err)
				}
			}
		})
	}
}

func TestAReviewSearchesOnlyIfADecisionGoesAgainstItsOptimum(t *testing.T) {
	in := input(t, []string{"A = X 0.9", "B = X 0.6"}, "DisjointClasses(:A :B)", "Declaration(Class(:X))")
	review, rows := coalign.NewReview(in, coalign.RepairOptions{}), in.Alignments[0].Correspondences
	for _, step := range []struct {
		keep, reject []alignment.Correspondence
		searches     bool
	}{{nil, nil, true}, {rows[:1], rows[1:], false}, {nil, nil, false}, {rows[1:], nil, true}, {nil, nil, true}} {
		repaired, err := review.Repair(t.Context(), step.keep, step.reject)
		if err != nil || !repaired.Optimal || (repaired.Rounds > 0) != step.searches {
			t.Errorf("%v gives %+v, %v", step, repaired.Progress, err)
		}
	}
}
