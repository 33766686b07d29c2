package owl

import (
	"fmt"
	"iter"
	"strings"

	"github.com/coalign/coalign/internal/mem"
)

// Axiom is an axiom term with the place where it was stated.
type Axiom struct {
	Term Term
	Line int32 // 0 when unknown
}

// Detail says how much of a document a reader keeps.
type Detail uint8

const (
	// Everything keeps all annotations.
	Everything Detail = iota
	// LogicAndLabels keeps logical axioms, entities and one label each, and the notes. Annotations are most of a
	// biomedical ontology, and reasoning needs no others.
	LogicAndLabels
)

// Ontology is the content of one document. Its signature is every entity in its store.
type Ontology struct {
	Store

	File       string
	IRI        string
	VersionIRI string
	Imports    []string
	Prefixes   []Prefix
	Detail     Detail

	// Logical lists the logical axioms, each once, in document order.
	Logical []Axiom
	// NonLogical lists the declarations and annotation axioms. It is empty under LogicAndLabels.
	NonLogical []Axiom
	// Annotations holds the Annotation terms of each annotated axiom, and under None those of the ontology.
	Annotations map[Term][]Term
	// Unread describes statements that look logical but make no OWL 2 axiom. No guarantee covers them.
	Unread []Unread
	// Notes lists the statements that have a [Meaning], in the order in which they were read. A merge has none.
	Notes []Note

	labels []Term // the literal that labels each IRI term

	// What [Ontology.Reread] returns has the document that it stands in for, and the IRIs of its concepts.
	original     *Ontology
	concepts     map[Term]bool
	associations []Association

	// A merge lists its documents, and for each the end of its axioms in Logical.
	documents    []*Ontology
	documentEnds []int
}

// Terms is some terms, with the ontology that holds them.
type Terms struct {
	Model *Ontology
	List  []Term
}

// Unread is a statement that a reader had to pass over.
type Unread struct {
	Line   int
	Reason string
	// Property is the IRI of the statement's property, if all that is amiss is that OWL does not know what that means.
	Property string
}

// PassOver lists a statement as [Unread].
func (o *Ontology) PassOver(line int, format string, args ...any) {
	o.Unread = append(o.Unread, Unread{Line: line, Reason: fmt.Sprintf(format, args...)})
}

// New returns an empty ontology.
func New(detail Detail) *Ontology {
	o := &Ontology{Detail: detail}
	o.init()
	return o
}

// Add states an axiom, with Annotation terms if it has any. Stating it again only adds annotations.
func (o *Ontology) Add(axiom Term, line int, annotations ...Term) {
	kind := o.Kind(axiom)
	if args := o.Args(axiom); kind == AnnotationAssertion && args[0] == RDFSLabel && o.Kind(args[2]) == Literal {
		o.OfferLabel(args[1], args[2])
	}
	o.Annotate(axiom, annotations...)
	if o.nodes[axiom].stated {
		return
	}
	o.nodes[axiom].stated = true
	if o.documents == nil && o.original == nil {
		o.note(axiom, line)
	}
	if kind.IsLogicalAxiom() {
		o.Logical = append(mem.Reserve(o.Logical, 1), Axiom{axiom, int32(line)})
	} else if o.Detail == Everything {
		o.NonLogical = append(mem.Reserve(o.NonLogical, 1), Axiom{axiom, int32(line)})
	}
}

// Annotate attaches Annotation terms to an axiom, or with None to the ontology.
func (o *Ontology) Annotate(axiom Term, annotations ...Term) {
	if len(annotations) == 0 || o.Detail != Everything {
		return
	}
	if o.Annotations == nil {
		o.Annotations = map[Term][]Term{}
	}
	o.Annotations[axiom] = append(o.Annotations[axiom], annotations...)
}

// OfferLabel proposes a literal as the label of an IRI term. The first English or untagged one wins,
// and failing that the first.
func (o *Ontology) OfferLabel(iri, literal Term) {
	if int(iri) >= len(o.labels) {
		o.labels = append(o.labels, make([]Term, cap(o.nodes)-len(o.labels))...)
	}
	if held := o.labels[iri]; held == None || !o.isEnglish(held) && o.isEnglish(literal) {
		o.labels[iri] = literal
	}
}

func (o *Ontology) isEnglish(literal Term) bool {
	primary, _, _ := strings.Cut(o.Language(literal), "-")
	return primary == "" || strings.EqualFold(primary, "en")
}

// Label returns the label of an IRI, or "" if it has none.
func (o *Ontology) Label(iri string) string {
	if t := o.FindIRI(iri); int(t) < len(o.labels) && o.labels[t] != None {
		return o.Text(o.labels[t])
	}
	if o.original != nil {
		return o.original.Label(iri)
	}
	for _, document := range o.documents {
		if label := document.Label(iri); label != "" {
			return label
		}
	}
	return ""
}

// BareLabels yields each IRI term with its label if the ontology was read without the axioms that state them.
func (o *Ontology) BareLabels() iter.Seq2[Term, string] {
	return func(yield func(Term, string) bool) {
		for iri := None; o.Detail == LogicAndLabels && int(iri) < o.Len(); iri++ {
			if o.Kind(iri) != IRI {
				continue
			}
			if label := o.Label(o.Text(iri)); label != "" && !yield(iri, label) {
				return
			}
		}
	}
}

// Declarations returns, by entity, the axiom that declares it, or None.
func (o *Ontology) Declarations() []Term {
	stated := make([]Term, o.Len())
	for _, axiom := range o.NonLogical {
		if o.Kind(axiom.Term) == Declaration {
			stated[o.Args(axiom.Term)[0]] = axiom.Term
		}
	}
	return stated
}

// LocalName returns the part of an IRI after its namespace, or all of it if that part is empty.
func LocalName(iri string) string {
	if name := iri[strings.LastIndexAny(iri, "#/")+1:]; name != "" {
		return name
	}
	return iri
}
