package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// probabilitiesFile is the flag --probabilities.
type probabilitiesFile struct{ path string }

func (p *probabilitiesFile) bind(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.path, "probabilities", "", "with a probability table for -a, write how probable all four readings of each pair are to `FILE`: .tsv")
}

func (p *probabilitiesFile) checkName() error {
	if !isStream(p.path) && !strings.EqualFold(filepath.Ext(p.path), ".tsv") {
		return fmt.Errorf("%s: the probabilities are written as a table, so end the name in .tsv", p.path)
	}
	return nil
}

func (p *probabilitiesFile) checkInput(alignments []*alignment.Alignment) error {
	if p.path != "" && !slices.ContainsFunc(alignments, isProbabilityTable) {
		return errors.New("--probabilities needs a probability table for -a: two identifiers, and the probabilities of narrower, wider, equivalent and none of these")
	}
	return nil
}

func isProbabilityTable(a *alignment.Alignment) bool {
	return len(a.Correspondences) > 0 && private.Of(&a.Correspondences[0]).Chances != nil
}

func (p *probabilitiesFile) write(cmd *cobra.Command, pairs []coalign.Pair) error {
	if p.path == "" {
		return nil
	}
	var table strings.Builder
	table.WriteString("source\ttarget\tnarrower\twider\tequivalent\tnone\tchosen\tbasis\n")
	for _, pair := range pairs {
		of := pair.Probabilities
		fmt.Fprintf(&table, "%s\t%s\t%.6g\t%.6g\t%.6g\t%.6g\t%s\t%s\n", tsv.Tab.Escape(pair.Source), tsv.Tab.Escape(pair.Target),
			of.Narrower, of.Wider, of.Equivalent, of.None, tsv.Tab.Escape(string(pair.Chosen)), pair.Basis)
	}
	return deliver(cmd, p.path, func(w io.Writer) error {
		_, err := io.WriteString(w, table.String())
		return err
	})
}

// printReadings is to a probability table what the line on how many were kept is to an alignment.
func (p *probabilitiesFile) printReadings(w io.Writer, r *coalign.Repaired) {
	readings, bases := map[alignment.Relation]int{}, map[coalign.Basis]int{}
	for _, pair := range r.Pairs {
		readings[pair.Chosen]++
		bases[pair.Basis]++
	}
	fmt.Fprintf(w, "Read %s as %s equivalent, %s narrower, %s wider and %s none of these, with a log probability of %s.\n",
		prose.Count(len(r.Pairs)-readings[""], "pair"), prose.Number(readings[alignment.Equivalent]), prose.Number(readings[alignment.Narrower]),
		prose.Number(readings[alignment.Wider]), prose.Number(readings["none"]), prose.Score(r.Score))
	if readings[""] > 0 {
		fmt.Fprintf(w, "The search stopped before it came to %s. Those count at their least likely reading.\n", prose.Count(readings[""], "more pair"))
	}
	var parts []string
	for _, part := range []struct {
		basis coalign.Basis
		words string
	}{{coalign.BasisExact, "exact"}, {coalign.BasisEstimate, "estimates"}, {coalign.BasisPrior, "only the table's own, as the work was stopped,"}} {
		if count := bases[part.basis]; count > 0 {
			parts = append(parts, part.words+" for "+prose.Count(count, "pair"))
		}
	}
	where := "--probabilities FILE lists"
	if p.path != "" {
		where = p.path + " lists"
	}
	fmt.Fprintf(w, "The confidences are probabilities given coherence: %s. %s all four readings.\n", prose.List(parts, len(parts)), where)
}
