package alignment

import (
	"regexp"
	"strings"
	"sync"

	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/syntax/alignments/alignxml"
	"github.com/coalign/coalign/internal/syntax/alignments/bridge"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// family is as much of a file's syntax as its start can show.
type family int

const (
	alignmentXML family = iota
	someOntology
	someTable
)

func detect(file *source.File, l Limits) family {
	if tables.Detect(file) {
		return someTable
	}
	head := file.Head()
	text := string(head)
	start := firstStatement(text)
	isXML := strings.HasPrefix(start, "<?xml") || xmlStart().MatchString(start)
	switch {
	case bridge.IsEmptySameAs(text):
		return someOntology
	case isXML && alignxml.IsOntology(head, l):
		return someOntology
	case isXML:
		return alignmentXML
	// The title of a table may look like anything but the strings of JSON.
	case ontologyStart().MatchString(start) && (start[0] == '{' || strings.HasPrefix(start, "[{") || !table.HasHeader(text)):
		return someOntology
	}
	return someTable
}

var (
	// xmlStart matches markup, but not an IRI in angle brackets.
	xmlStart = lazyRegexp(`^<([?!]|[\w.-]+(:[\w.-]*)?(\s|/?>|$)|$)`)

	ontologyStart = lazyRegexp(`^(` +
		`(Prefix|Ontology)\s*([(:]|$)|(Class|Namespace):\s` + // functional and Manchester syntax
		`|@(prefix|base)\s|(?i:prefix|base)\s[^<\t]*<|<\S*>( +a\s|$)` + // Turtle
		`|(<[^\s>]*>|_:\S+)\s*<[^\s>]*>\s*[<"_\[(].*[.;,\[(]\s*(#.*)?$` + // N-Triples
		`|format-version:|data-version:|ontology:\s|\[(Term|Typedef|Instance)\]|!` + // OBO
		`|[{\[]` + // JSON
		`)`)
)

// lazyRegexp spares the start of every program the compilation.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// firstStatement returns the first line that is neither blank nor a comment.
func firstStatement(head string) string {
	for _, line := range tsv.Lines(head) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			return line
		}
	}
	return ""
}
