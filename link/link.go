package link

import (
	"context"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/linking/abox"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/label"
	"github.com/coalign/coalign/internal/linking/proposal"
	"github.com/coalign/coalign/internal/linking/vmi"
	"github.com/coalign/coalign/internal/private"
)

// Proposal is the scored pairs of two data sets.
type Proposal struct {
	// Sources and Targets count the instances. Those of an endpoint are its hits.
	Sources, Targets int
	// Candidates counts the pairs that reach Threshold.
	Candidates int
	Threshold  float64
	// Fields lists the properties that Default found to hold the same facts.
	Fields []Field
	// Lookup is nil unless the target is an endpoint.
	Lookup *Lookup
	// Warnings has a line for each kind of thing that was left out or had to be guessed.
	Warnings []string

	content
}

// content is what coalign.Link selects from.
type content = private.Part[proposal.Content]

// Field is some properties or columns of each side. The path to a nested value has spaces between its steps.
type Field struct {
	Source []string `json:"source"`
	Target []string `json:"target"`
}

// Lookup counts the work at an endpoint.
type Lookup struct {
	// Requests includes the Retries.
	Requests  int `json:"requests"`
	Retries   int `json:"retries"`
	CacheHits int `json:"cacheHits"`
}

// Alignment returns the candidates that reach the threshold, sorted by their identifiers.
func (p *Proposal) Alignment() *alignment.Alignment {
	c := private.Of(&p.content)
	return c.AlignmentOf(c.Pairs)
}

// task is one call of Propose.
type task struct {
	Options
	Proposal
	content        proposal.Content
	source, target *dataset.Dataset
	hits           []assign.Pair // of an endpoint
	rules          *vmi.Rules
	names          label.Properties
	embedding      *embedding.Model
	filters        []func(source, target dataset.ID) bool
}

// Propose reads two data sets, and scores the pairs that may be the same. It leaves out those that the schemas rule out.
func Propose(ctx context.Context, source, target Data, options Options) (*Proposal, error) {
	options, err := options.settled(source, target)
	if err != nil {
		return nil, err
	}
	t := &task{Options: options}
	if options.Properties != "" {
		if t.rules, err = vmi.LoadRules(options.Properties); err != nil {
			return nil, err
		}
	}
	for _, step := range []func(context.Context) error{
		t.openModel,
		func(ctx context.Context) error { return t.load(ctx, source, target) },
		t.readDecisions,
		t.heedRules,
		t.heedSchemas,
		t.score,
	} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	p := t.Proposal
	t.content.Names = t.names
	*private.Of(&p.content) = t.content
	p.Sources, p.Targets, p.Candidates, p.Threshold = t.source.Named(), t.target.Named(), len(t.content.Pairs), *options.Threshold
	return &p, nil
}

func (t *task) openModel(ctx context.Context) (err error) {
	if t.Model != "" {
		t.embedding, err = embedding.Open(ctx, t.Model)
	}
	return err
}

func (t *task) heedRules(ctx context.Context) error {
	if t.rules == nil {
		return nil
	}
	filter, err := t.rules.Bind(ctx, t.source, t.target)
	if err == nil {
		t.names, t.filters, t.Warnings = filter.Names, append(t.filters, filter.Allows), append(t.Warnings, filter.Warnings...)
	}
	return err
}

// heedSchemas rules out the invalid pairs before they are scored, so that they are no rivals to valid ones.
func (t *task) heedSchemas(ctx context.Context) (err error) {
	t.content.Merge, err = abox.NewMerge(abox.Input{Source: t.source, Target: t.target, Schemas: t.schemas(), Alignments: t.Alignments})
	if err != nil || t.content.Danger() == abox.NoDanger {
		return err
	}
	boxes, err := t.content.Entail(ctx)
	if err == nil {
		t.filters = append(t.filters, boxes.Valid)
	}
	return err
}

func (t *task) allows(source, target dataset.ID) bool {
	return !slices.ContainsFunc(t.filters, func(allows func(source, target dataset.ID) bool) bool { return !allows(source, target) })
}
