package alignxml

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// The Alignment API reads level 0 as XML, but EDOAL as RDF, and then asks more of a file.

const (
	levelEDOAL     = "2EDOAL"
	namespaceEDOAL = "http://ns.inria.org/edoal/1.0/#"
	formalismOWL   = "<formalism><Formalism><name>OWL</name><uri>" + owl.NamespaceOWL + "</uri></Formalism></formalism>"
)

var declaresAlignment = regexp.MustCompile(`( xmlns(?::a\d+)?="` + regexp.QuoteMeta(namespaceAlignment) + `)"`)

// spell ends the format's namespace in # wherever markup declares it, or else its terms would be other IRIs.
func (w writer) spell(markup string) string {
	if !w.isEDOAL || !strings.Contains(markup, namespaceAlignment) {
		return markup
	}
	return declaresAlignment.ReplaceAllString(markup, `$1#"`)
}

// withFormalism completes the description of an ontology.
func (w writer) withFormalism(ontology string) string {
	if !w.isEDOAL || !strings.HasPrefix(ontology, "<Ontology ") || strings.Contains(ontology, "<formalism") {
		return ontology
	} else if start, isEmpty := strings.CutSuffix(ontology, "/>"); isEmpty {
		ontology = start + "></Ontology>"
	}
	return strings.Replace(ontology, "</Ontology>", formalismOWL+"</Ontology>", 1)
}

// typedEntity is an end of a record that came from elsewhere. EDOAL has no entity without a kind.
func (w writer) typedEntity(r *record.Record, iri string) string {
	element, shared := "Class", record.SharedKind(w.set.EntityOf(r.Source), w.set.EntityOf(r.Target), owl.Class)
	if r.Complex != nil {
		shared = r.Complex.Sort()
	}
	for name, kind := range kindsOfElements {
		if kind == shared {
			element = name
		}
	}
	return fmt.Sprintf(`<%s xmlns="%s" rdf:about="%s"></%[1]s>`, element, namespaceEDOAL, escapeLoosely(iri))
}
