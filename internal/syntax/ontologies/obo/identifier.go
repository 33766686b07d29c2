package obo

import (
	"bytes"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/lexical"
)

// The namespaces of OBO ontologies and of their annotation properties.
const (
	Namespace         = owl.NamespaceOBO
	NamespaceOBOInOWL = owl.NamespaceOBOInOWL
)

// Identifiers translates OBO identifiers to IRIs.
type Identifiers struct {
	spaces     map[string]string
	unprefixed string // the namespace of identifiers without a prefix
}

// NewIdentifiers returns the translation for a document that has declared nothing yet.
func NewIdentifiers() *Identifiers {
	return &Identifiers{
		spaces:     owl.StandardNamespaces(),
		unprefixed: Namespace + "TEMP#", // the OWL API's choice
	}
}

// IdentifiersOf returns the translation for the identifiers that a document of any syntax has in its strings.
// Others may declare the prefixes that it does not.
func IdentifiersOf(document *owl.Ontology, others ...*owl.Ontology) *Identifiers {
	ids := NewIdentifiers()
	for _, d := range slices.Backward(append([]*owl.Ontology{document}, others...)) {
		for _, prefix := range d.Prefixes {
			ids.Declare(prefix.Name, prefix.Namespace)
		}
	}
	if name, isOBO := strings.CutPrefix(document.IRI, Namespace); isOBO {
		ids.unprefixed = Namespace + strings.TrimSuffix(name, ".owl") + "#"
	} else if document.IRI != "" {
		ids.unprefixed = strings.TrimSuffix(document.IRI, "#") + "#"
	}
	return ids
}

// IRI returns the IRI that an identifier stands for.
func (ids *Identifiers) IRI(id string) string { return string(ids.AppendIRI(nil, []byte(id))) }

// Declare gives a prefix a namespace other than the usual one.
func (ids *Identifiers) Declare(prefix, namespace string) { ids.spaces[prefix] = namespace }

// AppendIRI appends the IRI that an identifier stands for.
func (ids *Identifiers) AppendIRI(to, id []byte) []byte {
	colon := bytes.IndexByte(id, ':')
	if colon < 0 {
		return appendEncoded(append(to, ids.unprefixed...), id, keptInLocalID)
	}
	if isIRI(id) {
		return appendEncoded(to, id, keptInIRI)
	}
	prefix, local := id[:colon], id[colon+1:]
	if namespace, declared := ids.spaces[string(prefix)]; declared {
		return appendEncoded(append(to, namespace...), local, keptInIRI)
	}
	to = append(appendEncoded(append(to, Namespace...), prefix, keptInIRI), '_')
	// OBO 1.4, section 5.9.2, marks where the prefix ends if an underscore alone would not show it.
	if bytes.IndexByte(local, '_') >= 0 {
		to = append(to, '#')
	}
	return appendEncoded(to, local, keptInLocalID)
}

func isIRI(id []byte) bool {
	colon := bytes.IndexByte(id, ':')
	if colon < 0 {
		return false
	}
	switch string(id[:colon]) {
	case "http", "https", "ftp", "urn", "file", "mailto":
		return true
	}
	return bytes.HasPrefix(id[colon:], []byte("://"))
}

var (
	keptInLocalID = keeping("-._*") // as by Java's URLEncoder, which made the published IRIs
	keptInIRI     = keeping("-._*~:/?#[]@!$&'()+,;=%")
)

func keeping(punctuation string) *lexical.Set {
	var kept lexical.Set
	for i := range kept {
		b := byte(i)
		kept[b] = lexical.IsAlphanumeric(b) || b >= 0x80 || strings.IndexByte(punctuation, b) >= 0
	}
	return &kept
}

func appendEncoded(to, text []byte, kept *lexical.Set) []byte {
	const hex = "0123456789ABCDEF"
	start := 0
	for i, b := range text {
		if !kept[b] {
			to = append(append(to, text[start:i]...), '%', hex[b>>4], hex[b&15])
			start = i + 1
		}
	}
	return append(to, text[start:]...)
}

// iri interns the IRI of an identifier as it is written in the file.
func (p *parser) iri(id []byte) owl.Term {
	p.expanded = p.identifiers.AppendIRI(p.expanded[:0], p.unescaped(id))
	return p.into.LeafBytes(owl.IRI, p.expanded)
}

func (p *parser) entity(kind owl.Kind, id []byte) owl.Term { return p.into.Entity(kind, p.iri(id)) }

// unescaped returns text that is valid until the next call.
func (p *parser) unescaped(text []byte) []byte {
	if bytes.IndexByte(text, '\\') < 0 {
		return text
	}
	p.plain = appendUnescaped(p.plain[:0], text)
	return p.plain
}
