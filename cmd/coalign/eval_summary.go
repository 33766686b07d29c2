package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/app/incoherence"
	"github.com/coalign/coalign/internal/prose"
)

// evalSummary is the object that `eval --json` prints.
type evalSummary interface {
	writeTo(r *evalReport)
}

func (f *evalFlags) summarize(tasks []*scoredTask, unpaired []string) evalSummary {
	var sweep *evaluation.Sweep
	if f.sweep {
		marks := make([]evaluation.Marks, len(tasks))
		for i, t := range tasks {
			marks[i] = t.marks
		}
		sweep = evaluation.SweepOf(marks)
	}
	if f.folders {
		return summarizeFolder(tasks, unpaired, sweep)
	}
	tasks[0].Sweep = sweep
	return tasks[0]
}

// scoredTask is the summary of two files.
type scoredTask struct {
	Task      string `json:"task"`
	Alignment string `json:"alignment"`
	Reference string `json:"reference"`
	evaluation.Score
	Relations map[alignment.Relation]evaluation.Score `json:"relations"`
	evaluation.Adjustments
	FallOut     *evaluation.FallOut       `json:"fallOut,omitempty"`
	Incoherence *incoherence.Degree       `json:"incoherence,omitempty"`
	False       []frontend.Correspondence `json:"false"`
	Missing     []frontend.Correspondence `json:"missing"`
	Sweep       *evaluation.Sweep         `json:"sweep,omitempty"`

	falseList, missingList *alignment.Alignment
	marks                  evaluation.Marks
	disjoint               bool
	unchecked              error
}

// worded returns some correspondences of a file for a list and for the report, with labels if there are ontologies.
func (t *scoredTask) worded(file *alignment.Alignment, list []alignment.Correspondence) (*alignment.Alignment, []frontend.Correspondence) {
	described := make([]frontend.Correspondence, len(list))
	for i, c := range list {
		text := prose.OneLine(c.Source + " " + string(c.Relation) + " " + c.Target)
		if t.Incoherence != nil {
			text = t.Incoherence.Report.Describe(c)
			list[i].Comment = text
		}
		described[i] = frontend.Correspondence{Source: c.Source, Target: c.Target, Relation: c.Relation, Confidence: c.Confidence, Text: text}
	}
	return file.Excerpt(list), described
}

// listOf joins one list of every task. That of a single task keeps the header of its file.
func listOf(tasks []*scoredTask, list func(*scoredTask) *alignment.Alignment) *alignment.Alignment {
	if len(tasks) == 1 {
		return list(tasks[0])
	}
	joined := &alignment.Alignment{Format: alignment.TSV}
	for _, t := range tasks {
		joined.Correspondences = append(joined.Correspondences, list(t).Correspondences...)
	}
	return joined
}

// scoredFolder is the summary of two folders.
type scoredFolder struct {
	Micro      evaluation.Score                        `json:"micro"`
	Macro      evaluation.Measures                     `json:"macro"`
	Relations  map[alignment.Relation]evaluation.Score `json:"relations"`
	FallOut    *evaluation.FallOut                     `json:"fallOut,omitempty"`
	Verdicts   map[incoherence.Verdict]int             `json:"verdicts,omitempty"`
	Unanswered []string                                `json:"unanswered"`
	Unpaired   []string                                `json:"unpaired"`
	Tasks      []*scoredTask                           `json:"tasks"`
	Sweep      *evaluation.Sweep                       `json:"sweep,omitempty"`
}

func summarizeFolder(tasks []*scoredTask, unpaired []string, sweep *evaluation.Sweep) *scoredFolder {
	s := &scoredFolder{
		Relations: map[alignment.Relation]evaluation.Score{}, Verdicts: map[incoherence.Verdict]int{},
		Unanswered: []string{}, Unpaired: frontend.OrEmpty(unpaired), Tasks: tasks, Sweep: sweep,
	}
	var scores []evaluation.Score
	var fallOut evaluation.FallOut
	for _, t := range tasks {
		scores = append(scores, t.Score)
		for relation, score := range t.Relations {
			s.Relations[relation] = s.Relations[relation].Plus(score)
		}
		if t.FallOut != nil {
			fallOut, s.FallOut = fallOut.Plus(*t.FallOut), &fallOut
		}
		if t.Alignment == "" {
			s.Unanswered = append(s.Unanswered, t.Task)
		} else if t.Incoherence != nil {
			s.Verdicts[t.Incoherence.Verdict]++
		}
	}
	s.Micro, s.Macro = evaluation.Micro(scores), evaluation.Macro(scores)
	return s
}

func (f *evalFlags) printEvalWarnings(w io.Writer, tasks []*scoredTask, unpaired []string) {
	printOntologyWarnings(w, f.readOntologies)
	f.printAlignmentWarnings(w, f.readAlignments...)
	var missingImports []string
	for _, t := range tasks {
		printFileWarnings(w, t.Alignment, t.warnings())
		if t.unchecked != nil {
			fmt.Fprintf(w, "warning: coherence was not checked: %s\n", prose.OneLine(t.unchecked.Error()))
		}
		if t.Incoherence != nil {
			missingImports = append(missingImports, t.Incoherence.Report.Coverage.MissingImports...)
		}
	}
	slices.Sort(missingImports)
	printImports(w, f.readOntologies, slices.Compact(missingImports))
	if len(unpaired) > 0 {
		fmt.Fprintf(w, "warning: no task is left for %s\n", prose.OneLine(prose.List(unpaired, shownFiles)))
	}
}

func (t *scoredTask) warnings() (warnings []string) {
	if t.disjoint {
		warnings = append(warnings, "it has no source, or no target, in common with "+t.Reference+"; check that both are for one task, and spell its identifiers alike")
	}
	if t.Expected == 0 && t.Alignment != "" {
		warnings = append(warnings, "its reference, "+t.Reference+", expects no correspondence")
	}
	if t.Incoherence != nil && t.Incoherence.Unresolved > 0 {
		warnings = append(warnings, "the measures of incoherence leave out "+prose.Count(t.Incoherence.Unresolved, "correspondence")+
			" without a logical reading; 'coalign check' says why")
	}
	return warnings
}
