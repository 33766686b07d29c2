package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/link"
)

// link finds the links, under any decisions, and adds any report to the outputs.
func (f *linkFlags) link(cmd *cobra.Command, source, target link.Data) (linked *coalign.Linked, isDecided bool, err error) {
	if f.decisions == "" && f.report == "" {
		linked, err = coalign.Link(cmd.Context(), source, target, f.linking)
		return linked, false, err
	}
	decided, err := f.loadDecisions()
	if err != nil {
		return nil, false, err
	}
	links, err := f.subject(source, target).Open(cmd.Context())
	if err != nil {
		return nil, false, err
	}
	choice, err := links.Choose(cmd.Context(), decided)
	if _, ok := errors.AsType[*curation.Contradiction](err); ok {
		return nil, false, fmt.Errorf("%s: %w", f.decisions, err)
	} else if err != nil {
		return nil, false, err
	}
	if f.report != "" {
		p := choice.Report()
		p.Command, p.Files = cmd.Name(), f.dataNames()
		err = deliver(cmd, f.report, p.Write)
	}
	return choice.Linked, choice.IsDecided, err
}

// loadDecisions returns nil if there is no file of them.
func (f *linkFlags) loadDecisions() (*decisions.File, error) {
	if f.decisions == "" {
		return nil, nil
	}
	decided, err := f.loadForReplay(f.decisions)
	if err != nil {
		return nil, err
	}
	f.readAlignments = append(f.readAlignments, decided.Read)
	return decided, nil
}

func (f *linkFlags) subject(source, target link.Data) curation.Link {
	return curation.Link{Source: source, Target: target, Options: f.linking, Summarize: f.pageSummary}
}

func (f *linkFlags) dataNames() []string {
	return slices.Concat(prose.Map(f.data, filepath.Base), f.fileNames())
}

// pageSummary says what the terminal does.
func (f *linkFlags) pageSummary(l *coalign.Linked, isDecided bool) page.Summary {
	s := f.summarize(l, isDecided)
	summary := page.Summary{Verdict: "Linked, not proved optimal", Tone: page.Qualified, Claims: printed(s.printCounts), Warnings: printed(func(w io.Writer) {
		printOntologyWarnings(w, f.readOntologies)
		f.printAlignmentWarnings(w, f.readAlignments...)
		printEachWarning(w, s.Warnings)
	})}
	if s.Links == 0 {
		summary.Verdict = "No links"
		return summary
	}
	claims := printed(s.printClaims)
	if l.Consistency != coalign.ConsistencyUnknown && s.hasLogic() {
		gaps := len(printed(func(w io.Writer) { printCoverage(w, l.Coverage) })) - 1
		claims, summary.Gaps = claims[:len(claims)-gaps], claims[len(claims)-gaps:]
	}
	summary.Claims = append(summary.Claims, claims...)
	if l.Optimal {
		summary.Verdict = "Optimal among the candidates"
	}
	if l.Optimal && l.Consistency != coalign.ConsistencyUnknown && l.Coverage.Complete {
		summary.Tone = page.Proved
	}
	return summary
}
