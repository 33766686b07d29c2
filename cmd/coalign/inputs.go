package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

// inputs are the arguments and flags that say what to reason about.
type inputs struct {
	reading
	ontologies, alignments []string
	logic                  string
	timeLimit              limit

	// What load has read, for the warnings.
	readAlignments []*alignment.Alignment
	readOntologies []*ontology.Ontology
}

func (in *inputs) bind(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&in.alignments, "alignment", "a", nil, "an alignment `FILE`; may be repeated")
	bindChoice(cmd, &in.logic, "logic", "the axioms to reason with: all, or exactly those of OWL 2 EL", string(coalign.LogicFull), string(coalign.LogicEL))
	in.timeLimit = limit(time.Minute)
	cmd.Flags().Var(&in.timeLimit, "time-limit", "stop searching this long after the files are loaded; 0 for no limit")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if in.ontologies = args; len(args) == 0 {
			return fmt.Errorf("no ontology was given; usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// load reads the inputs, and any further lists of alignments, all at once.
func (in *inputs) load(cmd *cobra.Command, further ...[]string) (coalign.Input, [][]*alignment.Alignment, error) {
	lists := make([][]*alignment.Alignment, 1+len(further))
	loaded := coalign.Input{Logic: coalign.Logic(in.logic), TimeLimit: time.Duration(in.timeLimit)}
	all := slices.Concat(in.ontologies, in.alignments, slices.Concat(further...))
	if first := slices.Index(all, "-"); first >= 0 && slices.Contains(all[first+1:], "-") {
		return loaded, lists[1:], errors.New("standard input (-) can stand for only one file")
	}
	var l loader
	for i, paths := range append([][]string{in.alignments}, further...) {
		lists[i] = loadEach(&l, paths, in.loadAlignment)
	}
	var err error
	if loaded.Ontologies, err = ontology.LoadAll(cmd.Context(), in.ontologies, in.ontologyOptions(ontology.LogicOnly())...); err == nil {
		err = l.wait(cmd.Context())
	}
	if err != nil {
		return loaded, make([][]*alignment.Alignment, len(further)), err
	}
	loaded.Alignments, in.readAlignments, in.readOntologies = lists[0], slices.Concat(lists...), loaded.Ontologies
	return loaded, lists[1:], nil
}

type loader struct {
	running sync.WaitGroup
	errors  [][]error
}

// loadEach starts loading files. The slice is filled by the time that wait returns no error.
func loadEach[T any](l *loader, paths []string, load func(string) (T, error)) []T {
	loaded, failures := make([]T, len(paths)), make([]error, len(paths))
	l.errors = append(l.errors, failures)
	for i, path := range paths {
		l.running.Go(func() {
			failures[i] = guarded(func() (err error) {
				loaded[i], err = load(path)
				return err
			})
		})
	}
	return loaded
}

// wait returns the error of the earliest argument, whichever failed first.
func (l *loader) wait(ctx context.Context) error {
	done := make(chan struct{})
	go func() {
		l.running.Wait()
		close(done)
	}()
	select {
	case <-done:
		return cmp.Or(slices.Concat(l.errors...)...)
	case <-ctx.Done():
		return ctx.Err()
	}
}
