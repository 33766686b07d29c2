// Package xrefs reads the cross-references and the SKOS mapping annotations of an ontology as an alignment.
package xrefs

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/ontologies/obo"
)

const (
	hasDbXref         = owl.NamespaceOBOInOWL + "hasDbXref"
	crossSpeciesExact = curie.SEMAPV + "crossSpeciesExactMatch"
	irreplaceable     = "it is an ontology, of which only the cross-references were read"
)

// WereRead reports whether an alignment is the cross-references of its file.
func WereRead(p *record.Provenance) bool { return p.Irreplaceable == irreplaceable }

// mappingProperties gives the predicate of each property that maps. An OBO file that has no idspace for SKOS or SEMAPV
// makes IRIs of its own for them.
var mappingProperties = func() map[string]string {
	properties := map[string]string{hasDbXref: hasDbXref}
	for prefix, names := range map[string]string{
		"skos":   "exactMatch broadMatch narrowMatch closeMatch relatedMatch",
		"semapv": "crossSpeciesExactMatch crossSpeciesBroadMatch crossSpeciesNarrowMatch crossSpeciesCloseMatch",
	} {
		for name := range strings.FieldsSeq(names) {
			iri := curie.BuiltIn[prefix] + name
			properties[iri], properties[owl.NamespaceOBO+prefix+"_"+name] = iri, iri
		}
	}
	return properties
}()

// Options say which cross-references to read, and how.
type Options struct {
	// Targets, if there are any, are the prefixes of the targets to take. Read sets each to true that it meets.
	Targets   map[string]bool
	Overrides []record.Override
	Taxa      []record.Taxon
	// Expansions are prefixes that overrule those of the documents.
	Expansions curie.Map
	// Others are the documents that are loaded alongside. They may say what a prefix or a relation stands for.
	Others []*owl.Ontology
}

type reader struct {
	*owl.Ontology
	Options
	ids    *obo.Identifiers
	macros map[string][]macro // by namespace
	set    *record.Set
}

// statement is a cross-reference or a mapping annotation whose value is a term.
type statement struct {
	record.Record
	qualified string // the predicate that its qualifiers give it, or ""
}

// Read returns a record for each mapping of a document that has all its annotations, in the order of their lines.
func Read(d *owl.Ontology, options Options) (*record.Set, error) {
	r := &reader{Ontology: d, Options: options, ids: obo.IdentifiersOf(d, options.Others...), set: &record.Set{SourceOntology: d.IRI}}
	prefixes := curie.Map{}
	for _, prefix := range d.Prefixes {
		if curie.IsName(prefix.Name) {
			prefixes[prefix.Name] = prefix.Namespace
		}
	}
	for prefix, namespace := range r.Expansions {
		prefixes[prefix] = namespace
		r.ids.Declare(prefix, namespace)
	}
	r.set.Readings = record.NewReadings(slices.Concat([]record.Override{{Predicate: hasDbXref, Relation: "="}}, r.Overrides), prefixes)
	r.set.Irreplaceable = irreplaceable
	if err := r.readMacros(); err != nil {
		return nil, err
	}
	r.interpret(r.statements())
	r.set.ReadTaxa(r.Taxa)
	return r.set, nil
}

func (r *reader) statements() (all []statement) {
	deprecated := map[string]bool{}
	for _, n := range r.Notes {
		if r.IsDeprecation(n) {
			deprecated[r.Text(n.Subject)] = true
		}
	}
	// A thesaurus that imports SKOS has its mappings as assertions between individuals.
	for _, axiom := range slices.Concat(r.NonLogical, r.Logical) {
		kind, args := r.Kind(axiom.Term), r.Args(axiom.Term)
		if kind != owl.AnnotationAssertion && kind != owl.ObjectPropertyAssertion || !r.Kind(args[0]).IsEntity() ||
			r.Kind(args[1]) == owl.AnonymousIndividual || r.Kind(args[2]) == owl.AnonymousIndividual {
			continue
		}
		predicate := mappingProperties[r.Text(args[0])]
		if predicate == "" {
			continue
		}
		source, value, line := r.Text(args[1]), strings.TrimSpace(r.Text(args[2])), int(axiom.Line)
		switch target := r.ids.IRI(value); {
		case target == source || !r.isWanted(value, target):
		case !r.isTerm(value, target, predicate):
			r.set.Warnings.Add("cross-references to what is no term, such as a page or a paper, which are left out", line, value)
		case deprecated[source]:
			r.set.Warnings.Add("cross-references of obsolete terms, which are left out", line, value)
		default:
			all = append(all, statement{record.Record{
				Source: source, Relation: predicate, Target: target, Confidence: 1, Line: line,
				Origin: sssom.Labels{Subject: r.Label(source), Object: r.labelOf(target)},
			}, r.qualified(axiom.Term)})
		}
	}
	slices.SortStableFunc(all, func(a, b statement) int { return a.Line - b.Line })
	return all
}

func (r *reader) labelOf(iri string) (label string) {
	for _, d := range r.Others {
		label = cmp.Or(label, d.Label(iri))
	}
	return label
}

func (r *reader) isWanted(value, iri string) (wanted bool) {
	given, _, _ := strings.Cut(value, ":")
	for prefix := range r.Targets {
		start := prefix
		if !strings.Contains(prefix, ":") {
			start = r.ids.IRI(prefix + ":")
		}
		if strings.EqualFold(given, prefix) || strings.HasPrefix(iri, start) {
			r.Targets[prefix], wanted = true, true
		}
	}
	return wanted || len(r.Targets) == 0
}

// citations are the prefixes, in lower case, of papers, pages and people. Many terms cite one, and are no more alike for it.
var citations = strings.Fields("pmid pubmed pmcid pmc medline doi arxiv isbn isbn-10 isbn-13 issn patent agricola citexplore " +
	"wikipedia wikipedia_category wikipediacategory wikipediaversioned url www orcid goc go_ref mailto")

// isTerm takes the word of a mapping property, and that of a user or a macro that names the prefix.
func (r *reader) isTerm(value, iri, predicate string) bool {
	prefix, local, _ := strings.Cut(value, ":")
	switch {
	case !curie.IsName(prefix) || local == "" || strings.ContainsAny(value, " \t\r\n"):
		return false
	case predicate != hasDbXref || len(r.Targets) > 0 || len(r.macrosFor(iri)) > 0:
		return true
	case strings.HasPrefix(local, "//"):
		return strings.HasPrefix(iri, owl.NamespaceOBO) && strings.Contains(owl.LocalName(iri), "_") ||
			slices.ContainsFunc(r.Others, func(d *owl.Ontology) bool { return d.FindEntity(owl.Class, d.FindIRI(iri)) != owl.None })
	default:
		return !slices.Contains(citations, strings.ToLower(prefix)) && !strings.Contains(local, "://")
	}
}

// qualifiers gives the predicate for what Mondo writes after the prefix in {source="MONDO:equivalentTo"}.
var qualifiers = map[string]string{
	"equivalentTo": curie.SKOS + "exactMatch", "relatedTo": curie.SKOS + "relatedMatch",
	"subClassOf": curie.SKOS + "broadMatch", "mondoIsNarrowerThanSource": curie.SKOS + "broadMatch",
	"superClassOf": curie.SKOS + "narrowMatch", "mondoIsBroaderThanSource": curie.SKOS + "narrowMatch",
}

func (r *reader) qualified(axiom owl.Term) (predicate string) {
	for _, annotation := range r.Annotations[axiom] {
		if args := r.Args(annotation); r.Text(args[0]) == owl.NamespaceOBOInOWL+"source" {
			_, name, _ := strings.Cut(r.Text(args[1]), ":")
			if said := qualifiers[name]; predicate == "" {
				predicate = said
			} else if said != "" && said != predicate {
				return qualifiers["relatedTo"] // they disagree
			}
		}
	}
	return predicate
}

// interpret gives each statement the reading of whatever says most about it.
func (r *reader) interpret(statements []statement) {
	mapped, marksEquivalents := map[[2]string]bool{}, false
	for _, s := range statements {
		if s.Relation != hasDbXref {
			mapped[[2]string{s.Source, s.Target}] = true
		} else if s.qualified == qualifiers["equivalentTo"] {
			marksEquivalents = true
		}
	}
	crossesTaxa := r.set.Readings.CrossesTaxa(r.Taxa)
	for _, s := range statements {
		hasTaxon := crossesTaxa(s.Record)
		switch macros := r.macrosFor(s.Target); {
		case s.Relation != hasDbXref:
			r.add(s.Record, s.Relation)
		case s.qualified != "":
			r.add(s.Record, s.qualified)
		case len(macros) > 0:
			for _, m := range macros {
				if hasTaxon && m.filler != "" {
					r.add(s.Record, crossSpeciesExact)
				} else {
					r.expand(m, s.Record)
				}
			}
		case mapped[[2]string{s.Source, s.Target}]:
		case marksEquivalents:
			r.set.Records = append(r.set.Records, s.Record) // with no reading
		case hasTaxon && r.set.Readings.Find(hasDbXref) == "=":
			r.add(s.Record, crossSpeciesExact)
		default:
			r.add(s.Record, hasDbXref)
		}
	}
}

func (r *reader) add(row record.Record, predicate string) {
	row.Relation = r.set.Readings.Of(predicate)
	r.set.Records = append(r.set.Records, row)
}
