package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/prose"
)

// annotation is a fault, pinned to a row or an axiom that has a part in it.
type annotation struct {
	rule string
	// The text of its own place is the message.
	place
	related []place
}

// place is a line of a file, with what stands there. The line is 0 if it is not known.
type place struct {
	file string
	line int
	text string
}

func (p place) String() string {
	return coalign.Axiom{Text: p.text, File: p.file, Line: p.line}.String()
}

// annotate pins a violation to its row, and a root cause to each of its rows or else to its first axiom.
func annotate(r *coalign.Report, alignments []*alignment.Alignment, findings []finding) (annotations []annotation) {
	placesOf := locateRows(r, alignments, findings)
	for _, f := range findings {
		var axioms []place
		for _, axiom := range f.Axioms {
			axioms = append(axioms, place{axiom.File, axiom.Line, axiom.Text})
		}
		pin := func(at place, message string, others []alignment.Correspondence) {
			var related []place
			for _, other := range others {
				related = append(related, placesOf(other)...)
			}
			annotations = append(annotations, annotation{cmp.Or(f.Constraint, coherence), place{at.file, at.line, message}, append(related, axioms...)})
		}
		switch {
		case f.Correspondence != nil:
			for _, at := range placesOf(f.row) {
				pin(at, f.Title, append(f.notRows(), f.rows...))
			}
		case len(f.rows) == 0 && len(axioms) > 0:
			pin(axioms[0], "The ontologies make "+f.Harm.Text+".", nil)
		case len(f.rows) == 0:
			pin(place{}, f.Title, nil)
		}
		for i := 0; i < len(f.rows) && f.Correspondence == nil; i++ {
			others := slices.Delete(slices.Clone(f.rows), i, i+1)
			message := weighed(r, f.rows[i]) + " makes " + f.Harm.Text
			if len(others) > 0 {
				message += ", together with " + prose.List(prose.Map(others, r.Describe), len(others))
			}
			for _, at := range placesOf(f.rows[i]) {
				pin(at, message+".", others)
			}
		}
	}
	return annotations
}

// notRows returns the forms that a row may have which says Not to what a violation does.
func (f finding) notRows() []alignment.Correspondence {
	denied := f.row
	switch denied.Negated = true; {
	case f.Constraint != denials:
		return nil
	case f.Harm == nil:
		return []alignment.Correspondence{denied}
	}
	return []alignment.Correspondence{
		{Source: f.Harm.IRIs[0], Relation: alignment.Equivalent, Target: f.Harm.IRIs[1], Negated: true},
		{Source: f.Harm.IRIs[0], Relation: alignment.Narrower, Target: f.Harm.IRIs[1], Negated: true},
	}
}

// locateRows returns a look-up of where the findings' correspondences stand. That is every repeat, as a fault stays
// until they are all gone.
func locateRows(r *coalign.Report, alignments []*alignment.Alignment, findings []finding) func(alignment.Correspondence) []place {
	type row struct {
		page.Key
		negated bool
	}
	rowOf := func(c alignment.Correspondence) row {
		c.Source, _ = r.Lookup(c.Source)
		c.Target, _ = r.Lookup(c.Target)
		return row{page.KeyOf(c), c.Negated}
	}
	places := map[row][]place{}
	for _, f := range findings {
		for _, c := range append(append(f.notRows(), f.row), f.rows...) {
			places[rowOf(c)] = nil
		}
	}
	for _, a := range alignments {
		for _, c := range a.Correspondences {
			key := rowOf(c)
			if found, wanted := places[key]; wanted {
				text := weighed(r, c)
				if c.Negated {
					text = "Not " + r.Describe(c)
				}
				places[key] = append(found, place{a.File, c.Line, text})
			}
		}
	}
	return func(c alignment.Correspondence) []place { return places[rowOf(c)] }
}

// checkout gives files the paths by which a code host knows them.
type checkout struct {
	root  string
	paths map[string]string
}

// findCheckout takes the repository that the working folder is in. Ontology projects build in a folder below its root.
func findCheckout() *checkout {
	here := resolved(".")
	for folder := here; ; folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, ".git")); err == nil {
			return &checkout{folder, map[string]string{}}
		} else if folder == filepath.Dir(folder) {
			return &checkout{here, map[string]string{}}
		}
	}
}

// resolved returns the absolute path of a file without links, or "" if there is no such file.
func resolved(path string) string {
	absolute, _ := filepath.Abs(path)
	absolute, _ = filepath.EvalSymlinks(absolute)
	return absolute
}

// pathOf is relative to the root, absolute for a file outside it, and empty for what is no file, such as a pipe.
func (c *checkout) pathOf(file string) string {
	path, known := c.paths[file]
	if known {
		return path
	}
	if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
		path = resolved(file)
		if within, err := filepath.Rel(c.root, path); err == nil && filepath.IsLocal(within) {
			path = within
		}
	}
	c.paths[file] = path
	return path
}

// What the runner's parser takes for the end of a command, and of a property.
var (
	escapeCommand  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C").Replace
)

// writeWorkflowCommands writes annotations for GitHub Actions. Those have no related locations, so the message lists them.
func writeWorkflowCommands(w io.Writer, annotations []annotation, caveats []string) error {
	out, repository := bufio.NewWriter(w), findCheckout()
	for _, a := range annotations {
		fmt.Fprint(out, "::error ")
		if path := repository.pathOf(a.file); path != "" {
			fmt.Fprintf(out, "file=%s,line=%d,", escapeProperty(filepath.ToSlash(path)), max(a.line, 1))
		}
		lines := []string{a.text}
		for _, related := range a.related {
			related.file = cmp.Or(filepath.ToSlash(repository.pathOf(related.file)), related.file)
			lines = append(lines, "  "+related.String())
		}
		fmt.Fprintf(out, "title=%s::%s\n", escapeProperty(a.rule), escapeCommand(strings.Join(lines, "\n")))
	}
	if len(caveats) > 0 {
		fmt.Fprintf(out, "::warning title=incomplete::%s\n", escapeCommand(strings.Join(caveats, "\n")))
	}
	return out.Flush()
}
