package curation

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/page"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/label"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// These keep a hub, or a record that holds a whole document, readable.
const (
	mostValues   = 12
	longestValue = 1000
)

// record has what is said of an instance, by property.
type record map[string][]string

// Compare sets two records side by side: the fields that the score compared, then those of like names, then the rest.
func (r *records) Compare(c alignment.Correspondence) page.Detail {
	var d page.Detail
	var source, target record
	var identifiers page.Field
	d.Source, source, identifiers.Source = r.describe(c.Source)
	d.Target, target, identifiers.Target = r.describe(c.Target)
	d.Shared = sharedWords(source, target)
	add := func(ofSource, ofTarget []string) {
		if field := (page.Field{Source: source.take(ofSource), Target: target.take(ofTarget)}); field.Source.Values != nil || field.Target.Values != nil {
			d.Fields = append(d.Fields, field)
		}
	}
	// A property can be in several fields, each for another kind of instance. Those that both records fill come first.
	for _, needsBoth := range []bool{true, false} {
		for _, field := range r.compared {
			if s, _ := r.find(c.Source); s == r.target {
				field.Source, field.Target = field.Target, field.Source
			}
			if !needsBoth || source.hasAny(field.Source) && target.hasAny(field.Target) {
				add(field.Source, field.Target)
			}
		}
	}
	for _, property := range source.properties() {
		others := target.properties()
		if at := slices.IndexFunc(others, func(other string) bool { return strings.EqualFold(label.Short(other), label.Short(property)) }); at >= 0 {
			add([]string{property}, others[at:at+1])
		}
	}
	for _, property := range source.properties() {
		add([]string{property}, nil)
	}
	for _, property := range target.properties() {
		add(nil, []string{property})
	}
	if !slices.Equal(slices.Concat(identifiers.Source.Values, identifiers.Target.Values), []string{c.Source, c.Target}) {
		d.Fields = append(d.Fields, identifiers)
	}
	return d
}

func (r *records) describe(iri string) (entity page.Entity, said record, identifier page.Values) {
	s, id := r.find(iri)
	if s == nil {
		return page.Entity{Mention: page.Mention{IRI: iri, Label: iri}}, nil, identifier
	}
	said = record{}
	note := func(property, value string) { said[property] = append(said[property], value) }
	for _, value := range s.Values(id) {
		note(s.Properties[value.Property], value.Text)
	}
	for _, class := range s.Types(id) {
		note(owl.NamespaceRDF+"type", owl.LocalName(s.Classes[class]))
	}
	noteNeighbour := func(property string, other dataset.ID) {
		if len(said[property]) < mostValues {
			note(property, s.label(other))
		} else {
			note(property, "") // only counted
		}
	}
	for _, edge := range s.Out(id) {
		noteNeighbour(s.Properties[edge.Property], edge.Other)
	}
	for _, edge := range s.In(id) {
		noteNeighbour(label.Short(s.Properties[edge.Property])+" of", edge.Other)
	}
	identifier = page.Values{Name: cmp.Or(s.IDColumn, "identifier"), Values: []string{s.Identifiers[id]}}
	return page.Entity{Mention: page.Mention{IRI: iri, Label: s.label(id)}, Kind: s.kind()}, said, identifier
}

func (s *side) kind() string {
	if s.IsTable {
		return "record"
	}
	return "individual"
}

func (r record) properties() []string { return slices.Sorted(maps.Keys(r)) }

func (r record) hasAny(properties []string) bool {
	return slices.ContainsFunc(properties, func(property string) bool { return r[property] != nil })
}

// take removes the values of some properties. Without any, it still gives the names, so that the gap shows.
func (r record) take(properties []string) (taken page.Values) {
	if r.hasAny(properties) {
		properties = slices.DeleteFunc(slices.Clone(properties), func(property string) bool { return r[property] == nil })
	}
	taken.Name = strings.Join(prose.Map(properties, label.Short), " + ")
	for _, property := range properties {
		values := r[property]
		for _, value := range values[:min(len(values), mostValues)] {
			taken.Values = append(taken.Values, abridge(value, longestValue))
		}
		if len(values) > mostValues {
			taken.Values = append(taken.Values, "… and "+prose.Number(len(values)-mostValues)+" more")
		}
		delete(r, property)
	}
	return taken
}

// sharedWords returns each spelling of the words that both have, but for case and accents.
func sharedWords(a, b record) (shared []string) {
	ofA, ofB := a.spellings(), b.spellings()
	for word, spellings := range ofA {
		if ofB[word] != nil && !text.IsFunctionWord(word) {
			shared = append(append(shared, spellings...), ofB[word]...)
		}
	}
	slices.Sort(shared)
	return slices.Compact(shared)
}

func (r record) spellings() map[string][]string {
	spellings := map[string][]string{}
	for _, values := range r {
		for _, value := range values[:min(len(values), mostValues)] {
			for word := range strings.FieldsFuncSeq(strings.ToLower(abridge(value, longestValue)), func(c rune) bool { return !unicode.In(c, unicode.L, unicode.N, unicode.M) }) {
				folded := text.Normalize(word)
				spellings[folded] = append(spellings[folded], word)
			}
		}
	}
	return spellings
}
