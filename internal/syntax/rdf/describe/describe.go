// Package describe streams nested descriptions of resources as Turtle or RDF/XML.
package describe

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/lexical"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// Writer writes one document. Errors of its output are for the caller to find, as a [bufio.Writer] lets it.
type Writer struct {
	out    io.Writer
	isXML  bool
	curies *curie.Compressor
	open   []description
	// later has the named resources that are described within another, which Turtle cannot nest.
	later bytes.Buffer
	err   error
}

type description struct {
	out     io.Writer
	ending  string
	depth   int
	isBegun bool
}

// NewWriter declares those of the prefixes that the syntax allows. They must include SSSOM's built-in ones.
func NewWriter(out io.Writer, prefixes curie.Map, isXML bool) *Writer {
	prefixes = maps.Clone(prefixes)
	maps.DeleteFunc(prefixes, func(name, namespace string) bool {
		return !curie.IsName(name) || strings.HasSuffix(name, ".") || strings.HasPrefix(strings.ToLower(name), "xml") || !rdf.IsWritable(namespace)
	})
	w := &Writer{out: out, isXML: isXML, curies: curie.NewCompressor(prefixes, nil)}
	if isXML {
		fmt.Fprint(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF")
	}
	for _, name := range slices.Sorted(maps.Keys(prefixes)) {
		if isXML {
			fmt.Fprintf(out, "\n    xmlns:%s=\"%s\"", name, w.escapeXML(prefixes[name]))
		} else {
			fmt.Fprintf(out, "@prefix %s: <%s> .\n", name, prefixes[name])
		}
	}
	if isXML {
		fmt.Fprint(out, ">")
	}
	return w
}

// Open starts a description, which is the value of a property of the open one if there is any. The IRI of a blank
// node is empty, and so may the class be.
func (w *Writer) Open(property, iri, class string) {
	d := description{out: w.out, ending: " .\n", depth: 1}
	switch isNested := len(w.open) > 0; {
	case w.isXML:
		d.depth, d.ending = 2*len(w.open)+2, indent(2*len(w.open)+1)+"</rdf:Description>"
		if isNested {
			name, attribute := w.element(property)
			w.say("<" + name + attribute + ">")
			d.ending += indent(d.depth-2) + "</" + name + ">"
		}
		if iri != "" {
			iri = ` rdf:about="` + w.escapeXML(iri) + `"`
		}
		fmt.Fprint(w.out, indent(d.depth-1), "<rdf:Description", iri, ">")
	case isNested && iri == "":
		w.say(w.spell(property) + " [")
		outer := w.open[len(w.open)-1]
		d.out, d.depth, d.ending = outer.out, outer.depth+1, indent(outer.depth)+"]"
	case iri == "":
		fmt.Fprint(d.out, "\n[]")
	default:
		if isNested {
			w.IRI(property, iri)
			d.out = &w.later
		}
		fmt.Fprint(d.out, "\n", w.spell(iri))
	}
	if w.open = append(w.open, d); class != "" {
		w.IRI(rdf.TypeIRI, class)
	}
}

// End ends the latest description.
func (w *Writer) End() {
	d := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	fmt.Fprint(d.out, d.ending)
}

// IRI says that a resource is a value of the open description.
func (w *Writer) IRI(property, iri string) {
	switch {
	case w.isXML:
		name, attribute := w.element(property)
		w.say("<" + name + attribute + ` rdf:resource="` + w.escapeXML(iri) + `"/>`)
	case property == rdf.TypeIRI:
		w.say("a " + w.spell(iri))
	default:
		w.say(w.spell(property) + " " + w.spell(iri))
	}
}

// Literal is IRI for a text. The datatype may be empty.
func (w *Writer) Literal(property, text, datatype string) {
	if !w.isXML {
		if datatype != "" {
			datatype = "^^" + w.spell(datatype)
		}
		w.say(w.spell(property) + ` "` + escapeTurtle(strings.ToValidUTF8(text, "\uFFFD")) + `"` + datatype)
		return
	}
	name, attribute := w.element(property)
	if datatype != "" {
		attribute += ` rdf:datatype="` + w.escapeXML(datatype) + `"`
	}
	w.say("<" + name + attribute + ">" + w.escapeXML(text) + "</" + name + ">")
}

// Close ends the document, and returns the first thing that the syntax could not hold.
func (w *Writer) Close() error {
	if w.isXML {
		w.later.WriteString("\n</rdf:RDF>\n")
	}
	_, err := w.later.WriteTo(w.out)
	return cmp.Or(w.err, err)
}

func (w *Writer) say(text string) {
	d := &w.open[len(w.open)-1]
	if text = indent(d.depth) + text; d.isBegun && !w.isXML {
		text = " ;" + text
	}
	d.isBegun = true
	_, _ = io.WriteString(d.out, text)
}

func indent(depth int) string { return "\n" + strings.Repeat("  ", depth) }

func (w *Writer) spell(iri string) string {
	if prefix, local := w.curies.Split(iri); prefix != "" && lexical.IsPlainName(local) {
		return prefix + ":" + local
	}
	return "<" + escapeIRI(iri) + ">"
}

// element returns the name for a property, and the declaration of its namespace if that has no prefix.
func (w *Writer) element(property string) (name, attribute string) {
	if prefix, local := w.curies.Split(property); prefix != "" && curie.IsName(local) {
		return prefix + ":" + local, ""
	}
	for start := strings.LastIndexAny(property, "/#:%") + 1; start > 0 && start < len(property); start++ {
		if curie.IsName(property[start:]) {
			return property[start:], ` xmlns="` + w.escapeXML(property[:start]) + `"`
		}
	}
	w.refuse("the property %.100q, which does not end in a name", property)
	return "", ""
}

func (w *Writer) escapeXML(text string) string {
	if strings.ContainsFunc(text, lexical.IsForbiddenInXML) {
		w.refuse("the control character in %.100q", text)
	}
	return escapeMarkup(strings.ToValidUTF8(text, "\uFFFD"))
}

func (w *Writer) refuse(format, text string) {
	if w.err == nil {
		w.err = fmt.Errorf("RDF/XML cannot hold "+format+"; write Turtle", text)
	}
}

var (
	escapeMarkup = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#13;").Replace
	escapeTurtle = escaping(`\u%04X`, "", `"`, `\"`, `\`, `\\`)
	escapeIRI    = escaping("%%%02X", ` <>"{}|^\`+"`")
)

// escaping returns a function that spells control characters, and some others, by their codes.
func escaping(format, others string, pairs ...string) func(string) string {
	for c := range rune(0x80) {
		if c < ' ' || strings.ContainsRune(others, c) {
			pairs = append(pairs, string(c), fmt.Sprintf(format, c))
		}
	}
	return strings.NewReplacer(pairs...).Replace
}
