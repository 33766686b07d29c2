package evaluation

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/coalign/coalign/alignment"
)

func TestEachPointOfASweepIsWhatItsThresholdGives(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	draw := func(relations ...alignment.Relation) *alignment.Alignment {
		a := &alignment.Alignment{}
		for range random.IntN(30) {
			a.Correspondences = append(a.Correspondences, alignment.Correspondence{
				Source: fmt.Sprint("urn:", random.IntN(8)), Target: fmt.Sprint("urn:", 5+random.IntN(6)), Relation: relations[random.IntN(len(relations))], Negated: random.IntN(20) == 0,
				Confidence: []float64{random.NormFloat64(), float64(random.IntN(5)) / 10, 0.3 + random.Float64()*1e-15, 1e306}[random.IntN(4)],
			})
		}
		return a
	}
	for round := range 60 {
		tasks := [][2]*alignment.Alignment{{draw("=", "=", "<"), draw("=", "=", ">", "?")}, {draw("="), draw("=")}}
		pooled := func(threshold float64) (total Score, marks []Marks) {
			for _, task := range tasks {
				c := Compare(task[0], task[1], Options{Threshold: &threshold, Partial: round%2 == 0})
				total, marks = total.Plus(c.Score), append(marks, c.Marks)
			}
			return total, marks
		}
		_, marks := pooled(0.2)
		sweep := SweepOf(marks)
		for _, p := range sweep.Points {
			if want, _ := pooled(p.Threshold); p.Score != want || p.F1 > sweep.Best.F1 {
				t.Fatalf("round %d: the point is %v and the best %v, and the threshold gives %v", round, p, sweep.Best, want)
			}
		}
	}
}
