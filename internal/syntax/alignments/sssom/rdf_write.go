package sssom

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/rdf"
	"github.com/coalign/coalign/internal/syntax/rdf/describe"
)

type rdfWriter struct {
	*document
	out   *describe.Writer
	isOWL bool
	seen  map[string]bool // the IRIs of the records so far, or in OWL of what has been declared
}

func writeRDF(out *bufio.Writer, d *document, form Form) error {
	prefixes := record.Overridden(record.Overridden(curie.Map{"dcterms": dcterms, "pav": pav, "prov": prov}, d.prefixes), curie.BuiltIn)
	write := func(out io.Writer) error {
		w := rdfWriter{d, describe.NewWriter(out, prefixes, form != Turtle), form == OWL, map[string]bool{}}
		w.writeSet()
		return w.out.Close()
	}
	if form != Turtle {
		// XML cannot hold every character or property, and nothing is to be written then.
		if err := write(io.Discard); err != nil {
			return err
		}
	}
	return write(out)
}

func (w *rdfWriter) writeSet() {
	cells := w.slotsOfSet()
	id, class := valueOf(cells, setID), curie.SSSOM+"MappingSet"
	if w.isOWL {
		class = curie.OWL + "Ontology" // and the identifier stays a slot, which tells it from a bridge
	} else if rdf.IsWritable(id) {
		cells = slices.DeleteFunc(cells, func(c cell) bool { return c.column == setID })
	}
	if !rdf.IsWritable(id) {
		id = ""
	}
	w.seen[id] = true
	w.out.Open("", id, class)
	w.writeSlots(cells, false)
	for _, e := range w.extensions {
		w.out.Open(curie.SSSOM+definitions, "", w.classUnlessOWL(curie.SSSOM+"ExtensionDefinition"))
		for i, c := range e.cells() {
			w.writeValue(plain(c.column, [...]traits{0, reference}[min(i, 1)]), c.value)
		}
		w.out.End()
	}
	if w.isOWL {
		w.out.End()
		w.writeAxioms(cells)
		return
	}
	for _, r := range w.rows {
		w.writeRecord(r.slots())
	}
	w.out.End()
}

func (w *rdfWriter) classUnlessOWL(class string) string {
	if w.isOWL {
		return ""
	}
	return class
}

func (w *rdfWriter) writeRecord(cells []cell) {
	// Two records under one name would be one node, so the second has its name as a slot.
	id := w.iri(valueOf(cells, recordID))
	if !rdf.IsWritable(id) || w.seen[id] {
		id = ""
	} else {
		w.seen[id], cells = true, slices.DeleteFunc(cells, func(c cell) bool { return c.column == recordID })
	}
	w.out.Open(curie.SSSOM+mappings, id, curie.OWL+"Axiom")
	w.writeSlots(cells, false)
	w.out.End()
}

// operands has the kind of the ends of each of OWL's own predicates.
var operands = map[string]string{
	curie.OWL + "equivalentClass": "owl class", curie.RDFS + "subClassOf": "owl class", curie.OWL + "sameAs": "owl named individual",
	curie.OWL + "equivalentProperty": "owl object property", curie.RDFS + "subPropertyOf": "owl object property",
}

// writeAxioms writes the rows in OWL. One that asserts nothing, such as a veto, is an anonymous individual instead,
// as OWL's tools take any owl:Axiom to hold.
func (w *rdfWriter) writeAxioms(ofSet []cell) {
	const annotation = "owl annotation property"
	for _, c := range ofSet {
		w.declare(w.slot(c.column).iri(), annotation)
	}
	for _, name := range w.columns {
		if name != "" {
			w.declare(w.slot(name).iri(), annotation)
		}
	}
	for _, name := range [...]string{subjectID, predicateID, objectID, justification, definitions, "slot_name", "property", "type_hint"} {
		w.declare(curie.SSSOM+name, annotation)
	}
	for _, r := range w.rows {
		cells := r.slots()
		kindOf := func(name string) string { return cmp.Or(valueOf(cells, name), valueOf(ofSet, name)) }
		subject, predicate, object := w.iri(valueOf(cells, subjectID)), w.iri(valueOf(cells, predicateID)), w.iri(valueOf(cells, objectID))
		kind := operands[predicate]
		isAxiom := valueOf(cells, modifier) == "" && !isLiteral(kindOf("subject_type")) && !isLiteral(kindOf("object_type")) &&
			!slices.ContainsFunc([]string{subject, predicate, object}, func(iri string) bool { return iri == NoTerm || !rdf.IsWritable(iri) }) &&
			(kind != "" || isAnnotation(predicate) && cmp.Or(kindOf("predicate_type"), annotation) == annotation)
		if !isAxiom {
			w.out.Open("", "", "")
			w.writeSlots(cells, true)
			w.out.End()
			continue
		}
		if stated := cmp.Or(kindOf("subject_type"), kindOf("object_type")); kind == "owl object property" && (stated == "owl data property" || stated == annotation) {
			kind = stated
		}
		if kind == "" {
			w.declare(predicate, annotation)
		} else {
			w.declare(subject, kind)
			w.declare(object, kind)
		}
		w.out.Open("", subject, "")
		w.out.IRI(predicate, object)
		w.out.End()
		w.out.Open("", "", curie.OWL+"Axiom")
		w.writeSlots(cells, false)
		w.out.End()
	}
}

func isAnnotation(property string) bool {
	return !owl.IsReserved(property) || property == curie.RDFS+"seeAlso"
}

func (w *rdfWriter) declare(iri, kind string) {
	if !w.seen[kind+iri] && !owl.IsReserved(iri) && rdf.IsWritable(iri) {
		w.seen[kind+iri] = true
		w.out.Open("", iri, w.expand(meanings[kind]))
		w.out.End()
	}
}

// writeSlots keeps out of OWL's vocabulary if the cells are not those of an axiom.
func (w *rdfWriter) writeSlots(cells []cell, avoidsOWL bool) {
	for _, c := range cells {
		s := w.slot(c.column)
		if avoidsOWL && strings.HasPrefix(s.property, curie.OWL+"annotated") {
			s.property = ""
		}
		for _, value := range s.split(c.value) {
			w.writeValue(s, value)
		}
	}
}

// writeValue falls back on plain text for a value that is not of its slot's type, which is read back as it was.
func (w *rdfWriter) writeValue(s slot, value string) {
	_, isNumber := record.ParseNumber(value)
	switch {
	case s.is(reference) && rdf.IsWritable(w.iri(value)):
		w.out.IRI(s.iri(), w.iri(value))
	case s.is(address) && rdf.IsWritable(value):
		w.out.IRI(s.iri(), value)
	case s.is(choice) && meanings[value] != "":
		w.out.IRI(s.iri(), w.expand(meanings[value]))
	case s.is(number) && isNumber:
		w.out.Literal(s.iri(), plainNumber(value), owl.NamespaceXSD+"double")
	case s.is(date):
		w.out.Literal(s.iri(), value, owl.NamespaceXSD+"date")
	default:
		w.out.Literal(s.iri(), value, s.datatype)
	}
}

// iri expands an identifier as reading does.
func (w *rdfWriter) iri(text string) string {
	iri, declared := w.prefixes.Expand(text)
	if !declared {
		iri, _ = curie.Guess(text)
	}
	return iri
}
