package sssom

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// choices undoes meanings.
var choices = func() map[string]string {
	choices := map[string]string{}
	for value, meaning := range meanings {
		iri, _ := curie.BuiltIn.Expand(meaning)
		choices[iri] = value
	}
	return choices
}()

// authoredOn was the property of mapping_date in SSSOM 1.0, where dcterms:created was that of publication_date.
const authoredOn = pav + "authoredOn"

type translator struct {
	content
	curies *curie.Compressor
	names  map[string]string // of slots, by property
	used   map[string]bool   // prefixes
}

// translate gives each record a row.
func (g *graph) translate(records []*node, warnings record.Warnings) *content {
	t := translator{curies: curie.NewCompressor(g.prefixes, nil), names: map[string]string{authoredOn: "mapping_date"}, used: map[string]bool{}}
	t.warnings, t.prefixes = warnings, g.prefixes
	for _, s := range standard {
		t.names[s.iri()], t.names[curie.SSSOM+s.name] = s.name, s.name
	}
	for _, n := range g.nodes {
		if name := n.value(curie.SSSOM + "slot_name").text; name != "" {
			property := n.value(curie.SSSOM + "property").text
			t.define(extension{name, t.shorten(property), t.shorten(n.value(curie.SSSOM + "type_hint").text)})
			t.names[t.slot(name).iri()] = name
		}
	}
	inherited := t.readSets(g.sets)
	// Turtle can nest a blank record in its set and not a named one, so only the set has their order.
	order := map[term]int{}
	for _, n := range g.sets {
		for _, s := range n.statements {
			if s.property == curie.SSSOM+mappings {
				order[s.term] = len(order) + 1
			}
		}
	}
	slices.SortStableFunc(records, func(a, b *node) int { return order[a.id] - order[b.id] })
	for _, n := range records {
		said := t.said(n, recordID)
		for _, c := range inherited[n.id] {
			if indexOf(said, c.column) < 0 {
				for _, value := range t.slot(c.column).split(c.value) {
					said = append(said, cell{c.column, value})
				}
			}
		}
		t.addRow(said, n.line)
	}
	// RDF needed these for the slots themselves.
	maps.DeleteFunc(t.prefixes, func(name, namespace string) bool {
		return (namespace == dcterms || namespace == pav || namespace == prov) && !t.used[name]
	})
	return &t.content
}

// readSets takes the metadata of the first set. If there are several, it returns what each record has from its own.
func (t *translator) readSets(sets []*node) (inherited map[term][]cell) {
	inherited = map[term][]cell{}
	for i, n := range sets {
		var handed, own []cell
		for _, c := range t.cells(t.said(n, setID), n.line) {
			if len(sets) > 1 && (t.slot(c.column).is(propagated) || c.column == setConfidence || c.column == license && i > 0) {
				handed = append(handed, c)
			} else {
				own = append(own, c)
			}
		}
		for _, s := range n.statements {
			if len(handed) > 0 && s.property == curie.SSSOM+mappings {
				inherited[s.term] = handed
			}
		}
		if i == 0 {
			t.ofSet = own
		} else {
			t.warnings.Add("further mapping sets, of whose metadata only what holds for their rows is kept", n.line, valueOf(own, setID))
		}
	}
	return inherited
}

// said returns a cell for each statement about a node, and one for its IRI.
func (t *translator) said(n *node, identifier string) (cells []cell) {
	if n.id.kind == rdf.IRI && !n.has(curie.SSSOM+identifier) {
		cells = append(cells, t.cell(identifier, n.id))
	}
	isOld := n.has(authoredOn)
	for _, s := range n.statements {
		switch {
		case s.property == rdf.TypeIRI || s.property == curie.SSSOM+mappings || s.property == curie.SSSOM+definitions:
		case s.kind == rdf.Blank || s.property == curie.OWL+"imports":
			t.warnings.Add("imports and nested values, which no slot can hold, left out", n.line, s.property)
		case isOld && s.property == dcterms+"created":
			cells = append(cells, t.cell("publication_date", s.term))
		default:
			if s.datatype == "@" {
				t.warnings.Add("language tags, which SSSOM does not have, left out", n.line, s.text)
			}
			cells = append(cells, t.cell(t.name(s), s.term))
		}
	}
	return cells
}

func (t *translator) cell(name string, value term) cell {
	switch s := t.slot(name); {
	case s.is(choice):
		return cell{name, cmp.Or(choices[value.text], value.text)}
	case s.is(reference) && value.kind == rdf.IRI:
		return cell{name, t.shorten(value.text)}
	}
	return cell{name, value.text}
}

// name returns the slot of a statement, and defines an extension if there is none.
func (t *translator) name(s statement) string {
	if name, known := t.names[s.property]; known {
		return name
	}
	name, err := url.PathUnescape(strings.TrimPrefix(s.property, undefined))
	if local, isOwn := strings.CutPrefix(s.property, curie.SSSOM); isOwn && isStandard(local) {
		name = local
	} else if err != nil || name == "" || !strings.HasPrefix(s.property, undefined) {
		if name = "ext_" + owl.LocalName(s.property); !curie.IsName(name) || t.slot(name).property != undefined+name {
			name = "ext_" + strconv.Itoa(len(t.extensions)+1)
		}
		e := extension{Name: name, Property: t.shorten(s.property)}
		if s.kind == rdf.IRI {
			e.Type = "linkml:Uriorcurie"
		} else if !slices.Contains([]string{"", "@", owl.NamespaceXSD + "string"}, s.datatype) {
			e.Type = t.shorten(s.datatype)
		}
		t.define(e)
	}
	t.names[s.property] = name
	return name
}

func (t *translator) shorten(iri string) string {
	if !curie.HasScheme(iri) {
		return iri // a relative one, or none
	}
	text := t.curies.Shorten(iri)
	if prefix, _, _ := strings.Cut(text, ":"); !t.used[prefix] {
		if t.used[prefix] = true; t.curies.Added[prefix] != "" {
			t.prefixes[prefix] = t.curies.Added[prefix]
		}
	}
	return text
}
