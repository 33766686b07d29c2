package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign/internal/files/atomicfile"
)

// standardOutput is the path that asks for it. To -o it is the same as none.
const standardOutput = "-"

// sideOutputs are the flags beside -o that name something to write.
var sideOutputs = []string{"removed", "merged", "report", "probabilities", "scored", "false", "missing", "reference"}

// shareStandardOutput lets at most one output go there.
func shareStandardOutput(cmd *cobra.Command, _ []string) error {
	flags := cmd.Flags()
	main := flags.Lookup("output")
	if main == nil || cmd.Name() == "review" {
		return nil
	} else if main.Value.String() == standardOutput {
		_ = main.Value.Set("") // any text will do for a string
	}
	taker := ""
	if json, _ := flags.GetBool("json"); json {
		taker = "--json"
	} else if main.Value.String() == "" {
		taker = "the result, as there is no -o FILE"
	}
	for _, name := range sideOutputs {
		if flag := flags.Lookup(name); flag != nil && flag.Value.String() == standardOutput && taker != "" {
			return fmt.Errorf("--%s -: standard output is taken by %s", name, taker)
		} else if flag != nil && flag.Value.String() == standardOutput {
			taker = "--" + name
		}
	}
	return nil
}

type batchKey struct{}

// withBatch gives a command the batch that holds its outputs back until all are ready.
func withBatch(ctx context.Context, batch *atomicfile.Batch) context.Context {
	return context.WithValue(ctx, batchKey{}, batch)
}

func batchOf(cmd *cobra.Command) *atomicfile.Batch {
	return cmd.Context().Value(batchKey{}).(*atomicfile.Batch)
}

// errReaderLeft ends a command whose only output was cut short by a program such as head, which needs no words.
var errReaderLeft = errors.New("the pipe was closed")

// deliver adds a file or, for the empty path, standard output to the command's outputs. They appear when it finishes.
func deliver(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	batch := batchOf(cmd)
	if path != "" && path != standardOutput {
		return batch.Add(path, write)
	}
	batch.AddStream(func() error {
		buffered := bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10)
		err := write(buffered)
		if err == nil {
			err = buffered.Flush()
		}
		if failed, ok := errors.AsType[*os.PathError](err); ok && errors.Is(err, syscall.EPIPE) && !batch.HasFiles() {
			return errReaderLeft
		} else if ok {
			return fmt.Errorf("standard output: cannot write: %w; no file was written", failed.Err)
		}
		return err
	})
	return nil
}

// checkDestinations makes sure, before any work, that each path can be written and would overwrite neither
// another output nor a file that must survive. Empty paths are passed over.
func checkDestinations(paths, protected []string) error {
	for i, path := range paths {
		if path == "" || path == standardOutput {
			continue
		}
		if err := atomicfile.CheckWritable(path); err != nil {
			return err
		}
		for _, other := range paths[:i] {
			if sameFile(path, other) {
				return fmt.Errorf("%s: two outputs would go to this one file", path)
			}
		}
		for _, input := range protected {
			if input != "" && sameFile(path, input) {
				return fmt.Errorf("%s: this is an input, and the output would replace it; choose another file", path)
			}
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	if a == standardOutput || b == standardOutput {
		return false
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	absoluteA, _ := filepath.Abs(a)
	absoluteB, _ := filepath.Abs(b)
	return absoluteA == absoluteB
}

// isStream reports whether a path is standard output, a device or a pipe, which have no extension to go by.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return path == "" || path == standardOutput || strings.HasPrefix(path, "/dev/") || err == nil && !info.Mode().IsRegular() && !info.IsDir()
}
