package quality

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/link"
	"github.com/coalign/coalign/ontology"
)

// tolerance covers the rounding of the docs to three places, and a machine without WordNet. A gain beyond it fails
// too, since the docs are then out of date.
const tolerance = 0.003

// task names two inputs and their reference, under COALIGN_DATA.
type task struct{ source, target, reference string }

func taskIn(folder, source, target, reference string) task {
	return task{filepath.Join(folder, source), filepath.Join(folder, target), filepath.Join(folder, reference)}
}

var anatomy = taskIn("anatomy", "mouse.owl", "human.owl", "reference.rdf")

func (k task) ontologies(t *testing.T) []*ontology.Ontology {
	t.Helper()
	ontologies, err := ontology.LoadAll(t.Context(), []string{testenv.Data(t, k.source), testenv.Data(t, k.target)})
	if err != nil {
		t.Fatal(err)
	}
	return ontologies
}

func loadAlignment(t *testing.T, name string) *alignment.Alignment {
	t.Helper()
	a, err := alignment.Load(testenv.Data(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func wantF1(t *testing.T, scores []evaluation.Score, want float64) {
	t.Helper()
	if got := evaluation.Micro(scores); math.Abs(got.F1-want) > tolerance {
		t.Errorf("F1 is %.4f, and the docs say %.3f: %+v", got.F1, want, got)
	}
}

func conferenceTasks() (tasks []task) {
	names := strings.Fields("cmt conference confof edas ekaw iasted sigkdd")
	for i, source := range names {
		for _, target := range names[i+1:] {
			tasks = append(tasks, taskIn("conference", "ontologies/"+source+".owl", "ontologies/"+target+".owl", "reference/"+source+"-"+target+".rdf"))
		}
	}
	return tasks
}

func TestMatchF1(t *testing.T) {
	for _, benchmark := range []struct {
		name  string
		f1    float64
		tasks []task
	}{
		{"Anatomy", 0.932, []task{anatomy}},
		{"Conference", 0.734, conferenceTasks()},
		{"FMA-NCI", 0.908, []task{taskIn("fma-nci", "fma.owl", "nci.owl", "reference.rdf")}},
	} {
		t.Run(benchmark.name, func(t *testing.T) {
			var scores []evaluation.Score
			for _, k := range benchmark.tasks {
				matched, err := coalign.Match(t.Context(), coalign.Input{Ontologies: k.ontologies(t)}, coalign.MatchOptions{})
				if err != nil {
					t.Fatal(err)
				}
				scores = append(scores, evaluation.Compare(matched.Alignment, loadAlignment(t, k.reference), evaluation.Options{}).Score)
			}
			wantF1(t, scores, benchmark.f1)
		})
	}
}

func iimbTasks() (tasks []task) {
	for number := range strings.FieldsSeq("005 010 015 020 025 030 035 040 045 051 056 060 065 071 075 080") {
		tasks = append(tasks, taskIn("instances/iimb", "onto.owl", number+"/onto.owl", number+"/refalign.rdf"))
	}
	return tasks
}

func TestLinkF1(t *testing.T) {
	one := func(folder, source, target, reference string) []task {
		return []task{taskIn("instances/"+folder, source, target, reference)}
	}
	// The references of the RDF data sets cover only some of their classes.
	partial, complete := evaluation.Options{Partial: true}, evaluation.Options{}
	for _, benchmark := range []struct {
		name    string
		f1      float64
		scoring evaluation.Options
		tasks   []task
	}{
		{"IIMB", 0.976, partial, iimbTasks()},
		{"DOREMUS", 0.996, partial, one("doremus", "source.ttl", "target.ttl", "refDHT.rdf")},
		{"SPIMBENCH", 0.997, partial, one("spimbench", "Tbox1.nt", "Tbox2.nt", "refalign.rdf")},
		{"Persons", 1, partial, one("person1-nt", "person11.nt", "person12.nt", "dataset11_dataset12_goldstandard_person.xml")},
		{"Restaurants", 1, partial, one("restaurants", "restaurant1.rdf", "restaurant2.rdf", "restaurant1_restaurant2_goldstandard.rdf")},
		{"DBLP-ACM", 0.994, complete, one("DBLP-ACM", "DBLP2.csv", "ACM.csv", "DBLP-ACM_perfectMapping.csv")},
		{"Abt-Buy", 0.971, complete, one("Abt-Buy", "Abt.csv", "Buy.csv", "abt_buy_perfectMapping.csv")},
	} {
		t.Run(benchmark.name, func(t *testing.T) {
			var scores []evaluation.Score
			for _, k := range benchmark.tasks {
				source, target := link.Data{Name: testenv.Data(t, k.source)}, link.Data{Name: testenv.Data(t, k.target)}
				linked, err := coalign.Link(t.Context(), source, target, coalign.LinkOptions{})
				if err != nil {
					t.Fatal(err)
				}
				scores = append(scores, evaluation.Compare(linked.Links, loadAlignment(t, k.reference), benchmark.scoring).Score)
			}
			wantF1(t, scores, benchmark.f1)
		})
	}
}

func TestOptimumOfAromaOnAnatomy(t *testing.T) {
	const kept, score = 1267, 1121.405587
	input := coalign.Input{Ontologies: anatomy.ontologies(t), Alignments: []*alignment.Alignment{loadAlignment(t, "anatomy/systems/Aroma-2011.rdf")}}
	r, err := coalign.Repair(t.Context(), input, coalign.RepairOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if !r.Optimal || !r.Coverage.Complete || r.Kept != kept || math.Abs(r.Score-score) > 1e-6 {
		t.Errorf("kept %d with a score of %f (optimal: %v, every axiom: %v), want %d with %f", r.Kept, r.Score, r.Optimal, r.Coverage.Complete, kept, score)
	}
}
