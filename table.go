package coalign

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/memlimit"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/posterior"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// Pair is a row of a probability table, with what a repair made of it.
type Pair struct {
	Source string `json:"source"`
	Target string `json:"target"`
	// Chosen is "<", ">", "=" or "none". It is empty if the search was stopped before it came to the pair.
	Chosen alignment.Relation `json:"chosen"`
	// Probabilities are those that hold given that all pairs are read coherently. The likeliest choice for all need not
	// have the likeliest reading of each.
	Probabilities Probabilities `json:"probabilities"`
	Basis         Basis         `json:"basis"`
}

// Probabilities are those of the four readings of a pair. Narrower and wider exclude equivalence, and none says that
// neither class is under the other.
type Probabilities struct {
	Narrower   float64 `json:"narrower"`
	Wider      float64 `json:"wider"`
	Equivalent float64 `json:"equivalent"`
	None       float64 `json:"none"`
}

// Basis says how probabilities were found.
type Basis string

// The bases.
const (
	BasisExact    Basis = "exact"
	BasisEstimate Basis = "estimate"
	BasisPrior    Basis = "prior" // the work was stopped, and they are the table's own
)

var bases = map[posterior.Basis]Basis{posterior.Exact: BasisExact, posterior.Estimated: BasisEstimate, posterior.Unknown: BasisPrior}

// addReadings makes the task that of a probability table, if the input is one.
func (t *task) addReadings(options RepairOptions) error {
	if len(t.candidates.Pairs) == 0 || !options.repairing {
		return nil
	} else if err := options.checkForTable(); err != nil {
		return err
	}
	t.objective = JointProbability
	return t.candidates.AddReadings(t.input.Alignments)
}

// checkForTable refuses the options that make no sense where each pair has exactly one reading.
func (options RepairOptions) checkForTable() error {
	if !options.takesTables {
		return errors.New("a probability table cannot be reviewed; repair it with --keep and --reject, or review the result of that")
	}
	for _, option := range []struct {
		given     bool
		name, why string
	}{
		{options.TopK > 0, "--top-k", "every pair gets a reading"},
		{options.MinConfidence > 0, "--min-confidence", "every pair gets a reading; apply it to the result"},
		{options.Weaken > 0, "--weaken", "< and > are readings already"},
		{options.Rescore, "--rescore", "its probabilities are the weights"},
		{options.OneToOne, "--one-to-one", "no two classes of a vocabulary become equivalent anyway"},
		{len(options.AtMostOne) > 0, "--at-most-one", "no two classes of a vocabulary become equivalent anyway"},
	} {
		if option.given {
			return fmt.Errorf("%s does not apply to a probability table, as %s", option.name, option.why)
		}
	}
	return nil
}

// tableRepair is what a repair of a probability table has beside any other.
type tableRepair struct {
	*session
	components [][]int
	// offset turns a total weight into the logarithm of a joint probability.
	offset float64
}

func (s *session) newTableRepair(ctx context.Context) *tableRepair {
	components := [][]int{s.task.candidates.PairsByStrength()}
	if s.oracle != nil {
		components = s.oracle.Components(ctx)
	}
	s.task.candidates.SetBonuses(components)
	return &tableRepair{session: s, components: components}
}

// prepare has a search report its progress in logarithms.
func (tr *tableRepair) prepare(columns []cuttingplane.Candidate, options *cuttingplane.Options) error {
	for _, pair := range tr.task.candidates.Pairs {
		if options.Alternatives > 1 && pair.IsRestricted(columns) {
			return errors.New("--alternatives needs a probability table in which no reading is rejected or has a probability of 0")
		}
		tr.offset += math.Log(slices.Max(pair.Chances[:])) - columns[pair.Likeliest()].Weight
	}
	if report := options.Progress; report != nil {
		options.Progress = func(p cuttingplane.Progress) {
			p.Score, p.Bound = p.Score+tr.offset, p.Bound+tr.offset
			report(p)
		}
	}
	return nil
}

// finish turns a recorded repair's weights into probabilities.
func (tr *tableRepair) finish(ctx context.Context, r *Repaired) error {
	set, score, ceiling, complete := tr.task.candidates, 0.0, 0.0, true
	for _, pair := range set.Pairs {
		ceiling += math.Log(slices.Max(pair.Chances[:]))
		if reading := pair.Among(r.chosen); reading >= 0 {
			score += math.Log(pair.Chances[reading])
		} else if pair.IsRestricted(r.problem.Candidates) {
			return tr.unreadable(r, pair)
		} else {
			// Some reading of it follows from the others, and so fits.
			score, complete = score+pair.Floor(), false
		}
	}
	for i := range r.Alternatives {
		r.Alternatives[i].Score += score - r.Score
	}
	if r.Score, r.Bound = score, min(score+(r.Bound-r.Score), ceiling); !tr.isFullyReasoned() {
		r.Bound = ceiling
	}
	r.Optimal = r.Optimal && complete
	marginals := make([]posterior.Marginal, len(set.Pairs))
	if complete && tr.isFullyReasoned() {
		marginals = tr.oracle.Marginals(ctx, tr.components, r.problem.Candidates, r.chosen)
	}
	if err := memlimit.Err(ctx); err != nil {
		r.Stopped = err
	}
	r.recordPairs(marginals)
	return nil
}

func (tr *tableRepair) unreadable(r *Repaired, pair candidates.Pair) error {
	c, n := tr.task.candidates.All[pair.Likeliest()], tr.task.names()
	problem := diag.Errorf(c.Line, "no coherent choice gives every pair a reading that is possible: the best leaves none for %s and %s", n.Name(c.Source), n.Name(c.Target)).
		WithHint("a reading is impossible if it has a probability of 0 or is rejected, so give those a small probability instead")
	if !r.Optimal {
		problem.Message = fmt.Sprintf("the search ended before it found a possible reading for %s and %s", n.Name(c.Source), n.Name(c.Target))
		problem.Hint = "use the optimal method with a higher time limit, or give the readings of probability 0 a small one"
	}
	return diag.InFile(pair.File, problem)
}

// recordPairs lists the pairs, and gives each reading in an alignment its probability for a confidence. That alignment is
// no edited copy of the input, so it has full IRIs.
func (r *Repaired) recordPairs(marginals []posterior.Marginal) {
	set, marginalOf := r.session.task.candidates, map[[2]string]*posterior.Marginal{}
	for i, pair := range set.Pairs {
		c, m := &set.All[pair.Likeliest()], &marginals[i]
		if m.Basis == posterior.Unknown {
			m.Of = pair.Chances
		}
		p := Pair{Source: c.Source, Target: c.Target, Probabilities: Probabilities{m.Of[0], m.Of[1], m.Of[2], m.Of[3]}, Basis: bases[m.Basis]}
		if reading := pair.Among(r.chosen); reading >= 0 {
			p.Chosen = alignment.Relation(record.TableRelations[reading])
		}
		if p.Chosen == record.Unrelated {
			r.Kept--
		}
		r.Pairs, marginalOf[[2]string{c.Source, c.Target}] = append(r.Pairs, p), m
	}
	alignments := []*alignment.Alignment{r.Alignment}
	for _, other := range r.Alternatives {
		alignments = append(alignments, other.Alignment)
	}
	for _, a := range alignments {
		for i := range a.Correspondences {
			c := &a.Correspondences[i]
			if m, reading := marginalOf[[2]string{c.Source, c.Target}], slices.Index(record.TableRelations[:], string(c.Relation)); m != nil && reading >= 0 && !c.Negated {
				c.Confidence, c.Comment = m.Of[reading], "probability: "+string(bases[m.Basis])
				c.Source, c.Target = set.IRIOf(c.Source), set.IRIOf(c.Target)
			}
		}
	}
}
