package alignment

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"
)

// No tag here spans lines, because MELT joins a matcher's output lines with nothing between them.
const (
	rdfOpening = `<?xml version="1.0" encoding="utf-8"?>
<rdf:RDF xmlns="` + namespaceAlignment + `" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<Alignment>
  <xml>yes</xml>
  <level>0</level>
  <type>**</type>
`
	rdfOntology = `  <%[1]s><Ontology rdf:about="%[2]s"/></%[1]s>
`
	rdfCell = `  <map>
    <Cell>
      <entity1 rdf:resource="%s"/>
      <entity2 rdf:resource="%s"/>
      <relation>%s</relation>
      <measure rdf:datatype="http://www.w3.org/2001/XMLSchema#float">%s</measure>
%s    </Cell>
  </map>
`
	rdfComment = `      <comment xmlns="http://www.w3.org/2000/01/rdf-schema#">%s</comment>
`
	rdfClosing = `</Alignment>
</rdf:RDF>
`
)

var escapeXML = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;",
).Replace

func (a *Alignment) writeRDF(w *bufio.Writer) error {
	if err := a.checkFitsXML(); err != nil {
		return err
	}
	fmt.Fprint(w, rdfOpening)
	if a.SourceOntology != "" {
		fmt.Fprintf(w, rdfOntology, "onto1", escapeXML(a.SourceOntology))
	}
	if a.TargetOntology != "" {
		fmt.Fprintf(w, rdfOntology, "onto2", escapeXML(a.TargetOntology))
	}
	for _, c := range a.Correspondences {
		comment := ""
		if c.Comment != "" {
			comment = fmt.Sprintf(rdfComment, escapeXML(c.Comment))
		}
		fmt.Fprintf(w, rdfCell,
			escapeXML(c.Source), escapeXML(c.Target), escapeXML(string(c.Relation)), formatConfidence(c.Confidence), comment)
	}
	fmt.Fprint(w, rdfClosing)
	return w.Flush()
}

func (a *Alignment) checkFitsXML() error {
	err := checkXMLText(a.SourceOntology, a.TargetOntology)
	for i := 0; i < len(a.Correspondences) && err == nil; i++ {
		c := &a.Correspondences[i]
		err = checkXMLText(c.Source, c.Target, string(c.Relation), c.Comment)
	}
	return err
}

// checkXMLText refuses the characters that XML 1.0 cannot hold even escaped. Replacing one would change an IRI.
func checkXMLText(texts ...string) error {
	isForbidden := func(c rune) bool {
		return c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xFFFE || c == 0xFFFF
	}
	for _, text := range texts {
		if !utf8.ValidString(text) || strings.ContainsFunc(text, isForbidden) {
			return fmt.Errorf("%q has a character that XML cannot hold; correct it, or write a .tsv file", text)
		}
	}
	return nil
}
