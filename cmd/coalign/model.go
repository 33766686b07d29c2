package main

import "github.com/spf13/cobra"

func bindModel(cmd *cobra.Command, model *string) {
	cmd.Flags().StringVar(model, "model", "", "a sentence-transformers `MODEL` as further evidence: a folder, or a name on Hugging Face, which is downloaded if need be")
}
