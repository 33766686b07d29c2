// Package label finds what instances and their properties are called.
package label

import (
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// Properties has the IRIs or columns that the user says are names. Where a side has none, they are guessed.
type Properties struct{ Source, Target []string }

// Role is what a property's values say of an instance's name.
type Role uint8

// The roles of a property.
const (
	None  Role = iota
	Part       // such as a surname
	Whole      // such as rdfs:label
)

var (
	nameEndings = []string{"name", "label", "title"}
	partStarts  = []string{"first", "given", "fore", "middle", "last", "family", "sur"}
)

// RoleOf tells a name by the last word of its property, as in skos:prefLabel, dc:title and family_name, unless the
// names are given. A path is judged by its first step, so that the name of a birthplace is not that of the person.
func RoleOf(property string, isTable bool, given []string) Role {
	steps := Steps(property, isTable)
	if len(steps) == 0 {
		return None
	}
	called := strings.Join(slices.DeleteFunc(steps[0], func(word string) bool { return word == "has" }), "")
	called = strings.TrimSuffix(strings.TrimRightFunc(called, unicode.IsDigit), "s")
	isName := slices.ContainsFunc(nameEndings, func(ending string) bool { return strings.HasSuffix(called, ending) })
	if len(given) > 0 {
		isName = slices.ContainsFunc(given, func(name string) bool {
			return property == name || !isTable && strings.HasPrefix(property, name+" ")
		})
	}
	switch {
	case !isName:
		return None
	case slices.Contains(partStarts, strings.TrimSuffix(called, "name")):
		return Part
	}
	return Whole
}

// Steps returns the words of each step of a property's path. A column is one step.
func Steps(property string, isTable bool) (steps [][]string) {
	if isTable {
		return [][]string{text.Words(property)}
	}
	for step := range strings.FieldsSeq(property) {
		steps = append(steps, text.Words(owl.LocalName(step)))
	}
	return steps
}

// Short shortens each IRI of a property's path, and leaves the name of a column as it is.
func Short(property string) string {
	if !strings.Contains(property, "://") {
		return property
	}
	return strings.Join(prose.Map(strings.Fields(property), owl.LocalName), "/")
}

// FromIRI returns the end of an IRI if that can be read as a name. With a digit it may be a serial number, which says
// nothing of the instance or else gives the answer away, and so gives "".
func FromIRI(iri string) string {
	end := iri[strings.LastIndexAny(iri, "#/")+1:]
	if len(end) == len(iri) {
		end = iri[strings.LastIndexByte(iri, ':')+1:]
	}
	if decoded, err := url.PathUnescape(end); err == nil {
		end = decoded
	}
	if strings.ContainsFunc(end, unicode.IsDigit) {
		return ""
	}
	return end
}

// Name is a name of an instance, or part of one.
type Name struct {
	Text string
	Role Role
}

// Finder finds the names in one data set.
type Finder struct {
	data  *dataset.Dataset
	roles []Role
}

// NewFinder judges each property by RoleOf.
func NewFinder(data *dataset.Dataset, given []string) *Finder {
	roles := make([]Role, len(data.Properties))
	for i, property := range data.Properties {
		roles[i] = RoleOf(property, data.IsTable, given)
	}
	return &Finder{data, roles}
}

// IsName reports whether a value is a name, or part of one.
func (f *Finder) IsName(value dataset.Value) bool {
	return f.roles[value.Property] != None && value.Kind != dataset.Reference
}

// IRI returns an instance's identifier, or "" in a table.
func (f *Finder) IRI(id dataset.ID) string {
	if f.data.IsTable {
		return ""
	}
	return f.data.Identifiers[id]
}

// Names returns an instance's labels, or else what its IRI gives.
func (f *Finder) Names(id dataset.ID) (names []Name) {
	for _, value := range f.data.Values(id) {
		if f.IsName(value) {
			names = append(names, Name{value.Text, f.roles[value.Property]})
		}
	}
	if len(names) > 0 {
		return names
	}
	if name := FromIRI(f.IRI(id)); name != "" {
		return []Name{{name, Whole}}
	}
	return nil
}
