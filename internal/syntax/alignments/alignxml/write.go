package alignxml

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/lexical"
)

// No tag here spans lines, because MELT joins a matcher's output lines with nothing between them.
const (
	opening = `<?xml version="1.0" encoding="utf-8"?>
<rdf:RDF xmlns="%s" xmlns:rdf="` + owl.NamespaceRDF + `">
<Alignment%s>
  <xml>yes</xml>
  <level>%s</level>
  <type>%s</type>
`
	cellOpening = `  <map>
    <Cell%s>
`
	cellValues = `      <relation>%s</relation>
      <measure rdf:datatype="http://www.w3.org/2001/XMLSchema#float">%s</measure>
`
	cellComment = `      <comment xmlns="http://www.w3.org/2000/01/rdf-schema#">%s</comment>
`
	cellClosing = `    </Cell>
  </map>
`
	closing = `</Alignment>
</rdf:RDF>
`
)

// Write writes the set, with all that its file had beyond level 0. If XML cannot hold it, it writes nothing.
func Write(out io.Writer, set *record.Set) error {
	if err := checkFits(set); err != nil {
		return err
	}
	h, wasRead := set.Header.(*header)
	if !wasRead {
		h = &header{}
	}
	w, level, namespace := writer{Writer: bufio.NewWriter(out), set: set, header: h}, cmp.Or(h.level, "0"), namespaceAlignment
	if !strings.HasPrefix(level, levelEDOAL) && slices.ContainsFunc(set.Records, func(r record.Record) bool { return Holds(&r) }) {
		level = levelEDOAL
	}
	if w.isEDOAL = strings.HasPrefix(level, levelEDOAL); w.isEDOAL {
		namespace += "#"
	}
	fmt.Fprintf(w, opening, namespace, w.spell(h.attributes), escapeLoosely(level), escapeLoosely(cmp.Or(h.arity, "**")))
	for _, element := range h.elements {
		fmt.Fprintf(w, "  %s\n", w.spell(element))
	}
	for side, iri := range [...]string{set.SourceOntology, set.TargetOntology} {
		if content := w.withFormalism(h.describe(iri, side)); content != "" {
			fmt.Fprintf(w, "  <onto%d>%s</onto%[1]d>\n", side+1, w.spell(content))
		}
	}
	for i := range set.Records {
		w.cell(&set.Records[i])
	}
	for i := 0; i < len(h.expressions) && !set.Excerpt; i++ {
		w.cell(&h.expressions[i])
	}
	fmt.Fprint(w, closing)
	return w.Flush()
}

type writer struct {
	*bufio.Writer
	set     *record.Set
	header  *header
	isEDOAL bool
}

// describe returns the content of <onto1> or <onto2>.
func (h *header) describe(iri string, side int) string {
	own, opposite := h.ontologies[side], h.ontologies[1-side]
	switch {
	case own.content != "" && own.iri == iri:
		return own.content
	case iri == "":
		return ""
	case opposite.content != "" && opposite.iri == iri:
		return opposite.content
	case own.content == "" && own.iri != "" && own.iri != iri && opposite.iri != iri:
		return fmt.Sprintf(`<Ontology rdf:about="%s"><location>%s</location></Ontology>`, escape(iri), escapeLoosely(own.iri))
	}
	return fmt.Sprintf(`<Ontology rdf:about="%s"/>`, escape(iri))
}

// Holds reports whether a complex record was read from EDOAL, and so can be written as it was.
func Holds(r *record.Record) bool {
	origin, ok := r.Origin.(*extras)
	return ok && origin.isExpression
}

func (w writer) cell(r *record.Record) {
	var more extras
	if origin, ok := r.Origin.(*extras); ok {
		more = *origin
	}
	// A cell of another file may have a name that is taken here, or EDOAL's entities where this one has level 0.
	if more.header != w.header {
		if more.attributes = ""; r.Complex == nil {
			more.entities = [2]described{}
		}
	}
	if r.Complex != nil && r.Complex.IsTurned(r.Source, r.Target) {
		more.entities[0], more.entities[1] = more.entities[1], more.entities[0]
	}
	fmt.Fprintf(w, cellOpening, w.spell(more.attributes))
	for side, iri := range [...]string{r.Source, r.Target} {
		entity := more.entities[side]
		if more.isExpression && entity.content != "" && (r.Complex != nil || entity.iri == "") {
			entity.iri = iri
		} else if entity.iri != iri {
			entity = more.entities[1-side]
		}
		if w.isEDOAL && (entity.content == "" || entity.iri != iri) {
			entity = described{iri, w.typedEntity(r, iri)}
		}
		if entity.content != "" && entity.iri == iri {
			fmt.Fprintf(w, "      <entity%d>%s</entity%[1]d>\n", side+1, w.spell(entity.content))
		} else {
			fmt.Fprintf(w, "      <entity%d rdf:resource=\"%s\"/>\n", side+1, escapeLoosely(iri))
		}
	}
	fmt.Fprintf(w, cellValues, escapeLoosely(r.Relation), record.FormatConfidence(r.Confidence))
	for _, element := range more.elements {
		fmt.Fprintf(w, "      %s\n", w.spell(element))
	}
	if r.Comment != "" {
		fmt.Fprintf(w, cellComment, escape(r.Comment))
	}
	fmt.Fprint(w, cellClosing)
}

var escape = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;",
).Replace

// escapeLoosely replaces what XML cannot hold, so that a stray byte in an extension does not stop a repair.
func escapeLoosely(text string) string {
	return escape(strings.Map(func(c rune) rune {
		if lexical.IsForbiddenInXML(c) {
			return utf8.RuneError
		}
		return c
	}, text))
}

func checkFits(set *record.Set) error {
	err := checkText(set.SourceOntology, set.TargetOntology)
	for i := 0; i < len(set.Records) && err == nil; i++ {
		r := &set.Records[i]
		err = checkText(r.Source, r.Target, r.Relation, r.Comment)
	}
	return err
}

// checkText refuses forbidden characters, since replacing one would change an IRI.
func checkText(texts ...string) error {
	for _, text := range texts {
		if !utf8.ValidString(text) || strings.ContainsFunc(text, lexical.IsForbiddenInXML) {
			return fmt.Errorf("%q has a character that XML cannot hold; correct it, or write a .tsv file", text)
		}
	}
	return nil
}
