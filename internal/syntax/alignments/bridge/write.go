package bridge

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// A bridge that is written here says that its type is a mapping set. That tells it from an ordinary ontology
// even if it is empty, or keeps to one namespace.
const (
	dublinCore = "http://purl.org/dc/terms/"
	typeOf     = dublinCore + "type"
	mappingSet = curie.SSSOM + "MappingSet"
)

// header is the Header of a set that was read from an ontology.
type header struct{ iri string }

func (header) IsHeader() {}

var skosMatches = map[string]string{"=": curie.SKOS + "exactMatch", "<": curie.SKOS + "broadMatch", ">": curie.SKOS + "narrowMatch"}

// Ontology returns the records as axioms. Entities of which nothing is known are of the usual kind.
func Ontology(set *record.Set, usual owl.Kind) (*owl.Ontology, error) {
	w := writer{Ontology: owl.New(owl.Everything), set: set, usual: usual, confidences: map[owl.Term]float64{}}
	if h, wasRead := set.Header.(header); wasRead && !set.Excerpt && rdf.IsWritable(h.iri) {
		w.IRI = h.iri // so that what imports the bridge finds the repaired one
	}
	w.Annotate(owl.None, w.annotation(typeOf, w.Leaf(owl.IRI, mappingSet)))
	for i := range set.Records {
		if w.add(&set.Records[i]); w.err != nil {
			return nil, w.err
		}
	}
	for _, prefixes := range []curie.Map{{"obo": curie.OBO, "skos": curie.SKOS, "sssom": curie.SSSOM, "semapv": curie.SEMAPV, "dcterms": dublinCore}, set.Readings.Declared()} {
		for _, name := range slices.Sorted(maps.Keys(prefixes)) {
			if curie.IsName(name) && rdf.IsWritable(prefixes[name]) && owl.StandardNamespaces()[name] == "" {
				w.Prefixes = owl.AppendPrefix(w.Prefixes, name, prefixes[name])
			}
		}
	}
	return w.Ontology, nil
}

type writer struct {
	*owl.Ontology
	set         *record.Set
	usual       owl.Kind
	confidences map[owl.Term]float64 // by axiom
	err         error
}

// add states an axiom that is given twice once, with what is said of it at its highest confidence.
func (w *writer) add(r *record.Record) {
	axiom := w.axiom(r)
	if held, repeated := w.confidences[axiom]; axiom == owl.None || repeated && held >= r.Confidence {
		return
	}
	w.confidences[axiom] = r.Confidence
	delete(w.Annotations, axiom)
	w.Add(axiom, 0)
	// It takes a confidence to tell a mapping by some other property from any annotation.
	if r.Confidence != 1 || w.Kind(axiom) == owl.AnnotationAssertion && !isMatch(w.Text(w.Args(axiom)[0])) {
		number := w.TypedLiteral(record.FormatConfidence(r.Confidence), w.Named(owl.Datatype, owl.NamespaceXSD+"double"))
		w.Annotate(axiom, w.annotation(curie.SSSOM+"confidence", number))
	}
	if justification := w.set.Readings.Expand(r.Justification); rdf.IsWritable(justification) {
		w.Annotate(axiom, w.annotation(curie.SSSOM+"mapping_justification", w.Leaf(owl.IRI, justification)))
	}
	if r.Comment != "" {
		w.Annotate(axiom, w.annotation(curie.RDFS+"comment", w.TypedLiteral(r.Comment, owl.XSDString)))
	}
}

func (w *writer) annotation(property string, value owl.Term) owl.Term {
	return w.Make(owl.Annotation, w.Named(owl.AnnotationProperty, property), value)
}

// axiom returns None for a complex record of which OWL can say nothing, or that puts an entity to a use that its ontology forbids.
func (w *writer) axiom(r *record.Record) owl.Term {
	source, target := w.entity(r.Source), w.entity(r.Target)
	kind := record.SharedKind(source, target, w.usual)
	var terms [2]owl.Term
	switch _, isLogical := record.Mirror(r.Relation); {
	case w.err != nil:
	case r.Complex != nil && r.Complex.Fits(r.Source, r.Target, w.set.EntityOf):
		terms = r.Complex.CopyTo(&w.Store, r.Source, r.Target, func(kind owl.Kind, identifier string) owl.Term {
			return w.Named(kind, w.entity(identifier).IRI)
		})
	case r.Complex != nil:
		if plain, isWhole := r.Plain(); isWhole {
			return w.axiom(&plain[0])
		}
	case isLogical && kind.IsEntity() && (kind != owl.NamedIndividual || r.Relation == "="):
		terms = [2]owl.Term{w.Named(kind, source.IRI), w.Named(kind, target.IRI)}
	default:
		property := cmp.Or(skosMatches[r.Relation], w.set.Readings.Expand(r.Relation))
		// OWL's own words, such as owl:disjointWith, would be axioms, and no reasoner has checked them.
		if !rdf.IsWritable(property) || owl.IsReserved(property) && property != curie.RDFS+"seeAlso" {
			property = record.TextIRI(r.Relation)
		}
		return w.Make(owl.AnnotationAssertion, w.Named(owl.AnnotationProperty, property), w.Leaf(owl.IRI, source.IRI), w.Leaf(owl.IRI, target.IRI))
	}
	if narrower, wider, bothWays := record.Inclusion(&w.Store, terms, r.Relation); narrower != owl.None {
		return record.Axiom(&w.Store, narrower, wider, bothWays)
	}
	return owl.None
}

func (w *writer) entity(identifier string) record.Entity {
	e := w.set.EntityOf(identifier)
	if !rdf.IsWritable(e.IRI) && w.err == nil {
		w.err = fmt.Errorf("an ontology cannot hold the identifier %.100q, which is not a valid IRI; write a .tsv or .csv file", identifier)
	}
	return e
}
