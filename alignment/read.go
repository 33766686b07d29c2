package alignment

import (
	"bytes"
	"io"
	"regexp"
	"sync"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/source"
)

// Load reads the alignment in the file at path, whatever its extension.
func Load(path string, options ...Option) (*Alignment, error) {
	file, err := source.Open(path, limits.Default)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return read(file)
}

// Read reads an alignment from r. Errors, and the File of the result, call it name.
func Read(name string, r io.Reader, options ...Option) (*Alignment, error) {
	file, err := source.FromReader(name, r, limits.Default)
	if err != nil {
		return nil, err
	}
	return read(file)
}

func read(file *source.File) (a *Alignment, err error) {
	switch start := firstStatement(file.Head()); {
	case bytes.HasPrefix(start, []byte("<?xml")) || xmlStart().Match(start):
		a, err = readRDF(file)
	case ontologyStart().Match(start):
		err = errIsOntology()
	case bytes.HasPrefix(start, []byte("{")) || bytes.HasPrefix(start, []byte("[")):
		err = diag.Errorf(0, "this is JSON, not an alignment").WithHint(perhapsSwapped)
	default:
		a, err = readTSV(file)
	}
	if err != nil {
		return nil, diag.InFile(file.Name, err)
	}
	a.File = file.Name
	return a, nil
}

var (
	// xmlStart matches markup, but not an IRI in angle brackets.
	xmlStart = lazyRegexp(`^<([?!]|[\w.-]+(:[\w.-]*)?(\s|/?>|$)|$)`)

	ontologyStart = lazyRegexp(`^(` +
		`(Prefix|Ontology)\s*[(:]` + // functional and Manchester syntax
		`|@(prefix|base)\s|(?i:prefix|base)\s[^<\t]*<` + // Turtle
		`|(<\S*>|_:\S+)\s+<\S*>\s.*\.\s*$` + // N-Triples
		`|format-version:|data-version:|ontology:\s|\[(Term|Typedef)\]` + // OBO
		`)`)
)

// lazyRegexp spares the start of every program the compilation.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// firstStatement returns the first line that is neither blank nor a comment.
func firstStatement(head []byte) []byte {
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			return line
		}
	}
	return nil
}

const perhapsSwapped = "if it is an ontology, the arguments may be swapped"

func errIsOntology() error {
	return diag.Errorf(0, "this is an ontology, not an alignment").WithHint("the arguments may be swapped")
}
