package equivalence

import (
	"context"
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/internal/language/wordnet"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/ontology"
)

var listCandidates = flag.Bool("candidates", false, "list the candidates of the development tasks that are not by equal names")

// The matcher's weights are set on these tasks, and never on the tracks that docs/performance.md reports. In most, an
// ontology's cross-references are hidden from the matcher and serve as the reference. They are incomplete, so the
// figures compare settings and say little else.
func TestDevelopmentTasks(t *testing.T) {
	const uberon, cells, fly = "obo/ontologies/uberon_edit-old.obo", "obo/ontologies/cl.obo", "obo/ontologies/fbbt-edit-2013.obo"
	for _, task := range []struct {
		name, source, target, prefix, reference string
		labelsOnly                              bool
		least                                   float64
	}{
		{name: "Uberon-MA", source: uberon, target: "obo/ontologies/ma.owl", prefix: "MA:", least: 0.95},
		{name: "Uberon-MA-labels", source: uberon, target: "obo/ontologies/ma.owl", prefix: "MA:", labelsOnly: true, least: 0.91},
		{name: "Uberon-NCI-labels", source: uberon, target: "fma-nci/nci.owl", prefix: "ncithesaurus:", labelsOnly: true, least: 0.8},
		{name: "Uberon-GALEN", source: uberon, target: "obo/el/not-galen.owl", prefix: "galen:", least: 0.86},
		{name: "CL-FBbt", source: cells, target: fly, prefix: "FBbt:", least: 0.4},
		{name: "ATMONTO-AIRM", source: "subsumption/atmonto-airm/ontologies/ATMOntoCoreMerged.owl", target: "subsumption/atmonto-airm/ontologies/airm-mono.owl",
			reference: "subsumption/atmonto-airm/reference/ReferenceAlignment-ATMONTO-AIRM-EQUIVALENCE.rdf", least: 0.33},
	} {
		t.Run(task.name, func(t *testing.T) {
			t.Parallel()
			source, target := loadLexicon(t, task.source), loadLexicon(t, task.target)
			gold := hideReferences(source, target, task.prefix)
			if task.reference != "" {
				var err error
				if gold, err = alignment.Load(testenv.Data(t, task.reference)); err != nil {
					t.Fatal(err)
				}
			}
			for i := range source.Entities {
				if e := &source.Entities[i]; task.labelsOnly {
					e.Names = slices.DeleteFunc(e.Names, func(n lexicon.Name) bool { return n.Kind > lexicon.LocalName })
				}
			}
			found, err := Propose(context.Background(), source, target, Options{Threshold: 0.45, WordNet: openWordNet(t)})
			if err != nil {
				t.Fatal(err)
			}
			candidates := found.Candidates
			for _, threshold := range []float64{0.45, 0.5, 0.55, DefaultThreshold, 0.65, 0.7, 0.75} {
				c := evaluation.Compare(&alignment.Alignment{Correspondences: candidates}, gold, evaluation.Options{Threshold: &threshold})
				t.Logf("from %.2f: precision %.3f, recall %.3f, F1 %.3f", threshold, c.Precision, c.Recall, c.F1)
				if threshold == DefaultThreshold && c.F1 < task.least {
					t.Errorf("F1 is below %v", task.least)
				}
			}
			for _, c := range candidates {
				if *listCandidates && !strings.HasPrefix(c.Comment, "name") {
					inGold := slices.ContainsFunc(gold.Correspondences, func(g alignment.Correspondence) bool { return g.Source == c.Source && g.Target == c.Target })
					t.Logf("%.3f %-5v %s", c.Confidence, inGold, c.Comment)
				}
			}
		})
	}
}

func openWordNet(t *testing.T) *wordnet.Database {
	db, err := wordnet.Open("")
	if err != nil {
		testenv.WithoutWordNet(t, err)
	}
	return db
}

func loadLexicon(t *testing.T, path string) *lexicon.Lexicon {
	o, err := ontology.Load(testenv.Data(t, path))
	if err != nil {
		t.Fatal(err)
	}
	return lexicon.Of(o)
}

// hideReferences takes all cross-references away, and returns those of the source that lead to the target.
func hideReferences(source, target *lexicon.Lexicon, prefix string) *alignment.Alignment {
	byLocalName := map[string]string{}
	for i, e := range target.Entities {
		byLocalName[owl.LocalName(e.IRI)], target.Entities[i].References = e.IRI, nil
	}
	gold := &alignment.Alignment{}
	for i, e := range source.Entities {
		for _, reference := range e.References {
			if id, found := strings.CutPrefix(reference, prefix); found {
				if iri := byLocalName[id] + byLocalName[strings.Replace(reference, ":", "_", 1)]; iri != "" {
					gold.Correspondences = append(gold.Correspondences, alignment.Correspondence{Source: e.IRI, Target: iri, Relation: alignment.Equivalent})
				}
			}
		}
		source.Entities[i].References = nil
	}
	return gold
}
