package curation

import (
	"cmp"
	"net/url"
	"path/filepath"
	"strings"
	"sync"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/label"
	"github.com/coalign/coalign/internal/linking/linkset"
	"github.com/coalign/coalign/internal/linking/proposal"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/link"
)

// A review and its decisions know an entity by its IRI alone. So an identifier that is no IRI, or that would not say
// which side it is on, is put in the namespace of its side.
const (
	sourceNamespace = "urn:coalign:source/"
	targetNamespace = "urn:coalign:target/"
)

// records names, compares and finds the instances of two data sets.
type records struct {
	source, target *side
	compared       []link.Field
}

// side is one of the data sets.
type side struct {
	*dataset.Dataset
	title, namespace string
	names            *label.Finder
	// yieldsTo, if set, has the first claim to an IRI that both describe.
	yieldsTo *dataset.Dataset
	// words has those of each instance's values, each after a space.
	words func() []string
}

func newRecords(proposed *link.Proposal, content *proposal.Content) *records {
	source, target := newSide(content.Source, sourceNamespace, content.Names.Source), newSide(content.Target, targetNamespace, content.Names.Target)
	if !source.IsTable {
		target.yieldsTo = source.Dataset
	}
	if proposed.Lookup != nil {
		target.title = "endpoint"
	}
	if source.title == target.title {
		source.title, target.title = source.title+" (source)", target.title+" (target)"
	}
	return &records{source, target, proposed.Fields}
}

func newSide(d *dataset.Dataset, namespace string, names []string) *side {
	s := &side{Dataset: d, title: prose.OneLine(filepath.Base(d.File)), namespace: namespace, names: label.NewFinder(d, names)}
	s.words = sync.OnceValue(s.listWords)
	return s
}

func (s *side) iri(id dataset.ID) string {
	identifier, isTaken := s.Identifiers[id], false
	if s.yieldsTo != nil && !s.IsTable {
		_, isTaken = s.yieldsTo.Find(identifier)
	}
	if s.IsTable || isTaken {
		return s.namespace + strings.ReplaceAll(url.QueryEscape(identifier), "+", "%20")
	}
	return identifier
}

func (s *side) find(iri string) (dataset.ID, bool) {
	if escaped, isOwn := strings.CutPrefix(iri, s.namespace); isOwn {
		identifier, err := url.PathUnescape(escaped)
		id, found := s.Find(identifier)
		return id, found && err == nil
	}
	id, found := s.Find(iri)
	return id, found && !s.IsTable
}

// find returns a nil side for what neither has.
func (r *records) find(iri string) (*side, dataset.ID) {
	for _, s := range []*side{r.source, r.target} {
		if id, found := s.find(iri); found {
			return s, id
		}
	}
	return nil, 0
}

// pairOf finds the ends of a correspondence, whichever way round it is.
func (r *records) pairOf(c alignment.Correspondence) (assign.Pair, bool) {
	for _, ends := range [][2]string{{c.Source, c.Target}, {c.Target, c.Source}} {
		source, inSource := r.source.find(ends[0])
		if target, inTarget := r.target.find(ends[1]); inSource && inTarget {
			return assign.Pair{Source: source, Target: target}, true
		}
	}
	return assign.Pair{}, false
}

func (r *records) correspondence(p assign.Pair) alignment.Correspondence {
	return alignment.Correspondence{Source: r.source.iri(p.Source), Target: r.target.iri(p.Target), Relation: alignment.Equivalent, Confidence: linkset.Confidence(p.Score)}
}

const (
	longestLabel = 160 // characters, which is about two lines of a list
	// valuesForLabel is how many values stand in for a name.
	valuesForLabel = 3
)

// label returns an instance's name, or else its first values, or else its identifier.
func (s *side) label(id dataset.ID) string {
	var parts []string
	for _, name := range s.names.Names(id) {
		if name.Role == label.Whole {
			parts = []string{name.Text}
			break
		}
		parts = append(parts, name.Text)
	}
	text := cmp.Or(strings.Join(parts, " "), s.firstValues(id, valuesForLabel), s.shortIdentifier(id))
	return abridge(strings.TrimSpace(prose.OneLine(text)), longestLabel)
}

func (s *side) firstValues(id dataset.ID, most int) string {
	values := s.Values(id)
	return strings.Join(prose.Map(values[:min(len(values), most)], func(v dataset.Value) string { return v.Text }), ", ")
}

func (s *side) shortIdentifier(id dataset.ID) string {
	if s.IsTable {
		return s.Identifiers[id]
	}
	return owl.LocalName(s.Identifiers[id])
}

func abridge(text string, most int) string {
	for at := range text {
		if most--; most < 0 {
			return text[:at] + "…"
		}
	}
	return text
}

func (r *records) Lookup(name string) (iri string, found bool) {
	s, _ := r.find(name)
	return name, s != nil
}

func (r *records) Label(iri string) string {
	if s, id := r.find(iri); s != nil {
		return s.label(id)
	}
	return ""
}

func (r *records) Name(iri string) string {
	s, id := r.find(iri)
	if s == nil {
		return prose.OneLine(iri)
	}
	identifier, called := prose.OneLine(s.shortIdentifier(id)), s.label(id)
	if called == identifier {
		return identifier
	}
	return identifier + " '" + called + "'"
}

func (r *records) Vocabulary(iri string) string {
	if s, _ := r.find(iri); s != nil {
		return s.title
	}
	return ""
}
