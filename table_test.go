package coalign_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/ontology"
)

var fourReadings = []alignment.Relation{"<", ">", "=", "none"}

// probabilityTable takes rows with spaces for tabs.
func probabilityTable(t *testing.T, rows ...string) []*alignment.Alignment {
	t.Helper()
	a, err := alignment.Read("rows.ptable.tsv", strings.NewReader(strings.ReplaceAll(strings.Join(rows, "\n"), " ", "\t")))
	if err != nil {
		t.Fatal(err)
	}
	return []*alignment.Alignment{a}
}

func inOrder(p coalign.Probabilities) [4]float64 {
	return [4]float64{p.Narrower, p.Wider, p.Equivalent, p.None}
}

// worlds tries every reading of every pair, and classifies afresh for each.
type worlds struct {
	constrainedTask
	pairs []alignment.Correspondence
	// chances is 0 also for a reading that the options rule out.
	chances     [][4]float64
	kept        []alignment.Correspondence
	best, total float64
	sums        [][4]float64
}

func (w *worlds) holds(t *testing.T, readings []int) bool {
	list := slices.Clone(w.kept)
	for i, reading := range readings {
		if c := w.pairs[i]; reading < 3 {
			c.Relation = fourReadings[reading]
			list = append(list, c)
		}
	}
	after := entailmentsOf(t, w.oracle, list)
	for i, reading := range readings {
		c := w.pairs[i]
		if after.has(c.Source, "<", c.Target) != (reading == 0 || reading == 2) || after.has(c.Source, ">", c.Target) != (reading == 1 || reading == 2) {
			return false
		}
	}
	return w.allows(t, list)
}

func (w *worlds) extend(t *testing.T, readings []int, probability float64) {
	if probability == 0 || !w.holds(t, readings) {
		return
	} else if len(readings) < len(w.pairs) {
		for reading, chance := range w.chances[len(readings)] {
			w.extend(t, append(readings, reading), probability*chance)
		}
		return
	}
	w.best, w.total = max(w.best, probability), w.total+probability
	for i, reading := range readings {
		w.sums[i][reading] += probability
	}
}

func (w *worlds) compare(t *testing.T, r *coalign.Repaired, seen map[string]int) error {
	var readings []int
	for i, pair := range r.Pairs {
		readings = append(readings, slices.Index(fourReadings, pair.Chosen))
		seen[string(pair.Basis)]++
		for reading, got := range inOrder(pair.Probabilities) {
			if want := w.sums[i][reading] / w.total; pair.Basis == coalign.BasisExact && math.Abs(got-want) > 1e-9 {
				return fmt.Errorf("pair %d is %s with probability %v, want %v", i, fourReadings[reading], got, want)
			}
		}
	}
	if !r.Optimal || math.Abs(r.Score-math.Log(w.best)) > 1e-9 || r.Bound != r.Score || !w.holds(t, readings) {
		return fmt.Errorf("%v scores %v with the bound %v, want %v", readings, r.Score, r.Bound, math.Log(w.best))
	}
	for _, removal := range r.Removed {
		if seen[string(removal.Cause)]++; removal.Cause != coalign.CauseConflict && removal.Cause != coalign.CauseRejected {
			return fmt.Errorf("%s %s", r.Describe(removal.Correspondence), removal.Reason)
		} else if removal.Cause == coalign.CauseConflict {
			if _, err := r.Explain(t.Context(), removal); err != nil {
				return err
			}
		}
	}
	return nil
}

// drawTable returns the text of a table, in which ties are common and some readings impossible.
func (w *worlds) drawTable(g *randomowl.Generator, pairs int) (lines []string) {
	rows := drawRows(g, pairs+1)
	w.pairs, w.sums = rows[:pairs], make([][4]float64, pairs)
	for _, c := range w.pairs {
		var chances [4]float64
		for range 8 {
			chances[[]int{0, 1, 2, 2, 3}[g.IntN(5)]] += 0.125
		}
		w.chances, lines = append(w.chances, chances), append(lines, fmt.Sprint(c.Source, " ", c.Target, " ", chances[0], chances[1], chances[2], chances[3]))
	}
	reading, settled := g.IntN(4), w.pairs[0]
	settled.Relation = fourReadings[reading]
	switch one := []*alignment.Alignment{{Correspondences: []alignment.Correspondence{settled}}}; g.IntN(8) {
	case 0:
		w.options.Reject, w.chances[0][reading] = one, 0
	case 1:
		chance := w.chances[0][reading]
		w.options.Keep, w.chances[0] = one, [4]float64{}
		w.chances[0][reading] = chance
	case 2:
		w.kept = rows[pairs:]
		w.options.Keep = []*alignment.Alignment{{Correspondences: w.kept}}
	}
	return lines
}

func TestProbabilityTablesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	for seed := range 400 {
		family := randomowl.Family{Grammar: []randomowl.Grammar{randomowl.EL, randomowl.ALCI}[seed%2], Classes: 6, ObjectProperties: 1, Members: 2, Axioms: 4}
		g, axioms := family.Draw(seed)
		hasOntology := seed%5 > 0
		if seed%5 < 3 {
			axioms = nil
		}
		for i := 0; hasOntology && i < 3; i++ {
			axioms = append(axioms, fmt.Sprintf("%s(:A%d :A%d)", []string{"SubClassOf", "DisjointClasses"}[g.IntN(8)/7], g.IntN(6), g.IntN(6)))
		}
		w := &worlds{}
		w.oracle = parse(t, "oracle.ofn", g.Document(append(slices.Clone(axioms), "Declaration(Class(:H0)) Declaration(Class(:H1))")))
		if w.alone = entailmentsOf(t, w.oracle, nil); w.alone.inconsistent {
			continue
		}
		lines := w.drawTable(g, 3+g.IntN(2))
		in := coalign.Input{Alignments: probabilityTable(t, lines...), Vocabularies: map[string][]string{}}
		if hasOntology {
			in.Ontologies, w.options.Conservative = []*ontology.Ontology{parse(t, "random.ofn", g.Document(axioms))}, g.IntN(6) == 0
		}
		for i, class := range constrainedClasses[:6] {
			if iri, name := randomowl.Namespace+class, fmt.Sprint("v", constrainedVocabularies[i]); hasOntology || strings.Contains(fmt.Sprint(lines, w.kept), iri) {
				in.Vocabularies[name] = append(in.Vocabularies[name], iri)
			}
		}
		r, err := coalign.Repair(t.Context(), in, w.options)
		w.options.NoNewEquivalences = true
		w.extend(t, nil, 1)
		if _, unkeepable := errors.AsType[*coalign.KeepError](err); w.total == 0 && err != nil && (unkeepable || strings.Contains(err.Error(), "no coherent choice")) {
			seen["impossible"]++
			continue
		} else if err == nil {
			err = w.compare(t, r, seen)
		}
		if err != nil {
			t.Fatalf("seed %d, %+v: %v, for\n%s\nand %s in\n%s", seed, w.options, err, strings.Join(lines, "\n"), rowsOf(w.kept), g.Document(axioms))
		}
	}
	if seen["exact"] < 1000 || seen["conflict"] < 100 || seen["rejected"] < 10 || seen["impossible"] < 10 {
		t.Errorf("%v tests too little", seen)
	}
}

// Rows that share no class are independent under a mere hierarchy, however many. A disjointness or a definition can join them.
func TestProbabilitiesAreExactOnlyWhereComponentsAreIndependent(t *testing.T) {
	t.Parallel()
	var rows []string
	var a, b string
	for i := range 14 {
		rows = append(rows, fmt.Sprintf("x:/A%d x:/B%[1]d 0.1 0.1 0.7 0.1", i))
		a, b = a+fmt.Sprintf("SubClassOf(:A%d :A)", i), b+fmt.Sprintf("SubClassOf(:B%d :B)", i)
	}
	for _, test := range []struct {
		inA, inB   string
		basis      coalign.Basis
		equivalent float64
	}{
		{"", "", coalign.BasisExact, 0.7},
		{"DisjointClasses(:A0 :A1)", "", coalign.BasisExact, 0.7},
		{"DisjointClasses(:A0 :A1)", "SubClassOf(:B1 :B0)", coalign.BasisEstimate, 0.7 * 0.1 / (0.8*0.1 + 0.2)},
		{"EquivalentClasses(:A0 ObjectIntersectionOf(:A1 :A2))", "", coalign.BasisEstimate, 0.7},
		// Only the tableau sees that B0 cannot be under A0.
		{"SubClassOf(:A0 ObjectAllValuesFrom(:r ObjectUnionOf(:C :D)))", "SubClassOf(:B0 ObjectSomeValuesFrom(:r ObjectComplementOf(ObjectUnionOf(:C :D))))", coalign.BasisEstimate, 0},
	} {
		in := input(t, nil, a+test.inA, b+test.inB)
		in.Alignments = probabilityTable(t, rows...)
		if got := repair(t, in, coalign.RepairOptions{}).Pairs[0]; got.Basis != test.basis || math.Abs(got.Probabilities.Equivalent-test.equivalent) > 0.04 {
			t.Errorf("got %+v, want %+v", got, test)
		}
	}
}

var contested = []string{"AA:1 BB:1 0.04 0.04 0.9 0.02", "AA:2 BB:1 0.3 0.02 0.6 0.08", "AA:2 CC:1 0.1 0.1 0.1 0.7"}

func TestTheNextLikeliestReadings(t *testing.T) {
	t.Parallel()
	r := repair(t, coalign.Input{Alignments: probabilityTable(t, contested...)}, coalign.RepairOptions{Alternatives: 3})
	for i, want := range []float64{0.9 * 0.08 * 0.7, 0.9 * 0.3 * 0.1} {
		if got := math.Exp(r.Alternatives[i].Score); math.Abs(got-want) > 1e-9 {
			t.Errorf("alternative %d has the probability %v, want %v", i+2, got, want)
		}
	}
}

func TestAStoppedTableClaimsNoMoreThanItKnows(t *testing.T) {
	t.Parallel()
	in := coalign.Input{Alignments: probabilityTable(t, contested...)}
	whole, seen := repair(t, in, coalign.RepairOptions{}), map[string]bool{}
	for calls := range 6 {
		ctx, cancel := context.WithCancel(t.Context())
		left := calls
		count := func(p cuttingplane.Progress) {
			if left--; left < 0 {
				cancel()
			} else if p.Score > whole.Score+1e-9 || p.Bound < whole.Score-1e-9 {
				t.Errorf("the progress %+v is not in logarithms", p)
			}
		}
		count(whole.Progress)
		r, err := coalign.Repair(ctx, in, coalign.RepairOptions{Progress: count})
		if cancel(); err != nil {
			t.Fatal(calls, err)
		} else if r.Score > whole.Score+1e-9 || r.Bound < whole.Score-1e-9 || r.Optimal && r.Score != whole.Score {
			t.Fatalf("after %d calls: %+v, where the optimum is %v", calls, r.Progress, whole.Score)
		}
		for i, pair := range r.Pairs {
			seen[string(pair.Basis)], seen[string(pair.Chosen)] = true, true
			if pair.Basis == coalign.BasisExact && pair.Probabilities != whole.Pairs[i].Probabilities || pair.Basis != coalign.BasisExact && r.Stopped == nil {
				t.Fatalf("after %d calls: %+v, stopped by %v", calls, pair, r.Stopped)
			}
		}
	}
	if !seen["prior"] || !seen["exact"] || !seen[""] {
		t.Errorf("%v tests too little", seen)
	}
}

func TestAProbabilityTableCannotBeReviewed(t *testing.T) {
	t.Parallel()
	_, err := coalign.NewReview(coalign.Input{Alignments: probabilityTable(t, contested...)}, coalign.RepairOptions{}).Repair(t.Context(), nil, nil)
	wantMention(t, err, "cannot be reviewed")
}

func TestTheBrainTableIsSolvedWithAProof(t *testing.T) {
	t.Parallel()
	a, err := alignment.Load(testenv.Data(t, "obo", "boomer", "brain.ptable.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	r := repair(t, coalign.Input{Alignments: []*alignment.Alignment{a}}, coalign.RepairOptions{})
	if !r.Optimal || math.Abs(r.Score+6620.116056) > 1e-6 || len(r.Pairs) != 5123 {
		t.Errorf("got %+v for %d pairs", r.Progress, len(r.Pairs))
	}
}
