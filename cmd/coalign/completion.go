package main

import (
	"errors"
	"math"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coalign/coalign/internal/app/frontend"
)

// addCompletion has the shell offer files only where a command's help asks for one. They are not filtered by
// extension, since input is told apart by content. The root's output must be set first.
func addCompletion(root *cobra.Command, args []string) {
	for _, cmd := range root.Commands() {
		completeOperands(cmd)
		// Cobra keeps these for good, and with a flag all that its command has loaded.
		if len(args) > 0 && strings.HasPrefix(args[0], cobra.ShellCompRequestCmd) {
			cmd.Flags().VisitAll(func(flag *pflag.Flag) { completeValue(cmd, flag) })
		}
	}
	root.InitDefaultCompletionCmd()
	// Left alone, a mistyped shell would get the help as its script, and exit code 0.
	if cmd, _, err := root.Find([]string{"completion"}); err == nil {
		cmd.Args = cobra.ArbitraryArgs
		cmd.RunE = func(*cobra.Command, []string) error {
			return errors.New("completion needs a shell: bash, zsh, fish or powershell")
		}
	}
}

func completeOperands(cmd *cobra.Command) {
	most := mostOperands(cmd.Use)
	cmd.ValidArgsFunction = func(_ *cobra.Command, given []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(given) < most {
			return nil, cobra.ShellCompDirectiveDefault
		}
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
}

// mostOperands counts the operands that a usage line has before its first flag.
func mostOperands(usage string) (count int) {
	for _, word := range strings.Fields(usage)[1:] {
		switch {
		case strings.Contains(word, "..."):
			return math.MaxInt
		case strings.HasPrefix(strings.TrimPrefix(word, "["), "-"):
			return count
		}
		count++
	}
	return count
}

func completeValue(cmd *cobra.Command, flag *pflag.Flag) {
	directive := cobra.ShellCompDirectiveNoFileComp
	switch placeholder, _ := pflag.UnquoteUsage(flag); {
	case strings.HasPrefix(placeholder, "FILE"), placeholder == "PATH":
		directive = cobra.ShellCompDirectiveDefault
	case placeholder == "FOLDER":
		directive = cobra.ShellCompDirectiveFilterDirs
	}
	_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(flag.Annotations[frontend.Words], directive)) // fails only for a flag that has its own
}
