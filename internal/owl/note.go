package owl

import "strings"

// The namespaces of the annotation properties that bear on reasoning.
const (
	NamespaceSKOS     = "http://www.w3.org/2004/02/skos/core#"
	NamespaceSKOSXL   = "http://www.w3.org/2008/05/skos-xl#"
	NamespaceOBO      = "http://purl.obolibrary.org/obo/"
	NamespaceOBOInOWL = "http://www.geneontology.org/formats/oboInOwl#"
)

// Meaning is what a statement says to a check or a repair, beyond what it says in OWL.
type Meaning uint8

// The meanings. Each is of a subject and a value.
const (
	Meaningless Meaning = iota
	Concept             // the subject is a skos:Concept
	Broader
	Narrower
	Related
	TopConceptOf
	HasTopConcept
	InScheme
	PrefLabel   // the value is a literal, or in SKOS-XL a node that has a LiteralForm
	LiteralForm // the subject is such a node
	NeverInTaxon
	Deprecated
	ReplacedBy
	Consider
	AlternativeID // the value has been merged into the subject
)

var meanings = map[string]Meaning{
	NamespaceSKOS + "broader":               Broader,
	NamespaceSKOS + "broaderTransitive":     Broader,
	NamespaceSKOS + "narrower":              Narrower,
	NamespaceSKOS + "narrowerTransitive":    Narrower,
	NamespaceSKOS + "related":               Related,
	NamespaceSKOS + "topConceptOf":          TopConceptOf,
	NamespaceSKOS + "hasTopConcept":         HasTopConcept,
	NamespaceSKOS + "inScheme":              InScheme,
	NamespaceSKOS + "prefLabel":             PrefLabel,
	NamespaceSKOSXL + "prefLabel":           PrefLabel,
	NamespaceSKOSXL + "literalForm":         LiteralForm,
	NamespaceOBO + "RO_0002161":             NeverInTaxon,
	NamespaceOWL + "deprecated":             Deprecated,
	NamespaceOBO + "IAO_0100001":            ReplacedBy,
	"http://purl.org/dc/terms/isReplacedBy": ReplacedBy,
	NamespaceOBOInOWL + "consider":          Consider,
	NamespaceOBOInOWL + "hasAlternativeId":  AlternativeID,
}

func meaningOf(property string) Meaning {
	if strings.HasSuffix(property, "#never_in_taxon") { // an OBO relation that no Typedef ties to RO
		return NeverInTaxon
	}
	return meanings[property]
}

// Note is a statement with a [Meaning]. A document has the same notes at every [Detail].
type Note struct {
	// Subject is an IRI or an AnonymousIndividual, and Value may also be a Literal.
	Subject, Value Term
	Line           int32
	Meaning        Meaning
}

// IsDeprecation reports whether a note says that its subject is deprecated, and not that it is not.
func (o *Ontology) IsDeprecation(n Note) bool {
	if n.Meaning != Deprecated {
		return false
	}
	text := strings.TrimSpace(o.Text(n.Value))
	return strings.EqualFold(text, "true") || text == "1"
}

// Keeps reports whether a reader must pass the annotation assertions of a property to [Ontology.Assert].
func (o *Ontology) Keeps(property string) bool {
	return o.Detail == Everything || property == NamespaceRDFS+"label" || meaningOf(property) != Meaningless
}

// Assert states an annotation assertion, with Annotation terms if it has any.
func (o *Ontology) Assert(property, subject, value Term, line int, annotations ...Term) {
	if o.Detail == Everything || property != RDFSLabel {
		o.Add(o.Make(AnnotationAssertion, property, subject, value), line, annotations...)
	} else if o.Kind(value) == Literal {
		o.OfferLabel(subject, value) // there is one for each entity, so its axiom is worth sparing
	}
}

// note looks at logical axioms too, as it is up to a document which kind of property it declares.
func (o *Ontology) note(axiom Term, line int) {
	var meaning Meaning
	var subject, value Term
	switch args := o.Args(axiom); o.Kind(axiom) {
	case AnnotationAssertion, ObjectPropertyAssertion, DataPropertyAssertion:
		if o.Kind(args[0]).IsEntity() {
			meaning, subject, value = meaningOf(o.Text(args[0])), args[1], args[2]
		}
	case ClassAssertion:
		if o.Kind(args[0]) == Class && o.Text(args[0]) == NamespaceSKOS+"Concept" {
			meaning, subject, value = Concept, args[1], args[0]
		}
	case SubClassOf:
		if kind := o.Kind(args[1]); o.Kind(args[0]) == Class && (kind == ObjectSomeValuesFrom || kind == ObjectHasValue) {
			if parts := o.Args(args[1]); o.Kind(parts[0]).IsEntity() && o.Kind(parts[1]).IsEntity() && meaningOf(o.Text(parts[0])) == NeverInTaxon {
				meaning, subject, value = NeverInTaxon, args[0], parts[1]
			}
		}
	}
	if meaning != Meaningless {
		o.Notes = append(o.Notes, Note{o.bare(subject), o.bare(value), int32(line), meaning})
	}
}

// bare returns the IRI of an entity, and any other term as it is.
func (s *Store) bare(t Term) Term {
	if s.Kind(t).IsEntity() {
		return s.Args(t)[0]
	}
	return t
}
