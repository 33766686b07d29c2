// Package queue orders the undecided rows of a review, with the most useful question first: the one whose answer can
// be expected to mend the most mistakes in the result. docs/internals/queue.md has the method.
package queue

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
)

// Ranker has what does not change from one solution to the next. It is safe for concurrent use.
type Ranker struct {
	table    *page.Table
	evidence *coalign.Evidence

	mutex  sync.Mutex
	priors []prior
	// entities numbers the ends of equivalences, from 1.
	entities map[string]int
}

// prior is what is known of a row before any solution.
type prior struct {
	// belief is the chance that it is right. It is never 0 or 1, which only a decision gives.
	belief     float64
	confidence float64
	// ends are 0 unless it is an equivalence.
	ends [2]int
}

// NewRanker prepares to order the rows of a table, which may still grow. The evidence may be nil.
func NewRanker(table *page.Table, evidence *coalign.Evidence) *Ranker {
	r := &Ranker{table: table, evidence: evidence, entities: map[string]int{}}
	r.weighNewRows()
	return r
}

// Order returns the rows on which an outcome has no decision, the most useful question first. Those whose answer follows
// from the decisions or from the ontologies come last.
func (r *Ranker) Order(o page.Outcome) []int {
	type question struct {
		row                       int
		worth, margin, confidence float64
	}
	priors, entities := r.weighNewRows()
	f := newForecast(priors, entities, o)
	questions := make([]question, 0, len(priors))
	for row := range priors {
		if e := &f.rows[row]; !e.decided {
			questions = append(questions, question{row, e.worth(), e.margin, e.confidence})
		}
	}
	slices.SortFunc(questions, func(a, b question) int {
		if a.worth != b.worth {
			return cmp.Compare(b.worth, a.worth)
		}
		return cmp.Or(cmp.Compare(a.margin, b.margin), cmp.Compare(a.confidence, b.confidence), a.row-b.row)
	})
	order := make([]int, len(questions))
	for i, q := range questions {
		order[i] = q.row
	}
	return order
}

// weighNewRows returns the priors of all the rows so far, and how many entities have numbers.
func (r *Ranker) weighNewRows() ([]prior, int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, c := range r.table.Rows()[len(r.priors):] {
		p := prior{belief: r.belief(c), confidence: c.Confidence}
		if c.Relation == alignment.Equivalent {
			p.ends = [2]int{r.number(c.Source), r.number(c.Target)}
		}
		r.priors = append(r.priors, p)
	}
	return r.priors, len(r.entities)
}

func (r *Ranker) number(entity string) int {
	if r.entities[entity] == 0 {
		r.entities[entity] = len(r.entities) + 1
	}
	return r.entities[entity]
}

// belief goes by the evidence or, where there is none, takes the confidence for a probability.
func (r *Ranker) belief(c alignment.Correspondence) float64 {
	const doubt = 0.001
	chance := min(max(c.Confidence, 0), 1)
	if r.evidence != nil {
		if weighing, known := r.evidence.For(c); known {
			logOdds := 0.0
			for _, part := range weighing.Parts {
				logOdds += part.LogOdds
			}
			chance = 1 / (1 + math.Exp(-logOdds))
		}
	}
	return doubt + (1-2*doubt)*chance
}
