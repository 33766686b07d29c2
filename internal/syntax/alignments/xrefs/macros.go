package xrefs

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/ontologies/obo"
)

// macro is a treat-xrefs-as clause of OBO 1.4. It says how a term S stands to each T of some prefix that it refers to.
type macro struct{ kind, property, filler string }

// macroArguments lists what each kind of macro takes.
var macroArguments = map[string][]string{
	"equivalent":                {"a prefix"},
	"is_a":                      {"a prefix"},
	"has-subclass":              {"a prefix"},
	"relationship":              {"a prefix", "a relation"},
	"genus-differentia":         {"a prefix", "a relation", "a class"},
	"reverse-genus-differentia": {"a prefix", "a relation", "a class"},
}

func (r *reader) readMacros() error {
	r.macros = map[string][]macro{}
	for _, annotation := range r.Annotations[owl.None] {
		args := r.Args(annotation)
		kind, isMacro := strings.CutPrefix(r.Text(args[0]), obo.XrefMacros)
		if !isMacro {
			continue
		}
		words, wanted := strings.Fields(r.Text(args[1])), macroArguments[kind]
		if wanted == nil {
			return diag.Errorf(0, "there is no macro treat-xrefs-as-%.60s", kind).
				WithHint("OBO has equivalent, is_a, has-subclass, relationship, genus-differentia and reverse-genus-differentia")
		} else if len(words) != len(wanted) {
			return diag.Errorf(0, "expected %s after treat-xrefs-as-%s, found %.100q", strings.Join(wanted, ", then "), kind, r.Text(args[1]))
		}
		m, namespace := macro{kind: kind}, r.ids.IRI(strings.TrimSuffix(words[0], ":")+":")
		if len(words) > 1 {
			m.property = r.relation(words[1])
		}
		if len(words) > 2 {
			m.filler = r.ids.IRI(words[2])
		}
		if !slices.Contains(r.macros[namespace], m) {
			r.macros[namespace] = append(r.macros[namespace], m)
		}
	}
	return nil
}

// macrosFor returns those of the longest namespace that an IRI is in.
func (r *reader) macrosFor(iri string) []macro {
	longest := ""
	for namespace := range r.macros {
		// Older OWL releases put # before the underscore that ends an OBO ID space, if the local part has one too.
		if len(namespace) > len(longest) && strings.HasPrefix(strings.Replace(iri, "#_", "_", 1), namespace) {
			longest = namespace
		}
	}
	return r.macros[longest]
}

// customaryRelations are those that macros name even where no Typedef does.
var customaryRelations = map[string]string{
	"part_of": "BFO:0000050", "in_taxon": "RO:0002162", "only_in_taxon": "RO:0002160",
}

// relation returns the IRI of a relation that may go by its shorthand, in this document or else in another.
func (r *reader) relation(id string) string {
	if strings.Contains(id, ":") {
		return r.ids.IRI(id)
	}
	for _, d := range append([]*owl.Ontology{r.Ontology}, r.Others...) {
		for _, axiom := range d.NonLogical {
			if args := d.Args(axiom.Term); d.Kind(axiom.Term) == owl.AnnotationAssertion && d.Text(args[2]) == id &&
				(d.Text(args[0]) == owl.NamespaceOBOInOWL+"shorthand" || d.Text(args[0]) == owl.NamespaceOBOInOWL+"id") {
				return d.Text(args[1])
			}
		}
		if iri := obo.IdentifiersOf(d).IRI(id); d.FindEntity(owl.ObjectProperty, d.FindIRI(iri)) != owl.None {
			return iri
		}
	}
	return r.ids.IRI(cmp.Or(customaryRelations[id], id))
}

// expand adds the one correspondence that a macro makes of a cross-reference.
func (r *reader) expand(m macro, row record.Record) {
	if m.property != "" && r.FindEntity(owl.Class, r.FindIRI(row.Source)) == owl.None {
		r.set.Warnings.Add("cross-references of what is no class, to which their macro cannot apply", row.Line, row.Source)
		return
	}
	row.Relation = "="
	switch s := r.set.Terms(); m.kind {
	case "is_a":
		row.Relation = "<"
	case "has-subclass":
		row.Relation = ">"
	case "relationship": // S < property some T
		row.Relation = "<"
		row.Relate(s, s.Named(owl.Class, row.Source), s.Make(owl.ObjectSomeValuesFrom, s.Named(owl.ObjectProperty, m.property), s.Named(owl.Class, row.Target)))
	case "genus-differentia": // S = T and property some filler
		r.set.Differentiate(&row, m.property, m.filler)
	case "reverse-genus-differentia": // S and property some filler = T
		differentia := s.Make(owl.ObjectSomeValuesFrom, s.Named(owl.ObjectProperty, m.property), s.Named(owl.Class, m.filler))
		row.Relate(s, s.Make(owl.ObjectIntersectionOf, s.Named(owl.Class, row.Source), differentia), s.Named(owl.Class, row.Target))
	}
	r.set.Records = append(r.set.Records, row)
}
