package evaluation

import (
	"cmp"
	"math"
	"slices"
)

// Sweep is how the score depends on the threshold.
type Sweep struct {
	// Best has the highest F1, and of several such the lowest threshold. It is nil if there are no points.
	Best *Point `json:"best"`
	// Points has one for each distinct confidence, the lowest first.
	Points []Point `json:"points"`
}

// Point is the score that Compare gives under a threshold.
type Point struct {
	Threshold float64 `json:"threshold"`
	Score
}

// Marks is what a sweep needs of a comparison. It does not depend on the threshold that this had.
type Marks struct {
	expected int
	list     []mark
}

// mark is a correspondence that the reference can judge.
type mark struct {
	confidence float64
	correct    bool
}

// SweepOf pools some tasks, as the micro average does.
func SweepOf(tasks []Marks) *Sweep {
	var marks []mark
	expected, correct := 0, 0
	for _, t := range tasks {
		marks, expected = append(marks, t.list...), expected+t.expected
	}
	slices.SortFunc(marks, func(a, b mark) int { return cmp.Compare(b.confidence, a.confidence) })
	s := &Sweep{Points: []Point{}}
	for i, m := range marks {
		if m.correct {
			correct++
		}
		next := math.Inf(-1)
		if i+1 < len(marks) {
			next = marks[i+1].confidence
		}
		if next < m.confidence {
			s.Points = append(s.Points, Point{shortened(m.confidence, next), NewScore(i+1, expected, correct)})
		}
	}
	slices.Reverse(s.Points)
	for i, p := range s.Points {
		if s.Best == nil || p.F1 > s.Best.F1 {
			s.Best = &s.Points[i]
		}
	}
	return s
}

// shortened cuts a confidence to three decimals, or to as many more as keep it above the next. So it admits the same
// correspondences, which a rounded one might not.
func shortened(confidence, next float64) float64 {
	for scale := 1e3; scale <= 1e15; scale *= 10 {
		units := math.Round(confidence * scale)
		if units/scale > confidence {
			units--
		}
		if short := units / scale; next < short && short <= confidence {
			return short
		}
	}
	return confidence
}

// Sample returns up to n evenly spaced points, from the first to the last, and the best. n is at least 2.
func (s *Sweep) Sample(n int) []Point {
	if len(s.Points) <= n {
		return s.Points
	}
	sample := []Point{*s.Best}
	for i := range n {
		sample = append(sample, s.Points[i*(len(s.Points)-1)/(n-1)])
	}
	slices.SortFunc(sample, func(a, b Point) int { return cmp.Compare(a.Threshold, b.Threshold) })
	return slices.Compact(sample)
}
