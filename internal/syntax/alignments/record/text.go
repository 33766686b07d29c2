package record

import (
	"net/url"
	"strings"
)

// TextNamespace makes an IRI of an identifier or a relation that is none, for the syntaxes that have only IRIs.
const TextNamespace = "urn:coalign:text:"

// TextIRI returns the IRI that stands for some text.
func TextIRI(text string) string {
	return TextNamespace + strings.ReplaceAll(url.QueryEscape(text), "+", "%20")
}

// PlainText undoes TextIRI. Any other IRI comes back as it is.
func PlainText(iri string) string {
	if escaped, ok := strings.CutPrefix(iri, TextNamespace); ok {
		if text, err := url.PathUnescape(escaped); err == nil {
			return text
		}
	}
	return iri
}
