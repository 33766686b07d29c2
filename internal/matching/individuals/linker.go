package individuals

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/reconcile"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

// absent is the instance of an individual of which nothing is stated, and the individual of an instance that is none.
const absent = -1

// linkInTime runs the linker. If the deadline stops that, it leaves the pairs as they are.
func (m *matcher) linkInTime(ctx context.Context) (stopped bool, err error) {
	clock, cancel := ctx, func() {}
	if !m.Deadline.IsZero() {
		clock, cancel = context.WithDeadline(ctx, m.Deadline)
	}
	defer cancel()
	if err = m.link(clock); err == nil || clock.Err() == nil {
		return false, err
	}
	m.source.data, m.target.data = nil, nil
	return true, ctx.Err()
}

// leastChance is the linker's chance below which no support can bring a pair near any useful threshold.
const leastChance = 0.05

func (m *matcher) link(ctx context.Context) error {
	var sources, targets []lexicon.ID
	var errSource, errTarget error
	if ctx.Err() == nil {
		parallel.Both(func() { sources, errSource = m.source.readData(ctx) }, func() { targets, errTarget = m.target.readData(ctx) })
	}
	if err := cmp.Or(ctx.Err(), errSource, errTarget); err != nil {
		return err
	}
	result, err := reconcile.Score(ctx, m.source.data, m.target.data, reconcile.Options{Model: m.Model})
	if err != nil {
		return err
	}
	for _, found := range result.Pairs {
		between := ends{sources[found.Source], targets[found.Target]}
		if between.source != absent && between.target != absent && found.Score >= leastChance && !m.differInSign(between) {
			p := m.pairs.at(between)
			if p.linked = float64(found.Score); p.linked > p.named*namesAlone {
				p.comment, p.justification = fmt.Sprintf("link: their values and neighbours give a chance of %.2f", p.linked), composite
			}
		}
	}
	m.doubtNamesakes(result.Fields)
	return nil
}

// readData returns the individual of each instance.
func (s *side) readData(ctx context.Context) (individuals []lexicon.ID, err error) {
	find := func(iri string) (int, bool) { return slices.BinarySearch(s.IRIs, iri) }
	if s.data, err = dataset.FromOntology(ctx, s.Documents, func(iri string) bool { return !s.isTerm(iri) }); err != nil {
		return nil, err
	}
	s.instances, individuals = slices.Repeat([]dataset.ID{absent}, len(s.IRIs)), slices.Repeat([]lexicon.ID{absent}, s.data.Len())
	for instance, iri := range s.data.Identifiers {
		if individual, found := find(iri); found {
			s.instances[individual], individuals[instance] = dataset.ID(instance), lexicon.ID(individual)
		}
	}
	return individuals, nil
}

func (s *side) isTerm(iri string) bool {
	return slices.ContainsFunc(lexicon.Kinds, func(kind owl.Kind) bool {
		_, found := s.Terminology.Find(kind, iri)
		return found
	})
}

// contradicted is what is left of equal names if the facts speak against them.
const contradicted = 0.5

// doubtNamesakes weakens the equal names that the linker does not confirm, where as many fields differ as agree.
// Otherwise the linker may just have too little to go on.
func (m *matcher) doubtNamesakes(fields []reconcile.Field) {
	for _, between := range m.terms.anchors() {
		if s, t := &m.terms.source.Entities[between.source], &m.terms.target.Entities[between.target]; s.Kind == owl.DataProperty &&
			!slices.ContainsFunc(fields, func(f reconcile.Field) bool { return slices.Contains(f.Source, s.IRI) }) {
			fields = append(fields, reconcile.Field{Source: []string{s.IRI}, Target: []string{t.IRI}})
		}
	}
	for i := range m.pairs.pairs {
		p, agreeing, differing := &m.pairs.pairs[i], 0, 0
		if p.named == 0 || p.linked >= 0.5 {
			continue
		}
		for _, f := range fields {
			ofSource, ofTarget := m.source.facts(p.source, f.Source), m.target.facts(p.target, f.Target)
			if slices.ContainsFunc(ofSource, func(fact string) bool { return slices.Contains(ofTarget, fact) }) {
				agreeing++
			} else if len(ofSource) > 0 && len(ofTarget) > 0 {
				differing++
			}
		}
		if differing >= max(agreeing, 1) {
			p.named *= contradicted
		}
	}
}

// facts returns a few of an individual's values of some properties, less those so long that two sources would word them differently.
func (s *side) facts(individual lexicon.ID, properties []string) (facts []string) {
	if s.instances[individual] == absent {
		return nil
	}
	for _, v := range s.data.Values(s.instances[individual]) {
		if len(facts) < mostStatements && slices.Contains(properties, s.data.Properties[v.Property]) {
			if isShort(v.Text) {
				facts = append(facts, text.Normalize(v.Text))
			}
		}
	}
	return facts
}
