package ontology

import (
	"io"

	"github.com/coalign/coalign/internal/atomicfile"
	"github.com/coalign/coalign/internal/functional"
)

// Write writes the ontology in the functional syntax, with a declaration of every entity. The same ontology
// always gives the same bytes.
func (o *Ontology) Write(w io.Writer) error { return functional.Write(w, o.model) }

// Save is [Ontology.Write] to a file, which is either replaced whole or left as it was.
func (o *Ontology) Save(path string) error { return atomicfile.Write(path, o.Write) }
