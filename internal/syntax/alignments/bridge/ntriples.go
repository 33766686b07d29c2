package bridge

import (
	"bufio"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/rdfout"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// WriteNTriples writes an ontology as N-Triples.
func WriteNTriples(out io.Writer, o *owl.Ontology) error {
	w := tripleWriter{bufio.NewWriter(out)}
	if err := rdfout.Emit(o, w); err != nil {
		return err
	}
	return w.Flush()
}

type tripleWriter struct{ *bufio.Writer }

func (tripleWriter) Prefix(_, _ string) {}

func (w tripleWriter) Triple(t *rdf.Triple) error {
	_, err := w.WriteString(spell(t.Subject) + " " + spell(t.Predicate) + " " + spell(t.Object) + " .\n")
	return err
}

var escapeLiteral = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`).Replace

func spell(n rdf.Node) string {
	switch text := string(n.Value); {
	case n.Kind == rdf.IRI:
		return "<" + text + ">"
	case n.Kind == rdf.Blank:
		return "_:" + text
	case len(n.Language) > 0:
		return `"` + escapeLiteral(text) + `"@` + string(n.Language)
	case len(n.Datatype) > 0:
		return `"` + escapeLiteral(text) + `"^^<` + string(n.Datatype) + ">"
	default:
		return `"` + escapeLiteral(text) + `"`
	}
}
