// Command coalign makes ontology alignments coherent, and proves that no coherent subset is better.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/internal/files/atomicfile"
)

const (
	exitIncoherent = 1
	exitError      = 2
)

// errIncoherent ends a check that has already said what it found.
var errIncoherent = errors.New("incoherent")

func main() {
	tuneCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first interrupt asks for the best answer so far. A second one then ends the process as usual.
	// The pause is for timeout(1), which signals both the process and its group.
	context.AfterFunc(ctx, func() { time.AfterFunc(500*time.Millisecond, stop) })
	// Left to the signal, a closed pipe would end the process before it has removed its drafts.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	// Data on standard output stays as it is for a program, while messages are often shown later from a log.
	if stderr = (&escaper{Writer: stderr}); terminalBehind(stdout) != nil {
		stdout = &escaper{Writer: stdout}
	}
	batch := &atomicfile.Batch{}
	defer batch.Discard()
	root := &cobra.Command{
		Use:               "coalign",
		Short:             "Make ontology alignments coherent, with a proof that no coherent subset is better",
		SilenceErrors:     true,
		SilenceUsage:      true,
		Version:           version(),
		PersistentPreRunE: shareStandardOutput,
	}
	root.AddCommand(repairCommand(), checkCommand(), explainCommand(), reviewCommand(), classifyCommand(), matchCommand(), linkCommand(), evalCommand(), convertCommand(), generateCommand(), serveCommand(), versionCommand())
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.SetVersionTemplate(versionLine())
	addCompletion(root, args)

	switch err := guarded(func() error { return root.ExecuteContext(withBatch(ctx, batch)) }); {
	case err == nil:
		return 0
	case errors.Is(err, errIncoherent):
		return exitIncoherent
	case errors.Is(err, errReaderLeft):
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "coalign: interrupted; nothing was written")
	default:
		fmt.Fprintln(stderr, "coalign:", err)
	}
	return exitError
}

// guarded turns a panic into an error. Setting COALIGN_DEBUG adds the stack.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v; this is a bug, so please report it with the output under COALIGN_DEBUG=1", cause)
			if os.Getenv("COALIGN_DEBUG") != "" {
				err = fmt.Errorf("%w\n%s", err, debug.Stack())
			}
		}
	}()
	return work()
}
