// Package proof writes what other people's tools need to check a repair: the programme for a solver, and the
// conflicts and the answer for a reasoner. docs/proofs.md describes the files.
package proof

import (
	"context"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"

	"github.com/coalign/coalign/cuttingplane"
	"github.com/coalign/coalign/ilp"
	"github.com/coalign/coalign/internal/files/atomicfile"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
)

// Repair is a finished repair, with the reasoning behind it.
type Repair struct {
	Claim Claim
	// Model has the axioms that the logic allows. Justifications refer to those.
	Model      *owl.Ontology
	Label      func(iri string) string
	Candidates []candidates.Candidate
	Columns    []cuttingplane.Candidate // by candidate
	Chosen     []int
	// Vocabularies, Denials and AtMostOne say what the constraints are about.
	Vocabularies *vocabulary.Index
	Denials      []candidates.Denial
	AtMostOne    []func(iri owl.Term) bool
	// Conflicts are among the halves of candidates that have any.
	Conflicts []hybrid.Conflict
	// Justify may return nil once ctx has ended.
	Justify func(context.Context, hybrid.Conflict) *hybrid.Justification
	Solver  ilp.Solver
}

// Claim is the content of proof.json. Write fills in the counts of conflicts.
type Claim struct {
	Optimal            bool     `json:"optimal"`
	Score              float64  `json:"score"`
	Bound              float64  `json:"bound"`
	Stopped            bool     `json:"stopped"`
	Logic              string   `json:"logic"`
	Complete           bool     `json:"complete"`
	SetAside           int      `json:"setAside"`
	TopK               int      `json:"topK"`
	OneToOne           bool     `json:"oneToOne"`
	CoherentProperties bool     `json:"coherentProperties"`
	NoNewEquivalences  bool     `json:"noNewEquivalences"`
	Conservative       bool     `json:"conservative"`
	AtMostOne          []string `json:"atMostOne"`
	Denials            int      `json:"denials"`
	Ontologies         int      `json:"ontologies"`
	Undeclared         int      `json:"undeclared"` // counts the correspondences with an end that no ontology has
	Conflicts          int      `json:"conflicts"`
	Unjustified        int      `json:"unjustified"`
	Exempt             []string `json:"exempt"`
	// LogProbability is the repair's own score, if that is of a probability table.
	LogProbability *float64 `json:"logProbability,omitempty"`
}

// Write replaces any earlier proof in a folder. The conflicts that are not justified when ctx ends stay without axioms.
func (r *Repair) Write(ctx context.Context, folder string) error {
	if err := prepare(folder); err != nil {
		return err
	}
	r.restateInWeights()
	p := newProgramme(r)
	p.prune(ctx)
	if err := p.justify(ctx, folder); err != nil {
		return err
	}
	writers := map[string]func(io.Writer) error{
		programmeFile: p.writeMPS, columnsFile: p.writeColumns, conflictsFile: p.writeConflicts, claimFile: r.writeClaim, readmeFile: r.writeReadme,
		entitiesFile: r.writeEntities, denialsFile: r.writeDenials,
		ontologiesFile: func(w io.Writer) error { return r.writeMerge(w, nil) },
		answerFile:     func(w io.Writer) error { return r.writeMerge(w, r.Chosen) },
	}
	for _, name := range files {
		if err := atomicfile.Write(filepath.Join(folder, name), writers[name]); err != nil {
			return err
		}
	}
	return nil
}

// restateInWeights gives the claim about a probability table the units of the programme.
func (r *Repair) restateInWeights() {
	if !slices.ContainsFunc(r.Candidates, func(c candidates.Candidate) bool { return c.IsReading() }) {
		return
	}
	claim, total := &r.Claim, 0.0
	for _, c := range r.Chosen {
		total += r.Columns[c].Weight
	}
	claim.LogProbability, claim.Score, claim.Bound = new(claim.Score), total, total+(claim.Bound-claim.Score)
}

// justify writes a file for each conflict whose axioms are found in time.
func (p *programme) justify(ctx context.Context, folder string) error {
	p.Claim.Conflicts, p.Claim.Unjustified = len(p.conflicts), len(p.conflicts)
	for i := range p.conflicts {
		c := &p.conflicts[i]
		if ctx.Err() != nil {
			break
		}
		// What comes after the end is from the rules alone, which take for granted what the tableau found to be empty.
		justification := p.Justify(ctx, c.Conflict)
		if justification == nil || ctx.Err() != nil {
			continue
		}
		c.file = conflictPath(conflictName(i))
		write := func(w io.Writer) error { return p.writeConflict(w, c, justification.Axioms) }
		if err := atomicfile.Write(filepath.Join(folder, c.file), write); err != nil {
			return err
		}
		p.Claim.Unjustified--
	}
	return nil
}

func (r *Repair) writeClaim(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r.Claim)
}
