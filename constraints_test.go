package coalign_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/ontology"
)

// The classes A0 to A5 are in three vocabularies. H0 and H1 are in a fourth, and in no ontology.
var (
	constrainedClasses      = []string{"A0", "A1", "A2", "A3", "A4", "A5", "H0", "H1"}
	constrainedVocabularies = []int{0, 1, 1, 0, 2, 0, 3, 3}
)

// entailments is the hierarchy of those classes, by classifying afresh.
type entailments struct {
	under        map[[2]string]bool
	empty        []string
	inconsistent bool
}

func entailmentsOf(t *testing.T, o *ontology.Ontology, list []alignment.Correspondence) entailments {
	taxonomy, err := coalign.Classify(t.Context(), coalign.Input{Ontologies: []*ontology.Ontology{o}, Alignments: []*alignment.Alignment{{Correspondences: list}}})
	if _, inconsistent := errors.AsType[*coalign.InconsistentError](err); inconsistent {
		return entailments{inconsistent: true}
	} else if err != nil {
		t.Fatal(err)
	}
	e := entailments{under: map[[2]string]bool{}, empty: taxonomy.Unsatisfiable}
	var climb func(iri string, group int)
	climb = func(iri string, group int) {
		for _, above := range taxonomy.Classes[group].IRIs {
			e.under[[2]string{iri, above}] = true
		}
		for _, parent := range taxonomy.Classes[group].Parents {
			climb(iri, parent)
		}
	}
	for i, group := range taxonomy.Classes {
		for _, iri := range group.IRIs {
			climb(iri, i)
		}
	}
	return e
}

func (e entailments) has(source string, relation alignment.Relation, target string) bool {
	under := func(a, b string) bool { return e.under[[2]string{a, b}] || slices.Contains(e.empty, a) }
	return (relation == ">" || under(source, target)) && (relation == "<" || under(target, source))
}

type constrainedTask struct {
	oracle  *ontology.Ontology
	alone   entailments
	vetoes  []alignment.Correspondence
	options coalign.RepairOptions
}

func vocabularyOf(iri string) int {
	if at := slices.Index(constrainedClasses, strings.TrimPrefix(iri, randomowl.Namespace)); at >= 0 {
		return constrainedVocabularies[at]
	}
	return -1
}

func (k constrainedTask) allows(t *testing.T, list []alignment.Correspondence) bool {
	partners := map[string]int{}
	for _, c := range list {
		for _, ends := range [][2]string{{c.Source, c.Target}, {c.Target, c.Source}} {
			towards := vocabularyOf(ends[1])
			if k.options.OneToOne || k.options.AtMostOne != nil && c.Relation == "=" && towards == 0 && vocabularyOf(ends[0]) != 0 {
				if partners[fmt.Sprint(ends[0], towards)]++; partners[fmt.Sprint(ends[0], towards)] > 1 {
					return false
				}
			}
		}
	}
	after := entailmentsOf(t, k.oracle, list)
	isNew := func(source string, relation alignment.Relation, target string) bool {
		return after.has(source, relation, target) && !k.alone.has(source, relation, target)
	}
	for _, a := range constrainedClasses {
		for _, b := range constrainedClasses {
			source, target := randomowl.Namespace+a, randomowl.Namespace+b
			if vocabularyOf(source) == vocabularyOf(target) && ((k.options.NoNewEquivalences || k.options.Conservative) && isNew(source, "=", target) ||
				k.options.Conservative && a[0] == 'A' && isNew(source, "<", target)) {
				return false
			}
		}
	}
	return !after.inconsistent && len(after.empty) == len(k.alone.empty) && !slices.ContainsFunc(k.vetoes, func(v alignment.Correspondence) bool {
		return isNew(v.Source, v.Relation, v.Target)
	})
}

// drawRows returns rows about distinct pairs of classes. The first touches the ontology at both ends.
func drawRows(g *randomowl.Generator, count int) (rows []alignment.Correspondence) {
	for taken := map[[2]int]bool{}; len(rows) < count; {
		a, b := g.IntN(len(constrainedClasses)), g.IntN(len(constrainedClasses))
		if pair := [2]int{min(a, b), max(a, b)}; a != b && !taken[pair] && (len(rows) > 0 || pair[1] < 6) {
			taken[pair], rows = true, append(rows, alignment.Correspondence{
				Source: randomowl.Namespace + constrainedClasses[a], Target: randomowl.Namespace + constrainedClasses[b],
				Relation: []alignment.Relation{"=", "=", "=", "<", ">"}[g.IntN(5)], Confidence: float64(1+g.IntN(8)) / 8, Line: len(rows) + 1,
			})
		}
	}
	return rows
}

func TestConstraintsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	harms := map[string]int{}
	for seed := range 400 {
		family := randomowl.Family{Grammar: []randomowl.Grammar{randomowl.EL, randomowl.EL, randomowl.ALCI}[seed%3], Classes: 6, ObjectProperties: 1, Members: 2, Axioms: 4}
		g, axioms := family.Draw(seed)
		if seed%4 == 0 {
			axioms = nil
		}
		for range g.IntN(3) {
			axioms = append(axioms, fmt.Sprintf("SubClassOf(:A%d :A%d)", g.IntN(6), g.IntN(6)))
		}
		if seed%5 == 0 {
			axioms = append(axioms, "EquivalentClasses(:A0 ObjectSomeValuesFrom(:R0 :A1))", "EquivalentClasses(:A3 ObjectSomeValuesFrom(:R0 :A2))")
		}
		rows := drawRows(g, 8)
		all, vetoes := rows[:6], rows[6:][:g.IntN(3)]
		// Nothing follows of an entity that only a Not row mentions.
		vetoes = slices.DeleteFunc(vetoes, func(v alignment.Correspondence) bool {
			return slices.ContainsFunc([]string{v.Source, v.Target}, func(iri string) bool {
				return vocabularyOf(iri) == 3 && !slices.ContainsFunc(all, func(c alignment.Correspondence) bool { return c.Source == iri || c.Target == iri })
			})
		})
		for i := range vetoes {
			vetoes[i].Negated = true
		}
		k := constrainedTask{oracle: parse(t, "oracle.ofn", g.Document(append(slices.Clone(axioms), "Declaration(Class(:H0)) Declaration(Class(:H1))"))), vetoes: vetoes}
		if k.alone = entailmentsOf(t, k.oracle, nil); k.alone.inconsistent {
			continue
		}
		k.options = coalign.RepairOptions{NoNewEquivalences: g.IntN(2) == 0, Conservative: g.IntN(3) == 0, OneToOne: g.IntN(5) == 0, Weaken: []float64{0, 0, 0, 0.5}[g.IntN(4)]}
		if g.IntN(3) > 0 {
			k.options.AtMostOne = []string{"v0"}
		}
		in := coalign.Input{
			Ontologies: []*ontology.Ontology{parse(t, "random.ofn", g.Document(axioms))}, Vocabularies: map[string][]string{},
			Alignments: []*alignment.Alignment{{Correspondences: slices.Concat(all, vetoes)}},
		}
		for i, class := range constrainedClasses[:6] {
			name := fmt.Sprint("v", constrainedVocabularies[i])
			in.Vocabularies[name] = append(in.Vocabularies[name], randomowl.Namespace+class)
		}
		if err := k.check(t, in, all, harms); err != nil {
			t.Fatalf("seed %d, %+v: %v, over %s and not %s in\n%s", seed, k.options, err, rowsOf(all), rowsOf(vetoes), g.Document(axioms))
		}
	}
	for _, kind := range []string{"new-equivalence", "new-subsumption", "denied", "at-most-one", "one-to-one"} {
		if harms[kind] < 15 {
			t.Errorf("only %d removals for %s, which tests too little", harms[kind], kind)
		}
	}
}

func (k constrainedTask) check(t *testing.T, in coalign.Input, all []alignment.Correspondence, harms map[string]int) error {
	best := 0.0
	for _, list := range variants(all, k.options.Weaken) {
		score := 0.0
		for _, c := range list {
			score += c.Confidence
		}
		if score > best && k.allows(t, list) {
			best = score
		}
	}
	repaired := repair(t, in, k.options)
	kept := slices.DeleteFunc(slices.Clone(repaired.Alignment.Correspondences), func(c alignment.Correspondence) bool { return c.Negated })
	if !repaired.Optimal || repaired.Score != best || !k.allows(t, kept) {
		return fmt.Errorf("kept %s for %v, and the optimum is %v", rowsOf(kept), repaired.Score, best)
	}
	for _, removal := range repaired.Removed {
		harms[string(removal.Cause)]++
		harms[string(removal.Harm.Kind)]++
		if k.allows(t, append(slices.Clone(removal.Against), removal.Correspondence)) {
			return fmt.Errorf("it is no reason that one %s", removal.Reason)
		}
		if explanation, err := repaired.Explain(t.Context(), removal); err == nil && !explanation.Minimal {
			return fmt.Errorf("it is not explained why one %s", removal.Reason)
		}
	}
	o := k.options
	checked, err := coalign.CheckWith(t.Context(), in, coalign.CheckOptions{OneToOne: o.OneToOne, NoNewEquivalences: o.NoNewEquivalences, Conservative: o.Conservative, AtMostOne: o.AtMostOne})
	if err == nil && (checked.Coherent && len(checked.Violations) == 0) != k.allows(t, all) {
		return fmt.Errorf("the check finds %d violations", len(checked.Violations))
	}
	return err
}
