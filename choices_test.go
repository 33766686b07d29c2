package coalign_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/ontology"
)

func TestWeakenKeepsTheHarmlessDirection(t *testing.T) {
	in := input(t, []string{"A = B 0.8", "C = D 1"}, "SubClassOf(:C :A)", "DisjointClasses(:B :D)")
	repaired := repair(t, in, coalign.RepairOptions{Weaken: 0.25})
	wantKept(t, repaired, "A > B 0.2, C = D 1")
	if len(repaired.Removed) != 0 || len(repaired.Weakened) != 1 || !strings.HasPrefix(repaired.Weakened[0].Reason, "is weakened to >, since as = it makes") {
		t.Errorf("removed %v, weakened %v", repaired.Removed, repaired.Weakened)
	}
}

func TestWeakenNeitherRepeatsNorRevivesACorrespondence(t *testing.T) {
	ontologies := []string{"SubClassOf(:C :A)", "DisjointClasses(:B :D)"}
	wantKept(t, repair(t, input(t, []string{"A = B 0.8", "C = D 2", "B < A 0.1"}, ontologies...), coalign.RepairOptions{Weaken: 0.5}), "C = D 2, B < A 0.1")
	wantKept(t, repair(t, input(t, []string{"A = B 0.8"}, ontologies...), coalign.RepairOptions{Weaken: 0.5, Reject: aligned(t, "A = B 1")}), "")
}

func TestOnlyNewEquivalencesWithinOneOntologyAreForbidden(t *testing.T) {
	rows := []string{"A1 = B1 0.9", "A2 = B1 0.8", "A3 = B2 0.7", "A4 = B2 0.6"}
	// A3 and A4 are equivalent already, though it takes reasoning by cases to see it.
	in := input(t, rows, "SubClassOf(:A1 :A2) EquivalentClasses(:A3 ObjectUnionOf(:X :Y)) EquivalentClasses(:A4 ObjectUnionOf(:Y :X :X))", "SubClassOf(:B1 :B0) SubClassOf(:B2 :B0)")
	wantKept(t, repair(t, in, coalign.RepairOptions{}), strings.Join(rows, ", "))
	repaired := repair(t, in, coalign.RepairOptions{NoNewEquivalences: true})
	if wantKept(t, repaired, "A1 = B1 0.9, A3 = B2 0.7, A4 = B2 0.6"); repaired.Removed[0].Harm.Text != "a:A1 equivalent to a:A2" {
		t.Errorf("the harm is %v", repaired.Removed[0].Harm)
	}
}

func TestAnUnmappedEquivalentIsKeptApartToo(t *testing.T) {
	in := input(t, []string{"A = B 0.9"}, "EquivalentClasses(:B :C) Declaration(Class(:A))")
	in.Vocabularies = map[string][]string{"one": {"x:/A", "x:/C"}}
	wantKept(t, repair(t, in, coalign.RepairOptions{NoNewEquivalences: true}), "")
}

func TestCoherentPropertiesExemptsThoseAlreadyEmpty(t *testing.T) {
	in := input(t, []string{"r = s 0.9", "dead < s 0.8"}, `ObjectPropertyDomain(:r :A) ObjectPropertyDomain(:s :B) DisjointClasses(:A :B)
		ObjectPropertyRange(:dead owl:Nothing)`)
	wantKept(t, repair(t, in, coalign.RepairOptions{}), "r = s 0.9, dead < s 0.8")
	repaired := repair(t, in, coalign.RepairOptions{CoherentProperties: true})
	if wantKept(t, repaired, "dead < s 0.8"); !slices.Equal(repaired.Exempt, []string{"x:/dead"}) || repaired.Removed[0].Harm.Kind != coalign.EmptyProperty {
		t.Errorf("exempt %v, removed %v", repaired.Exempt, repaired.Removed)
	}
}

// consequences returns the empty classes and the equivalent pairs under some correspondences, by classifying afresh.
func consequences(t *testing.T, o *ontology.Ontology, list []alignment.Correspondence) (found []string, consistent bool) {
	taxonomy, err := coalign.Classify(t.Context(), coalign.Input{Ontologies: []*ontology.Ontology{o}, Alignments: []*alignment.Alignment{{Correspondences: list}}})
	if _, inconsistent := errors.AsType[*coalign.InconsistentError](err); inconsistent {
		return nil, false
	} else if err != nil {
		t.Fatal(err)
	}
	for _, group := range taxonomy.Classes {
		classes := slices.DeleteFunc(slices.Clone(group.IRIs), func(iri string) bool { return !strings.HasPrefix(iri, randomowl.Namespace+"A") })
		for i, iri := range classes {
			for _, other := range classes[:i] {
				found = append(found, "equivalent "+other+iri)
			}
		}
	}
	return append(found, taxonomy.Unsatisfiable...), true
}

// withProbes adds a class for each property that is empty just when the property is.
func withProbes(g *randomowl.Generator, axioms []string) string {
	axioms = slices.Clone(axioms)
	for i := range g.ObjectProperties {
		axioms = append(axioms, fmt.Sprintf("SubClassOf(:ProbeR%d ObjectSomeValuesFrom(:R%[1]d owl:Thing))", i))
	}
	for i := range g.DataProperties {
		axioms = append(axioms, fmt.Sprintf("SubClassOf(:ProbeU%d DataSomeValuesFrom(:U%[1]d rdfs:Literal))", i))
	}
	return g.Document(axioms)
}

// variants returns every way to keep, drop or, where share is above 0, weaken each correspondence.
func variants(all []alignment.Correspondence, share float64) [][]alignment.Correspondence {
	if len(all) == 0 {
		return [][]alignment.Correspondence{nil}
	}
	c, rests := all[len(all)-1], variants(all[:len(all)-1], share)
	forms := []alignment.Correspondence{c}
	if share > 0 && c.Relation == "=" && !strings.HasPrefix(c.Source, randomowl.Namespace+"a") {
		for _, relation := range []alignment.Relation{"<", ">"} {
			forms = append(forms, alignment.Correspondence{Source: c.Source, Target: c.Target, Relation: relation, Confidence: share * c.Confidence})
		}
	}
	for _, rest := range slices.Clone(rests) {
		for _, form := range forms {
			rests = append(rests, append(slices.Clone(rest), form))
		}
	}
	return rests
}

func isImplied(these, by []alignment.Correspondence) bool {
	return !slices.ContainsFunc(these, func(c alignment.Correspondence) bool {
		return !slices.ContainsFunc(by, func(d alignment.Correspondence) bool {
			return c.Source == d.Source && c.Target == d.Target && (c.Relation == d.Relation || d.Relation == "=")
		})
	})
}

// maximalScores returns the score of each maximal alignment that does no harm, by its rows.
func maximalScores(t *testing.T, probed *ontology.Ontology, all []alignment.Correspondence, options coalign.RepairOptions) map[string]float64 {
	before, _ := consequences(t, probed, nil)
	var allowed [][]alignment.Correspondence
	for _, list := range variants(all, options.Weaken) {
		after, consistent := consequences(t, probed, list)
		if consistent && !slices.ContainsFunc(after, func(harm string) bool {
			return !slices.Contains(before, harm) && (options.NoNewEquivalences || !strings.HasPrefix(harm, "equivalent")) &&
				(options.CoherentProperties || !strings.Contains(harm, "Probe"))
		}) {
			allowed = append(allowed, list)
		}
	}
	scores := map[string]float64{}
	for _, list := range allowed {
		if !slices.ContainsFunc(allowed, func(other []alignment.Correspondence) bool {
			return isImplied(list, other) && !slices.Equal(list, other)
		}) {
			scores[rowsOf(list)] += 0
			for _, c := range list {
				scores[rowsOf(list)] += c.Confidence
			}
		}
	}
	return scores
}

func TestCuratorsChoicesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	contested := 0
	for seed := range 400 {
		family := randomowl.Family{Grammar: []randomowl.Grammar{randomowl.EL, randomowl.ALCI, randomowl.Data}[seed%3], Classes: 6, ObjectProperties: 2, DataProperties: 2, Members: 2, Axioms: 5}
		g, axioms := family.Draw(seed)
		axioms = append(axioms, "DisjointClasses(:A0 :A1 :A2)")
		all, probed := g.Correspondences(6), parse(t, "probed.ofn", withProbes(g, axioms))
		if _, consistent := consequences(t, probed, nil); !consistent {
			continue
		}
		options := coalign.RepairOptions{Weaken: []float64{0, 0.25, 0.75}[g.IntN(3)], NoNewEquivalences: g.IntN(2) == 0, CoherentProperties: g.IntN(2) == 0, Alternatives: 6}
		in := coalign.Input{Ontologies: []*ontology.Ontology{parse(t, "random.ofn", g.Document(axioms))}, Alignments: []*alignment.Alignment{{Correspondences: all}}}
		repaired, scores := repair(t, in, options), maximalScores(t, probed, all, options)

		want := slices.Sorted(maps.Values(scores))
		slices.Reverse(want)
		contested += min(len(want)-1, 1)
		var got []float64
		for _, found := range append([]coalign.Alternative{{Alignment: repaired.Alignment, Score: repaired.Score}}, repaired.Alternatives...) {
			rows := rowsOf(found.Alignment.Correspondences)
			if score, maximal := scores[rows]; !maximal || score != found.Score {
				t.Fatalf("seed %d, %+v: %q is not among, or is twice among, %v in\n%s", seed, options, rows, scores, g.Document(axioms))
			}
			delete(scores, rows)
			got = append(got, found.Score)
		}
		if !repaired.Optimal || !slices.Equal(got, want[:min(len(want), options.Alternatives)]) {
			t.Fatalf("seed %d, %+v: the scores are %v, want the first of %v", seed, options, got, want)
		}
	}
	if contested < 80 {
		t.Errorf("only %d tasks had more than one maximal alignment, which tests too little", contested)
	}
}
