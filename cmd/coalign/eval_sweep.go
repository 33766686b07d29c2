package main

import (
	"fmt"

	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// shownThresholds shows the shape of the curve on one screen.
const shownThresholds = 20

// sweep takes the name of the measure that it finds the best of.
func (r *evalReport) sweep(s *evaluation.Sweep, measure string) {
	if s == nil {
		return
	} else if s.Best == nil {
		r.sentences([]string{"There is no threshold to sweep, as no correspondence counts."})
		return
	}
	rows, sample := [][]string{append(scoreHeader("threshold"), "")}, s.Sample(shownThresholds)
	for _, p := range sample {
		row := scoreRow(record.FormatConfidence(p.Threshold), p.Score)
		if p == *s.Best {
			row = append(row, "best")
		}
		rows = append(rows, row)
	}
	r.table(rows)
	var sentences []string
	if len(sample) < len(s.Points) {
		sentences = append(sentences, fmt.Sprintf("These are %d of %s; --json has them all.", len(sample), prose.Count(len(s.Points), "threshold")))
	}
	if all := s.Points[0]; all == *s.Best {
		sentences = append(sentences, fmt.Sprintf("The best %s is %.3f, with every correspondence: no threshold raises it.", measure, all.F1))
	} else {
		sentences = append(sentences,
			fmt.Sprintf("The best %s is %.3f, at --threshold %s; with every correspondence it is %.3f.", measure, s.Best.F1, record.FormatConfidence(s.Best.Threshold), all.F1),
			"A threshold chosen on a reference flatters the score against it; expect less on other data.")
	}
	r.sentences(sentences)
}
