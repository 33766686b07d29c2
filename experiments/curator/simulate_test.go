package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/ontology"
)

func TestEarlierAnswersStandWhereTheReferenceIsIncoherent(t *testing.T) {
	row := func(source, target string, confidence float64) alignment.Correspondence {
		return alignment.Correspondence{Source: "http://a.example/" + source, Target: "http://b.example/" + target, Relation: alignment.Equivalent, Confidence: confidence}
	}
	rows := []alignment.Correspondence{row("Paper", "Article", 0.9), row("Paper", "Person", 0.8), row("Hall", "Fee", 0.7)}
	incoherent := task{output: &alignment.Alignment{Correspondences: rows}, reference: &alignment.Alignment{Correspondences: rows[:2]}}
	for _, text := range []string{
		"Prefix(:=<http://a.example/>) Ontology(Declaration(Class(:Paper)) Declaration(Class(:Hall)))",
		"Prefix(:=<http://b.example/>) Ontology(DisjointClasses(:Article :Person) Declaration(Class(:Fee)))",
	} {
		o, err := ontology.Read("test.ofn", strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		incoherent.ontologies = append(incoherent.ontologies, o)
	}
	before, after := evaluation.NewScore(2, 2, 1), evaluation.NewScore(1, 2, 1)
	for batch, want := range map[int][]evaluation.Score{1: {before, after, after, after}, 10: {before, before, before, after}} {
		h, err := simulate(t.Context(), incoherent, (*curator).weakestFirst, batch)
		if err != nil || h.refused != 1 || !slices.Equal(h.scores, want) {
			t.Errorf("in batches of %d: got %+v and %v, want one refusal and %+v", batch, h, err, want)
		}
	}
}

func TestPooledReviewsTakeTurnsByTheirSizes(t *testing.T) {
	score := func(found int) evaluation.Score { return evaluation.NewScore(found, 1, 1) }
	got := pool([]history{{scores: []evaluation.Score{score(5), score(1)}}, {scores: []evaluation.Score{score(3), score(2), score(1)}}})
	var want curve
	for _, found := range []int{8, 7, 3, 2} {
		want = append(want, evaluation.NewScore(found, 2, 2).F1)
	}
	if !slices.Equal(got, want) || got.questionsFor(0.8) != 2 {
		t.Errorf("got %v, want %v", got, want)
	}
}
