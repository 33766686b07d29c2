package link

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/sparql"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/internal/prose"
)

func (t *task) schemas() (documents []*owl.Ontology) {
	for _, schema := range t.Schemas {
		for _, model := range (*document.Document)(schema).Models() {
			if !slices.Contains(documents, model) {
				documents = append(documents, model)
			}
		}
	}
	return documents
}

func (t *task) load(ctx context.Context, source, target Data) error {
	// VMI meets nested values as neighbours, and so needs no folding.
	options := dataset.Options{Limits: t.Limits, Schemas: t.schemas(), Fold: t.Score != VMI || t.Options.Candidates != VMI}
	var errSource, errTarget error
	loadSource := func() { t.source, errSource = t.read(ctx, source, options) }
	if target.Endpoint == nil && len(t.Alignments) == 0 {
		parallel.Both(loadSource, func() { t.target, errTarget = t.read(ctx, target, options) })
	} else {
		loadSource()
		if errSource != nil {
			return errSource
		}
		options.Renames = t.renames()
		if target.Endpoint != nil {
			errTarget = t.lookUp(ctx, target.Endpoint, options)
		} else {
			t.target, errTarget = t.read(ctx, target, options)
		}
	}
	if err := cmp.Or(errSource, errTarget); err != nil {
		return err
	}
	if err := cmp.Or(
		t.checkUsed(source.IDColumn, target.IDColumn, func(d *dataset.Dataset) bool { return d.IsTable }, "this is not a table, so it has no column %q of identifiers"),
		t.checkUsed(source.Sheet, target.Sheet, func(d *dataset.Dataset) bool { return d.IsWorkbook }, "this is not a workbook, so it has no sheet %q"),
	); err != nil {
		return err
	}
	for _, d := range []*dataset.Dataset{t.source, t.target} {
		for _, warning := range d.Warnings {
			t.Warnings = append(t.Warnings, prose.OneLine(d.File+": "+warning))
		}
		if d.Len() > 0 && !hasValues(d) && !t.readsIRIs() {
			t.Warnings = append(t.Warnings, prose.OneLine(d.File+": no instance has a value to compare; the vmi score would take names from the IRIs"))
		}
	}
	return nil
}

func hasValues(d *dataset.Dataset) bool {
	for id := range dataset.ID(d.Len()) {
		if len(d.Values(id)) > 0 {
			return true
		}
	}
	return false
}

// checkUsed refuses a choice that neither side has a use for. One name may stand for both, though only one has.
func (t *task) checkUsed(ofSource, ofTarget string, applies func(*dataset.Dataset) bool, refusal string) error {
	isUsed := func(name string) bool {
		return name == "" || applies(t.source) && name == ofSource || applies(t.target) && name == ofTarget
	}
	switch {
	case !isUsed(ofSource):
		return diag.InFile(t.source.File, diag.Errorf(0, refusal, ofSource))
	case !isUsed(ofTarget):
		return diag.InFile(t.target.File, diag.Errorf(0, refusal, ofTarget))
	}
	return nil
}

// checkFormats writes a table's identifiers to nowhere, in the formats that ask more of them than to be text.
func checkFormats(d *dataset.Dataset, formats []alignment.Format) error {
	for _, format := range formats {
		if !d.IsTable || slices.Contains([]alignment.Format{alignment.TSV, alignment.CSV, alignment.Workbook, alignment.Parquet}, format) {
			continue
		}
		for identifiers := range slices.Chunk(d.Identifiers, 4096) {
			trial := alignment.Alignment{VerbatimIdentifiers: true, Correspondences: make([]alignment.Correspondence, len(identifiers))}
			for i, identifier := range identifiers {
				trial.Correspondences[i] = alignment.Correspondence{Source: identifier, Target: identifier, Relation: alignment.Equivalent}
			}
			if err := trial.Write(io.Discard, format); err != nil {
				return diag.InFile(d.File, err)
			}
		}
	}
	return nil
}

func (t *task) read(ctx context.Context, data Data, options dataset.Options) (d *dataset.Dataset, err error) {
	options.IDColumn, options.Sheet = data.IDColumn, data.Sheet
	if data.Content != nil {
		d, err = dataset.Read(ctx, data.Name, data.Content, options)
	} else {
		d, err = dataset.Load(ctx, data.Name, options)
	}
	if err != nil {
		return nil, err
	}
	if d.Named() == 0 {
		return nil, diag.InFile(d.File, diag.Errorf(0, "there is no instance with an identifier to link").WithHint("classes and properties are matched, not linked"))
	}
	return d, checkFormats(d, t.Formats)
}

func (t *task) lookUp(ctx context.Context, e *Endpoint, options dataset.Options) (err error) {
	var names []string
	if t.rules != nil {
		if names, err = t.rules.SourceNames(t.source); err != nil {
			return err
		}
	}
	var stats sparql.Stats
	t.target, t.hits, stats, err = sparql.Lookup(ctx, t.source, sparql.Options{
		Endpoint: e.URL, Typed: e.Typed, Class: e.Class, Names: names, Words: e.Words, Cache: e.Cache, Timeout: e.Timeout, Dataset: options,
	})
	t.Lookup = &Lookup{Requests: stats.Requests, Retries: stats.Retries, CacheHits: stats.CacheHits}
	return err
}

// renames gives the target the source's names for what the alignments say is the same, whichever way round they are.
func (t *task) renames() map[string]string {
	inSource, renames := map[string]bool{}, map[string]string{}
	for _, name := range slices.Concat(t.source.Properties, t.source.Classes) {
		inSource[name] = true
	}
	for _, a := range t.Alignments {
		a, _ = a.Reduced(alignment.TSV)
		bears := false
		for _, c := range a.Correspondences {
			if inSource[c.Target] && !inSource[c.Source] {
				c.Source, c.Target = c.Target, c.Source
			}
			bears = bears || inSource[c.Source]
			if c.Relation == alignment.Equivalent && !c.Negated && renames[c.Target] == "" {
				renames[c.Target] = c.Source
			}
		}
		if !bears {
			t.Warnings = append(t.Warnings, fmt.Sprintf("%s: none of these is a class, property or column that the source uses; known links are to be kept, not aligned", a.File))
		}
	}
	return renames
}

// readDecisions finds the instances of the links to keep and to reject.
func (t *task) readDecisions(context.Context) error {
	rejected := map[assign.Pair]bool{}
	for i, a := range slices.Concat(t.Reject, t.Keep) {
		unknown := 0
		for _, c := range a.Correspondences {
			p, found := t.pairOf(c.Source, c.Target)
			if !found {
				p, found = t.pairOf(c.Target, c.Source)
			}
			switch isKept := i >= len(t.Reject) && !c.Negated; {
			case !isKept && found:
				rejected[p] = true
			case !isKept:
				unknown++
			case !found || c.Relation != alignment.Equivalent:
				return diag.InFile(a.File, diag.Errorf(c.Line, "%s %s %s is to be kept, but is no link between an instance of each data set",
					prose.OneLine(c.Source), prose.OneLine(string(c.Relation)), prose.OneLine(c.Target)))
			case rejected[p]:
				return diag.InFile(a.File, diag.Errorf(c.Line, "this link is both to be kept and to be rejected"))
			default:
				t.content.Keep = append(t.content.Keep, assign.Pair{Source: p.Source, Target: p.Target, Score: 1})
			}
		}
		// An endpoint has more instances than its hits.
		if unknown > 0 && t.Lookup == nil {
			t.Warnings = append(t.Warnings, prose.OneLine(fmt.Sprintf("%s: ignored %s to reject, for want of such an instance in each data set", a.File, prose.Count(unknown, "link"))))
		}
	}
	slices.SortFunc(t.content.Keep, assign.ByEnds)
	t.content.Keep = slices.Compact(t.content.Keep)
	if t.content.Rejected = rejected; len(rejected) > 0 {
		t.filters = append(t.filters, func(source, target dataset.ID) bool { return !rejected[assign.Pair{Source: source, Target: target}] })
	}
	return nil
}

func (t *task) pairOf(source, target string) (assign.Pair, bool) {
	s, inSource := t.source.Find(source)
	o, inTarget := t.target.Find(target)
	return assign.Pair{Source: s, Target: o}, inSource && inTarget
}
