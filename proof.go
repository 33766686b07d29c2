package coalign

import (
	"context"
	"time"

	"github.com/coalign/coalign/internal/reasoning/proof"
)

// Proof says what WriteProof wrote.
type Proof struct {
	// Conflicts counts the programme's rows for conflicts, and Unjustified those whose axioms were not found in time.
	Conflicts   int `json:"conflicts"`
	Unjustified int `json:"unjustified"`
}

// leastProofTime keeps a short limit on the search from leaving most of its conflicts without their axioms.
const leastProofTime = time.Minute

// WriteProof writes the files with which a solver and a reasoner can check the repair: programme.mps, the axioms behind
// each conflict, the merged answer, and a README that explains them. It makes the folder if need be, replaces an earlier
// proof in it, and refuses to replace anything else. The time limit starts anew, and is at least a minute. If that
// or ctx ends, the remaining conflicts are written without their axioms. Of a match, it covers only the last repair.
func (r *Repaired) WriteProof(ctx context.Context, folder string) (Proof, error) {
	s, t := r.session, r.session.task
	limit := t.input.TimeLimit
	if limit != 0 {
		limit = max(limit, leastProofTime)
	}
	s.inUse.Lock()
	defer s.inUse.Unlock()
	ctx, cancel := limited(ctx, limit)
	defer cancel()

	repair := proof.Repair{
		Model: t.reasoner.Model, Label: t.merged.Label, Candidates: t.candidates.All, Chosen: r.chosen, Solver: r.options.Solver,
		Vocabularies: t.candidates.Vocabularies, Denials: t.candidates.Denials,
		Claim: proof.Claim{
			Optimal: r.Optimal, Score: r.Score, Bound: r.Bound, Stopped: r.Stopped != nil, Exempt: append([]string{}, r.Exempt...),
			Logic: string(r.Coverage.Logic), Complete: r.Coverage.Complete, TopK: r.options.TopK, OneToOne: r.options.OneToOne,
			SetAside: len(r.Coverage.SetAside), CoherentProperties: r.options.CoherentProperties, NoNewEquivalences: r.options.NoNewEquivalences,
			Conservative: r.options.Conservative, AtMostOne: append([]string{}, r.options.AtMostOne...), Denials: len(t.candidates.Denials),
			Ontologies: len(t.input.Ontologies), Undeclared: r.Checked.OneEnd + r.Checked.NeitherEnd,
		},
	}
	constraints, _ := t.constraints(r.options) // the repair has met any error
	repair.Columns, _ = t.candidates.Columns(constraints)
	repair.AtMostOne = constraints.AtMostOne
	// Otherwise a conflict may be about a class that is empty anyway.
	if s.isFullyReasoned() {
		repair.Conflicts, repair.Justify = s.oracle.Found(), s.oracle.Justify
	}
	err := repair.Write(ctx, folder)
	return Proof{repair.Claim.Conflicts, repair.Claim.Unjustified}, err
}
