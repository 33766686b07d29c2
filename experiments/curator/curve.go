package main

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/internal/app/evaluation"
)

// curve has F1 after each number of questions, from 0.
type curve []float64

// pool lets the reviews take turns, so that all are through the same share of their rows, and sums their counts.
func pool(histories []history) curve {
	type turn struct {
		review, question int
		share            float64
	}
	var turns []turn
	scores := make([]evaluation.Score, len(histories))
	for review, h := range histories {
		scores[review] = h.scores[0]
		for question := 1; question < len(h.scores); question++ {
			turns = append(turns, turn{review, question, (float64(question) - 0.5) / float64(len(h.scores)-1)})
		}
	}
	slices.SortStableFunc(turns, func(a, b turn) int { return cmp.Compare(a.share, b.share) })
	pooled := curve{evaluation.Micro(scores).F1}
	for _, t := range turns {
		scores[t.review] = histories[t.review].scores[t.question]
		pooled = append(pooled, evaluation.Micro(scores).F1)
	}
	return pooled
}

// questionsFor returns how many it takes to reach an F1 for the first time, or -1.
func (c curve) questionsFor(f1 float64) int {
	return slices.IndexFunc(c, func(reached float64) bool { return reached >= f1 })
}

func refusals(histories []history) (total int) {
	for _, h := range histories {
		total += h.refused
	}
	return total
}
