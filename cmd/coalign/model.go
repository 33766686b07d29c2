package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/internal/language/embedding"
)

// bindModel adds the flag to a command. The service shares no such flag, so no request can have it download or open a model.
func bindModel(cmd *cobra.Command, model *string) {
	cmd.Flags().StringVar(model, "model", "", "a sentence-transformers `MODEL` as further evidence: a folder, or a name on Hugging Face, which is downloaded if need be")
}

// withModel returns a context under which the line tells of a model's download and encoding while those last.
func (p *progress) withModel(ctx context.Context) context.Context {
	return embedding.WithProgress(ctx, func(text string) { p.interlude.Store(&text) })
}
