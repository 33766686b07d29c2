package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/proof"
)

// proofFolder is the flag --proof, and what was written there.
type proofFolder struct {
	path    string
	written *coalign.Proof
}

func (p *proofFolder) bind(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.path, "proof", "", "write the programme, the conflicts' axioms and the merged answer to `DIR`, for other tools to check")
}

// check makes sure that the proof can be written, and would take the place of none of some other files.
func (p *proofFolder) check(others ...string) error {
	if p.path == "" {
		return nil
	}
	if err := proof.CheckFolder(p.path); err != nil {
		return err
	}
	taken := append(proof.Paths(p.path), p.path)
	for _, other := range others {
		if other != "" && slices.ContainsFunc(taken, func(path string) bool { return sameFile(path, other) }) {
			return fmt.Errorf("%s: the proof would replace this input or output; choose another folder for --proof", other)
		}
	}
	return nil
}

func (p *proofFolder) write(cmd *cobra.Command, progress *progress, repaired *coalign.Repaired) error {
	if p.path == "" {
		return nil
	}
	ctx := cmd.Context()
	if ctx.Err() != nil {
		// That interrupt was meant for the search. Another ends the process.
		ctx = context.WithoutCancel(ctx)
	}
	progress.set("writing the proof")
	draft, err := proof.Draft(p.path)
	if err != nil {
		return err
	}
	batchOf(cmd).AddDrafted(draft, func() error { return proof.Move(draft, p.path) })
	written, err := repaired.WriteProof(ctx, draft)
	p.written = &written
	return err
}

func (p *proofFolder) print(w io.Writer) {
	if p.written == nil {
		return
	}
	fmt.Fprintf(w, "Wrote a proof with %s to %s; its README.md says what it shows and how to check it.\n", prose.Count(p.written.Conflicts, "conflict"), p.path)
	if lacking := p.written.Unjustified; lacking > 0 {
		fmt.Fprintf(w, "warning: the proof lacks the axioms of %s, as it was interrupted or ran out of time; raise --time-limit\n", prose.Count(lacking, "conflict"))
	}
}
