package dataset

import (
	"cmp"
	"context"
	"io"

	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/linking/triples"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/tables"
)

// Options say how to read a data set. The zero value gives the plain view, in which what is known of an instance
// follows from its own statements and from which of their objects are instances.
type Options struct {
	Limits limits.Limits
	// IDColumn names the column of a table that has the identifiers. The default is the first.
	IDColumn string
	// Sheet is the name or the number of a workbook's sheet.
	Sheet string
	// Fold moves what is said of blank nodes, lists and mere wrappers of a value to their owners, and adds what
	// owl:hasValue restrictions imply. A blank node that nothing refers to stays an instance.
	Fold bool
	// Schemas are searched for those restrictions, besides the data set's own schema.
	Schemas []*owl.Ontology
	// Renames gives classes, properties and columns the names that the other data set has for them.
	Renames map[string]string
}

func (o *Options) renamed(name string) string { return cmp.Or(o.Renames[name], name) }

// Load reads RDF, OWL or a table, whichever the file holds.
func Load(ctx context.Context, path string, options Options) (*Dataset, error) {
	file, err := source.Open(path, options.Limits)
	if err != nil {
		return nil, err
	}
	return fromFile(ctx, file, options)
}

// Read reads r as if it were a file called name.
func Read(ctx context.Context, name string, r io.Reader, options Options) (*Dataset, error) {
	file, err := source.FromReader(name, r, options.Limits)
	if err != nil {
		return nil, err
	}
	return fromFile(ctx, file, options)
}

func fromFile(ctx context.Context, file *source.File, options Options) (*Dataset, error) {
	defer file.Close()
	if tables.Detect(file) || document.MayBeTable(file) {
		return fromTable(ctx, file, options)
	}
	store, err := triples.FromFile(ctx, file, options.Limits)
	if err != nil {
		return nil, err
	}
	return fromStore(ctx, store, options)
}

// FromStore finds the instances in a graph. It fails only under Fold, if the schema passes a limit.
func FromStore(store *triples.Store, options Options) (*Dataset, error) {
	return fromStore(context.Background(), store, options)
}
