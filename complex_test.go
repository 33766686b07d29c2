package coalign_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/ontology"
)

// bridged is input with an alignment of axioms.
func bridged(t *testing.T, axioms string, ontologies ...string) coalign.Input {
	t.Helper()
	a, err := alignment.Read("bridge.ofn", strings.NewReader(
		"Prefix(:=<x:/>) Ontology(Annotation(<http://purl.org/dc/terms/type> <https://w3id.org/sssom/MappingSet>)\n"+axioms+")"))
	if err != nil {
		t.Fatal(err)
	}
	in := input(t, nil, ontologies...)
	in.Alignments = []*alignment.Alignment{a}
	return in
}

const (
	inFish   = "ObjectSomeValuesFrom(:in :Fish)"
	fishLung = "EquivalentClasses(:Bladder ObjectIntersectionOf(:Lung " + inFish + "))"
)

func TestComplexCorrespondenceIsRemovedAndExplained(t *testing.T) {
	in := bridged(t, fishLung+"\nSubClassOf(:Bladder :Lung)", "DisjointClasses(:Lung "+inFish+") Declaration(Class(:Bladder))")
	repaired := repair(t, in, coalign.RepairOptions{})
	wantKept(t, repaired, "Bladder < Lung 1")
	if len(repaired.Removed) != 1 || !repaired.Coverage.Complete {
		t.Fatalf("removed %v, with %+v", repaired.Removed, repaired.Coverage)
	}
	if got, want := repaired.Describe(repaired.Removed[0].Correspondence), "Bladder = Lung and (in some Fish)"; got != want {
		t.Errorf("described as %q, want %q", got, want)
	}
	e, err := repaired.Explain(t.Context(), repaired.Removed[0])
	if err != nil || len(e.Axioms) != 1 || len(e.Correspondences) != 1 || !e.Minimal {
		t.Errorf("explained as %+v, %v", e, err)
	}

	weakened := repair(t, in, coalign.RepairOptions{Weaken: 0.5})
	if len(weakened.Weakened) != 1 || weakened.Weakened[0].Remains != alignment.Wider {
		t.Errorf("weakened %+v", weakened.Weakened)
	}
}

func TestComplexCorrespondenceIsTheSameInAnyFile(t *testing.T) {
	in := bridged(t, fishLung+"\nEquivalentClasses(:Bladder ObjectIntersectionOf(:Lung ObjectSomeValuesFrom(:in :Frog)))\nEquivalentClasses(:Bladder :Lung)",
		"SubClassOf(:Lung :Organ) SubClassOf(:Bladder :Organ)")
	rejected := bridged(t, "EquivalentClasses(ObjectIntersectionOf("+inFish+" :Lung) :Bladder)").Alignments
	repaired := repair(t, in, coalign.RepairOptions{Reject: rejected})
	if repaired.Kept != 2 || repaired.Duplicates != 0 || repaired.Removed[0].Line != 2 {
		t.Errorf("kept %d, and removed %+v", repaired.Kept, repaired.Removed)
	}
}

func TestOneToOneHasNoSayInRestrictions(t *testing.T) {
	in := bridged(t, "SubClassOf(:Fin "+inFish+") SubClassOf(:Gill "+inFish+")\n"+fishLung+" EquivalentClasses(:Gill ObjectIntersectionOf(:Lung "+inFish+"))",
		"SubClassOf(:Fin :Part) SubClassOf(:Gill :Part) SubClassOf(:Bladder :Part)", "SubClassOf(:Lung :Organ)")
	if repaired := repair(t, in, coalign.RepairOptions{OneToOne: true}); repaired.Kept != 3 || repaired.Removed[0].Line != 3 {
		t.Errorf("removed %+v", repaired.Removed)
	}
}

func TestCoverageCountsComplexCorrespondences(t *testing.T) {
	for _, c := range []struct {
		logic          coalign.Logic
		axiom, because string
		kept           int
	}{
		{coalign.LogicFull, "SubClassOf(:A ObjectComplementOf(:B))", "", 0},
		{coalign.LogicEL, "SubClassOf(:A ObjectComplementOf(:B))", "outside OWL 2 EL", 1},
		{coalign.LogicFull, "SubClassOf(:A ObjectMaxCardinality(1 :r))", "transitive", 1},
	} {
		in := bridged(t, c.axiom, "SubClassOf(:A :B) TransitiveObjectProperty(:r)")
		in.Logic = c.logic
		repaired := repair(t, in, coalign.RepairOptions{Weaken: 0.5})
		isReported := slices.ContainsFunc(repaired.Coverage.LeftOut, func(left coalign.LeftOut) bool {
			return left.Kind == "correspondence" && strings.Contains(left.Reason, c.because) && left.File == "bridge.ofn" && left.Line == 2
		})
		if repaired.Kept != c.kept || isReported != (c.because != "") || repaired.Coverage.Complete == isReported {
			t.Errorf("%s under %s: kept %d, with %+v", c.axiom, c.logic, repaired.Kept, repaired.Coverage)
		}
	}
}

func TestExpressionOfAnotherKindHasNoReading(t *testing.T) {
	in := bridged(t, "SubClassOf(:A :B) SubClassOf(:A ObjectSomeValuesFrom(:age :B))", "Declaration(DataProperty(:age)) SubClassOf(:A :C) SubClassOf(:B :C)")
	if repaired := repair(t, in, coalign.RepairOptions{}); len(repaired.Unresolved[coalign.DifferentKinds]) != 1 {
		t.Errorf("unresolved: %v", repaired.Unresolved)
	}
}

// harm counts the unsatisfiable classes, which is -1 if there is no model, and the pairs of equivalent ones.
type harm struct{ unsatisfiable, equivalent int }

// harmOf states the correspondences as axioms of the ontology, where no code for complex ones sees them.
func harmOf(t *testing.T, g *randomowl.Generator, axioms []string, list []alignment.Correspondence) (h harm, complete bool) {
	for _, c := range list {
		axioms = append(slices.Clip(axioms), randomowl.AxiomOf(c))
	}
	taxonomy, err := coalign.Classify(t.Context(), coalign.Input{Ontologies: []*ontology.Ontology{parse(t, "stated.ofn", g.Document(axioms))}, ClassesOnly: true})
	if errors.As(err, new(*coalign.InconsistentError)) {
		return harm{unsatisfiable: -1}, true
	} else if err != nil {
		t.Fatal(err)
	}
	for _, group := range taxonomy.Classes {
		n := len(slices.DeleteFunc(group.IRIs, func(iri string) bool { return !strings.HasPrefix(iri, randomowl.Namespace) }))
		h.equivalent += n * (n - 1) / 2
	}
	h.unsatisfiable = len(taxonomy.Unsatisfiable)
	return h, taxonomy.Coverage.Complete
}

// bestOf tries every way to leave out, keep or, at a share above 0, weaken each correspondence.
func bestOf(all, chosen []alignment.Correspondence, share float64, isCoherent func([]alignment.Correspondence) bool) float64 {
	if len(all) == 0 {
		return 0
	}
	best, forms := bestOf(all[1:], chosen, share, isCoherent), all[:1:1]
	for _, relation := range []alignment.Relation{alignment.Narrower, alignment.Wider} {
		if half := all[0]; share > 0 && half.Relation == alignment.Equivalent {
			half.Relation, half.Confidence = relation, share*half.Confidence
			forms = append(forms, half)
		}
	}
	for _, form := range forms {
		if more := append(slices.Clip(chosen), form); isCoherent(more) {
			best = max(best, form.Confidence+bestOf(all[1:], more, share, isCoherent))
		}
	}
	return best
}

func TestComplexRepairAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	families := append([]randomowl.Family{{Name: "plain", Grammar: randomowl.EL, Classes: 6, ObjectProperties: 2, Members: 2, Axioms: 8}}, randomowl.Families...)
	const seeds = 8
	conflicting := 0
	for _, family := range families {
		for seed := range seeds {
			g, axioms := family.Draw(seed)
			axioms = axioms[:len(axioms)*2/3]
			exempt, complete := harmOf(t, g, axioms, nil)
			if exempt.unsatisfiable < 0 {
				continue
			}
			all, share, apart := g.Bridge(6), float64(seed%2)/2, seed%4 > 1
			in := coalign.Input{Ontologies: []*ontology.Ontology{parse(t, "random.ofn", g.Document(axioms))}, Alignments: []*alignment.Alignment{{Correspondences: all}}}
			repaired := repair(t, in, coalign.RepairOptions{Weaken: share, NoNewEquivalences: apart})
			isCoherent := func(list []alignment.Correspondence) bool {
				h, isComplete := harmOf(t, g, axioms, list)
				complete = complete && isComplete
				return h.unsatisfiable == exempt.unsatisfiable && (!apart || h == exempt)
			}
			best := bestOf(all, nil, share, isCoherent)
			if !complete || repaired.Duplicates > 0 {
				continue
			}
			if repaired.Score != best || !repaired.Optimal || !isCoherent(repaired.Alignment.Correspondences) {
				t.Errorf("%s, seed %d: the score is %v, and the optimum %v", family.Name, seed, repaired.Score, best)
			}
			for _, removal := range repaired.Removed {
				conflicting++
				if e, err := repaired.Explain(t.Context(), removal); err != nil || isCoherent(e.Correspondences) {
					t.Errorf("%s, seed %d: %s is explained by %+v, %v", family.Name, seed, randomowl.AxiomOf(removal.Correspondence), e, err)
				}
			}
		}
	}
	if conflicting < seeds*len(families)/4 {
		t.Errorf("only %d removals, which tests too little", conflicting)
	}
}

func TestObsoleteTermsInsideAnExpression(t *testing.T) {
	in := bridged(t, strings.Replace(fishLung, ":Fish", ":Pisces", 1), "DisjointClasses(:Lung "+inFish+") Declaration(Class(:Bladder))"+
		"Declaration(Class(:Pisces)) AnnotationAssertion(<http://purl.org/dc/terms/isReplacedBy> :Pisces :Fish)")
	for _, in.ReplaceObsolete = range []bool{false, true} {
		r := repair(t, in, coalign.RepairOptions{})
		if len(r.Obsolete) != 1 || r.Obsolete[0].Replaced != in.ReplaceObsolete || (r.Kept == 0) != in.ReplaceObsolete {
			t.Errorf("with ReplaceObsolete %v, kept %d and found %+v", in.ReplaceObsolete, r.Kept, r.Obsolete)
		}
	}
	if r := repair(t, in, coalign.RepairOptions{Reject: bridged(t, fishLung).Alignments}); r.Removed[0].Cause != coalign.CauseRejected {
		t.Errorf("it differs from the same axiom with the new term: %+v", r.Removed)
	}
}

func TestCoverageCountsADisjointnessInABridge(t *testing.T) {
	r := repair(t, bridged(t, "SubClassOf(:Bladder :Lung) DisjointClasses(:Bladder :Lung)", "Declaration(Class(:Bladder)) Declaration(Class(:Lung))"), coalign.RepairOptions{})
	if r.Coverage.Complete {
		t.Errorf("the coverage is %+v", r.Coverage)
	}
}
